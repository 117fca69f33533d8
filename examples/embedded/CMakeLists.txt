# An application that builds Shadervet itself and ships it with its debug builds.
cmake_minimum_required(VERSION 3.25)
project(EmbeddedExample LANGUAGES CXX)

set(SHADERVET_URL "" CACHE STRING "Shadervet's git repository. Empty takes the checkout that this file is in.")
set(SHADERVET_TAG main CACHE STRING "Its branch, tag or commit")

if(SHADERVET_URL)
    include(FetchContent)
    FetchContent_Declare(shadervet GIT_REPOSITORY "${SHADERVET_URL}" GIT_TAG "${SHADERVET_TAG}")
    FetchContent_MakeAvailable(shadervet)
else()
    add_subdirectory(../.. shadervet)
endif()

find_package(Vulkan REQUIRED)
add_executable(example main.cpp)
target_compile_features(example PRIVATE cxx_std_20)
target_link_libraries(example PRIVATE Vulkan::Vulkan)

# The manifest lies beside the library.
add_dependencies(example shadervet::layer)
target_compile_definitions(example PRIVATE LAYER_FOLDER="$<TARGET_FILE_DIR:shadervet::layer>")

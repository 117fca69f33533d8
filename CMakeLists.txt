cmake_minimum_required(VERSION 3.25)
project(Shadervet VERSION 0.1.0 DESCRIPTION "A Vulkan validation layer for shaders and pipelines" LANGUAGES CXX)

option(SHADERVET_BUILD_TESTS "Build the tests, the demo and the benchmark" OFF)
option(SHADERVET_BUILD_COMMAND "Build the shadervet command" ON)
option(SHADERVET_INSTALL "Add install rules and packages" ${PROJECT_IS_TOP_LEVEL})
option(SHADERVET_GLSL "Check GLSL text with glslang" ON)
option(SHADERVET_FUZZ "Build the fuzzers; this needs Clang and the address sanitizer" OFF)
option(SHADERVET_WERROR "Treat compiler warnings as errors" OFF)
set(SHADERVET_SANITIZE "" CACHE STRING "Sanitizers, as for -fsanitize=")
set(SHADERVET_UNPACKED_SDK "" CACHE PATH "Another Debian suite's packages, as scripts/build unpacks them")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
if(PROJECT_IS_TOP_LEVEL)
    set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
else()
    # An application's debug build wants a fast layer too.
    add_compile_options(-O2)
endif()
if(SHADERVET_SANITIZE)
    add_compile_options(-fsanitize=${SHADERVET_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
    add_link_options(-fsanitize=${SHADERVET_SANITIZE})
    # An application may store any number in a Vulkan enum, and checking that is our job.
    add_compile_options(-fno-sanitize=enum)
    # glslang is built without the type information that this check reads.
    set(shadervet_glslang_user_options -fno-sanitize=vptr)
endif()

include(GNUInstallDirs)
include(external/dependencies.cmake)

add_compile_options(-Wall -Wextra -Wshadow -Wconversion -Wno-sign-conversion -Wno-missing-field-initializers
                    $<$<BOOL:${SHADERVET_WERROR}>:-Werror>)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    # GCC 12 raises these inside std::string and std::optional on correct code.
    add_compile_options(-Wno-restrict -Wno-stringop-overflow -Wno-maybe-uninitialized)
endif()
# The layer's own code is branches and look-ups, which -O3 only makes larger and slower to build.
string(REPLACE -O3 -O2 CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

add_subdirectory(layers)
add_subdirectory(json)
if(SHADERVET_BUILD_COMMAND OR SHADERVET_BUILD_TESTS)
    add_subdirectory(tools)
endif()
if(SHADERVET_INSTALL AND PROJECT_IS_TOP_LEVEL)
    include(external/packages.cmake)
endif()
if(SHADERVET_BUILD_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()

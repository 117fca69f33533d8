find_package(GTest CONFIG REQUIRED)
# Debian's VulkanLoader package names files that it does not ship.
find_library(SHADERVET_VULKAN_LOADER vulkan REQUIRED)
find_package(CLI11 CONFIG REQUIRED)

# The SDK's own files lie beside its registry. A system's are found by the loader.
cmake_path(SET sdk_share NORMALIZE "${SHADERVET_REGISTRY_DIR}/..")
find_file(SHADERVET_LAVAPIPE NAMES lvp_icd.json lvp_icd.${CMAKE_SYSTEM_PROCESSOR}.json
          HINTS "${sdk_share}/icd.d" PATHS /usr/share/vulkan/icd.d NO_CMAKE_PATH)
find_file(SHADERVET_KHRONOS_LAYER VkLayer_khronos_validation.json
          HINTS "${sdk_share}/explicit_layer.d" PATHS /usr/share/vulkan/explicit_layer.d NO_CMAKE_PATH)
configure_file(support/paths.h.in paths.h @ONLY)

add_subdirectory(driver)

# A precompiled header is shared only between equal flags, and CMake gives libraries -fPIC but programs -fPIE.
set(CMAKE_POSITION_INDEPENDENT_CODE OFF)

# Unoptimized test code compiles several times faster and runs about as fast: the time goes to the libraries.
add_library(shadervet_test_options INTERFACE)
target_compile_options(shadervet_test_options INTERFACE -O0)
if(SHADERVET_SANITIZE)
    target_compile_definitions(shadervet_test_options INTERFACE SHADERVET_SANITIZED)
endif()
if(SHADERVET_TEST_LINKER)
    target_link_options(shadervet_test_options INTERFACE -fuse-ld=${SHADERVET_TEST_LINKER})
endif()
target_include_directories(shadervet_test_options INTERFACE . "${CMAKE_CURRENT_BINARY_DIR}")
target_link_libraries(shadervet_test_options INTERFACE shadervet_core GTest::gmock)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(shadervet_test_support STATIC ${support_sources})
target_link_libraries(shadervet_test_support PUBLIC shadervet_test_options shadervet_test_driver "${SHADERVET_VULKAN_LOADER}"
                      shadervet_glslang)
target_precompile_headers(shadervet_test_support PRIVATE
    <deque> <filesystem> <fstream> <functional> <map> <memory> <mutex> <optional> <random> <set> <span> <string> <thread>
    <vector> <fmt/core.h> <gmock/gmock.h> <vulkan/vulkan.h> <vulkan/utility/vk_dispatch_table.h>
    <vulkan/utility/vk_struct_helper.hpp> support/pipelines.h)
set_property(SOURCE support/shaders.cpp APPEND PROPERTY COMPILE_OPTIONS ${shadervet_glslang_user_options})
shadervet_join_sources(shadervet_test_support)
add_dependencies(shadervet_test_support VkLayer_shadervet)

function(shadervet_add_program name)
    add_executable(${name} ${ARGN})
    target_link_libraries(${name} PRIVATE shadervet_test_support)
    target_precompile_headers(${name} REUSE_FROM shadervet_test_support)
    shadervet_join_sources(${name})
    shadervet_run_on_sdk(${name})
endfunction()

# Each folder that has a *_test.cpp is one test program: rules/stage/ becomes rules_stage_test.
file(GLOB_RECURSE folders CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *_test.cpp)
list(TRANSFORM folders REPLACE "/[^/]*$" "")
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    if(sources)
        string(REPLACE / _ name ${folder})
        shadervet_add_program(${name}_test ${sources})
        target_link_libraries(${name}_test PRIVATE GTest::gtest_main)
        add_test(NAME ${name} COMMAND ${name}_test --gtest_brief=1)
    endif()
endforeach()

shadervet_add_program(shadervet_demo apps/demo.cpp)
add_dependencies(shadervet_demo shadervet)
add_dependencies(offline_test shadervet)
add_test(NAME demo COMMAND shadervet_demo)
set_tests_properties(demo PROPERTIES SKIP_RETURN_CODE 77)

add_executable(shadervet_example ../examples/embedded/main.cpp)
target_link_libraries(shadervet_example PRIVATE shadervet_test_options "${SHADERVET_VULKAN_LOADER}")
target_compile_definitions(shadervet_example PRIVATE LAYER_FOLDER="$<TARGET_FILE_DIR:shadervet::layer>")
add_dependencies(shadervet_example shadervet::layer)
shadervet_run_on_sdk(shadervet_example)

file(GLOB bench_sources CONFIGURE_DEPENDS bench/*.cpp)
shadervet_add_program(shadervet_workload ${bench_sources})
target_link_libraries(shadervet_workload PRIVATE CLI11::CLI11)

add_subdirectory(fuzz)
target_link_libraries(spirv_validate_quick_test PRIVATE shadervet_fuzz_support)

add_executable(shadervet_skipping_sample scripts/skipping_sample.cpp)
target_compile_options(shadervet_skipping_sample PRIVATE -O0)
target_link_libraries(shadervet_skipping_sample PRIVATE GTest::gtest)

file(GLOB scripts CONFIGURE_DEPENDS scripts/test_*.py)
foreach(script IN LISTS scripts)
    cmake_path(GET script STEM name)
    string(REPLACE test_ "" name ${name})
    add_test(NAME ${name} COMMAND Python3::Interpreter -B "${PROJECT_SOURCE_DIR}/scripts/run_python_test.py" "${script}")
    set_tests_properties(${name} PROPERTIES ENVIRONMENT "SHADERVET_BUILD_DIR=${PROJECT_BINARY_DIR}")
endforeach()

# The longest start first, so that no core waits at the end of a first run.
set_tests_properties(cache_transparency peer chassis_faults chassis_threads chassis_limits spirv_analysis spirv_validate
                     PROPERTIES COST 1000)

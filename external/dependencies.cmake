# Finds what the layer needs and offers it as shadervet_dependencies.

if(SHADERVET_UNPACKED_SDK)
    list(PREPEND CMAKE_PREFIX_PATH "${SHADERVET_UNPACKED_SDK}/usr")
endif()

find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)
find_package(Threads REQUIRED)
find_package(VulkanHeaders 1.4.309 CONFIG REQUIRED)
find_package(VulkanUtilityLibraries CONFIG REQUIRED)
find_package(SPIRV-Headers CONFIG REQUIRED)
find_package(SPIRV-Tools CONFIG REQUIRED)
find_package(fmt 9 CONFIG REQUIRED)
find_package(nlohmann_json 3.10 CONFIG REQUIRED)
find_path(SHADERVET_XXHASH_INCLUDE_DIR xxhash.h REQUIRED)

# The registry has to be the one that the headers were made from.
get_target_property(vulkan_include_dirs Vulkan::Headers INTERFACE_INCLUDE_DIRECTORIES)
find_path(SHADERVET_REGISTRY_DIR validusage.json HINTS ${vulkan_include_dirs} PATH_SUFFIXES ../share/vulkan/registry
          NO_DEFAULT_PATH REQUIRED)
get_target_property(spirv_include_dirs SPIRV-Headers::SPIRV-Headers INTERFACE_INCLUDE_DIRECTORIES)
find_file(SHADERVET_SPIRV_GRAMMAR spirv.core.grammar.json HINTS ${spirv_include_dirs} PATH_SUFFIXES spirv/unified1
          NO_DEFAULT_PATH REQUIRED)

# The static library, where the package has one.
foreach(candidate SPIRV-Tools-static SPIRV-Tools SPIRV-Tools-shared)
    if(TARGET ${candidate})
        set(shadervet_spirv_tools ${candidate})
        break()
    endif()
endforeach()

add_library(shadervet_dependencies INTERFACE)
target_link_libraries(shadervet_dependencies INTERFACE
    Vulkan::Headers Vulkan::UtilityHeaders SPIRV-Headers::SPIRV-Headers ${shadervet_spirv_tools}
    nlohmann_json::nlohmann_json Threads::Threads)
get_target_property(fmt_include_dirs fmt::fmt-header-only INTERFACE_INCLUDE_DIRECTORIES)
target_include_directories(shadervet_dependencies SYSTEM INTERFACE "${SHADERVET_XXHASH_INCLUDE_DIR}" ${fmt_include_dirs})
target_compile_definitions(shadervet_dependencies INTERFACE VK_ENABLE_BETA_EXTENSIONS)

if(SHADERVET_GLSL OR SHADERVET_BUILD_TESTS)
    # Debian's glslang package refers to these without finding them, and to the static library by another name.
    find_package(SPIRV-Tools-opt CONFIG REQUIRED)
    find_package(SPIRV-Tools-link CONFIG REQUIRED)
    if(NOT TARGET SPIRV-Tools)
        add_library(SPIRV-Tools ALIAS ${shadervet_spirv_tools})
    endif()
    find_package(glslang CONFIG REQUIRED)
    add_library(shadervet_glslang INTERFACE)
    target_link_libraries(shadervet_glslang INTERFACE glslang::glslang glslang::SPIRV
                          glslang::glslang-default-resource-limits SPIRV-Tools-opt)
endif()

include(CheckCXXSourceCompiles)
check_cxx_source_compiles("extern \"C\" long __isoc23_strtol(const char*, char**, int);
    int main(int, char** arguments) { return __isoc23_strtol(arguments[0], nullptr, 10); }" SHADERVET_HAS_ISOC23)
if(SHADERVET_UNPACKED_SDK AND NOT SHADERVET_HAS_ISOC23)
    add_library(shadervet_newer_runtime OBJECT "${CMAKE_CURRENT_LIST_DIR}/newer_runtime.cpp")
    target_link_libraries(shadervet_dependencies INTERFACE $<TARGET_OBJECTS:shadervet_newer_runtime>)
    add_dependencies(shadervet_dependencies shadervet_newer_runtime)
endif()

# Makes a program start on the C library of the unpacked suite, which that suite's loader and drivers need.
function(shadervet_run_on_sdk target)
    if(SHADERVET_UNPACKED_SDK)
        set(libraries "${SHADERVET_UNPACKED_SDK}/usr/lib/${CMAKE_LIBRARY_ARCHITECTURE}")
        file(GLOB interpreter "${libraries}/ld-linux*")
        target_link_options(${target} PRIVATE "LINKER:--dynamic-linker=${interpreter}" "LINKER:-rpath,${libraries}"
                            LINKER:--disable-new-dtags LINKER:--allow-shlib-undefined)
    endif()
endfunction()

set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

if(SHADERVET_FUZZ)
    # Tracing comparisons would slow every test of this build severalfold.
    add_compile_options(-fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp,stack-depth)
endif()

file(GLOB_RECURSE all_sources CONFIGURE_DEPENDS *.cpp)
file(GLOB_RECURSE mentioning_files CONFIGURE_DEPENDS *.cpp *.h ../tests/*.cpp ../tests/*.h ../tools/*.cpp)
file(GLOB generators CONFIGURE_DEPENDS ../scripts/generate/*.py)
set(registry_files "${SHADERVET_REGISTRY_DIR}/vk.xml" "${SHADERVET_REGISTRY_DIR}/validusage.json"
    "${SHADERVET_SPIRV_GRAMMAR}")

# Both steps leave unchanged outputs alone, so editing a rule recompiles only that rule.
set(generated "${CMAKE_CURRENT_BINARY_DIR}/generated")
add_custom_command(OUTPUT "${generated}/mentions.stamp"
    BYPRODUCTS "${generated}/mentions.txt" "${generated}/fingerprint.cpp"
    COMMAND Python3::Interpreter -B -m generate.mentions "${generated}/mentions.txt" ../layers ../tests ../tools
    COMMAND Python3::Interpreter -B -m generate.fingerprint --registry "${SHADERVET_REGISTRY_DIR}"
            --grammar "${SHADERVET_SPIRV_GRAMMAR}" --output "${generated}/fingerprint.cpp"
    COMMAND "${CMAKE_COMMAND}" -E touch "${generated}/mentions.stamp"
    DEPENDS ${mentioning_files} ${generators} ${registry_files} CMakeLists.txt
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}/scripts"
    COMMENT "Listing the registry names in use" VERBATIM)
set(generated_files vuids.h vuids.cpp features.h features.cpp properties.h properties.cpp reflection.h reflection.cpp
    spirv_grammar.h spirv_grammar.cpp spirv_operands.h spirv_operands.cpp spirv_syntax.h spirv_syntax.cpp
    spirv_requirements.cpp profile_tables.cpp)
list(TRANSFORM generated_files PREPEND "${generated}/")
add_custom_command(OUTPUT "${generated}/tables.stamp" BYPRODUCTS ${generated_files}
    COMMAND Python3::Interpreter -B -m generate --registry "${SHADERVET_REGISTRY_DIR}"
            --grammar "${SHADERVET_SPIRV_GRAMMAR}" --mentions "${generated}/mentions.txt" --output "${generated}"
    COMMAND "${CMAKE_COMMAND}" -E touch "${generated}/tables.stamp"
    DEPENDS "${generated}/mentions.stamp" ${generators} ${registry_files}
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}/scripts" COMMENT "Generating tables from the registry" VERBATIM)
add_custom_target(shadervet_generate DEPENDS "${generated}/tables.stamp")

# Everything below the loader's side. The layer, the tests and the tools link this.
set(core_sources ${all_sources})
list(FILTER core_sources EXCLUDE REGEX "/layers/chassis/([^/]*/)?[^/]*$|/platform/static_runtime.cpp$")
set(core_parts shadervet_core)
if(SHADERVET_SANITIZE MATCHES address)
    # The rules are half of the code and take little of a run, so optimizing them costs more than it saves.
    set(rule_sources ${core_sources})
    list(FILTER rule_sources INCLUDE REGEX "/layers/rules/")
    list(REMOVE_ITEM core_sources ${rule_sources})
    add_library(shadervet_rules OBJECT ${rule_sources})
    target_compile_options(shadervet_rules PRIVATE -O0)
    list(APPEND core_sources $<TARGET_OBJECTS:shadervet_rules>)
    list(APPEND core_parts shadervet_rules)
endif()
add_library(shadervet_core STATIC ${core_sources} ${generated_files} "${generated}/fingerprint.cpp")
set_source_files_properties(base/fmt_library.cpp "${generated}/fingerprint.cpp" PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
foreach(target IN LISTS core_parts)
    add_dependencies(${target} shadervet_generate)
    target_include_directories(${target} PUBLIC . "${CMAKE_CURRENT_BINARY_DIR}")
    target_link_libraries(${target} PUBLIC shadervet_dependencies)
    target_compile_options(${target} PRIVATE -ffunction-sections -fdata-sections)
    target_precompile_headers(${target} PRIVATE
        <algorithm> <array> <atomic> <bit> <bitset> <charconv> <cmath> <deque> <functional> <map> <memory> <mutex> <numeric>
        <optional> <set> <shared_mutex> <span> <string> <unordered_map> <unordered_set> <variant> <vector> <fmt/core.h>
        <vulkan/vulkan.h> <vulkan/utility/vk_format_utils.h> <vulkan/utility/vk_struct_helper.hpp>
        # Most sources include these, and reading them takes longer than compiling a rule.
        model/pipeline/context.h findings/located.h model/pipeline/stage.h "${generated}/vuids.h")
    shadervet_join_sources(${target})
endforeach()
if(SHADERVET_GLSL)
    target_link_libraries(shadervet_core PUBLIC shadervet_glslang)
    set_property(SOURCE spirv/glsl/compiler.cpp APPEND PROPERTY COMPILE_DEFINITIONS SHADERVET_HAS_GLSLANG)
    set_property(SOURCE spirv/glsl/compiler.cpp APPEND PROPERTY COMPILE_OPTIONS ${shadervet_glslang_user_options})
endif()

include(CheckCXXSymbolExists)
set(CMAKE_REQUIRED_LIBRARIES ${shadervet_spirv_tools})
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
foreach(option AllowOffsetTextureOperand AllowVulkan32BitBitwise TensorDescriptorLayout)
    check_cxx_symbol_exists(spvValidatorOptionsSet${option} spirv-tools/libspirv.h SHADERVET_HAS_${option})
    if(SHADERVET_HAS_${option})
        set_property(SOURCE spirv/validate/validator.cpp APPEND PROPERTY COMPILE_DEFINITIONS SHADERVET_HAS_${option})
    endif()
endforeach()

file(STRINGS spirv/validate/quick/quick_validator.cpp compared REGEX "kComparedRelease = ")
string(REGEX REPLACE ".*{([0-9]+), ([0-9]+)}.*" "\\1.\\2" compared "${compared}")
get_target_property(validator_library ${shadervet_spirv_tools} LOCATION)
file(STRINGS "${validator_library}" found REGEX "SPIRV-Tools v[0-9]+\\.[0-9]+" LIMIT_COUNT 1)
string(REGEX REPLACE ".*SPIRV-Tools v([0-9]+\\.[0-9]+).*" "\\1" found "${found}")
if(found VERSION_GREATER compared)
    message(NOTICE "SPIRV-Tools ${found} is newer than ${compared}, which the quick validator was last compared with. "
                   "The tests compare them again; see docs/contributing/quick_validator.md.")
elseif(found VERSION_LESS compared)
    message(STATUS "SPIRV-Tools ${found} is older than ${compared}, so it validates all code, which is slower.")
endif()

# The C++ runtime is linked in and hidden, so the layer loads into an application that ships another version of it.
add_library(shadervet_own_runtime INTERFACE)
target_link_options(shadervet_own_runtime INTERFACE LINKER:--gc-sections)
if(NOT SHADERVET_SANITIZE)
    target_sources(shadervet_own_runtime INTERFACE platform/static_runtime.cpp)
    target_link_options(shadervet_own_runtime INTERFACE -static-libstdc++ LINKER:--no-undefined)
endif()

file(GLOB_RECURSE chassis_sources CONFIGURE_DEPENDS chassis/*.cpp)
add_library(VkLayer_shadervet MODULE ${chassis_sources})
add_library(shadervet::layer ALIAS VkLayer_shadervet)
target_link_libraries(VkLayer_shadervet PRIVATE shadervet_core shadervet_own_runtime)
target_compile_options(VkLayer_shadervet PRIVATE -ffunction-sections -fdata-sections)
configure_file(chassis/version.h.in "${generated}/version.h" @ONLY)
target_precompile_headers(VkLayer_shadervet REUSE_FROM shadervet_core)
shadervet_join_sources(VkLayer_shadervet)
target_link_options(VkLayer_shadervet PRIVATE "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/chassis/exports.map")
set_target_properties(shadervet_core VkLayer_shadervet PROPERTIES DEFINE_SYMBOL "")
# The manifest lies beside the library, whatever folders a parent project chooses for its own.
set_target_properties(VkLayer_shadervet PROPERTIES LINK_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/chassis/exports.map"
    LIBRARY_OUTPUT_DIRECTORY "$<1:${CMAKE_CURRENT_BINARY_DIR}>" DEBUG_POSTFIX "")

if(SHADERVET_INSTALL)
    install(TARGETS VkLayer_shadervet LIBRARY DESTINATION "${CMAKE_INSTALL_LIBDIR}")
endif()

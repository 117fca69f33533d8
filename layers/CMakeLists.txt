set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

file(GLOB_RECURSE all_sources CONFIGURE_DEPENDS *.cpp)
file(GLOB_RECURSE mentioning_files CONFIGURE_DEPENDS *.cpp *.h ../tests/*.cpp ../tests/*.h)
file(GLOB generators CONFIGURE_DEPENDS ../scripts/generate/*.py)

# Both steps leave unchanged outputs alone, so editing a rule recompiles only that rule.
set(generated "${CMAKE_CURRENT_BINARY_DIR}/generated")
add_custom_command(OUTPUT "${generated}/mentions.stamp"
    BYPRODUCTS "${generated}/mentions.txt" "${generated}/fingerprint.cpp"
    COMMAND Python3::Interpreter -B -m generate.mentions "${generated}/mentions.txt" ../layers ../tests
    COMMAND Python3::Interpreter -B -m generate.fingerprint "${generated}/fingerprint.cpp" ../layers
    COMMAND "${CMAKE_COMMAND}" -E touch "${generated}/mentions.stamp"
    DEPENDS ${mentioning_files} ${generators} WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}/scripts"
    COMMENT "Listing the registry names in use" VERBATIM)
set(generated_files vuids.h vuids.cpp features.h features.cpp properties.h properties.cpp reflection.h reflection.cpp
    spirv_grammar.h spirv_grammar.cpp spirv_requirements.cpp)
list(TRANSFORM generated_files PREPEND "${generated}/")
add_custom_command(OUTPUT "${generated}/tables.stamp" BYPRODUCTS ${generated_files}
    COMMAND Python3::Interpreter -B -m generate --registry "${SHADERVET_REGISTRY_DIR}"
            --grammar "${SHADERVET_SPIRV_GRAMMAR}" --mentions "${generated}/mentions.txt" --output "${generated}"
    COMMAND "${CMAKE_COMMAND}" -E touch "${generated}/tables.stamp"
    DEPENDS "${generated}/mentions.stamp" ${generators} "${SHADERVET_REGISTRY_DIR}/vk.xml"
            "${SHADERVET_REGISTRY_DIR}/validusage.json" "${SHADERVET_SPIRV_GRAMMAR}"
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}/scripts" COMMENT "Generating tables from the registry" VERBATIM)
add_custom_target(shadervet_generate DEPENDS "${generated}/tables.stamp")

# Everything below the loader's side. The layer, the tests and the tools link this.
set(core_sources ${all_sources})
list(FILTER core_sources EXCLUDE REGEX "/chassis/[^/]*$|/platform/private_heap.cpp$|/spirv/fast_dominance.cpp$")
add_library(shadervet_core STATIC ${core_sources} ${generated_files} "${generated}/fingerprint.cpp")
add_dependencies(shadervet_core shadervet_generate)
target_include_directories(shadervet_core PUBLIC . "${CMAKE_CURRENT_BINARY_DIR}")
target_link_libraries(shadervet_core PUBLIC shadervet_dependencies)
target_compile_options(shadervet_core PRIVATE -ffunction-sections -fdata-sections)
target_precompile_headers(shadervet_core PRIVATE
    <algorithm> <array> <atomic> <bit> <bitset> <cmath> <deque> <functional> <map> <memory> <mutex> <optional> <span> <string> <unordered_map>
    <unordered_set> <variant> <vector> <fmt/core.h> <vulkan/vulkan.h> <vulkan/utility/vk_struct_helper.hpp>)
set_source_files_properties(report/fmt_library.cpp "${generated}/fingerprint.cpp" PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
if(SHADERVET_GLSL)
    target_link_libraries(shadervet_core PUBLIC shadervet_glslang)
    set_property(SOURCE spirv/glsl.cpp APPEND PROPERTY COMPILE_DEFINITIONS SHADERVET_HAS_GLSLANG)
endif()

include(CheckCXXSymbolExists)
set(CMAKE_REQUIRED_LIBRARIES SPIRV-Tools-static)
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)
foreach(option AllowOffsetTextureOperand AllowVulkan32BitBitwise TensorDescriptorLayout)
    check_cxx_symbol_exists(spvValidatorOptionsSet${option} spirv-tools/libspirv.h SHADERVET_HAS_${option})
    if(SHADERVET_HAS_${option})
        set_property(SOURCE spirv/validator.cpp APPEND PROPERTY COMPILE_DEFINITIONS SHADERVET_HAS_${option})
    endif()
endforeach()

file(GLOB chassis_sources CONFIGURE_DEPENDS chassis/*.cpp)
add_library(VkLayer_shadervet MODULE ${chassis_sources} platform/private_heap.cpp)
target_link_libraries(VkLayer_shadervet PRIVATE shadervet_core)
target_compile_options(VkLayer_shadervet PRIVATE -ffunction-sections -fdata-sections)
target_precompile_headers(VkLayer_shadervet REUSE_FROM shadervet_core)
set_target_properties(shadervet_core VkLayer_shadervet PROPERTIES DEFINE_SYMBOL "")
set_target_properties(VkLayer_shadervet PROPERTIES LINK_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/chassis/exports.map")
# The C++ runtime is linked in and hidden, so our operator new serves the layer and nothing else in the process.
target_link_options(VkLayer_shadervet PRIVATE -static-libstdc++ LINKER:--gc-sections LINKER:--no-undefined
    "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/chassis/exports.map")

set(dominates _ZNK8spvtools3val10BasicBlock22structurally_dominatesERKS1_)
set(dominator _ZNK8spvtools3val10BasicBlock30immediate_structural_dominatorEv)
get_target_property(validator_library SPIRV-Tools-static LOCATION)
file(STRINGS "${validator_library}" symbols REGEX "^(${dominates}|${dominator})$")
if(dominates IN_LIST symbols AND dominator IN_LIST symbols)
    target_sources(VkLayer_shadervet PRIVATE spirv/fast_dominance.cpp)
    set_source_files_properties(spirv/fast_dominance.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON COMPILE_DEFINITIONS
        "SHADERVET_DOMINATES_SYMBOL=\"${dominates}\";SHADERVET_DOMINATOR_SYMBOL=\"${dominator}\"")
    target_link_options(VkLayer_shadervet PRIVATE "LINKER:--wrap=${dominates}")
endif()

install(TARGETS VkLayer_shadervet LIBRARY DESTINATION "${CMAKE_INSTALL_LIBDIR}")

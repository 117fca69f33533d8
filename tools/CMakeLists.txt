find_package(CLI11 CONFIG REQUIRED)

set(catalogue "${CMAKE_CURRENT_BINARY_DIR}/generated/catalogue.cpp")
file(GLOB generators CONFIGURE_DEPENDS ../scripts/generate/*.py)
add_custom_command(OUTPUT "${catalogue}.stamp" BYPRODUCTS "${catalogue}"
    COMMAND Python3::Interpreter -B -m generate.catalogue --registry "${SHADERVET_REGISTRY_DIR}" --output "${catalogue}"
    COMMAND "${CMAKE_COMMAND}" -E touch "${catalogue}.stamp"
    DEPENDS ${generators} ../docs/coverage.md ../docs/messages.md "${SHADERVET_REGISTRY_DIR}/validusage.json"
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}/scripts" COMMENT "Generating the catalogue of rules" VERBATIM)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(shadervet ${sources} "${catalogue}" "${catalogue}.stamp")
add_executable(shadervet::command ALIAS shadervet)
shadervet_join_sources(shadervet)
target_include_directories(shadervet PRIVATE .)
target_link_libraries(shadervet PRIVATE shadervet_core shadervet_own_runtime CLI11::CLI11)
set_target_properties(shadervet PROPERTIES RUNTIME_OUTPUT_DIRECTORY "$<1:${PROJECT_BINARY_DIR}/bin>")

file(RELATIVE_PATH manifest_dir "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_DATADIR}/vulkan/explicit_layer.d")
target_compile_definitions(shadervet PRIVATE SHADERVET_VERSION="${PROJECT_VERSION}"
    SHADERVET_INSTALLED_MANIFEST_DIR="${manifest_dir}" SHADERVET_BUILT_MANIFEST_DIR="../layers")
# Parsing arguments is not worth the optimizer's time on CLI11.
set_source_files_properties(main.cpp PROPERTIES COMPILE_OPTIONS -O0)
if(SHADERVET_SANITIZE)
    target_compile_options(shadervet PRIVATE -O0)
endif()

if(SHADERVET_INSTALL)
    install(TARGETS shadervet RUNTIME DESTINATION "${CMAKE_INSTALL_BINDIR}")
endif()

# Two manifests: one beside the built library, and one that finds the installed library by a relative path.
set(API_VERSION "${VulkanHeaders_VERSION}")
math(EXPR LIBRARY_ARCH "8 * ${CMAKE_SIZEOF_VOID_P}")
set(library "${CMAKE_SHARED_MODULE_PREFIX}VkLayer_shadervet${CMAKE_SHARED_MODULE_SUFFIX}")

set(LIBRARY_PATH "./${library}")
configure_file(VkLayer_shadervet.json.in "${PROJECT_BINARY_DIR}/layers/VkLayer_shadervet.json" @ONLY)

set(manifest_dir "${CMAKE_INSTALL_DATADIR}/vulkan/explicit_layer.d")
file(RELATIVE_PATH LIBRARY_PATH "${CMAKE_INSTALL_FULL_DATADIR}/vulkan/explicit_layer.d"
     "${CMAKE_INSTALL_FULL_LIBDIR}/${library}")
configure_file(VkLayer_shadervet.json.in VkLayer_shadervet.json @ONLY)
if(SHADERVET_INSTALL)
    install(FILES "${CMAKE_CURRENT_BINARY_DIR}/VkLayer_shadervet.json" DESTINATION "${manifest_dir}")
    install(FILES vk_layer_settings.txt ../LICENSE ../README.md DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/shadervet")
    install(DIRECTORY ../docs DESTINATION "${CMAKE_INSTALL_DATADIR}/doc/shadervet")
endif()

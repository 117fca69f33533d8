# The tests link this and the loader opens it, so both see the same TestDriver.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(shadervet_test_driver SHARED ${sources})
target_link_libraries(shadervet_test_driver PRIVATE shadervet_core)
shadervet_join_sources(shadervet_test_driver)
target_include_directories(shadervet_test_driver PRIVATE ..)
target_link_options(shadervet_test_driver PRIVATE LINKER:--gc-sections LINKER:--exclude-libs,ALL)
set_target_properties(shadervet_test_driver PROPERTIES CXX_VISIBILITY_PRESET hidden)
file(GENERATE OUTPUT test_driver.json CONTENT [=[{
  "file_format_version": "1.0.1",
  "ICD": {"library_path": "$<TARGET_FILE:shadervet_test_driver>", "api_version": "1.4.0"}
}
]=])

add_library(shadervet_fuzz_support STATIC mutator.cpp shader_harness.cpp)
target_link_libraries(shadervet_fuzz_support PUBLIC shadervet_test_support)
target_precompile_headers(shadervet_fuzz_support REUSE_FROM shadervet_test_support)

shadervet_add_program(shadervet_mutations mutations.cpp)
target_link_libraries(shadervet_mutations PRIVATE shadervet_fuzz_support)

# Without libFuzzer they are still compiled, so that every build and the linter see them.
foreach(name spirv cache profile settings)
    if(SHADERVET_FUZZ)
        shadervet_add_program(${name}_fuzzer ${name}_fuzzer.cpp)
        target_link_options(${name}_fuzzer PRIVATE -fsanitize=fuzzer)
    else()
        add_library(${name}_fuzzer OBJECT ${name}_fuzzer.cpp)
        target_precompile_headers(${name}_fuzzer REUSE_FROM shadervet_test_support)
    endif()
    target_link_libraries(${name}_fuzzer PRIVATE shadervet_fuzz_support)
endforeach()

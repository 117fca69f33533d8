// SPIR-V through the layer: facts, constants, paths and rules.
#include "fuzz/mutator.h"
#include "fuzz/shader_harness.h"

using namespace shadervet::test;

namespace {

// Never destroyed: the loader may be gone by then.
ShaderHarness& harness() {
    static auto* const kHarness = new ShaderHarness;
    return *kHarness;
}

}  // namespace

// NOLINTBEGIN(readability-identifier-naming): libFuzzer names these.
// The layer has to be loaded before libFuzzer looks for counters.
extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
    harness().feed(empty_compute());
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    harness().feed(code_of(input_of(data, size)));
    return 0;
}

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t max_size, unsigned int seed) {
    std::mt19937 random(seed);
    const Code mutant = mutate(code_of(input_of(data, size)), random);
    return bytes_of(mutant).copy(reinterpret_cast<char*>(data), max_size);
}
// NOLINTEND(readability-identifier-naming)

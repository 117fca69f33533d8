// SPIR-V through the quick validator, and through SPIRV-Tools if it is accepted. The two must agree.
#include <fmt/core.h>

#include <algorithm>
#include <cstring>

#include "fuzz/mutator.h"
#include "fuzz/quick/comparison.h"

using namespace shadervet;

namespace {

std::vector<uint32_t> words_of(const uint8_t* data, size_t size) {
    std::vector<uint32_t> words(size / sizeof(uint32_t));
    std::copy_n(data, std::span(words).size_bytes(), reinterpret_cast<uint8_t*>(words.data()));
    return words;
}

}  // namespace

// NOLINTBEGIN(readability-identifier-naming): libFuzzer names these.
extern "C" size_t LLVMFuzzerMutate(uint8_t* data, size_t size, size_t max_size);

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    const std::vector<uint32_t> words = words_of(data, size);
    // The generator word chooses the options. Half of the inputs get those under which most modules are valid.
    const size_t choice = words.size() > 2 ? words[2] % (2 * test::option_sets().size()) : 0;
    const spirv::ValidatorOptions& options =
        choice < test::option_sets().size() ? test::option_sets()[choice] : test::laxest_options();
    if (spirv::quick::find_doubt(words, options)) {
        return 0;
    }
    if (const std::optional<std::string> complaint = test::oracle_complaint(words, options)) {
        fmt::print(stderr, "DISAGREEMENT under {}\n  {}\n", test::describe(options), *complaint);
        std::abort();
    }
    return 0;
}

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t max_size, unsigned int seed) {
    std::mt19937 random(seed);
    if (random() % 4 == 0) {
        return LLVMFuzzerMutate(data, size, max_size);
    }
    const std::vector<uint32_t> mutant = test::mutate(words_of(data, size), random);
    const size_t kept = std::min(std::span(mutant).size_bytes(), max_size);
    std::memcpy(data, mutant.data(), kept);
    return kept;
}
// NOLINTEND(readability-identifier-naming)

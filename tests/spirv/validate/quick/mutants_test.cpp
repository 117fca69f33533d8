#include <gmock/gmock.h>

#include "fuzz/quick/mutant_pass.h"
#include "spirv/validate/quick/samples.h"

namespace shadervet::test {
namespace {

using QuickSamples = QuickValidatorTest;

TEST_F(QuickSamples, TheValidOnesAreAcceptedAndUseEveryAllowedOpcode) {
    const std::vector<Sample> samples = build_samples();
    for (const Sample& sample : samples) {
        const std::optional<std::string> complaint = oracle_complaint(sample.words, laxest_options());
        EXPECT_EQ(spirv::quick::find_doubt(sample.words, laxest_options()).has_value(), complaint.has_value())
            << sample.path;
        // glslang has no debug information for tensor types, and writes an ID of zero instead.
        EXPECT_TRUE(!complaint || sample.path == "matrices.comp with debug information") << sample.path << *complaint;
    }
    EXPECT_THAT(MutantPass(samples).missing_opcodes(), testing::IsEmpty());
}

TEST_F(QuickSamples, NoMutantIsAcceptedThatSpirvToolsRejects) {
#ifdef SHADERVET_SANITIZED
    constexpr uint64_t kMutants = 5'000;
#else
    constexpr uint64_t kMutants = 30'000;
#endif
    MutantPass pass(build_samples());
    uint32_t family = 0;
    pass.on_disagreement = [&](const Rejection& rejection) {
        ADD_FAILURE() << "Family " << family << ", " << describe(rejection.options) << ": " << rejection.complaint;
    };
    MutantCounts counts;
    for (; counts.mutants < kMutants; ++family) {
        pass.run_family(family, counts);
    }
    EXPECT_GT(counts.accepted, kMutants / 10);
}

}  // namespace
}  // namespace shadervet::test

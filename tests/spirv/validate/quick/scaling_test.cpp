#include <ctime>

#include "spirv/validate/quick/samples.h"

namespace shadervet::test {
namespace {

using QuickScaling = QuickValidatorTest;

double processor_seconds(const Code& code, int repeats) {
    spirv::ValidatorOptions options = laxest_options();
    options.limits.max_function_blocks = UINT32_MAX;
    double best = 0;
    for (int round = 0; round < 5; ++round) {
        const std::clock_t start = std::clock();
        for (int repeat = 0; repeat < repeats; ++repeat) {
            EXPECT_FALSE(spirv::quick::find_doubt(code, options));
        }
        const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
        best = round == 0 ? seconds : std::min(best, seconds);
    }
    return best / repeats;
}

// Quadratic work would take a hundred times as long. The margin is for caches and busy machines.
void expect_linear(std::string (*text_of)(uint32_t), uint32_t size) {
    const double small = processor_seconds(assemble(text_of(size / 10)), 20);
    const double large = processor_seconds(assemble(text_of(size)), 2);
    testing::Test::RecordProperty("ratio", std::to_string(large / small));
    EXPECT_LT(large / small, 30);
}

std::string shared_body(uint32_t count) {
    const std::string entry =
        "%f{0} = OpFunction %void None %action\n%l{0} = OpLabel\n%c{0} = OpFunctionCall %void "
        "%body\nOpReturn\nOpFunctionEnd";
    return "OpCapability Shader\nOpMemoryModel Logical GLSL450\n" +
           repeated(count, "OpEntryPoint Vertex %f{0} \"f{0}\" %total") + R"(
        %void = OpTypeVoid
        %uint = OpTypeInt 32 0
        %pointer = OpTypePointer Private %uint
        %action = OpTypeFunction %void
        %total = OpVariable %pointer Private
        %body = OpFunction %void None %action
        %start = OpLabel
    )" + repeated(count * 20, "%x{0} = OpLoad %uint %total\nOpStore %total %x{0}") +
           "OpReturn\nOpFunctionEnd\n" + repeated(count, entry);
}

std::string early_returns(uint32_t count) {
    return compute_text({.declarations = "%flag = OpUndef %bool",
                         .body = repeated(count,
                                          "OpSelectionMerge %m{0} None\nOpBranchConditional %flag %r{0} %m{0}\n%r{0} = "
                                          "OpLabel\nOpReturn\n%m{0} = OpLabel")});
}

// The merge block has a predecessor at every depth of the dominator tree.
std::string early_breaks(uint32_t count) {
    return compute_text(
        {.declarations = "%flag = OpUndef %bool",
         .body = "OpBranch %loop\n%loop = OpLabel\nOpLoopMerge %end %again None\nOpBranch %first\n%first = OpLabel\n" +
                 repeated(count, "OpBranchConditional %flag %end %n{0}\n%n{0} = OpLabel") +
                 "OpBranch %again\n%again = OpLabel\nOpBranch %loop\n%end = OpLabel"});
}

TEST_F(QuickScaling, EntryPointsThatShareALargeBody) { expect_linear(shared_body, 500); }

TEST_F(QuickScaling, EarlyReturns) { expect_linear(early_returns, 5000); }

TEST_F(QuickScaling, BreaksFromOneLoop) { expect_linear(early_breaks, 20000); }

}  // namespace
}  // namespace shadervet::test

#include "spirv/validate/dominance_memo.h"

#include <gmock/gmock.h>

#include <spirv-tools/libspirv.hpp>

#include "spirv/core/binary.h"
#include "spirv/validate/validator.h"
#include "support/shaders.h"

namespace shadervet::test {
namespace {

TEST(DominanceMemo, AgreesWithWalkingUpRandomForests) {
    std::mt19937 random(1);
    std::vector<size_t> parents(300);
    spirv::DominanceMemo::Tree tree;
    // The second round gives new parents to blocks that have been asked about.
    for (const size_t reach : {3, 50}) {
        for (size_t block = 0; block < parents.size(); ++block) {
            parents[block] = block % 100 == 0 ? block : block - 1 - random() % std::min(block % 100, reach);
            tree.set_parent(&parents[block], &parents[parents[block]]);
        }
        for (size_t lower = 0; lower < parents.size(); ++lower) {
            std::vector<bool> is_above(parents.size());
            for (size_t block = lower; !is_above[block]; block = parents[block]) {
                is_above[block] = true;
            }
            for (size_t upper = 0; upper < parents.size(); ++upper) {
                ASSERT_EQ(tree.dominates(&parents[upper], &parents[lower]), is_above[upper]) << upper << " " << lower;
            }
        }
    }
}

// Called directly, the validator answers its own questions.
TEST(DominanceMemo, ChangesNoVerdictOnRewiredControlFlow) {
    const Code valid = optimize(glsl(VK_SHADER_STAGE_COMPUTE_BIT, R"(
        layout(binding = 0) buffer B { int n[]; };
        void main() {
            for (int i = 0; i < n[0]; ++i) {
                if (n[i] > 1) { if (n[2] > i) continue; n[3] += i; } else if (n[4] > 0) break;
                switch (n[5]) { case 0: n[6]++; case 1: while (n[7] > i) n[7]--; break; default: return; }
            })" + repeated(8, "if (n[{0}] > 3) n[{1}]--;") + "}"));
    std::vector<uint32_t> labels;
    std::vector<size_t> targets;
    for (const spirv::Instruction one : spirv::Instructions(std::span(valid).subspan(spirv::kHeaderWords))) {
        const size_t start = one.data() - valid.data();
        if (one.is(spv::Op::OpLabel)) {
            labels.push_back(one.result_id());
        } else if (one.is(spv::Op::OpBranch) || one.is(spv::Op::OpBranchConditional)) {
            targets.push_back(start + one.word_count() - 1);
        } else if (one.is(spv::Op::OpSelectionMerge) || one.is(spv::Op::OpLoopMerge)) {
            targets.push_back(start + 1);
        }
    }
    ASSERT_GT(labels.size(), spirv::DominanceMemo::kFewBlocks);
    std::array<int, 2> counts{};
    for (const size_t target : targets) {
        for (const uint32_t label : labels) {
            Code rewired = valid;
            rewired[target] = label;
            spvtools::SpirvTools tools(SPV_ENV_VULKAN_1_2);
            tools.SetMessageConsumer([](auto&&...) {});
            const bool is_valid = tools.Validate(rewired);
            ASSERT_EQ(!spirv::validate(rewired, {.target = spirv::Target::Vulkan12}), is_valid) << disassemble(rewired);
            ++counts[is_valid ? 1 : 0];
        }
    }
    EXPECT_GT(counts[0], 100);
    EXPECT_GT(counts[1], targets.size());
}

}  // namespace
}  // namespace shadervet::test

#include "support/optimizer_comparison.h"

#include <spirv-tools/optimizer.hpp>
#include <stdexcept>

#include "findings/format.h"
#include "spirv/core/operands.h"
#include "spirv/specialize/constant_uses.h"
#include "spirv/specialize/freeze.h"
#include "spirv/specialize/specialization_check.h"

namespace shadervet::test {
namespace {

using spirv::Id;
using spirv::Instruction;
using spv::Op;

Code fold_with_optimizer(const Code& code, const std::map<uint32_t, uint32_t>& constants) {
    std::unordered_map<uint32_t, std::vector<uint32_t>> patterns;
    for (const auto& [id, value] : constants) {
        patterns[id] = {value};
    }
    spvtools::Optimizer optimizer(SPV_ENV_VULKAN_1_3);
    optimizer.RegisterPass(spvtools::CreateSetSpecConstantDefaultValuePass(patterns))
        .RegisterPass(spvtools::CreateFreezeSpecConstantValuePass())
        .RegisterPass(spvtools::CreateFoldSpecConstantOpAndCompositePass());
    spvtools::OptimizerOptions options;
    options.set_run_validator(false);
    Code folded;
    if (!optimizer.Run(code.data(), code.size(), &folded, options)) {
        throw std::runtime_error("spirv-opt cannot specialize the code.");
    }
    return folded;
}

// Read from the words, so that our evaluator has no part in the expected value.
std::optional<uint64_t> literal_of(Instruction constant) {
    switch (constant.opcode()) {
        case Op::OpConstant: return constant.literal_bits();
        case Op::OpConstantTrue: return 1;
        case Op::OpConstantFalse:
        case Op::OpConstantNull: return 0;
        default: return std::nullopt;
    }
}

class ValueComparison {
  public:
    ValueComparison(const spirv::Shader& shader, const spirv::Module& folded, OptimizerComparison& result)
        : shader_(shader), folded_(folded), result_(result) {}

    // The optimizer gives folded constants new IDs, but their users keep theirs.
    void run() {
        const spirv::Module& module = shader_.module();
        for (const Instruction user : spirv::Instructions(module.words().subspan(spirv::kHeaderWords))) {
            const Instruction twin = folded_.definition(user.result_id());
            if (twin.is(user.opcode()) && !spirv::is_specialization_constant(user)) {
                spirv::for_each_used_id(user, [&](Id id, uint32_t index) {
                    if (spirv::is_specialization_constant(module.definition(id))) {
                        compare(id, folded_.definition(twin.word(index)));
                    }
                });
            }
        }
    }

    bool only_we_have_a_value = false;
    bool only_they_have_a_value = false;

  private:
    void compare(Id ours, Instruction theirs) {
        const Instruction type = shader_.module().type_of(ours);
        if (!type.is(Op::OpTypeVector)) {
            compare(ours, shader_.constants().scalar(ours), theirs);
            return;
        }
        for (uint32_t index = 0; index < type.component_count(); ++index) {
            const Instruction component =
                theirs.is(Op::OpConstantComposite) ? folded_.definition(theirs.constituents()[index]) : theirs;
            compare(ours, shader_.constants().component(ours, index), component);
        }
    }

    void compare(Id id, const std::optional<spirv::Scalar>& ours, Instruction constant) {
        const std::optional<uint64_t> theirs = literal_of(constant);
        only_we_have_a_value |= ours && !theirs;
        only_they_have_a_value |= !ours && theirs;
        if (ours && theirs) {
            ++result_.compared_values;
            if (*ours != ours->with_bits(*theirs)) {
                result_.differences.push_back(
                    format_text("%{} is {:#x}, but spirv-opt has {:#x}.", id, ours->bits, *theirs));
            }
        }
    }

    const spirv::Shader& shader_;
    const spirv::Module& folded_;
    OptimizerComparison& result_;
};

class TrustedCode final : public spirv::ValidCode {
  public:
    TrustedCode(const Code& code, const spirv::Preamble& preamble)
        : index_(std::make_shared<spirv::CodeIndex>(code, preamble)) {}

    Key key() const override { return {}; }
    std::shared_ptr<const spirv::CodeIndex> index() const override { return index_; }

  private:
    std::shared_ptr<const spirv::CodeIndex> index_;
};

}  // namespace

OptimizerComparison compare_with_optimizer(const Code& code, const std::map<uint32_t, uint32_t>& constants,
                                           const spirv::ValidatorOptions& options) {
    const spirv::Preamble preamble(code);
    spirv::SpecializationValues given;
    for (const auto& [id, value] : constants) {
        given.push_back({id, sizeof(value), value});
    }
    const spirv::Shader shader(std::make_shared<TrustedCode>(code, preamble), preamble.entry_points.at(0), given);

    const spirv::SpecializationCheck specialized(shader);
    const spirv::Verdict frozen = spirv::validate(spirv::freeze(shader), options);
    OptimizerComparison result{.is_valid = specialized.needs_validator() ? !frozen : !specialized.fault,
                               .needed_validator = specialized.needs_validator()};
    if (result.is_valid == frozen.has_value()) {
        result.differences.push_back("The direct checks differ from the validator on the frozen code, which says: " +
                                     (frozen ? frozen->faults.at(0).text : "valid"));
    }

    const Code folded_code = fold_with_optimizer(code, constants);
    const spirv::Preamble folded_preamble(folded_code);
    const spirv::Module folded(folded_code, folded_preamble);
    ValueComparison values(shader, folded, result);
    values.run();
    if (const spirv::Verdict theirs = spirv::validate(folded_code, options); result.is_valid == theirs.has_value()) {
        result.is_inconclusive = result.is_valid ? values.only_they_have_a_value : values.only_we_have_a_value;
        if (!result.is_inconclusive) {
            result.differences.push_back("Our verdict differs from the validator's after spirv-opt, which is: " +
                                         (theirs ? theirs->faults.at(0).text : "valid"));
        }
    }
    return result;
}

}  // namespace shadervet::test

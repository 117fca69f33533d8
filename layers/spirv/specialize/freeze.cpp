// Rewrites a module's specialization constants as ordinary constants, like spirv-opt's --freeze-spec-const followed by
// constant folding, but keeping every ID. Computed composites other than vectors, and constants whose value is unknown,
// are left as they are.
#include "spirv/specialize/freeze.h"

#include <algorithm>
#include <unordered_set>

#include "spirv/specialize/constant_uses.h"

namespace shadervet::spirv {
namespace {

using spv::Op;

constexpr uint32_t kWordsBeforeOperands = 3;  // The opcode, the result type and the result ID.
constexpr uint32_t kLargestBound = 0x3FFFFF;  // SPIR-V's universal limit.

class Freezer {
  public:
    explicit Freezer(const Shader& shader) : shader_(shader), module_(shader.module()), constants_(shader.constants()) {
        // The application replaces such data together with its length. The length stays unfrozen, or the validator
        // would compare the default data with the new length.
        for (const Instruction data : module_.all(Op::OpSpecConstantDataKHR)) {
            unfrozen_.insert(data.result_id());
            unfrozen_.insert(module_.definition(data.type_id()).length());
        }
    }

    std::vector<uint32_t> run() {
        const std::span<const uint32_t> original = module_.words();
        words_.reserve(original.size());
        append(original.first(kHeaderWords));
        size_t consumed = kHeaderWords;
        for (const Instruction instruction : module_.globals()) {
            consumed += instruction.word_count();
            if (instruction.is(Op::OpDecorate) && instruction.decoration() == spv::Decoration::SpecId) {
                continue;
            }
            if (!is_specialization_constant(instruction)) {
                append(instruction.words());
            } else if (unfrozen_.contains(instruction.result_id()) || !append_frozen(instruction)) {
                unfrozen_.insert(instruction.result_id());
                append(instruction.words());
            }
        }
        append(original.subspan(consumed));
        return std::move(words_);
    }

  private:
    void append(std::span<const uint32_t> words) { words_.insert(words_.end(), words.begin(), words.end()); }

    void append(Op opcode, Id type, Id id, std::span<const uint32_t> operands) {
        const auto word_count = static_cast<uint32_t>(kWordsBeforeOperands + operands.size());
        append(std::array{word_count << 16 | static_cast<uint32_t>(opcode), type, id});
        append(operands);
    }

    void append_scalar(Id type, Id id, const Scalar& value) {
        if (value.kind == Scalar::Kind::Bool) {
            append(value.bits != 0 ? Op::OpConstantTrue : Op::OpConstantFalse, type, id, {});
            return;
        }
        const bool extends_sign = value.kind == Scalar::Kind::Integer && value.is_signed;
        const uint64_t bits = extends_sign ? static_cast<uint64_t>(value.as_signed()) : value.bits;
        const std::array literal = {static_cast<uint32_t>(bits), static_cast<uint32_t>(bits >> 32)};
        append(Op::OpConstant, type, id, std::span(literal).first(value.width > 32 ? 2 : 1));
    }

    bool append_frozen(Instruction constant) {
        if (const std::optional<Scalar> value = constants_.scalar(constant.result_id())) {
            append_scalar(constant.type_id(), constant.result_id(), *value);
            return true;
        }
        const bool lists_constituents = constant.is(Op::OpSpecConstantComposite);
        if (!lists_constituents && !constant.is(Op::OpSpecConstantCompositeReplicateEXT)) {
            return append_computed_vector(constant);
        }
        if (std::ranges::any_of(constant.in_operands(), [&](Id part) { return unfrozen_.contains(part); })) {
            return false;
        }
        append(lists_constituents ? Op::OpConstantComposite : Op::OpConstantCompositeReplicateEXT, constant.type_id(),
               constant.result_id(), constant.in_operands());
        return true;
    }

    // Emits a constant with a new ID for each component, then the vector.
    bool append_computed_vector(Instruction constant) {
        const Instruction type = module_.definition(constant.type_id());
        const uint64_t count = shader_.vector_length(constant.type_id()).value_or(0);
        if (count == 0 || count > UINT16_MAX - kWordsBeforeOperands || words_[kBoundWord] > kLargestBound - count) {
            return false;
        }
        std::vector<Scalar> values;
        for (uint32_t index = 0; index < count; ++index) {
            const std::optional<Scalar> value = constants_.component(constant.result_id(), index);
            if (!value) {
                return false;
            }
            values.push_back(*value);
        }
        std::vector<Id> components;
        for (const Scalar& value : values) {
            components.push_back(words_[kBoundWord]++);
            append_scalar(type.component_type(), components.back(), value);
        }
        append(Op::OpConstantComposite, constant.type_id(), constant.result_id(), components);
        return true;
    }

    const Shader& shader_;
    const Module& module_;
    const Constants& constants_;
    std::unordered_set<Id> unfrozen_;
    std::vector<uint32_t> words_;
};

}  // namespace

std::vector<uint32_t> freeze(const Shader& shader) { return Freezer(shader).run(); }

}  // namespace shadervet::spirv

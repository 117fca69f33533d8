// Computes the size and alignment of ray payloads and hit attributes under the scalar block layout, inner types first.
#include "spirv/facts/ray_data.h"

#include <algorithm>
#include <unordered_map>

#include "spirv/core/type_order.h"
#include "spirv/core/types.h"

namespace shadervet::spirv {
namespace {

constexpr uint64_t kBoolSize = 4;
constexpr uint64_t kAddressSize = 8;

bool holds_payload(spv::StorageClass storage) {
    return storage == spv::StorageClass::RayPayloadKHR || storage == spv::StorageClass::IncomingRayPayloadKHR;
}

bool holds_attributes(spv::StorageClass storage) {
    return storage == spv::StorageClass::HitAttributeKHR || storage == spv::StorageClass::HitObjectAttributeEXT;
}

class ScalarLayouts {
  public:
    ScalarLayouts(const Shader& shader, std::span<const Id> types) : shader_(shader) {
        for (const Instruction type : types_inside_out(shader.module(), types)) {
            known_.emplace(type.result_id(), measure(type));
        }
    }

    std::optional<ScalarLayout> of(Id type) const {
        const auto found = known_.find(type);
        return found != known_.end() ? found->second : std::nullopt;
    }

  private:
    // The types nested in `type` must have been measured already.
    std::optional<ScalarLayout> measure(Instruction type) const {
        switch (type.opcode()) {
            case spv::Op::OpTypeBool: return ScalarLayout{kBoolSize, kBoolSize};
            case spv::Op::OpTypeInt:
            case spv::Op::OpTypeFloat: {
                const uint64_t bytes = std::max(type.width() / 8, 1U);
                return ScalarLayout{bytes, bytes, type.is(spv::Op::OpTypeFloat) && bytes == 4 ? 1U : 0U};
            }
            case spv::Op::OpTypeVector:
            case spv::Op::OpTypeCooperativeVectorNV:
                return measure_array(type.component_type(), shader_.vector_length(type.result_id()));
            case spv::Op::OpTypeMatrix: return measure_array(type.column_type(), type.column_count());
            case spv::Op::OpTypeArray:
                return measure_array(type.element_type(), shader_.array_length(type.result_id()));
            case spv::Op::OpTypeStruct: return measure_struct(type.member_types());
            default: return is_pointer(type) ? std::optional(ScalarLayout{kAddressSize, kAddressSize}) : std::nullopt;
        }
    }

    std::optional<ScalarLayout> measure_array(Id element_type, std::optional<uint64_t> count) const {
        const std::optional<ScalarLayout> element = of(element_type);
        if (!element || count.value_or(0) == 0) {
            return std::nullopt;
        }
        const uint64_t last_offset = saturating_multiply(round_up(element->size, element->alignment), *count - 1);
        return ScalarLayout{saturating_add(last_offset, element->size), element->alignment,
                            saturating_multiply(element->floats, *count)};
    }

    std::optional<ScalarLayout> measure_struct(std::span<const Id> members) const {
        ScalarLayout whole;
        for (const Id id : members) {
            const std::optional<ScalarLayout> member = of(id);
            if (!member) {
                return std::nullopt;
            }
            whole.size = saturating_add(round_up(whole.size, member->alignment), member->size);
            whole.alignment = std::max(whole.alignment, member->alignment);
            whole.floats = saturating_add(whole.floats, member->floats);
        }
        return whole;
    }

    const Shader& shader_;
    std::unordered_map<Id, std::optional<ScalarLayout>> known_;
};

}  // namespace

bool RayVariable::is_payload() const { return holds_payload(variable->storage); }

std::vector<RayVariable> ray_variables(const Shader& shader) {
    std::vector<RayVariable> found;
    std::vector<Id> types;
    for (const Variable& variable : shader.variables()) {
        if (variable.is_statically_used && (holds_payload(variable.storage) || holds_attributes(variable.storage))) {
            found.push_back({&variable});
            types.push_back(variable.type);
        }
    }
    const ScalarLayouts layouts(shader, types);
    for (RayVariable& one : found) {
        one.shape = layouts.of(one.variable->type);
    }
    return found;
}

}  // namespace shadervet::spirv

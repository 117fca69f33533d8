// What cooperative matrices require of the stage, its subgroup size and its workgroup size.
#include <algorithm>
#include <bit>

#include "rules/common/route_vuids.h"
#include "rules/common/subgroup_size.h"
#include "rules/shader/extensions/constant_operands.h"
#include "rules/shader/extensions/matrix_support.h"
#include "rules/shader/extensions/topics.h"
#include "rules/shader/extensions/used_types.h"

namespace shadervet {
namespace {

using spirv::Instruction;

constexpr StageVuid kFullSubgroups{vuid::RuntimeSpirv_OpTypeCooperativeMatrixKHR_10770,
                                   vuid::RuntimeSpirv_OpTypeCooperativeMatrixKHR_10771};

bool is_spirv_1_6(const ShaderCheck& check) { return check.module.preamble().version >= 0x00010600; }

// Returns zero if the size may vary, and nothing if it is unknown or invalid.
std::optional<uint32_t> effective_subgroup_size(const ShaderCheck& check) {
    const DeviceProperties& properties = check.device.properties;
    if (check.stage.has_required_subgroup_size) {
        const uint32_t size = check.stage.required_subgroup_size;
        const bool is_valid = properties.vulkan13.maxSubgroupSize != 0 && is_valid_subgroup_size(size, check.device);
        return is_valid ? std::optional(size) : std::nullopt;
    }
    if (properties.vulkan11.subgroupSize == 0 || check.shader.has(spv::ExecutionMode::SubgroupSizeHalfQCOM) ||
        check.shader.has(spv::ExecutionMode::SubgroupSizeFullQCOM)) {
        return std::nullopt;
    }
    return check.stage.allows_varying_subgroup_size || is_spirv_1_6(check) ? 0 : properties.vulkan11.subgroupSize;
}

// Returns whether no error was found.
bool width_holds_whole_subgroups(ShaderCheck& check, MessageId rule, spv::Scope scope, uint32_t subgroup_size) {
    const std::optional<uint64_t> width = check.shader.workgroup_size()[0];
    const uint32_t default_size = check.device.properties.vulkan11.subgroupSize;
    const uint32_t min_size = check.device.properties.vulkan13.minSubgroupSize;
    // Subgroup sizes are powers of two, so a width that is not a multiple of the smallest is not a multiple of any.
    const uint32_t divisor = subgroup_size != 0 ? subgroup_size : min_size != 0 ? min_size : default_size;
    if (width && *width % divisor != 0) {
        check.error(rule, {},
                    "uses cooperative matrices of {} scope, but its workgroup size of {} in x is not a multiple of the "
                    "{} size, {}.",
                    scope, *width, subgroup_size != 0 ? "effective subgroup" : "smallest subgroup", divisor);
        return false;
    }
    if (width && subgroup_size == 0 && *width % default_size != 0) {
        check
            .add(Severity::Warning, rule, {},
                 format_text("uses cooperative matrices of {} scope and lets the subgroup size vary, but its workgroup "
                             "size of {} in x is not a multiple of the device's default subgroupSize, {}.",
                             scope, *width, default_size))
            .hint("choose a size with VkPipelineShaderStageRequiredSubgroupSizeCreateInfo.");
    }
    return true;
}

// Returns whether no error was found.
bool workgroup_suits_its_matrices(ShaderCheck& check, const ExecutionSizes& sizes) {
    constexpr MessageId kRule = vuid::VkPipelineShaderStageCreateInfo_module_10169;
    if (sizes.subgroup_size &&
        !width_holds_whole_subgroups(check, kRule, spv::Scope::Workgroup, *sizes.subgroup_size)) {
        return false;
    }
    const std::optional<uint64_t> invocations = sizes.workgroup_invocations;
    const uint32_t limit =
        check.device.properties.cooperative_matrix2_nv.cooperativeMatrixWorkgroupScopeMaxWorkgroupSize;
    if (invocations && !std::has_single_bit(*invocations)) {
        check.error(kRule, {},
                    "uses cooperative matrices of Workgroup scope, but its {} invocations are not a power of two times "
                    "the subgroup size.",
                    *invocations);
        return false;
    }
    if (limit != 0 && invocations > limit) {
        check.error(kRule, {},
                    "uses cooperative matrices of Workgroup scope with {} invocations, but "
                    "cooperativeMatrixWorkgroupScopeMaxWorkgroupSize is {}.",
                    *invocations, limit);
        return false;
    }
    return true;
}

ExecutionSizes check_execution_sizes(ShaderCheck& check, std::span<const Instruction> types) {
    const auto first_of = [&](spv::Scope scope) {
        const auto found = std::ranges::find_if(types, [&](Instruction type) {
            return constant_integer(check, type.scope()) == static_cast<uint64_t>(scope);
        });
        return found != types.end() ? *found : Instruction();
    };
    ExecutionSizes sizes{effective_subgroup_size(check), check.shader.workgroup_invocations()};
    // The specification has these rules on the workgroup size for pipelines only.
    const bool has_size_rules = check.stage.is(kWorkgroupStages) && check.stage.route != Route::ShaderObject;
    if (has_size_rules && sizes.subgroup_size && first_of(spv::Scope::Subgroup)) {
        width_holds_whole_subgroups(check, vuid::VkPipelineShaderStageCreateInfo_module_08987, spv::Scope::Subgroup,
                                    *sizes.subgroup_size);
    }
    const Instruction workgroup_matrix = first_of(spv::Scope::Workgroup);
    if (workgroup_matrix && check.device.has(Feature::cooperativeMatrixWorkgroupScope) && has_size_rules &&
        !workgroup_suits_its_matrices(check, sizes)) {
        sizes.workgroup_invocations.reset();
    }
    return sizes;
}

void subgroups_are_full(ShaderCheck& check) {
    if (!check.stage.requires_full_subgroups && !is_spirv_1_6(check)) {
        check
            .error(kFullSubgroups.on(check.stage.route), {},
                   "uses cooperative matrices in SPIR-V 1.{}, but its flags lack {}.",
                   check.module.preamble().version >> 8 & 0xFF, full_subgroups_flag(check.stage.route))
            .hint("set the flag, or compile for SPIR-V 1.6 (Vulkan 1.3).");
    }
}

// `size` is an index into MatrixProduct::sizes.
bool is_unlisted(const ShaderCheck& check, std::optional<uint64_t> length, size_t size) {
    const CooperativeTypes* types = check.device.cooperative_types.get();
    return length && types != nullptr && !types->matrices.empty() &&
           std::ranges::none_of(types->matrices, [&](const MatrixProduct& one) { return one.sizes[size] == length; });
}

void sub_arrays_fit_matrices(ShaderCheck& check) {
    for (const Instruction extract : check.shader.all(spv::Op::OpExtractSubArrayQCOM)) {
        const auto whole = check.shader.array_length(check.module.definition(extract.source_array()).type_id());
        const auto part = check.shader.array_length(extract.type_id());
        if (is_unlisted(check, whole, 1)) {
            check.error(
                vuid::RuntimeSpirv_NSize_12352, extract,
                "extracts from an array of length {}, which is not the NSize of any supported cooperative matrix.",
                *whole);
        }
        if (is_unlisted(check, part, 2)) {
            check.error(vuid::RuntimeSpirv_KSize_12353, extract,
                        "extracts an array of length {}, which is not the KSize of any supported cooperative matrix.",
                        *part);
        }
        if (const auto start = constant_integer(check, extract.index()); start && part > 0U && *start % *part != 0) {
            check.value_error(vuid::RuntimeSpirv_OpExtractSubArrayQCOM_12354, extract,
                              "extracts an array of length {} at index {}, which is not a multiple of that length.",
                              *part, *start);
        }
    }
}

}  // namespace

void check_cooperative_matrices(ShaderCheck& check) {
    const DeviceProperties& properties = check.device.properties;
    // If the feature is not enabled, the capability has already been reported.
    if (const auto types = used_types(check, spv::Op::OpTypeCooperativeMatrixKHR);
        !types.empty() && check.device.has(Feature::cooperativeMatrix)) {
        require_stage(check, vuid::RuntimeSpirv_cooperativeMatrixSupportedStages_08985, types.front(),
                      properties.cooperative_matrix_khr.cooperativeMatrixSupportedStages,
                      "cooperativeMatrixSupportedStages");
        subgroups_are_full(check);
        check_matrix_support(check, types, check_execution_sizes(check, types));
    }
    if (const auto types = used_types(check, spv::Op::OpTypeCooperativeMatrixNV);
        !types.empty() && check.device.has(Feature::cooperativeMatrixNV)) {
        require_stage(check, vuid::RuntimeSpirv_OpTypeCooperativeMatrixNV_06322, types.front(),
                      properties.cooperative_matrix_nv.cooperativeMatrixSupportedStages,
                      "cooperativeMatrixSupportedStages");
        check_matrix_support_nv(check, types);
    }
    sub_arrays_fit_matrices(check);
}

}  // namespace shadervet

// What cooperative matrices ask of the stage: its kind, its subgroups and its workgroup size.
#include <algorithm>
#include <bit>

#include "rules/common/route_vuids.h"
#include "rules/shader/extensions/matrix_support.h"
#include "rules/stage/topics.h"

namespace shadervet {
namespace {

using spirv::Instruction;

constexpr StageVuid kFullSubgroups{vuid::RuntimeSpirv_OpTypeCooperativeMatrixKHR_10770,
                                   vuid::RuntimeSpirv_OpTypeCooperativeMatrixKHR_10771};

bool is_spirv_1_6(const Inspection& code) { return code.module.preamble().version >= 0x00010600; }

// As MatrixLaunch::subgroup_size.
std::optional<uint32_t> effective_subgroup_size(const Inspection& code) {
    const DeviceProperties& properties = code.device.properties;
    if (const auto required = code.stage.chained<VkPipelineShaderStageRequiredSubgroupSizeCreateInfo>()) {
        const uint32_t size = (*required)->requiredSubgroupSize;
        const bool is_valid = std::has_single_bit(size) && size >= properties.vulkan13.minSubgroupSize &&
                              size <= properties.vulkan13.maxSubgroupSize;
        return is_valid ? std::optional(size) : std::nullopt;
    }
    if (properties.vulkan11.subgroupSize == 0 || code.shader.has(spv::ExecutionMode::SubgroupSizeHalfQCOM) ||
        code.shader.has(spv::ExecutionMode::SubgroupSizeFullQCOM)) {
        return std::nullopt;
    }
    return code.stage.allows_varying_subgroup_size || is_spirv_1_6(code) ? 0 : properties.vulkan11.subgroupSize;
}

// Returns whether no error was found.
bool width_holds_whole_subgroups(Inspection& code, MessageId rule, spv::Scope scope, uint32_t subgroup_size) {
    const std::optional<uint64_t> width = code.shader.workgroup_size()[0];
    const uint32_t usual = code.device.properties.vulkan11.subgroupSize;
    const uint32_t least = code.device.properties.vulkan13.minSubgroupSize;
    // Subgroup sizes are powers of two, so what the least does not divide, none does.
    const uint32_t certain = subgroup_size != 0 ? subgroup_size : least != 0 ? least : usual;
    if (width && *width % certain != 0) {
        code.error(rule, {},
                   "uses cooperative matrices of {} scope, but its workgroup size of {} in x is not a multiple of the "
                   "{} size, {}.",
                   scope, *width, subgroup_size != 0 ? "effective subgroup" : "smallest subgroup", certain);
        return false;
    }
    if (width && subgroup_size == 0 && *width % usual != 0) {
        code.add(Severity::Warning, rule, {},
                 format_text("uses cooperative matrices of {} scope and lets the subgroup size vary, but its workgroup "
                             "size of {} in x is not a multiple of the device's default subgroupSize, {}.",
                             scope, *width, usual))
            .hint("choose a size with VkPipelineShaderStageRequiredSubgroupSizeCreateInfo.");
    }
    return true;
}

// Returns whether no error was found.
bool workgroup_suits_its_matrices(Inspection& code, const MatrixLaunch& launch) {
    constexpr MessageId kRule = vuid::VkPipelineShaderStageCreateInfo_module_10169;
    if (launch.subgroup_size &&
        !width_holds_whole_subgroups(code, kRule, spv::Scope::Workgroup, *launch.subgroup_size)) {
        return false;
    }
    const std::optional<uint64_t> invocations = launch.workgroup_invocations;
    const uint32_t limit =
        code.device.properties.cooperative_matrix2_nv.cooperativeMatrixWorkgroupScopeMaxWorkgroupSize;
    if (invocations && !std::has_single_bit(*invocations)) {
        code.error(kRule, {},
                   "uses cooperative matrices of Workgroup scope, but its {} invocations are not a power of two times "
                   "the subgroup size.",
                   *invocations);
        return false;
    }
    if (limit != 0 && invocations > limit) {
        code.error(kRule, {},
                   "uses cooperative matrices of Workgroup scope with {} invocations, but "
                   "cooperativeMatrixWorkgroupScopeMaxWorkgroupSize is {}.",
                   *invocations, limit);
        return false;
    }
    return true;
}

MatrixLaunch checked_launch(Inspection& code, std::span<const Instruction> types) {
    const auto first_of = [&](spv::Scope scope) {
        const auto found = std::ranges::find_if(
            types, [&](Instruction type) { return code.integer(type, 3) == static_cast<uint64_t>(scope); });
        return found != types.end() ? *found : Instruction();
    };
    MatrixLaunch launch{effective_subgroup_size(code), code.shader.workgroup_invocations()};
    // The specification has these rules on the workgroup size for pipelines only.
    const bool has_size_rules = code.stage.is(kWorkgroupStages) && code.stage.route() != Route::ShaderObject;
    if (has_size_rules && launch.subgroup_size && first_of(spv::Scope::Subgroup)) {
        width_holds_whole_subgroups(code, vuid::VkPipelineShaderStageCreateInfo_module_08987, spv::Scope::Subgroup,
                                    *launch.subgroup_size);
    }
    const Instruction wide = first_of(spv::Scope::Workgroup);
    if (wide && !code.device.has(Feature::cooperativeMatrixWorkgroupScope)) {
        code.error(vuid::RuntimeSpirv_cooperativeMatrixWorkgroupScope_10164, code.place_of(wide),
                   "has a cooperative matrix of Workgroup scope, but {}.",
                   not_enabled(Feature::cooperativeMatrixWorkgroupScope, code.device));
    } else if (wide && has_size_rules && !workgroup_suits_its_matrices(code, launch)) {
        launch.workgroup_invocations.reset();
    }
    return launch;
}

void subgroups_are_full(Inspection& code) {
    if (!code.stage.requires_full_subgroups && !is_spirv_1_6(code)) {
        code.error(kFullSubgroups.on(code.stage.route()), {},
                   "uses cooperative matrices in SPIR-V 1.{}, but its flags lack {}.",
                   code.module.preamble().version >> 8 & 0xFF, full_subgroups_flag(code.stage))
            .hint("set the flag, or compile for SPIR-V 1.6 (Vulkan 1.3).");
    }
}

void dimensions_are_within_limit(Inspection& code, std::span<const Instruction> types) {
    const uint32_t limit =
        code.device.properties.cooperative_matrix2_nv.cooperativeMatrixFlexibleDimensionsMaxDimension;
    if (limit == 0 || !code.device.has(Feature::cooperativeMatrixFlexibleDimensions)) {
        return;
    }
    for (const Instruction type : types) {
        const std::optional<uint64_t> rows = code.integer(type, 4);
        if (const std::optional<uint64_t> larger = std::max(rows, code.integer(type, 5)); larger > limit) {
            code.error(vuid::RuntimeSpirv_cooperativeMatrixFlexibleDimensionsMaxDimension_10167, code.place_of(type),
                       "has a cooperative matrix of {} {}, but cooperativeMatrixFlexibleDimensionsMaxDimension is {}.",
                       *larger, larger == rows ? "rows" : "columns", limit);
        }
    }
}

// `size` is an index into MatrixProduct::sizes.
bool is_unlisted(const Inspection& code, std::optional<uint64_t> length, size_t size) {
    const CooperativeTypes* types = code.device.cooperative_types.get();
    return length && types != nullptr && !types->matrices.empty() &&
           std::ranges::none_of(types->matrices, [&](const MatrixProduct& one) { return one.sizes[size] == length; });
}

void sub_arrays_fit_matrices(Inspection& code) {
    for (const Instruction extract : code.shader.all(spv::Op::OpExtractSubArrayQCOM)) {
        const auto whole = code.shader.array_length(code.module.definition(extract.word(3)).type_id());
        const auto part = code.shader.array_length(extract.type_id());
        if (is_unlisted(code, whole, 1)) {
            code.error(vuid::RuntimeSpirv_NSize_12352, extract,
                       "extracts from an array of length {}, which is the NSize of no supported cooperative matrix.",
                       *whole);
        }
        if (is_unlisted(code, part, 2)) {
            code.error(vuid::RuntimeSpirv_KSize_12353, extract,
                       "extracts an array of length {}, which is the KSize of no supported cooperative matrix.", *part);
        }
        if (const auto start = code.integer(extract, 4); start && part > 0U && *start % *part != 0) {
            code.value_error(vuid::RuntimeSpirv_OpExtractSubArrayQCOM_12354, extract,
                             "extracts an array of length {} at index {}, which is not a multiple of that length.",
                             *part, *start);
        }
    }
}

}  // namespace

void check_cooperative_matrices(Inspection& code) {
    const DeviceProperties& properties = code.device.properties;
    // Without its feature a type has been reported through its capability.
    if (const auto types = code.types(spv::Op::OpTypeCooperativeMatrixKHR);
        !types.empty() && code.device.has(Feature::cooperativeMatrix)) {
        code.require_stage(vuid::RuntimeSpirv_cooperativeMatrixSupportedStages_08985, types.front(),
                           properties.cooperative_matrix_khr.cooperativeMatrixSupportedStages,
                           "cooperativeMatrixSupportedStages");
        subgroups_are_full(code);
        dimensions_are_within_limit(code, types);
        check_matrix_support(code, types, checked_launch(code, types));
    }
    if (const auto types = code.types(spv::Op::OpTypeCooperativeMatrixNV);
        !types.empty() && code.device.has(Feature::cooperativeMatrixNV)) {
        code.require_stage(vuid::RuntimeSpirv_OpTypeCooperativeMatrixNV_06322, types.front(),
                           properties.cooperative_matrix_nv.cooperativeMatrixSupportedStages,
                           "cooperativeMatrixSupportedStages");
        check_matrix_support_nv(code, types);
    }
    sub_arrays_fit_matrices(code);
}

}  // namespace shadervet

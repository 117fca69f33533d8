// How many Locations and Components a stage may use.
#include <algorithm>
#include <set>

#include "findings/own_ids.h"
#include "rules/shader/limits/limits.h"
#include "spirv/core/types.h"
#include "spirv/facts/types/location_counts.h"
#include "spirv/specialize/unused_variables.h"

namespace shadervet {
namespace {

using spirv::Interface;
using spv::ExecutionModel;

// The limit on the input or the output Locations of a stage.
struct LocationLimit {
    const char* name = nullptr;
    uint32_t value = 0;         // Zero if the stage has no such limit.
    uint32_t per_location = 4;  // 4 if the limit counts Components, 1 if it counts Locations.

    uint32_t locations() const { return value / per_location; }
};

struct StageLimits {
    LocationLimit inputs;
    LocationLimit outputs;
};

StageLimits limits_of(ExecutionModel model, const DeviceDescription& device) {
    const VkPhysicalDeviceLimits& limits = device.limits();
    switch (model) {
        case ExecutionModel::Vertex:
            return {{"maxVertexInputAttributes", limits.maxVertexInputAttributes, 1},
                    {"maxVertexOutputComponents", limits.maxVertexOutputComponents}};
        case ExecutionModel::TessellationControl:
            return {{"maxTessellationControlPerVertexInputComponents",
                     limits.maxTessellationControlPerVertexInputComponents},
                    {"maxTessellationControlPerVertexOutputComponents",
                     limits.maxTessellationControlPerVertexOutputComponents}};
        case ExecutionModel::TessellationEvaluation:
            return {{"maxTessellationEvaluationInputComponents", limits.maxTessellationEvaluationInputComponents},
                    {"maxTessellationEvaluationOutputComponents", limits.maxTessellationEvaluationOutputComponents}};
        case ExecutionModel::Geometry:
            return {{"maxGeometryInputComponents", limits.maxGeometryInputComponents},
                    {"maxGeometryOutputComponents", limits.maxGeometryOutputComponents}};
        case ExecutionModel::Fragment:
            return {{"maxFragmentInputComponents", limits.maxFragmentInputComponents},
                    {"maxFragmentOutputAttachments", limits.maxFragmentOutputAttachments, 1}};
        case ExecutionModel::MeshEXT:
            return {{}, {"maxMeshOutputComponents", device.properties.mesh_shader_ext.maxMeshOutputComponents}};
        default: return {};
    }
}

uint64_t end_location(const spirv::UserItem& item) {
    return item.location ? saturating_add(*item.location, item.location_count.value_or(1)) : 0;
}

bool locations_fit(ShaderCheck& check, const spirv::UserInterface& side, const LocationLimit& limit) {
    const auto last = std::ranges::max_element(side.items, {}, end_location);
    if (limit.value == 0 || last == side.items.end() || end_location(*last) <= limit.locations()) {
        return true;
    }
    const uint64_t first = last->location.value_or(0);
    const uint64_t end = end_location(*last);
    Finding& finding = check.findings.error(
        vuid::RuntimeSpirv_Location_06272, check.path, "has the {} {} at {}, but {} is {}, which gives {} Locations.",
        direction_name(last->storage), item_text(check.shader, *last),
        end - first == 1 ? format_text("Location {}", first) : format_text("Locations {} to {}", first, end - 1),
        limit.name, limit.value, limit.locations());
    finding.note(variable_note(check.shader, last->variable));
    const auto beyond =
        std::ranges::count_if(side.items, [&](const auto& item) { return end_location(item) > limit.locations(); });
    if (beyond > 1) {
        finding.note(format_text("{} {}s in all lie beyond the limit", beyond, direction_name(last->storage)));
    }
    return false;
}

struct ComponentUse {
    uint64_t per_vertex = 0;
    uint64_t per_patch = 0;
    uint64_t built_in = 0;  // Per vertex.
};

// Compilers declare whole blocks of built-ins, so an unused member of one never counts.
ComponentUse components_of(const spirv::Shader& shader, spv::StorageClass storage, bool with_unused = false) {
    const auto& interface = shader.fact<Interface>();
    ComponentUse use;
    for (const spirv::Slot& slot :
         (storage == spv::StorageClass::Input ? interface.inputs() : interface.outputs()).slots) {
        (slot.item->is_patch ? use.per_patch : use.per_vertex) +=
            with_unused || slot.item->is_used ? slot.component_count : 0;
    }
    for (const spv::BuiltIn which :
         {spv::BuiltIn::Position, spv::BuiltIn::PointSize, spv::BuiltIn::ClipDistance, spv::BuiltIn::CullDistance}) {
        if (const spirv::BuiltInItem* item = interface.built_in(which, storage);
            item != nullptr && (item->is_used || (with_unused && item->member == spirv::kNoMember))) {
            use.built_in = saturating_add(use.built_in, component_total(shader, *item));
        }
    }
    return use;
}

// Built-ins count against the limit too, but the specification does not say how much room they take.
void built_ins_fit_too(ShaderCheck& check, spv::StorageClass storage, const LocationLimit& limit) {
    if (limit.value == 0 || limit.per_location == 1) {
        return;
    }
    for (const bool with_unused : {false, true}) {
        const ComponentUse use = components_of(check.shader, storage, with_unused);
        if (use.built_in > limit.value) {
            return;
        }
        if (use.per_vertex + use.built_in > limit.value) {
            check.findings.warning(
                vuid::RuntimeSpirv_Location_06272, check.path,
                "{} {} {} components of its own and {} of built-ins, which count too, but {} is {}.{}",
                with_unused ? "declares" : "uses", use.per_vertex, direction_name(storage), use.built_in, limit.name,
                limit.value, with_unused ? " A driver may count the unused ones too." : "");
            return;
        }
    }
}

// A variable that the entry point does not list is no part of its interface, but the VUID speaks of any variable.
void unlisted_variables_fit(ShaderCheck& check, spv::StorageClass storage, const LocationLimit& limit) {
    for (const spirv::Variable& variable : spirv::unused_variables(check.shader, storage)) {
        const std::optional<uint32_t> location = check.module.value_of(variable.id, spv::Decoration::Location);
        if (limit.value != 0 && location >= limit.locations() &&
            check.shader.facts().variable(variable.id) == nullptr) {
            check.report(Severity::Warning, vuid::RuntimeSpirv_Location_06272, check.module.definition(variable.id),
                         "declares the unused {} {} at Location {}, but {} is {}, which gives {} Locations.",
                         direction_name(storage), check.text_of(variable), *location, limit.name, limit.value,
                         limit.locations());
            return;
        }
    }
}

// These limits have no VUID.
void totals_fit(ShaderCheck& check, const VkPhysicalDeviceLimits& limits) {
    const bool is_control = check.stage.is(VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT);
    const uint64_t vertices = check.shader.mode_value(spv::ExecutionMode::OutputVertices).value_or(0);
    // An excessive vertex count is reported by its own rule.
    if (vertices > (is_control ? limits.maxTessellationPatchSize : limits.maxGeometryOutputVertices)) {
        return;
    }
    const ComponentUse use = components_of(check.shader, spv::StorageClass::Output);
    const uint64_t each = saturating_add(use.per_vertex, use.built_in);
    const uint64_t total = saturating_add(saturating_multiply(each, vertices), use.per_patch);
    const uint32_t limit =
        is_control ? limits.maxTessellationControlTotalOutputComponents : limits.maxGeometryTotalOutputComponents;
    if (use.per_patch > limits.maxTessellationControlPerPatchOutputComponents) {
        check.findings.warning(
            own_id::kComponentTotal, check.path,
            "has {} per-patch output components, but maxTessellationControlPerPatchOutputComponents is {}.",
            use.per_patch, limits.maxTessellationControlPerPatchOutputComponents);
    } else if (limit != 0 && total > limit) {
        check.findings.warning(
            own_id::kComponentTotal, check.path,
            "has {} output components, {} for each of {} vertices, but max{}TotalOutputComponents is {}.", total, each,
            vertices, is_control ? "TessellationControl" : "Geometry", limit);
    }
}

bool is_storage_resource(const spirv::Module& module, const spirv::Variable& variable) {
    const spirv::Instruction type = spirv::strip_arrays(module, variable.type);
    if (type.is(spv::Op::OpTypeImage)) {
        return type.dim() != spv::Dim::Buffer;
    }
    return variable.storage == spv::StorageClass::StorageBuffer || variable.storage == spv::StorageClass::Uniform;
}

void fragment_writes_fit(ShaderCheck& check, const VkPhysicalDeviceLimits& limits) {
    std::set<uint32_t> attachments;
    for (const spirv::Slot& slot : check.shader.fact<Interface>().outputs().slots) {
        if (slot.is_written) {
            attachments.insert(slot.location);
        }
    }
    // An array of descriptors counts once, since only one of its elements is known to be written.
    std::set<std::pair<std::optional<uint32_t>, std::optional<uint32_t>>> bindings;
    for (const spirv::Variable& variable : check.shader.variables()) {
        if (variable.access.writes && is_storage_resource(check.module, variable)) {
            bindings.emplace(check.module.value_of(variable.id, spv::Decoration::DescriptorSet),
                             check.module.value_of(variable.id, spv::Decoration::Binding));
        }
    }
    if (attachments.size() + bindings.size() > limits.maxFragmentCombinedOutputResources) {
        check.findings.error(vuid::RuntimeSpirv_Location_06428, check.path,
                             "writes {} resources (color attachments: {}, storage buffers and images: {}), but "
                             "maxFragmentCombinedOutputResources is {}.",
                             attachments.size() + bindings.size(), attachments.size(), bindings.size(),
                             limits.maxFragmentCombinedOutputResources);
    }
}

}  // namespace

uint64_t component_total(const spirv::Shader& shader, const spirv::BuiltInItem& item) {
    const spirv::Module& module = shader.module();
    return saturating_multiply(shader.array_length(item.type).value_or(1),
                               spirv::component_count(shader, spirv::strip_arrays(module, item.type).result_id()));
}

void check_location_limits(ShaderCheck& check) {
    const auto& interface = check.shader.fact<Interface>();
    const StageLimits limits = limits_of(check.shader.model(), check.device);
    if (locations_fit(check, interface.inputs(), limits.inputs)) {
        built_ins_fit_too(check, spv::StorageClass::Input, limits.inputs);
        unlisted_variables_fit(check, spv::StorageClass::Input, limits.inputs);
    }
    if (!locations_fit(check, interface.outputs(), limits.outputs)) {
        return;
    }
    built_ins_fit_too(check, spv::StorageClass::Output, limits.outputs);
    unlisted_variables_fit(check, spv::StorageClass::Output, limits.outputs);
    if (check.stage.is(VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT | VK_SHADER_STAGE_GEOMETRY_BIT)) {
        totals_fit(check, check.device.limits());
    } else if (check.stage.is(VK_SHADER_STAGE_FRAGMENT_BIT)) {
        fragment_writes_fit(check, check.device.limits());
    }
}

}  // namespace shadervet

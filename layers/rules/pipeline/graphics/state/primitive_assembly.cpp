// The input assembly and tessellation states.
#include "rules/pipeline/graphics/state/topics.h"

namespace shadervet {
namespace {

using Assembly = VkPipelineInputAssemblyStateCreateInfo;

void topology_is_enabled(const GraphicsCheck& check, const Located<VkPrimitiveTopology>& topology) {
    switch (*topology) {
        case VK_PRIMITIVE_TOPOLOGY_LINE_LIST_WITH_ADJACENCY:
        case VK_PRIMITIVE_TOPOLOGY_LINE_STRIP_WITH_ADJACENCY:
        case VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST_WITH_ADJACENCY:
        case VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP_WITH_ADJACENCY:
            check.needs(Feature::geometryShader, topology, vuid::VkPipelineInputAssemblyStateCreateInfo_topology_00429);
            break;
        case VK_PRIMITIVE_TOPOLOGY_PATCH_LIST:
            check.needs(Feature::tessellationShader, topology,
                        vuid::VkPipelineInputAssemblyStateCreateInfo_topology_00430);
            break;
        case VK_PRIMITIVE_TOPOLOGY_TRIANGLE_FAN:
            if (check.device.has(Extension::KHR_portability_subset)) {
                check.needs(Feature::triangleFans, topology,
                            vuid::VkPipelineInputAssemblyStateCreateInfo_triangleFans_04452);
            }
            break;
        default: break;
    }
}

void topology_can_restart(const GraphicsCheck& check, const Located<Assembly>& assembly) {
    const auto needs = [&](Feature feature, MessageId rule) {
        if (!check.device.has(feature)) {
            check.findings.error(rule, assembly.at(&Assembly::primitiveRestartEnable), "is VK_TRUE with {}, but {}.",
                                 assembly->topology, not_enabled(feature, check.device));
        }
    };
    switch (assembly->topology) {
        case VK_PRIMITIVE_TOPOLOGY_POINT_LIST:
        case VK_PRIMITIVE_TOPOLOGY_LINE_LIST:
        case VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST:
        case VK_PRIMITIVE_TOPOLOGY_LINE_LIST_WITH_ADJACENCY:
        case VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST_WITH_ADJACENCY:
            needs(Feature::primitiveTopologyListRestart, vuid::VkPipelineInputAssemblyStateCreateInfo_topology_06252);
            break;
        case VK_PRIMITIVE_TOPOLOGY_PATCH_LIST:
            needs(Feature::primitiveTopologyPatchListRestart,
                  vuid::VkPipelineInputAssemblyStateCreateInfo_topology_06253);
            break;
        default: break;
    }
}

void patch_size_is_supported(const GraphicsCheck& check, const Located<uint32_t>& points) {
    constexpr MessageId kRule = vuid::VkPipelineTessellationStateCreateInfo_patchControlPoints_01214;
    if (*points == 0) {
        check.findings.error(kRule, points, "is 0, and VK_DYNAMIC_STATE_PATCH_CONTROL_POINTS_EXT is not set.");
    }
    check.at_most(points, {check.device.limits().maxTessellationPatchSize, "maxTessellationPatchSize"}, kRule);
}

}  // namespace

void check_primitive_assembly(const GraphicsCheck& check) {
    if (const auto& assembly = check.own.input_assembly;
        assembly && check.is_static(VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY)) {
        topology_is_enabled(check, assembly->at(&Assembly::topology));
        if ((*assembly)->primitiveRestartEnable && check.is_static(VK_DYNAMIC_STATE_PRIMITIVE_RESTART_ENABLE)) {
            topology_can_restart(check, *assembly);
        }
    }
    if (check.own.tessellation && check.is_static(VK_DYNAMIC_STATE_PATCH_CONTROL_POINTS_EXT)) {
        patch_size_is_supported(check,
                                check.own.tessellation->at(&VkPipelineTessellationStateCreateInfo::patchControlPoints));
    }
}

}  // namespace shadervet

// Implicit valid usage of the state structs. Members that the specification says are ignored are not checked.
#include "rules/common/implicit.h"
#include "rules/pipeline/graphics/topics.h"

namespace shadervet {
namespace {

using Info = VkGraphicsPipelineCreateInfo;

// Each overload sets the ignored members of a copy to valid values, so that the implicit rules pass over them.
void reset_ignored_members(const GraphicsState& state, VkPipelineRasterizationStateCreateInfo& copy) {
    if (state.dynamic.has(VK_DYNAMIC_STATE_POLYGON_MODE_EXT)) {
        copy.polygonMode = VK_POLYGON_MODE_FILL;
    }
    if (state.dynamic.has(VK_DYNAMIC_STATE_CULL_MODE)) {
        copy.cullMode = VK_CULL_MODE_NONE;
    }
    if (state.dynamic.has(VK_DYNAMIC_STATE_FRONT_FACE)) {
        copy.frontFace = VK_FRONT_FACE_CLOCKWISE;
    }
}

void reset_ignored_members(const GraphicsState& state, VkPipelineMultisampleStateCreateInfo& copy) {
    if (state.dynamic.has(VK_DYNAMIC_STATE_RASTERIZATION_SAMPLES_EXT)) {
        copy.rasterizationSamples = VK_SAMPLE_COUNT_1_BIT;
    }
}

void reset_ignored_members(const GraphicsState& state, VkPipelineDepthStencilStateCreateInfo& copy) {
    if (state.dynamic.has(VK_DYNAMIC_STATE_DEPTH_COMPARE_OP)) {
        copy.depthCompareOp = VK_COMPARE_OP_NEVER;
    }
    if (state.dynamic.has(VK_DYNAMIC_STATE_STENCIL_OP)) {
        copy.front = copy.back = {};
    }
}

// check_live_structs() checks the elements of pAttachments separately.
void reset_ignored_members(const GraphicsState& /*state*/, VkPipelineColorBlendStateCreateInfo& copy) {
    copy.pAttachments = nullptr;
}

void reset_ignored_members(const GraphicsState& state, VkPipelineColorBlendAttachmentState& copy) {
    if (state.dynamic.has(VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT)) {
        copy = {.colorWriteMask = copy.colorWriteMask};
    }
    if (state.dynamic.has(VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT)) {
        copy.colorWriteMask = 0;
    }
}

// An array whose count exceeds its limit is not read, since it may be shorter. Another rule reports the count.
void vertex_input_is_valid(const GraphicsState& state, const Ignored& ignored, const Context& context,
                           Findings& findings) {
    if (!state.vertex_input) {
        return;
    }
    const auto leave_unread = [](uint32_t& count, const void* array, uint32_t limit) {
        count = count > limit && array != nullptr ? 0 : count;
    };
    const VkPhysicalDeviceLimits& limits = context.device.limits();
    VkPipelineVertexInputStateCreateInfo copy = **state.vertex_input;
    leave_unread(copy.vertexBindingDescriptionCount, copy.pVertexBindingDescriptions, limits.maxVertexInputBindings);
    leave_unread(copy.vertexAttributeDescriptionCount, copy.pVertexAttributeDescriptions,
                 limits.maxVertexInputAttributes);
    check_implicit(Located(copy, state.vertex_input->path()), context, findings, ignored);
}

// Too many groups are reported by another rule. Their arrays are then not read, since they may be shorter.
bool has_too_many_groups(const GraphicsState& state, const DeviceDescription& device) {
    const auto groups = state.chained<VkGraphicsPipelineShaderGroupsCreateInfoNV>();
    const uint32_t limit = device.properties.device_generated_commands_nv.maxGraphicsShaderGroupCount;
    return groups && limit != 0 && uint64_t{(*groups)->groupCount} + (*groups)->pipelineCount > limit;
}

std::vector<VkStructureType> unread_structs(const GraphicsState& state, const DeviceDescription& device) {
    std::vector<VkStructureType> unread = state.ignored_structs;
    unread.insert(unread.end(), state.partly_ignored_structs.begin(), state.partly_ignored_structs.end());
    if (!state.sample_locations()) {
        unread.push_back(VK_STRUCTURE_TYPE_PIPELINE_SAMPLE_LOCATIONS_STATE_CREATE_INFO_EXT);
    }
    if (has_too_many_groups(state, device)) {
        unread.push_back(VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_SHADER_GROUPS_CREATE_INFO_NV);
    }
    return unread;
}

}  // namespace

void check_live_structs(const GraphicsCheck& check) {
    const GraphicsState& own = check.own;
    const std::vector<VkStructureType> unread = unread_structs(own, check.device);
    const Ignored ignored{check.creation.common.has_binaries(), unread};
    const auto check_struct = [&]<class T>(const Located<T>& live) {
        T copy = *live;
        if constexpr (requires { reset_ignored_members(own, copy); }) {
            reset_ignored_members(own, copy);
        }
        check_implicit(Located<T>(copy, live.path()), check.context, check.findings, ignored);
    };
    const auto check_if_live = [&](const auto&... state) { ((state ? check_struct(*state) : void()), ...); };

    check_struct(own.info);
    for (size_t index = 0; index < check.creation.stages.size(); ++index) {
        check_struct(own.info.each(&Info::pStages)[index]);
    }
    vertex_input_is_valid(own, ignored, check.context, check.findings);
    check_if_live(own.input_assembly, own.tessellation, own.viewport, own.rasterization, own.multisample,
                  own.depth_stencil, own.color_blend);
    // Another rule reports a count above the limit. The array is then not read, since it may be shorter.
    const auto attachments = own.blend_attachments();
    if (attachments.size() <= check.device.limits().maxColorAttachments) {
        for (const auto attachment : attachments) {
            check_struct(attachment);
        }
    }
}

void check_live_group_structs(const GraphicsState& group, const Context& context, Findings& findings) {
    const Ignored ignored{.chained_structs = group.ignored_structs};
    vertex_input_is_valid(group, ignored, context, findings);
    if (group.tessellation) {
        check_implicit(*group.tessellation, context, findings, ignored);
    }
}

}  // namespace shadervet

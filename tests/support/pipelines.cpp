#include "support/pipelines.h"

#include "model/code/stage_kinds.h"

namespace shadervet::test {
namespace {

template <class Info, class Create>
Messages check_batch(TestDevice& device, const std::vector<Info>& infos, Create create) {
    std::vector<VkPipeline> pipelines(infos.size());
    create(device.handle, VK_NULL_HANDLE, static_cast<uint32_t>(infos.size()), infos.data(), nullptr, pipelines.data());
    for (VkPipeline pipeline : pipelines) {
        device.adopt(pipeline, device.vk.DestroyPipeline);
    }
    return device.take();
}

template <class Item>
void point_at(const std::vector<Item>& items, uint32_t& count, const Item*& first) {
    count = static_cast<uint32_t>(items.size());
    first = items.empty() ? nullptr : items.data();
}

}  // namespace

Specialization::Specialization(const std::map<uint32_t, uint32_t>& values) {
    for (const auto& [id, value] : values) {
        entries.push_back({id, static_cast<uint32_t>(data.size() * sizeof(value)), sizeof(value)});
        data.push_back(value);
    }
    info = {static_cast<uint32_t>(entries.size()), entries.data(), data.size() * sizeof(uint32_t), data.data()};
}

VkPipelineShaderStageCreateInfo stage_info(TestDevice& device, VkShaderStageFlagBits stage, const Code& code) {
    return {.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
            .stage = stage,
            .module = device.module(code),
            .pName = "main"};
}

VkDescriptorSetLayout flagged_set(TestDevice& device, const SetBindings& bindings,
                                  VkDescriptorSetLayoutCreateFlags flags, const void* chain) {
    const VkDescriptorSetLayoutCreateInfo info{VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, chain, flags,
                                               static_cast<uint32_t>(bindings.size()), bindings.data()};
    return device.own(device.vk.CreateDescriptorSetLayout, device.vk.DestroyDescriptorSetLayout, info);
}

VkDescriptorSetLayout set_layout(TestDevice& device, const SetBindings& bindings) {
    return flagged_set(device, bindings, 0);
}

VkPipelineLayout layout_of(TestDevice& device, const std::vector<VkDescriptorSetLayout>& sets,
                           const std::vector<VkPushConstantRange>& ranges, VkPipelineLayoutCreateFlags flags) {
    const VkPipelineLayoutCreateInfo info{.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                                          .flags = flags,
                                          .setLayoutCount = static_cast<uint32_t>(sets.size()),
                                          .pSetLayouts = sets.data(),
                                          .pushConstantRangeCount = static_cast<uint32_t>(ranges.size()),
                                          .pPushConstantRanges = ranges.data()};
    return device.own(device.vk.CreatePipelineLayout, device.vk.DestroyPipelineLayout, info);
}

VkPipelineLayout pipeline_layout(TestDevice& device, const std::vector<SetBindings>& sets,
                                 const std::vector<VkPushConstantRange>& push_constants) {
    std::vector<VkDescriptorSetLayout> set_layouts;
    set_layouts.reserve(sets.size());
    for (const SetBindings& bindings : sets) {
        set_layouts.push_back(set_layout(device, bindings));
    }
    return layout_of(device, set_layouts, push_constants);
}

Messages check(TestDevice& device, const std::vector<VkComputePipelineCreateInfo>& infos) {
    return check_batch(device, infos, device.vk.CreateComputePipelines);
}

Messages check(TestDevice& device, const std::vector<VkGraphicsPipelineCreateInfo>& infos) {
    return check_batch(device, infos, device.vk.CreateGraphicsPipelines);
}

Messages check(TestDevice& device, const std::vector<VkRayTracingPipelineCreateInfoKHR>& infos) {
    return check_batch(device, infos, [&](VkDevice handle, auto... rest) {
        return device.vk.CreateRayTracingPipelinesKHR(handle, VK_NULL_HANDLE, rest...);
    });
}

Messages check(TestDevice& device, const std::vector<VkShaderCreateInfoEXT>& infos) {
    std::vector<VkShaderEXT> shaders(infos.size());
    device.vk.CreateShadersEXT(device.handle, static_cast<uint32_t>(infos.size()), infos.data(), nullptr,
                               shaders.data());
    for (VkShaderEXT shader : shaders) {
        device.adopt(shader, device.vk.DestroyShaderEXT);
    }
    return device.take();
}

VkShaderCreateInfoEXT shader_object_info(VkShaderStageFlagBits stage, const Code& code) {
    return {.sType = VK_STRUCTURE_TYPE_SHADER_CREATE_INFO_EXT,
            .stage = stage,
            .codeType = VK_SHADER_CODE_TYPE_SPIRV_EXT,
            .codeSize = code.size() * sizeof(uint32_t),
            .pCode = code.data(),
            .pName = "main"};
}

const Code& plain_shader(VkShaderStageFlagBits stage) {
    static const std::map<VkShaderStageFlagBits, const char*> kSources = {
        {VK_SHADER_STAGE_VERTEX_BIT, "void main() { gl_Position = vec4(0); }"},
        {VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT, "layout(vertices = 3) out; void main() {}"},
        {VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT, "layout(triangles) in; void main() {}"},
        {VK_SHADER_STAGE_GEOMETRY_BIT,
         "layout(triangles) in; layout(triangle_strip, max_vertices = 3) out; void main() {}"},
        {VK_SHADER_STAGE_FRAGMENT_BIT, "layout(location = 0) out vec4 color; void main() { color = vec4(1); }"},
        {VK_SHADER_STAGE_COMPUTE_BIT, "void main() {}"},
        {VK_SHADER_STAGE_TASK_BIT_EXT,
         "#extension GL_EXT_mesh_shader : require\nvoid main() { EmitMeshTasksEXT(1, 1, 1); }"},
        {VK_SHADER_STAGE_MESH_BIT_EXT,
         "#extension GL_EXT_mesh_shader : require\n"
         "layout(triangles, max_vertices = 3, max_primitives = 1) out; void main() {}"},
    };
    static std::mutex mutex;
    static std::map<VkShaderStageFlagBits, Code> compiled;
    const std::scoped_lock lock(mutex);
    Code& code = compiled[stage];
    if (code.empty()) {
        const bool needs_spirv_14 = (stage & (kMeshPipelineStages | kRayTracingStages)) != 0;
        code = glsl(
            stage,
            kSources.contains(stage) ? kSources.at(stage) : "#extension GL_EXT_ray_tracing : require\nvoid main() {}",
            {.vulkan = needs_spirv_14 ? VK_API_VERSION_1_2 : VK_API_VERSION_1_0});
    }
    return code;
}

ComputePipeline::ComputePipeline(TestDevice& owner, const Code& code) : device(owner) {
    info.stage = stage_info(device, VK_SHADER_STAGE_COMPUTE_BIT, code);
    info.layout = pipeline_layout(device);
    info.basePipelineIndex = -1;
}

GraphicsPipeline::GraphicsPipeline(TestDevice& owner) : device(owner) {
    ensure_stage(VK_SHADER_STAGE_VERTEX_BIT);
    ensure_stage(VK_SHADER_STAGE_FRAGMENT_BIT);
    input_assembly.topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
    tessellation.patchControlPoints = 3;
    viewport_state.viewportCount = viewport_state.scissorCount = 1;
    viewport_state.pViewports = &viewport;
    viewport_state.pScissors = &scissor;
    rasterization.lineWidth = 1;
    multisample.rasterizationSamples = VK_SAMPLE_COUNT_1_BIT;
    info.pNext = &rendering;
    info.pVertexInputState = &vertex_input;
    info.pInputAssemblyState = &input_assembly;
    info.pTessellationState = &tessellation;
    info.pViewportState = &viewport_state;
    info.pRasterizationState = &rasterization;
    info.pMultisampleState = &multisample;
    info.pDepthStencilState = &depth_stencil;
    info.pColorBlendState = &blend;
    info.pDynamicState = &dynamic;
    info.layout = pipeline_layout(device);
    info.basePipelineIndex = -1;
}

VkPipelineShaderStageCreateInfo& GraphicsPipeline::put_stage(VkShaderStageFlagBits bit, const Code& code) {
    remove_stage(bit);
    return stages.emplace_back(stage_info(device, bit, code));
}

void GraphicsPipeline::ensure_stage(VkShaderStageFlagBits bit) {
    if (std::ranges::find(stages, bit, &VkPipelineShaderStageCreateInfo::stage) == stages.end()) {
        put_stage(bit, plain_shader(bit));
    }
}

VkPipelineShaderStageCreateInfo& GraphicsPipeline::set_stage(VkShaderStageFlagBits bit, const Code& code) {
    if ((bit & kTessellationStages) != 0) {
        ensure_stage(static_cast<VkShaderStageFlagBits>(kTessellationStages & ~bit));
        input_assembly.topology = VK_PRIMITIVE_TOPOLOGY_PATCH_LIST;
    } else if ((bit & kMeshPipelineStages) != 0) {
        remove_stage(VK_SHADER_STAGE_VERTEX_BIT);
        if (bit == VK_SHADER_STAGE_TASK_BIT_EXT) {
            ensure_stage(VK_SHADER_STAGE_MESH_BIT_EXT);
        }
    }
    return put_stage(bit, code);
}

void GraphicsPipeline::remove_stage(VkShaderStageFlagBits bit) {
    std::erase_if(stages, [&](const VkPipelineShaderStageCreateInfo& stage) { return stage.stage == bit; });
}

void GraphicsPipeline::make_library(VkGraphicsPipelineLibraryFlagsEXT subsets) {
    library.flags = subsets;
    chain(info, library);
    info.flags |= VK_PIPELINE_CREATE_LIBRARY_BIT_KHR;
    std::erase_if(stages, [&](const VkPipelineShaderStageCreateInfo& stage) {
        return (subsets & (stage.stage == VK_SHADER_STAGE_FRAGMENT_BIT
                               ? VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT
                               : VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT)) == 0;
    });
}

const VkGraphicsPipelineCreateInfo& GraphicsPipeline::finish() {
    point_at(stages, info.stageCount, info.pStages);
    point_at(bindings, vertex_input.vertexBindingDescriptionCount, vertex_input.pVertexBindingDescriptions);
    point_at(attributes, vertex_input.vertexAttributeDescriptionCount, vertex_input.pVertexAttributeDescriptions);
    point_at(color_formats, rendering.colorAttachmentCount, rendering.pColorAttachmentFormats);
    point_at(blend_attachments, blend.attachmentCount, blend.pAttachments);
    point_at(dynamic_states, dynamic.dynamicStateCount, dynamic.pDynamicStates);
    return info;
}

VkPipeline GraphicsPipeline::create() {
    VkPipeline pipeline = VK_NULL_HANDLE;
    device.vk.CreateGraphicsPipelines(device.handle, VK_NULL_HANDLE, 1, &finish(), nullptr, &pipeline);
    return device.adopt(pipeline, device.vk.DestroyPipeline);
}

RayTracingPipeline::RayTracingPipeline(TestDevice& owner) : device(owner) {
    add_stage(VK_SHADER_STAGE_RAYGEN_BIT_KHR, plain_shader(VK_SHADER_STAGE_RAYGEN_BIT_KHR));
    info.maxPipelineRayRecursionDepth = 1;
    info.layout = pipeline_layout(device);
    info.basePipelineIndex = -1;
}

VkPipelineShaderStageCreateInfo& RayTracingPipeline::add_stage(VkShaderStageFlagBits bit, const Code& code) {
    const auto index_if = [&](VkShaderStageFlags kinds) {
        return (bit & kinds) != 0 ? static_cast<uint32_t>(stages.size()) : VK_SHADER_UNUSED_KHR;
    };
    VkRayTracingShaderGroupCreateInfoKHR group = vku::InitStructHelper();
    group.generalShader =
        index_if(VK_SHADER_STAGE_RAYGEN_BIT_KHR | VK_SHADER_STAGE_MISS_BIT_KHR | VK_SHADER_STAGE_CALLABLE_BIT_KHR);
    group.closestHitShader = index_if(VK_SHADER_STAGE_CLOSEST_HIT_BIT_KHR);
    group.anyHitShader = index_if(VK_SHADER_STAGE_ANY_HIT_BIT_KHR);
    group.intersectionShader = index_if(VK_SHADER_STAGE_INTERSECTION_BIT_KHR);
    if (group.generalShader == VK_SHADER_UNUSED_KHR) {
        group.type = bit == VK_SHADER_STAGE_INTERSECTION_BIT_KHR
                         ? VK_RAY_TRACING_SHADER_GROUP_TYPE_PROCEDURAL_HIT_GROUP_KHR
                         : VK_RAY_TRACING_SHADER_GROUP_TYPE_TRIANGLES_HIT_GROUP_KHR;
    }
    groups.push_back(group);
    return stages.emplace_back(stage_info(device, bit, code));
}

const VkRayTracingPipelineCreateInfoKHR& RayTracingPipeline::finish() {
    point_at(stages, info.stageCount, info.pStages);
    point_at(groups, info.groupCount, info.pGroups);
    return info;
}

}  // namespace shadervet::test

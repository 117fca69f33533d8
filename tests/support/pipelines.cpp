#include "support/pipelines.h"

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

VkDescriptorSetLayout set_layout(TestDevice& device, const SetBindings& bindings) {
    VkDescriptorSetLayoutCreateInfo info = vku::InitStructHelper();
    info.bindingCount = static_cast<uint32_t>(bindings.size());
    info.pBindings = bindings.data();
    return device.own(device.vk.CreateDescriptorSetLayout, device.vk.DestroyDescriptorSetLayout, info);
}

VkPipelineLayout pipeline_layout(TestDevice& device, const std::vector<SetBindings>& sets,
                                 const std::vector<VkPushConstantRange>& push_constants) {
    std::vector<VkDescriptorSetLayout> set_layouts;
    set_layouts.reserve(sets.size());
    for (const SetBindings& bindings : sets) {
        set_layouts.push_back(set_layout(device, bindings));
    }
    const VkPipelineLayoutCreateInfo info{.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                                          .setLayoutCount = static_cast<uint32_t>(set_layouts.size()),
                                          .pSetLayouts = set_layouts.data(),
                                          .pushConstantRangeCount = static_cast<uint32_t>(push_constants.size()),
                                          .pPushConstantRanges = push_constants.data()};
    return device.own(device.vk.CreatePipelineLayout, device.vk.DestroyPipelineLayout, info);
}

Messages check(TestDevice& device, const std::vector<VkComputePipelineCreateInfo>& infos) {
    return check_batch(device, infos, device.vk.CreateComputePipelines);
}

ComputePipeline::ComputePipeline(TestDevice& owner, const Code& code) : device(owner) {
    info.stage = stage_info(device, VK_SHADER_STAGE_COMPUTE_BIT, code);
    info.layout = pipeline_layout(device);
    info.basePipelineIndex = -1;
}

}  // namespace shadervet::test

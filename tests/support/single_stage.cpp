#include "support/single_stage.h"

#include "model/code/stage_kinds.h"

namespace shadervet::test {
namespace {

VkPushConstantRange roomy_range(VkShaderStageFlags stage) { return {stage, 0, 128}; }

SetBindings roomy_bindings(const TestDevice& device, VkShaderStageFlagBits stage) {
    SetBindings bindings;
    const auto add = [&](size_t binding, VkDescriptorType type) {
        bindings.push_back({static_cast<uint32_t>(binding), type, 4, static_cast<VkShaderStageFlags>(stage)});
    };
    for (const VkDescriptorType type :
         {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER,
          VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, VK_DESCRIPTOR_TYPE_STORAGE_IMAGE, VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE,
          VK_DESCRIPTOR_TYPE_SAMPLER, VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER,
          VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER}) {
        add(bindings.size(), type);
    }
    if (device.setup.extensions.contains(Extension::KHR_acceleration_structure)) {
        add(8, VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR);
    }
    if (stage == VK_SHADER_STAGE_FRAGMENT_BIT) {
        add(9, VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT);
    }
    return bindings;
}

}  // namespace

VkPipelineLayout roomy_layout(TestDevice& device, VkShaderStageFlagBits stage) {
    return pipeline_layout(device, {roomy_bindings(device, stage)}, {roomy_range(stage)});
}

Messages check_stage(TestDevice& device, VkShaderStageFlagBits stage, const Code& code, const StageOptions& options) {
    const Specialization constants(options.constants);
    const auto check_with = [&](auto& pipeline, VkPipelineShaderStageCreateInfo& info) {
        info.pNext = options.chain;
        info.flags = options.flags;
        info.pName = options.entry_point;
        info.pSpecializationInfo = options.constants.empty() ? nullptr : &constants.info;
        pipeline.info.layout = options.layout != VK_NULL_HANDLE ? options.layout : roomy_layout(device, stage);
        return pipeline.check();
    };
    if (stage == VK_SHADER_STAGE_COMPUTE_BIT) {
        ComputePipeline pipeline(device, code);
        return check_with(pipeline, pipeline.info.stage);
    }
    if ((stage & kRayTracingStages) != 0) {
        RayTracingPipeline pipeline(device);
        return check_with(pipeline, pipeline.add_stage(stage, code));
    }
    GraphicsPipeline pipeline(device);
    pipeline.make_library(stage == VK_SHADER_STAGE_FRAGMENT_BIT
                              ? VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT
                              : VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT);
    return check_with(pipeline, pipeline.set_stage(stage, code));
}

Messages check_stage(const DeviceSetup& setup, VkShaderStageFlagBits stage, const Code& code,
                     const StageOptions& options) {
    TestDevice device(setup);
    return check_stage(device, stage, code, options);
}

Messages check_shader_object(TestDevice& device, VkShaderStageFlagBits stage, const Code& code,
                             const StageOptions& options) {
    const Specialization constants(options.constants);
    VkDescriptorSetLayout layout = set_layout(device, roomy_bindings(device, stage));
    const VkPushConstantRange range = roomy_range(stage);
    VkShaderCreateInfoEXT info = shader_object_info(stage, code);
    info.pNext = options.chain;
    info.flags = options.flags;
    info.pName = options.entry_point;
    info.pSpecializationInfo = options.constants.empty() ? nullptr : &constants.info;
    info.setLayoutCount = info.pushConstantRangeCount = 1;
    info.pSetLayouts = &layout;
    info.pPushConstantRanges = &range;
    return check(device, {info});
}

}  // namespace shadervet::test

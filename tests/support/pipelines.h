// Valid pipelines, for a test to change one thing in. They point into themselves, so they cannot be copied.
#pragma once

#include <map>

#include "support/test_device.h"

namespace shadervet::test {

// 32-bit specialization constants by ID.
class Specialization {
  public:
    explicit Specialization(const std::map<uint32_t, uint32_t>& values);
    Specialization(const Specialization&) = delete;
    Specialization& operator=(const Specialization&) = delete;

    std::vector<VkSpecializationMapEntry> entries;
    std::vector<uint32_t> data;
    VkSpecializationInfo info;
};

// A stage with entry point "main", in a new module.
VkPipelineShaderStageCreateInfo stage_info(TestDevice& device, VkShaderStageFlagBits stage, const Code& code);

using SetBindings = std::vector<VkDescriptorSetLayoutBinding>;

VkDescriptorSetLayout set_layout(TestDevice& device, const SetBindings& bindings);
VkDescriptorSetLayout flagged_set(TestDevice& device, const SetBindings& bindings,
                                  VkDescriptorSetLayoutCreateFlags flags, const void* chain = nullptr);
// Its messages wait for take().
VkPipelineLayout layout_of(TestDevice& device, const std::vector<VkDescriptorSetLayout>& sets,
                           const std::vector<VkPushConstantRange>& ranges = {}, VkPipelineLayoutCreateFlags flags = 0);
VkPipelineLayout pipeline_layout(TestDevice& device, const std::vector<SetBindings>& sets = {},
                                 const std::vector<VkPushConstantRange>& push_constants = {});

// Each creates the pipelines in one call and returns all messages not yet taken, those of the modules included.
Messages check(TestDevice& device, const std::vector<VkComputePipelineCreateInfo>& infos);
Messages check(TestDevice& device, const std::vector<VkGraphicsPipelineCreateInfo>& infos);
Messages check(TestDevice& device, const std::vector<VkRayTracingPipelineCreateInfoKHR>& infos);
Messages check(TestDevice& device, const std::vector<VkShaderCreateInfoEXT>& infos);

// An unlinked shader object with entry point "main". It views the code.
VkShaderCreateInfoEXT shader_object_info(VkShaderStageFlagBits stage, const Code& code);

// Compiled GLSL for that stage that does next to nothing, and fits with the others of these.
const Code& plain_shader(VkShaderStageFlagBits stage);

struct ComputePipeline {
    explicit ComputePipeline(TestDevice& owner, const Code& code = empty_compute());

    Messages check() const { return test::check(device, {info}); }

    TestDevice& device;
    VkComputePipelineCreateInfo info = vku::InitStructHelper();
};

// A vertex and a fragment shader that draw triangles to one color attachment, with dynamic rendering.
struct GraphicsPipeline {
    explicit GraphicsPipeline(TestDevice& owner);
    GraphicsPipeline(const GraphicsPipeline&) = delete;
    GraphicsPipeline& operator=(const GraphicsPipeline&) = delete;

    // Replaces or adds the stage. A tessellation, task or mesh stage brings the other changes that it needs.
    VkPipelineShaderStageCreateInfo& set_stage(VkShaderStageFlagBits bit, const Code& code);
    void remove_stage(VkShaderStageFlagBits bit);
    // Makes this a library of those subsets, and drops the stages of the others.
    void make_library(VkGraphicsPipelineLibraryFlagsEXT subsets);

    // Points the structs at the vectors below, which a test may have changed. check() and create() do it too.
    const VkGraphicsPipelineCreateInfo& finish();
    Messages check() { return test::check(device, {finish()}); }
    // Its messages wait for take().
    VkPipeline create();

    TestDevice& device;
    std::vector<VkPipelineShaderStageCreateInfo> stages;
    std::vector<VkVertexInputBindingDescription> bindings;
    std::vector<VkVertexInputAttributeDescription> attributes;
    std::vector<VkFormat> color_formats = {VK_FORMAT_R8G8B8A8_UNORM};
    std::vector<VkPipelineColorBlendAttachmentState> blend_attachments = {{.colorWriteMask = 0xF}};
    std::vector<VkDynamicState> dynamic_states;
    VkViewport viewport{0, 0, 64, 64, 0, 1};
    VkRect2D scissor{{0, 0}, {64, 64}};

    VkPipelineVertexInputStateCreateInfo vertex_input = vku::InitStructHelper();
    VkPipelineInputAssemblyStateCreateInfo input_assembly = vku::InitStructHelper();
    VkPipelineTessellationStateCreateInfo tessellation = vku::InitStructHelper();
    VkPipelineViewportStateCreateInfo viewport_state = vku::InitStructHelper();
    VkPipelineRasterizationStateCreateInfo rasterization = vku::InitStructHelper();
    VkPipelineMultisampleStateCreateInfo multisample = vku::InitStructHelper();
    VkPipelineDepthStencilStateCreateInfo depth_stencil = vku::InitStructHelper();
    VkPipelineColorBlendStateCreateInfo blend = vku::InitStructHelper();
    VkPipelineDynamicStateCreateInfo dynamic = vku::InitStructHelper();
    VkPipelineRenderingCreateInfo rendering = vku::InitStructHelper();
    VkGraphicsPipelineLibraryCreateInfoEXT library = vku::InitStructHelper();
    VkGraphicsPipelineCreateInfo info = vku::InitStructHelper();

  private:
    VkPipelineShaderStageCreateInfo& put_stage(VkShaderStageFlagBits bit, const Code& code);
    void ensure_stage(VkShaderStageFlagBits bit);
};

// One ray generation shader in one group.
struct RayTracingPipeline {
    explicit RayTracingPipeline(TestDevice& owner);

    // Adds the stage, in a group of its own.
    VkPipelineShaderStageCreateInfo& add_stage(VkShaderStageFlagBits bit, const Code& code);
    const VkRayTracingPipelineCreateInfoKHR& finish();
    Messages check() { return test::check(device, {finish()}); }

    TestDevice& device;
    std::vector<VkPipelineShaderStageCreateInfo> stages;
    std::vector<VkRayTracingShaderGroupCreateInfoKHR> groups;
    VkRayTracingPipelineCreateInfoKHR info = vku::InitStructHelper();
};

}  // namespace shadervet::test

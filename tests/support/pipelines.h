// Valid pipelines, for a test to change one thing in. They point into themselves, so they cannot be copied.
#pragma once

#include <deque>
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
VkPipelineLayout pipeline_layout(TestDevice& device, const std::vector<SetBindings>& sets = {},
                                 const std::vector<VkPushConstantRange>& push_constants = {});

// Each creates the pipelines in one call and returns all messages not yet taken, those of the modules included.
Messages check(TestDevice& device, const std::vector<VkComputePipelineCreateInfo>& infos);

struct ComputePipeline {
    explicit ComputePipeline(TestDevice& owner, const Code& code = empty_compute());

    Messages check() const { return test::check(device, {info}); }

    TestDevice& device;
    VkComputePipelineCreateInfo info = vku::InitStructHelper();
};

}  // namespace shadervet::test

// Labels a create info by reading it again. That is done only when the driver has refused it, or may do so later.
#pragma once

#include "base/elements.h"
#include "model/pipeline/context.h"
#include "model/pipeline/creation_label.h"

namespace shadervet {

CreationLabel label_module(std::shared_ptr<const ShaderCode> code);

CreationLabel label_creation(const VkShaderCreateInfoEXT& info, const Context& context);
CreationLabel label_creation(const VkComputePipelineCreateInfo& info, const Context& context);
CreationLabel label_creation(const VkGraphicsPipelineCreateInfo& info, const Context& context);
CreationLabel label_creation(const VkRayTracingPipelineCreateInfoKHR& info, const Context& context);
CreationLabel label_creation(const VkRayTracingPipelineCreateInfoNV& info, const Context& context);
CreationLabel label_creation(const VkExecutionGraphPipelineCreateInfoAMDX& info, const Context& context);
#ifdef VK_ARM_data_graph
CreationLabel label_creation(const VkDataGraphPipelineCreateInfoARM& info, const Context& context);
#endif

FieldPath path_of_create_info(size_t index);

template <class Info>
CreationLabels label_creations(const Info* infos, uint32_t count, const Context& context) {
    CreationLabels labels;
    for (const Info& info : elements(infos, count)) {
        labels.push_back(label_creation(info, context));
        labels.back().path = path_of_create_info(labels.size() - 1);
    }
    return labels;
}

}  // namespace shadervet

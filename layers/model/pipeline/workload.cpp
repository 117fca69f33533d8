#include "model/pipeline/workload.h"

#include <algorithm>

#include "registry/chain.h"

namespace shadervet {
namespace {

constexpr Cost kStageCost = 2048;

// The validator is about sixteen times as slow as the stage rules.
Cost cost_of_new_code(size_t size) { return 16 * std::min<Cost>(size, UINT32_MAX); }

}  // namespace

Cost estimated_cost(const VkPipelineShaderStageCreateInfo& stage, const Context& context) {
    if (stage.module != VK_NULL_HANDLE) {
        const auto code = context.objects.describe<ShaderCode>(stage.module);
        return kStageCost + (code ? code->byte_size() : 0);
    }
    const auto* inline_code = find_in_chain<VkShaderModuleCreateInfo>(stage.pNext);
    return kStageCost + (inline_code != nullptr ? cost_of_new_code(inline_code->codeSize) : 0);
}

Cost estimated_cost(const VkShaderCreateInfoEXT& info, const Context& /*context*/) {
    return kStageCost + (info.codeType == VK_SHADER_CODE_TYPE_SPIRV_EXT ? cost_of_new_code(info.codeSize) : 0);
}

Cost estimated_cost(const VkComputePipelineCreateInfo& info, const Context& context) {
    return estimated_cost(info.stage, context);
}

}  // namespace shadervet

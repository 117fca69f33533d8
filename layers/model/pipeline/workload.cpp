#include "model/pipeline/workload.h"

#include <algorithm>

#include "registry/chain.h"

namespace shadervet {
namespace {

constexpr Effort kStageEffort = 2048;

// The validator is about sixteen times as slow as the stage rules.
Effort effort_for_new_code(size_t size) { return 16 * std::min<Effort>(size, UINT32_MAX); }

}  // namespace

Effort effort_for(const VkPipelineShaderStageCreateInfo& stage, const Context& context) {
    if (stage.module != VK_NULL_HANDLE) {
        const auto code = context.objects.describe<ShaderCode>(stage.module);
        return kStageEffort + (code ? code->byte_size() : 0);
    }
    const auto* inline_code = find_in_chain<VkShaderModuleCreateInfo>(stage.pNext);
    return kStageEffort + (inline_code != nullptr ? effort_for_new_code(inline_code->codeSize) : 0);
}

Effort effort_for(const VkShaderCreateInfoEXT& info, const Context& /*context*/) {
    return kStageEffort + (info.codeType == VK_SHADER_CODE_TYPE_SPIRV_EXT ? effort_for_new_code(info.codeSize) : 0);
}

Effort effort_for(const VkComputePipelineCreateInfo& info, const Context& context) {
    return effort_for(info.stage, context);
}

}  // namespace shadervet

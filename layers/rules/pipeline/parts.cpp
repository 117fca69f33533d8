#include "rules/pipeline/parts.h"

#include <algorithm>

#include "model/pipeline/graphics/creation.h"

namespace shadervet {
namespace {

using LibraryInfo = std::optional<Located<VkPipelineLibraryCreateInfoKHR>>;

template <class Info>
PipelineParts with_stages(const Located<Info>& info, const LibraryInfo& libraries, bool is_live = true) {
    PipelineParts parts{info->stageCount};
    if (libraries) {
        parts.libraries = libraries->each(&VkPipelineLibraryCreateInfoKHR::pLibraries);
    }
    if (is_live) {
        for (const auto stage : info.each(&Info::pStages)) {
            parts.stages.push_back(stage);
        }
    }
    return parts;
}

}  // namespace

bool PipelineParts::has_module_identifier() const {
    return std::ranges::any_of(stages, [](const Located<VkPipelineShaderStageCreateInfo>& stage) {
        const auto* identifier = find_in_chain<VkPipelineShaderStageModuleIdentifierCreateInfoEXT>(stage->pNext);
        return identifier != nullptr && identifier->identifierSize != 0;
    });
}

PipelineParts parts_of(const Located<VkComputePipelineCreateInfo>& info, const PipelineCreation& /*creation*/,
                       const Context& /*context*/) {
    return {1, {info.at(&VkComputePipelineCreateInfo::stage)}};
}

PipelineParts parts_of(const Located<VkGraphicsPipelineCreateInfo>& info, const PipelineCreation& creation,
                       const Context& context) {
    return with_stages(info, info.chained<VkPipelineLibraryCreateInfoKHR>(),
                       has_live_stages(info, creation, context.objects));
}

PipelineParts parts_of(const Located<VkRayTracingPipelineCreateInfoKHR>& info, const PipelineCreation& /*creation*/,
                       const Context& /*context*/) {
    return with_stages(info, info.follow(&VkRayTracingPipelineCreateInfoKHR::pLibraryInfo));
}

PipelineParts parts_of(const Located<VkRayTracingPipelineCreateInfoNV>& info, const PipelineCreation& /*creation*/,
                       const Context& /*context*/) {
    return with_stages(info, std::nullopt);
}

}  // namespace shadervet

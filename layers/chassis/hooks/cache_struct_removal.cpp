// Follows every way by which the registry lets a command reach the validation cache's struct, and copies only the
// structs on the way to one. A chained struct that is newer than the layer cannot be copied, so the chain after it is
// left as it is.
#include "chassis/hooks/cache_struct_removal.h"

#include <algorithm>

#include "model/pipeline/graphics/creation.h"
#include "registry/chain.h"
#include "registry/struct_sizes.h"

namespace shadervet {

void* CacheStructRemoval::copy_of(const void* original, size_t size) {
    const auto* bytes = static_cast<const std::byte*>(original);
    return copies_.emplace_back(bytes, bytes + size).data();
}

template <class Replace>
bool CacheStructRemoval::rebuild_chain(const void*& first, Replace replace) {
    std::vector<const VkBaseInStructure*> links;
    for (const VkBaseInStructure& link : Chain(first)) {
        links.push_back(&link);
    }
    // Walk backwards, because a struct must be copied too if the one after it has changed.
    const VkBaseInStructure* rest = nullptr;
    std::ranges::reverse(links);
    for (const VkBaseInStructure* original : links) {
        const auto* link = static_cast<const VkBaseInStructure*>(replace(*original));
        if (link == nullptr) {
            continue;
        }
        if (const size_t size = size_of_extending_struct(link->sType); size != 0 && link->pNext != rest) {
            auto* copy = static_cast<VkBaseInStructure*>(copy_of(link, size));
            copy->pNext = rest;
            link = copy;
        }
        rest = link;
    }
    return std::exchange(first, rest) != rest;
}

bool CacheStructRemoval::drop_cache_struct(const void*& first) {
    return rebuild_chain(first, [](const VkBaseInStructure& link) {
        return link.sType != VK_STRUCTURE_TYPE_SHADER_MODULE_VALIDATION_CACHE_CREATE_INFO_EXT ? &link : nullptr;
    });
}

bool CacheStructRemoval::clean(VkShaderModuleCreateInfo& info) { return drop_cache_struct(info.pNext); }

bool CacheStructRemoval::clean(VkPipelineShaderStageCreateInfo& info) { return drop_cache_struct(info.pNext); }

bool CacheStructRemoval::clean(VkComputePipelineCreateInfo& info) { return clean(info.stage); }

bool CacheStructRemoval::clean(VkGraphicsPipelineCreateInfo& info) {
    const Located<VkGraphicsPipelineCreateInfo> located(info);
    if (!has_live_stages(located, PipelineCreation::of(located, Route::Graphics), objects_)) {
        return false;
    }
    const bool has_new_chain = rebuild_chain(info.pNext, [&](const VkBaseInStructure& link) -> const void* {
        if (link.sType != VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_SHADER_GROUPS_CREATE_INFO_NV) {
            return &link;
        }
        auto groups = reinterpret_cast<const VkGraphicsPipelineShaderGroupsCreateInfoNV&>(link);
        if (!clean_array(groups.pGroups, groups.groupCount)) {
            return &link;
        }
        return copy_of(&groups, sizeof(groups));
    });
    return clean_array(info.pStages, info.stageCount) || has_new_chain;
}

bool CacheStructRemoval::clean(VkGraphicsShaderGroupCreateInfoNV& info) {
    return clean_array(info.pStages, info.stageCount);
}

bool CacheStructRemoval::clean(VkRayTracingPipelineCreateInfoKHR& info) {
    return clean_array(info.pStages, info.stageCount);
}

bool CacheStructRemoval::clean(VkRayTracingPipelineCreateInfoNV& info) {
    return clean_array(info.pStages, info.stageCount);
}

bool CacheStructRemoval::clean(VkExecutionGraphPipelineCreateInfoAMDX& info) {
    return clean_array(info.pStages, info.stageCount);
}

#ifdef VK_ARM_data_graph
bool CacheStructRemoval::clean(VkDataGraphPipelineCreateInfoARM& info) { return drop_cache_struct(info.pNext); }
#endif

// Its pNext is a create info of any kind of pipeline.
bool CacheStructRemoval::clean(VkPipelineCreateInfoKHR& info) {
    const auto clean_as = [&]<class Info>(std::type_identity<Info> /*type*/) {
        const auto* wrapped = static_cast<const Info*>(info.pNext);
        if (wrapped == nullptr || wrapped->sType != vku::GetSType<Info>() || !clean_array(wrapped, 1)) {
            return false;
        }
        info.pNext = const_cast<Info*>(wrapped);  // It is our copy.
        return true;
    };
    return clean_as(std::type_identity<VkComputePipelineCreateInfo>()) ||
           clean_as(std::type_identity<VkGraphicsPipelineCreateInfo>()) ||
           clean_as(std::type_identity<VkRayTracingPipelineCreateInfoKHR>()) ||
           clean_as(std::type_identity<VkExecutionGraphPipelineCreateInfoAMDX>());
}

bool CacheStructRemoval::clean(VkPipelineBinaryCreateInfoKHR& info) { return clean_array(info.pPipelineCreateInfo, 1); }

}  // namespace shadervet

#pragma once

#include <utility>
#include <vector>

#include "model/objects/objects.h"

namespace shadervet {

// Removes VkShaderModuleValidationCacheCreateInfoEXT from create infos before they go down the chain, because a lower
// layer would mistake our handle for one of its own. The application's structs are never modified: this object makes
// and owns copies.
class CacheStructRemoval {
  public:
    // `objects` has the libraries, which decide whether a graphics pipeline's stages may be read.
    explicit CacheStructRemoval(const Objects& objects) : objects_(objects) {}

    // For the create infos of modules and of every kind of pipeline, and for the structs that wrap one. Returns its
    // argument if there is nothing to take out, or no memory for the copies.
    template <class Info>
    const Info* apply(const Info* infos, size_t count = 1) noexcept {
        try {
            return from_array(infos, count);
        } catch (...) {
            return infos;
        }
    }

  private:
    template <class Info>
    const Info* from_array(const Info* infos, size_t count) {
        Info* copies = nullptr;
        for (size_t index = 0; infos != nullptr && index < count; ++index) {
            Info element = infos[index];
            if (clean(element)) {
                copies = copies != nullptr ? copies : static_cast<Info*>(copy_of(infos, count * sizeof(Info)));
                copies[index] = element;
            }
        }
        return copies != nullptr ? copies : infos;
    }

    template <class Info>
    bool clean_array(const Info*& infos, size_t count) {
        const Info* original = std::exchange(infos, from_array(infos, count));
        return infos != original;
    }

    // Each changes the pointers in our own copy of a struct, and returns whether it did.
    bool clean(VkShaderModuleCreateInfo& info);
    bool clean(VkPipelineShaderStageCreateInfo& info);
    bool clean(VkComputePipelineCreateInfo& info);
    bool clean(VkGraphicsPipelineCreateInfo& info);
    bool clean(VkGraphicsShaderGroupCreateInfoNV& info);
    bool clean(VkRayTracingPipelineCreateInfoKHR& info);
    bool clean(VkRayTracingPipelineCreateInfoNV& info);
    bool clean(VkExecutionGraphPipelineCreateInfoAMDX& info);
#ifdef VK_ARM_data_graph
    bool clean(VkDataGraphPipelineCreateInfoARM& info);
#endif
    bool clean(VkPipelineCreateInfoKHR& info);
    bool clean(VkPipelineBinaryCreateInfoKHR& info);

    // `replace(link)` gives the struct that takes a link's place, which may be the link itself, or null to drop it.
    template <class Replace>
    bool rebuild_chain(const void*& first, Replace replace);
    bool drop_cache_struct(const void*& first);
    void* copy_of(const void* original, size_t size);

    const Objects& objects_;
    std::vector<std::vector<std::byte>> copies_;
};

}  // namespace shadervet

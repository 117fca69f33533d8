#pragma once

#include <vector>

#include "model/pipeline/pipeline.h"

namespace shadervet {

// Removes VkShaderModuleValidationCacheCreateInfoEXT from create infos before they go down the chain, because a lower
// layer would mistake our handle for one of its own. The application's structs are never modified: this object makes
// and owns copies.
class CacheStructRemoval {
  public:
    // Each returns its argument if there is nothing to take out, or no memory for the copies.
    const VkShaderModuleCreateInfo* apply(const VkShaderModuleCreateInfo* info) noexcept {
        return static_cast<const VkShaderModuleCreateInfo*>(apply(info, 1, StructId::VkShaderModuleCreateInfo, {}));
    }
    template <class Info>
    const Info* apply(const Info* infos, const Pipelines& described) noexcept {
        return static_cast<const Info*>(apply(infos, described.size(), kStructId<Info>, described));
    }

  private:
    using Bytes = std::vector<std::byte>;

    const void* apply(const void* first, size_t count, StructId type, const Pipelines& described) noexcept;
    const void* from_array(const void* first, size_t count, StructId type, const Pipelines& described = {});
    const void* from_chain(const void* first, StructId owner);
    Bytes from_struct(const void* value, StructId type, bool is_link);
    void* keep(Bytes copy) { return copies_.emplace_back(std::move(copy)).data(); }

    std::vector<Bytes> copies_;
};

}  // namespace shadervet

#include "model/device/formats.h"

namespace shadervet {

FormatSupport FormatTable::of(VkFormat format) const {
    const std::scoped_lock lock(mutex_);
    const auto found = known_.find(format);
    return found != known_.end() ? found->second : known_.emplace(format, query_(format)).first->second;
}

}  // namespace shadervet

#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

namespace shadervet {

// Vulkan's two-call idiom: `query(&count, items)`. `blank` carries the sType, where the items have one.
template <class Item, class Query>
std::vector<Item> enumerate(Query query, const Item& blank = {}) {
    uint32_t count = 0;
    query(&count, nullptr);
    std::vector<Item> items(count, blank);
    if (count != 0) {
        query(&count, items.data());
        items.resize(std::min<size_t>(count, items.size()));
    }
    return items;
}

}  // namespace shadervet

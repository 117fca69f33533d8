#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "registry/reflection.h"

namespace shadervet {

// Owns copies of the application's structs. It follows no pointer on its own, since any may dangle: in a copy, each is
// null unless it was allowed before.
class StructCopies {
  public:
    StructCopies() = default;
    StructCopies(const StructCopies&) = delete;
    StructCopies& operator=(const StructCopies&) = delete;

    // The elements may be read, and hold no pointers.
    template <class Element>
    void allow(std::span<const Element> elements) {
        if (!elements.empty()) {
            allowed_.push_back({elements.data(), sizeof(Element), elements.size()});
        }
    }

    // With the first struct of each type that may extend it.
    template <class T>
    T* copy(const T& value) {
        return static_cast<T*>(copy_with_chain(&value, kStructId<T>));
    }

  private:
    struct Array {
        const void* first;
        size_t element_size;
        size_t count;
    };

    void* copy_with_chain(const void* value, StructId type);
    void* copy_struct(const void* value, StructId type);
    void replace_pointers(std::byte* copied, const StructInfo& info);
    std::byte* copy_bytes(const void* first, size_t size);

    std::vector<Array> allowed_;
    std::vector<std::vector<std::byte>> blocks_;
};

}  // namespace shadervet

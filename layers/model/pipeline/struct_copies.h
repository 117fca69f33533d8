#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "registry/reflection.h"

namespace shadervet {

// Makes and owns copies of the application's structs. Any pointer may dangle, so each is null in the copy unless its
// array was passed to allow() first.
class StructCopies {
  public:
    StructCopies() = default;
    StructCopies(const StructCopies&) = delete;
    StructCopies& operator=(const StructCopies&) = delete;

    // Declares an array safe to copy. Its elements must not contain pointers.
    template <class Element>
    void allow(std::span<const Element> elements) {
        if (!elements.empty()) {
            allowed_.push_back({elements.data(), sizeof(Element), elements.size()});
        }
    }

    // Copies the struct and its chain, keeping the first struct of each type that may extend it.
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

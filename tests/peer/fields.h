// The fields of a create info, and the values that a case may put in each.
#pragma once

#include <string>
#include <vector>

#include "registry/reflection.h"

namespace shadervet::test {

struct Field {
    std::string name;  // "VkViewport[0].width", with the index of the nearest array.
    const MemberInfo* member = nullptr;
    void* address = nullptr;
    bool is_length = false;  // Of an array that is there, so it must not grow.
};

// Every field but the pointers, through all structs, arrays and chains. They must be writable.
std::vector<Field> fields_of(StructId type, const void* root);

struct FieldChange {
    Field field;
    uint64_t value = 0;
    std::string value_text;  // For one flag, "+NAME" or "-NAME".

    // Exchanges the field's value with ours, so a second call undoes the first.
    void swap();
};

// One change for each other value that the field may be given.
std::vector<FieldChange> changes_of(const Field& field);

}  // namespace shadervet::test

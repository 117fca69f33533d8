// The rules about built-in variables that the SPIR-V validator leaves out. It does not know most vendors' built-ins,
// and checks much of the rest only where a function uses the variable.
#pragma once

#include <algorithm>

#include "rules/common/interface_wording.h"
#include "rules/common/shader_check.h"

namespace shadervet {

void check_built_ins(ShaderCheck& check);

// Each returns whether the declaration is right in that respect. A variable's `type` is whole here, and includes any
// array over vertices or primitives.
bool check_built_in_model(ShaderCheck& check, const spirv::BuiltInItem& item);
bool check_built_in_storage(ShaderCheck& check, const spirv::BuiltInItem& item);
bool check_built_in_type(ShaderCheck& check, const spirv::BuiltInItem& item);

void check_mesh_built_in(ShaderCheck& check, const spirv::BuiltInItem& item);
void check_built_in_accesses(ShaderCheck& check, const spirv::BuiltInItem& item);

// Reports an error whose text continues `declares "gl_Layer" (int) as Layer`.
template <class... Args>
void report_built_in(ShaderCheck& check, MessageId rule, const spirv::BuiltInItem& item, Format<Args...> format,
                     const Args&... args) {
    check.error(rule, check.module.definition(item.variable), "declares {} as {}{}", item_text(check.shader, item),
                item.built_in, format_text<Args...>(format, args...));
}

// Returns the built-in's row of a table, or null.
template <class Table>
const typename Table::value_type* row_for(const Table& table, spv::BuiltIn built_in) {
    const auto found = std::ranges::find(table, built_in, &Table::value_type::built_in);
    return found != table.end() ? &*found : nullptr;
}

}  // namespace shadervet

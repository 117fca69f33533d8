// Runs rules about a shader's code, unless the cache has a clean record: a note that the same rules found nothing in
// the same input. The code then need not be indexed. Findings are never stored; they are made anew each time.
#pragma once

#include "rules/common/shader_check.h"

namespace shadervet {

// A plain function, since a closure could carry input past the key.
struct ShaderRules {
    const char* name;  // Part of the key, so each list of rules needs its own.
    void (*run)(ShaderCheck& check);
};

void check_unless_clean(const ShaderRules& rules, const ShaderInput& input, const Stage& stage, const Context& context,
                        Findings& findings);

// Moves what was `found` to `findings`, less those whose VUID the validator reports for `code`: some rules add to its
// checks. `code` may be null.
void take_unless_known(Findings& found, const ShaderCode* code, const Results& results, Findings& findings);

}  // namespace shadervet

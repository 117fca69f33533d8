#include "rules/shader/module/module_rules.h"

#include "rules/common/clean_record.h"

namespace shadervet {
namespace {

void check_constant_values(ModuleCheck& check) {
    check_scopes_and_sizes(check);
    check_texel_offsets(check);
    check_written_texels(check);
}

}  // namespace

void check_module_rules(const ShaderCode& code, const ModulePlace& place, const Results& results, Findings& findings) {
    // A module with no entry point is a data graph, to which these rules do not apply.
    const spirv::Preamble* preamble = code.preamble();
    const auto any_shader = preamble != nullptr && !preamble->entry_points.empty()
                                ? code.specialize(preamble->entry_points.front(), {}, results)
                                : nullptr;
    if (!any_shader) {
        return;
    }
    // The rules get an empty list, so that earlier findings of this call cannot affect what is cached.
    Findings found;
    ModuleCheck check(code, *any_shader, place, results, found);
    check_needed_capabilities(check);
    check_declared_modes(check);
    check_float_modes(check);
    check_declared_variables(check);
    check_narrow_interface(check);
    check_narrow_storage(check);
    check_instruction_features(check);
    check_subgroup_features(check);
    check_atomics(check);
    check_pointers_and_handles(check);
    check_constant_values(check);
    check.allow_repeats(8);
    check_processed_images(check);
    if (found.empty()) {
        check.record_as_clean();
    }
    take_unless_known(found, &code, results, findings);
}

void check_specialized_values(ShaderCheck& stage) {
    ModuleCheck check(stage);
    check_constant_values(check);
}

}  // namespace shadervet

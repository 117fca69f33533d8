// Matches each user-defined input against the outputs of the previous stage.
//
// For each Location of an input, it finds the outputs that overlap its Components, and compares decorations and types.
// Uncovered Components are reported as missing, unless the producer's interface is only partly known.
#include <algorithm>
#include <bit>
#include <map>
#include <set>

#include "rules/common/interface_wording.h"
#include "rules/interface/link.h"
#include "spirv/core/types.h"

namespace shadervet {
namespace {

using spirv::Slot;
using spirv::UserItem;
using spv::Decoration;
using Kind = spirv::TypeDifference::Kind;

constexpr size_t kMostOutputsNamed = 8;

std::string place_text(uint32_t location, uint32_t component) {
    return component == 0 ? format_text("Location {}", location)
                          : format_text("Location {}, Component {}", location, component);
}

class Matcher {
  public:
    Matcher(const Link& link, Findings& findings)
        : link_(link), findings_(findings), producer_(link.producing().fact<spirv::Interface>()) {}

    void check(const Slot& input) {
        if (mismatched_inputs_.contains(input.item)) {
            return;
        }
        std::vector<const Slot*> outputs = overlapping_outputs(input, input.item->is_patch);
        if (outputs.empty() && link_.producer.stage->is(VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT)) {
            outputs = overlapping_outputs(input, !input.item->is_patch);
        }
        uint32_t missing = input.component_mask();
        for (const Slot* output : outputs) {
            missing &= ~output->component_mask();
            if (!decorations_match(input, *output) || !types_match(input, *output)) {
                mismatched_inputs_.insert(input.item);
                return;
            }
            if (pairs_array_with_vector(input, *output)) {
                arrays_and_vectors_.try_emplace(input.item->variable, &input, output);
            }
        }
        if (missing != 0 && producer_.outputs().is_complete && (!passes_through() || producer_.inputs().is_complete)) {
            report_missing(input, static_cast<uint32_t>(std::countr_zero(missing)), outputs);
        }
    }

    // Call this last. "Interface Matching" asks for equivalent types, but the VUIDs compare only Components, and those
    // fit. So this is a warning, for the variables that have no other fault.
    void warn_of_arrays_and_vectors() {
        for (const auto& [variable, slots] : arrays_and_vectors_) {
            if (!faulty_variables_.contains(variable)) {
                report(Severity::Warning, vuid::RuntimeSpirv_OpEntryPoint_07754, *slots.first, *slots.second, "",
                       "has another type")
                    ->note("the Components fit, but the specification does not count an array and a vector as a match");
            }
        }
    }

  private:
    bool pairs_array_with_vector(const Slot& input, const Slot& output) const {
        const spirv::Instruction taken = link_.consuming().module().definition(input.item->type);
        const spirv::Instruction given = link_.producing().module().definition(output.item->type);
        return (spirv::is_array(taken) && spirv::is_vector(given)) ||
               (spirv::is_vector(taken) && spirv::is_array(given));
    }

    bool passes_through() const {
        return link_.producer.stage->is(VK_SHADER_STAGE_GEOMETRY_BIT) &&
               link_.producing().module().preamble().declares(spv::Capability::GeometryShaderPassthroughNV);
    }

    std::vector<const Slot*> overlapping_outputs(const Slot& input, bool is_patch) const {
        std::vector<const Slot*> found;
        uint32_t unmatched = input.component_mask();
        const auto consider = [&](const Slot& output) {
            if ((output.component_mask() & unmatched) != 0 && output.item->is_patch == is_patch) {
                found.push_back(&output);
                unmatched &= ~output.component_mask();
            }
        };
        std::ranges::for_each(producer_.outputs().at(input.location), consider);
        for (const Slot& passed : passes_through() ? producer_.inputs().at(input.location) : std::span<const Slot>()) {
            if (passed.item->decoration(link_.producing().module(), Decoration::PassthroughNV) != nullptr) {
                consider(passed);
            }
        }
        return found;
    }

    // Limits each rule to one message per variable, however many members and elements the variable has.
    bool is_first(MessageId rule, Severity severity, const Slot& input) {
        faulty_variables_.insert(input.item->variable);
        return reported_.emplace(std::string_view(rule.name), severity, input.item->variable).second;
    }

    // "has the input X at Location 1, but the vertex shader's output Y ..."
    Finding* report(Severity severity, MessageId rule, const Slot& input, const Slot& output, std::string_view of_input,
                    std::string_view of_output) {
        if (!is_first(rule, severity, input)) {
            return nullptr;
        }
        return &findings_
                    .add(severity, rule, link_.consumer.path,
                         format_text("has the {}input {} at {}, but {}'s output {} there {}.", of_input,
                                     item_text(link_.consuming(), *input.item),
                                     place_text(input.location, std::max(input.component, output.component)),
                                     link_.producer_text(), item_text(link_.producing(), *output.item), of_output))
                    .note(variable_note(link_.consuming(), input.item->variable))
                    .note(variable_note(link_.producing(), output.item->variable, link_.producer_text()));
    }

    bool decorations_match(const Slot& input, const Slot& output) {
        constexpr MessageId kRule = vuid::RuntimeSpirv_OpVariable_08746;
        // The specification does not say whether per-patch and per-vertex variables have the same Locations.
        if (input.item->is_patch != output.item->is_patch) {
            report(Severity::Warning, kRule, input, output, input.item->is_patch ? "per-patch " : "per-vertex ",
                   output.item->is_patch ? "is per-patch" : "is per-vertex");
            return false;
        }
        if (input.item->is_per_primitive != output.item->is_per_primitive) {
            if (Finding* finding = report(Severity::Error, kRule, input, output,
                                          input.item->is_per_primitive ? "per-primitive " : "per-vertex ",
                                          output.item->is_per_primitive ? "is per-primitive" : "is per-vertex")) {
                finding->hint("in GLSL, declare both with perprimitiveEXT, or neither.")
                    .hint(
                        "in HLSL, give the pixel shader's input [[vk::ext_decorate(5271)]], which is PerPrimitiveEXT, "
                        "with "
                        "[[vk::ext_capability(5283)]] and [[vk::ext_extension(\"SPV_EXT_mesh_shader\")]].");
            }
        } else if (interpolation_must_match()) {
            interpolation_matches(input, output);
        }
        return true;
    }

    bool interpolation_must_match() const {
        return link_.consumer.stage->is(VK_SHADER_STAGE_FRAGMENT_BIT) &&
               link_.consumer.library != link_.producer.library &&
               link_.device.has(Extension::EXT_graphics_pipeline_library) &&
               link_.device.properties.graphics_pipeline_library_ext
                       .graphicsPipelineLibraryIndependentInterpolationDecoration == VK_FALSE;
    }

    void interpolation_matches(const Slot& input, const Slot& output) {
        for (const Decoration kind : {Decoration::Flat, Decoration::NoPerspective}) {
            const bool input_has = input.item->decoration(link_.consuming().module(), kind) != nullptr;
            if (input_has == (output.item->decoration(link_.producing().module(), kind) != nullptr)) {
                continue;
            }
            if (Finding* finding = report(Severity::Error, vuid::RuntimeSpirv_OpVariable_08746, input, output,
                                          input_has ? to_text(kind) + " " : "",
                                          format_text("is {}{}", input_has ? "not " : "", kind))) {
                finding->note(
                    "the stages are compiled apart, and graphicsPipelineLibraryIndependentInterpolationDecoration is "
                    "VK_FALSE");
            }
        }
    }

    // Whether both slots are the first of a struct, or of an array of structs. The types are then compared as a whole.
    bool begin_structs(const Slot& input, const Slot& output) const {
        const auto begins_struct = [](const spirv::Module& module, const Slot& slot) {
            return slot.item->location == slot.location &&
                   spirv::strip_arrays(module, slot.item->type).is(spv::Op::OpTypeStruct);
        };
        const spirv::Module& produced = link_.producing().module();
        const spirv::Module& consumed = link_.consuming().module();
        // A block's member and a plain struct's member are at different depths.
        return begins_struct(consumed, input) && begins_struct(produced, output) &&
               (input.item->block == 0) == (output.item->block == 0) &&
               consumed.has(input.item->block, Decoration::Block) ==
                   produced.has(output.item->block, Decoration::Block);
    }

    bool types_match(const Slot& input, const Slot& output) {
        constexpr MessageId kRule = vuid::RuntimeSpirv_OpEntryPoint_07754;
        const bool is_whole = begin_structs(input, output);
        const auto difference =
            is_whole
                ? spirv::find_difference(link_.producing(), output.item->type, link_.consuming(), input.item->type)
                : spirv::find_difference(link_.producing(), output.scalar_type, link_.consuming(), input.scalar_type);
        if (difference && difference->kind != Kind::ShorterVector) {
            // The specification leaves open whether "the same type and width" includes signedness. The bits pass
            // unchanged, so this is a warning.
            const bool is_sign = difference->kind == Kind::Signedness;
            if (Finding* finding = report(is_sign ? Severity::Warning : Severity::Error, kRule, input, output, "",
                                          is_sign ? "differs in signedness" : "has another type")) {
                finding->note(link_.difference_text(*difference));
            }
            if (!is_sign) {
                return false;
            }
        }
        vector_is_not_truncated(input, output);
        return true;
    }

    void vector_is_not_truncated(const Slot& input, const Slot& output) {
        const std::optional<uint64_t> given = link_.producing().vector_length(output.type);
        const std::optional<uint64_t> taken = link_.consuming().vector_length(input.type);
        if (link_.device.has(Feature::maintenance4) || !given || !taken || *given <= *taken ||
            input.component != output.component || input.is_continuation || output.is_continuation) {
            return;
        }
        if (Finding* finding = report(Severity::Error, vuid::RuntimeSpirv_maintenance4_06817, input, output, "",
                                      format_text("has {} components instead of {}, and {}", *given, *taken,
                                                  not_enabled(Feature::maintenance4, link_.device)))) {
            finding->hint("give both the same size, or enable the feature.");
        }
    }

    void report_missing(const Slot& input, uint32_t component, std::span<const Slot* const> partial) {
        if (!is_first(vuid::RuntimeSpirv_OpEntryPoint_08743, Severity::Error, input)) {
            return;
        }
        Finding& finding = findings_.error(vuid::RuntimeSpirv_OpEntryPoint_08743, link_.consumer.path,
                                           "has the input {} at {}, but {} has no output there.",
                                           item_text(link_.consuming(), *input.item),
                                           place_text(input.location, component), link_.producer_text());
        finding.note(variable_note(link_.consuming(), input.item->variable));
        finding.note(partial.empty() ? outputs_text()
                                     : format_text("its output {} covers only part of the input",
                                                   item_text(link_.producing(), *partial[0]->item)));
        if (!input.item->is_used) {
            finding.hint("the input is never read, so it can be removed.");
        }
    }

    std::string outputs_text() const {
        const std::vector<UserItem>& items = producer_.outputs().items;
        const auto describe = [this](const UserItem& item) {
            return format_text("{} at Location {}", item_text(link_.producing(), item), item.location.value_or(0));
        };
        return items.empty() ? "it has no user-defined outputs"
                             : "its outputs: " + first_few(items, kMostOutputsNamed, describe);
    }

    const Link& link_;
    Findings& findings_;
    const spirv::Interface& producer_;
    std::set<const UserItem*> mismatched_inputs_;  // Further faults of these would be follow-on errors.
    std::set<std::tuple<std::string_view, Severity, spirv::Id>> reported_;
    std::set<spirv::Id> faulty_variables_;
    std::map<spirv::Id, std::pair<const Slot*, const Slot*>> arrays_and_vectors_;  // The input, then the output.
};

}  // namespace

void check_user_variables(const Link& link, Findings& findings) {
    Matcher matcher(link, findings);
    for (const Slot& input : link.consuming().fact<spirv::Interface>().inputs().slots) {
        matcher.check(input);
    }
    matcher.warn_of_arrays_and_vectors();
}

}  // namespace shadervet

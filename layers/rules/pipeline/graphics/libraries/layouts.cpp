// How the layouts of the two shader subsets fit each other, and the layout of the pipeline that links them.
#include <set>
#include <tuple>

#include "rules/common/implicit.h"
#include "rules/common/wording.h"
#include "rules/layout/layout_difference.h"
#include "rules/pipeline/graphics/libraries/linked_pair.h"
#include "rules/pipeline/graphics/topics.h"

namespace shadervet {
namespace {

using Info = VkGraphicsPipelineCreateInfo;

constexpr const char* kIndependentSets = "VK_PIPELINE_LAYOUT_CREATE_INDEPENDENT_SETS_BIT_EXT";

FieldPath layout_path(const GraphicsState& state) { return state.info.at(&Info::layout); }

std::optional<size_t> first_null_set(const PipelineLayout& layout) {
    const auto found = std::ranges::find(layout.sets, true, &SetSlot::is_null);
    return found != layout.sets.end() ? std::optional<size_t>(found - layout.sets.begin()) : std::nullopt;
}

// A library that no other shader library will complement must not have null set layouts.
void last_shader_library_has_all_sets(const GraphicsState& own, Findings& findings) {
    const bool has_both = (own.declared & subset::kShaders) == subset::kShaders;
    if (!own.layout || !(has_both || own.discards()) || !own.info.chained<VkGraphicsPipelineLibraryCreateInfoEXT>()) {
        return;
    }
    if (const auto set = first_null_set(*own.layout)) {
        findings.error(
            has_both ? vuid::VkGraphicsPipelineCreateInfo_flags_06682 : vuid::VkGraphicsPipelineCreateInfo_flags_06683,
            layout_path(own), "has VK_NULL_HANDLE for set {}, but {}.", *set,
            has_both ? "this create info has both pre-rasterization and fragment shader state"
                     : "rasterizer discard is on, so no fragment shader library will bring it");
    }
}

VkShaderStageFlags stages_in(const GraphicsState& state) {
    VkShaderStageFlags stages = 0;
    for (const GraphicsStage& stage : state.stages) {
        stages |= stage.bit;
    }
    return stages;
}

bool accesses(const GraphicsState& state, size_t set) {
    return std::ranges::any_of(state.stages, [&](const GraphicsStage& stage) {
        return stage.shader && std::ranges::any_of(stage.shader->variables(), [&](const spirv::Variable& variable) {
                   return variable.is_statically_used &&
                          stage.shader->module().value_of(variable.id, spv::Decoration::DescriptorSet) == set;
               });
    });
}

void whole_layouts_are_identical(const LinkedPair& pair, Findings& findings) {
    if (const auto difference = layout_difference(*pair.ours.layout, *pair.theirs.layout)) {
        findings
            .error(pair.rule(vuid::VkGraphicsPipelineCreateInfo_flags_06612,
                             vuid::VkGraphicsPipelineCreateInfo_pLibraries_06613),
                   layout_path(pair.ours), "differs from the layout of {}: {}.", pair.their_name(), *difference)
            .hint(format_text("use one layout for both, or create both with {}.", kIndependentSets));
    } else if (const auto set = first_null_set(*pair.ours.layout)) {
        findings.error(pair.rule(vuid::VkGraphicsPipelineCreateInfo_flags_06679,
                                 vuid::VkGraphicsPipelineCreateInfo_pLibraries_06681),
                       layout_path(pair.ours),
                       "has VK_NULL_HANDLE for set {}, as does the layout of {}, and neither has {}.", *set,
                       pair.their_name(), kIndependentSets);
    }
}

void left_out_set_is_not_needed(const LinkedPair& pair, size_t set, Findings& findings) {
    const bool is_ours_null = pair.ours.layout->sets[set].is_null;
    const GraphicsState& lacking = is_ours_null ? pair.ours : pair.theirs;
    const SetLayout* given = (is_ours_null ? pair.theirs : pair.ours).layout->sets[set].layout.get();
    if (given == nullptr) {
        return;
    }
    const VkShaderStageFlags stages = stages_in(lacking);
    const auto binding = std::ranges::find_if(
        given->bindings, [&](const SetBinding& one) { return one.count != 0 && (one.stages & stages) != 0; });
    if (binding == given->bindings.end()) {
        return;
    }
    const std::string users = stages_text(binding->stages & stages);
    if (is_ours_null) {
        findings.error(pair.rule(vuid::VkGraphicsPipelineCreateInfo_flags_06756,
                                 vuid::VkGraphicsPipelineCreateInfo_pLibraries_06758),
                       layout_path(pair.ours),
                       "has VK_NULL_HANDLE for set {}, but in the layout of {} that set has binding {} for {}.", set,
                       pair.their_name(), binding->number, users);
    } else {
        findings.error(pair.rule(vuid::VkGraphicsPipelineCreateInfo_flags_06757,
                                 vuid::VkGraphicsPipelineCreateInfo_pLibraries_06758),
                       layout_path(pair.ours),
                       "has binding {} of set {} for {}, but the layout of {} has VK_NULL_HANDLE for that set.",
                       binding->number, set, users, pair.their_name());
    }
}

void independent_sets_agree(const LinkedPair& pair, Findings& findings) {
    const std::vector<SetSlot>& ours = pair.ours.layout->sets;
    const std::vector<SetSlot>& theirs = pair.theirs.layout->sets;
    for (size_t set = 0; set < std::min(ours.size(), theirs.size()); ++set) {
        if (ours[set].is_null != theirs[set].is_null) {
            left_out_set_is_not_needed(pair, set, findings);
        } else if (ours[set] != theirs[set]) {
            const bool is_shared = accesses(pair.ours, set) && accesses(pair.theirs, set);
            findings.error(is_shared ? pair.rule(vuid::VkGraphicsPipelineCreateInfo_flags_06618,
                                                 vuid::VkGraphicsPipelineCreateInfo_pLibraries_06619)
                                     : pair.rule(vuid::VkGraphicsPipelineCreateInfo_flags_06616,
                                                 vuid::VkGraphicsPipelineCreateInfo_pLibraries_06617),
                           layout_path(pair.ours), "differs from the layout of {}{}: {}.", pair.their_name(),
                           is_shared ? " in a set that the shaders of both use" : "",
                           set_difference(set, ours[set], theirs[set]));
        }
    }
}

void shared_push_constants_agree(const LinkedPair& pair, Findings& findings) {
    const auto shared_in = [&](const GraphicsState& state) {
        PipelineLayout shared{.push_constants = state.layout->push_constants};
        std::erase_if(shared.push_constants, [&](const VkPushConstantRange& range) {
            return (range.stageFlags & stages_in(pair.ours)) == 0 || (range.stageFlags & stages_in(pair.theirs)) == 0;
        });
        return shared;
    };
    if (!shared_in(pair.ours).has_same_push_constants(shared_in(pair.theirs))) {
        findings.error(pair.rule(vuid::VkGraphicsPipelineCreateInfo_flags_06620,
                                 vuid::VkGraphicsPipelineCreateInfo_pLibraries_06621),
                       layout_path(pair.ours), "differs from the layout of {}: {}.", pair.their_name(),
                       push_constant_difference(pair.ours.layout->push_constants, pair.theirs.layout->push_constants));
    }
}

void layouts_agree(const LinkedPair& pair, Findings& findings) {
    const bool is_ours_independent = pair.ours.layout->has_independent_sets();
    const bool is_theirs_independent = pair.theirs.layout->has_independent_sets();
    if (is_ours_independent && is_theirs_independent) {
        independent_sets_agree(pair, findings);
        shared_push_constants_agree(pair, findings);
    } else if (is_ours_independent || (is_theirs_independent && pair.ours.library)) {
        findings.error(pair.rule(vuid::VkGraphicsPipelineCreateInfo_flags_06614,
                                 vuid::VkGraphicsPipelineCreateInfo_pLibraries_06615),
                       layout_path(pair.ours), "was created {} {}, unlike the layout of {}.",
                       is_ours_independent ? "with" : "without", kIndependentSets, pair.their_name());
    } else {
        whole_layouts_are_identical(pair, findings);
    }
}

// The layouts have been checked against each other, so a set that both have can be taken from either.
PipelineLayout union_of(PipelineLayout all, const PipelineLayout& other) {
    all.key.reset();
    all.sets.resize(std::max(all.sets.size(), other.sets.size()));
    for (size_t set = 0; set < other.sets.size(); ++set) {
        if (all.sets[set].is_null) {
            all.sets[set] = other.sets[set];
        }
    }
    std::set<std::tuple<VkShaderStageFlags, uint32_t, uint32_t>> held;
    for (const auto& [stages, offset, size] : all.push_constants) {
        held.emplace(stages, offset, size);
    }
    std::ranges::copy_if(other.push_constants, std::back_inserter(all.push_constants),
                         [&](const VkPushConstantRange& range) {
                             return held.emplace(range.stageFlags, range.offset, range.size).second;
                         });
    return all;
}

// Describes why `given` is not compatible with `linked`. It may have extra sets, and anything where `linked` has a null
// set.
std::optional<std::string> incompatibility(const PipelineLayout& given, const PipelineLayout& linked,
                                           bool ignores_flag) {
    if (!ignores_flag && given.has_independent_sets() != linked.has_independent_sets()) {
        return format_text("only the {} has {}", given.has_independent_sets() ? "former" : "latter", kIndependentSets);
    }
    for (size_t set = 0; set < linked.sets.size(); ++set) {
        if (linked.sets[set].is_null) {
            continue;
        }
        if (set >= given.sets.size()) {
            return format_text("set {} is in the latter only", set);
        }
        if (given.sets[set] != linked.sets[set]) {
            return set_difference(set, given.sets[set], linked.sets[set]);
        }
    }
    if (!given.has_same_push_constants(linked)) {
        return push_constant_difference(given.push_constants, linked.push_constants);
    }
    return std::nullopt;
}

void link_has_the_libraries_layout(const GraphicsCheck& check) {
    const GraphicsState* first = check.creation.state_of(subset::kPreRasterization);
    const GraphicsState* second = check.creation.state_of(subset::kFragmentShader);
    if (first == nullptr || !first->layout || (second != nullptr ? !second->layout : !first->discards())) {
        return;
    }
    const bool is_independent = first->layout->has_independent_sets();
    const bool is_optimized = check.creation.common.has(VK_PIPELINE_CREATE_2_LINK_TIME_OPTIMIZATION_BIT_EXT);
    MessageId rule = vuid::VkGraphicsPipelineCreateInfo_layout_07827;
    if (is_independent) {
        rule = is_optimized ? vuid::VkGraphicsPipelineCreateInfo_flags_06729
                            : vuid::VkGraphicsPipelineCreateInfo_flags_06730;
    }
    const Located<VkPipelineLayout>& handle = check.creation.common.layout;
    const ObjectRef object = object_ref(VK_OBJECT_TYPE_PIPELINE_LAYOUT, *handle);
    if (object.handle == 0) {
        check.findings.error(rule, handle,
                             "is VK_NULL_HANDLE, but must be compatible with the layouts of the libraries.");
        return;
    }
    check_handle(object, handle, rule, vuid::VkGraphicsPipelineCreateInfo_commonparent, check.context, check.findings);
    const auto given = check.context.objects.describe<PipelineLayout>(*handle);
    if (!given) {
        return;
    }
    const PipelineLayout linked = second != nullptr ? union_of(*first->layout, *second->layout) : *first->layout;
    if (const auto difference = incompatibility(*given, linked, is_independent && is_optimized)) {
        check.findings
            .error(rule, handle, "is not compatible with {}: {}.",
                   is_independent ? "the union of the libraries' layouts" : "the libraries' layout", *difference)
            .object(object);
    }
}

}  // namespace

void check_library_layouts(const GraphicsCheck& check) {
    if (check.creation.common.uses_descriptor_heap()) {
        return;
    }
    last_shader_library_has_all_sets(check.own, check.findings);
    const size_t mark = check.findings.size();
    const auto pair = LinkedPair::of(check.creation, subset::kPreRasterization, subset::kFragmentShader);
    if (pair && pair->ours.layout && pair->theirs.layout) {
        layouts_agree(*pair, check.findings);
        attach_libraries(*pair, check.creation, mark, check.findings);
    }
    if (check.findings.size() == mark && check.own.declared == 0 && !check.creation.is_library()) {
        link_has_the_libraries_layout(check);
    }
}

}  // namespace shadervet

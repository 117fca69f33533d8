// State that several subsets share must be the same in all the create infos that are linked together.
#include <bit>
#include <tuple>

#include "rules/pipeline/graphics/libraries/linked_pair.h"
#include "rules/pipeline/graphics/topics.h"

namespace shadervet {
namespace {

using Info = VkGraphicsPipelineCreateInfo;
using Multisample = VkPipelineMultisampleStateCreateInfo;

// Returns the path of the chained struct, or of the create info if the struct is absent.
template <class Link>
FieldPath place_of(const GraphicsState& state) {
    const auto link = state.chained<Link>();
    return link ? link->path() : state.info.path();
}

void render_passes_agree(const LinkedPair& pair, Findings& findings) {
    const auto handle = pair.ours.info.at(&Info::renderPass);
    const bool has_pass = pair.ours.attachments.has_render_pass;
    const MessageId rule = pair.rule(has_pass ? vuid::VkGraphicsPipelineCreateInfo_renderpass_06624
                                              : vuid::VkGraphicsPipelineCreateInfo_renderpass_06625,
                                     vuid::VkGraphicsPipelineCreateInfo_pLibraries_06628);
    if (has_pass != pair.theirs.attachments.has_render_pass) {
        findings.error(rule, handle, "is {}VK_NULL_HANDLE, but {} was created {} a render pass.",
                       has_pass ? "not " : "", pair.their_name(), has_pass ? "without" : "with");
        return;
    }
    const RenderPass* ours = pair.ours.render_pass.get();
    const RenderPass* theirs = pair.theirs.render_pass.get();
    if (ours == nullptr || theirs == nullptr) {
        return;
    }
    if (const auto difference = ours != theirs ? incompatibility(*ours, *theirs) : std::nullopt) {
        findings.error(rule, handle, "is not compatible with the render pass of {}: {}.", pair.their_name(),
                       *difference);
    } else if (pair.ours.info->subpass != pair.theirs.info->subpass) {
        findings.error(pair.rule(vuid::VkGraphicsPipelineCreateInfo_flags_06684,
                                 vuid::VkGraphicsPipelineCreateInfo_pLibraries_06623),
                       pair.ours.info.at(&Info::subpass), "is {}, but {} was created for subpass {}.",
                       pair.ours.info->subpass, pair.their_name(), pair.theirs.info->subpass);
    }
}

bool both_render_dynamically(const LinkedPair& pair) {
    return !pair.ours.attachments.has_render_pass && !pair.theirs.attachments.has_render_pass;
}

void views_agree(const LinkedPair& pair, Findings& findings) {
    if (!both_render_dynamically(pair)) {
        return;
    }
    const Attachments& ours = pair.ours.attachments;
    const Attachments& theirs = pair.theirs.attachments;
    if (ours.view_mask != theirs.view_mask) {
        findings.error(pair.rule(vuid::VkGraphicsPipelineCreateInfo_flags_06626,
                                 vuid::VkGraphicsPipelineCreateInfo_pLibraries_06627),
                       place_of<VkPipelineRenderingCreateInfo>(pair.ours), "has the view mask {:#x}, but {} has {:#x}.",
                       *ours.view_mask, pair.their_name(), *theirs.view_mask);
    }
    using PerView = VkMultiviewPerViewAttributesInfoNVX;
    const auto compare = [&](VkBool32 PerView::* member, const char* name, MessageId rule) {
        const auto is_set = [&](const GraphicsState& state) {
            const auto per_view = state.chained<PerView>();
            return per_view && (**per_view).*member != VK_FALSE;
        };
        if (is_set(pair.ours) != is_set(pair.theirs)) {
            findings.error(rule, place_of<PerView>(pair.ours), "has {} {}, unlike {}.", name,
                           is_set(pair.ours) ? "on" : "off", pair.their_name());
        }
    };
    compare(
        &PerView::perViewAttributes, "perViewAttributes",
        pair.rule(vuid::VkGraphicsPipelineCreateInfo_flags_06596, vuid::VkGraphicsPipelineCreateInfo_pLibraries_06597));
    compare(
        &PerView::perViewAttributesPositionXOnly, "perViewAttributesPositionXOnly",
        pair.rule(vuid::VkGraphicsPipelineCreateInfo_flags_06598, vuid::VkGraphicsPipelineCreateInfo_pLibraries_06599));
}

bool is_dynamic_in_either(const LinkedPair& pair, VkDynamicState state) {
    return pair.ours.dynamic.has(state) || pair.theirs.dynamic.has(state);
}

void shading_rates_agree(const LinkedPair& pair, Findings& findings) {
    using Rate = VkPipelineFragmentShadingRateStateCreateInfoKHR;
    const auto values_of = [](const GraphicsState& state) {
        const auto given = state.chained<Rate>();
        const Rate rate = given ? **given : Rate{.fragmentSize = {1, 1}};
        return std::tuple(rate.fragmentSize.width, rate.fragmentSize.height, rate.combinerOps[0], rate.combinerOps[1]);
    };
    const auto text_of = [&](const GraphicsState& state) {
        const auto [width, height, first, second] = values_of(state);
        return format_text("{}x{} with {} and {}", width, height, first, second);
    };
    if (!is_dynamic_in_either(pair, VK_DYNAMIC_STATE_FRAGMENT_SHADING_RATE_KHR) &&
        values_of(pair.ours) != values_of(pair.theirs)) {
        findings.error(pair.rule(vuid::VkGraphicsPipelineCreateInfo_flags_06638,
                                 vuid::VkGraphicsPipelineCreateInfo_pLibraries_06639),
                       place_of<Rate>(pair.ours), "has the shading rate {}, but {} has {}.", text_of(pair.ours),
                       pair.their_name(), text_of(pair.theirs));
    }
}

#ifdef VK_EXT_custom_resolve
void custom_resolves_agree(const LinkedPair& pair, Findings& findings) {
    const auto resolves = [](const GraphicsState& state) {
        const auto resolve = state.chained<VkCustomResolveCreateInfoEXT>();
        return resolve && (*resolve)->customResolve != VK_FALSE;
    };
    const bool is_on = resolves(pair.ours);
    if (both_render_dynamically(pair) && is_on != resolves(pair.theirs)) {
        findings.error(is_on ? pair.rule(vuid::VkGraphicsPipelineCreateInfo_flags_11856,
                                         vuid::VkGraphicsPipelineCreateInfo_customResolve_11858)
                             : pair.rule(vuid::VkGraphicsPipelineCreateInfo_flags_11857,
                                         vuid::VkGraphicsPipelineCreateInfo_customResolve_11859),
                       place_of<VkCustomResolveCreateInfoEXT>(pair.ours), "has customResolve {}, unlike {}.",
                       is_on ? "on" : "off", pair.their_name());
    }
}
#endif

// Returns the bits of the sample mask that correspond to a sample. A null pSampleMask enables all samples.
uint64_t effective_mask(const GraphicsState& state) {
    const std::span<const VkSampleMask> words = state.sample_mask();
    const uint64_t given = words.empty() ? UINT64_MAX : words[0] | (words.size() > 1 ? uint64_t{words[1]} << 32 : 0);
    const auto samples = static_cast<uint32_t>((*state.multisample)->rasterizationSamples);
    return samples < 64 ? given & ((uint64_t{1} << samples) - 1) : given;
}

bool uses_sample_locations(const GraphicsState& state) {
    const auto locations = state.chained<VkPipelineSampleLocationsStateCreateInfoEXT>(state.multisample);
    return locations && (*locations)->sampleLocationsEnable != VK_FALSE;
}

std::span<const VkSampleLocationEXT> sample_locations_of(const GraphicsState& state) {
    const auto locations = state.sample_locations();
    return locations ? locations->each(&VkSampleLocationsInfoEXT::pSampleLocations).values()
                     : std::span<const VkSampleLocationEXT>();
}

std::optional<std::string> sample_location_difference(const LinkedPair& pair) {
    const auto ours = sample_locations_of(pair.ours);
    const auto theirs = sample_locations_of(pair.theirs);
    if (ours.empty() || theirs.empty()) {
        return std::nullopt;
    }
    if (ours.size() != theirs.size()) {
        return format_text("sampleLocationsCount is {} against {}", ours.size(), theirs.size());
    }
    const auto bits_of = [](VkSampleLocationEXT location) { return std::bit_cast<uint64_t>(location); };
    const auto [one, other] = std::ranges::mismatch(ours, theirs, {}, bits_of, bits_of);
    if (one == ours.end()) {
        return std::nullopt;
    }
    return format_text("pSampleLocations[{}] is ({}, {}) against ({}, {})", one - ours.begin(), one->x, one->y,
                       other->x, other->y);
}

// Describes the first member that differs, skipping those that are dynamic or ignored.
std::optional<std::string> multisample_difference(const LinkedPair& pair) {
    const Multisample& ours = **pair.ours.multisample;
    const Multisample& theirs = **pair.theirs.multisample;
    std::optional<std::string> found;
    const auto compare = [&](const char* name, auto one, auto other,
                             VkDynamicState replaced_by = VK_DYNAMIC_STATE_MAX_ENUM) {
        if (!found && one != other && !is_dynamic_in_either(pair, replaced_by)) {
            found = format_text("{} is {} against {}", name, one, other);
        }
    };
    compare("rasterizationSamples", ours.rasterizationSamples, theirs.rasterizationSamples,
            VK_DYNAMIC_STATE_RASTERIZATION_SAMPLES_EXT);
    compare("sampleShadingEnable", ours.sampleShadingEnable, theirs.sampleShadingEnable);
    if (ours.sampleShadingEnable) {
        compare("minSampleShading", ours.minSampleShading, theirs.minSampleShading);
    }
    if (!found && ours.rasterizationSamples == theirs.rasterizationSamples &&
        effective_mask(pair.ours) != effective_mask(pair.theirs) &&
        !is_dynamic_in_either(pair, VK_DYNAMIC_STATE_SAMPLE_MASK_EXT)) {
        found = format_text("the sample mask is {:#x} against {:#x}", effective_mask(pair.ours),
                            effective_mask(pair.theirs));
    }
    compare("alphaToCoverageEnable", ours.alphaToCoverageEnable, theirs.alphaToCoverageEnable,
            VK_DYNAMIC_STATE_ALPHA_TO_COVERAGE_ENABLE_EXT);
    compare("alphaToOneEnable", ours.alphaToOneEnable, theirs.alphaToOneEnable,
            VK_DYNAMIC_STATE_ALPHA_TO_ONE_ENABLE_EXT);
    compare("sampleLocationsEnable", uses_sample_locations(pair.ours), uses_sample_locations(pair.theirs),
            VK_DYNAMIC_STATE_SAMPLE_LOCATIONS_ENABLE_EXT);
    return found ? found : sample_location_difference(pair);
}

void multisample_states_agree(const LinkedPair& pair, Findings& findings) {
    const bool is_shader_ours = pair.ours.defines(subset::kFragmentShader);
    const GraphicsState& shader = is_shader_ours ? pair.ours : pair.theirs;
    const GraphicsState& output = is_shader_ours ? pair.theirs : pair.ours;
    const FieldPath path = pair.ours.info.at(&Info::pMultisampleState);
    if (!output.multisample) {
        return;
    }
    if (shader.multisample) {
        if (const auto difference = multisample_difference(pair)) {
            findings.error(pair.rule(is_shader_ours ? vuid::VkGraphicsPipelineCreateInfo_flags_06633
                                                    : vuid::VkGraphicsPipelineCreateInfo_pLibraries_06634,
                                     vuid::VkGraphicsPipelineCreateInfo_pLibraries_06635),
                           path, "differs from that of {}: {}.", pair.their_name(), *difference);
        }
    } else if ((*output.multisample)->sampleShadingEnable && shader.pointer_uses.multisample != PointerUse::Required) {
        findings
            .error(pair.rule(is_shader_ours ? vuid::VkGraphicsPipelineCreateInfo_pLibraries_09567
                                            : vuid::VkGraphicsPipelineCreateInfo_flags_06637,
                             vuid::VkGraphicsPipelineCreateInfo_pLibraries_06636),
                   path, "{}, but that of {} {}.", is_shader_ours ? "is NULL" : "enables sample shading",
                   pair.their_name(), is_shader_ours ? "enables sample shading" : "was NULL")
            .hint(
                "sample shading is compiled into the fragment shader, so give both subsets the same multisample "
                "state.");
    }
}

}  // namespace

void check_library_agreement(const GraphicsCheck& check) {
    if (check.creation.linked.empty()) {
        return;
    }
    // Returns whether they agree.
    const auto compare_subsets = [&](Subsets one, Subsets other, void (*agree)(const LinkedPair&, Findings&)) {
        const size_t mark = check.findings.size();
        if (const std::optional<LinkedPair> pair = LinkedPair::of(check.creation, one, other)) {
            agree(*pair, check.findings);
            attach_libraries(*pair, check.creation, mark, check.findings);
        }
        return check.findings.size() == mark;
    };
    // One mismatched library differs from both others, so stop after the first difference.
    if (compare_subsets(subset::kPreRasterization, subset::kFragmentShader, render_passes_agree) &&
        compare_subsets(subset::kFragmentShader, subset::kFragmentOutput, render_passes_agree)) {
        compare_subsets(subset::kPreRasterization, subset::kFragmentOutput, render_passes_agree);
    }
    compare_subsets(subset::kPreRasterization, subset::kFragmentShader, views_agree);
    compare_subsets(subset::kPreRasterization, subset::kFragmentShader, shading_rates_agree);
    compare_subsets(subset::kFragmentShader, subset::kFragmentOutput, multisample_states_agree);
#ifdef VK_EXT_custom_resolve
    compare_subsets(subset::kFragmentShader, subset::kFragmentOutput, custom_resolves_agree);
#endif
}

}  // namespace shadervet

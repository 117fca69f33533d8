#include <algorithm>

#include "model/pipeline/graphics/liveness.h"
#include "rules/common/wording.h"
#include "rules/pipeline/graphics/rules.h"

namespace shadervet {
namespace {

constexpr VkPipelineCreateFlags2 kRetain = VK_PIPELINE_CREATE_2_RETAIN_LINK_TIME_OPTIMIZATION_INFO_BIT_EXT;
constexpr VkPipelineCreateFlags2 kCapture = VK_PIPELINE_CREATE_2_CAPTURE_INTERNAL_REPRESENTATIONS_BIT_KHR;

std::string subset_names(Subsets subsets) { return flags_text(EnumId::VkGraphicsPipelineLibraryFlagBitsEXT, subsets); }
std::string flag_name(VkPipelineCreateFlags2 bit) { return flags_text(EnumId::VkPipelineCreateFlagBits2, bit); }

ObjectRef object_of(const LinkedLibrary& library) { return object_ref(VK_OBJECT_TYPE_PIPELINE, *library.handle); }

void may_be_a_library(const GraphicsCreation& creation, const DeviceDescription& device, Findings& findings) {
    const FieldPath& path = creation.common.flags_path;
    if (!creation.is_library()) {
        if (creation.common.has(kRetain)) {
            findings.error(vuid::VkGraphicsPipelineCreateInfo_flags_09245, path,
                           "holds {}, which is only for libraries.", flag_name(kRetain));
        }
    } else if (device.has(Feature::shaderMeshEnqueue)) {
        return;
    } else if (!device.has(Feature::graphicsPipelineLibrary)) {
        findings.error(vuid::VkGraphicsPipelineCreateInfo_graphicsPipelineLibrary_06606, path,
                       "holds VK_PIPELINE_CREATE_LIBRARY_BIT_KHR, but {}.",
                       not_enabled(Feature::graphicsPipelineLibrary, device));
    } else if (creation.all_declared() == subset::kAll) {
        findings.error(vuid::VkGraphicsPipelineCreateInfo_flags_06608, path,
                       "holds VK_PIPELINE_CREATE_LIBRARY_BIT_KHR, but the pipeline has all four subsets of state.");
    }
}

void no_subset_comes_twice(const GraphicsCreation& creation, Findings& findings) {
    std::vector<const GraphicsState*> earlier = {&creation.own};
    for (const GraphicsState& state : creation.linked) {
        const auto rival = std::ranges::find_if(earlier, [&](const GraphicsState* other) {
            return other->library != state.library && (other->declared & state.declared) != 0;
        });
        if (rival == earlier.end()) {
            earlier.push_back(&state);
            continue;
        }
        const std::optional<size_t> other = (*rival)->library;
        findings
            .error(vuid::VkGraphicsPipelineCreateInfo_pLibraries_06611, state.info, "has {}, and so has {}.",
                   subset_names(state.declared & (*rival)->declared),
                   other ? format_text("pLibraries[{}]", *other) : "this create info")
            .object(object_of(creation.libraries[*state.library]));
    }
}

void pipeline_is_complete(const GraphicsCreation& creation, Findings& findings) {
    const auto report = [&](MessageId rule, Subsets missing, const char* reason) {
        findings
            .error(rule, creation.common.path, "is no library, but neither it nor its libraries have {}{}.",
                   subset_names(missing), reason)
            .hint("link the missing state, or set VK_PIPELINE_CREATE_LIBRARY_BIT_KHR to link it later.");
    };
    const GraphicsState* pre_rasterization = creation.state_of(subset::kPreRasterization);
    if (pre_rasterization == nullptr) {
        report(vuid::VkGraphicsPipelineCreateInfo_flags_08901, subset::kPreRasterization, "");
        return;
    }
    const Subsets missing = subsets_required_by(*pre_rasterization) & ~creation.all_declared();
    if ((missing & subset::kVertexInput) != 0) {
        report(vuid::VkGraphicsPipelineCreateInfo_flags_08899, subset::kVertexInput, ", which a vertex shader needs");
    }
    if ((missing & subset::kFragment) != 0) {
        report(vuid::VkGraphicsPipelineCreateInfo_flags_08909, missing & subset::kFragment,
               ", and rasterizer discard is off or dynamic");
    }
}

void all_capture_or_none(const GraphicsCreation& creation, Findings& findings) {
    const bool has_own_state = creation.own.declared != 0;
    if (has_own_state && creation.common.has(kCapture)) {
        for (const LinkedLibrary& library : creation.libraries) {
            if (library.pipeline && (library.pipeline->flags & kCapture) == 0) {
                findings
                    .error(vuid::VkGraphicsPipelineCreateInfo_flags_06645, library.handle,
                           "was created without {}, which this pipeline has.", flag_name(kCapture))
                    .object(object_of(library));
            }
        }
        return;
    }
    const auto find = [&](VkPipelineCreateFlags2 wanted) {
        return std::ranges::find_if(creation.libraries, [&](const LinkedLibrary& library) {
            return library.pipeline && (library.pipeline->flags & kCapture) == wanted;
        });
    };
    const auto with = find(kCapture);
    if (with == creation.libraries.end()) {
        return;
    }
    const auto index = with - creation.libraries.begin();
    if (has_own_state) {
        findings
            .error(vuid::VkGraphicsPipelineCreateInfo_pLibraries_06647, creation.common.flags_path,
                   "lacks {}, with which pLibraries[{}] was created.", flag_name(kCapture), index)
            .object(object_of(*with));
    }
    if (const auto without = find(0); without != creation.libraries.end()) {
        findings
            .error(vuid::VkGraphicsPipelineCreateInfo_pLibraries_06646, without->handle,
                   "was created without {}, but pLibraries[{}] with it.", flag_name(kCapture), index)
            .object(object_of(*without));
    }
}

}  // namespace

void check_library_subsets(const GraphicsCreation& creation, const Context& context, Findings& findings) {
    may_be_a_library(creation, context.device, findings);
    no_subset_comes_twice(creation, findings);
    if (!creation.is_library() && !creation.has_unknown_library()) {
        pipeline_is_complete(creation, findings);
    }
    all_capture_or_none(creation, findings);
}

}  // namespace shadervet

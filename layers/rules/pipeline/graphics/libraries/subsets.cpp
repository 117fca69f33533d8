// Which state subsets and flags a graphics library, or a pipeline that links libraries, may have.
#include <algorithm>

#include "model/pipeline/graphics/liveness.h"
#include "rules/common/wording.h"
#include "rules/pipeline/graphics/topics.h"

namespace shadervet {
namespace {

constexpr VkPipelineCreateFlags2 kRetain = VK_PIPELINE_CREATE_2_RETAIN_LINK_TIME_OPTIMIZATION_INFO_BIT_EXT;
constexpr VkPipelineCreateFlags2 kCapture = VK_PIPELINE_CREATE_2_CAPTURE_INTERNAL_REPRESENTATIONS_BIT_KHR;

std::string subset_names(Subsets subsets) { return flags_text(EnumId::VkGraphicsPipelineLibraryFlagBitsEXT, subsets); }
std::string flag_name(VkPipelineCreateFlags2 bit) { return flags_text(EnumId::VkPipelineCreateFlagBits2, bit); }

ObjectRef object_of(const LinkedLibrary& library) { return object_ref(VK_OBJECT_TYPE_PIPELINE, *library.handle); }

void may_be_a_library(const GraphicsCheck& check) {
    const FieldPath& path = check.creation.common.flags_path;
    if (!check.creation.is_library()) {
        if (check.creation.common.has(kRetain)) {
            check.findings.error(vuid::VkGraphicsPipelineCreateInfo_flags_09245, path,
                                 "holds {}, which is only for libraries.", flag_name(kRetain));
        }
    } else if (check.device.has(Feature::shaderMeshEnqueue)) {
        return;
    } else if (!check.device.has(Feature::graphicsPipelineLibrary)) {
        check.findings.error(vuid::VkGraphicsPipelineCreateInfo_graphicsPipelineLibrary_06606, path,
                             "holds VK_PIPELINE_CREATE_LIBRARY_BIT_KHR, but {}.",
                             not_enabled(Feature::graphicsPipelineLibrary, check.device));
    } else if (check.creation.all_declared() == subset::kAll) {
        check.findings.error(
            vuid::VkGraphicsPipelineCreateInfo_flags_06608, path,
            "holds VK_PIPELINE_CREATE_LIBRARY_BIT_KHR, but the pipeline has all four subsets of state.");
    }
}

void no_subset_comes_twice(const GraphicsCheck& check) {
    std::vector<const GraphicsState*> earlier = {&check.own};
    for (const GraphicsState& state : check.creation.linked) {
        const auto duplicate = std::ranges::find_if(earlier, [&](const GraphicsState* other) {
            return other->library != state.library && (other->declared & state.declared) != 0;
        });
        if (duplicate == earlier.end()) {
            earlier.push_back(&state);
            continue;
        }
        const std::optional<size_t> other = (*duplicate)->library;
        check.findings
            .error(vuid::VkGraphicsPipelineCreateInfo_pLibraries_06611, state.info, "has {}, which {} also has.",
                   subset_names(state.declared & (*duplicate)->declared),
                   other ? format_text("pLibraries[{}]", *other) : "this create info")
            .object(object_of(check.creation.libraries[*state.library]));
    }
}

void pipeline_is_complete(const GraphicsCheck& check) {
    const auto report = [&](MessageId rule, Subsets missing, const char* reason) {
        check.findings
            .error(rule, check.creation.common.path, "is not a library, but neither it nor its libraries have {}{}.",
                   subset_names(missing), reason)
            .hint("link the missing state, or set VK_PIPELINE_CREATE_LIBRARY_BIT_KHR to link it later.");
    };
    const GraphicsState* pre_rasterization = check.creation.state_of(subset::kPreRasterization);
    if (pre_rasterization == nullptr) {
        report(vuid::VkGraphicsPipelineCreateInfo_flags_08901, subset::kPreRasterization, "");
        return;
    }
    const Subsets missing = subsets_required_by(*pre_rasterization) & ~check.creation.all_declared();
    if ((missing & subset::kVertexInput) != 0) {
        report(vuid::VkGraphicsPipelineCreateInfo_flags_08899, subset::kVertexInput, ", which a vertex shader needs");
    }
    if ((missing & subset::kFragment) != 0) {
        report(vuid::VkGraphicsPipelineCreateInfo_flags_08909, missing & subset::kFragment,
               ", and rasterizer discard is off or dynamic");
    }
}

void all_capture_or_none(const GraphicsCheck& check) {
    const bool has_own_state = check.own.declared != 0;
    if (has_own_state && check.creation.common.has(kCapture)) {
        for (const LinkedLibrary& library : check.creation.libraries) {
            if (library.pipeline && (library.pipeline->flags & kCapture) == 0) {
                check.findings
                    .error(vuid::VkGraphicsPipelineCreateInfo_flags_06645, library.handle,
                           "was created without {}, which this pipeline has.", flag_name(kCapture))
                    .object(object_of(library));
            }
        }
        return;
    }
    const auto find = [&](VkPipelineCreateFlags2 wanted) {
        return std::ranges::find_if(check.creation.libraries, [&](const LinkedLibrary& library) {
            return library.pipeline && (library.pipeline->flags & kCapture) == wanted;
        });
    };
    const auto with = find(kCapture);
    if (with == check.creation.libraries.end()) {
        return;
    }
    const auto index = with - check.creation.libraries.begin();
    if (has_own_state) {
        check.findings
            .error(vuid::VkGraphicsPipelineCreateInfo_pLibraries_06647, check.creation.common.flags_path,
                   "lacks {}, with which pLibraries[{}] was created.", flag_name(kCapture), index)
            .object(object_of(*with));
    }
    if (const auto without = find(0); without != check.creation.libraries.end()) {
        check.findings
            .error(vuid::VkGraphicsPipelineCreateInfo_pLibraries_06646, without->handle,
                   "was created without {}, but pLibraries[{}] was created with it.", flag_name(kCapture), index)
            .object(object_of(*without));
    }
}

}  // namespace

void check_library_subsets(const GraphicsCheck& check) {
    may_be_a_library(check);
    no_subset_comes_twice(check);
    if (!check.creation.is_library() && !check.creation.has_unknown_library()) {
        pipeline_is_complete(check);
    }
    all_capture_or_none(check);
}

}  // namespace shadervet

// A ray tracing pipeline's library interface, and its agreement with the libraries that it links.
#include <algorithm>

#include "rules/layout/layout_difference.h"
#include "rules/pipeline/flags.h"
#include "rules/pipeline/ray_tracing/topics.h"
#include "rules/pipeline/shared_rules.h"

namespace shadervet {
namespace {

using Info = VkRayTracingPipelineCreateInfoKHR;
using Sizes = VkRayTracingPipelineInterfaceCreateInfoKHR;

void extension_is_enabled(const Located<Info>& info, const DeviceDescription& device, Findings& findings) {
    const auto require_null = [&](auto pointer) {
        if (*pointer != nullptr && !device.has(Extension::KHR_pipeline_library)) {
            findings.error(vuid::VkRayTracingPipelineCreateInfoKHR_pLibraryInfo_03595, pointer,
                           "is not NULL, but VK_KHR_pipeline_library is not enabled.");
        }
    };
    require_null(info.at(&Info::pLibraryInfo));
    require_null(info.at(&Info::pLibraryInterface));
}

void interface_is_given(const Located<Info>& info, const PipelineCreation& creation, Findings& findings) {
    const auto sizes = info.at(&Info::pLibraryInterface);
    if (*sizes == nullptr && creation.has(VK_PIPELINE_CREATE_2_LIBRARY_BIT_KHR)) {
        findings.error(vuid::VkRayTracingPipelineCreateInfoKHR_flags_03465, sizes, "is NULL, but the flags hold {}.",
                       flag_names(creation, VK_PIPELINE_CREATE_2_LIBRARY_BIT_KHR));
    } else if (*sizes == nullptr && info->pLibraryInfo != nullptr && info->pLibraryInfo->libraryCount != 0) {
        findings.error(vuid::VkRayTracingPipelineCreateInfoKHR_pLibraryInfo_03590, sizes,
                       "is NULL, but pLibraryInfo->libraryCount is {}.", info->pLibraryInfo->libraryCount);
    }
}

void attributes_fit_the_device(const Located<Sizes>& sizes, const DeviceDescription& device, Findings& findings) {
    const uint32_t limit = device.properties.ray_tracing_pipeline_khr.maxRayHitAttributeSize;
    if (limit != 0 && sizes->maxPipelineRayHitAttributeSize > limit) {
        findings.error(vuid::VkRayTracingPipelineInterfaceCreateInfoKHR_maxPipelineRayHitAttributeSize_03605,
                       sizes.at(&Sizes::maxPipelineRayHitAttributeSize), "is {}, but maxRayHitAttributeSize is {}.",
                       sizes->maxPipelineRayHitAttributeSize, limit);
    }
}

void layouts_are_compatible(const PipelineLayout& ours, const PipelineLayout& theirs, const FieldPath& path,
                            Findings& findings) {
    constexpr MessageId kRule = vuid::VkRayTracingPipelineCreateInfoKHR_pLibraryInfo_03592;
    const auto [our_set, their_set] = std::ranges::mismatch(ours.sets, theirs.sets);
    if (!ours.has_same_push_constants(theirs)) {
        findings.error(kRule, path, "was created with a layout that differs from this pipeline's: {}.",
                       push_constant_difference(theirs.push_constants, ours.push_constants));
    } else if (our_set != ours.sets.end() && their_set != theirs.sets.end()) {
        findings.error(kRule, path, "was created with a layout that differs from this pipeline's: {}.",
                       set_difference(our_set - ours.sets.begin(), *their_set, *our_set));
    } else if (their_set != theirs.sets.end()) {
        // This is a warning because compatibility is defined per set number, and the library may not use its extra
        // sets.
        findings.warning(kRule, path, "was created with a setLayoutCount of {}, but this pipeline's layout has {}.",
                         theirs.sets.size(), ours.sets.size());
    }
}

void library_agrees(const RayTracingLibrary& ours, const RayTracingLibrary& theirs, const FieldPath& path,
                    Findings& findings) {
    const auto require_equal = [&](MessageId rule, const char* name, uint32_t our_value, uint32_t their_value) {
        if (our_value != their_value) {
            findings.error(rule, path, "was created with a {} of {}, but this pipeline has {}.", name, their_value,
                           our_value);
        }
    };
    require_equal(vuid::VkRayTracingPipelineCreateInfoKHR_pLibraries_03591, "maxPipelineRayRecursionDepth",
                  ours.recursion_depth, theirs.recursion_depth);
    if (ours.sizes && theirs.sizes) {
        require_equal(vuid::VkRayTracingPipelineCreateInfoKHR_pLibraryInfo_03593, "maxPipelineRayPayloadSize",
                      ours.sizes->payload_size, theirs.sizes->payload_size);
        require_equal(vuid::VkRayTracingPipelineCreateInfoKHR_pLibraryInfo_03593, "maxPipelineRayHitAttributeSize",
                      ours.sizes->attribute_size, theirs.sizes->attribute_size);
    }
    if (ours.layout && theirs.layout && ours.layout != theirs.layout) {
        layouts_are_compatible(*ours.layout, *theirs.layout, path, findings);
    }
}

void link_one(RayTracingLibrary& linked, const Located<VkPipeline>& handle, const Context& context,
              Findings& findings) {
    const size_t mark = findings.size();
    const auto pipeline = context.objects.describe<Pipeline>(*handle);
    if (pipeline && pipeline->ray_tracing_library) {
        library_agrees(linked, *pipeline->ray_tracing_library, handle, findings);
        linked.shaders.append(pipeline->ray_tracing_library->shaders);
    } else {
        linked.shaders.is_complete = false;
        if (pipeline && (pipeline->flags & VK_PIPELINE_CREATE_2_LIBRARY_BIT_KHR) != 0) {
            findings.error(vuid::VkRayTracingPipelineCreateInfoKHR_pLibraries_03591, handle,
                           "is a {} library that vkCreateRayTracingPipelinesKHR did not make.",
                           kind_name(pipeline->route));
        }
    }
    for (Finding& finding : findings.since(mark)) {
        finding.object(object_ref(VK_OBJECT_TYPE_PIPELINE, *handle));
    }
}

}  // namespace

RayTracingLibrary link_ray_tracing_libraries(const Located<Info>& info, const PipelineCreation& creation,
                                             RayTracingShaders own, const Context& context, Findings& findings) {
    extension_is_enabled(info, context.device, findings);
    interface_is_given(info, creation, findings);
    RayTracingLibrary linked{std::move(own), info->maxPipelineRayRecursionDepth, std::nullopt,
                             context.objects.describe<PipelineLayout>(info->layout)};
    if (const auto sizes = info.follow(&Info::pLibraryInterface)) {
        attributes_fit_the_device(*sizes, context.device, findings);
        linked.sizes = {(*sizes)->maxPipelineRayPayloadSize, (*sizes)->maxPipelineRayHitAttributeSize};
    }
    if (const auto libraries = info.follow(&Info::pLibraryInfo)) {
        const LocatedArray<VkPipeline> handles = libraries->each(&VkPipelineLibraryCreateInfoKHR::pLibraries);
        for (const Located<VkPipeline> handle : handles) {
            link_one(linked, handle, context, findings);
        }
        linked.shaders.is_complete &= handles.size() == (*libraries)->libraryCount;
    }
    return linked;
}

}  // namespace shadervet

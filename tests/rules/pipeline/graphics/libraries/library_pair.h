// The two ways in which subsets from different create infos meet.
#pragma once

#include "support/graphics.h"

namespace shadervet::test {

struct Side {
    VkGraphicsPipelineLibraryFlagsEXT subsets;
    Change change = [](GraphicsPipeline&) {};
};

// A library of `own` that links a library of `linked`.
inline Messages check_own_with_library(TestDevice& device, const Side& own, const Side& linked) {
    VkPipeline library = library_of(device, linked.subsets, linked.change);
    GraphicsPipeline pipeline(device);
    own.change(pipeline);
    pipeline.make_library(own.subsets);
    return check_linking(pipeline, {library});
}

// A library that links both, with `later` as pLibraries[1].
inline Messages check_two_libraries(TestDevice& device, const Side& later, const Side& earlier) {
    Link link(device,
              {library_of(device, earlier.subsets, earlier.change), library_of(device, later.subsets, later.change)});
    link.info.flags = VK_PIPELINE_CREATE_LIBRARY_BIT_KHR;
    return link.check();
}

inline void expect_agreement(TestDevice& device, const Side& one, const Side& other) {
    EXPECT_THAT(check_own_with_library(device, one, other), IsSilent());
    EXPECT_THAT(check_two_libraries(device, one, other), IsSilent());
}

inline void expect_conflict(TestDevice& device, const Side& one, const Side& other, MessageId with_own,
                            MessageId between_libraries, const std::string& text = {}) {
    EXPECT_THAT(check_own_with_library(device, one, other), ReportsOnly(with_own, "", text));
    EXPECT_THAT(check_two_libraries(device, one, other), ReportsOnly(between_libraries, "", text));
}

}  // namespace shadervet::test

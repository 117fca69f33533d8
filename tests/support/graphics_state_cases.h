// The two shapes of a test of fixed-function state: a value at its bound, and a value that takes a feature.
#pragma once

#include <cmath>
#include <memory>

#include "support/graphics.h"

namespace shadervet::test {

using States = std::vector<VkDynamicState>;

// A pipeline with a depth/stencil attachment, which owns what a test adds to it.
struct Draft : GraphicsPipeline {
    explicit Draft(TestDevice& owner);

    template <class Link, class Head>
    Link& add(Head& head) {
        Link* link = keep<Link>({vku::InitStruct<Link>()});
        chain(head, *link);
        return *link;
    }

    template <class Element>
    Element* keep(std::vector<Element> elements) {
        const auto held = std::make_shared<std::vector<Element>>(std::move(elements));
        kept.push_back(held);
        return held->data();
    }

    void set_glsl(VkShaderStageFlagBits bit, const std::string& source) { set_stage(bit, glsl(bit, source)); }
    void set_viewport_count(uint32_t count);

    std::vector<std::shared_ptr<void>> kept;
};

using Edit = std::function<void(Draft&)>;

Messages check_edited(TestDevice& device, const Edit& edit, const States& dynamic = {});
Messages check_edited(const DeviceSetup& setup, const Edit& edit, const States& dynamic = {});
// Makes a library of each subset, which must all be silent, and returns the messages of linking them.
Messages check_linked(TestDevice& device, const Edit& edit);

// Every fault is also tried with each of `replacements` dynamic, and in a library that lacks `subsets`. Both must be
// silent.
struct Cases {
    // `set` takes the pipeline and a value.
    template <class Value, class Set>
    void bound(const Expected& fault, Value good, Value bad, Set set, const States& replacements = {}) const {
        pair(fault, [&](Draft& draft) { set(draft, good); }, [&](Draft& draft) { set(draft, bad); }, replacements);
    }
    void pair(const Expected& fault, const Edit& good, const Edit& bad, const States& replacements = {}) const;
    void feature(Feature needed, const Expected& fault, const Edit& edit, const States& replacements = {}) const;

    Cases on(DeviceSetup other) const { return {subsets, std::move(other)}; }

    VkGraphicsPipelineLibraryFlagsEXT subsets;
    DeviceSetup setup = DeviceSetup::everything();
};

}  // namespace shadervet::test

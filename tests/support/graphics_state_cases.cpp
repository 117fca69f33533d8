#include "support/graphics_state_cases.h"

namespace shadervet::test {
namespace {

constexpr VkGraphicsPipelineLibraryFlagsEXT kAll = kVertexInput | kPreRasterization | kFragmentShader | kFragmentOutput;

void expect_only_while_live(TestDevice& device, VkGraphicsPipelineLibraryFlagsEXT subsets, const Expected& fault,
                            const Edit& edit, const States& replacements) {
    EXPECT_THAT(check_edited(device, edit), Reports({fault}));
    for (const VkDynamicState state : replacements) {
        EXPECT_THAT(check_edited(device, edit, {state}), IsSilent()) << "with " << to_text(state);
    }
    const auto without_the_state = [&](Draft& draft) {
        edit(draft);
        draft.make_library(kAll & ~subsets);
    };
    EXPECT_THAT(check_edited(device, without_the_state), IsSilent()) << "in a library of the other subsets";
}

}  // namespace

Draft::Draft(TestDevice& owner) : GraphicsPipeline(owner) {
    rendering.depthAttachmentFormat = rendering.stencilAttachmentFormat = VK_FORMAT_D24_UNORM_S8_UINT;
}

void Draft::set_viewport_count(uint32_t count) {
    viewport_state.viewportCount = viewport_state.scissorCount = count;
    viewport_state.pViewports = keep(std::vector(count, viewport));
    viewport_state.pScissors = keep(std::vector(count, scissor));
}

Messages check_edited(TestDevice& device, const Edit& edit, const States& dynamic) {
    Draft draft(device);
    edit(draft);
    draft.dynamic_states.insert(draft.dynamic_states.end(), dynamic.begin(), dynamic.end());
    return draft.check();
}

Messages check_edited(const DeviceSetup& setup, const Edit& edit, const States& dynamic) {
    TestDevice device(setup);
    return check_edited(device, edit, dynamic);
}

Messages check_linked(TestDevice& device, const Edit& edit) {
    std::vector<VkPipeline> libraries;
    for (const auto subset : {kVertexInput, kPreRasterization, kFragmentShader, kFragmentOutput}) {
        Draft draft(device);
        edit(draft);
        draft.make_library(subset);
        libraries.push_back(draft.create());
    }
    EXPECT_THAT(device.take(), IsSilent());
    return Link(device, libraries).check();
}

void Cases::pair(const Expected& fault, const Edit& good, const Edit& bad, const States& replacements) const {
    SCOPED_TRACE(fault.id.name);
    TestDevice device(setup);
    EXPECT_THAT(check_edited(device, good), IsSilent());
    expect_only_while_live(device, subsets, fault, bad, replacements);
}

void Cases::feature(Feature needed, const Expected& fault, const Edit& edit, const States& replacements) const {
    SCOPED_TRACE(fault.id.name);
    EXPECT_THAT(check_edited(setup, edit), IsSilent());
    TestDevice device(setup.without(needed));
    EXPECT_THAT(check_edited(device, [](Draft&) {}), IsSilent());
    expect_only_while_live(device, subsets, fault, edit, replacements);
}

}  // namespace shadervet::test

#include "rules/pipeline/graphics/attachments/pairs.h"

namespace shadervet::test {
namespace {

testing::ScopedTrace trace(const std::source_location& caller) {
    return {caller.file_name(), static_cast<int>(caller.line()), "called here"};
}

void expect_unless_dynamic(TestDevice& device, const Change& change, std::vector<Expected> expected,
                           const std::vector<VkDynamicState>& replacing) {
    EXPECT_THAT(check_changed(device, change), Reports(std::move(expected)));
    if (!replacing.empty()) {
        EXPECT_THAT(check_changed(device, both(change, dynamic(replacing))), IsSilent());
    }
}

}  // namespace

DeviceSetup usual() {
    return DeviceSetup::everything()
        .without(Extension::AMD_mixed_attachment_samples)
        .without(Extension::NV_framebuffer_mixed_samples)
        .without(Extension::NV_coverage_reduction_mode)
        .without(Feature::multisampledRenderToSingleSampled)
        .without(Feature::multiviewPerViewViewports);
}

Change both(Change first, Change second) {
    return [first = std::move(first), second = std::move(second)](GraphicsPipeline& pipeline) {
        if (first) {
            first(pipeline);
        }
        if (second) {
            second(pipeline);
        }
    };
}

Change dynamic(std::vector<VkDynamicState> states) {
    return [states = std::move(states)](GraphicsPipeline& pipeline) {
        pipeline.dynamic_states.insert(pipeline.dynamic_states.end(), states.begin(), states.end());
    };
}

Change in_pass(PassOptions options) {
    return [options = std::move(options)](GraphicsPipeline& pipeline) {
        use_render_pass(pipeline, render_pass(pipeline.device, options));
        pipeline.blend_attachments.resize(options.colors.size(), {.colorWriteMask = 0xF});
    };
}

Change colors(std::vector<VkFormat> formats) {
    return [formats = std::move(formats)](GraphicsPipeline& pipeline) {
        pipeline.color_formats = formats;
        pipeline.blend_attachments.resize(formats.size(), {.colorWriteMask = 0xF});
    };
}

Change shader(VkShaderStageFlagBits stage, const std::string& source) {
    return [stage, code = glsl(stage, source)](GraphicsPipeline& pipeline) { pipeline.set_stage(stage, code); };
}

void expect_fault(TestDevice& device, const Change& valid, const Change& fault, std::vector<Expected> expected,
                  const std::vector<VkDynamicState>& replacing, std::source_location caller) {
    const testing::ScopedTrace where = trace(caller);
    EXPECT_THAT(check_changed(device, both(valid, {})), IsSilent());
    expect_unless_dynamic(device, both(valid, fault), std::move(expected), replacing);
}

void expect_only_on(const DeviceSetup& able, const DeviceSetup& unable, const Change& change,
                    std::vector<Expected> expected, const std::vector<VkDynamicState>& replacing,
                    std::source_location caller) {
    const testing::ScopedTrace where = trace(caller);
    {
        TestDevice device(able);
        EXPECT_THAT(check_changed(device, change), IsSilent());
    }
    TestDevice device(unable);
    expect_unless_dynamic(device, change, std::move(expected), replacing);
}

void expect_on_link(TestDevice& device, const Change& change, std::vector<Expected> expected,
                    std::source_location caller) {
    const testing::ScopedTrace where = trace(caller);
    Link link(device, four_libraries(device, change));
    GraphicsPipeline model(device);
    change(model);
    link.info.layout = model.info.layout;
    EXPECT_THAT(device.take(), IsSilent());
    EXPECT_THAT(link.check(), Reports(std::move(expected)));
}

}  // namespace shadervet::test

#include "rules/shader/paths/path_cases.h"

namespace shadervet::test {
namespace {

// The stage before a geometry or evaluation shader gives it an int at Location 0.
Messages check_in_pipeline(TestDevice& device, VkShaderStageFlagBits stage, const Code& code, const PathCase& tested) {
    if (stage != VK_SHADER_STAGE_GEOMETRY_BIT && stage != VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT) {
        return check_stage(device, stage, code, {tested.constants});
    }
    static const Code kVertex =
        glsl(VK_SHADER_STAGE_VERTEX_BIT,
             "layout(location = 0) out int given; void main() { given = 0; gl_Position = vec4(0); }");
    static const Code kControl = glsl(VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT, R"(
        layout(vertices = 3) out; layout(location = 0) out int given[];
        void main() { given[gl_InvocationID] = 0; })");
    const bool is_geometry = stage == VK_SHADER_STAGE_GEOMETRY_BIT;
    const Specialization constants(tested.constants);
    GraphicsPipeline pipeline(device);
    pipeline.make_library(VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT);
    pipeline.info.layout = roomy_layout(device, stage);
    pipeline.set_stage(is_geometry ? VK_SHADER_STAGE_VERTEX_BIT : VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT,
                       is_geometry ? kVertex : kControl);
    pipeline.set_stage(stage, code).pSpecializationInfo = tested.constants.empty() ? nullptr : &constants.info;
    return pipeline.check();
}

testing::Matcher<const Messages&> matcher_for(Outcome outcome, MessageId id) {
    if (outcome == Outcome::Silent) {
        return IsSilent();
    }
    return outcome == Outcome::Error ? ReportsOnly(id) : WarnsOnly(id);
}

}  // namespace

void expect_outcomes(const PathRule& rule, const std::vector<PathCase>& cases, const GlslOptions& options,
                     const DeviceSetup& setup) {
    TestDevice device(setup);
    for (const PathCase& tested : cases) {
        const std::string source = tested.functions + "\nvoid main() {\n" + tested.body + "\n}";
        const Code emitted = glsl(rule.stage, rule.head + "\n" + source, options);
        for (const auto& [form, code] : {std::pair("as emitted:", emitted), {"optimized:", optimize(emitted)}}) {
            EXPECT_THAT(check_in_pipeline(device, rule.stage, code, tested),
                        matcher_for(tested.outcome, rule.on_pipeline))
                << form << source;
            EXPECT_THAT(check_shader_object(device, rule.stage, code, {tested.constants}),
                        matcher_for(tested.outcome, rule.on_shader_object))
                << form << source;
        }
    }
}

}  // namespace shadervet::test

// The same shaders by module, inline and as shader objects.
#include "rules/shader_object/shaders.h"
#include "support/routed_vuids.h"

namespace shadervet::test {
namespace {

struct Shader {
    Code code;
    StageOptions options;
};

struct Fault {
    std::string name;
    VkShaderStageFlagBits stage;
    Shader valid;
    Shader faulty;
    StageVuid rule;
};

Messages check_inline(TestDevice& device, VkShaderStageFlagBits stage, const Shader& shader) {
    const VkShaderModuleCreateInfo code = module_info(shader.code);
    const Specialization constants(shader.options.constants);
    const auto check_with = [&](auto& pipeline, VkPipelineShaderStageCreateInfo& info) {
        info.module = VK_NULL_HANDLE;
        info.pNext = &code;
        info.pName = shader.options.entry_point;
        info.pSpecializationInfo = &constants.info;
        pipeline.info.layout = roomy_layout(device, stage);
        return pipeline.check();
    };
    if (stage == kCompute) {
        ComputePipeline pipeline(device);
        return check_with(pipeline, pipeline.info.stage);
    }
    GraphicsPipeline pipeline(device);
    return check_with(pipeline, pipeline.set_stage(stage, plain_shader(stage)));
}

std::vector<Fault> faults() {
    const auto on_all = [](MessageId rule) { return StageVuid{rule, rule}; };
    const auto on_compute = [](const RouteVuid& rule) {
        return StageVuid{rule.on(Route::Compute), rule.on(Route::ShaderObject)};
    };
    const auto compute = [](const ComputeParts& parts) { return Shader{assemble(compute_text(parts))}; };
    const auto buffer_at = [](const std::string& binding) {
        return Shader{glsl(kCompute, "layout(binding = " + binding + ") buffer B { uint n; }; void main() { n = 1; }")};
    };
    const auto pushing_at = [](const std::string& offset) {
        return Shader{glsl(kCompute, "layout(push_constant) uniform P { layout(offset = " + offset +
                                         ") uint n; }; shared uint kept; void main() { kept = n; }")};
    };
    const auto vertex = [](const std::string& access, const std::string& body) {
        return Shader{
            glsl(kVertex, "layout(binding = 0) " + access + " buffer B { vec4 v; }; void main() {" + body + "}")};
    };
    const auto fragment = [](const std::string& body) {
        return Shader{
            glsl(kFragment, "layout(location = 0) out vec4 color; void main() { color = vec4(1);" + body + "}")};
    };
    const Shader empty{empty_compute()};
    const Code sized = glsl(kCompute, "layout(local_size_x_id = 0) in; void main() {}");
    const Code array = glsl(kCompute, R"(
        layout(constant_id = 0) const int length = 4;
        shared uint numbers[length];
        void main() { numbers[gl_LocalInvocationIndex] = 1; })");
    return {
        {"invalid code", kCompute, compute({.body = "%sum = OpUndef %uint"}),
         compute({.body = "%one = OpUndef %uint\n%sum = OpFAdd %uint %one %one"}), routed::kInvalidSpirv},
        {"code that is not for Vulkan", kCompute, compute({}), compute({.modes = ""}),
         on_all(is_known(vuid::StandaloneSpirv_None_10685) ? vuid::StandaloneSpirv_None_10685
                                                           : MessageId{"VUID-StandaloneSpirv-LocalSize-06426"})},
        {"capability", kCompute, compute({.capabilities = "OpCapability Int64"}),
         compute({.capabilities = "OpCapability Float64"}), routed::kDisabledCapability},
        {"entry point", kCompute, empty, {empty.code, {.entry_point = "other"}}, routed::kEntryPoint},
        {"limit", kCompute, compute({.modes = "OpExecutionMode %main LocalSize 1 1 64"}),
         compute({.modes = "OpExecutionMode %main LocalSize 1 1 65"}), on_all(vuid::RuntimeSpirv_z_06431)},
        {"specialized limit",
         kCompute,
         {sized, {{{0, 128}}}},
         {sized, {{{0, 129}}}},
         on_all(vuid::RuntimeSpirv_x_06429)},
        {"specialized code", kCompute, {array, {{{0, 1}}}}, {array, {{{0, 0}}}}, routed::kSpecializedCode},
        {"absent binding", kCompute, buffer_at("0"), buffer_at("20"), on_compute(routed::kDescriptorStage)},
        {"descriptor type", kCompute, buffer_at("0"), buffer_at("1"), on_compute(routed::kDescriptorType)},
        {"push constants", kCompute, pushing_at("124"), pushing_at("128"), on_compute(routed::kPushConstantRange)},
        {"vertex store", kVertex, vertex("readonly", "gl_Position = v;"), vertex("", "v = vec4(1);"),
         on_all(vuid::RuntimeSpirv_NonWritable_06341)},
        {"depth on some paths", kFragment, fragment("if (gl_FragCoord.x > 4) discard; gl_FragDepth = 0;"),
         fragment("if (gl_FragCoord.x > 4) return; gl_FragDepth = 0;"), routed::kFragDepthPaths},
    };
}

TEST(Routes, GiveMatchingFindingsForTheSameShader) {
    TestDevice device(DeviceSetup::everything()
                          .without(Feature::shaderFloat64)
                          .without(Feature::vertexPipelineStoresAndAtomics)
                          .with_limits([](VkPhysicalDeviceLimits& limits) {
                              limits.maxComputeWorkGroupSize[0] = 128;
                              limits.maxComputeWorkGroupSize[2] = 64;
                          }));
    for (const auto& [name, stage, valid, faulty, rule] : faults()) {
        SCOPED_TRACE(name);
        EXPECT_THAT(check_stage(device, stage, valid.code, valid.options), IsSilent());
        EXPECT_THAT(check_inline(device, stage, valid), IsSilent());
        EXPECT_THAT(check_shader_object(device, stage, valid.code, valid.options), IsSilent());
        EXPECT_THAT(check_stage(device, stage, faulty.code, faulty.options), ReportsOnly(rule.pipeline));
        EXPECT_THAT(check_inline(device, stage, faulty), ReportsOnly(rule.pipeline));
        EXPECT_THAT(check_shader_object(device, stage, faulty.code, faulty.options), ReportsOnly(rule.shader_object));
    }
}

}  // namespace
}  // namespace shadervet::test

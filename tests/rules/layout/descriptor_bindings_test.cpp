#include "support/layout_routes.h"
#include "support/routed_vuids.h"

namespace shadervet::test {
namespace {

constexpr VkShaderStageFlags kAll = VK_SHADER_STAGE_ALL;
constexpr VkDescriptorType kUniform = VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER;
constexpr VkDescriptorType kCombined = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
constexpr const char* kLight = "layout(binding = 0) uniform Light { float power; } light;";

Messages check_bindings(Route route, TestDevice& device, const Code& code, const SetBindings& bindings) {
    return check_on(route, device, code, {.sets = {set_layout(device, bindings)}});
}

TEST(DescriptorBindings, ExistForTheStageWithTheRightType) {
    TestDevice device;
    for (const Route route : kRoutes) {
        const Code code = shader_on(route, kLight, "light.power");
        const auto with = [&](const SetBindings& bindings) { return check_bindings(route, device, code, bindings); };
        const MessageId stage_rule = routed::kDescriptorStage.on(route);
        EXPECT_THAT(with({{7, kCombined, 1, kAll}, {0, kUniform, 1, VkFlags{stage_on(route)}}}), IsSilent());
        EXPECT_THAT(check_on(route, device, code, {}), ReportsOnly(stage_rule, "", "setLayoutCount is 0"));
        EXPECT_THAT(with({{7, kUniform, 1, kAll}, {1, kUniform, 1, kAll}}), ReportsOnly(stage_rule, "", "1 and 7"));
        EXPECT_THAT(with({{0, kUniform, 1, VK_SHADER_STAGE_FRAGMENT_BIT}}),
                    ReportsOnly(stage_rule, "", "are VK_SHADER_STAGE_FRAGMENT_BIT"));
        EXPECT_THAT(with({{0, kUniform, 0, kAll}}), WarnsOnly(stage_rule, "", "descriptorCount is 0"));
        EXPECT_THAT(with({{0, kUniform, 0, 0}}), ReportsOnly(stage_rule, "", "descriptorCount is 0"));
        EXPECT_THAT(with({{0, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1, kAll}}),
                    ReportsOnly(routed::kDescriptorType.on(route), "", "float value = light.power;"));
        EXPECT_THAT(with({{0, kCombined, 1, VK_SHADER_STAGE_FRAGMENT_BIT}}),
                    Reports({error(stage_rule), error(routed::kDescriptorType.on(route), "", "\"light\"")}));
        EXPECT_THAT(check_on(route, device, shader_on(route, kLight), {}), IsSilent());  // Declared, but not used.
    }
}

TEST(DescriptorBindings, ArrayLengthIsSettledForEachPipeline) {
    TestDevice device;
    for (const Route route : kRoutes) {
        const Code code = shader_on(route, R"(layout(constant_id = 0) const int kCount = 5;
                                              layout(binding = 0) uniform Light { float power; } lights[kCount];)",
                                    "lights[0].power");
        VkDescriptorSetLayout set = set_layout(device, {{0, kUniform, 4, kAll}});
        const MessageId rule = routed::kDescriptorCount.on(route);
        EXPECT_THAT(check_on(route, device, code, {.sets = {set}}), ReportsOnly(rule, "", "is 4, not 5"));
        EXPECT_THAT(check_on(route, device, code, {.sets = {set}, .constants = {{0, 4}}}), IsSilent());
        EXPECT_THAT(check_on(route, device, code, {.sets = {set}, .constants = {{0, 9}}}),
                    ReportsOnly(rule, "", "not 9"));

        const SetBindings block = {{0, VK_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK, 4, kAll}};
        EXPECT_THAT(check_bindings(route, device, shader_on(route, kLight, "light.power"), block), IsSilent());
        EXPECT_THAT(check_bindings(route, device, code, block), ReportsOnly(routed::kInlineUniformArray.on(route)));
    }
}

TEST(DescriptorBindings, RuntimeArrayNeedsOneDescriptor) {
    TestDevice device;
    const Code code = shader_on(Route::Compute, "layout(binding = 0) uniform sampler2D maps[];",
                                "textureLod(maps[nonuniformEXT(gl_LocalInvocationIndex)], vec2(0), 0).x");
    EXPECT_THAT(check_bindings(Route::Compute, device, code, {{0, kCombined, 1, kAll}}), IsSilent());
    EXPECT_THAT(check_bindings(Route::Compute, device, code, {{0, kCombined, 0, kAll}}),
                WarnsOnly(routed::kDescriptorCount.on(Route::Compute)));
}

TEST(DescriptorBindings, EachKindTakesExactlyItsTypes) {
    struct Case {
        const char* declaration;
        const char* use;
        std::set<VkDescriptorType> types;
    };
    const std::vector<Case> cases = {
        {"uniform sampler2D r;", "textureLod(r, vec2(0), 0).x", {kCombined}},
        {"uniform texture2D r;", "texelFetch(r, ivec2(0), 0).x", {VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, kCombined}},
        {"uniform sampler r; layout(binding = 1) uniform texture2D t;",
         "textureLod(sampler2D(t, r), vec2(0), 0).x",
         {VK_DESCRIPTOR_TYPE_SAMPLER, kCombined}},
        {"layout(r32f) readonly uniform image2D r;", "imageLoad(r, ivec2(0)).x", {VK_DESCRIPTOR_TYPE_STORAGE_IMAGE}},
        {"uniform samplerBuffer r;", "texelFetch(r, 0).x", {VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER}},
        {"uniform textureBuffer r;", "texelFetch(r, 0).x", {VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER}},
        {"layout(r32f) uniform imageBuffer r;", "imageLoad(r, 0).x", {VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER}},
        {"uniform B { float x; };", "x", {kUniform, VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC}},
        {"buffer B { float x; };", "x", {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC}},
    };
    TestDevice device;
    for (const Case& tested : cases) {
        const std::string source = std::string("#extension GL_EXT_samplerless_texture_functions : require\n") +
                                   "layout(binding = 0) " + tested.declaration +
                                   "void main() { float v = " + tested.use + "; }";
        // A storage buffer is a BufferBlock in SPIR-V 1.0.
        for (const uint32_t vulkan : {VK_API_VERSION_1_0, VK_API_VERSION_1_3}) {
            const Code code = glsl(VK_SHADER_STAGE_COMPUTE_BIT, source, {.vulkan = vulkan});
            for (int number = 0; number < VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT; ++number) {
                const auto type = static_cast<VkDescriptorType>(number);
                EXPECT_THAT(
                    check_bindings(Route::Compute, device, code, {{0, type, 1, kAll}, {1, kCombined, 1, kAll}}),
                    tested.types.contains(type) ? IsSilent() : ReportsOnly(routed::kDescriptorType.on(Route::Compute)))
                    << tested.declaration << number;
            }
        }
    }
}

TEST(DescriptorBindings, InputAttachmentIsNoStorageImage) {
    TestDevice device;
    const Code code = glsl(VK_SHADER_STAGE_FRAGMENT_BIT, R"(
        layout(binding = 0, input_attachment_index = 0) uniform subpassInput previous;
        layout(location = 0) out vec4 color;
        void main() { color = subpassLoad(previous); })");
    GraphicsPipeline pipeline(device);
    pipeline.set_stage(VK_SHADER_STAGE_FRAGMENT_BIT, code);
    const auto with = [&](VkDescriptorType type) {
        pipeline.info.layout = pipeline_layout(device, {{{0, type, 1, VK_SHADER_STAGE_FRAGMENT_BIT}}});
        return pipeline.check();
    };
    EXPECT_THAT(with(VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT), IsSilent());
    EXPECT_THAT(with(VK_DESCRIPTOR_TYPE_STORAGE_IMAGE),
                ReportsOnly(routed::kDescriptorType.on(Route::Graphics), "pStages[1]"));
}

TEST(DescriptorBindings, AccelerationStructureNeedsItsType) {
    TestDevice device;
    const Code code = shader_on(Route::Compute, R"(#extension GL_EXT_ray_query : require
        layout(binding = 0) uniform accelerationStructureEXT scene;
        float trace() { rayQueryEXT q; rayQueryInitializeEXT(q, scene, 0, 255, vec3(0), 0, vec3(1), 1); return 0; })",
                                "trace()");
    EXPECT_THAT(
        check_bindings(Route::Compute, device, code, {{0, VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR, 1, kAll}}),
        IsSilent());
    EXPECT_THAT(check_bindings(Route::Compute, device, code, {{0, kUniform, 1, kAll}}),
                ReportsOnly(routed::kDescriptorType.on(Route::Compute)));
}

TEST(DescriptorBindings, VariablesMayShareABinding) {
    TestDevice device;
    const Code code = shader_on(Route::Compute,
                                "layout(binding = 0) uniform texture2D image; layout(binding = 0) uniform sampler how;",
                                "textureLod(sampler2D(image, how), vec2(0), 0).x");
    EXPECT_THAT(check_bindings(Route::Compute, device, code, {{0, kCombined, 1, kAll}}), IsSilent());
    EXPECT_THAT(check_bindings(Route::Compute, device, code, {{0, VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, 1, kAll}}),
                ReportsOnly(routed::kDescriptorType.on(Route::Compute), "", "\"how\""));
    EXPECT_THAT(check_bindings(Route::Compute, device, code, {}),
                ReportsOnly(routed::kDescriptorStage.on(Route::Compute)));
}

TEST(DescriptorBindings, MutableBindingShouldListAFittingType) {
    TestDevice device;
    for (const Route route : kRoutes) {
        const Code code = shader_on(route, kLight, "light.power");
        EXPECT_THAT(
            check_on(route, device, code, {{mutable_set(device, {VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, kUniform})}}),
            IsSilent());
        EXPECT_THAT(check_on(route, device, code, {{mutable_set(device, {VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE})}}),
                    WarnsOnly(routed::kDescriptorType.on(route), "", "can only be VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE"));
    }
}

TEST(DescriptorBindings, PerStageSetHasABindingForEachStage) {
    TestDevice device;
    const Code code = shader_on(Route::Compute, kLight, "light.power");
    const auto with = [&](VkDescriptorType vertex, VkDescriptorType compute) {
        const SetBindings bindings = {{0, vertex, 1, VK_SHADER_STAGE_VERTEX_BIT},
                                      {0, compute, 1, VK_SHADER_STAGE_COMPUTE_BIT}};
        return check_on(Route::Compute, device, code,
                        {{flagged_set(device, bindings, VK_DESCRIPTOR_SET_LAYOUT_CREATE_PER_STAGE_BIT_NV)}});
    };
    EXPECT_THAT(with(kCombined, kUniform), IsSilent());
    EXPECT_THAT(with(kUniform, kCombined), ReportsOnly(routed::kDescriptorType.on(Route::Compute)));
}

TEST(DescriptorBindings, LibraryMayLeaveOutOnlyTheSetsThatItDoesNotUse) {
    TestDevice device;
    GraphicsPipeline library(device);
    library.set_stage(VK_SHADER_STAGE_VERTEX_BIT, shader_on(Route::Graphics, kLight, "light.power"));
    library.make_library(VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT);
    VkDescriptorSetLayout set = set_layout(device, {{0, kUniform, 1, VK_SHADER_STAGE_VERTEX_BIT}});
    library.info.layout =
        layout_of(device, {set, VK_NULL_HANDLE}, {}, VK_PIPELINE_LAYOUT_CREATE_INDEPENDENT_SETS_BIT_EXT);
    EXPECT_THAT(library.check(), IsSilent());
    library.info.layout =
        layout_of(device, {VK_NULL_HANDLE, set}, {}, VK_PIPELINE_LAYOUT_CREATE_INDEPENDENT_SETS_BIT_EXT);
    EXPECT_THAT(library.check(), ReportsOnly(routed::kDescriptorStage.on(Route::Graphics), "", "is VK_NULL_HANDLE"));
}

TEST(DescriptorBindings, LayoutOutlivesItsSetsAndSamplers) {
    TestDevice device;
    const VkSamplerCreateInfo sampler_info = vku::InitStructHelper();
    VkSampler sampler = VK_NULL_HANDLE;
    device.vk.CreateSampler(device.handle, &sampler_info, nullptr, &sampler);
    const VkDescriptorSetLayoutBinding binding{0, kCombined, 1, kAll, &sampler};
    const VkDescriptorSetLayoutCreateInfo info{VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, nullptr, 0, 1,
                                               &binding};
    VkDescriptorSetLayout set = VK_NULL_HANDLE;
    device.vk.CreateDescriptorSetLayout(device.handle, &info, nullptr, &set);
    ComputePipeline pipeline(device, shader_on(Route::Compute, kLight, "light.power"));
    pipeline.info.layout = layout_of(device, {set});
    device.vk.DestroyDescriptorSetLayout(device.handle, set, nullptr);
    device.vk.DestroySampler(device.handle, sampler, nullptr);
    EXPECT_THAT(pipeline.check(),
                ReportsOnly(routed::kDescriptorType.on(Route::Compute), "", "COMBINED_IMAGE_SAMPLER"));
}

TEST(DescriptorBindings, UndescribedSetIsNoFault) {
    TestDevice device;
    test_driver().gives_equal_handles = true;
    VkDescriptorSetLayout set = set_layout(device, {});
    ASSERT_EQ(set, set_layout(device, {{0, kUniform, 1, kAll}}));
    test_driver().gives_equal_handles = false;
    EXPECT_THAT(check_on(Route::Compute, device, shader_on(Route::Compute, kLight, "light.power"), {{set}}),
                IsSilent());
}

TEST(DescriptorBindings, ResourcesOfAUsedStageAreLimited) {
    TestDevice device(DeviceSetup::everything().with_limits([](auto& limits) { limits.maxPerStageResources = 6; }));
    const std::array<MessageId, 4> rules = {
        vuid::VkComputePipelineCreateInfo_layout_01687, vuid::VkGraphicsPipelineCreateInfo_layout_01688,
        vuid::VkRayTracingPipelineCreateInfoKHR_layout_03428, vuid::VkRayTracingPipelineCreateInfoNV_layout_03428};
    for (size_t index = 0; index < rules.size(); ++index) {
        const Route route = kRoutes[index];
        const Code code = shader_on(route, "");
        const VkShaderStageFlags own = stage_on(route);
        const auto with = [&](uint32_t count, VkDescriptorSetLayoutCreateFlags flags) {
            const SetBindings bindings = {{0, kUniform, count, own},
                                          {1, kCombined, 3, own},
                                          {2, VK_DESCRIPTOR_TYPE_SAMPLER, 9, own},
                                          {3, kUniform, 9, VK_SHADER_STAGE_GEOMETRY_BIT}};
            return check_on(route, device, code, {{flagged_set(device, bindings, flags)}});
        };
        EXPECT_THAT(with(3, 0), IsSilent());
        EXPECT_THAT(with(4, VK_DESCRIPTOR_SET_LAYOUT_CREATE_UPDATE_AFTER_BIND_POOL_BIT), IsSilent());
        EXPECT_THAT(with(4, 0), ReportsOnly(rules[index], "layout", "7 buffers and images"));
    }
}

}  // namespace
}  // namespace shadervet::test

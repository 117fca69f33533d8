#include "support/pipelines.h"

namespace shadervet::test {
namespace {

constexpr const char* kUsesABuffer = "layout(binding = 0) buffer B { uint n; }; void main() { n = 1; }";

VkShaderModuleIdentifierEXT identifier_of(TestDevice& device, const Code& code) {
    const VkShaderModuleCreateInfo info = module_info(code);
    VkShaderModuleIdentifierEXT identifier = vku::InitStructHelper();
    device.vk.GetShaderModuleCreateInfoIdentifierEXT(device.handle, &info, &identifier);
    return identifier;
}

// Makes the stage one that is given by identifier, as long as this lives.
struct ByIdentifier {
    ByIdentifier(const VkShaderModuleIdentifierEXT& queried, VkPipelineShaderStageCreateInfo& stage,
                 VkPipelineCreateFlags& flags)
        : identifier(queried) {
        link.identifierSize = identifier.identifierSize;
        link.pIdentifier = identifier.identifier;
        stage.module = VK_NULL_HANDLE;
        chain(stage, link);
        flags |= VK_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT;
    }

    VkShaderModuleIdentifierEXT identifier;
    VkPipelineShaderStageModuleIdentifierCreateInfoEXT link = vku::InitStructHelper();
};

Messages check_compute(TestDevice& device, const VkShaderModuleIdentifierEXT& identifier,
                       const std::vector<SetBindings>& sets = {}) {
    ComputePipeline pipeline(device);
    pipeline.info.layout = pipeline_layout(device, sets);
    const ByIdentifier given(identifier, pipeline.info.stage, pipeline.info.flags);
    return pipeline.check();
}

TEST(Identifier, QueriesNeedTheFeatureAndAProperOutput) {
    for (const bool is_enabled : {true, false}) {
        TestDevice device(is_enabled ? DeviceSetup::everything()
                                     : DeviceSetup::everything().without(Feature::shaderModuleIdentifier));
        VkShaderModuleIdentifierEXT identifier = identifier_of(device, empty_compute());
        EXPECT_THAT(device.take(),
                    is_enabled
                        ? IsSilent()
                        : ReportsOnly(vuid::vkGetShaderModuleCreateInfoIdentifierEXT_shaderModuleIdentifier_06885));
        device.vk.GetShaderModuleIdentifierEXT(device.handle, device.module(empty_compute()), &identifier);
        EXPECT_THAT(
            device.take(),
            is_enabled ? IsSilent() : ReportsOnly(vuid::vkGetShaderModuleIdentifierEXT_shaderModuleIdentifier_06884));
    }
    TestDevice device;
    VkShaderModuleIdentifierEXT untyped{};
    device.vk.GetShaderModuleIdentifierEXT(device.handle, VK_NULL_HANDLE, &untyped);
    EXPECT_THAT(device.take(), Reports({error(vuid::vkGetShaderModuleIdentifierEXT_shaderModule_parameter),
                                        error(vuid::VkShaderModuleIdentifierEXT_sType_sType, "pIdentifier->sType")}));
    identifier_of(device, {1, 2, 3});
    EXPECT_THAT(device.take(), ReportsOnly(vuid::VkShaderModuleCreateInfo_pCode_07912));
}

TEST(Identifier, StandsForItsCodeAfterTheModuleIsGone) {
    TestDevice device(DeviceSetup::everything().with_setting("disk_cache", "false"));
    VkShaderModule module = VK_NULL_HANDLE;
    const Code code = glsl(VK_SHADER_STAGE_COMPUTE_BIT, kUsesABuffer);
    const VkShaderModuleCreateInfo info = module_info(code);
    device.vk.CreateShaderModule(device.handle, &info, nullptr, &module);
    VkShaderModuleIdentifierEXT identifier = vku::InitStructHelper();
    device.vk.GetShaderModuleIdentifierEXT(device.handle, module, &identifier);
    device.vk.DestroyShaderModule(device.handle, module, nullptr);

    EXPECT_THAT(check_compute(device, identifier, {{{0, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1, VK_SHADER_STAGE_ALL}}}),
                IsSilent());
    EXPECT_THAT(check_compute(device, identifier),
                WarnsOnly(vuid::VkComputePipelineCreateInfo_layout_07988, "", "identifier"));
    identifier.identifier[0] ^= 1;
    EXPECT_THAT(check_compute(device, identifier), IsSilent());
}

TEST(Identifier, IsRememberedAcrossRunsUnderTheSameAlgorithmOnly) {
    const DeviceSetup setup = DeviceSetup::everything().with_setting("cache_folder", scratch_folder() / "identifiers");
    VkShaderModuleIdentifierEXT identifier{};
    {
        TestDevice first(setup);
        identifier = identifier_of(first, glsl(VK_SHADER_STAGE_COMPUTE_BIT, kUsesABuffer));
    }
    TestDevice second(setup);
    EXPECT_THAT(check_compute(second, identifier), WarnsOnly(vuid::VkComputePipelineCreateInfo_layout_07988));
    TestDevice other(setup.with_properties(
        [](DeviceProperties& all) { all.shader_module_identifier_ext.shaderModuleIdentifierAlgorithmUUID[0] = 1; }));
    EXPECT_THAT(check_compute(other, identifier), IsSilent());
}

TEST(Identifier, IsMatchedWithItsNeighbour) {
    TestDevice device;
    const auto with_vertex_output = [&](const std::string& declaration) {
        GraphicsPipeline pipeline(device);
        pipeline.set_stage(VK_SHADER_STAGE_FRAGMENT_BIT, glsl(VK_SHADER_STAGE_FRAGMENT_BIT,
                                                              "layout(location = 0) in vec4 tint; layout(location = 0) "
                                                              "out vec4 color; void main() { color = tint; }"));
        const ByIdentifier given(
            identifier_of(device, glsl(VK_SHADER_STAGE_VERTEX_BIT,
                                       declaration + " out vec4 tint; void main() { gl_Position = tint = vec4(0); }")),
            pipeline.stages[0], pipeline.info.flags);
        return pipeline.check();
    };
    EXPECT_THAT(with_vertex_output("layout(location = 0)"), IsSilent());
    EXPECT_THAT(with_vertex_output("layout(location = 1)"), WarnsOnly(vuid::RuntimeSpirv_OpEntryPoint_08743));
}

}  // namespace
}  // namespace shadervet::test

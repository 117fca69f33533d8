#include "support/single_stage.h"

namespace shadervet::test {
namespace {

Code declaring(const std::string& declarations) { return assemble(compute_text({.capabilities = declarations})); }

TEST(ShaderObjectCode, HasTheRulesOfModulesUnderItsOwnVuids) {
    TestDevice device(DeviceSetup::everything().without(Feature::shaderFloat64).without(Extension::KHR_shader_clock));
    const Code scalar = glsl(VK_SHADER_STAGE_COMPUTE_BIT, R"(
        #extension GL_EXT_scalar_block_layout : require
        layout(binding = 0, scalar) buffer Ray { vec3 origin; vec3 direction; };
        void main() { origin += direction; })");
    const std::vector<std::pair<Code, MessageId>> cases = {
        {{}, vuid::VkShaderCreateInfoEXT_codeSize_arraylength},
        {{1, 2, 3, 4, 5}, vuid::VkShaderCreateInfoEXT_pCode_08736},
        {assemble(replaced(compute_text(), "Shader", "Matrix")), vuid::VkShaderCreateInfoEXT_pCode_08738},
        {declaring("OpCapability Kernel"), vuid::VkShaderCreateInfoEXT_pCode_08739},
        {declaring("OpCapability Float64"), vuid::VkShaderCreateInfoEXT_pCode_08740},
        {declaring("OpExtension \"SPV_GOOGLE_other\""), vuid::VkShaderCreateInfoEXT_pCode_08741},
        {declaring("OpExtension \"SPV_KHR_shader_clock\""), vuid::VkShaderCreateInfoEXT_pCode_08742},
        {plain_shader(VK_SHADER_STAGE_VERTEX_BIT), vuid::VkShaderCreateInfoEXT_pName_08440},
    };
    EXPECT_THAT(check_shader_object(device, VK_SHADER_STAGE_COMPUTE_BIT, scalar), IsSilent());
    for (const auto& [code, rule] : cases) {
        EXPECT_THAT(check_shader_object(device, VK_SHADER_STAGE_COMPUTE_BIT, code), ReportsOnly(rule));
    }
    TestDevice strict(DeviceSetup::everything().without(Feature::scalarBlockLayout));
    EXPECT_THAT(check_shader_object(strict, VK_SHADER_STAGE_COMPUTE_BIT, scalar),
                ReportsOnly(vuid::VkShaderCreateInfoEXT_pCode_08737));
}

TEST(ShaderObjectCode, HasWholeWordsAndOneStage) {
    TestDevice device;
    VkShaderCreateInfoEXT info = shader_object_info(VK_SHADER_STAGE_COMPUTE_BIT, empty_compute());
    EXPECT_THAT(check(device, {info}), IsSilent());
    info.codeSize -= 2;
    info.stage = VK_SHADER_STAGE_ALL;
    EXPECT_THAT(check(device, {info}),
                Reports({error(vuid::VkShaderCreateInfoEXT_codeSize_08735, "pCreateInfos[0].codeSize"),
                         error(vuid::VkShaderCreateInfoEXT_stage_08418, "stage")}));
}

}  // namespace
}  // namespace shadervet::test

#include "support/graphics_state_cases.h"

namespace shadervet::test {
namespace {

using Formats = std::map<uint32_t, VkFormat>;  // By location.

constexpr VkFormat kVec4 = VK_FORMAT_R32G32B32A32_SFLOAT;
constexpr VkFormat kDvec2 = VK_FORMAT_R64G64_SFLOAT;
constexpr VkFormat kDvec3 = VK_FORMAT_R64G64B64_SFLOAT;
constexpr VkFormat kDvec4 = VK_FORMAT_R64G64B64A64_SFLOAT;

// `value` is a scalar expression that reads the inputs.
Edit feeding(const std::string& inputs, const std::string& value, const Formats& formats) {
    const Code code = glsl(VK_SHADER_STAGE_VERTEX_BIT, inputs + "\nvoid main() { gl_Position = vec4(" + value + "); }");
    return [=](Draft& draft) {
        draft.set_stage(VK_SHADER_STAGE_VERTEX_BIT, code);
        draft.bindings = {{0, 256}};
        for (const auto& [location, format] : formats) {
            draft.attributes.push_back({location, 0, format, location * 16});
        }
    };
}

DeviceSetup strict() {
    return DeviceSetup::everything().without(Feature::vertexAttributeRobustness).without(Feature::maintenance9);
}

TEST(VertexShaderInputs, EachNeedsAnAttribute) {
    const std::string input = "layout(location = 2) in vec3 normal;";
    const Edit unfed = feeding(input, "normal.x", {{1, kVec4}});
    Cases{kVertexInput, strict()}.pair(
        error(vuid::VkGraphicsPipelineCreateInfo_Input_07904, "", "\"normal\" (vec3) at Location 2"),
        feeding(input, "normal.x", {{1, kVec4}, {2, VK_FORMAT_R8_UNORM}}), unfed, {VK_DYNAMIC_STATE_VERTEX_INPUT_EXT});
    EXPECT_THAT(check_edited(strict().with(Feature::vertexAttributeRobustness), unfed), IsSilent());
#ifdef VK_KHR_maintenance9
    EXPECT_THAT(check_edited(strict().with(Feature::maintenance9), unfed), IsSilent());
#endif
    EXPECT_THAT(check_edited(strict(), feeding(input, "0", {})),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_Input_07904, "", "never reads"));
    EXPECT_THAT(check_edited(strict(), feeding("", "gl_VertexIndex", {})), IsSilent());
}

TEST(VertexShaderInputs, MatrixIsFedByOneAttributeForEachColumn) {
    TestDevice device(strict());
    const auto check_fed = [&](const Formats& formats) {
        return check_edited(device, feeding("layout(location = 1) in mat3x4 model;", "model[0].x", formats));
    };
    EXPECT_THAT(check_fed({{1, kVec4}, {2, kVec4}, {3, kVec4}}), IsSilent());
    EXPECT_THAT(check_fed({{1, kVec4}}),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_Input_07904, "", "at Location 2"));
    EXPECT_THAT(check_fed({{1, kVec4}, {2, kVec4}, {3, VK_FORMAT_R32_UINT}}),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_Input_08733, "[2].format"));
}

TEST(VertexShaderInputs, ArrayHasItsSpecializedLength) {
    TestDevice device(strict());
    const Edit edit = feeding("layout(constant_id = 0) const int n = 3; layout(location = 0) in float weights[n];",
                              "weights[0]", {{0, kVec4}, {1, kVec4}});
    const Specialization two(std::map<uint32_t, uint32_t>{{0, 2}});
    EXPECT_THAT(check_edited(device, edit),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_Input_07904, "", "at Location 2"));
    EXPECT_THAT(check_edited(device,
                             [&](Draft& draft) {
                                 edit(draft);
                                 draft.stages.back().pSpecializationInfo = &two.info;
                             }),
                IsSilent());
}

TEST(VertexShaderInputs, TypesAndWidthsMatch) {
    struct Row {
        std::string type;
        VkFormat good;
        VkFormat bad;
        MessageId rule;
    };
    const std::vector<Row> rows = {
        {"vec4", VK_FORMAT_R8_USCALED, VK_FORMAT_R8_UINT, vuid::VkGraphicsPipelineCreateInfo_Input_08733},
        {"uvec2", VK_FORMAT_R8_UINT, VK_FORMAT_R8_UNORM, vuid::VkGraphicsPipelineCreateInfo_Input_08733},
        {"ivec2", VK_FORMAT_R16_SINT, VK_FORMAT_R16_UINT, vuid::VkGraphicsPipelineCreateInfo_Input_08733},
        {"vec2", VK_FORMAT_R16G16_SFLOAT, kDvec2, vuid::VkGraphicsPipelineCreateInfo_pVertexInputState_08929},
        {"dvec2", kDvec2, kVec4, vuid::VkGraphicsPipelineCreateInfo_pVertexInputState_08930},
        {"dvec2", kDvec4, VK_FORMAT_R64_SFLOAT, vuid::VkGraphicsPipelineCreateInfo_pVertexInputState_09198},
        {"dvec3", kDvec3, kDvec2, vuid::VkGraphicsPipelineCreateInfo_pVertexInputState_09198},
        {"dvec4", kDvec4, kDvec3, vuid::VkGraphicsPipelineCreateInfo_pVertexInputState_09198},
    };
    for (const Row& row : rows) {
        const std::string input = "layout(location = 0) in " + row.type + " item;";
        Cases{kVertexInput, strict()}.pair(
            error(row.rule, "[0].format", "\"item\" (" + row.type + ")"), feeding(input, "item.x", {{0, row.good}}),
            feeding(input, "item.x", {{0, row.bad}}), {VK_DYNAMIC_STATE_VERTEX_INPUT_EXT});
    }
}

TEST(VertexShaderInputs, WideAttributeCoversTwoLocations) {
    TestDevice device(strict());
    const std::string matrix = "layout(location = 0) in dmat2x4 model;";
    EXPECT_THAT(check_edited(device, feeding(matrix, "model[1].w", {{0, kDvec4}, {2, kDvec4}})), IsSilent());
    EXPECT_THAT(check_edited(device, feeding(matrix, "model[1].w", {{0, kDvec4}})),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_Input_07904, "", "Location 2"));

    const std::string last = "layout(location = 1, component = 2) in double last;";
    EXPECT_THAT(check_edited(device, feeding(last, "last", {{0, kDvec4}})), IsSilent());
    EXPECT_THAT(check_edited(device, feeding(last, "last", {{0, kDvec3}})),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pVertexInputState_09198, "", "needs 4"));
    EXPECT_THAT(check_edited(device, feeding(last, "last", {{0, kDvec2}})),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_Input_07904));
}

TEST(VertexShaderInputs, AreMatchedWhenLibrariesAreLinked) {
    TestDevice device(strict());
    const std::string input = "layout(location = 0) in vec4 position;";
    const Edit mismatched = feeding(input, "position.x", {{0, VK_FORMAT_R32_SINT}});
    EXPECT_THAT(check_linked(device, feeding(input, "position.x", {{0, kVec4}})), IsSilent());
    EXPECT_THAT(check_linked(device, feeding(input, "position.x", {})),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_Input_07904, "pLibraries[1].pStages[0]"));
    EXPECT_THAT(check_linked(device, mismatched),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_Input_08733,
                            "pLibraries[0].pVertexInputState->pVertexAttributeDescriptions[0].format"));

    Draft library(device);
    mismatched(library);
    library.make_library(kVertexInput);
    Draft rest(device);
    mismatched(rest);
    rest.make_library(kPreRasterization);
    EXPECT_THAT(check_linking(rest, {library.create()}),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_Input_08733, "pCreateInfos[0].pStages[0]",
                            "VK_FORMAT_R32_SINT"));
}

}  // namespace
}  // namespace shadervet::test

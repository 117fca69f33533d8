// What depends on where the linked stages come from.
#include <gmock/gmock.h>

#include "rules/interface/linking.h"
#include "support/analysed.h"

namespace shadervet::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

LinkableStage stage_of(VkShaderStageFlagBits bit, const std::string& declarations, const std::string& body = {}) {
    return {bit, {stage_name(bit)}, analyse(glsl(bit, declarations + "void main() {" + body + "}"))};
}

class LinkedStages : public testing::Test {
  protected:
    // The five digits of each finding, and "?" after those of a warning.
    std::vector<std::string> link(const std::vector<LinkedStage>& stages, Severity severity = Severity::Error) const {
        Findings findings;
        check_linked_interfaces(stages, severity, device_, findings);
        std::vector<std::string> found;
        for (const Finding& finding : findings.all()) {
            const std::string name = finding.id.name;
            found.push_back(name.substr(name.size() - 5) + (finding.severity == Severity::Error ? "" : "?"));
        }
        return found;
    }

    DeviceDescription device_;
    const LinkableStage vertex_ = stage_of(VK_SHADER_STAGE_VERTEX_BIT, "layout(location = 0) out float v;");
    const LinkableStage unmatched_ = stage_of(VK_SHADER_STAGE_FRAGMENT_BIT, "layout(location = 1) in float v;");
    const int first_library_ = 0;
    const int second_library_ = 0;
};

TEST_F(LinkedStages, OneLibraryIsNotMatchedTwice) {
    EXPECT_THAT(link({{&vertex_, {}, &first_library_}, {&unmatched_, {}, &second_library_}}), ElementsAre("08743"));
    EXPECT_THAT(link({{&vertex_, {}, &first_library_}, {&unmatched_, {}, &first_library_}}), IsEmpty());
}

TEST_F(LinkedStages, TheCallerChoosesTheSeverity) {
    EXPECT_THAT(link({{&vertex_}, {&unmatched_}}, Severity::Warning), ElementsAre("08743?"));
}

TEST_F(LinkedStages, UnknownNeighboursAreNotMatched) {
    const LinkableStage without_code{VK_SHADER_STAGE_GEOMETRY_BIT};
    const LinkableStage nonsense{VK_SHADER_STAGE_ALL_GRAPHICS};
    EXPECT_THAT(link({{&vertex_}, {&without_code}, {&unmatched_}}), IsEmpty());
    EXPECT_THAT(link({{&vertex_}, {&nonsense}, {&unmatched_}}), IsEmpty());
    EXPECT_THAT(link({{&vertex_}, {&vertex_}, {&unmatched_}}), IsEmpty());
}

TEST_F(LinkedStages, InterpolationMattersOnlyBetweenLibraries) {
    device_.extensions.add(Extension::EXT_graphics_pipeline_library);
    const LinkableStage flat = stage_of(VK_SHADER_STAGE_FRAGMENT_BIT, "layout(location = 0) flat in float v;");
    const std::vector<LinkedStage> apart = {{&vertex_, {}, &first_library_}, {&flat, {}, &second_library_}};
    EXPECT_THAT(link({{&vertex_}, {&flat}}), IsEmpty());
    EXPECT_THAT(link(apart), ElementsAre("08746"));
    device_.properties.graphics_pipeline_library_ext.graphicsPipelineLibraryIndependentInterpolationDecoration =
        VK_TRUE;
    EXPECT_THAT(link(apart), IsEmpty());
}

TEST_F(LinkedStages, AMeshShaderObjectMayGetItsPayloadFromOutside) {
    const LinkableStage mesh = stage_of(VK_SHADER_STAGE_MESH_BIT_EXT, R"(
        #extension GL_EXT_mesh_shader : require
        layout(lines, max_vertices = 2, max_primitives = 1) out;
        taskPayloadSharedEXT uint count;)",
                                        "SetMeshOutputsEXT(2, count);");
    EXPECT_THAT(link({{&mesh}}), ElementsAre("12380"));
    EXPECT_THAT(link({{.stage = &mesh, .is_shader_object = true}}), IsEmpty());
}

}  // namespace
}  // namespace shadervet::test

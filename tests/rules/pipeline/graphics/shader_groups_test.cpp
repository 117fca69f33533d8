#include <deque>

#include "rules/pipeline/graphics/stages.h"

namespace shadervet::test {
namespace {

const DeviceSetup kThreeGroups = DeviceSetup::everything().with_properties(
    [](DeviceProperties& properties) { properties.device_generated_commands_nv.maxGraphicsShaderGroupCount = 3; });

// A pipeline whose groups are taken from other pipelines' state.
struct Grouped {
    explicit Grouped(TestDevice& device, const Change& change = [](GraphicsPipeline&) {}) : pipeline(device) {
        change(pipeline);
        pipeline.info.flags = VK_PIPELINE_CREATE_INDIRECT_BINDABLE_BIT_NV;
        chain(pipeline.info, list);
        add(change);
    }

    Grouped& add(const Change& change) {
        GraphicsPipeline& source = sources.emplace_back(pipeline.device);
        change(source);
        const VkGraphicsPipelineCreateInfo& info = source.finish();
        groups.push_back({VK_STRUCTURE_TYPE_GRAPHICS_SHADER_GROUP_CREATE_INFO_NV, nullptr, info.stageCount,
                          info.pStages, info.pVertexInputState, info.pTessellationState});
        return *this;
    }

    Messages check() {
        list.groupCount = static_cast<uint32_t>(groups.size());
        list.pGroups = groups.data();
        return pipeline.check();
    }

    GraphicsPipeline pipeline;
    std::deque<GraphicsPipeline> sources;
    std::vector<VkGraphicsShaderGroupCreateInfoNV> groups;
    VkGraphicsPipelineShaderGroupsCreateInfoNV list = vku::InitStructHelper();
};

Change adding(VkShaderStageFlagBits stage) {
    return [=](GraphicsPipeline& pipeline) { set_plain(pipeline, stage); };
}

void other_vertex_shader(GraphicsPipeline& pipeline) {
    set_glsl(pipeline, kVertex, "void main() { gl_Position = vec4(1); }");
}

TEST(ShaderGroups, NeedTheFeature) {
    TestDevice device(kThreeGroups.without(Feature::deviceGeneratedCommandsNV));
    Grouped grouped(device);
    grouped.pipeline.info.flags = 0;
    EXPECT_THAT(grouped.check(),
                ReportsOnly(vuid::VkGraphicsPipelineShaderGroupsCreateInfoNV_deviceGeneratedCommands_02887));
}

TEST(ShaderGroups, AreCounted) {
    TestDevice device(kThreeGroups);
    Grouped grouped(device);
    EXPECT_THAT(grouped.add(other_vertex_shader).check(), IsSilent());
    VkPipeline referenced = grouped.pipeline.create();
    EXPECT_THAT(grouped.add(other_vertex_shader).check(), IsSilent());
    grouped.list.pipelineCount = 1;
    grouped.list.pPipelines = &referenced;
    EXPECT_THAT(grouped.check(), ReportsOnly(vuid::VkGraphicsPipelineShaderGroupsCreateInfoNV_groupCount_02880));
    grouped.list.pipelineCount = 0;
    EXPECT_THAT(grouped.add(other_vertex_shader).check(),
                ReportsOnly(vuid::VkGraphicsPipelineShaderGroupsCreateInfoNV_groupCount_02879));
    grouped.groups = {};
    EXPECT_THAT(grouped.check(), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_libraryCount_06649));
}

TEST(ShaderGroups, AreNotReadIfThereAreTooMany) {
    TestDevice device(kThreeGroups);
    Grouped grouped(device);
    EXPECT_THAT(grouped.check(), IsSilent());
    grouped.list.groupCount = UINT32_MAX;
    EXPECT_THAT(grouped.pipeline.check(),
                ReportsOnly(vuid::VkGraphicsPipelineShaderGroupsCreateInfoNV_groupCount_02879));
    grouped.list.groupCount = 1;
    grouped.list.pipelineCount = UINT32_MAX;
    make_unreadable(grouped.list.pPipelines);
    EXPECT_THAT(grouped.pipeline.check(),
                ReportsOnly(vuid::VkGraphicsPipelineShaderGroupsCreateInfoNV_groupCount_02880));
}

TEST(ShaderGroups, AreOnlyForCompletePipelines) {
    TestDevice device(kThreeGroups);
    Grouped grouped(device);
    grouped.pipeline.make_library(kPreRasterization);
    EXPECT_THAT(grouped.check(), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_libraryCount_06648));
    grouped.groups = {};
    EXPECT_THAT(grouped.check(), IsSilent());
}

TEST(ShaderGroups, FirstRepeatsThePipeline) {
    TestDevice device(kThreeGroups);
    const std::vector<std::pair<std::string, Change>> changes = {
        {"pGroups[0].pStages[3]", other_vertex_shader},
        {"pGroups[0].pStages", adding(kGeometry)},
        {"pGroups[0].pVertexInputState", [](GraphicsPipeline& pipeline) { pipeline.bindings = {{0, 16}}; }},
        {"pGroups[0].pTessellationState", [](auto& pipeline) { pipeline.tessellation.patchControlPoints = 4; }},
    };
    EXPECT_THAT(Grouped(device, adding(kControl)).check(), IsSilent());
    for (const auto& changed : changes) {
        Grouped grouped(device, adding(kControl));
        grouped.groups = {};
        grouped.add([&](GraphicsPipeline& pipeline) {
            set_plain(pipeline, kControl);
            changed.second(pipeline);
        });
        EXPECT_THAT(grouped.check(),
                    ReportsOnly(vuid::VkGraphicsPipelineShaderGroupsCreateInfoNV_pGroups_02881, changed.first));
    }
}

TEST(ShaderGroups, FirstIsToldWhichElementDiffers) {
    TestDevice device(kThreeGroups);
    const auto with_stride = [](uint32_t stride) -> Change {
        return [=](GraphicsPipeline& pipeline) { pipeline.bindings = {{0, 16}, {1, stride}}; };
    };
    Grouped grouped(device, with_stride(16));
    EXPECT_THAT(grouped.check(), IsSilent());
    grouped.groups = {};
    grouped.add(with_stride(32));
    EXPECT_THAT(grouped.check(),
                ReportsOnly(vuid::VkGraphicsPipelineShaderGroupsCreateInfoNV_pGroups_02881,
                            "pGroups[0].pVertexInputState", "pVertexBindingDescriptions[1] is not the same"));
}

TEST(ShaderGroups, HaveTheSameStagesButForTheTaskShader) {
    TestDevice device(kThreeGroups);
    EXPECT_THAT(Grouped(device, adding(kMesh)).add(adding(kTask)).check(), IsSilent());
    EXPECT_THAT(Grouped(device).add(adding(kGeometry)).check(),
                ReportsOnly(vuid::VkGraphicsPipelineShaderGroupsCreateInfoNV_pGroups_02884, "pGroups[1].pStages"));
    EXPECT_THAT(Grouped(device).add(adding(kMesh)).check(),
                ReportsOnly(vuid::VkGraphicsPipelineShaderGroupsCreateInfoNV_pGroups_02885));
}

TEST(ShaderGroups, EachIsAValidPipeline) {
    TestDevice device(kThreeGroups);
    const auto check_second = [&](const Change& change) {
        return Grouped(device, adding(kControl))
            .add([&](GraphicsPipeline& pipeline) {
                set_plain(pipeline, kControl);
                change(pipeline);
            })
            .check();
    };
    EXPECT_THAT(check_second(other_vertex_shader), IsSilent());
    EXPECT_THAT(
        check_second([](auto& pipeline) { pipeline.stages[0].pName = "other"; }),
        ReportsOnly(vuid::VkGraphicsShaderGroupCreateInfoNV_pStages_02889, "pGroups[1].pStages[0].pName", "00707"));
    EXPECT_THAT(
        check_second([](auto& pipeline) { pipeline.info.pVertexInputState = nullptr; }),
        ReportsOnly(vuid::VkGraphicsShaderGroupCreateInfoNV_pVertexInputState_02890, "pGroups[1].pVertexInputState"));
    EXPECT_THAT(check_second([](auto& pipeline) { pipeline.tessellation.flags = 1; }),
                ReportsOnly(vuid::VkGraphicsShaderGroupCreateInfoNV_pTessellationState_02891));
}

TEST(ShaderGroups, EachFitsTheRestOfThePipeline) {
    TestDevice device(kThreeGroups.without(Feature::maintenance5));
    const auto sized_points = [](GraphicsPipeline& pipeline) {
        pipeline.input_assembly.topology = VK_PRIMITIVE_TOPOLOGY_POINT_LIST;
        set_glsl(pipeline, kVertex, "void main() { gl_PointSize = 1; }");
    };
    EXPECT_THAT(Grouped(device, sized_points).add(sized_points).check(), IsSilent());
    EXPECT_THAT(Grouped(device, sized_points).add(other_vertex_shader).check(),
                ReportsOnly(vuid::VkGraphicsPipelineShaderGroupsCreateInfoNV_pGroups_02882, "", "08773"));
}

}  // namespace
}  // namespace shadervet::test

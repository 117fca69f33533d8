#include "rules/pipeline/graphics/libraries/library_pair.h"
#include "rules/pipeline/graphics/stages.h"

namespace shadervet::test {
namespace {

constexpr VkPipelineLayoutCreateFlags kIndependent = VK_PIPELINE_LAYOUT_CREATE_INDEPENDENT_SETS_BIT_EXT;
constexpr VkShaderStageFlags kBoth = kVertex | kFragment;

class LibraryLayouts : public testing::Test {
  protected:
    VkDescriptorSetLayout set_for(VkShaderStageFlags stages, uint32_t count = 1) {
        return set_layout(device, {{0, VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, count, stages}});
    }

    VkPipelineLayout layout(VkPipelineLayoutCreateFlags flags, const std::vector<VkDescriptorSetLayout>& sets,
                            const std::vector<VkPushConstantRange>& ranges = {}) {
        return layout_of(device, sets, ranges, flags);
    }

    static Change with(VkPipelineLayout given) {
        return [=](GraphicsPipeline& pipeline) {
            pipeline.info.layout = given;
            pipeline.info.flags = VK_PIPELINE_CREATE_RETAIN_LINK_TIME_OPTIMIZATION_INFO_BIT_EXT;
        };
    }
    static Side front(VkPipelineLayout given) { return {kVertexInput | kPreRasterization, with(given)}; }
    static Side back(VkPipelineLayout given) { return {kFragmentShader, with(given)}; }

    Messages check_link(VkPipelineLayout of_front, VkPipelineLayout of_back, VkPipelineLayout of_link,
                        VkPipelineCreateFlags flags = 0) {
        Link link(device, {library_of(device, kVertexInput | kPreRasterization, with(of_front)),
                           library_of(device, kFragmentShader | kFragmentOutput, with(of_back))});
        link.info.layout = of_link;
        link.info.flags = flags;
        return link.check();
    }

    TestDevice device;
};

TEST_F(LibraryLayouts, AreIdenticalWithoutIndependentSets) {
    const auto expect_different = [&](VkPipelineLayout other, const char* text) {
        expect_conflict(device, front(layout(0, {set_for(kBoth)})), back(other),
                        vuid::VkGraphicsPipelineCreateInfo_flags_06612,
                        vuid::VkGraphicsPipelineCreateInfo_pLibraries_06613, text);
    };
    expect_agreement(device, front(layout(0, {set_for(kBoth)})), back(layout(0, {set_for(kBoth)})));
    expect_different(layout(0, {set_for(kBoth, 2)}), "set 0, binding 0 has descriptorCount 1 against 2");
    expect_different(layout(0, {set_for(kFragment)}), "stageFlags");
    expect_different(layout(0, {set_layout(device, {})}), "binding 0 in the former only");
    expect_different(layout(0, {VK_NULL_HANDLE}), "VK_NULL_HANDLE in the latter only");
    expect_different(layout(0, {}), "setLayoutCount is 1 against 0");
    expect_different(layout(0, {set_for(kBoth)}, {{kBoth, 0, 4}}), "none against 4 bytes at 0");
}

TEST_F(LibraryLayouts, BothOrNeitherHaveIndependentSets) {
    expect_agreement(device, front(layout(kIndependent, {})), back(layout(kIndependent, {})));
    expect_conflict(device, front(layout(kIndependent, {})), back(layout(0, {})),
                    vuid::VkGraphicsPipelineCreateInfo_flags_06614,
                    vuid::VkGraphicsPipelineCreateInfo_pLibraries_06615);
    expect_conflict(device, front(layout(0, {})), back(layout(kIndependent, {})),
                    vuid::VkGraphicsPipelineCreateInfo_flags_06612,
                    vuid::VkGraphicsPipelineCreateInfo_pLibraries_06615);
}

TEST_F(LibraryLayouts, IndependentSetsAreEqualWhereBothGiveThem) {
    VkPipelineLayout one = layout(kIndependent, {set_for(kBoth)});
    VkPipelineLayout two = layout(kIndependent, {set_for(kBoth, 2)});
    expect_agreement(device, front(one), back(layout(kIndependent, {set_for(kBoth), set_for(kFragment)})));
    expect_conflict(device, front(one), back(two), vuid::VkGraphicsPipelineCreateInfo_flags_06616,
                    vuid::VkGraphicsPipelineCreateInfo_pLibraries_06617);

    const auto reading = [](VkPipelineLayout given) -> Change {
        return [=](GraphicsPipeline& pipeline) {
            const std::string block = "layout(set = 0, binding = 0) uniform Block { vec4 value; };";
            set_glsl(pipeline, kVertex, block + "void main() { gl_Position = value; }");
            set_glsl(pipeline, kFragment, block + "layout(location = 0) out vec4 c; void main() { c = value; }");
            pipeline.info.layout = given;
        };
    };
    expect_agreement(device, {kPreRasterization, reading(one)}, {kFragmentShader, reading(one)});
    expect_conflict(device, {kPreRasterization, reading(one)}, {kFragmentShader, reading(two)},
                    vuid::VkGraphicsPipelineCreateInfo_flags_06618,
                    vuid::VkGraphicsPipelineCreateInfo_pLibraries_06619);
}

TEST_F(LibraryLayouts, SharedPushConstantsAreEqual) {
    VkPipelineLayout shared = layout(kIndependent, {}, {{kBoth, 0, 16}});
    expect_agreement(device, front(shared), back(shared));
    expect_conflict(device, front(shared), back(layout(kIndependent, {}, {{kBoth, 0, 32}})),
                    vuid::VkGraphicsPipelineCreateInfo_flags_06620,
                    vuid::VkGraphicsPipelineCreateInfo_pLibraries_06621);
}

TEST_F(LibraryLayouts, SetIsLeftOutOnlyByASubsetThatItIsNotFor) {
    VkPipelineLayout left_out = layout(kIndependent, {VK_NULL_HANDLE});
    expect_agreement(device, front(left_out), back(layout(kIndependent, {set_for(kFragment)})));
    expect_conflict(device, front(left_out), back(layout(kIndependent, {set_for(kBoth)})),
                    vuid::VkGraphicsPipelineCreateInfo_flags_06756,
                    vuid::VkGraphicsPipelineCreateInfo_pLibraries_06758);
    expect_conflict(device, front(layout(kIndependent, {set_for(kBoth)})), back(left_out),
                    vuid::VkGraphicsPipelineCreateInfo_flags_06757,
                    vuid::VkGraphicsPipelineCreateInfo_pLibraries_06758);
    expect_agreement(device, front(left_out), back(left_out));
    expect_conflict(device, front(layout(0, {VK_NULL_HANDLE})), back(layout(0, {VK_NULL_HANDLE})),
                    vuid::VkGraphicsPipelineCreateInfo_flags_06679,
                    vuid::VkGraphicsPipelineCreateInfo_pLibraries_06681);
}

TEST_F(LibraryLayouts, NoSetIsLeftOutWhereNoOtherLibraryCanBringIt) {
    for (const bool is_left_out : {false, true}) {
        const Change change = with(layout(kIndependent, {is_left_out ? VK_NULL_HANDLE : set_for(kBoth)}));
        library_of(device, kPreRasterization | kFragmentShader, change);
        EXPECT_THAT(device.take(),
                    is_left_out ? ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_flags_06682) : IsSilent());
        library_of(device, kPreRasterization, [&](GraphicsPipeline& pipeline) {
            change(pipeline);
            pipeline.rasterization.rasterizerDiscardEnable = VK_TRUE;
        });
        EXPECT_THAT(device.take(),
                    is_left_out ? ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_flags_06683) : IsSilent());
    }
}

TEST_F(LibraryLayouts, LinkIsCompatibleWithTheirOneLayout) {
    VkPipelineLayout common = layout(0, {set_for(kBoth)});
    EXPECT_THAT(check_link(common, common, layout(0, {set_for(kBoth), set_for(kVertex)})), IsSilent());
    for (VkPipelineLayout other : {layout(0, {}), layout(0, {set_for(kVertex)}), layout(kIndependent, {set_for(kBoth)}),
                                   layout(0, {set_for(kBoth)}, {{kBoth, 0, 4}}), VkPipelineLayout{}}) {
        EXPECT_THAT(check_link(common, common, other),
                    ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_layout_07827, "layout"));
    }
}

TEST_F(LibraryLayouts, LinkIsCompatibleWithTheUnionOfIndependentSets) {
    constexpr VkPipelineCreateFlags kOptimize = VK_PIPELINE_CREATE_LINK_TIME_OPTIMIZATION_BIT_EXT;
    const std::vector<VkDescriptorSetLayout> sets = {set_for(kVertex), set_for(kFragment)};
    VkPipelineLayout first = layout(kIndependent, {sets[0]});
    VkPipelineLayout second = layout(kIndependent, {VK_NULL_HANDLE, sets[1]});
    EXPECT_THAT(check_link(first, second, layout(kIndependent, sets)), IsSilent());
    EXPECT_THAT(check_link(first, second, layout(0, sets), kOptimize), IsSilent());
    for (VkPipelineLayout other : {first, second, layout(0, sets), VkPipelineLayout{}}) {
        EXPECT_THAT(check_link(first, second, other),
                    ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_flags_06730, "layout"));
    }
    EXPECT_THAT(check_link(first, second, first, kOptimize),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_flags_06729, "layout", "set 1"));
}

}  // namespace
}  // namespace shadervet::test

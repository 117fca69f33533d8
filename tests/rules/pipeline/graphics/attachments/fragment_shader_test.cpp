#include "findings/own_ids.h"
#include "rules/pipeline/graphics/attachments/pairs.h"

namespace shadervet::test {
namespace {

using own_id::kOutputTypeMismatch;
using own_id::kOutputUnwritten;

constexpr VkFormat kUnsigned = VK_FORMAT_R8G8B8A8_UINT;
constexpr VkFormat kSigned = VK_FORMAT_R8G8B8A8_SINT;

// Bindings 0 and 1 hold two input attachments each.
Change reading(const std::string& declarations, const std::string& body) {
    return both(fragment(declarations + "layout(location = 0) out vec4 color; void main() {" + body + "}"),
                [](GraphicsPipeline& pipeline) {
                    pipeline.info.layout = pipeline_layout(
                        pipeline.device, {{{0, VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT, 2, VK_SHADER_STAGE_FRAGMENT_BIT},
                                           {1, VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT, 2, VK_SHADER_STAGE_FRAGMENT_BIT}}});
                });
}

std::string input(int binding, int index, const std::string& declaration) {
    return "layout(binding = " + std::to_string(binding) + ", input_attachment_index = " + std::to_string(index) +
           ") uniform " + declaration + ";\n";
}

Change inputs(std::vector<PassAttachment> attachments) { return in_pass({.inputs = std::move(attachments)}); }

TEST(InputAttachments, AreInTheSubpass) {
    TestDevice device(usual());
    const Change two = inputs({{kColor}, {kColor}});
    const Change second_unused = inputs({{kColor}, {}});
    const std::string second = input(0, 1, "subpassInput albedo");
    const Change reads = reading(second, "color = subpassLoad(albedo);");
    expect_fault(device, both(reads, two), second_unused,
                 {error(vuid::VkGraphicsPipelineCreateInfo_renderPass_06038, "pStages[1]", "albedo")});
    expect_fault(device, both(reads, two), inputs({{kColor}}),
                 {error(vuid::VkGraphicsPipelineCreateInfo_renderPass_06038, "", "inputAttachmentCount is 1")});
    expect_fault(device,
                 both(reading(second, "color = vec4(0); if (gl_FrontFacing) color = subpassLoad(albedo);"), two),
                 second_unused, {warning(vuid::VkGraphicsPipelineCreateInfo_renderPass_06038, "", "may read")});
    EXPECT_THAT(check_changed(device, both(reading(second, "color = vec4(0);"), second_unused)), IsSilent());

    const std::string array = input(0, 0, "subpassInput layers[2]");
    expect_fault(device, both(reading(array, "color = subpassLoad(layers[0]);"), second_unused),
                 reading(array, "color = subpassLoad(layers[1]);"),
                 {error(vuid::VkGraphicsPipelineCreateInfo_renderPass_06038, "", "input attachment 1")});
}

TEST(InputAttachments, OfferTheAspectThatIsRead) {
    TestDevice device(usual());
    const Change depth = both(reading(input(0, 0, "subpassInput depth"), "color = subpassLoad(depth);"),
                              inputs({{kDepthStencil, VK_SAMPLE_COUNT_1_BIT, VK_IMAGE_ASPECT_DEPTH_BIT}}));
    expect_fault(device, depth, reading(input(0, 0, "usubpassInput stencil"), "color = vec4(subpassLoad(stencil));"),
                 {error(vuid::VkGraphicsPipelineCreateInfo_pStages_01565, "", "stencil aspect")});
    expect_fault(device, depth, inputs({{kDepthStencil, VK_SAMPLE_COUNT_1_BIT, VK_IMAGE_ASPECT_STENCIL_BIT}}),
                 {error(vuid::VkGraphicsPipelineCreateInfo_pStages_01565, "", "depth aspect")});
}

TEST(InputAttachments, HaveOneVariableForEachAspect) {
    TestDevice device(usual());
    const auto pair = [](const std::string& second) {
        return reading(input(0, 0, "subpassInput first[2]") + second,
                       "color = subpassLoad(first[0]) + vec4(subpassLoad(second));");
    };
    const Change pass =
        inputs({{kColor},
                {kDepthStencil, VK_SAMPLE_COUNT_1_BIT, VK_IMAGE_ASPECT_DEPTH_BIT | VK_IMAGE_ASPECT_STENCIL_BIT},
                {kColor}});
    const Change overlapping = pair(input(1, 1, "subpassInput second"));
    expect_fault(device, both(pass, pair(input(1, 2, "subpassInput second"))), overlapping,
                 {error(vuid::RuntimeSpirv_OpEntryPoint_08727, "pStages[1]", "input attachment 1")});
    EXPECT_THAT(check_changed(device, both(pass, pair(input(1, 1, "usubpassInput second")))), IsSilent());
}

TEST(InputAttachments, HaveOneVariableEachInAShaderObject) {
    TestDevice device(usual());
    VkDescriptorSetLayout set =
        set_layout(device, {{0, VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT, 1, VK_SHADER_STAGE_FRAGMENT_BIT},
                            {1, VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT, 1, VK_SHADER_STAGE_FRAGMENT_BIT}});
    const auto check_index = [&](int index) {
        const Code code = glsl(VK_SHADER_STAGE_FRAGMENT_BIT, input(0, 0, "subpassInput first") +
                                                                 input(1, index, "subpassInput second") +
                                                                 "layout(location = 0) out vec4 color; void main() { "
                                                                 "color = subpassLoad(first) + subpassLoad(second); }");
        VkShaderCreateInfoEXT info = shader_object_info(VK_SHADER_STAGE_FRAGMENT_BIT, code);
        info.setLayoutCount = 1;
        info.pSetLayouts = &set;
        return check(device, {info});
    };
    EXPECT_THAT(check_index(1), IsSilent());
    EXPECT_THAT(check_index(0), ReportsOnly(vuid::RuntimeSpirv_OpEntryPoint_08727));
}

TEST(InputAttachments, NameColorAttachmentsWithDynamicRendering) {
    const Change reads = reading(input(0, 1, "subpassInput albedo"), "color = subpassLoad(albedo);");
    const Change valid = both(reads, colors({kColor, kColor}));
    expect_only_on(usual(), usual().without(Feature::dynamicRenderingLocalRead), valid,
                   {error(vuid::VkGraphicsPipelineCreateInfo_renderPass_06061, "pStages[1]")});
    TestDevice device(usual());
    expect_fault(device, valid, colors({kColor}),
                 {error(vuid::VkGraphicsPipelineCreateInfo_renderPass_09652, "pStages[1]", "albedo")});
    expect_on_link(device, reads,
                   {error(vuid::VkGraphicsPipelineCreateInfo_renderPass_09652, "pLibraries[2].pStages[0]")});

    const uint32_t index = 1;
    VkRenderingInputAttachmentIndexInfo indices = vku::InitStructHelper();
    indices.colorAttachmentCount = 1;
    indices.pColorAttachmentInputIndices = &index;
    EXPECT_THAT(check_changed(device, both(reads, chained(indices))), IsSilent());
}

TEST(TileImages, AreOnlyForDynamicRendering) {
    TestDevice device(usual());
    const Change reads = fragment(
        "#extension GL_EXT_shader_tile_image : require\n"
        "layout(location = 0) tileImageEXT attachmentEXT before; layout(location = 0) out vec4 color;"
        "void main() { color = colorAttachmentReadEXT(before); }");
    expect_fault(
        device, reads, in_pass(),
        {error(vuid::VkGraphicsPipelineCreateInfo_renderPass_08710, "pStages[1]", "TileImageColorReadAccessEXT")});
}

TEST(FragmentOutputs, EachElementOfAnArrayHasItsAttachment) {
    TestDevice device(usual());
    const Change valid = both(colors({kColor, kColor, kColor}),
                              fragment("layout(location = 0) out vec4 targets[3];"
                                       "void main() { targets[0] = targets[1] = targets[2] = vec4(1); }"));
    expect_fault(device, valid, colors({kColor, kUnsigned, kColor}),
                 {warning(kOutputTypeMismatch, "pStages[1]", "Location 1 through \"targets\"")});
    expect_fault(
        device, valid,
        fragment(
            "layout(location = 0) out vec4 targets[3]; void main() { targets[0] = vec4(1); targets[1] = vec4(1); }"),
        {warning(kOutputUnwritten, "pStages[1]", "color attachment 2")});
}

TEST(FragmentOutputs, EachMemberOfAStructHasItsAttachment) {
    TestDevice device(usual());
    const Code code = assemble(R"(
        OpCapability Shader
        OpMemoryModel Logical GLSL450
        OpEntryPoint Fragment %main "main" %targets
        OpExecutionMode %main OriginUpperLeft
        OpName %targets "targets"
        OpMemberName %Targets 1 "id"
        OpDecorate %targets Location 0
        %void = OpTypeVoid
        %function = OpTypeFunction %void
        %float = OpTypeFloat 32
        %uint = OpTypeInt 32 0
        %vec4 = OpTypeVector %float 4
        %uvec4 = OpTypeVector %uint 4
        %Targets = OpTypeStruct %vec4 %uvec4
        %pointer = OpTypePointer Output %Targets
        %targets = OpVariable %pointer Output
        %zero = OpConstantNull %Targets
        %main = OpFunction %void None %function
        %entry = OpLabel
        OpStore %targets %zero
        OpReturn
        OpFunctionEnd)");
    const Change valid = both(colors({kColor, kUnsigned}), [&](GraphicsPipeline& pipeline) {
        pipeline.set_stage(VK_SHADER_STAGE_FRAGMENT_BIT, code);
    });
    expect_fault(device, valid, colors({kColor, kSigned}), {warning(kOutputTypeMismatch, "", "targets.id")});
}

TEST(FragmentOutputs, AreJudgedInASubpassAndAcrossLibraries) {
    TestDevice device(usual());
    expect_fault(device, in_pass(), in_pass({.colors = {{kSigned}}}), {warning(kOutputTypeMismatch, "pStages[1]")});
    expect_on_link(device, colors({kSigned}), {warning(kOutputTypeMismatch, "pLibraries[2].pStages[0]")});
}

TEST(FragmentOutputs, FollowRemappedLocations) {
    TestDevice device(usual());
    std::vector<uint32_t> values = {1, 0};
    VkRenderingAttachmentLocationInfo locations = vku::InitStructHelper();
    locations.colorAttachmentCount = 2;
    locations.pColorAttachmentLocations = values.data();
    const Change remapped =
        both(chained(locations), fragment("layout(location = 0) out vec4 color; layout(location = 1) out uint id;"
                                          "void main() { color = vec4(1); id = 1; }"));
    expect_fault(device, both(remapped, colors({kUnsigned, kColor})), colors({kColor, kColor}),
                 {warning(kOutputTypeMismatch, "", "Location 1 through \"id\" (uint), but color attachment 0")});
    values[0] = VK_ATTACHMENT_UNUSED;
    EXPECT_THAT(check_changed(device, both(remapped, colors({kColor, kColor}))), IsSilent());
}

TEST(FragmentOutputs, DualSourceBlendingNeedsTheSecondOutput) {
    TestDevice device(usual());
    const Change two_sources = fragment(
        "layout(location = 0) out vec4 color; layout(location = 0, index = 1) out vec4 weight;"
        "void main() { color = vec4(1); weight = vec4(1); }");
    const Change dual = [&](GraphicsPipeline& pipeline) {
        pipeline.blend_attachments[0].blendEnable = VK_TRUE;
        pipeline.blend_attachments[0].dstColorBlendFactor = VK_BLEND_FACTOR_SRC1_COLOR;
    };
    expect_fault(device, {}, dual, {warning(kOutputUnwritten, "", "Index 1")},
                 {VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT});
    EXPECT_THAT(check_changed(device, both(dual, two_sources)), IsSilent());
}

TEST(FragmentOutputs, AreQuietWhereNothingUndefinedArrives) {
    TestDevice device(usual());
    const VkBool32 off = VK_FALSE;
    VkPipelineColorWriteCreateInfoEXT writes = vku::InitStructHelper();
    writes.attachmentCount = 1;
    writes.pColorWriteEnables = &off;
    const std::vector<Change> excuses = {
        [&](GraphicsPipeline& pipeline) { pipeline.remove_stage(VK_SHADER_STAGE_FRAGMENT_BIT); },
        [&](GraphicsPipeline& pipeline) { pipeline.blend_attachments[0].colorWriteMask = 0; },
        [&](GraphicsPipeline& pipeline) { chain(pipeline.blend, writes); },
        colors({VK_FORMAT_UNDEFINED}),
        colors({}),
        fragment("void main() {}"),
        dynamic({VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT}),
        dynamic({VK_DYNAMIC_STATE_COLOR_WRITE_ENABLE_EXT}),
    };
    const Change unwritten = fragment("layout(location = 0) out vec4 color; void main() {}");
    for (const auto& [fault, id] :
         {std::pair(unwritten, kOutputUnwritten), std::pair(colors({kSigned}), kOutputTypeMismatch)}) {
        EXPECT_THAT(check_changed(device, fault), WarnsOnly(id));
        for (const Change& excuse : excuses) {
            EXPECT_THAT(check_changed(device, both(fault, excuse)), IsSilent()) << &excuse - excuses.data();
        }
    }
}

#ifdef VK_EXT_custom_resolve
TEST(FragmentOutputs, GoToTheResolveFormatInACustomResolve) {
    TestDevice device(usual());
    VkCustomResolveCreateInfoEXT resolve = vku::InitStructHelper();
    resolve.colorAttachmentCount = 1;
    resolve.pColorAttachmentFormats = &kSigned;
    expect_fault(device, chained(resolve), [&](GraphicsPipeline&) { resolve.customResolve = VK_TRUE; },
                 {warning(kOutputTypeMismatch, "", "SINT")});
}
#endif

TEST(FragmentOutputs, AlphaToCoverageNeedsAlpha) {
    TestDevice device(usual());
    const Change coverage = [&](GraphicsPipeline& pipeline) { pipeline.multisample.alphaToCoverageEnable = VK_TRUE; };
    const Change no_alpha = fragment("layout(location = 0) out vec3 color; void main() { color = vec3(1); }");
    const Change split = fragment(
        "layout(location = 0) out vec3 color; layout(location = 0, component = 3) out float alpha;"
        "void main() { color = vec3(1); alpha = 1; }");
    expect_fault(device, both(coverage, split), no_alpha,
                 {error(vuid::VkGraphicsPipelineCreateInfo_alphaToCoverageEnable_08891, "pStages[1]")},
                 {VK_DYNAMIC_STATE_ALPHA_TO_COVERAGE_ENABLE_EXT});
    expect_on_link(device, both(coverage, no_alpha),
                   {error(vuid::VkGraphicsPipelineCreateInfo_alphaToCoverageEnable_08891, "pLibraries[2].pStages[0]")});
    library_of(device, kFragmentShader, both(both(coverage, no_alpha), in_pass()));
    EXPECT_THAT(device.take(), ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_alphaToCoverageEnable_08891));
}

}  // namespace
}  // namespace shadervet::test

#include "peer/subjects.h"

#include <vulkan/utility/vk_format_utils.h>

#include <array>

#include "support/graphics.h"

namespace shadervet::test {
namespace {

constexpr VkFormat kDepthStencil = VK_FORMAT_D24_UNORM_S8_UINT;

void restrict_formats(Hardware& hardware) {
    constexpr VkFormatFeatureFlags2 kBlend = VK_FORMAT_FEATURE_2_COLOR_ATTACHMENT_BLEND_BIT;
    constexpr VkFormatFeatureFlags2 kColor =
        kBlend | VK_FORMAT_FEATURE_2_COLOR_ATTACHMENT_BIT | VK_FORMAT_FEATURE_2_LINEAR_COLOR_ATTACHMENT_BIT_NV;
    constexpr VkFormatFeatureFlags2 kDepth = VK_FORMAT_FEATURE_2_DEPTH_STENCIL_ATTACHMENT_BIT;
    for (const EnumValue& value : info_of(EnumId::VkFormat).values) {
        const auto format = static_cast<VkFormat>(value.value);
        FormatFeatures& features = hardware.formats[format];
        if (vkuFormatIsDepthOrStencil(format)) {
            features = {~kColor, 0};
        } else if (format == VK_FORMAT_UNDEFINED || vkuFormatIsCompressed(format) ||
                   vkuFormatRequiresYcbcrConversion(format)) {
            features = {0, 0};
        } else {
            features.image = ~(vkuFormatIsUINT(format) || vkuFormatIsSINT(format) ? kDepth | kBlend : kDepth);
        }
    }
}

template <class Info>
void offer(TestDevice& device, const Info& info, const UseSpecimen& use) {
    use({kStructId<Info>, &info, [&] { return check(device, std::vector{info}); }});
}

void compute(TestDevice& device, const UseSpecimen& use) {
    static const Code kCode = glsl(VK_SHADER_STAGE_COMPUTE_BIT, R"(
        layout(local_size_x = 64) in;
        layout(constant_id = 0) const uint first = 1;
        layout(constant_id = 1) const uint second = 1;
        layout(binding = 0) buffer Data { uint sum; };
        void main() { sum = first + second; })");
    ComputePipeline pipeline(device, kCode);
    Specialization constants({{0, 2}, {1, 3}});  // Not const: the cases write to it.
    pipeline.info.stage.pSpecializationInfo = &constants.info;
    pipeline.info.layout = pipeline_layout(device, {{{0, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1, VK_SHADER_STAGE_ALL}}});
    offer(device, pipeline.info, use);
}

void chained_compute(TestDevice& device, const UseSpecimen& use) {
    ComputePipeline pipeline(device);
    VkPipelineShaderStageRequiredSubgroupSizeCreateInfo subgroups = vku::InitStructHelper();
    subgroups.requiredSubgroupSize = 32;
    chain(pipeline.info.stage, subgroups);
    VkPipelineRobustnessCreateInfo robustness = vku::InitStructHelper();
    chain(pipeline.info, robustness);
    VkPipelineCreateFlags2CreateInfo flags = vku::InitStructHelper();
    flags.flags = VK_PIPELINE_CREATE_2_DISABLE_OPTIMIZATION_BIT;
    chain(pipeline.info, flags);
    offer(device, pipeline.info, use);
}

// Vertex attributes, depth and stencil tests, and blending.
void fill_state(GraphicsPipeline& pipeline) {
    static const Code kVertex = glsl(VK_SHADER_STAGE_VERTEX_BIT, R"(
        layout(location = 0) in vec4 position;
        layout(location = 1) in ivec2 shift;
        void main() { gl_Position = position + shift.xyxy; })");
    pipeline.set_stage(VK_SHADER_STAGE_VERTEX_BIT, kVertex);
    pipeline.bindings = {{0, 16, VK_VERTEX_INPUT_RATE_VERTEX}, {1, 8, VK_VERTEX_INPUT_RATE_INSTANCE}};
    pipeline.attributes = {{0, 0, VK_FORMAT_R32G32B32A32_SFLOAT, 0}, {1, 1, VK_FORMAT_R32G32_SINT, 0}};
    pipeline.rendering.depthAttachmentFormat = pipeline.rendering.stencilAttachmentFormat = kDepthStencil;
    pipeline.depth_stencil.depthTestEnable = pipeline.depth_stencil.depthWriteEnable = VK_TRUE;
    pipeline.depth_stencil.stencilTestEnable = VK_TRUE;
    pipeline.rasterization.depthBiasEnable = VK_TRUE;
    pipeline.blend_attachments[0].blendEnable = VK_TRUE;
}

void rendering(TestDevice& device, const UseSpecimen& use) {
    GraphicsPipeline pipeline(device);
    fill_state(pipeline);
    offer(device, pipeline.finish(), use);
}

void with_render_pass(TestDevice& device, const UseSpecimen& use) {
    GraphicsPipeline pipeline(device);
    fill_state(pipeline);
    pipeline.blend_attachments.push_back(pipeline.blend_attachments[0]);
    pipeline.multisample.rasterizationSamples = VK_SAMPLE_COUNT_4_BIT;
    const PassAttachment color{VK_FORMAT_R8G8B8A8_UNORM, VK_SAMPLE_COUNT_4_BIT};
    use_render_pass(pipeline, render_pass(device, {.colors = {color, color},
                                                   .depth_stencil = {kDepthStencil, VK_SAMPLE_COUNT_4_BIT}}));
    offer(device, pipeline.finish(), use);
}

void chained_state(TestDevice& device, const UseSpecimen& use) {
    GraphicsPipeline pipeline(device);
    fill_state(pipeline);
    VkVertexInputBindingDivisorDescription divisor{1, 1};  // Not const: the cases write to it.
    VkPipelineVertexInputDivisorStateCreateInfo divisors = vku::InitStructHelper();
    divisors.vertexBindingDivisorCount = 1;
    divisors.pVertexBindingDivisors = &divisor;
    chain(pipeline.vertex_input, divisors);
    VkPipelineRasterizationLineStateCreateInfo lines = vku::InitStructHelper();
    lines.lineStippleFactor = 1;
    chain(pipeline.rasterization, lines);
    pipeline.input_assembly.topology = VK_PRIMITIVE_TOPOLOGY_LINE_STRIP;
    pipeline.input_assembly.primitiveRestartEnable = VK_TRUE;
    VkPipelineRasterizationProvokingVertexStateCreateInfoEXT provoking = vku::InitStructHelper();
    chain(pipeline.rasterization, provoking);
    VkPipelineViewportDepthClipControlCreateInfoEXT clip = vku::InitStructHelper();
    chain(pipeline.viewport_state, clip);
    VkPipelineFragmentShadingRateStateCreateInfoKHR rate = vku::InitStructHelper();
    rate.fragmentSize = {1, 1};
    chain(pipeline.info, rate);
    offer(device, pipeline.finish(), use);
}

void extended_state(TestDevice& device, const UseSpecimen& use) {
    GraphicsPipeline pipeline(device);
    fill_state(pipeline);
    VkPipelineRasterizationConservativeStateCreateInfoEXT conservative = vku::InitStructHelper();
    conservative.conservativeRasterizationMode = VK_CONSERVATIVE_RASTERIZATION_MODE_OVERESTIMATE_EXT;
    chain(pipeline.rasterization, conservative);
    VkPipelineRasterizationDepthClipStateCreateInfoEXT clip = vku::InitStructHelper();
    chain(pipeline.rasterization, clip);
    VkPipelineRasterizationStateStreamCreateInfoEXT stream = vku::InitStructHelper();
    chain(pipeline.rasterization, stream);
    std::array<VkBool32, 1> writes = {VK_TRUE};
    VkPipelineColorWriteCreateInfoEXT color_write = vku::InitStructHelper();
    color_write.attachmentCount = 1;
    color_write.pColorWriteEnables = writes.data();
    chain(pipeline.blend, color_write);
    VkPipelineDiscardRectangleStateCreateInfoEXT discard = vku::InitStructHelper();
    discard.discardRectangleCount = 1;
    discard.pDiscardRectangles = &pipeline.scissor;
    chain(pipeline.info, discard);
    VkPipelineCreateFlags2CreateInfo flags = vku::InitStructHelper();
    flags.flags = VK_PIPELINE_CREATE_2_DISABLE_OPTIMIZATION_BIT;
    chain(pipeline.info, flags);
    offer(device, pipeline.finish(), use);
}

void local_read(TestDevice& device, const UseSpecimen& use) {
    GraphicsPipeline pipeline(device);
    pipeline.color_formats.push_back(VK_FORMAT_R8G8B8A8_UNORM);
    pipeline.blend_attachments = {{}, {}};
    std::array<uint32_t, 2> locations = {1, 0};
    std::array<uint32_t, 2> indices = {1, 0};
    VkRenderingAttachmentLocationInfo outputs = vku::InitStructHelper();
    outputs.colorAttachmentCount = 2;
    outputs.pColorAttachmentLocations = locations.data();
    chain(pipeline.info, outputs);
    VkRenderingInputAttachmentIndexInfo inputs = vku::InitStructHelper();
    inputs.colorAttachmentCount = 2;
    inputs.pColorAttachmentInputIndices = indices.data();
    chain(pipeline.info, inputs);
    offer(device, pipeline.finish(), use);
}

void tessellation(TestDevice& device, const UseSpecimen& use) {
    GraphicsPipeline pipeline(device);
    for (const auto stage : {VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT, VK_SHADER_STAGE_GEOMETRY_BIT}) {
        pipeline.set_stage(stage, plain_shader(stage));
    }
    offer(device, pipeline.finish(), use);
}

void mesh(TestDevice& device, const UseSpecimen& use) {
    GraphicsPipeline pipeline(device);
    pipeline.set_stage(VK_SHADER_STAGE_TASK_BIT_EXT, plain_shader(VK_SHADER_STAGE_TASK_BIT_EXT));
    pipeline.dynamic_states = {VK_DYNAMIC_STATE_LINE_WIDTH};
    offer(device, pipeline.finish(), use);
}

void dynamic_state(TestDevice& device, const UseSpecimen& use) {
    GraphicsPipeline pipeline(device);
    fill_state(pipeline);
    pipeline.dynamic_states = {VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT, VK_DYNAMIC_STATE_SCISSOR,
                               VK_DYNAMIC_STATE_LINE_WIDTH,          VK_DYNAMIC_STATE_DEPTH_BIAS,
                               VK_DYNAMIC_STATE_CULL_MODE,           VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY};
    pipeline.viewport_state.viewportCount = 0;
    pipeline.viewport_state.pViewports = nullptr;
    pipeline.viewport_state.pScissors = nullptr;
    offer(device, pipeline.finish(), use);
}

void library(TestDevice& device, const UseSpecimen& use) {
    GraphicsPipeline pipeline(device);
    pipeline.make_library(kPreRasterization | kFragmentShader);
    offer(device, pipeline.finish(), use);
}

void interface_library(TestDevice& device, const UseSpecimen& use) {
    GraphicsPipeline pipeline(device);
    pipeline.make_library(kVertexInput | kFragmentOutput);
    offer(device, pipeline.finish(), use);
}

void link_of_four(TestDevice& device, const UseSpecimen& use) {
    Link linked(device, four_libraries(device));
    offer(device, linked.finish(), use);
}

void ray_tracing(TestDevice& device, const UseSpecimen& use) {
    RayTracingPipeline pipeline(device);
    for (const auto stage :
         {VK_SHADER_STAGE_MISS_BIT_KHR, VK_SHADER_STAGE_CLOSEST_HIT_BIT_KHR, VK_SHADER_STAGE_INTERSECTION_BIT_KHR}) {
        pipeline.add_stage(stage, plain_shader(stage));
    }
    offer(device, pipeline.finish(), use);
}

}  // namespace

const char* name_of(Tier tier) { return std::array{"core", "sparse", "everything"}.at(static_cast<size_t>(tier)); }

DeviceSetup setup_of(Tier tier) {
    DeviceSetup setup = DeviceSetup::everything();
    if (tier == Tier::Core) {
        setup = DeviceSetup::bare(VK_API_VERSION_1_3).with(Feature::dynamicRendering);
    } else if (tier == Tier::Sparse) {
        setup.features = {Feature::dynamicRendering,   Feature::tessellationShader,
                          Feature::geometryShader,     Feature::meshShader,
                          Feature::taskShader,         Feature::maintenance4,
                          Feature::rayTracingPipeline, Feature::graphicsPipelineLibrary,
                          Feature::subgroupSizeControl};
    }
    setup.hardware.properties.discard_rectangle_ext.maxDiscardRectangles = 8;
    return setup.with_hardware(restrict_formats);
}

std::span<const Subject> subjects() {
    static constexpr auto kSubjects = std::to_array<Subject>({
        {"compute", Tier::Core, compute},
        {"chained_compute", Tier::Sparse, chained_compute},
        {"rendering", Tier::Core, rendering},
        {"render_pass", Tier::Core, with_render_pass},
        {"chained_state", Tier::Sparse, chained_state},
        {"extended_state", Tier::Everything, extended_state},
        {"local_read", Tier::Everything, local_read},
        {"tessellation", Tier::Sparse, tessellation},
        {"mesh", Tier::Sparse, mesh},
        {"dynamic", Tier::Core, dynamic_state},
        {"library", Tier::Sparse, library},
        {"interface_library", Tier::Sparse, interface_library},
        {"link", Tier::Sparse, link_of_four},
        {"ray_tracing", Tier::Sparse, ray_tracing},
    });
    return kSubjects;
}

}  // namespace shadervet::test

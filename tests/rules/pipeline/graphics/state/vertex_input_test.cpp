#include "support/graphics_state_cases.h"

namespace shadervet::test {
namespace {

const Cases kInput{kVertexInput};
const States kWhole = {VK_DYNAMIC_STATE_VERTEX_INPUT_EXT};
const States kStride = {VK_DYNAMIC_STATE_VERTEX_INPUT_EXT, VK_DYNAMIC_STATE_VERTEX_INPUT_BINDING_STRIDE};

VkVertexInputAttributeDescription& one_attribute(Draft& draft) {
    draft.bindings = {{0, 16, VK_VERTEX_INPUT_RATE_INSTANCE}};
    return draft.attributes.emplace_back(VkVertexInputAttributeDescription{0, 0, VK_FORMAT_R32_SFLOAT, 0});
}

void divide(Draft& draft, uint32_t binding, uint32_t divisor) {
    one_attribute(draft);
    auto& divisors = draft.add<VkPipelineVertexInputDivisorStateCreateInfo>(draft.vertex_input);
    divisors.vertexBindingDivisorCount = 1;
    divisors.pVertexBindingDivisors = draft.keep<VkVertexInputBindingDivisorDescription>({{binding, divisor}});
}

TEST(VertexInput, Bindings) {
    kInput.bound(
        error(vuid::VkPipelineVertexInputStateCreateInfo_vertexBindingDescriptionCount_00613,
              "vertexBindingDescriptionCount"),
        32U, 33U,
        [](Draft& draft, auto value) {
            for (uint32_t binding = 0; binding < value; ++binding) {
                draft.bindings.push_back({binding});
            }
        },
        kWhole);
    kInput.bound(
        error(vuid::VkVertexInputBindingDescription_binding_00618, "[0].binding"), 31U, 32U,
        [](Draft& draft, auto value) { draft.bindings = {{value}}; }, kWhole);
    kInput.bound(
        error(vuid::VkVertexInputBindingDescription_stride_00619, "[0].stride"), 2048U, 2049U,
        [](Draft& draft, auto value) { draft.bindings = {{0, value}}; }, kStride);
    kInput.bound(
        error(vuid::VkPipelineVertexInputStateCreateInfo_pVertexBindingDescriptions_00616, "[2].binding",
              "pVertexBindingDescriptions[0]"),
        2U, 3U, [](Draft& draft, auto value) { draft.bindings = {{3}, {1}, {value}}; }, kWhole);
}

TEST(VertexInput, Attributes) {
    kInput.bound(
        error(vuid::VkPipelineVertexInputStateCreateInfo_vertexAttributeDescriptionCount_00614,
              "vertexAttributeDescriptionCount"),
        32U, 33U,
        [](Draft& draft, auto value) {
            for (uint32_t location = 0; location < value; ++location) {
                one_attribute(draft).location = location;
            }
        },
        kWhole);
    kInput.bound(
        error(vuid::VkVertexInputAttributeDescription_location_00620, "location"), 31U, 32U,
        [](Draft& draft, auto value) { one_attribute(draft).location = value; }, kWhole);
    kInput.bound(
        error(vuid::VkVertexInputAttributeDescription_binding_00621, "binding"), 0U, 32U,
        [](Draft& draft, auto value) { one_attribute(draft).binding = value; }, kWhole);
    kInput.bound(
        error(vuid::VkPipelineVertexInputStateCreateInfo_binding_00615, "binding"), 0U, 1U,
        [](Draft& draft, auto value) { one_attribute(draft).binding = value; }, kWhole);
    kInput.bound(
        error(vuid::VkVertexInputAttributeDescription_offset_00622, "offset"), 2047U, 2048U,
        [](Draft& draft, auto value) { one_attribute(draft).offset = value; }, kWhole);
    kInput.bound(
        error(vuid::VkPipelineVertexInputStateCreateInfo_pVertexAttributeDescriptions_00617, "[1].location"), 1U, 0U,
        [](Draft& draft, auto value) {
            one_attribute(draft);
            one_attribute(draft).location = value;
        },
        kWhole);
}

TEST(VertexInput, Formats) {
    const Cases cases = kInput.on(kInput.setup.with_hardware([](Hardware& hardware) {
        hardware.formats[VK_FORMAT_R8_SRGB].buffer = VK_FORMAT_FEATURE_2_UNIFORM_TEXEL_BUFFER_BIT;
    }));
    const auto set = [](Draft& draft, auto value) { one_attribute(draft).format = value; };
    cases.bound(error(vuid::VkVertexInputAttributeDescription_format_00623, "format"), VK_FORMAT_R8_UNORM,
                VK_FORMAT_R8_SRGB, set, kWhole);
    cases.bound(error(vuid::VkVertexInputAttributeDescription_format_00623, "format"), VK_FORMAT_R8_UNORM,
                VK_FORMAT_UNDEFINED, set, kWhole);
    cases.bound(error(vuid::VkVertexInputAttributeDescription_format_parameter), VK_FORMAT_R8_UNORM, VK_FORMAT_MAX_ENUM,
                set, kWhole);
}

TEST(VertexInput, NothingIsMissingFromANullArray) {
    TestDevice device;
    Draft draft(device);
    divide(draft, 0, 1);
    const VkGraphicsPipelineCreateInfo info = draft.finish();
    draft.vertex_input.pVertexBindingDescriptions = nullptr;
    EXPECT_THAT(check(device, {info}),
                ReportsOnly(vuid::VkPipelineVertexInputStateCreateInfo_pVertexBindingDescriptions_parameter));
}

TEST(VertexInput, Divisors) {
    kInput.bound(
        error(vuid::VkVertexInputBindingDivisorDescription_binding_01869, "binding"), 0U, 32U,
        [](Draft& draft, auto value) { divide(draft, value, 1); }, kWhole);
    kInput.bound(
        error(vuid::VkVertexInputBindingDivisorDescription_inputRate_01871, "binding", "no element"), 0U, 1U,
        [](Draft& draft, auto value) { divide(draft, value, 1); }, kWhole);
    kInput.bound(
        error(vuid::VkVertexInputBindingDivisorDescription_inputRate_01871, "binding"), VK_VERTEX_INPUT_RATE_INSTANCE,
        VK_VERTEX_INPUT_RATE_VERTEX,
        [](Draft& draft, auto value) {
            divide(draft, 0, 2);
            draft.bindings[0].inputRate = value;
        },
        kWhole);
    kInput.bound(
        error(vuid::VkVertexInputBindingDivisorDescription_divisor_01870, "divisor"), 65535U, 65536U,
        [](Draft& draft, auto value) { divide(draft, 0, value); }, kWhole);
    kInput.feature(
        Feature::vertexAttributeInstanceRateZeroDivisor,
        error(vuid::VkVertexInputBindingDivisorDescription_vertexAttributeInstanceRateZeroDivisor_02228),
        [](Draft& draft) { divide(draft, 0, 0); }, kWhole);
    kInput.on(kInput.setup.without(Feature::vertexAttributeInstanceRateDivisor))
        .bound(
            error(vuid::VkVertexInputBindingDivisorDescription_vertexAttributeInstanceRateDivisor_02229), 1U, 2U,
            [](Draft& draft, auto value) { divide(draft, 0, value); }, kWhole);
}

TEST(VertexInput, PortabilitySubset) {
    const DeviceSetup portable =
        kInput.setup.with(Extension::KHR_portability_subset).with_properties([](DeviceProperties& properties) {
            properties.portability_subset_khr.minVertexInputBindingStrideAlignment = 4;
        });
    for (const uint32_t stride : {0, 6}) {
        kInput.on(portable).bound(
            error(vuid::VkVertexInputBindingDescription_stride_04456, "stride"), 4U, stride,
            [](Draft& draft, auto value) { draft.bindings = {{0, value}}; }, kStride);
    }
    kInput.on(portable.without(Feature::vertexAttributeAccessBeyondStride))
        .bound(
            error(vuid::VkVertexInputAttributeDescription_vertexAttributeAccessBeyondStride_04457, "offset"), 12U, 13U,
            [](Draft& draft, auto value) { one_attribute(draft).offset = value; }, kStride);
    kInput.on(portable).feature(
        Feature::triangleFans, error(vuid::VkPipelineInputAssemblyStateCreateInfo_triangleFans_04452),
        [](Draft& draft) { draft.input_assembly.topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_FAN; },
        {VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY});
}

void tessellate(Draft& draft) {
    draft.set_stage(VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT, plain_shader(VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT));
}

TEST(InputAssembly, Topologies) {
    kInput.feature(
        Feature::geometryShader, error(vuid::VkPipelineInputAssemblyStateCreateInfo_topology_00429, "topology"),
        [](Draft& draft) { draft.input_assembly.topology = VK_PRIMITIVE_TOPOLOGY_LINE_STRIP_WITH_ADJACENCY; },
        {VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY});
    const Edit patches = [](Draft& draft) {
        draft.input_assembly.topology = VK_PRIMITIVE_TOPOLOGY_PATCH_LIST;
        draft.make_library(kVertexInput);
    };
    EXPECT_THAT(check_edited(kInput.setup, patches), IsSilent());
    EXPECT_THAT(check_edited(kInput.setup.without(Feature::tessellationShader), patches),
                ReportsOnly(vuid::VkPipelineInputAssemblyStateCreateInfo_topology_00430));
}

TEST(InputAssembly, PrimitiveRestart) {
    kInput.on(kInput.setup.without(Feature::primitiveTopologyListRestart))
        .bound(error(vuid::VkPipelineInputAssemblyStateCreateInfo_topology_06252, "primitiveRestartEnable"),
               VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP, VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST,
               [](Draft& draft, auto value) {
                   draft.input_assembly.topology = value;
                   draft.input_assembly.primitiveRestartEnable = VK_TRUE;
               },
               {VK_DYNAMIC_STATE_PRIMITIVE_RESTART_ENABLE, VK_DYNAMIC_STATE_PRIMITIVE_TOPOLOGY});
    kInput.feature(Feature::primitiveTopologyPatchListRestart,
                   error(vuid::VkPipelineInputAssemblyStateCreateInfo_topology_06253),
                   [](Draft& draft) {
                       tessellate(draft);
                       draft.input_assembly.primitiveRestartEnable = VK_TRUE;
                   },
                   {VK_DYNAMIC_STATE_PRIMITIVE_RESTART_ENABLE});
}

TEST(Tessellation, PatchSize) {
    for (const uint32_t points : {0, 33}) {
        Cases{kPreRasterization}.bound(
            error(vuid::VkPipelineTessellationStateCreateInfo_patchControlPoints_01214, "patchControlPoints"), 32U,
            points,
            [](Draft& draft, auto value) {
                tessellate(draft);
                draft.tessellation.patchControlPoints = value;
            },
            {VK_DYNAMIC_STATE_PATCH_CONTROL_POINTS_EXT});
    }
    EXPECT_THAT(check_edited(kInput.setup, [](Draft& draft) { draft.tessellation.patchControlPoints = 0; }),
                IsSilent());
}

}  // namespace
}  // namespace shadervet::test

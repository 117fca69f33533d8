#include "findings/own_ids.h"
#include "support/heaps.h"

#ifdef VK_EXT_descriptor_heap

namespace shadervet::test {
namespace {

struct HeapCase {
    std::string type;
    std::string access;  // Through %pointer.
    uint32_t alignment;
    MessageId member_rule;
    MessageId access_rule;
    std::string capabilities;
};

const HeapCase kImage{"OpTypeImage %float 2D 0 0 0 1 Unknown", "%loaded = OpLoad %descriptor %pointer", 32,
                      vuid::RuntimeSpirv_imageDescriptorAlignment_11477,
                      vuid::RuntimeSpirv_imageDescriptorAlignment_11349};

// `holder` declares %holder, the type that `indexes` walk.
Code heap_shader(const HeapCase& tested, const std::string& decorations, const std::string& holder,
                 const std::string& indexes) {
    const char* heap = tested.type == "OpTypeSampler" ? "SamplerHeapEXT" : "ResourceHeapEXT";
    return assemble(
        compute_text({
            .capabilities = "OpCapability DescriptorHeapEXT\nOpCapability UntypedPointersKHR\n" + tested.capabilities +
                            "\nOpExtension \"SPV_EXT_descriptor_heap\"\nOpExtension \"SPV_KHR_untyped_pointers\"",
            .interface = "%heap %invocation",
            .decorations = "OpDecorate %invocation BuiltIn LocalInvocationIndex\nOpDecorate %heap BuiltIn " +
                           std::string(heap) + "\n" + decorations,
            .declarations = R"(%heap_pointer = OpTypeUntypedPointerKHR UniformConstant
                                           %buffer_pointer = OpTypeUntypedPointerKHR StorageBuffer
                                           %texel_pointer = OpTypeUntypedPointerKHR Image
                                           %input_pointer = OpTypePointer Input %uint
                                           %invocation = OpVariable %input_pointer Input
                                           %heap = OpUntypedVariableKHR %heap_pointer UniformConstant
                                           %zero = OpConstant %uint 0
                                           %one = OpConstant %uint 1
                                           %descriptor = )" +
                            tested.type + "\n" + holder,
            .body = "%dynamic = OpLoad %uint %invocation\n"
                    "%pointer = OpUntypedAccessChainKHR %heap_pointer %holder %heap " +
                    indexes + "\n" + tested.access,
        }),
        VK_API_VERSION_1_3);
}

// The validator checks the stride of an array of descriptors, so this one reaches them through an array of words.
Code array_shader(const HeapCase& tested, uint32_t stride, const std::string& index) {
    return heap_shader(tested, "OpDecorate %holder ArrayStride " + std::to_string(stride),
                       "%holder = OpTypeRuntimeArray %uint", index);
}

// Specialization constant 0 is the offset, so the validator cannot see it in the module.
Messages check_member(TestDevice& device, const HeapCase& tested, uint32_t offset) {
    const Code code =
        heap_shader(tested, "OpDecorate %offset SpecId 0\nOpMemberDecorateIdEXT %holder 0 OffsetIdEXT %offset",
                    "%offset = OpSpecConstant %uint 0\n%holder = OpTypeStruct %descriptor", "%zero");
    return check_on(Route::Compute, device, code, {.constants = {{0, offset}}, .uses_heap = true});
}

Messages check_heap(TestDevice& device, const Code& code) {
    return check_on(Route::Compute, device, code, {.uses_heap = true});
}

TEST(HeapAccesses, DescriptorsAreAligned) {
    const std::vector<HeapCase> cases = {
        kImage,
        {"OpTypeSampler", kImage.access, 8, vuid::RuntimeSpirv_samplerDescriptorAlignment_11476,
         vuid::RuntimeSpirv_samplerDescriptorAlignment_11348},
        {"OpTypeImage %uint 1D 0 0 0 2 R32ui",
         "%texel = OpUntypedImageTexelPointerEXT %texel_pointer %descriptor %pointer %zero %zero", 32,
         kImage.member_rule, vuid::RuntimeSpirv_imageDescriptorAlignment_11383, "OpCapability Image1D"},
        {"OpTypeBufferEXT StorageBuffer", "%data = OpBufferPointerEXT %buffer_pointer %pointer", 16,
         vuid::RuntimeSpirv_bufferDescriptorAlignment_11478, vuid::RuntimeSpirv_bufferDescriptorAlignment_11384},
        {"OpTypeAccelerationStructureKHR", kImage.access, 16, vuid::RuntimeSpirv_bufferDescriptorAlignment_11479,
         vuid::RuntimeSpirv_Result_11350, "OpCapability RayQueryKHR\nOpExtension \"SPV_KHR_ray_query\""},
        {"OpTypeTensorARM %uint %one", kImage.access, 64, vuid::RuntimeSpirv_tensorDescriptorAlignment_11480,
         vuid::RuntimeSpirv_tensorDescriptorAlignment_11481,
         "OpCapability TensorsARM\nOpExtension \"SPV_ARM_tensors\""},
    };
    TestDevice device(heap_setup());
    for (const HeapCase& tested : cases) {
        SCOPED_TRACE(tested.type);
        const uint32_t odd = tested.alignment * 3 / 2;
        EXPECT_THAT(check_heap(device, array_shader(tested, tested.alignment, "%one")), IsSilent());
        EXPECT_THAT(check_heap(device, array_shader(tested, tested.alignment, "%dynamic")), IsSilent());
        EXPECT_THAT(check_heap(device, array_shader(tested, odd, "%zero")), IsSilent());
        EXPECT_THAT(check_heap(device, array_shader(tested, odd, "%one")), ReportsOnly(tested.access_rule));
        EXPECT_THAT(check_heap(device, array_shader(tested, odd, "%dynamic")), WarnsOnly(tested.access_rule));
        EXPECT_THAT(check_member(device, tested, tested.alignment), IsSilent());
        EXPECT_THAT(check_member(device, tested, odd), ReportsOnly(tested.member_rule, "stage", "puts member 0"));
    }
}

TEST(HeapAccesses, SizeOfADescriptorIsTheDevices) {
    TestDevice device(heap_setup());
    const auto after_one = [&](const std::string& type) {
        return check_heap(device, heap_shader(kImage, "OpMemberDecorateIdEXT %holder 0 OffsetIdEXT %size",
                                              "%buffer = OpTypeBufferEXT Uniform\n%size = OpConstantSizeOfEXT %uint " +
                                                  type + "\n%holder = OpTypeStruct %buffer",
                                              "%zero"));
    };
    EXPECT_THAT(after_one("%descriptor"), IsSilent());
    EXPECT_THAT(after_one("%buffer"), ReportsOnly(kImage.access_rule, "", "byte 16"));
}

TEST(HeapAccesses, WhatGlslangEmitsIsSilent) {
    TestDevice device(heap_setup());
    const Code code =
        shader_on(Route::Compute, R"(#extension GL_EXT_descriptor_heap : require
        layout(descriptor_heap) uniform texture2D images[];
        layout(descriptor_heap) uniform sampler samplers[];
        layout(descriptor_heap) buffer B { float x; } buffers[];)",
                  "buffers[1].x + textureLod(sampler2D(images[gl_WorkGroupID.x], samplers[3]), vec2(0), 0).x");
    EXPECT_THAT(check_heap(device, code), IsSilent());
}

TEST(HeapAccesses, WideSizeNeeds64BitIndexing) {
    HeapCase wide = kImage;
    wide.capabilities = "OpCapability Int64";
    const Code code = heap_shader(wide, "OpMemberDecorate %holder 0 Offset 0",
                                  "%ulong = OpTypeInt 64 0\n%size = OpConstantSizeOfEXT %ulong %descriptor\n"
                                  "%holder = OpTypeStruct %descriptor",
                                  "%zero");
    TestDevice device(heap_setup());
    for (const Route route : {Route::Compute, Route::ShaderObject}) {
        EXPECT_THAT(check_on(route, device, code, {.uses_heap = true, .has_64_bit_indexing = true}), IsSilent());
        EXPECT_THAT(check_on(route, device, code, {.uses_heap = true}),
                    ReportsOnly(vuid::RuntimeSpirv_OpConstantSizeOfEXT_11475));
    }
}

TEST(HeapAccesses, PushConstantsFitThePushData) {
    TestDevice device(heap_setup());
    const auto at_offset = [&](const std::string& offset) {
        return check_heap(
            device, shader_on(Route::Compute,
                              "layout(push_constant) uniform P { layout(offset = " + offset + ") float x; };", "x"));
    };
    EXPECT_THAT(at_offset("252"), IsSilent());
    EXPECT_THAT(at_offset("256"), ReportsOnly(vuid::RuntimeSpirv_maxPushDataSize_12455, "", "byte 260"));
}

TEST(HeapAccesses, TheBuiltInsNeedTheHeapFlag) {
    TestDevice device(heap_setup());
    const Code code = array_shader(kImage, 32, "%one");
    for (const Route route : {Route::Compute, Route::ShaderObject}) {
        EXPECT_THAT(check_on(route, device, code, {.uses_heap = true}), IsSilent());
        EXPECT_THAT(check_on(route, device, code, {}),
                    WarnsOnly(own_id::kHeapWithoutFlag, "", "DESCRIPTOR_HEAP_BIT_EXT"));
    }
}

}  // namespace
}  // namespace shadervet::test

#endif

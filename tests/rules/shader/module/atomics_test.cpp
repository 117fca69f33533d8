#include "rules/shader/cases.h"

namespace shadervet::test {
namespace {

// There is a value of that type in a buffer, behind a device address and in workgroup memory.
Code atomic_code(const std::string& type, const std::string& statement) {
    std::string source;
    for (const std::string name : {"EXT_shader_explicit_arithmetic_types", "EXT_shader_atomic_int64",
                                   "EXT_shader_atomic_float", "EXT_shader_atomic_float2", "EXT_shader_image_int64",
                                   "EXT_buffer_reference", "NV_shader_atomic_fp16_vector"}) {
        source += "#extension GL_" + name + " : require\n";
    }
    return glsl(kCompute, source + "#define T " + type + R"(
        layout(binding = 0) buffer Buffer { T in_buffer; };
        layout(buffer_reference) buffer Pointer { T value; };
        layout(push_constant) uniform Constants { Pointer pointer; };
        shared T in_workgroup;
        )" + statement);
}

Code exchange(const std::string& type, const std::string& place) {
    return atomic_code(type, "void main() { atomicExchange(" + place + ", T(1)); }");
}

// Of the features for float atomics, those with `word` in their name are off.
DeviceSetup without_float_atomics(std::string_view word) {
    DeviceSetup setup = DeviceSetup::everything();
    for (const FeatureStruct& layout : feature_structs()) {
        for (const FeatureMember& member : layout.members) {
            const std::string_view name = name_of(member.feature);
            const auto has = [&](std::string_view part) { return name.find(part) != std::string_view::npos; };
            if (has("Float") && has("Atomic") && (has(word) || has("Vector"))) {
                setup.features.erase(member.feature);
            }
        }
    }
    return setup;
}

TEST(Atomics, Int64NeedsTheFeatureOfItsMemory) {
    const DeviceSetup no_buffers = lacking({Feature::shaderBufferInt64Atomics});
    const DeviceSetup no_shared = lacking({Feature::shaderSharedInt64Atomics});
    expect_only_on(no_buffers, kCompute, exchange("uint64_t", "in_buffer"), vuid::RuntimeSpirv_None_06278);
    expect_only_on(no_shared, kCompute, exchange("uint64_t", "in_workgroup"), vuid::RuntimeSpirv_None_06279);
    EXPECT_THAT(check_stage(no_buffers, kCompute, exchange("uint64_t", "pointer.value")),
                WarnsOnly(vuid::RuntimeSpirv_None_06278));
    EXPECT_THAT(check_stage(no_shared, kCompute, exchange("uint64_t", "in_buffer")), IsSilent());
    EXPECT_THAT(check_stage(no_buffers, kCompute, exchange("uint", "in_buffer")), IsSilent());
}

TEST(Atomics, FloatsNeedAFeatureOfTheirMemory) {
    expect_only_on(without_float_atomics("Buffer"), kCompute, exchange("float", "in_buffer"),
                   vuid::RuntimeSpirv_None_06284, "shaderBufferFloat32Atomics");
    expect_only_on(without_float_atomics("Shared"), kCompute, exchange("float", "in_workgroup"),
                   vuid::RuntimeSpirv_None_06285, "shaderSharedFloat32Atomics");
    expect_only_on(without_float_atomics("Image"), kCompute,
                   atomic_code("float",
                               "layout(binding = 3, r32f) uniform image2D image;"
                               "void main() { imageAtomicAdd(image, ivec2(0), 1.0); }"),
                   vuid::RuntimeSpirv_None_06286, "shaderImageFloat32AtomicAdd");
}

TEST(Atomics, FloatsNeedAFeatureOfTheirWidth) {
    expect_only_on(without_float_atomics("16"), kCompute, exchange("float16_t", "in_buffer"),
                   vuid::RuntimeSpirv_None_06337);
    expect_only_on(without_float_atomics("32"), kCompute, exchange("float", "in_buffer"),
                   vuid::RuntimeSpirv_None_06338);
    expect_only_on(without_float_atomics("64"), kCompute, exchange("double", "in_buffer"),
                   vuid::RuntimeSpirv_None_06339);
}

TEST(Atomics, TheFeatureOfAnotherOperationGivesAWarning) {
    TestDevice device(lacking({Feature::shaderBufferFloat32AtomicAdd}));
    EXPECT_THAT(check_stage(device, kCompute, atomic_code("float", "void main() { atomicAdd(in_buffer, 1); }")),
                WarnsOnly(vuid::RuntimeSpirv_None_06338, "", "shaderBufferFloat32AtomicAdd"));
    EXPECT_THAT(check_stage(device, kCompute, exchange("float", "in_buffer")), IsSilent());
}

TEST(Atomics, WhatHasItsOwnCapabilityIsReportedOnce) {
    const auto expect_once = [](const DeviceSetup& setup, const Code& code, const std::string& capability) {
        expect_only_on(setup, kCompute, code, vuid::VkShaderModuleCreateInfo_pCode_08740, capability);
        EXPECT_THAT(
            check_stage(setup, kCompute, assemble(replaced(disassemble(code), "OpCapability " + capability, ""))),
            testing::SizeIs(1))
            << "The validator has to ask for " << capability;
    };
    expect_once(without_float_atomics(""), atomic_code("float", "void main() { atomicAdd(in_buffer, 1); }"),
                "AtomicFloat32AddEXT");
    expect_once(lacking({Feature::shaderFloat16VectorAtomics}), exchange("f16vec2", "in_buffer"),
                "AtomicFloat16VectorNV");
    expect_once(lacking({Feature::shaderImageInt64Atomics}),
                atomic_code("uint64_t",
                            "layout(binding = 3, r64ui) uniform u64image2D image;"
                            "void main() { imageAtomicAdd(image, ivec2(0), T(1)); }"),
                "Int64ImageEXT");
}

}  // namespace
}  // namespace shadervet::test

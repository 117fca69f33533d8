#include "rules/shader/extensions/cooperative.h"

namespace shadervet::test {
namespace {

enum : uint8_t { Element, Stride };

Code access(const std::string& extension, const std::string& body) {
    return cooperative_shader("#extension " + extension + R"( : require
        layout(local_size_x = 64) in;
        layout(constant_id = 0) const uint element = 0;
        layout(constant_id = 1) const uint stride = 32;
        layout(binding = 0) buffer Data { uint unknown; uvec4 wide[64]; float16_t halves[]; } data[2];
        void main() {)" + body +
                              "}");
}

Code khr_access(const std::string& body) {
    return access("GL_KHR_cooperative_matrix", R"(coopmat<float16_t, gl_ScopeSubgroup, 16, 32, gl_MatrixUseA> large;
        coopmat<float16_t, gl_ScopeSubgroup, 4, 4, gl_MatrixUseA> small;)" +
                                                   body);
}

void expect_alignment(TestDevice& device, const Code& code, MessageId rule) {
    EXPECT_THAT(check_stage(device, kCompute, code, {{{Element, 8}, {Stride, 40}}}), IsSilent());
    EXPECT_THAT(check_stage(device, kCompute, code, {{{Stride, 36}}}), ReportsOnly(rule, "", "36 elements of 2 bytes"));
    EXPECT_THAT(check_stage(device, kCompute, code, {{{Element, 10}}}), ReportsOnly(rule, "", "4 bytes past"));
}

TEST(MatrixMemory, PointerAndStrideAreAligned) {
    TestDevice device(cooperative_setup());
    for (const std::string verb : {"Load", "Store"}) {
        expect_alignment(device, khr_access("coopMat" + verb + "(large, data[1].halves, element, stride, 0);"),
                         vuid::RuntimeSpirv_OpCooperativeMatrixLoadKHR_08986);
        expect_alignment(device,
                         access("GL_NV_cooperative_matrix", "fcoopmatNV<16, gl_ScopeSubgroup, 16, 32> m; coopMat" +
                                                                verb + "NV(m, data[1].halves, element, stride, true);"),
                         vuid::RuntimeSpirv_OpCooperativeMatrixLoadNV_06324);
    }
}

TEST(MatrixMemory, AlignmentFollowsTheRowAndTheElementType) {
    TestDevice device(cooperative_setup());
    const Code small = khr_access("coopMatLoad(small, data[0].halves, element, stride, 1);");
    EXPECT_THAT(check_stage(device, kCompute, small, {{{Element, 4}, {Stride, 4}}}), IsSilent());
    EXPECT_THAT(check_stage(device, kCompute, small, {{{Stride, 6}}}),
                ReportsOnly(vuid::RuntimeSpirv_OpCooperativeMatrixLoadKHR_08986, "", "column must be aligned to 8"));
    EXPECT_THAT(check_stage(device, kCompute, khr_access("coopMatLoad(large, data[0].wide, 1, 5, 0);")), IsSilent());
    EXPECT_THAT(check_stage(device, kCompute,
                            khr_access("coopMatLoad(large, data[0].halves, data[0].unknown, data[0].unknown, 0);")),
                IsSilent());
}

TEST(MatrixMemory, TheDescriptorsOffsetCanAlignThePointer) {
    TestDevice device(cooperative_setup().with_limits(
        [](VkPhysicalDeviceLimits& limits) { limits.minStorageBufferOffsetAlignment = 4; }));
    const Code code = khr_access("coopMatLoad(large, data[0].halves, element, stride, 0);");
    EXPECT_THAT(check_stage(device, kCompute, code, {{{Element, 2}}}), IsSilent());
    EXPECT_THAT(check_stage(device, kCompute, code, {{{Element, 3}}}),
                ReportsOnly(vuid::RuntimeSpirv_OpCooperativeMatrixLoadKHR_08986));
}

#ifdef VK_NV_cooperative_matrix_decode_vector
TEST(MatrixMemory, ABlockHoldsWholeDecodedVectors) {
    TestDevice device(cooperative_setup());
    // The optimizer takes the layout out of its variable.
    const Code code = optimize(cooperative_shader(R"(#extension GL_KHR_cooperative_matrix : require
        #extension GL_NV_cooperative_matrix2 : require
        #extension GL_NV_cooperative_matrix_decode_vector : require
        #extension GL_EXT_buffer_reference : require
        layout(local_size_x = 64) in;
        layout(constant_id = 0) const uint block = 4;
        layout(binding = 0) buffer Data { float16_t halves[]; };
        layout(buffer_reference) buffer Block { float16_t value; };
        float16_t one(const in Block from, const in uint at[2], const in uint inside[2]) { return from.value; }
        f16vec4 four(const in Block from, const in uint at[2], const in uint inside[2]) { return f16vec4(from.value); }
        void main() {
            coopmat<float16_t, gl_ScopeSubgroup, 16, 32, gl_MatrixUseA> matrix;
            coopMatLoadTensorNV(matrix, halves, 0, setTensorLayoutDimensionNV(setTensorLayoutBlockSizeNV(createTensorLayoutNV(2), 1, block), 64, 64), one, four);
            coopMatStore(matrix, halves, 0, 32, 0);
        })"));
    EXPECT_THAT(check_stage(device, kCompute, code, {{{0, 8}}}), IsSilent());
    EXPECT_THAT(check_stage(device, kCompute, code, {{{0, 6}}}),
                ReportsOnly(vuid::RuntimeSpirv_OpCooperativeMatrixLoadTensorNV_12429, "", "size of 6"));
}
#endif

}  // namespace
}  // namespace shadervet::test

#include "rules/shader/extensions/cooperative.h"

namespace shadervet::test {
namespace {

Code vectors(const std::string& body, VkShaderStageFlagBits stage = kCompute) {
    return cooperative_shader(std::string("#extension GL_NV_cooperative_vector : require\n") +
                                  (stage == kCompute ? "shared float16_t local[512];" : "") + R"(
        #define HALF gl_ComponentTypeFloat16NV
        #define E4M3 gl_ComponentTypeFloatE4M3NV
        #define ROWS gl_CooperativeVectorMatrixLayoutRowMajorNV
        #define TRAINING gl_CooperativeVectorMatrixLayoutTrainingOptimalNV
        layout(binding = 0) buffer Data { float16_t data[]; };
        layout(binding = 0) buffer Shifted { uint header; float16_t shifted[]; };
        void main() { coopvecNV<float16_t, 16> v;)" +
                                  body + "}",
                              stage);
}

struct Change {
    const char* valid;
    const char* part;
    const char* faulty;
    MessageId rule;
    const char* text;
};

constexpr const char* kMultiply = "coopVecMatMulNV(v, v, HALF, data, 64, HALF, 16, 16, ROWS, false, 32);";
constexpr const char* kMultiplyAdd =
    "coopVecMatMulAddNV(v, v, HALF, data, 64, HALF, data, 48, HALF, 16, 16, ROWS, false, 32);";
constexpr const char* kOptimal = "coopVecMatMulNV(v, v, E4M3, data, 0, E4M3, 16, 16, TRAINING, true, 1);";
constexpr const char* kReduce = "coopvecNV<float, 4> w; coopVecReduceSumAccumulateNV(w, data, 16);";
constexpr const char* kOuter = "coopVecOuterProductAccumulateNV(v, v, data, 64, 0, TRAINING, HALF);";

TEST(CooperativeVector, EachChangeBreaksOneRule) {
    TestDevice device(cooperative_setup());
    const std::vector<Change> changes = {
        {"coopvecNV<float, 128> w, x = w;", "128", "129", vuid::RuntimeSpirv_maxCooperativeVectorComponents_10094,
         "129 components"},
        {"coopvecNV<uint, 8> w, x = w;", "uint", "int16_t", vuid::RuntimeSpirv_OpTypeCooperativeVector_10095,
         "of sint16"},
        {kMultiply, "64, HALF", "64, gl_ComponentTypeFloat32NV",
         vuid::RuntimeSpirv_OpCooperativeVectorMatrixMulNV_10089, "matrix of float32"},
        {kMultiplyAdd, "48, HALF", "48, gl_ComponentTypeFloat32NV",
         vuid::RuntimeSpirv_OpCooperativeVectorMatrixMulNV_10089, "bias of float32"},
        {kOptimal, "E4M3, data, 0, E4M3", "HALF, data, 0, HALF",
         vuid::RuntimeSpirv_OpCooperativeVectorMatrixMulNV_10089, "transposed"},
        {kOptimal, "TRAINING, true, 1", "ROWS, false, 16", vuid::RuntimeSpirv_OpCooperativeVectorMatrixMulNV_10090,
         "RowMajorNV"},
        {kMultiply, "32", "40", vuid::RuntimeSpirv_OpCooperativeVectorMatrixMulNV_10096, "40 bytes"},
        {kMultiplyAdd, "32", "40", vuid::RuntimeSpirv_OpCooperativeVectorMatrixMulNV_10096, "40 bytes"},
        {kMultiply, "64", "32", vuid::RuntimeSpirv_OpCooperativeVectorMatrixMulNV_10097, "matrix offset of 32"},
        {kMultiply, "data", "shifted", vuid::RuntimeSpirv_OpCooperativeVectorMatrixMulNV_10097, "4 bytes past"},
        {kMultiplyAdd, "64", "32", vuid::RuntimeSpirv_OpCooperativeVectorMatrixMulNV_10097, "matrix offset of 32"},
        {kMultiplyAdd, "48", "8", vuid::RuntimeSpirv_OpCooperativeVectorMatrixMulAddNV_10098, "bias offset of 8"},
        {"coopVecLoadNV(v, data, 16);", "16", "8", vuid::RuntimeSpirv_OpCooperativeVectorLoadNV_10099, "offset of 8"},
        {"coopVecStoreNV(v, data, 16);", "16", "8", vuid::RuntimeSpirv_OpCooperativeVectorLoadNV_10099, "offset of 8"},
        {kReduce, "16", "8", vuid::RuntimeSpirv_OpCooperativeVectorReduceSumAccumulateNV_10100, "offset of 8"},
        {kReduce, "float", "int", vuid::RuntimeSpirv_OpCooperativeVectorReduceSumAccumulateNV_10092,
         "accumulates sint32"},
        {kReduce, "data", "local", vuid::RuntimeSpirv_OpCooperativeVectorReduceSumAccumulateNV_10092,
         "Workgroup memory"},
        {kOuter, "64", "32", vuid::RuntimeSpirv_OpCooperativeVectorOuterProductAccumulateNV_10101, "offset of 32"},
        {kOuter, "HALF", "E4M3", vuid::RuntimeSpirv_OpCooperativeVectorOuterProductAccumulateNV_10093,
         "accumulates float8"},
        {kOuter, "TRAINING", "ROWS", vuid::RuntimeSpirv_OpCooperativeVectorOuterProductAccumulateNV_10093,
         "RowMajorNV"},
        {kOuter, "data", "local", vuid::RuntimeSpirv_OpCooperativeVectorOuterProductAccumulateNV_10093,
         "Workgroup memory"},
        {kOuter, "coopVecOuterProductAccumulateNV(v, v", "coopvecNV<float, 4> w; coopVecOuterProductAccumulateNV(w, w",
         vuid::RuntimeSpirv_OpCooperativeVectorOuterProductAccumulateNV_10093, "vector of float32"},
    };
    for (const Change& change : changes) {
        const std::string faulty = replaced(change.valid, change.part, change.faulty);
        EXPECT_THAT(check_stage(device, kCompute, vectors(change.valid)), IsSilent()) << change.valid;
        EXPECT_THAT(check_stage(device, kCompute, vectors(faulty)), ReportsOnly(change.rule, "", change.text))
            << faulty;
    }
}

TEST(CooperativeVector, AccumulationNeedsItsProperty) {
    TestDevice device(cooperative_setup().with_properties([](DeviceProperties& properties) {
        properties.cooperative_vector_nv.cooperativeVectorTrainingFloat32Accumulation = VK_FALSE;
    }));
    EXPECT_THAT(check_stage(device, kCompute, vectors(kOuter)), IsSilent());
    EXPECT_THAT(
        check_stage(device, kCompute, vectors(kReduce)),
        ReportsOnly(vuid::RuntimeSpirv_OpCooperativeVectorReduceSumAccumulateNV_10092, "", "Float32Accumulation"));
    EXPECT_THAT(
        check_stage(device, kCompute, vectors(replaced(kOuter, "HALF", "gl_ComponentTypeFloat32NV"))),
        ReportsOnly(vuid::RuntimeSpirv_OpCooperativeVectorOuterProductAccumulateNV_10093, "", "Float32Accumulation"));
}

TEST(CooperativeVector, StageIsSupported) {
    const Code code = vectors("v = -v;", kFragment);
    EXPECT_THAT(check_stage(cooperative_setup(), kFragment, code),
                ReportsOnly(vuid::RuntimeSpirv_cooperativeVectorSupportedStages_10091, "", "fragment"));
    EXPECT_THAT(check_stage(cooperative_setup().with_properties([](DeviceProperties& properties) {
                    properties.cooperative_vector_nv.cooperativeVectorSupportedStages |= kFragment;
                }),
                            kFragment, code),
                IsSilent());
}

#ifdef VK_EXT_shader_long_vector
TEST(CooperativeVector, ALongVectorIsNone) {
    TestDevice device(cooperative_setup().with_properties(
        [](DeviceProperties& properties) { properties.shader_long_vector_ext.maxVectorComponents = 1024; }));
    const Code code = cooperative_shader(R"(#extension GL_EXT_long_vector : require
        layout(constant_id = 0) const uint count = 200;
        void main() { vector<int16_t, count> v, w = v; })");
    EXPECT_THAT(check_stage(device, kCompute, code), IsSilent());
}
#endif

#ifdef VK_EXT_shader_64bit_indexing
TEST(CooperativeVector, AWideOffsetNeeds64BitIndexing) {
    TestDevice device(cooperative_setup());
    for (const auto& [body, rule] :
         {std::pair(replaced(kMultiply, "64", "64ul"), vuid::RuntimeSpirv_OpCooperativeVectorMatrixMulAddNV_11808),
          std::pair(std::string("coopVecLoadNV(v, data, 64ul);"),
                    vuid::RuntimeSpirv_OpCooperativeVectorLoadNV_11809)}) {
        const Code code = vectors("\n#extension GL_EXT_shader_64bit_indexing : require\n" + body);
        ComputePipeline pipeline(device, code);
        pipeline.info.layout = roomy_layout(device, kCompute);
        EXPECT_THAT(pipeline.check(), ReportsOnly(rule, "", "integer of 64 bits"));
        VkPipelineCreateFlags2CreateInfo flags = vku::InitStructHelper();
        flags.flags = VK_PIPELINE_CREATE_2_64_BIT_INDEXING_BIT_EXT;
        chain(pipeline.info, flags);
        EXPECT_THAT(pipeline.check(), IsSilent());
        EXPECT_THAT(check_shader_object(device, kCompute, code), ReportsOnly(rule));
        EXPECT_THAT(check_shader_object(device, kCompute, code, {.flags = VK_SHADER_CREATE_64_BIT_INDEXING_BIT_EXT}),
                    IsSilent());
    }
}
#endif

}  // namespace
}  // namespace shadervet::test

#include "rules/shader/cases.h"

namespace shadervet::test {
namespace {

struct Kind {
    std::string name;
    std::string declaration;
    std::string use;
    Feature dynamic_feature;
    MessageId dynamic_rule;
    MessageId non_uniform_rule;
    MessageId rule_without_subgroups;

    VkShaderStageFlagBits stage() const { return name == "InputAttachment" ? kFragment : kCompute; }

    Code code(const std::string& index, const std::string& before = {}) const {
        return glsl(stage(), R"(#extension GL_EXT_nonuniform_qualifier : require
            #extension GL_KHR_shader_subgroup_basic : require
            layout(constant_id = 0) const uint kFirst = 0;
            layout(push_constant) uniform Constants { uint chosen; uint table[4]; };
            )" + std::string(stage() == kCompute ? "layout(local_size_x = 4) in;" : "") +
                                 declaration + "void main() {" + before + replaced(use, "INDEX", index) + "}");
    }
};

const std::vector<Kind> kKinds = {
    {"UniformBuffer", "layout(binding = 1) uniform U { uint a; } data[4];", "uint x = data[INDEX].a;",
     Feature::shaderUniformBufferArrayDynamicIndexing, vuid::StandaloneSpirv_UniformBufferArrayDynamicIndexing_10127,
     vuid::RuntimeSpirv_UniformBufferArrayNonUniformIndexing_10134, vuid::RuntimeSpirv_subgroupSize_10141},
    {"SampledImage", "layout(binding = 2) uniform sampler2D data[4];", "textureLod(data[INDEX], vec2(0), 0);",
     Feature::shaderSampledImageArrayDynamicIndexing, vuid::StandaloneSpirv_SampledImageArrayDynamicIndexing_10128,
     vuid::RuntimeSpirv_SampledImageArrayNonUniformIndexing_10135, vuid::RuntimeSpirv_subgroupSize_10142},
    {"StorageBuffer", "layout(binding = 0) buffer B { uint a; } data[4];", "data[INDEX].a = 1;",
     Feature::shaderStorageBufferArrayDynamicIndexing, vuid::StandaloneSpirv_StorageBufferArrayDynamicIndexing_10129,
     vuid::RuntimeSpirv_StorageBufferArrayNonUniformIndexing_10136, vuid::RuntimeSpirv_subgroupSize_10143},
    {"StorageImage", "layout(binding = 3, r32ui) uniform uimage2D data[4];",
     "imageAtomicAdd(data[INDEX], ivec2(0), 1);", Feature::shaderStorageImageArrayDynamicIndexing,
     vuid::StandaloneSpirv_StorageImageArrayDynamicIndexing_10130,
     vuid::RuntimeSpirv_StorageImageArrayNonUniformIndexing_10137, vuid::RuntimeSpirv_subgroupSize_10144},
    {"InputAttachment", "layout(binding = 9, input_attachment_index = 0) uniform subpassInput data[1];",
     "subpassLoad(data[INDEX]);", Feature::shaderInputAttachmentArrayDynamicIndexing,
     vuid::StandaloneSpirv_InputAttachmentArrayDynamicIndexing_10131,
     vuid::RuntimeSpirv_InputAttachmentArrayNonUniformIndexing_10138, vuid::RuntimeSpirv_subgroupSize_10145},
    {"UniformTexelBuffer", "layout(binding = 6) uniform textureBuffer data[4];", "texelFetch(data[INDEX], 0);",
     Feature::shaderUniformTexelBufferArrayDynamicIndexing,
     vuid::StandaloneSpirv_UniformTexelBufferArrayDynamicIndexing_10132,
     vuid::RuntimeSpirv_UniformTexelBufferArrayNonUniformIndexing_10139, vuid::RuntimeSpirv_subgroupSize_10146},
    {"StorageTexelBuffer", "layout(binding = 7, r32f) uniform imageBuffer data[4];",
     "imageStore(data[INDEX], 0, vec4(0));", Feature::shaderStorageTexelBufferArrayDynamicIndexing,
     vuid::StandaloneSpirv_StorageTexelBufferArrayDynamicIndexing_10133,
     vuid::RuntimeSpirv_StorageTexelBufferArrayNonUniformIndexing_10140, vuid::RuntimeSpirv_subgroupSize_10147},
};
const Kind& kStorageBuffer = kKinds[2];

DeviceSetup without_subgroups() {
    return DeviceSetup::everything().with_properties([](DeviceProperties& all) { all.vulkan11.subgroupSize = 1; });
}

TEST(Indexing, ADynamicIndexNeedsItsCapabilityOrFeature) {
    TestDevice with;
    for (const Kind& kind : kKinds) {
        std::string text = disassemble(kind.code("chosen"));
        if (const std::string line = "OpCapability " + kind.name + "ArrayDynamicIndexing";
            text.find(line) != std::string::npos) {
            text = replaced(text, line, "");
        }
        TestDevice without(lacking({kind.dynamic_feature}));
        EXPECT_THAT(check_stage(with, kind.stage(), assemble(text)), IsSilent());
        EXPECT_THAT(check_stage(without, kind.stage(), assemble(text)), ReportsOnly(kind.dynamic_rule, "", "\"data\""));
        EXPECT_THAT(check_stage(without, kind.stage(), kind.code("0")), IsSilent());
    }
    EXPECT_THAT(
        check_stage(lacking({kStorageBuffer.dynamic_feature}), kCompute, kStorageBuffer.code("nonuniformEXT(chosen)")),
        IsSilent());
    EXPECT_THAT(check_stage(lacking({kStorageBuffer.dynamic_feature}), kCompute, kStorageBuffer.code("kFirst + 1")),
                IsSilent());
}

TEST(Indexing, AnInvocationsNumberNeedsTheNonUniformCapability) {
    TestDevice device;
    TestDevice single(without_subgroups());
    for (const Kind& kind : kKinds) {
        const bool is_compute = kind.stage() == kCompute;
        const std::string index = is_compute ? "gl_LocalInvocationIndex" : "gl_SubgroupInvocationID";
        const auto reports = is_compute ? ReportsOnly : WarnsOnly;
        EXPECT_THAT(check_stage(device, kind.stage(), kind.code("nonuniformEXT(" + index + ")")), IsSilent());
        EXPECT_THAT(check_stage(device, kind.stage(), kind.code(index)),
                    reports(kind.non_uniform_rule, "", "nonuniformEXT"));
        if (is_compute) {
            EXPECT_THAT(check_stage(single, kCompute, kind.code(index)), ReportsOnly(kind.rule_without_subgroups));
        } else {
            EXPECT_THAT(check_stage(single, kFragment, kind.code("int(gl_FragCoord.x)")),
                        WarnsOnly(kind.rule_without_subgroups));
        }
    }
}

TEST(Indexing, TheAccessHasToBeMarked) {
    const Code code = kStorageBuffer.code("gl_LocalInvocationIndex", "data[nonuniformEXT(chosen)].a = 0;");
    EXPECT_THAT(check_stage(DeviceSetup::everything(), kCompute, code),
                ReportsOnly(vuid::RuntimeSpirv_subgroupSize_10149));
    EXPECT_THAT(check_stage(without_subgroups(), kCompute, code), ReportsOnly(vuid::RuntimeSpirv_None_10148));
}

TEST(Indexing, OnlyWhatMustDifferIsAnError) {
    TestDevice device;
    const auto check_index = [&](const std::string& index, const std::string& before = {}) {
        return check_stage(device, kCompute, kStorageBuffer.code(index, before));
    };
    const MessageId rule = kStorageBuffer.non_uniform_rule;
    EXPECT_THAT(check_index("i", "int i = int(gl_GlobalInvocationID.x) + 1;"),
                ReportsOnly(rule, "", "GlobalInvocationId"));
    EXPECT_THAT(check_index("gl_LocalInvocationID.x", "if (chosen == 0)"), WarnsOnly(rule));
    EXPECT_THAT(check_index("i", "uint i = gl_LocalInvocationIndex; i = chosen;"), IsSilent());
    for (const char* uniform : {"gl_LocalInvocationIndex / 4", "gl_LocalInvocationID.y", "gl_WorkGroupID.x"}) {
        EXPECT_THAT(check_index(uniform), IsSilent()) << uniform;
    }
}

TEST(Indexing, PushConstantArraysTakeUniformIndexes) {
    TestDevice device;
    EXPECT_THAT(check_stage(device, kCompute, kStorageBuffer.code("0", "uint x = table[chosen];")), IsSilent());
    EXPECT_THAT(check_stage(device, kCompute, kStorageBuffer.code("0", "uint x = table[gl_LocalInvocationIndex];")),
                ReportsOnly(vuid::RuntimeSpirv_None_04745));
}

#ifdef VK_NV_push_constant_bank
TEST(Indexing, SoDoThoseOfEveryBank) {
    TestDevice device;
    const auto check_index = [&](const char* index) {
        return check_stage(device, kCompute,
                           glsl(kCompute, replaced(R"(
            #extension GL_NV_push_constant_bank : require
            layout(local_size_x = 4) in;
            layout(push_constant, bank = 0) uniform First { uint chosen; };
            layout(push_constant, bank = 1) uniform Second { uint table[4]; };
            shared uint sum;
            void main() { sum = chosen; sum += table[INDEX]; })",
                                                   "INDEX", index)));
    };
    EXPECT_THAT(check_index("chosen"), IsSilent());
    EXPECT_THAT(check_index("gl_LocalInvocationIndex"), ReportsOnly(vuid::RuntimeSpirv_None_04745));
}
#endif

TEST(Indexing, AnIndexIsFollowedThroughAnyAmountOfArithmetic) {
    std::string index = "chosen";
    for (int step = 0; step < 100; ++step) {
        index += " ^ 1";
    }
    expect_only_on(lacking({kStorageBuffer.dynamic_feature}), kCompute, kStorageBuffer.code(index),
                   kStorageBuffer.dynamic_rule);
}

TEST(Indexing, AllInvocationsMeetAgainAfterABranch) {
    const auto after = [](const std::string& branch) {
        return check_stage(DeviceSetup::everything(), kCompute, kStorageBuffer.code("gl_LocalInvocationIndex", branch));
    };
    EXPECT_THAT(after("if (chosen > 0) data[0].a = 2;"), ReportsOnly(kStorageBuffer.non_uniform_rule));
    EXPECT_THAT(after("if (gl_LocalInvocationIndex > 0) return;"), WarnsOnly(kStorageBuffer.non_uniform_rule));
}

}  // namespace
}  // namespace shadervet::test

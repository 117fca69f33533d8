#include <cstring>

#include "rules/shader_object/shaders.h"

namespace shadervet::test {
namespace {

TEST(ShaderFlags, FitTheStage) {
    struct Case {
        VkShaderCreateFlagsEXT flag;
        VkShaderStageFlagBits right;
        VkShaderStageFlagBits wrong;
        MessageId rule;
    };
    const std::vector<Case> cases = {
        {kLink, kVertex, kCompute, vuid::VkShaderCreateInfoEXT_flags_08412},
        {VK_SHADER_CREATE_FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_EXT, kFragment, kVertex,
         vuid::VkShaderCreateInfoEXT_flags_08486},
        {VK_SHADER_CREATE_FRAGMENT_DENSITY_MAP_ATTACHMENT_BIT_EXT, kFragment, kVertex,
         vuid::VkShaderCreateInfoEXT_flags_08488},
        {VK_SHADER_CREATE_DISPATCH_BASE_BIT_EXT, kCompute, kMesh, vuid::VkShaderCreateInfoEXT_flags_08485},
        {kNoTask, kMesh, kTask, vuid::VkShaderCreateInfoEXT_flags_08414},
#ifdef VK_KHR_maintenance11
        {VK_SHADER_CREATE_INDEPENDENT_SETS_BIT_KHR, kVertex, kCompute, vuid::VkShaderCreateInfoEXT_stage_12428},
#endif
    };
    TestDevice device;
    for (const Case& one : cases) {
        EXPECT_THAT(check(device, {plain(one.right, one.flag)}), IsSilent());
        EXPECT_THAT(check(device, {plain(one.wrong, one.flag)}), ReportsOnly(one.rule, "flags", "is only for"));
    }
}

TEST(ShaderFlags, NeedTheirFeatures) {
    const std::vector<std::tuple<VkShaderCreateFlagsEXT, Feature, MessageId>> cases = {
        {VK_SHADER_CREATE_FRAGMENT_SHADING_RATE_ATTACHMENT_BIT_EXT, Feature::attachmentFragmentShadingRate,
         vuid::VkShaderCreateInfoEXT_flags_08487},
        {VK_SHADER_CREATE_FRAGMENT_DENSITY_MAP_ATTACHMENT_BIT_EXT, Feature::fragmentDensityMap,
         vuid::VkShaderCreateInfoEXT_flags_08489},
        {VK_SHADER_CREATE_INDIRECT_BINDABLE_BIT_EXT, Feature::deviceGeneratedCommands,
         vuid::VkShaderCreateInfoEXT_flags_11005},
#ifdef VK_KHR_opacity_micromap
        {VK_SHADER_CREATE_OPACITY_MICROMAP_DISALLOW_MIXED_SPECIAL_INDEX_BIT_EXT, Feature::micromap,
         vuid::VkShaderCreateInfoEXT_micromap_11623},
#endif
#ifdef VK_EXT_shader_64bit_indexing
        {VK_SHADER_CREATE_64_BIT_INDEXING_BIT_EXT, Feature::shader64BitIndexing,
         vuid::VkShaderCreateInfoEXT_flags_11758},
#endif
    };
    TestDevice with;
    for (const auto& [flag, feature, rule] : cases) {
        TestDevice without(DeviceSetup::everything().without(feature));
        EXPECT_THAT(check(with, {plain(kFragment, flag)}), IsSilent());
        EXPECT_THAT(check(without, {plain(kFragment)}), IsSilent());
        EXPECT_THAT(check(without, {plain(kFragment, flag)}), ReportsOnly(rule, "flags", "is not enabled"));
    }
}

TEST(ShaderStage, IsGraphicsOrCompute) {
    const std::vector<std::pair<VkShaderStageFlagBits, MessageId>> cases = {
        {VK_SHADER_STAGE_SUBPASS_SHADING_BIT_HUAWEI, vuid::VkShaderCreateInfoEXT_stage_08425},
        {VK_SHADER_STAGE_CLUSTER_CULLING_BIT_HUAWEI, vuid::VkShaderCreateInfoEXT_stage_08426},
        {VK_SHADER_STAGE_RAYGEN_BIT_KHR, vuid::VkShaderCreateInfoEXT_stage_12445},
        {VK_SHADER_STAGE_CALLABLE_BIT_KHR, vuid::VkShaderCreateInfoEXT_stage_12445},
        {VK_SHADER_STAGE_ALL, vuid::VkShaderCreateInfoEXT_stage_08418},
        {static_cast<VkShaderStageFlagBits>(kVertex | kFragment), vuid::VkShaderCreateInfoEXT_stage_parameter},
    };
    TestDevice device;
    VkShaderCreateInfoEXT info = plain(kCompute, VK_SHADER_CREATE_DISPATCH_BASE_BIT_EXT);
    EXPECT_THAT(check(device, {info}), IsSilent());
    for (const auto& [stage, rule] : cases) {
        info.stage = stage;
        EXPECT_THAT(check(device, {info}), ReportsOnly(rule, "stage"));
    }
}

TEST(NextStage, CanFollowTheStage) {
    const std::vector<std::tuple<VkShaderStageFlagBits, VkShaderStageFlags, MessageId>> cases = {
        {kVertex, kControl | kGeometry | kFragment, vuid::VkShaderCreateInfoEXT_nextStage_08427},
        {kControl, kEvaluation, vuid::VkShaderCreateInfoEXT_nextStage_08430},
        {kEvaluation, kGeometry | kFragment, vuid::VkShaderCreateInfoEXT_nextStage_08431},
        {kGeometry, kFragment, vuid::VkShaderCreateInfoEXT_nextStage_08433},
        {kFragment, 0, vuid::VkShaderCreateInfoEXT_nextStage_08434},
        {kCompute, 0, vuid::VkShaderCreateInfoEXT_nextStage_08434},
        {kTask, kMesh, vuid::VkShaderCreateInfoEXT_nextStage_08435},
        {kMesh, kFragment, vuid::VkShaderCreateInfoEXT_nextStage_08436},
    };
    TestDevice device;
    for (const auto& [stage, allowed, rule] : cases) {
        EXPECT_THAT(check(device, {plain(stage, 0, allowed)}), IsSilent());
        for (const auto other : {kVertex, kControl, kEvaluation, kGeometry, kFragment, kCompute, kTask, kMesh}) {
            if ((allowed & other) == 0) {
                EXPECT_THAT(check(device, {plain(stage, 0, allowed | other)}),
                            ReportsOnly(rule, "nextStage", "holds " + to_text(other) + ", but"));
            }
        }
    }
}

TEST(NextStage, IsEnabled) {
    TestDevice flat(DeviceSetup::everything().without(Feature::tessellationShader));
    EXPECT_THAT(check(flat, {plain(kVertex, 0, kGeometry | kFragment)}), IsSilent());
    EXPECT_THAT(check(flat, {plain(kVertex, 0, kControl | kFragment)}),
                ReportsOnly(vuid::VkShaderCreateInfoEXT_nextStage_08428, "nextStage", "tessellationShader"));
    TestDevice no_geometry(DeviceSetup::everything().without(Feature::geometryShader));
    EXPECT_THAT(check(no_geometry, {plain(kVertex, 0, kControl | kFragment)}), IsSilent());
    EXPECT_THAT(check(no_geometry, {plain(kVertex, 0, kGeometry | kFragment)}),
                ReportsOnly(vuid::VkShaderCreateInfoEXT_nextStage_08429, "nextStage", "geometryShader"));
}

TEST(ShaderCode, ABinaryIsAlignedAndNeverParsed) {
    TestDevice device;
    VkShaderCreateInfoEXT info = as_binary(plain(kEvaluation));
    info.pName = nullptr;
    EXPECT_THAT(check(device, {info}), IsSilent());
    info.pCode = static_cast<const char*>(info.pCode) + 8;
    EXPECT_THAT(check(device, {info}), ReportsOnly(vuid::VkShaderCreateInfoEXT_pCode_08492, "pCode", "16 bytes"));
}

TEST(ShaderCode, MisalignedSpirvIsStillChecked) {
    TestDevice device;
    VkShaderCreateInfoEXT info = plain(kCompute);
    std::vector<char> bytes(info.codeSize + 4);
    const auto check_at = [&](size_t offset) {
        info.pCode = std::memcpy(&bytes[offset], plain_shader(kCompute).data(), info.codeSize);
        return check(device, {info});
    };
    const Expected misaligned = error(vuid::VkShaderCreateInfoEXT_pCode_08493, "pCode", "4 bytes");
    EXPECT_THAT(check_at(4), IsSilent());
    EXPECT_THAT(check_at(2), Reports({misaligned}));
    info.pName = "other";
    EXPECT_THAT(check_at(1), Reports({misaligned, error(vuid::VkShaderCreateInfoEXT_pName_08440)}));
}

TEST(ShaderCode, AnIndirectShaderHasNoTransformFeedback) {
    TestDevice device;
    const Code code = glsl(kVertex, R"(
        layout(location = 0, xfb_buffer = 0, xfb_offset = 0) out vec4 kept;
        void main() { kept = vec4(1); })");
    const StageOptions indirect{.flags = VK_SHADER_CREATE_INDIRECT_BINDABLE_BIT_EXT};
    EXPECT_THAT(check_shader_object(device, kVertex, code), IsSilent());
    EXPECT_THAT(check_shader_object(device, kVertex, plain_shader(kVertex), indirect), IsSilent());
    EXPECT_THAT(check_shader_object(device, kVertex, code, indirect),
                ReportsOnly(vuid::VkShaderCreateInfoEXT_flags_11006, "flags", "Xfb"));
}

TEST(ShaderCode, AMeshShaderHasDrawIndexOnlyWithoutATaskShader) {
    TestDevice device;
    const Code code = glsl(kMesh, R"(
        #extension GL_EXT_mesh_shader : require
        layout(triangles, max_vertices = 3, max_primitives = 1) out;
        void main() { SetMeshOutputsEXT(gl_DrawID & 3, 0); })");
    EXPECT_THAT(check_shader_object(device, kMesh, code, {.flags = kNoTask}), IsSilent());
    EXPECT_THAT(check_shader_object(device, kMesh, code),
                ReportsOnly(vuid::vkCreateShadersEXT_pCreateInfos_09632, "pCreateInfos[0]", "gl_DrawID"));
}

TEST(ShaderInfo, EachMemberIsValid) {
    using Info = VkShaderCreateInfoEXT;
    const VkPipelineCacheCreateInfo foreign = vku::InitStructHelper();
    const std::vector<std::pair<std::function<void(Info&)>, MessageId>> cases = {
        {[](Info& info) { info.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO; }, vuid::VkShaderCreateInfoEXT_sType_sType},
        {[&](Info& info) { info.pNext = &foreign; }, vuid::VkShaderCreateInfoEXT_pNext_pNext},
        {[](Info& info) { info.flags = 1U << 30; }, vuid::VkShaderCreateInfoEXT_flags_parameter},
        {[](Info& info) { info.nextStage = 1U << 30; }, vuid::VkShaderCreateInfoEXT_nextStage_parameter},
        {[](Info& info) { info.codeType = VK_SHADER_CODE_TYPE_MAX_ENUM_EXT; },
         vuid::VkShaderCreateInfoEXT_codeType_parameter},
        {[](Info& info) { info.pCode = nullptr; }, vuid::VkShaderCreateInfoEXT_pCode_parameter},
        {[](Info& info) { info.pName = "\xFF"; }, vuid::VkShaderCreateInfoEXT_pName_parameter},
        {[](Info& info) { info.pName = nullptr; }, vuid::VkShaderCreateInfoEXT_pName_08440},
    };
    TestDevice device;
    EXPECT_THAT(check(device, {plain(kVertex)}), IsSilent());
    for (const auto& [spoil, rule] : cases) {
        Info info = plain(kVertex);
        spoil(info);
        EXPECT_THAT(check(device, {info}), ReportsOnly(rule));
    }
}

Messages check_sets(TestDevice& device, const std::vector<VkDescriptorSetLayout>& sets, VkFlags flags = 0) {
    static const Code kUsesFirstSet =
        glsl(kVertex, "layout(binding = 0) uniform Place { vec4 place; }; void main() { gl_Position = place; }");
    VkShaderCreateInfoEXT info = shader_object_info(kVertex, kUsesFirstSet);
    info.flags = flags;
    info.setLayoutCount = static_cast<uint32_t>(sets.size());
    info.pSetLayouts = sets.data();
    return check(device, {info});
}

VkDescriptorSetLayout uniform_set(TestDevice& device) {
    return set_layout(device, {{0, VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, 1, kVertex}});
}

TEST(ShaderSets, AreNoMoreThanCanBeBound) {
    TestDevice device(DeviceSetup::everything().with_limits([](auto& limits) { limits.maxBoundDescriptorSets = 4; }));
    EXPECT_THAT(check_sets(device, std::vector(4, uniform_set(device))), IsSilent());
    EXPECT_THAT(check_sets(device, std::vector(5, uniform_set(device))),
                ReportsOnly(vuid::VkShaderCreateInfoEXT_setLayoutCount_12257, "setLayoutCount", "is 5"));
}

#ifdef VK_KHR_maintenance11
TEST(ShaderSets, AreLiveOrNullIfIndependent) {
    constexpr VkFlags kIndependent = VK_SHADER_CREATE_INDEPENDENT_SETS_BIT_KHR;
    TestDevice device;
    VkDescriptorSetLayout live = uniform_set(device);
    VkDescriptorSetLayout gone = VK_NULL_HANDLE;
    const VkDescriptorSetLayoutCreateInfo empty = vku::InitStructHelper();
    device.vk.CreateDescriptorSetLayout(device.handle, &empty, nullptr, &gone);
    device.vk.DestroyDescriptorSetLayout(device.handle, gone, nullptr);

    EXPECT_THAT(check_sets(device, {live, VK_NULL_HANDLE}, kIndependent), IsSilent());
    EXPECT_THAT(check_sets(device, {VK_NULL_HANDLE, live}, kIndependent),
                ReportsOnly(vuid::VkShaderCreateInfoEXT_codeType_10383));
    EXPECT_THAT(check_sets(device, {VK_NULL_HANDLE, live}),
                ReportsOnly(vuid::VkShaderCreateInfoEXT_setLayoutCount_13359, "pSetLayouts[0]", "VK_NULL_HANDLE"));
    EXPECT_THAT(check_sets(device, {live, gone}),
                ReportsOnly(vuid::VkShaderCreateInfoEXT_setLayoutCount_13359, "pSetLayouts[1]", "destroyed"));
    EXPECT_THAT(check_sets(device, {live, gone}, kIndependent),
                ReportsOnly(vuid::VkShaderCreateInfoEXT_setLayoutCount_13360, "pSetLayouts[1]", "destroyed"));
}
#endif

#ifdef VK_EXT_descriptor_heap
TEST(ShaderSets, AreAbsentWithHeaps) {
    TestDevice device;
    VkDescriptorSetLayout set = uniform_set(device);
    const VkPushConstantRange range{kVertex, 0, 4};
    const VkShaderCreateInfoEXT valid = plain(kVertex, VK_SHADER_CREATE_DESCRIPTOR_HEAP_BIT_EXT);
    EXPECT_THAT(check(device, {valid}), IsSilent());
    std::vector infos(4, valid);
    infos[0].setLayoutCount = 1;
    infos[1].pSetLayouts = &set;
    infos[2].pushConstantRangeCount = 1;
    infos[3].pPushConstantRanges = &range;
    EXPECT_THAT(check(device, infos),
                Reports({error(vuid::VkShaderCreateInfoEXT_flags_11290, "[0].setLayoutCount", "is 1, but"),
                         error(vuid::VkShaderCreateInfoEXT_flags_11291, "[1].pSetLayouts"),
                         error(vuid::VkShaderCreateInfoEXT_flags_11370, "[2].pushConstantRangeCount"),
                         error(vuid::VkShaderCreateInfoEXT_flags_11371, "[3].pPushConstantRanges")}));
#ifdef VK_KHR_maintenance11
    EXPECT_THAT(check(device, {plain(kVertex, valid.flags | VK_SHADER_CREATE_INDEPENDENT_SETS_BIT_KHR)}),
                ReportsOnly(vuid::VkShaderCreateInfoEXT_flags_12490, "flags"));
#endif
}
#endif

}  // namespace
}  // namespace shadervet::test

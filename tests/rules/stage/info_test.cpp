#include "rules/stage/both_routes.h"
#include "support/routed_vuids.h"

namespace shadervet::test {
namespace {

using Identifier = VkPipelineShaderStageModuleIdentifierCreateInfoEXT;

constexpr std::array<uint8_t, 33> kIdentifierBytes{};

// With no module, so that only the stage is judged and not its capabilities.
Messages check_by_identifier(const DeviceSetup& setup, VkShaderStageFlagBits bit) {
    TestDevice device(setup);
    GraphicsPipeline pipeline(device);
    const Identifier identifier{vku::GetSType<Identifier>(), nullptr, 32, kIdentifierBytes.data()};
    pipeline.info.flags = VK_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT;
    if (bit == VK_SHADER_STAGE_CLUSTER_CULLING_BIT_HUAWEI) {
        pipeline.stages.push_back({.sType = pipeline.stages[0].sType, .stage = bit, .pName = "main"});
    } else {
        pipeline.set_stage(bit, plain_shader(bit));
    }
    for (VkPipelineShaderStageCreateInfo& stage : pipeline.stages) {
        stage.module = VK_NULL_HANDLE;
        stage.pNext = &identifier;
    }
    device.take();
    return pipeline.check();
}

TEST(StageInfo, AStageNeedsItsFeature) {
    struct Case {
        VkShaderStageFlagBits stage;
        StageVuid rule;
        Feature feature;
        Feature alternative;
        size_t stages_in_pipeline = 1;
    };
    const std::array<Case, 5> cases = {{
        {VK_SHADER_STAGE_GEOMETRY_BIT, routed::kGeometryFeature, Feature::geometryShader, Feature::geometryShader},
        {VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT, routed::kTessellationFeature, Feature::tessellationShader,
         Feature::tessellationShader, 2},
        {VK_SHADER_STAGE_MESH_BIT_EXT, routed::kMeshFeature, Feature::meshShader, Feature::meshShaderNV},
        {VK_SHADER_STAGE_TASK_BIT_EXT, routed::kTaskFeature, Feature::taskShader, Feature::taskShaderNV},
        {VK_SHADER_STAGE_CLUSTER_CULLING_BIT_HUAWEI,
         {vuid::VkPipelineShaderStageCreateInfo_clustercullingShader_07813, {}},
         Feature::clustercullingShader,
         Feature::clustercullingShader},
    }};
    for (const Case& one : cases) {
        const DeviceSetup without_alternative = DeviceSetup::everything().without(one.alternative);
        const DeviceSetup lacking = without_alternative.without(one.feature);
        EXPECT_THAT(check_by_identifier(without_alternative.with(one.feature), one.stage), IsSilent());
        EXPECT_THAT(check_by_identifier(lacking.with(one.alternative), one.stage), IsSilent());
        std::vector in_pipeline(one.stages_in_pipeline, error(one.rule.pipeline, "stage", "is not enabled"));
        if (one.feature == Feature::tessellationShader) {
            in_pipeline.push_back(error(vuid::VkPipelineInputAssemblyStateCreateInfo_topology_00430));
        }
        EXPECT_THAT(check_by_identifier(lacking, one.stage), Reports(in_pipeline));
        if (!one.rule.shader_object) {
            continue;
        }
        // Where the capability needs the same feature, the stage's rule is a note of its error.
        const Expected expected = one.feature == one.alternative ? error(vuid::VkShaderCreateInfoEXT_pCode_08740,
                                                                         "pCode", one.rule.shader_object.name)
                                                                 : error(one.rule.shader_object, "stage");
        TestDevice device(lacking);
        EXPECT_THAT(check_shader_object(device, one.stage, plain_shader(one.stage)), Reports({expected}));
        TestDevice muted(lacking.with_setting("message_id_filter", "08740"));
        EXPECT_THAT(check_shader_object(muted, one.stage, plain_shader(one.stage)),
                    ReportsOnly(one.rule.shader_object, "stage"));
        TestDevice enabled;
        EXPECT_THAT(check_shader_object(enabled, one.stage, plain_shader(one.stage)), IsSilent());
    }
}

TEST(StageInfo, CodeComesFromAModuleOrFromTheChain) {
    const auto without_module = [](const DeviceSetup& setup, const void* chain) {
        TestDevice device(setup);
        ComputePipeline pipeline(device);
        pipeline.info.stage.module = VK_NULL_HANDLE;
        pipeline.info.stage.pNext = chain;
        return pipeline.check();
    };
    const VkShaderModuleCreateInfo code = module_info(empty_compute());
    const Identifier empty = vku::InitStructHelper();
    const MessageId no_module = vuid::VkPipelineShaderStageCreateInfo_stage_08771;
    const MessageId no_code = vuid::VkPipelineShaderStageCreateInfo_stage_06845;
    EXPECT_THAT(without_module(DeviceSetup::bare().with(Feature::maintenance5), &code), IsSilent());
    EXPECT_THAT(without_module(DeviceSetup::everything().without(Feature::maintenance5), &code), IsSilent());
    EXPECT_THAT(without_module(DeviceSetup::bare(), &code), ReportsOnly(no_module, "stage", "maintenance5"));
    EXPECT_THAT(without_module(DeviceSetup::bare(), nullptr), ReportsOnly(no_module, "stage"));
    EXPECT_THAT(without_module(DeviceSetup::everything(), nullptr), ReportsOnly(no_code, "stage"));
    EXPECT_THAT(without_module(DeviceSetup::everything(), &empty), ReportsOnly(no_code, "stage"));
}

struct ByIdentifier {
    explicit ByIdentifier(const DeviceSetup& setup = DeviceSetup::everything()) : device(setup) {
        pipeline.info.flags = VK_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT;
        pipeline.info.stage.pNext = &identifier;
    }

    TestDevice device;
    ComputePipeline pipeline{device};
    VkShaderModule module = std::exchange(pipeline.info.stage.module, VK_NULL_HANDLE);
    Identifier identifier{vku::GetSType<Identifier>(), nullptr, 32, kIdentifierBytes.data()};
};

TEST(StageInfo, AnIdentifierStandsAlone) {
    ByIdentifier by;
    EXPECT_THAT(by.pipeline.check(), IsSilent());
    const VkShaderModuleCreateInfo code = module_info(empty_compute());
    by.identifier.pNext = &code;
    EXPECT_THAT(by.pipeline.check(), ReportsOnly(vuid::VkPipelineShaderStageCreateInfo_stage_06844));
    by.identifier.pNext = nullptr;
    by.pipeline.info.stage.module = by.module;
    EXPECT_THAT(by.pipeline.check(), ReportsOnly(vuid::VkPipelineShaderStageCreateInfo_stage_06848));
    by.identifier.identifierSize = 0;
    by.pipeline.info.flags = 0;
    EXPECT_THAT(by.pipeline.check(), IsSilent());
}

TEST(StageInfo, AnIdentifierNeedsItsFeatureItsFlagAndASize) {
    EXPECT_THAT(ByIdentifier(DeviceSetup::everything().without(Feature::shaderModuleIdentifier)).pipeline.check(),
                ReportsOnly(vuid::VkPipelineShaderStageModuleIdentifierCreateInfoEXT_pNext_06850));
    ByIdentifier by;
    by.pipeline.info.flags = 0;
    EXPECT_THAT(by.pipeline.check(), ReportsOnly(vuid::VkPipelineShaderStageModuleIdentifierCreateInfoEXT_pNext_06851));
    VkPipelineCreateFlags2CreateInfo flags2 = vku::InitStructHelper();
    flags2.flags = VK_PIPELINE_CREATE_2_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT;
    chain(by.pipeline.info, flags2);
    EXPECT_THAT(by.pipeline.check(), IsSilent());
    by.identifier.identifierSize = 33;
    EXPECT_THAT(
        by.pipeline.check(),
        ReportsOnly(vuid::VkPipelineShaderStageModuleIdentifierCreateInfoEXT_identifierSize_06852, "identifierSize"));
}

TEST(StageInfo, AnIdentifierSkipsOnlyWhatNeedsItsCode) {
    TestDevice device;
    GraphicsPipeline pipeline(device);
    const Identifier identifier{vku::GetSType<Identifier>(), nullptr, 32, kIdentifierBytes.data()};
    Specialization constants({{0, 1}, {1, 1}});
    pipeline.info.flags = VK_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT;
    pipeline.stages[0] = {pipeline.stages[0].sType, &identifier, 0, VK_SHADER_STAGE_VERTEX_BIT, VK_NULL_HANDLE, "any",
                          &constants.info};
    EXPECT_THAT(pipeline.check(), IsSilent());
    constants.entries[0].offset = 8;
    pipeline.stages[1].pName = "any";
    EXPECT_THAT(pipeline.check(), Reports({error(vuid::VkSpecializationInfo_offset_00773),
                                           error(routed::kEntryPoint.pipeline, "pStages[1].pName")}));
}

TEST(StageInfo, AChainedNameHasAnObjectOrAType) {
    TestDevice device;
    ComputePipeline pipeline(device);
    VkDebugUtilsObjectNameInfoEXT name = vku::InitStructHelper();
    name.pObjectName = "water";
    chain(pipeline.info.stage, name);
    EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::VkDebugUtilsObjectNameInfoEXT_objectType_02589, "", "water"));
    name.objectType = VK_OBJECT_TYPE_SHADER_MODULE;
    EXPECT_THAT(pipeline.check(), IsSilent());
    name.objectHandle = object_ref(name.objectType, pipeline.info.stage.module).handle;
    EXPECT_THAT(pipeline.check(), IsSilent());
    name.objectHandle = 0xBAD0BAD0;
    EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::VkDebugUtilsObjectNameInfoEXT_objectType_02590, "objectHandle"));
    name.objectType = VK_OBJECT_TYPE_BUFFER;  // The layer does not know these.
    EXPECT_THAT(pipeline.check(), IsSilent());
}

TEST(StageInfo, AReservedBindingSlotNeedsAUser) {
    TestDevice device;
    std::array enabled = {VK_VALIDATION_FEATURE_ENABLE_GPU_ASSISTED_RESERVE_BINDING_SLOT_EXT,
                          VK_VALIDATION_FEATURE_ENABLE_BEST_PRACTICES_EXT};
    const VkValidationFeaturesEXT features{VK_STRUCTURE_TYPE_VALIDATION_FEATURES_EXT, nullptr, 2, enabled.data()};
    const BothRoutes both{device, VK_SHADER_STAGE_COMPUTE_BIT, empty_compute(), {.chain = &features}};
    // No layer of the test offers VK_EXT_validation_features, so the struct itself is always out of place.
    const Expected in_stage = error(vuid::VkPipelineShaderStageCreateInfo_pNext_pNext);
    const Expected unused = error(vuid::VkValidationFeaturesEXT_pEnabledValidationFeatures_02967);
    EXPECT_THAT(both.in_pipeline(), Reports({in_stage, unused}));
    EXPECT_THAT(both.as_object(), Reports({error(vuid::VkShaderCreateInfoEXT_pNext_pNext), unused}));
    for (const auto user :
         {VK_VALIDATION_FEATURE_ENABLE_GPU_ASSISTED_EXT, VK_VALIDATION_FEATURE_ENABLE_DEBUG_PRINTF_EXT}) {
        enabled[1] = user;
        EXPECT_THAT(both.in_pipeline(), Reports({in_stage}));
    }
}

}  // namespace
}  // namespace shadervet::test

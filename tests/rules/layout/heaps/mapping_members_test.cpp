#include "support/heaps.h"
#include "support/routed_vuids.h"

#ifdef VK_EXT_descriptor_heap

namespace shadervet::test {
namespace {

Messages check_alone(TestDevice& device, const std::vector<Mapping>& mappings) {
    return check_mappings(Route::Compute, device, empty_compute(), mappings);
}

template <class Part>
void expect_offset(TestDevice& device, Source source, uint32_t Part::* member,
                   std::pair<uint32_t, uint32_t> good_and_bad, MessageId rule, const char* name) {
    EXPECT_THAT(check_alone(device, {mapping_of(source, member, good_and_bad.first)}), IsSilent()) << rule.name;
    EXPECT_THAT(check_alone(device, {mapping_of(source, member, good_and_bad.second)}), ReportsOnly(rule, name));
}

TEST(MappingMembers, OffsetsAreAlignedAndInRange) {
    TestDevice device(heap_setup());
    expect_offset(device, kPushData, &Data::pushDataOffset, {4, 2},
                  vuid::VkDescriptorSetAndBindingMappingEXT_source_11246, "pushDataOffset");
    expect_offset(device, kPushData, &Data::pushDataOffset, {252, 256},
                  vuid::VkDescriptorSetAndBindingMappingEXT_source_12452, "pushDataOffset");
    expect_offset(device, kPushAddress, &Data::pushAddressOffset, {8, 4},
                  vuid::VkDescriptorSetAndBindingMappingEXT_source_11247, "pushAddressOffset");
    expect_offset(device, kPushAddress, &Data::pushAddressOffset, {248, 256},
                  vuid::VkDescriptorSetAndBindingMappingEXT_source_12453, "pushAddressOffset");
    expect_offset(device, kRecordData, &Data::shaderRecordDataOffset, {4, 2},
                  vuid::VkDescriptorSetAndBindingMappingEXT_source_11249, "shaderRecordDataOffset");
    expect_offset(device, kRecordAddress, &Data::shaderRecordAddressOffset, {8, 4},
                  vuid::VkDescriptorSetAndBindingMappingEXT_source_11250, "shaderRecordAddressOffset");
    expect_offset(device, kPushIndex, &PushIndex::pushOffset, {4, 2},
                  vuid::VkDescriptorMappingSourcePushIndexEXT_pushOffset_11258, "pushOffset");
    expect_offset(device, kPushIndex, &PushIndex::pushOffset, {252, 256},
                  vuid::VkDescriptorMappingSourcePushIndexEXT_pushOffset_11259, "pushOffset");
    expect_offset(device, kIndirectIndex, &IndirectIndex::pushOffset, {8, 4},
                  vuid::VkDescriptorMappingSourceIndirectIndexEXT_pushOffset_11260, "pushOffset");
    expect_offset(device, kIndirectIndex, &IndirectIndex::pushOffset, {248, 256},
                  vuid::VkDescriptorMappingSourceIndirectIndexEXT_pushOffset_11261, "pushOffset");
    expect_offset(device, kIndirectIndex, &IndirectIndex::addressOffset, {4, 2},
                  vuid::VkDescriptorMappingSourceIndirectIndexEXT_addressOffset_11262, "addressOffset");
    expect_offset(device, kIndexArray, &IndexArray::pushOffset, {8, 4},
                  vuid::VkDescriptorMappingSourceIndirectIndexArrayEXT_pushOffset_11359, "pushOffset");
    expect_offset(device, kIndexArray, &IndexArray::pushOffset, {248, 256},
                  vuid::VkDescriptorMappingSourceIndirectIndexArrayEXT_pushOffset_11360, "pushOffset");
    expect_offset(device, kIndexArray, &IndexArray::addressOffset, {4, 2},
                  vuid::VkDescriptorMappingSourceIndirectIndexArrayEXT_addressOffset_11361, "addressOffset");
    expect_offset(device, kHeapData, &HeapData::pushOffset, {4, 2},
                  vuid::VkDescriptorMappingSourceHeapDataEXT_pushOffset_11264, "pushOffset");
    expect_offset(device, kHeapData, &HeapData::pushOffset, {252, 256},
                  vuid::VkDescriptorMappingSourceHeapDataEXT_pushOffset_11265, "pushOffset");
    expect_offset(device, kIndirectAddress, &IndirectAddress::pushOffset, {8, 4},
                  vuid::VkDescriptorMappingSourceIndirectAddressEXT_pushOffset_11266, "pushOffset");
    expect_offset(device, kIndirectAddress, &IndirectAddress::pushOffset, {248, 256},
                  vuid::VkDescriptorMappingSourceIndirectAddressEXT_pushOffset_11267, "pushOffset");
    expect_offset(device, kIndirectAddress, &IndirectAddress::addressOffset, {8, 4},
                  vuid::VkDescriptorMappingSourceIndirectAddressEXT_addressOffset_11268, "addressOffset");
    expect_offset(device, kHeapData, &HeapData::heapOffset, {64, 32},
                  vuid::VkDescriptorMappingSourceHeapDataEXT_heapOffset_11263, "heapOffset");
    expect_offset(device, kRecordIndex, &RecordIndex::shaderRecordOffset, {4, 2},
                  vuid::VkDescriptorMappingSourceShaderRecordIndexEXT_shaderRecordOffset_11269, "shaderRecordOffset");
    expect_offset(device, kRecordIndex, &RecordIndex::shaderRecordOffset, {4092, 4096},
                  vuid::VkDescriptorMappingSourceShaderRecordIndexEXT_shaderRecordOffset_11270, "shaderRecordOffset");
}

TEST(MappingMembers, NeedTheFeature) {
    TestDevice device(heap_setup().without(Feature::descriptorHeap));
    const Mapping mapping = mapping_of(kConstantOffset);
    for (const Route route : {Route::Compute, Route::ShaderObject}) {
        VkShaderDescriptorSetAndBindingMappingInfoEXT info = vku::InitStructHelper();
        info.pMappings = &mapping;
        EXPECT_THAT(check_on(route, device, empty_compute(), {.chain = &info}), IsSilent());
        info.mappingCount = 1;
        EXPECT_THAT(check_on(route, device, empty_compute(), {.chain = &info}),
                    ReportsOnly(routed::kMappingFeature.on(route), "mappingCount"));
    }
}

TEST(MappingMembers, DoNotOverlap) {
    TestDevice device(heap_setup());
    constexpr MessageId kRule = vuid::VkShaderDescriptorSetAndBindingMappingInfoEXT_pMappings_11244;
    Mapping wide = mapping_of(kConstantOffset, 2, VK_SPIRV_RESOURCE_TYPE_SAMPLER_BIT_EXT);
    wide.bindingCount = 4;
    EXPECT_THAT(check_alone(device, {mapping_of(kPushIndex, 6), wide, mapping_of(kPushIndex, 1)}), IsSilent());
    EXPECT_THAT(check_alone(device, {mapping_of(kPushIndex, 5, VK_SPIRV_RESOURCE_TYPE_SAMPLED_IMAGE_BIT_EXT), wide}),
                IsSilent());
    EXPECT_THAT(check_alone(device, {mapping_of(kPushIndex, 5), wide, mapping_of(kPushIndex, 3)}),
                Reports({error(kRule, "pMappings[0]", "pMappings[1]"), error(kRule, "pMappings[2]")}));
    wide.bindingCount = ~0U;
    EXPECT_THAT(check_alone(device, {wide, mapping_of(kPushIndex, ~0U)}), ReportsOnly(kRule));
    wide.descriptorSet = 1;
    EXPECT_THAT(check_alone(device, {wide, mapping_of(kPushIndex, 2)}), IsSilent());
}

TEST(MappingMembers, SourceLimitsCountAndMask) {
    struct Case {
        Source source;
        MessageId count_rule;
        MessageId mask_rule;
    };
    const std::vector<Case> cases = {
        {kPushData, vuid::VkDescriptorSetAndBindingMappingEXT_source_11245,
         vuid::VkDescriptorSetAndBindingMappingEXT_source_11356},
        {kHeapData, vuid::VkDescriptorSetAndBindingMappingEXT_source_11245,
         vuid::VkDescriptorSetAndBindingMappingEXT_source_11356},
        {kRecordData, vuid::VkDescriptorSetAndBindingMappingEXT_source_11248,
         vuid::VkDescriptorSetAndBindingMappingEXT_source_11356},
        {kPushAddress, vuid::VkDescriptorSetAndBindingMappingEXT_source_11245,
         vuid::VkDescriptorSetAndBindingMappingEXT_source_11357},
        {kRecordAddress, vuid::VkDescriptorSetAndBindingMappingEXT_source_11248,
         vuid::VkDescriptorSetAndBindingMappingEXT_source_11357},
        {kIndirectAddress, vuid::VkDescriptorSetAndBindingMappingEXT_source_11245, {}},
        {kPushIndex, {}, {}},
    };
    TestDevice device(heap_setup());
    for (const Case& tested : cases) {
        Mapping mapping = mapping_of(tested.source, 0, VK_SPIRV_RESOURCE_TYPE_UNIFORM_BUFFER_BIT_EXT);
        EXPECT_THAT(check_alone(device, {mapping}), IsSilent());
        mapping.bindingCount = 2;
        EXPECT_THAT(check_alone(device, {mapping}),
                    tested.count_rule ? ReportsOnly(tested.count_rule, "bindingCount") : IsSilent());
        EXPECT_THAT(check_alone(device, {mapping_of(tested.source, 0, VK_SPIRV_RESOURCE_TYPE_SAMPLER_BIT_EXT)}),
                    tested.mask_rule ? ReportsOnly(tested.mask_rule, "resourceMask") : IsSilent());
    }
    Mapping combined = mapping_of(kPushIndex, &PushIndex::useCombinedImageSamplerIndex, VK_TRUE);
    EXPECT_THAT(check_alone(device, {combined}), IsSilent());
    combined.resourceMask = VK_SPIRV_RESOURCE_TYPE_UNIFORM_BUFFER_BIT_EXT;
    EXPECT_THAT(check_alone(device, {combined}), ReportsOnly(vuid::VkDescriptorSetAndBindingMappingEXT_source_11358));
}

template <class Part>
void expect_embedded_sampler_rules(TestDevice& device, Source source, const std::array<MessageId, 3>& rules) {
    VkDebugUtilsObjectNameInfoEXT name = vku::InitStructHelper();
    VkSamplerCreateInfo sampler = vku::InitStructHelper(&name);
    Mapping mapping = mapping_of(source, &Part::pEmbeddedSampler, &sampler);
    EXPECT_THAT(check_alone(device, {mapping}), IsSilent());
    name.objectType = VK_OBJECT_TYPE_SAMPLER;
    EXPECT_THAT(check_alone(device, {mapping}), ReportsOnly(rules[1], "pEmbeddedSampler"));

    VkOpaqueCaptureDescriptorDataCreateInfoEXT capture = vku::InitStructHelper();
    capture.opaqueCaptureDescriptorData = &name;
    sampler.pNext = &capture;
    EXPECT_THAT(check_alone(device, {mapping}), ReportsOnly(rules[2], "pEmbeddedSampler"));

    VkSamplerCustomBorderColorCreateInfoEXT color = vku::InitStructHelper();
    sampler.pNext = &color;
    sampler.borderColor = VK_BORDER_COLOR_INT_CUSTOM_EXT;
    EXPECT_THAT(check_alone(device, {mapping}), ReportsOnly(rules[0], "pEmbeddedSampler"));

    sampler = vku::InitStructHelper();
    mapping.bindingCount = 2;
    EXPECT_THAT(check_alone(device, {mapping}), ReportsOnly(vuid::VkDescriptorSetAndBindingMappingEXT_source_11389));
}

TEST(MappingMembers, EmbeddedSamplersArePlain) {
    TestDevice device(heap_setup());
    expect_embedded_sampler_rules<ConstantOffset>(
        device, kConstantOffset,
        {vuid::VkDescriptorMappingSourceConstantOffsetEXT_pEmbeddedSampler_11445,
         vuid::VkDescriptorMappingSourceConstantOffsetEXT_pEmbeddedSampler_11415,
         vuid::VkDescriptorMappingSourceConstantOffsetEXT_pEmbeddedSampler_12432});
    expect_embedded_sampler_rules<PushIndex>(device, kPushIndex,
                                             {vuid::VkDescriptorMappingSourcePushIndexEXT_pEmbeddedSampler_11445,
                                              vuid::VkDescriptorMappingSourcePushIndexEXT_pEmbeddedSampler_11415,
                                              vuid::VkDescriptorMappingSourcePushIndexEXT_pEmbeddedSampler_12432});
    expect_embedded_sampler_rules<IndirectIndex>(
        device, kIndirectIndex,
        {vuid::VkDescriptorMappingSourceIndirectIndexEXT_pEmbeddedSampler_11445,
         vuid::VkDescriptorMappingSourceIndirectIndexEXT_pEmbeddedSampler_11415,
         vuid::VkDescriptorMappingSourceIndirectIndexEXT_pEmbeddedSampler_12432});
    expect_embedded_sampler_rules<IndexArray>(
        device, kIndexArray,
        {vuid::VkDescriptorMappingSourceIndirectIndexArrayEXT_pEmbeddedSampler_11445,
         vuid::VkDescriptorMappingSourceIndirectIndexArrayEXT_pEmbeddedSampler_11415,
         vuid::VkDescriptorMappingSourceIndirectIndexArrayEXT_pEmbeddedSampler_12432});
    expect_embedded_sampler_rules<RecordIndex>(
        device, kRecordIndex,
        {vuid::VkDescriptorMappingSourceShaderRecordIndexEXT_pEmbeddedSampler_11445,
         vuid::VkDescriptorMappingSourceShaderRecordIndexEXT_pEmbeddedSampler_11415,
         vuid::VkDescriptorMappingSourceShaderRecordIndexEXT_pEmbeddedSampler_12432});
}

TEST(MappingMembers, EmbeddedSamplersNeedRoomOnTheDevice) {
    const std::array<std::array<MessageId, 2>, 5> rules = {{
        {vuid::vkCreateComputePipelines_pCreateInfos_11429, vuid::vkCreateComputePipelines_pCreateInfos_11414},
        {vuid::vkCreateGraphicsPipelines_pCreateInfos_11429, vuid::vkCreateGraphicsPipelines_pCreateInfos_11414},
        {vuid::vkCreateRayTracingPipelinesKHR_pCreateInfos_11429,
         vuid::vkCreateRayTracingPipelinesKHR_pCreateInfos_11414},
        {vuid::vkCreateRayTracingPipelinesNV_pCreateInfos_11429,
         vuid::vkCreateRayTracingPipelinesNV_pCreateInfos_11414},
        {vuid::vkCreateShadersEXT_pCreateInfos_11428, vuid::vkCreateShadersEXT_pCreateInfos_11413},
    }};
    for (const Route route : kRoutes) {
        TestDevice device(heap_setup());
        const Code code = shader_on(route, "");
        std::array<VkSamplerCreateInfo, 3> samplers{};
        samplers.fill(vku::InitStructHelper());
        std::vector<Mapping> mappings;
        for (const VkSamplerCreateInfo& sampler : samplers) {
            mappings.push_back(mapping_of(kConstantOffset, &ConstantOffset::pEmbeddedSampler, &sampler));
            mappings.back().firstBinding = static_cast<uint32_t>(mappings.size());
        }
        samplers[1].maxLod = 1;
        device.own(device.vk.CreateSampler, device.vk.DestroySampler, samplers[0]);
        EXPECT_THAT(check_mappings(route, device, code, mappings), IsSilent());
        samplers[2].maxLod = 2;
        EXPECT_THAT(check_mappings(route, device, code, mappings), ReportsOnly(rules[static_cast<size_t>(route)][0]));

        VkSampler second = VK_NULL_HANDLE;
        device.vk.CreateSampler(device.handle, samplers.data(), nullptr, &second);
        EXPECT_THAT(check_mappings(route, device, code, {mapping_of(kConstantOffset)}), IsSilent());
        EXPECT_THAT(check_mappings(route, device, code, {mappings[0]}),
                    ReportsOnly(rules[static_cast<size_t>(route)][1]));
        device.vk.DestroySampler(device.handle, second, nullptr);
        EXPECT_THAT(check_mappings(route, device, code, {mappings[0]}), IsSilent());
    }
}

#ifdef VK_NV_push_constant_bank
TEST(MappingMembers, BankExistsForTheStage) {
    TestDevice device(heap_setup());
    const auto with = [&](Route route, uint32_t number) {
        const VkPushConstantBankInfoNV bank{VK_STRUCTURE_TYPE_PUSH_CONSTANT_BANK_INFO_NV, nullptr, number};
        Mapping mapping = mapping_of(kPushIndex);
        mapping.pNext = &bank;
        return check_mappings(route, device, plain_shader(stage_on(route)), {mapping});
    };
    EXPECT_THAT(with(Route::Graphics, 3), IsSilent());
    EXPECT_THAT(with(Route::Graphics, 4), ReportsOnly(vuid::VkPushConstantBankInfoNV_bank_12346, "bank"));
    EXPECT_THAT(with(Route::Compute, 1), IsSilent());
    EXPECT_THAT(with(Route::Compute, 2), ReportsOnly(vuid::VkPushConstantBankInfoNV_bank_12347, "bank"));
}
#endif

TEST(BadInput, FaultyMappingsAreReportedOnce) {
    TestDevice device(heap_setup());
    const Code code = shader_on(Route::Compute, "layout(binding = 0) uniform B { float x; };", "x");
    VkShaderDescriptorSetAndBindingMappingInfoEXT info = vku::InitStructHelper();
    info.mappingCount = ~0U;
    EXPECT_THAT(check_on(Route::Compute, device, code, {.chain = &info, .uses_heap = true}),
                ReportsOnly(vuid::VkShaderDescriptorSetAndBindingMappingInfoEXT_pMappings_parameter));
    EXPECT_THAT(check_mappings(Route::Compute, device, code, {mapping_of(VK_DESCRIPTOR_MAPPING_SOURCE_MAX_ENUM_EXT)}),
                ReportsOnly(vuid::VkDescriptorSetAndBindingMappingEXT_source_parameter));
}

// One mapping that embeds a sampler. Samplers with the same `lod` are equal.
struct EmbeddedSampler {
    explicit EmbeddedSampler(float lod) { sampler.maxLod = lod; }

    VkSamplerCreateInfo sampler = vku::InitStructHelper();
    Mapping mapping = mapping_of(kConstantOffset, &ConstantOffset::pEmbeddedSampler, &sampler);
    VkShaderDescriptorSetAndBindingMappingInfoEXT info{
        VK_STRUCTURE_TYPE_SHADER_DESCRIPTOR_SET_AND_BINDING_MAPPING_INFO_EXT, nullptr, 1, &mapping};
};

TEST(MappingMembers, EmbeddedSamplersCountWhileTheirOwnersLive) {
    TestDevice device(heap_setup());
    const auto make_pipeline = [&](float lod) {
        const EmbeddedSampler embedded(lod);
        const VkPipelineCreateFlags2CreateInfo flags{VK_STRUCTURE_TYPE_PIPELINE_CREATE_FLAGS_2_CREATE_INFO, nullptr,
                                                     VK_PIPELINE_CREATE_2_DESCRIPTOR_HEAP_BIT_EXT};
        ComputePipeline pipeline(device);
        pipeline.info.pNext = &flags;
        pipeline.info.layout = VK_NULL_HANDLE;
        pipeline.info.stage.pNext = &embedded.info;
        VkPipeline made = VK_NULL_HANDLE;
        device.vk.CreateComputePipelines(device.handle, VK_NULL_HANDLE, 1, &pipeline.info, nullptr, &made);
        return made;
    };
    const auto make_shader = [&](float lod) {
        const EmbeddedSampler embedded(lod);
        VkShaderCreateInfoEXT info =
            shader_object_info(VK_SHADER_STAGE_COMPUTE_BIT, plain_shader(VK_SHADER_STAGE_COMPUTE_BIT));
        info.pNext = &embedded.info;
        info.flags = VK_SHADER_CREATE_DESCRIPTOR_HEAP_BIT_EXT;
        VkShaderEXT made = VK_NULL_HANDLE;
        device.vk.CreateShadersEXT(device.handle, 1, &info, nullptr, &made);
        return made;
    };
    VkPipeline first = make_pipeline(1);
    VkPipeline same = make_pipeline(1);
    VkShaderEXT second = make_shader(2);
    EXPECT_THAT(device.take(), IsSilent());
    device.vk.DestroyPipeline(device.handle, make_pipeline(3), nullptr);
    EXPECT_THAT(device.take(), ReportsOnly(vuid::vkCreateComputePipelines_pCreateInfos_11429, "", "from 2 to 3"));
    device.vk.DestroyPipeline(device.handle, first, nullptr);
    device.vk.DestroyShaderEXT(device.handle, make_shader(4), nullptr);
    EXPECT_THAT(device.take(), ReportsOnly(vuid::vkCreateShadersEXT_pCreateInfos_11428, "", "from 2 to 3"));
    device.vk.DestroyPipeline(device.handle, same, nullptr);
    device.vk.DestroyShaderEXT(device.handle, second, nullptr);
    device.adopt(make_pipeline(5), device.vk.DestroyPipeline);
    device.adopt(make_shader(6), device.vk.DestroyShaderEXT);
    EXPECT_THAT(device.take(), IsSilent());
}

}  // namespace
}  // namespace shadervet::test

#endif

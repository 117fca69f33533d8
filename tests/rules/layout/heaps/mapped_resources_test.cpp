#include "support/heaps.h"
#include "support/routed_vuids.h"

#ifdef VK_EXT_descriptor_heap

namespace shadervet::test {
namespace {

constexpr const char* kUniformBlock = "layout(binding = 0) uniform B { vec4 v; float x; } b;";
constexpr const char* kStorage = "layout(binding = 0) readonly buffer B { float x[]; } b;";
constexpr const char* kCombinedSampler = "layout(binding = 0) uniform sampler2D map;";
constexpr const char* kSample = "textureLod(map, vec2(0), 0).x";

TEST(MappedResources, EachUsedOneHasAMapping) {
    TestDevice device(heap_setup());
    for (const Route route : kRoutes) {
        const Code code = shader_on(route, kUniformBlock, "b.x");
        const MessageId rule = routed::kUnmappedResource.on(route);
        EXPECT_THAT(check_mappings(route, device, code, {mapping_of(kConstantOffset)}), IsSilent());
        EXPECT_THAT(check_mappings(route, device, shader_on(route, kUniformBlock), {}), IsSilent());
        EXPECT_THAT(check_on(route, device, code, {.uses_heap = true}), ReportsOnly(rule, "", "\"b\""));
        EXPECT_THAT(check_mappings(route, device, code, {mapping_of(kConstantOffset, 1)}), ReportsOnly(rule));
        EXPECT_THAT(check_mappings(route, device, code,
                                   {mapping_of(kConstantOffset, 0, VK_SPIRV_RESOURCE_TYPE_SAMPLER_BIT_EXT)}),
                    ReportsOnly(rule, "", "lacks VK_SPIRV_RESOURCE_TYPE_UNIFORM_BUFFER_BIT_EXT"));
    }
}

TEST(MappedResources, MaskSelectsByTypeAndWritability) {
    struct Case {
        const char* declaration;
        const char* use;
        VkSpirvResourceTypeFlagsEXT type;
    };
    const std::vector<Case> cases = {
        {kCombinedSampler, kSample, VK_SPIRV_RESOURCE_TYPE_COMBINED_SAMPLED_IMAGE_BIT_EXT},
        {"layout(binding = 0) uniform textureBuffer t;", "texelFetch(t, 0).x",
         VK_SPIRV_RESOURCE_TYPE_SAMPLED_IMAGE_BIT_EXT},
        {"layout(binding = 0, r32f) readonly uniform image2D i;", "imageLoad(i, ivec2(0)).x",
         VK_SPIRV_RESOURCE_TYPE_READ_ONLY_IMAGE_BIT_EXT},
        {"layout(binding = 0, r32f) uniform image2D i;", "imageLoad(i, ivec2(0)).x",
         VK_SPIRV_RESOURCE_TYPE_READ_WRITE_IMAGE_BIT_EXT},
        {kStorage, "b.x[0]", VK_SPIRV_RESOURCE_TYPE_READ_ONLY_STORAGE_BUFFER_BIT_EXT},
        {"layout(binding = 0) buffer B { float x; };", "x", VK_SPIRV_RESOURCE_TYPE_READ_WRITE_STORAGE_BUFFER_BIT_EXT},
    };
    TestDevice device(heap_setup());
    for (const Case& tested : cases) {
        const Code code = shader_on(Route::Compute, tested.declaration, tested.use);
        EXPECT_THAT(check_mappings(Route::Compute, device, code, {mapping_of(kConstantOffset, 0, tested.type)}),
                    IsSilent());
        EXPECT_THAT(
            check_mappings(Route::Compute, device, code, {mapping_of(kConstantOffset, 0, 0x1FF & ~tested.type)}),
            ReportsOnly(routed::kUnmappedResource.on(Route::Compute)))
            << tested.declaration;
    }
}

TEST(MappedResources, HeapOffsetsSuitTheDescriptor) {
    TestDevice device(heap_setup());
    Code code;
    const auto expect = [&](Source source, auto member, uint32_t good, uint32_t bad, MessageId rule) {
        const Mapping other = mapping_of(kConstantOffset, 1);
        EXPECT_THAT(check_mappings(Route::Compute, device, code, {mapping_of(source, member, good), other}), IsSilent())
            << rule.name;
        EXPECT_THAT(check_mappings(Route::Compute, device, code, {mapping_of(source, member, bad), other}),
                    ReportsOnly(rule));
    };
    code = shader_on(Route::Compute, kUniformBlock, "b.x");
    expect(kIndexArray, &IndexArray::heapOffset, 16, 8, vuid::VkDescriptorSetAndBindingMappingEXT_source_11252);
    const char* separate = "textureLod(sampler2D(t, s), vec2(0), 0).x";
    code = shader_on(Route::Compute, "layout(binding = 0) uniform texture2D t; layout(binding = 1) uniform sampler s;",
                     separate);
    expect(kConstantOffset, &ConstantOffset::heapArrayStride, 32, 16,
           vuid::VkDescriptorSetAndBindingMappingEXT_source_11251);
    code = shader_on(Route::Compute, "layout(binding = 1) uniform texture2D t; layout(binding = 0) uniform sampler s;",
                     separate);
    expect(kPushIndex, &PushIndex::heapOffset, 8, 4, vuid::VkDescriptorSetAndBindingMappingEXT_source_11253);
    code = shader_on(Route::Compute,
                     "#extension GL_ARM_tensors : require\nlayout(binding = 0) uniform tensorARM<int, 1> t;",
                     "float(tensorSizeARM(t, 0))");
    expect(kConstantOffset, &ConstantOffset::heapOffset, 64, 32,
           vuid::VkDescriptorSetAndBindingMappingEXT_source_11390);
    code = shader_on(Route::Compute, kCombinedSampler, kSample);
    expect(kIndirectIndex, &IndirectIndex::heapOffset, 32, 16, vuid::VkDescriptorSetAndBindingMappingEXT_source_12406);
    expect(kConstantOffset, &ConstantOffset::samplerHeapOffset, 8, 4,
           vuid::VkDescriptorSetAndBindingMappingEXT_source_11254);
    expect(kPushIndex, &PushIndex::samplerHeapArrayStride, 8, 4,
           vuid::VkDescriptorSetAndBindingMappingEXT_source_11254);
    expect(kPushIndex, &PushIndex::samplerPushOffset, 4, 2, vuid::VkDescriptorSetAndBindingMappingEXT_source_12456);
    expect(kPushIndex, &PushIndex::samplerPushOffset, 252, 256, vuid::VkDescriptorSetAndBindingMappingEXT_source_12457);
    expect(kIndirectIndex, &IndirectIndex::samplerPushOffset, 8, 4,
           vuid::VkDescriptorSetAndBindingMappingEXT_source_12458);
    expect(kIndexArray, &IndexArray::samplerPushOffset, 248, 256,
           vuid::VkDescriptorSetAndBindingMappingEXT_source_12459);
    expect(kIndexArray, &IndexArray::samplerAddressOffset, 4, 2,
           vuid::VkDescriptorSetAndBindingMappingEXT_source_12460);

    const VkSamplerCreateInfo sampler = vku::InitStructHelper();
    Mapping embedded = mapping_of(kConstantOffset, &ConstantOffset::pEmbeddedSampler, &sampler);
    embedded.sourceData.constantOffset.samplerHeapOffset = 1;
    EXPECT_THAT(check_mappings(Route::Compute, device, code, {embedded}), IsSilent());
}

TEST(MappedResources, SourceSuitsTheResource) {
    TestDevice device(heap_setup());
    for (const Route route : {Route::Compute, Route::ShaderObject}) {
        const auto with = [&](const char* declaration, const char* use, const Mapping& mapping) {
            return check_mappings(route, device, shader_on(route, declaration, use), {mapping});
        };
        EXPECT_THAT(with(kUniformBlock, "b.x", mapping_of(kHeapData)), IsSilent());
        EXPECT_THAT(with(kStorage, "b.x[0]", mapping_of(kHeapData)),
                    ReportsOnly(routed::kMappedData.on(route), "source"));
        EXPECT_THAT(with(kUniformBlock, "b.x", mapping_of(kPushData, &Data::pushDataOffset, 236)), IsSilent());
        EXPECT_THAT(with(kUniformBlock, "b.x", mapping_of(kPushData, &Data::pushDataOffset, 240)),
                    ReportsOnly(routed::kMappedPushDataSize.on(route), "pushDataOffset", "20 bytes"));
        EXPECT_THAT(with(kStorage, "b.x[0]", mapping_of(kPushAddress)), IsSilent());
        EXPECT_THAT(with(kCombinedSampler, kSample, mapping_of(kPushAddress)),
                    ReportsOnly(routed::kMappedAddress.on(route)));
        EXPECT_THAT(with(kStorage, "b.x.length()", mapping_of(kPushIndex)), IsSilent());
        EXPECT_THAT(with(kStorage, "b.x.length()", mapping_of(kIndirectAddress)),
                    ReportsOnly(routed::kMappedArrayLength.on(route)));
        EXPECT_THAT(with(kUniformBlock, "b.x", mapping_of(kRecordIndex)),
                    ReportsOnly(routed::kMappedRecordStage.on(route)));
        EXPECT_THAT(with(kUniformBlock, "b.x", mapping_of(kRecordData, &Data::shaderRecordDataOffset, 4080)),
                    Reports({error(routed::kMappedRecordStage.on(route)), error(routed::kMappedRecordSize.on(route))}));

        const VkSamplerCreateInfo sampler = vku::InitStructHelper();
        const Mapping embedded = mapping_of(kConstantOffset, &ConstantOffset::pEmbeddedSampler, &sampler);
        EXPECT_THAT(with(kCombinedSampler, kSample, embedded), IsSilent());
        EXPECT_THAT(
            with("layout(binding = 0) uniform sampler2D maps[1];", "textureLod(maps[0], vec2(0), 0).x", embedded),
            ReportsOnly(routed::kMappedSamplerArray.on(route), "pEmbeddedSampler"));

        const char* array = "layout(binding = 0) uniform B { float x; } b[2];";
        EXPECT_THAT(with(array, "b[gl_WorkGroupID.x].x", mapping_of(kPushIndex)), IsSilent());
        EXPECT_THAT(with(array, "b[1].x", mapping_of(kPushAddress)), ReportsOnly(routed::kMappedAddress.on(route)));
        EXPECT_THAT(with(array, "b[gl_WorkGroupID.x].x", mapping_of(kPushData)),
                    Reports({error(routed::kMappedData.on(route)), error(vuid::RuntimeSpirv_DescriptorSet_11385)}));
    }
}

TEST(MappedResources, RayTracingStagesHaveAShaderRecord) {
    TestDevice device(heap_setup());
    const Code code = shader_on(Route::RayTracing, kUniformBlock, "b.x");
    const auto with = [&](uint32_t offset) {
        return check_mappings(Route::RayTracing, device, code,
                              {mapping_of(kRecordData, &Data::shaderRecordDataOffset, offset)});
    };
    EXPECT_THAT(with(4076), IsSilent());
    EXPECT_THAT(with(4080), ReportsOnly(routed::kMappedRecordSize.on(Route::RayTracing), "shaderRecordDataOffset"));
}

TEST(MappedResources, VariablePointerStaysWithOneHeapSource) {
    const Code code = assemble(compute_text({
        .capabilities = "OpCapability VariablePointers",
        .interface = "%one %other",
        .decorations = R"(OpDecorate %block Block
                          OpMemberDecorate %block 0 Offset 0
                          OpDecorate %one DescriptorSet 0
                          OpDecorate %one Binding 0
                          OpDecorate %other DescriptorSet 0
                          OpDecorate %other Binding 1)",
        .declarations = R"(%block = OpTypeStruct %uint
                           %block_pointer = OpTypePointer StorageBuffer %block
                           %uint_pointer = OpTypePointer StorageBuffer %uint
                           %zero = OpConstant %uint 0
                           %one = OpVariable %block_pointer StorageBuffer
                           %other = OpVariable %block_pointer StorageBuffer)",
        .body = R"(%first = OpAccessChain %uint_pointer %one %zero
                   %second = OpAccessChain %uint_pointer %other %zero
                   %value = OpLoad %uint %first
                   %is_zero = OpIEqual %bool %value %zero
                   %chosen = OpSelect %uint_pointer %is_zero %first %second
                   OpStore %chosen %zero)",
    }));
    TestDevice device(heap_setup());
    const auto with = [&](Source first, Source second) {
        return check_mappings(Route::Compute, device, code, {mapping_of(first), mapping_of(second, 1)});
    };
    EXPECT_THAT(with(kPushIndex, kPushIndex), IsSilent());
    EXPECT_THAT(with(kPushIndex, kConstantOffset), ReportsOnly(vuid::RuntimeSpirv_source_11387));
    EXPECT_THAT(with(kPushAddress, kPushAddress), ReportsOnly(vuid::RuntimeSpirv_DescriptorSet_11388));
}

TEST(MappedResources, AnOffsetThatIsNeverReadOnlyWarns) {
    TestDevice device(heap_setup());
    const auto with_combined_index = [&]<class Part>(Source source, uint32_t Part::* member, uint32_t value) {
        Part part{};
        part.useCombinedImageSamplerIndex = VK_TRUE;
        part.*member = value;
        Mapping mapping = mapping_of(source);
        std::memcpy(&mapping.sourceData, &part, sizeof(part));
        return check_mappings(Route::Compute, device, shader_on(Route::Compute, kCombinedSampler, kSample), {mapping});
    };
    EXPECT_THAT(with_combined_index(kPushIndex, &PushIndex::samplerPushOffset, 4), IsSilent());
    EXPECT_THAT(with_combined_index(kPushIndex, &PushIndex::samplerPushOffset, 2),
                WarnsOnly(vuid::VkDescriptorSetAndBindingMappingEXT_source_12456));
    EXPECT_THAT(with_combined_index(kPushIndex, &PushIndex::samplerPushOffset, 256),
                WarnsOnly(vuid::VkDescriptorSetAndBindingMappingEXT_source_12457));
    EXPECT_THAT(with_combined_index(kIndirectIndex, &IndirectIndex::samplerPushOffset, 4),
                WarnsOnly(vuid::VkDescriptorSetAndBindingMappingEXT_source_12458));
    EXPECT_THAT(with_combined_index(kIndexArray, &IndexArray::samplerPushOffset, 256),
                WarnsOnly(vuid::VkDescriptorSetAndBindingMappingEXT_source_12459));
    EXPECT_THAT(with_combined_index(kIndexArray, &IndexArray::samplerAddressOffset, 2),
                WarnsOnly(vuid::VkDescriptorSetAndBindingMappingEXT_source_12460));
    EXPECT_THAT(with_combined_index(kPushIndex, &PushIndex::samplerHeapOffset, 4),
                ReportsOnly(vuid::VkDescriptorSetAndBindingMappingEXT_source_11254));

    const VkSamplerCreateInfo sampler = vku::InitStructHelper();
    Mapping embedded = mapping_of(kConstantOffset, &ConstantOffset::pEmbeddedSampler, &sampler);
    embedded.sourceData.constantOffset.heapOffset = 4;
    const Code separate =
        shader_on(Route::Compute, "layout(binding = 1) uniform texture2D t; layout(binding = 0) uniform sampler s;",
                  "textureLod(sampler2D(t, s), vec2(0), 0).x");
    EXPECT_THAT(check_mappings(Route::Compute, device, separate, {embedded, mapping_of(kConstantOffset, 1)}),
                WarnsOnly(vuid::VkDescriptorSetAndBindingMappingEXT_source_11253, "heapOffset", "never read"));
}

}  // namespace
}  // namespace shadervet::test

#endif

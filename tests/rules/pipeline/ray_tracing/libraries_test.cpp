#include "findings/own_ids.h"
#include "support/any_pipeline.h"

namespace shadervet::test {
namespace {

// A pipeline with a library interface.
struct Part : AnyPipeline {
    explicit Part(TestDevice& owner, VkPipelineCreateFlags chosen = 0) : AnyPipeline(owner, Kind::RayTracing) {
        flags = chosen;
        ray_tracing->info.pLibraryInterface = &sizes;
    }

    void link(std::vector<VkPipeline> linked) {
        handles = std::move(linked);
        libraries.libraryCount = static_cast<uint32_t>(handles.size());
        libraries.pLibraries = handles.data();
        ray_tracing->info.pLibraryInfo = &libraries;
    }

    void clear() {
        ray_tracing->stages.clear();
        ray_tracing->groups.clear();
    }

    VkRayTracingPipelineInterfaceCreateInfoKHR sizes{VK_STRUCTURE_TYPE_RAY_TRACING_PIPELINE_INTERFACE_CREATE_INFO_KHR,
                                                     nullptr, 16, 8};
    VkPipelineLibraryCreateInfoKHR libraries = vku::InitStructHelper();
    std::vector<VkPipeline> handles;
};

constexpr VkPipelineCreateFlags kLibrary = VK_PIPELINE_CREATE_LIBRARY_BIT_KHR;

// With no group, which a library does not need.
VkPipeline library_of(TestDevice& device, VkShaderStageFlagBits bit) {
    Part library(device, kLibrary);
    library.first_stage() = stage_info(device, bit, plain_shader(bit));
    library.ray_tracing->groups.clear();
    return library.create();
}

TEST(RayTracingLibraries, NeedTheirExtension) {
    TestDevice device(DeviceSetup::everything().without(Extension::KHR_pipeline_library));
    Part pipeline(device);
    pipeline.link({});
    EXPECT_THAT(pipeline.check(),
                Reports({error(vuid::VkRayTracingPipelineCreateInfoKHR_pLibraryInfo_03595, "pLibraryInfo"),
                         error(vuid::VkRayTracingPipelineCreateInfoKHR_pLibraryInfo_03595, "pLibraryInterface")}));
    EXPECT_THAT(RayTracingPipeline(device).check(), IsSilent());
}

TEST(RayTracingLibraries, NeedAnInterfaceThatFitsTheDevice) {
    TestDevice device;
    Part library(device, kLibrary);
    library.sizes.maxPipelineRayHitAttributeSize =
        device.setup.hardware.properties.ray_tracing_pipeline_khr.maxRayHitAttributeSize;
    EXPECT_THAT(library.check(), IsSilent());
    ++library.sizes.maxPipelineRayHitAttributeSize;
    EXPECT_THAT(library.check(),
                ReportsOnly(vuid::VkRayTracingPipelineInterfaceCreateInfoKHR_maxPipelineRayHitAttributeSize_03605));
    library.ray_tracing->info.pLibraryInterface = nullptr;
    EXPECT_THAT(library.check(), ReportsOnly(vuid::VkRayTracingPipelineCreateInfoKHR_flags_03465, "pLibraryInterface"));

    Part pipeline(device);
    pipeline.ray_tracing->info.pLibraryInterface = nullptr;
    pipeline.link({});
    EXPECT_THAT(pipeline.check(), IsSilent());
    pipeline.link({Part(device, kLibrary).create()});
    EXPECT_THAT(pipeline.check(),
                ReportsOnly(vuid::VkRayTracingPipelineCreateInfoKHR_pLibraryInfo_03590, "pLibraryInterface"));
}

TEST(RayTracingLibraries, AgreeInDepthAndSizes) {
    TestDevice device;
    Part pipeline(device);
    pipeline.link({Part(device, kLibrary).create()});
    EXPECT_THAT(pipeline.check(), IsSilent());
    pipeline.ray_tracing->info.maxPipelineRayRecursionDepth = 2;
    pipeline.sizes.maxPipelineRayPayloadSize = pipeline.sizes.maxPipelineRayHitAttributeSize = 32;
    EXPECT_THAT(pipeline.check(),
                Reports({error(vuid::VkRayTracingPipelineCreateInfoKHR_pLibraries_03591, "pLibraries[0]",
                               "of 1, but this pipeline has 2"),
                         error(vuid::VkRayTracingPipelineCreateInfoKHR_pLibraryInfo_03593, "", "PayloadSize of 16"),
                         error(vuid::VkRayTracingPipelineCreateInfoKHR_pLibraryInfo_03593, "", "AttributeSize of 8")}));
}

TEST(RayTracingLibraries, AreOfThisKind) {
    TestDevice device;
    AnyPipeline compute(device, Kind::Compute);
    compute.flags = kLibrary;
    Part pipeline(device);
    pipeline.link({compute.create()});
    EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::VkRayTracingPipelineCreateInfoKHR_pLibraries_03591, "pLibraries[0]",
                                              "compute library"));
}

TEST(RayTracingLibraries, HaveCompatibleLayoutsThatMayHaveBeenDestroyed) {
    TestDevice device;
    const SetBindings buffer = {{0, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1, VK_SHADER_STAGE_ALL}};
    const SetBindings image = {{0, VK_DESCRIPTOR_TYPE_STORAGE_IMAGE, 1, VK_SHADER_STAGE_ALL}};
    Part library(device, kLibrary);
    library.layout = pipeline_layout(device, {buffer, image});
    Part pipeline(device);
    pipeline.link({library.create()});
    device.vk.DestroyPipelineLayout(device.handle, library.layout, nullptr);
    const auto with_layout = [&](const std::vector<SetBindings>& sets,
                                 const std::vector<VkPushConstantRange>& ranges = {}) {
        pipeline.layout = pipeline_layout(device, sets, ranges);
        return pipeline.check();
    };
    EXPECT_THAT(with_layout({buffer, image}), IsSilent());
    EXPECT_THAT(with_layout({buffer, image, buffer}), IsSilent());
    EXPECT_THAT(
        with_layout({buffer, buffer}),
        ReportsOnly(vuid::VkRayTracingPipelineCreateInfoKHR_pLibraryInfo_03592, "pLibraries[0]",
                    "set 1, binding 0 is VK_DESCRIPTOR_TYPE_STORAGE_IMAGE against VK_DESCRIPTOR_TYPE_STORAGE_BUFFER"));
    EXPECT_THAT(with_layout({buffer, image}, {{VK_SHADER_STAGE_ALL, 0, 4}}),
                ReportsOnly(vuid::VkRayTracingPipelineCreateInfoKHR_pLibraryInfo_03592, "",
                            "ranges are none against 4 bytes at 0"));
    EXPECT_THAT(with_layout({buffer}),
                WarnsOnly(vuid::VkRayTracingPipelineCreateInfoKHR_pLibraryInfo_03592, "", "setLayoutCount of 2"));
}

TEST(RayTracingLibraries, AddTheirShadersInOrderAndThroughOtherLibraries) {
    TestDevice device;
    Part middle(device, kLibrary);
    middle.clear();
    middle.link(
        {library_of(device, VK_SHADER_STAGE_CLOSEST_HIT_BIT_KHR), library_of(device, VK_SHADER_STAGE_MISS_BIT_KHR)});
    Part pipeline(device);
    pipeline.link({middle.create()});
    uint32_t& index = pipeline.ray_tracing->groups[0].generalShader;
    index = 2;
    EXPECT_THAT(pipeline.check(), IsSilent());
    index = 1;
    EXPECT_THAT(pipeline.check(),
                ReportsOnly(vuid::VkRayTracingShaderGroupCreateInfoKHR_type_03474, "", "CLOSEST_HIT"));
    index = 3;
    EXPECT_THAT(pipeline.check(),
                ReportsOnly(vuid::VkRayTracingShaderGroupCreateInfoKHR_type_03474, "", "shaders is 3"));
    pipeline.link({VkPipeline{}, middle.create()});
    EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::VkPipelineLibraryCreateInfoKHR_pLibraries_parameter));
}

TEST(RayTracingLibraries, CanBringEverythingIncludingRayGeneration) {
    TestDevice device;
    Part pipeline(device);
    pipeline.clear();
    pipeline.link({Part(device, kLibrary).create()});
    EXPECT_THAT(pipeline.check(), IsSilent());
    pipeline.link({library_of(device, VK_SHADER_STAGE_MISS_BIT_KHR)});
    EXPECT_THAT(pipeline.check(), ReportsOnly(vuid::VkRayTracingPipelineCreateInfoKHR_stage_03425));
}

TEST(RayTracingLibraries, ThatDoubleAtEachLevelTakeBoundedMemory) {
    TestDevice device;
    Part level(device, kLibrary);
    for (int depth = 0; depth < 40; ++depth) {
        VkPipeline below = level.create();
        level.link({below, below});
    }
    EXPECT_THAT(level.check(), IsSilent());
}

Messages with_closest_hit(TestDevice& device, const std::string& source, uint32_t length = 1) {
    const Specialization constants({{0, length}});
    Part library(device, kLibrary);
    const Code code =
        glsl(VK_SHADER_STAGE_CLOSEST_HIT_BIT_KHR,
             "#extension GL_EXT_ray_tracing : require\nlayout(constant_id = 0) const int N = 1;" + source);
    library.ray_tracing->add_stage(VK_SHADER_STAGE_CLOSEST_HIT_BIT_KHR, code).pSpecializationInfo = &constants.info;
    library.ray_tracing->groups.pop_back();
    return library.check();
}

TEST(RayDataSizes, FitTheInterface) {
    TestDevice device;
    const auto payload = [](const std::string& members) {
        return "struct Ray { " + members +
               " }; layout(location = 0) rayPayloadInEXT Ray ray; void main() { ray.a = 1; }";
    };
    EXPECT_THAT(with_closest_hit(device, payload("float a; vec3 b;")), IsSilent());
    EXPECT_THAT(with_closest_hit(device, payload("float a; float b[N];"), 3), IsSilent());
    EXPECT_THAT(with_closest_hit(device, payload("float a; float b[N];"), 4),
                WarnsOnly(own_id::kRayDataSize, "pStages[1]", "20 bytes"));
    EXPECT_THAT(with_closest_hit(device, payload("double b; float a; float c;")), IsSilent());
    EXPECT_THAT(with_closest_hit(device, payload("float a; double b; float c;")),
                WarnsOnly(own_id::kRayDataSize, "", "\"ray\""));
    EXPECT_THAT(with_closest_hit(device, "hitAttributeEXT vec2 hit; void main() { float x = hit.x; }"), IsSilent());
    EXPECT_THAT(with_closest_hit(device, "hitAttributeEXT vec3 hit; void main() { float x = hit.x; }"),
                WarnsOnly(own_id::kRayDataSize, "", "maxPipelineRayHitAttributeSize is 8"));
}

TEST(RayDataSizes, HitAttributesFitTheDevice) {
    TestDevice device;
    const auto with_floats = [&](const std::string& count) {
        RayTracingPipeline pipeline(device);
        pipeline.add_stage(VK_SHADER_STAGE_INTERSECTION_BIT_KHR,
                           glsl(VK_SHADER_STAGE_INTERSECTION_BIT_KHR,
                                "#extension GL_EXT_ray_tracing : require\nhitAttributeEXT float hit[" + count +
                                    "]; void main() { hit[0] = 1; }"));
        return pipeline.check();
    };
    EXPECT_THAT(with_floats("8"), IsSilent());
    EXPECT_THAT(with_floats("9"), WarnsOnly(own_id::kRayDataSize, "pStages[1]", "maxRayHitAttributeSize is 32"));
}

}  // namespace
}  // namespace shadervet::test

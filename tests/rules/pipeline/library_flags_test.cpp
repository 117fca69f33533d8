#include "rules/pipeline/flags.h"
#include "support/any_pipeline.h"

namespace shadervet::test {
namespace {

constexpr VkRayTracingPipelineInterfaceCreateInfoKHR kSizes{
    VK_STRUCTURE_TYPE_RAY_TRACING_PIPELINE_INTERFACE_CREATE_INFO_KHR};

// A library, and another that links it.
struct Link {
    Link(TestDevice& device, Kind kind) : library(device, kind), linker(device, kind) {
        if (kind == Kind::Graphics) {
            library.graphics->make_library(VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT);
            library.pNext = library.graphics->info.pNext;
            linker.graphics->make_library(VK_GRAPHICS_PIPELINE_LIBRARY_VERTEX_INPUT_INTERFACE_BIT_EXT);
            linker.pNext = linker.graphics->info.pNext;
            chain(linker, libraries);
        } else {
            library.ray_tracing->info.pLibraryInterface = linker.ray_tracing->info.pLibraryInterface = &kSizes;
            linker.ray_tracing->info.pLibraryInfo = &libraries;
        }
    }

    Messages check(VkPipelineCreateFlags2 library_flags, VkPipelineCreateFlags2 linker_flags) {
        library.set_flags2(VK_PIPELINE_CREATE_2_LIBRARY_BIT_KHR | library_flags);
        return check(library.create(), linker_flags);
    }

    Messages check(VkPipeline linked, VkPipelineCreateFlags2 linker_flags) {
        handle = linked;
        linker.set_flags2(VK_PIPELINE_CREATE_2_LIBRARY_BIT_KHR | linker_flags);
        return linker.check();
    }

    AnyPipeline library;
    AnyPipeline linker;
    VkPipeline handle = VK_NULL_HANDLE;
    VkPipelineLibraryCreateInfoKHR libraries{VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR, nullptr, 1, &handle};
};

struct Agreement {
    Kind kind;
    VkPipelineCreateFlags2 bit;
    MessageId only_in_linker;
    MessageId only_in_library;
};

TEST(LibraryFlags, AgreeWithThoseOfThePipeline) {
    const std::vector<Agreement> cases = {
        {Kind::RayTracing, VK_PIPELINE_CREATE_2_RAY_TRACING_SHADER_GROUP_HANDLE_CAPTURE_REPLAY_BIT_KHR,
         vuid::VkRayTracingPipelineCreateInfoKHR_flags_03594},
        {Kind::RayTracing, VK_PIPELINE_CREATE_2_RAY_TRACING_SKIP_AABBS_BIT_KHR,
         vuid::VkRayTracingPipelineCreateInfoKHR_flags_04718},
        {Kind::RayTracing, VK_PIPELINE_CREATE_2_RAY_TRACING_SKIP_TRIANGLES_BIT_KHR,
         vuid::VkRayTracingPipelineCreateInfoKHR_flags_04719},
        {Kind::RayTracing, VK_PIPELINE_CREATE_2_RAY_TRACING_NO_NULL_ANY_HIT_SHADERS_BIT_KHR,
         vuid::VkRayTracingPipelineCreateInfoKHR_flags_04720},
        {Kind::RayTracing, VK_PIPELINE_CREATE_2_RAY_TRACING_NO_NULL_CLOSEST_HIT_SHADERS_BIT_KHR,
         vuid::VkRayTracingPipelineCreateInfoKHR_flags_04721},
        {Kind::RayTracing, VK_PIPELINE_CREATE_2_RAY_TRACING_NO_NULL_INTERSECTION_SHADERS_BIT_KHR,
         vuid::VkRayTracingPipelineCreateInfoKHR_flags_04722},
        {Kind::RayTracing, VK_PIPELINE_CREATE_2_RAY_TRACING_NO_NULL_MISS_SHADERS_BIT_KHR,
         vuid::VkRayTracingPipelineCreateInfoKHR_flags_04723},
        {Kind::RayTracing, VK_PIPELINE_CREATE_2_RAY_TRACING_OPACITY_MICROMAP_BIT_EXT,
         vuid::VkRayTracingPipelineCreateInfoKHR_pLibraries_11598},
        {Kind::RayTracing, VK_PIPELINE_CREATE_2_RAY_TRACING_DISPLACEMENT_MICROMAP_BIT_NV,
         vuid::VkRayTracingPipelineCreateInfoKHR_flags_08701},
        {Kind::RayTracing, VK_PIPELINE_CREATE_2_DESCRIPTOR_BUFFER_BIT_EXT,
         vuid::VkRayTracingPipelineCreateInfoKHR_flags_12361, vuid::VkRayTracingPipelineCreateInfoKHR_flags_12362},
        {Kind::Graphics, VK_PIPELINE_CREATE_2_DESCRIPTOR_BUFFER_BIT_EXT, vuid::VkGraphicsPipelineCreateInfo_flags_12355,
         vuid::VkGraphicsPipelineCreateInfo_flags_12356},
        {Kind::Graphics, VK_PIPELINE_CREATE_2_NO_PROTECTED_ACCESS_BIT, vuid::VkGraphicsPipelineCreateInfo_flags_12357,
         vuid::VkGraphicsPipelineCreateInfo_flags_12358},
        {Kind::Graphics, VK_PIPELINE_CREATE_2_PROTECTED_ACCESS_ONLY_BIT, vuid::VkGraphicsPipelineCreateInfo_flags_12359,
         vuid::VkGraphicsPipelineCreateInfo_flags_12360},
#ifdef VK_EXT_descriptor_heap
        {Kind::RayTracing, kDescriptorHeapFlag, vuid::VkRayTracingPipelineCreateInfoKHR_flags_11275,
         vuid::VkRayTracingPipelineCreateInfoKHR_flags_11276},
        {Kind::Graphics, kDescriptorHeapFlag, vuid::VkGraphicsPipelineCreateInfo_flags_11273,
         vuid::VkGraphicsPipelineCreateInfo_flags_11274},
#endif
    };
    TestDevice device;
    for (const auto& [kind, bit, only_in_linker, only_in_library] : cases) {
        EXPECT_THAT(Link(device, kind).check(bit, bit), IsSilent());
        EXPECT_THAT(Link(device, kind).check(VkPipelineCreateFlags2{0}, bit),
                    ReportsOnly(only_in_linker, "pLibraries[0]"));
        EXPECT_THAT(Link(device, kind).check(bit, 0),
                    only_in_library ? ReportsOnly(only_in_library, "pLibraries[0]") : IsSilent());
    }
}

TEST(LibraryFlags, OnlyLiveLibrariesAreLinked) {
    TestDevice device;
    for (const Kind kind : {Kind::Graphics, Kind::RayTracing}) {
        Link link(device, kind);
        VkPipeline whole = AnyPipeline(device, kind).create();
        EXPECT_THAT(link.check(whole, VK_PIPELINE_CREATE_2_DESCRIPTOR_BUFFER_BIT_EXT),
                    ReportsOnly(vuid::VkPipelineLibraryCreateInfoKHR_pLibraries_03381, "pLibraries[0]"));
        device.vk.DestroyPipeline(device.handle, whole, nullptr);
        EXPECT_THAT(link.check(whole, 0),
                    ReportsOnly(vuid::VkPipelineLibraryCreateInfoKHR_pLibraries_parameter, "", "destroyed"));
        EXPECT_THAT(link.check(VkPipeline{}, 0),
                    ReportsOnly(vuid::VkPipelineLibraryCreateInfoKHR_pLibraries_parameter, "", "VK_NULL_HANDLE"));
    }
}

TEST(LibraryFlags, AModuleIdentifierInALibraryNeedsFailOnCompile) {
    constexpr VkPipelineCreateFlags2 kFail = VK_PIPELINE_CREATE_2_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT;
    TestDevice device;
    const std::array<uint8_t, 4> bytes{};
    for (const Kind kind : {Kind::Graphics, Kind::RayTracing}) {
        Link link(device, kind);
        VkPipelineShaderStageModuleIdentifierCreateInfoEXT identifier = vku::InitStructHelper();
        chain(link.library.first_stage(), identifier);
        EXPECT_THAT(link.check(kFail, 0), IsSilent());
        identifier.identifierSize = bytes.size();
        identifier.pIdentifier = bytes.data();
        link.library.first_stage().module = VK_NULL_HANDLE;
        EXPECT_THAT(link.check(kFail, kFail), IsSilent());
        EXPECT_THAT(link.check(kFail, 0),
                    ReportsOnly(vuid::VkPipelineLibraryCreateInfoKHR_pLibraries_06855, "pLibraries[0]"));
    }
}

}  // namespace
}  // namespace shadervet::test

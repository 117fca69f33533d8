#include "driver/test_driver.h"

namespace shadervet::test {
namespace {

constexpr VkSampleCountFlags kSampleCounts =
    VK_SAMPLE_COUNT_1_BIT | VK_SAMPLE_COUNT_2_BIT | VK_SAMPLE_COUNT_4_BIT | VK_SAMPLE_COUNT_8_BIT;

VkPhysicalDeviceLimits typical_limits() {
    return {
        .maxImageDimension1D = 16384,
        .maxImageDimension2D = 16384,
        .maxImageDimension3D = 2048,
        .maxImageDimensionCube = 16384,
        .maxImageArrayLayers = 2048,
        .maxTexelBufferElements = 1U << 27,
        .maxUniformBufferRange = 65536,
        .maxStorageBufferRange = 1U << 30,
        .maxPushConstantsSize = 256,
        .maxMemoryAllocationCount = 4096,
        .maxSamplerAllocationCount = 4000,
        .bufferImageGranularity = 1,
        .maxBoundDescriptorSets = 8,
        .maxPerStageDescriptorSamplers = 1024,
        .maxPerStageDescriptorUniformBuffers = 1024,
        .maxPerStageDescriptorStorageBuffers = 1024,
        .maxPerStageDescriptorSampledImages = 1024,
        .maxPerStageDescriptorStorageImages = 1024,
        .maxPerStageDescriptorInputAttachments = 1024,
        .maxPerStageResources = 4096,
        .maxDescriptorSetSamplers = 4096,
        .maxDescriptorSetUniformBuffers = 4096,
        .maxDescriptorSetUniformBuffersDynamic = 16,
        .maxDescriptorSetStorageBuffers = 4096,
        .maxDescriptorSetStorageBuffersDynamic = 16,
        .maxDescriptorSetSampledImages = 4096,
        .maxDescriptorSetStorageImages = 4096,
        .maxDescriptorSetInputAttachments = 4096,
        .maxVertexInputAttributes = 32,
        .maxVertexInputBindings = 32,
        .maxVertexInputAttributeOffset = 2047,
        .maxVertexInputBindingStride = 2048,
        .maxVertexOutputComponents = 128,
        .maxTessellationGenerationLevel = 64,
        .maxTessellationPatchSize = 32,
        .maxTessellationControlPerVertexInputComponents = 128,
        .maxTessellationControlPerVertexOutputComponents = 128,
        .maxTessellationControlPerPatchOutputComponents = 120,
        .maxTessellationControlTotalOutputComponents = 4096,
        .maxTessellationEvaluationInputComponents = 128,
        .maxTessellationEvaluationOutputComponents = 128,
        .maxGeometryShaderInvocations = 32,
        .maxGeometryInputComponents = 128,
        .maxGeometryOutputComponents = 128,
        .maxGeometryOutputVertices = 256,
        .maxGeometryTotalOutputComponents = 1024,
        .maxFragmentInputComponents = 128,
        .maxFragmentOutputAttachments = 8,
        .maxFragmentDualSrcAttachments = 1,
        .maxFragmentCombinedOutputResources = 4096,
        .maxComputeSharedMemorySize = 49152,
        .maxComputeWorkGroupCount = {65535, 65535, 65535},
        .maxComputeWorkGroupInvocations = 1024,
        .maxComputeWorkGroupSize = {1024, 1024, 64},
        .maxSamplerLodBias = 15,
        .maxSamplerAnisotropy = 16,
        .maxViewports = 16,
        .maxViewportDimensions = {16384, 16384},
        .viewportBoundsRange = {-32768, 32767},
        .minTexelBufferOffsetAlignment = 16,
        .minUniformBufferOffsetAlignment = 16,
        .minStorageBufferOffsetAlignment = 16,
        .minTexelOffset = -8,
        .maxTexelOffset = 7,
        .minTexelGatherOffset = -32,
        .maxTexelGatherOffset = 31,
        .minInterpolationOffset = -0.5F,
        .maxInterpolationOffset = 0.4375F,
        .subPixelInterpolationOffsetBits = 4,
        .maxFramebufferWidth = 16384,
        .maxFramebufferHeight = 16384,
        .maxFramebufferLayers = 2048,
        .framebufferColorSampleCounts = kSampleCounts,
        .framebufferDepthSampleCounts = kSampleCounts,
        .framebufferStencilSampleCounts = kSampleCounts,
        .framebufferNoAttachmentsSampleCounts = kSampleCounts,
        .maxColorAttachments = 8,
        .sampledImageColorSampleCounts = kSampleCounts,
        .sampledImageIntegerSampleCounts = kSampleCounts,
        .sampledImageDepthSampleCounts = kSampleCounts,
        .sampledImageStencilSampleCounts = kSampleCounts,
        .storageImageSampleCounts = kSampleCounts,
        .maxSampleMaskWords = 1,
        .maxClipDistances = 8,
        .maxCullDistances = 8,
        .maxCombinedClipAndCullDistances = 8,
        .discreteQueuePriorities = 2,
        .pointSizeRange = {1, 64},
        .lineWidthRange = {1, 8},
        .optimalBufferCopyOffsetAlignment = 16,
        .nonCoherentAtomSize = 64,
    };
}

void set_vulkan12(VkPhysicalDeviceVulkan12Properties& vulkan12) {
    vulkan12.denormBehaviorIndependence = VK_SHADER_FLOAT_CONTROLS_INDEPENDENCE_ALL;
    vulkan12.roundingModeIndependence = VK_SHADER_FLOAT_CONTROLS_INDEPENDENCE_ALL;
    vulkan12.shaderSignedZeroInfNanPreserveFloat16 = VK_TRUE;
    vulkan12.shaderSignedZeroInfNanPreserveFloat32 = VK_TRUE;
    vulkan12.shaderSignedZeroInfNanPreserveFloat64 = VK_TRUE;
    vulkan12.shaderDenormPreserveFloat16 = VK_TRUE;
    vulkan12.shaderDenormPreserveFloat32 = VK_TRUE;
    vulkan12.shaderDenormPreserveFloat64 = VK_TRUE;
    vulkan12.shaderDenormFlushToZeroFloat16 = VK_TRUE;
    vulkan12.shaderDenormFlushToZeroFloat32 = VK_TRUE;
    vulkan12.shaderDenormFlushToZeroFloat64 = VK_TRUE;
    vulkan12.shaderRoundingModeRTEFloat16 = VK_TRUE;
    vulkan12.shaderRoundingModeRTEFloat32 = VK_TRUE;
    vulkan12.shaderRoundingModeRTEFloat64 = VK_TRUE;
    vulkan12.shaderRoundingModeRTZFloat16 = VK_TRUE;
    vulkan12.shaderRoundingModeRTZFloat32 = VK_TRUE;
    vulkan12.shaderRoundingModeRTZFloat64 = VK_TRUE;
    vulkan12.maxUpdateAfterBindDescriptorsInAllPools = 65536;
    vulkan12.maxPerStageDescriptorUpdateAfterBindSamplers = 65536;
    vulkan12.maxPerStageDescriptorUpdateAfterBindUniformBuffers = 65536;
    vulkan12.maxPerStageDescriptorUpdateAfterBindStorageBuffers = 65536;
    vulkan12.maxPerStageDescriptorUpdateAfterBindSampledImages = 65536;
    vulkan12.maxPerStageDescriptorUpdateAfterBindStorageImages = 65536;
    vulkan12.maxPerStageDescriptorUpdateAfterBindInputAttachments = 65536;
    vulkan12.maxPerStageUpdateAfterBindResources = 65536;
    vulkan12.maxDescriptorSetUpdateAfterBindSamplers = 65536;
    vulkan12.maxDescriptorSetUpdateAfterBindUniformBuffers = 65536;
    vulkan12.maxDescriptorSetUpdateAfterBindUniformBuffersDynamic = 16;
    vulkan12.maxDescriptorSetUpdateAfterBindStorageBuffers = 65536;
    vulkan12.maxDescriptorSetUpdateAfterBindStorageBuffersDynamic = 16;
    vulkan12.maxDescriptorSetUpdateAfterBindSampledImages = 65536;
    vulkan12.maxDescriptorSetUpdateAfterBindStorageImages = 65536;
    vulkan12.maxDescriptorSetUpdateAfterBindInputAttachments = 65536;
    vulkan12.framebufferIntegerColorSampleCounts = kSampleCounts;
}

void set_core_versions(DeviceProperties& properties) {
    properties.vulkan11 = {
        .subgroupSize = 32,
        .subgroupSupportedStages = VK_SHADER_STAGE_ALL,
        .subgroupSupportedOperations = 0x7FF,
        .subgroupQuadOperationsInAllStages = VK_TRUE,
        .maxMultiviewViewCount = 8,
        .maxMultiviewInstanceIndex = 1U << 27,
        .maxPerSetDescriptors = 1U << 20,
    };
    set_vulkan12(properties.vulkan12);
    properties.vulkan13 = {
        .minSubgroupSize = 8,
        .maxSubgroupSize = 64,
        .maxComputeWorkgroupSubgroups = 32,
        .requiredSubgroupSizeStages =
            VK_SHADER_STAGE_COMPUTE_BIT | VK_SHADER_STAGE_TASK_BIT_EXT | VK_SHADER_STAGE_MESH_BIT_EXT,
        .maxInlineUniformBlockSize = 256,
        .maxPerStageDescriptorInlineUniformBlocks = 4,
        .maxPerStageDescriptorUpdateAfterBindInlineUniformBlocks = 8,
        .maxDescriptorSetInlineUniformBlocks = 4,
        .maxDescriptorSetUpdateAfterBindInlineUniformBlocks = 8,
        .maxInlineUniformTotalSize = 2048,
    };
    properties.vulkan14 = {.maxVertexAttribDivisor = 65535, .maxPushDescriptors = 32};
}

void set_geometry_pipeline(DeviceProperties& properties) {
    properties.mesh_shader_ext = {
        .maxTaskWorkGroupTotalCount = 1U << 22,
        .maxTaskWorkGroupCount = {65535, 65535, 65535},
        .maxTaskWorkGroupInvocations = 128,
        .maxTaskWorkGroupSize = {128, 128, 128},
        .maxTaskPayloadSize = 16384,
        .maxTaskSharedMemorySize = 32768,
        .maxTaskPayloadAndSharedMemorySize = 32768,
        .maxMeshWorkGroupTotalCount = 1U << 22,
        .maxMeshWorkGroupCount = {65535, 65535, 65535},
        .maxMeshWorkGroupInvocations = 128,
        .maxMeshWorkGroupSize = {128, 128, 128},
        .maxMeshSharedMemorySize = 28672,
        .maxMeshPayloadAndSharedMemorySize = 28672,
        .maxMeshOutputMemorySize = 32768,
        .maxMeshPayloadAndOutputMemorySize = 48128,
        .maxMeshOutputComponents = 128,
        .maxMeshOutputVertices = 256,
        .maxMeshOutputPrimitives = 256,
        .maxMeshOutputLayers = 8,
        .maxMeshMultiviewViewCount = 4,
        .meshOutputPerVertexGranularity = 32,
        .meshOutputPerPrimitiveGranularity = 32,
    };
    properties.mesh_shader_nv = {.maxMeshOutputVertices = 256, .maxMeshOutputPrimitives = 512};
    properties.transform_feedback_ext = {
        .maxTransformFeedbackStreams = 4,
        .maxTransformFeedbackBuffers = 4,
        .maxTransformFeedbackBufferSize = 1U << 27,
        .maxTransformFeedbackStreamDataSize = 512,
        .maxTransformFeedbackBufferDataSize = 512,
        .maxTransformFeedbackBufferDataStride = 2048,
        .transformFeedbackStreamsLinesTriangles = VK_TRUE,
        .transformFeedbackRasterizationStreamSelect = VK_TRUE,
    };
}

void set_ray_tracing(DeviceProperties& properties) {
    properties.ray_tracing_pipeline_khr = {.shaderGroupHandleSize = 32,
                                           .maxRayRecursionDepth = 31,
                                           .maxShaderGroupStride = 4096,
                                           .maxRayHitAttributeSize = 32};
    properties.ray_tracing_nv = {.maxRecursionDepth = 31, .maxDescriptorSetAccelerationStructures = 16};
    properties.acceleration_structure_khr = {
        .maxPerStageDescriptorAccelerationStructures = 16,
        .maxPerStageDescriptorUpdateAfterBindAccelerationStructures = 32,
        .maxDescriptorSetAccelerationStructures = 16,
        .maxDescriptorSetUpdateAfterBindAccelerationStructures = 32,
    };
}

void set_cooperative_types(Hardware& hardware) {
    hardware.properties.cooperative_matrix_khr.cooperativeMatrixSupportedStages = VK_SHADER_STAGE_COMPUTE_BIT;
    for (const VkComponentTypeKHR sum : {VK_COMPONENT_TYPE_FLOAT16_KHR, VK_COMPONENT_TYPE_FLOAT32_KHR}) {
        hardware.cooperative_matrices.push_back({VK_STRUCTURE_TYPE_COOPERATIVE_MATRIX_PROPERTIES_KHR, nullptr, 16, 16,
                                                 16, VK_COMPONENT_TYPE_FLOAT16_KHR, VK_COMPONENT_TYPE_FLOAT16_KHR, sum,
                                                 sum, VK_FALSE, VK_SCOPE_SUBGROUP_KHR});
    }
}

}  // namespace

Hardware typical_hardware() {
    Hardware hardware;
    hardware.unsupported_extensions = {
        Extension::KHR_portability_subset,  // It narrows what is valid.
        Extension::EXT_validation_cache,    // Only layers have it.
        // The Khronos layer would call queries of these that this driver lacks.
        Extension::KHR_performance_query,
        Extension::ARM_data_graph,
        Extension::ARM_performance_counters_by_region,
    };
    hardware.properties.core = {.apiVersion = VK_HEADER_VERSION_COMPLETE,
                                .deviceType = VK_PHYSICAL_DEVICE_TYPE_CPU,
                                .deviceName = "Shadervet test driver",
                                .limits = typical_limits()};
    set_core_versions(hardware.properties);
    set_geometry_pipeline(hardware.properties);
    set_ray_tracing(hardware.properties);
    set_cooperative_types(hardware);
#ifdef VK_EXT_shader_long_vector
    hardware.properties.shader_long_vector_ext.maxVectorComponents = 1024;
#endif
    return hardware;
}

}  // namespace shadervet::test

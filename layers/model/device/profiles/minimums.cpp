// The features and limits that the specification guarantees. Implied features and extensions are found by applying the
// registry's implications until nothing changes. Only the limits that the stage rules read are filled in.
#include "model/device/profiles/minimums.h"

#include <algorithm>
#include <bit>

#include "model/device/profiles/property_values.h"

namespace shadervet {
namespace {

bool applies(const Implication& row, const DeviceDescription& device) {
    const auto has = [&](auto one) { return device.has(one); };
    return device.api_version >= row.from_version && device.api_version < row.below_version &&
           std::ranges::all_of(row.extensions, has) && std::ranges::all_of(row.features, has);
}

void set_three(std::span<uint32_t, 3> limit, std::array<uint32_t, 3> values) {
    std::ranges::copy(values, limit.begin());
}

void set_core_limits(DeviceDescription& device) {
    const bool is_1_4 = device.api_version >= VK_API_VERSION_1_4;
    VkPhysicalDeviceLimits& limits = device.properties.core.limits;
    limits.maxVertexInputAttributes = 16;
    limits.maxVertexOutputComponents = limits.maxFragmentInputComponents = 64;
    limits.maxTessellationPatchSize = 32;
    limits.maxTessellationControlPerVertexInputComponents = limits.maxTessellationControlPerVertexOutputComponents = 64;
    limits.maxTessellationControlPerPatchOutputComponents = 120;
    limits.maxTessellationControlTotalOutputComponents = 2048;
    limits.maxTessellationEvaluationInputComponents = limits.maxTessellationEvaluationOutputComponents = 64;
    limits.maxGeometryShaderInvocations = 32;
    limits.maxGeometryInputComponents = limits.maxGeometryOutputComponents = 64;
    limits.maxGeometryOutputVertices = 256;
    limits.maxGeometryTotalOutputComponents = 1024;
    limits.maxFragmentOutputAttachments = 4;
    limits.maxFragmentDualSrcAttachments = device.has(Feature::dualSrcBlend) ? 1 : 0;
    limits.maxFragmentCombinedOutputResources = is_1_4 ? 16 : 4;
    limits.maxComputeSharedMemorySize = 16384;
    limits.maxComputeWorkGroupInvocations = is_1_4 ? 256 : 128;
    set_three(limits.maxComputeWorkGroupSize, {is_1_4 ? 256U : 128U, is_1_4 ? 256U : 128U, 64});
    limits.maxPushConstantsSize = is_1_4 ? 256 : 128;
    limits.minStorageBufferOffsetAlignment = limits.minUniformBufferOffsetAlignment = 256;
    limits.minTexelOffset = -8;
    limits.maxTexelOffset = 7;
    if (device.has(Feature::shaderImageGatherExtended)) {
        limits.minTexelGatherOffset = -8;
        limits.maxTexelGatherOffset = 7;
    }
    // These limits are zero without their features. They are set anyway, since the missing feature is already reported.
    limits.minInterpolationOffset = -0.5F;
    limits.maxInterpolationOffset = 0.4375F;
    limits.maxClipDistances = limits.maxCullDistances = limits.maxCombinedClipAndCullDistances = 8;
    limits.maxSampleMaskWords = 1;
}

void set_mesh_limits(VkPhysicalDeviceMeshShaderPropertiesEXT& mesh) {
    mesh.maxTaskWorkGroupTotalCount = mesh.maxMeshWorkGroupTotalCount = 1 << 22;
    set_three(mesh.maxTaskWorkGroupCount, {65535, 65535, 65535});
    set_three(mesh.maxMeshWorkGroupCount, {65535, 65535, 65535});
    mesh.maxTaskWorkGroupInvocations = mesh.maxMeshWorkGroupInvocations = 128;
    set_three(mesh.maxTaskWorkGroupSize, {128, 128, 128});
    set_three(mesh.maxMeshWorkGroupSize, {128, 128, 128});
    mesh.maxTaskPayloadSize = 16384;
    mesh.maxTaskSharedMemorySize = mesh.maxTaskPayloadAndSharedMemorySize = mesh.maxMeshOutputMemorySize = 32768;
    mesh.maxMeshSharedMemorySize = mesh.maxMeshPayloadAndSharedMemorySize = 28672;
    mesh.maxMeshPayloadAndOutputMemorySize = 48128;
    mesh.maxMeshOutputComponents = 128;
    mesh.maxMeshOutputVertices = mesh.maxMeshOutputPrimitives = 256;
    mesh.meshOutputPerVertexGranularity = mesh.meshOutputPerPrimitiveGranularity = 32;
}

// Vulkan 1.4 requires the two rotate features. Voting, ballots and the like are required only by the roadmap profiles.
VkSubgroupFeatureFlags required_subgroup_operations(const DeviceDescription& device) {
    VkSubgroupFeatureFlags operations = VK_SUBGROUP_FEATURE_BASIC_BIT;
    for (const auto& [feature, operation] :
         {std::pair(Feature::shaderSubgroupRotate, VK_SUBGROUP_FEATURE_ROTATE_BIT),
          std::pair(Feature::shaderSubgroupRotateClustered, VK_SUBGROUP_FEATURE_ROTATE_CLUSTERED_BIT),
          std::pair(Feature::shaderQuadControl, VK_SUBGROUP_FEATURE_QUAD_BIT),
          std::pair(Feature::shaderSubgroupPartitioned, VK_SUBGROUP_FEATURE_PARTITIONED_BIT_NV)}) {
        operations |= device.has(feature) ? operation : 0;
    }
    return operations | (device.api_version >= VK_API_VERSION_1_4 ? VK_SUBGROUP_FEATURE_CLUSTERED_BIT : 0);
}

// Returns the most permissive value of a property. Sizes, alignments and enums have none and stay unknown.
std::optional<uint64_t> best_value(const PropertyField& field) {
    using Kind = PropertyField::Kind;
    const std::string_view name = field.name;
    constexpr int32_t kHuge = 1 << 30;
    switch (field.kind) {
        case Kind::Ignored:
        case Kind::Enum: return std::nullopt;
        case Kind::Bool: return VK_TRUE;
        case Kind::Flags: return UINT64_MAX;
        case Kind::Float: return std::bit_cast<uint32_t>(name.starts_with("min") ? -float{kHuge} : float{kHuge});
        case Kind::Signed: return name.starts_with("min") ? -kHuge : kHuge;
        default: return name.starts_with("max") ? std::optional<uint64_t>(UINT32_MAX) : std::nullopt;
    }
}

}  // namespace

void add_implied(DeviceDescription& device) {
    for (size_t before = SIZE_MAX; before != device.features.count() + device.extensions.bits().count();) {
        before = device.features.count() + device.extensions.bits().count();
        for (const Implication& row : implications()) {
            if (applies(row, device)) {
                std::ranges::for_each(row.implied_extensions, [&](Extension one) { device.extensions.add(one); });
                std::ranges::for_each(row.implied_features, [&](Feature one) { device.enable(one); });
            }
        }
    }
    device.enable_features_of_extensions();
}

void set_required_limits(DeviceDescription& device) {
    DeviceProperties& properties = device.properties;
    set_core_limits(device);
    if (device.api_version >= VK_API_VERSION_1_1) {
        properties.vulkan11.subgroupSupportedStages = VK_SHADER_STAGE_COMPUTE_BIT;
        properties.vulkan11.subgroupSupportedOperations = required_subgroup_operations(device);
    }
    properties.vulkan12.denormBehaviorIndependence = properties.vulkan12.roundingModeIndependence =
        VK_SHADER_FLOAT_CONTROLS_INDEPENDENCE_NONE;
    if (device.api_version >= VK_API_VERSION_1_4) {
        properties.vulkan12.shaderSignedZeroInfNanPreserveFloat16 = device.has(Feature::shaderFloat16);
        properties.vulkan12.shaderSignedZeroInfNanPreserveFloat32 = VK_TRUE;
    }
    if (device.has(Extension::EXT_mesh_shader)) {
        set_mesh_limits(properties.mesh_shader_ext);
    }
    if (device.has(Extension::EXT_transform_feedback)) {
        VkPhysicalDeviceTransformFeedbackPropertiesEXT& feedback = properties.transform_feedback_ext;
        feedback.maxTransformFeedbackStreams = feedback.maxTransformFeedbackBuffers = 1;
        feedback.maxTransformFeedbackStreamDataSize = feedback.maxTransformFeedbackBufferDataSize =
            feedback.maxTransformFeedbackBufferDataStride = 512;
    }
}

DeviceDescription most_capable_device(uint32_t api_version) {
    DeviceDescription device{.api_version = api_version};
    for (size_t index = 0; index < kExtensionCount; ++index) {
        device.extensions.add(static_cast<Extension>(index));
    }
    device.supported_extensions = device.extensions;
    device.supported_features = device.features.set();
    DeviceProperties& properties = device.properties;
    for (const PropertyField& field : property_fields()) {
        if (const std::optional<uint64_t> best = best_value(field)) {
            store(field, PropertyBits(field.count, *best), properties);
        }
    }
    properties.core.apiVersion = api_version;
    properties.vulkan12.denormBehaviorIndependence = properties.vulkan12.roundingModeIndependence =
        VK_SHADER_FLOAT_CONTROLS_INDEPENDENCE_ALL;
    properties.vulkan13.minSubgroupSize = 1;
    properties.vulkan13.maxSubgroupSize = 128;
    properties.mesh_shader_ext.meshOutputPerVertexGranularity = 1;
    properties.mesh_shader_ext.meshOutputPerPrimitiveGranularity = 1;
    return device;
}

}  // namespace shadervet

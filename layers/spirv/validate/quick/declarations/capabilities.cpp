// The allow-lists of capabilities, extensions and memory models.
#include <algorithm>

#include "spirv/validate/quick/declarations/checks.h"

namespace shadervet::spirv::quick {
namespace {

using spv::Op;

struct AllowedCapability {
    spv::Capability capability;
    // The first target that takes it without an extension.
    std::optional<Target> core = std::nullopt;
};

constexpr auto kAllowedCapabilities = std::to_array<AllowedCapability>({
    {spv::Capability::Matrix, Target::Vulkan10},
    {spv::Capability::Shader, Target::Vulkan10},
    {spv::Capability::InputAttachment, Target::Vulkan10},
    {spv::Capability::Sampled1D, Target::Vulkan10},
    {spv::Capability::Image1D, Target::Vulkan10},
    {spv::Capability::SampledBuffer, Target::Vulkan10},
    {spv::Capability::ImageBuffer, Target::Vulkan10},
    {spv::Capability::ImageQuery, Target::Vulkan10},
    {spv::Capability::DerivativeControl, Target::Vulkan10},
    {spv::Capability::Geometry, Target::Vulkan10},
    {spv::Capability::Tessellation, Target::Vulkan10},
    {spv::Capability::Float64, Target::Vulkan10},
    {spv::Capability::Int64, Target::Vulkan10},
    {spv::Capability::Int16, Target::Vulkan10},
    {spv::Capability::TessellationPointSize, Target::Vulkan10},
    {spv::Capability::GeometryPointSize, Target::Vulkan10},
    {spv::Capability::ImageGatherExtended, Target::Vulkan10},
    {spv::Capability::StorageImageMultisample, Target::Vulkan10},
    {spv::Capability::UniformBufferArrayDynamicIndexing, Target::Vulkan10},
    {spv::Capability::SampledImageArrayDynamicIndexing, Target::Vulkan10},
    {spv::Capability::StorageBufferArrayDynamicIndexing, Target::Vulkan10},
    {spv::Capability::StorageImageArrayDynamicIndexing, Target::Vulkan10},
    {spv::Capability::ClipDistance, Target::Vulkan10},
    {spv::Capability::CullDistance, Target::Vulkan10},
    {spv::Capability::ImageCubeArray, Target::Vulkan10},
    {spv::Capability::SampleRateShading, Target::Vulkan10},
    {spv::Capability::SparseResidency, Target::Vulkan10},
    {spv::Capability::MinLod, Target::Vulkan10},
    {spv::Capability::SampledCubeArray, Target::Vulkan10},
    {spv::Capability::ImageMSArray, Target::Vulkan10},
    {spv::Capability::StorageImageExtendedFormats, Target::Vulkan10},
    {spv::Capability::InterpolationFunction, Target::Vulkan10},
    {spv::Capability::StorageImageReadWithoutFormat, Target::Vulkan10},
    {spv::Capability::StorageImageWriteWithoutFormat, Target::Vulkan10},
    {spv::Capability::MultiViewport, Target::Vulkan10},
    {spv::Capability::Int64Atomics, Target::Vulkan10},
    {spv::Capability::Float16, Target::Vulkan10},
    {spv::Capability::Int8, Target::Vulkan10},
    {spv::Capability::GroupNonUniform, Target::Vulkan11},
    {spv::Capability::GroupNonUniformVote, Target::Vulkan11},
    {spv::Capability::GroupNonUniformArithmetic, Target::Vulkan11},
    {spv::Capability::GroupNonUniformBallot, Target::Vulkan11},
    {spv::Capability::GroupNonUniformShuffle, Target::Vulkan11},
    {spv::Capability::GroupNonUniformShuffleRelative, Target::Vulkan11},
    {spv::Capability::GroupNonUniformClustered, Target::Vulkan11},
    {spv::Capability::GroupNonUniformQuad, Target::Vulkan11},
    {spv::Capability::DrawParameters, Target::Vulkan11},
    {spv::Capability::StorageBuffer16BitAccess, Target::Vulkan11},
    {spv::Capability::UniformAndStorageBuffer16BitAccess, Target::Vulkan11},
    {spv::Capability::StoragePushConstant16, Target::Vulkan11},
    {spv::Capability::StorageInputOutput16, Target::Vulkan11},
    {spv::Capability::DeviceGroup, Target::Vulkan11},
    {spv::Capability::MultiView, Target::Vulkan11},
    {spv::Capability::VariablePointersStorageBuffer, Target::Vulkan11},
    {spv::Capability::VariablePointers, Target::Vulkan11},
    {spv::Capability::DenormPreserve, Target::Vulkan12},
    {spv::Capability::DenormFlushToZero, Target::Vulkan12},
    {spv::Capability::SignedZeroInfNanPreserve, Target::Vulkan12},
    {spv::Capability::RoundingModeRTE, Target::Vulkan12},
    {spv::Capability::RoundingModeRTZ, Target::Vulkan12},
    {spv::Capability::VulkanMemoryModel, Target::Vulkan12},
    {spv::Capability::VulkanMemoryModelDeviceScope, Target::Vulkan12},
    {spv::Capability::StorageBuffer8BitAccess, Target::Vulkan12},
    {spv::Capability::UniformAndStorageBuffer8BitAccess, Target::Vulkan12},
    {spv::Capability::StoragePushConstant8, Target::Vulkan12},
    {spv::Capability::ShaderViewportIndex, Target::Vulkan12},
    {spv::Capability::ShaderLayer, Target::Vulkan12},
    {spv::Capability::PhysicalStorageBufferAddresses, Target::Vulkan12},
    {spv::Capability::ShaderNonUniform, Target::Vulkan12},
    {spv::Capability::RuntimeDescriptorArray, Target::Vulkan12},
    {spv::Capability::InputAttachmentArrayDynamicIndexing, Target::Vulkan12},
    {spv::Capability::UniformTexelBufferArrayDynamicIndexing, Target::Vulkan12},
    {spv::Capability::StorageTexelBufferArrayDynamicIndexing, Target::Vulkan12},
    {spv::Capability::UniformBufferArrayNonUniformIndexing, Target::Vulkan12},
    {spv::Capability::SampledImageArrayNonUniformIndexing, Target::Vulkan12},
    {spv::Capability::StorageBufferArrayNonUniformIndexing, Target::Vulkan12},
    {spv::Capability::StorageImageArrayNonUniformIndexing, Target::Vulkan12},
    {spv::Capability::InputAttachmentArrayNonUniformIndexing, Target::Vulkan12},
    {spv::Capability::UniformTexelBufferArrayNonUniformIndexing, Target::Vulkan12},
    {spv::Capability::StorageTexelBufferArrayNonUniformIndexing, Target::Vulkan12},
    {spv::Capability::DotProduct, Target::Vulkan13},
    {spv::Capability::DotProductInputAll, Target::Vulkan13},
    {spv::Capability::DotProductInput4x8Bit, Target::Vulkan13},
    {spv::Capability::DotProductInput4x8BitPacked, Target::Vulkan13},
    {spv::Capability::DemoteToHelperInvocation, Target::Vulkan13},
    {spv::Capability::ShaderViewportIndexLayerEXT},
    {spv::Capability::StencilExportEXT},
    {spv::Capability::SampleMaskPostDepthCoverage},
    {spv::Capability::FragmentShadingRateKHR},
    {spv::Capability::FragmentBarycentricKHR},
    {spv::Capability::FragmentDensityEXT},
    {spv::Capability::FragmentFullyCoveredEXT},
    {spv::Capability::RayTracingKHR},
    {spv::Capability::RayQueryKHR},
    {spv::Capability::RayTraversalPrimitiveCullingKHR},
    {spv::Capability::RayTracingPositionFetchKHR},
    {spv::Capability::RayQueryPositionFetchKHR},
    {spv::Capability::RayCullMaskKHR},
    {spv::Capability::MeshShadingEXT},
    {spv::Capability::ShaderClockKHR},
    {spv::Capability::AtomicFloat32AddEXT},
    {spv::Capability::AtomicFloat32MinMaxEXT},
    {spv::Capability::GroupNonUniformRotateKHR},
    {spv::Capability::WorkgroupMemoryExplicitLayoutKHR},
    {spv::Capability::WorkgroupMemoryExplicitLayout8BitAccessKHR},
    {spv::Capability::WorkgroupMemoryExplicitLayout16BitAccessKHR},
    {spv::Capability::CooperativeMatrixKHR},
    {spv::Capability::CooperativeMatrixReductionsNV},
    {spv::Capability::CooperativeMatrixConversionsNV},
    {spv::Capability::CooperativeMatrixPerElementOperationsNV},
    {spv::Capability::CooperativeMatrixTensorAddressingNV},
    {spv::Capability::CooperativeMatrixBlockLoadsNV},
    {spv::Capability::CooperativeMatrixDecodeVectorNV},
    {spv::Capability::TensorAddressingNV},
    {spv::Capability::BFloat16TypeKHR},
    {spv::Capability::BFloat16CooperativeMatrixKHR},
    {spv::Capability::Float8EXT},
    {spv::Capability::Float4EXT},
    {spv::Capability::BitcastExtractEXT},
    {spv::Capability::DotProductFloat16AccFloat32VALVE},
});

struct AllowedExtension {
    std::string_view name;
    uint32_t first_version = 0;
};

constexpr auto kAllowedExtensions = std::to_array<AllowedExtension>({
    {"SPV_KHR_16bit_storage"},
    {"SPV_KHR_8bit_storage"},
    {"SPV_KHR_bfloat16"},
    {"SPV_KHR_cooperative_matrix"},
    {"SPV_KHR_device_group"},
    {"SPV_KHR_float_controls"},
    {"SPV_KHR_fragment_shader_barycentric"},
    {"SPV_KHR_fragment_shading_rate"},
    {"SPV_KHR_integer_dot_product"},
    {"SPV_KHR_multiview"},
    {"SPV_KHR_no_integer_wrap_decoration"},
    {"SPV_KHR_non_semantic_info"},
    {"SPV_KHR_physical_storage_buffer"},
    {"SPV_KHR_post_depth_coverage"},
    {"SPV_KHR_ray_cull_mask"},
    {"SPV_KHR_ray_query"},
    {"SPV_KHR_ray_tracing"},
    {"SPV_KHR_ray_tracing_position_fetch"},
    {"SPV_KHR_relaxed_extended_instruction"},
    {"SPV_KHR_shader_clock"},
    {"SPV_KHR_shader_draw_parameters"},
    {"SPV_KHR_storage_buffer_storage_class"},
    {"SPV_KHR_subgroup_rotate"},
    {"SPV_KHR_terminate_invocation"},
    {"SPV_KHR_variable_pointers"},
    {"SPV_EXT_demote_to_helper_invocation"},
    {"SPV_EXT_descriptor_indexing"},
    {"SPV_EXT_float8"},
    {"SPV_EXT_fragment_fully_covered"},
    {"SPV_EXT_fragment_invocation_density"},
    {"SPV_EXT_ocp_microscaling_types"},
    {"SPV_EXT_physical_storage_buffer"},
    {"SPV_EXT_shader_atomic_float_add"},
    {"SPV_EXT_shader_atomic_float_min_max"},
    {"SPV_EXT_shader_stencil_export"},
    {"SPV_EXT_shader_viewport_index_layer"},
    {"SPV_GOOGLE_decorate_string"},
    {"SPV_GOOGLE_hlsl_functionality1"},
    {"SPV_GOOGLE_user_type"},
    {"SPV_NV_cooperative_matrix2"},
    {"SPV_NV_cooperative_matrix_decode_vector"},
    {"SPV_NV_tensor_addressing"},
    {"SPV_VALVE_mixed_float_dot_product"},
    {"SPV_KHR_vulkan_memory_model", kSpirv13},
    {"SPV_KHR_workgroup_memory_explicit_layout", kSpirv14},
    {"SPV_EXT_mesh_shader", kSpirv14},
});

bool check_capability(State& state, Instruction instruction) {
    const spv::Capability capability = instruction.capability();
    const auto allowed = std::ranges::find(kAllowedCapabilities, capability, &AllowedCapability::capability);
    const spv::Syntax* syntax =
        spv::find_syntax(spv::enumerant_syntax(spv::OperandKind::Capability), static_cast<uint32_t>(capability));
    return allowed != kAllowedCapabilities.end() && syntax != nullptr &&
           ((allowed->core && state.options.target >= *allowed->core) ||
            std::ranges::any_of(syntax->extensions(), [&](const char* name) { return state.has(name); }));
}

// Without the capability for arithmetic, a narrow type may only be loaded, stored and converted.
uint32_t find_storage_only_contents(const State& state) {
    return (state.has(spv::Capability::Int8) ? 0 : Contents::kInt8) |
           (state.has(spv::Capability::Int16) ? 0 : Contents::kInt16) |
           (state.has(spv::Capability::Float16) ? 0 : Contents::kFloat16);
}

bool check_memory_model(State& state, Instruction instruction) {
    state.storage_only_contents = find_storage_only_contents(state);
    state.has_vulkan_memory_model = instruction.memory_model() == spv::MemoryModel::Vulkan;
    state.has_physical_addresses = instruction.addressing_model() == spv::AddressingModel::PhysicalStorageBuffer64;
    return state.has(spv::Capability::Shader) &&
           (state.has_physical_addresses || instruction.addressing_model() == spv::AddressingModel::Logical) &&
           (state.has_vulkan_memory_model ||
            (instruction.memory_model() == spv::MemoryModel::GLSL450 &&
             !state.has(spv::Capability::VulkanMemoryModel) && !state.has(spv::Capability::CooperativeMatrixKHR)));
}

}  // namespace

bool declare_capability(State& state, spv::Capability capability) {
    if (std::ranges::find(kAllowedCapabilities, capability, &AllowedCapability::capability) ==
        kAllowedCapabilities.end()) {
        return state.refuse(Reason::Capability);
    }
    for (std::vector<spv::Capability> pending = {capability}; !pending.empty();) {
        const spv::Capability next = pending.back();
        pending.pop_back();
        if (static_cast<uint32_t>(next) >= state.capabilities.size()) {
            return state.refuse(Reason::Capability);
        }
        if (!state.has(next)) {
            state.capabilities.set(static_cast<uint32_t>(next));
            std::ranges::copy(spv::implied_by(next), std::back_inserter(pending));
        }
    }
    return true;
}

bool declare_extension(State& state, std::string_view name) {
    const auto allowed = std::ranges::find(kAllowedExtensions, name, &AllowedExtension::name);
    if (allowed == kAllowedExtensions.end() || state.version < allowed->first_version) {
        return state.refuse(Reason::Extension);
    }
    if (!state.has(name)) {
        state.extensions.push_back(name);
    }
    return true;
}

Rules capability_rules() {
    static constexpr auto kRules = std::to_array<Rule>({
        {.opcodes = {Op::OpCapability}, .check = check_capability, .place = Place::Capability},
        {.opcodes = {Op::OpMemoryModel}, .check = check_memory_model, .place = Place::MemoryModel},
    });
    return kRules;
}

Rules extension_rules() {
    static constexpr std::array kRules = {Rule{.opcodes = {Op::OpExtension}, .place = Place::Extension}};
    return kRules;
}

}  // namespace shadervet::spirv::quick

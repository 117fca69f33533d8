// Classifies the resource variables that an entry point statically uses, by the Vulkan specification's correspondence
// between shader resources, storage classes and descriptor types. Variables without a set and binding are left out.
#include "spirv/facts/resources.h"

#include <algorithm>
#include <tuple>

#include "spirv/core/types.h"

namespace shadervet::spirv {
namespace {

using spv::Op;

struct KindInfo {
    const char* name;
    std::vector<VkDescriptorType> types;
};

const KindInfo& info_of(ResourceKind kind) {
    constexpr VkDescriptorType kCombined = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
    constexpr VkDescriptorType kSampled = VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE;
    constexpr VkDescriptorType kWeight = VK_DESCRIPTOR_TYPE_SAMPLE_WEIGHT_IMAGE_QCOM;
    constexpr VkDescriptorType kBlockMatch = VK_DESCRIPTOR_TYPE_BLOCK_MATCH_IMAGE_QCOM;
    // In the order of ResourceKind.
    static const std::array<KindInfo, 15> kKinds = {{
        {"sampler", {VK_DESCRIPTOR_TYPE_SAMPLER, kCombined}},
        {"sampled image", {kSampled, kCombined}},
        {"combined image sampler", {kCombined}},
        {"storage image", {VK_DESCRIPTOR_TYPE_STORAGE_IMAGE}},
        {"uniform texel buffer", {VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER}},
        {"storage texel buffer", {VK_DESCRIPTOR_TYPE_STORAGE_TEXEL_BUFFER}},
        {"input attachment", {VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT}},
        {"uniform buffer",
         {VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER_DYNAMIC,
          VK_DESCRIPTOR_TYPE_INLINE_UNIFORM_BLOCK}},
        {"storage buffer", {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER_DYNAMIC}},
        {"acceleration structure",
         {VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_KHR, VK_DESCRIPTOR_TYPE_ACCELERATION_STRUCTURE_NV,
          VK_DESCRIPTOR_TYPE_PARTITIONED_ACCELERATION_STRUCTURE_NV}},
#ifdef VK_ARM_tensors
        {"tensor", {VK_DESCRIPTOR_TYPE_TENSOR_ARM}},
#else
        {"tensor", {}},
#endif
        // These two also fit the specification's description of a sampled image.
        {"weight image", {kWeight, kSampled, kCombined}},
        {"block matching image", {kBlockMatch, kSampled, kCombined}},
        {"sampled tile attachment", {kSampled, kCombined, kWeight, kBlockMatch}},
        {"tile attachment", {VK_DESCRIPTOR_TYPE_STORAGE_IMAGE, VK_DESCRIPTOR_TYPE_INPUT_ATTACHMENT}},
    }};
    return kKinds[static_cast<size_t>(kind)];
}

ResourceKind image_kind(const Module& module, const Variable& variable, Instruction element) {
    // Before SPIR-V 1.6, glslang wraps a uniform texel buffer in an OpTypeSampledImage.
    const bool is_combined = element.is(Op::OpTypeSampledImage);
    const Instruction image = is_combined ? module.definition(element.image_type()) : element;
    const spv::Dim dimension = image.dim();
    const bool is_storage = image.sampled() == 2;
    if (dimension == spv::Dim::SubpassData) {
        return ResourceKind::InputAttachment;
    }
    if (dimension == spv::Dim::Buffer) {
        return is_storage ? ResourceKind::StorageTexelBuffer : ResourceKind::UniformTexelBuffer;
    }
    if (variable.storage == spv::StorageClass::TileAttachmentQCOM) {
        return is_storage ? ResourceKind::StorageTileAttachment : ResourceKind::SampledTileAttachment;
    }
    if (module.has(variable.id, spv::Decoration::WeightTextureQCOM)) {
        return ResourceKind::WeightImage;
    }
    if (module.has(variable.id, spv::Decoration::BlockMatchTextureQCOM)) {
        return ResourceKind::BlockMatchImage;
    }
    if (is_combined) {
        return ResourceKind::CombinedImageSampler;
    }
    return is_storage ? ResourceKind::StorageImage : ResourceKind::SampledImage;
}

std::optional<ResourceKind> kind_of(const Module& module, const Variable& variable, Instruction element) {
    if (variable.storage == spv::StorageClass::StorageBuffer) {
        return ResourceKind::StorageBuffer;
    }
    if (variable.storage == spv::StorageClass::Uniform) {
        return module.has(element.result_id(), spv::Decoration::BufferBlock) ? ResourceKind::StorageBuffer
                                                                             : ResourceKind::UniformBuffer;
    }
    if (variable.storage != spv::StorageClass::UniformConstant &&
        variable.storage != spv::StorageClass::TileAttachmentQCOM) {
        return std::nullopt;
    }
    switch (element.opcode()) {
        case Op::OpTypeSampler: return ResourceKind::Sampler;
        case Op::OpTypeImage:
        case Op::OpTypeSampledImage: return image_kind(module, variable, element);
        case Op::OpTypeAccelerationStructureKHR: return ResourceKind::AccelerationStructure;
        case spv::Op::OpTypeTensorARM: return ResourceKind::Tensor;
        default: return std::nullopt;
    }
}

std::optional<Descriptor> as_descriptor(const Shader& shader, const Variable& variable) {
    const Module& module = shader.module();
    const Instruction element = strip_arrays(module, variable.type);
    const std::optional<ResourceKind> kind = kind_of(module, variable, element);
    if (!kind) {
        return std::nullopt;
    }
    const std::optional<uint32_t> set = module.value_of(variable.id, spv::Decoration::DescriptorSet);
    const std::optional<uint32_t> binding = module.value_of(variable.id, spv::Decoration::Binding);
    if (!set || !binding) {
        return std::nullopt;
    }
    return Descriptor{variable,
                      *set,
                      *binding,
                      *kind,
                      element,
                      element.result_id() != variable.type,
                      shader.flat_length(variable.type)};
}

bool is_banked(const Module& module, Id target) {
    return module.has(target, spv::Decoration::BankNV) || module.has(target, spv::Decoration::MemberOffsetNV);
}

}  // namespace

std::optional<ResourceKind> resource_kind(const Module& module, const Variable& variable) {
    return kind_of(module, variable, strip_arrays(module, variable.type));
}

const char* kind_name(ResourceKind kind) { return info_of(kind).name; }

std::span<const VkDescriptorType> Descriptor::types() const { return info_of(kind).types; }

Resources::Resources(const Shader& shader) {
    std::vector<Id> block_types;
    for (const Variable& variable : shader.variables()) {
        if (!variable.is_statically_used) {
            continue;
        }
        if (variable.storage == spv::StorageClass::PushConstant) {
            block_types.push_back(variable.type);
            push_constants_.push_back(
                {variable, BlockRange(),
                 is_banked(shader.module(), variable.id) || is_banked(shader.module(), variable.type)});
        } else if (const std::optional<Descriptor> descriptor = as_descriptor(shader, variable)) {
            descriptors_.push_back(*descriptor);
        }
    }
    const BlockRanges ranges(shader, block_types);
    for (PushConstantBlock& block : push_constants_) {
        block.range = ranges.of(block.variable.type);
    }
    std::ranges::sort(descriptors_, {},
                      [](const Descriptor& one) { return std::tuple(one.set, one.binding, one.variable.id); });
}

}  // namespace shadervet::spirv

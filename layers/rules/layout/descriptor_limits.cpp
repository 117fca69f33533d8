// A pipeline layout against the per-stage and per-layout descriptor limits. Each table row pairs the limit for sets
// without update after bind with the limit for all sets. A limit of zero is unknown and is not checked.
#include "rules/layout/descriptor_limits.h"

#include <algorithm>
#include <bit>

#include "model/code/stage_kinds.h"
#include "rules/layout/descriptor_counts.h"

namespace shadervet {
namespace {

struct Limit {
    MessageId rule;
    const char* name = nullptr;
    uint32_t value = 0;  // Zero if the device lacks the extension.
};

enum class Unit : uint8_t {
    Descriptors,
    Bindings,
    // The VUID counts bindings, but a driver needs room for each array element. Too many elements get a warning.
    BindingsOrElements,
};

struct LimitRow {
    const char* what;
    uint32_t types;
    Limit ordinary;  // For the sets without update after bind.
    Limit overall;   // For all sets together. The greater of the two limits applies.
    Unit unit = Unit::Descriptors;
    uint32_t extra_types_without_update_after_bind = 0;
};

std::vector<LimitRow> stage_limits(const DeviceProperties& all) {
    const auto& core = all.core.limits;
    const auto& indexing = all.vulkan12;
    const auto& blocks = all.vulkan13;
    const auto& structures = all.acceleration_structure_khr;
#ifdef VK_ARM_tensors
    const auto& tensors = all.tensor_arm;
#endif
    return {
        {"samplers",
         DescriptorClass::Sampler | DescriptorClass::Combined,
         {vuid::VkPipelineLayoutCreateInfo_descriptorType_03016, "maxPerStageDescriptorSamplers",
          core.maxPerStageDescriptorSamplers},
         {vuid::VkPipelineLayoutCreateInfo_descriptorType_03022, "maxPerStageDescriptorUpdateAfterBindSamplers",
          indexing.maxPerStageDescriptorUpdateAfterBindSamplers}},
        {"uniform buffers",
         DescriptorClass::Uniform | DescriptorClass::DynamicUniform,
         {vuid::VkPipelineLayoutCreateInfo_descriptorType_03017, "maxPerStageDescriptorUniformBuffers",
          core.maxPerStageDescriptorUniformBuffers},
         {vuid::VkPipelineLayoutCreateInfo_descriptorType_03023, "maxPerStageDescriptorUpdateAfterBindUniformBuffers",
          indexing.maxPerStageDescriptorUpdateAfterBindUniformBuffers}},
        {"storage buffers",
         DescriptorClass::Storage | DescriptorClass::DynamicStorage,
         {vuid::VkPipelineLayoutCreateInfo_descriptorType_03018, "maxPerStageDescriptorStorageBuffers",
          core.maxPerStageDescriptorStorageBuffers},
         {vuid::VkPipelineLayoutCreateInfo_descriptorType_03024, "maxPerStageDescriptorUpdateAfterBindStorageBuffers",
          indexing.maxPerStageDescriptorUpdateAfterBindStorageBuffers}},
        {"sampled images and uniform texel buffers",
         DescriptorClass::SampledImage | DescriptorClass::Combined,
         {vuid::VkPipelineLayoutCreateInfo_descriptorType_06939, "maxPerStageDescriptorSampledImages",
          core.maxPerStageDescriptorSampledImages},
         {vuid::VkPipelineLayoutCreateInfo_descriptorType_03025, "maxPerStageDescriptorUpdateAfterBindSampledImages",
          indexing.maxPerStageDescriptorUpdateAfterBindSampledImages},
         Unit::Descriptors,
         DescriptorClass::ProcessingImage},
        {"storage images and storage texel buffers",
         DescriptorClass::StorageImage,
         {vuid::VkPipelineLayoutCreateInfo_descriptorType_03020, "maxPerStageDescriptorStorageImages",
          core.maxPerStageDescriptorStorageImages},
         {vuid::VkPipelineLayoutCreateInfo_descriptorType_03026, "maxPerStageDescriptorUpdateAfterBindStorageImages",
          indexing.maxPerStageDescriptorUpdateAfterBindStorageImages}},
        {"input attachments",
         DescriptorClass::InputAttachment,
         {vuid::VkPipelineLayoutCreateInfo_descriptorType_03021, "maxPerStageDescriptorInputAttachments",
          core.maxPerStageDescriptorInputAttachments},
         {vuid::VkPipelineLayoutCreateInfo_descriptorType_03027, "maxPerStageDescriptorUpdateAfterBindInputAttachments",
          indexing.maxPerStageDescriptorUpdateAfterBindInputAttachments}},
        {"inline uniform blocks",
         DescriptorClass::InlineUniform,
         {vuid::VkPipelineLayoutCreateInfo_descriptorType_02214, "maxPerStageDescriptorInlineUniformBlocks",
          blocks.maxPerStageDescriptorInlineUniformBlocks},
         {vuid::VkPipelineLayoutCreateInfo_descriptorType_02215,
          "maxPerStageDescriptorUpdateAfterBindInlineUniformBlocks",
          blocks.maxPerStageDescriptorUpdateAfterBindInlineUniformBlocks},
         Unit::Bindings},
        {"acceleration structures",
         DescriptorClass::AccelerationStructure,
         {vuid::VkPipelineLayoutCreateInfo_descriptorType_03571, "maxPerStageDescriptorAccelerationStructures",
          structures.maxPerStageDescriptorAccelerationStructures},
         {vuid::VkPipelineLayoutCreateInfo_descriptorType_03572,
          "maxPerStageDescriptorUpdateAfterBindAccelerationStructures",
          structures.maxPerStageDescriptorUpdateAfterBindAccelerationStructures},
         Unit::BindingsOrElements},
#ifdef VK_ARM_tensors
        {"tensors",
         DescriptorClass::Tensor,
         {vuid::VkPipelineLayoutCreateInfo_pSetLayouts_09698, "maxPerStageDescriptorSetStorageTensors",
          tensors.maxPerStageDescriptorSetStorageTensors},
         {vuid::VkPipelineLayoutCreateInfo_descriptorType_09879, "maxPerStageDescriptorUpdateAfterBindStorageTensors",
          tensors.maxPerStageDescriptorUpdateAfterBindStorageTensors}},
#endif
    };
}

std::vector<LimitRow> layout_limits(const DeviceProperties& all) {
    const auto& core = all.core.limits;
    const auto& indexing = all.vulkan12;
    const auto& blocks = all.vulkan13;
    const auto& structures = all.acceleration_structure_khr;
#ifdef VK_ARM_tensors
    const auto& tensors = all.tensor_arm;
#endif
    return {
        {"samplers",
         DescriptorClass::Sampler | DescriptorClass::Combined,
         {vuid::VkPipelineLayoutCreateInfo_descriptorType_03028, "maxDescriptorSetSamplers",
          core.maxDescriptorSetSamplers},
         {vuid::VkPipelineLayoutCreateInfo_pSetLayouts_03036, "maxDescriptorSetUpdateAfterBindSamplers",
          indexing.maxDescriptorSetUpdateAfterBindSamplers}},
        {"uniform buffers",
         DescriptorClass::Uniform,
         {vuid::VkPipelineLayoutCreateInfo_descriptorType_03029, "maxDescriptorSetUniformBuffers",
          core.maxDescriptorSetUniformBuffers},
         {vuid::VkPipelineLayoutCreateInfo_pSetLayouts_03037, "maxDescriptorSetUpdateAfterBindUniformBuffers",
          indexing.maxDescriptorSetUpdateAfterBindUniformBuffers}},
        {"storage buffers",
         DescriptorClass::Storage,
         {vuid::VkPipelineLayoutCreateInfo_descriptorType_03031, "maxDescriptorSetStorageBuffers",
          core.maxDescriptorSetStorageBuffers},
         {vuid::VkPipelineLayoutCreateInfo_pSetLayouts_03039, "maxDescriptorSetUpdateAfterBindStorageBuffers",
          indexing.maxDescriptorSetUpdateAfterBindStorageBuffers}},
        {"sampled images and uniform texel buffers",
         DescriptorClass::SampledImage | DescriptorClass::Combined,
         {vuid::VkPipelineLayoutCreateInfo_descriptorType_03033, "maxDescriptorSetSampledImages",
          core.maxDescriptorSetSampledImages},
         {vuid::VkPipelineLayoutCreateInfo_pSetLayouts_03041, "maxDescriptorSetUpdateAfterBindSampledImages",
          indexing.maxDescriptorSetUpdateAfterBindSampledImages}},
        {"storage images and storage texel buffers",
         DescriptorClass::StorageImage,
         {vuid::VkPipelineLayoutCreateInfo_descriptorType_03034, "maxDescriptorSetStorageImages",
          core.maxDescriptorSetStorageImages},
         {vuid::VkPipelineLayoutCreateInfo_pSetLayouts_03042, "maxDescriptorSetUpdateAfterBindStorageImages",
          indexing.maxDescriptorSetUpdateAfterBindStorageImages}},
        {"input attachments",
         DescriptorClass::InputAttachment,
         {vuid::VkPipelineLayoutCreateInfo_descriptorType_03035, "maxDescriptorSetInputAttachments",
          core.maxDescriptorSetInputAttachments},
         {vuid::VkPipelineLayoutCreateInfo_pSetLayouts_03043, "maxDescriptorSetUpdateAfterBindInputAttachments",
          indexing.maxDescriptorSetUpdateAfterBindInputAttachments}},
        {"inline uniform blocks",
         DescriptorClass::InlineUniform,
         {vuid::VkPipelineLayoutCreateInfo_descriptorType_02216, "maxDescriptorSetInlineUniformBlocks",
          blocks.maxDescriptorSetInlineUniformBlocks},
         {vuid::VkPipelineLayoutCreateInfo_descriptorType_02217, "maxDescriptorSetUpdateAfterBindInlineUniformBlocks",
          blocks.maxDescriptorSetUpdateAfterBindInlineUniformBlocks},
         Unit::Bindings},
        {"bytes of inline uniform blocks",
         DescriptorClass::InlineUniform,
         {},
         {vuid::VkPipelineLayoutCreateInfo_descriptorType_06531, "maxInlineUniformTotalSize",
          blocks.maxInlineUniformTotalSize}},
        {"acceleration structures",
         DescriptorClass::AccelerationStructure,
         {vuid::VkPipelineLayoutCreateInfo_descriptorType_03573, "maxDescriptorSetAccelerationStructures",
          structures.maxDescriptorSetAccelerationStructures},
         {vuid::VkPipelineLayoutCreateInfo_descriptorType_03574,
          "maxDescriptorSetUpdateAfterBindAccelerationStructures",
          structures.maxDescriptorSetUpdateAfterBindAccelerationStructures},
         Unit::BindingsOrElements},
        {"acceleration structures of VK_NV_ray_tracing",
         DescriptorClass::AccelerationStructureNV,
         {},
         {vuid::VkPipelineLayoutCreateInfo_descriptorType_02381, "maxDescriptorSetAccelerationStructures",
          all.ray_tracing_nv.maxDescriptorSetAccelerationStructures},
         Unit::BindingsOrElements},
#ifdef VK_ARM_tensors
        {"tensors",
         DescriptorClass::Tensor,
         {vuid::VkPipelineLayoutCreateInfo_pSetLayouts_09699, "maxDescriptorSetStorageTensors",
          tensors.maxDescriptorSetStorageTensors},
         {vuid::VkPipelineLayoutCreateInfo_pSetLayouts_09878, "maxDescriptorSetUpdateAfterBindStorageTensors",
          tensors.maxDescriptorSetUpdateAfterBindStorageTensors}},
#endif
    };
}

std::vector<LimitRow> dynamic_buffer_limits(const DeviceDescription& device) {
    if (device.has(Feature::maintenance7)) {
        const auto& totals = device.properties.maintenance7_khr;
        return {
            {"dynamic uniform buffers",
             DescriptorClass::DynamicUniform,
             {vuid::VkPipelineLayoutCreateInfo_maintenance7_10003, "maxDescriptorSetTotalUniformBuffersDynamic",
              totals.maxDescriptorSetTotalUniformBuffersDynamic},
             {vuid::VkPipelineLayoutCreateInfo_maintenance7_10007,
              "maxDescriptorSetUpdateAfterBindTotalUniformBuffersDynamic",
              totals.maxDescriptorSetUpdateAfterBindTotalUniformBuffersDynamic}},
            {"dynamic storage buffers",
             DescriptorClass::DynamicStorage,
             {vuid::VkPipelineLayoutCreateInfo_maintenance7_10004, "maxDescriptorSetTotalStorageBuffersDynamic",
              totals.maxDescriptorSetTotalStorageBuffersDynamic},
             {vuid::VkPipelineLayoutCreateInfo_maintenance7_10008,
              "maxDescriptorSetUpdateAfterBindTotalStorageBuffersDynamic",
              totals.maxDescriptorSetUpdateAfterBindTotalStorageBuffersDynamic}},
            {"dynamic buffers",
             DescriptorClass::DynamicUniform | DescriptorClass::DynamicStorage,
             {vuid::VkPipelineLayoutCreateInfo_None_10005, "maxDescriptorSetTotalBuffersDynamic",
              totals.maxDescriptorSetTotalBuffersDynamic},
             {vuid::VkPipelineLayoutCreateInfo_pSetLayouts_10006, "maxDescriptorSetUpdateAfterBindTotalBuffersDynamic",
              totals.maxDescriptorSetUpdateAfterBindTotalBuffersDynamic}},
        };
    }
    const auto& core = device.limits();
    const auto& indexing = device.properties.vulkan12;
    return {
        {"dynamic uniform buffers",
         DescriptorClass::DynamicUniform,
         {vuid::VkPipelineLayoutCreateInfo_descriptorType_03030, "maxDescriptorSetUniformBuffersDynamic",
          core.maxDescriptorSetUniformBuffersDynamic},
         {vuid::VkPipelineLayoutCreateInfo_pSetLayouts_03038, "maxDescriptorSetUpdateAfterBindUniformBuffersDynamic",
          indexing.maxDescriptorSetUpdateAfterBindUniformBuffersDynamic}},
        {"dynamic storage buffers",
         DescriptorClass::DynamicStorage,
         {vuid::VkPipelineLayoutCreateInfo_descriptorType_03032, "maxDescriptorSetStorageBuffersDynamic",
          core.maxDescriptorSetStorageBuffersDynamic},
         {vuid::VkPipelineLayoutCreateInfo_pSetLayouts_03040, "maxDescriptorSetUpdateAfterBindStorageBuffersDynamic",
          indexing.maxDescriptorSetUpdateAfterBindStorageBuffersDynamic}},
    };
}

enum class Scope : uint8_t { Stage, Layout };

struct Usage {
    uint64_t count = 0;
    bool is_certain = true;
    VkShaderStageFlagBits stage = VK_SHADER_STAGE_ALL;
    std::vector<CountedBinding> bindings;
};

// Splits a mask into single stages, dropping the bits that are not stages.
std::vector<VkShaderStageFlagBits> each_stage(VkShaderStageFlags stages) {
    std::vector<VkShaderStageFlagBits> each;
    for (VkShaderStageFlags rest = stages & VK_SHADER_STAGE_ALL; rest != 0; rest &= rest - 1) {
        if (const auto bit = static_cast<VkShaderStageFlagBits>(1U << std::countr_zero(rest)); stage_name(bit)) {
            each.push_back(bit);
        }
    }
    return each;
}

std::optional<Usage> exceeded(const DescriptorTotals& totals, Unit unit, uint32_t limit, VkShaderStageFlagBits stage) {
    const uint64_t count = unit == Unit::Descriptors ? totals.descriptors : totals.bindings;
    if (count > limit) {
        return Usage{count, true, stage};
    }
    if (unit == Unit::BindingsOrElements && totals.descriptors > limit) {
        return Usage{totals.descriptors, false, stage};
    }
    return std::nullopt;
}

// Returns the usage that exceeds the limit: that of the whole layout, or of the stage that exceeds it most.
std::optional<Usage> find_exceeded_limit(const PipelineLayout& layout, const LimitRow& row, Scope scope, Sets sets,
                                         uint32_t limit) {
    const uint32_t types = row.types | (sets == Sets::All ? 0 : row.extra_types_without_update_after_bind);
    const auto usage_over_limit = [&](VkShaderStageFlagBits stage) {
        std::optional<Usage> usage = exceeded(count_descriptors(layout, types, stage, sets), row.unit, limit, stage);
        if (usage) {
            usage->bindings = counted_bindings(layout, types, stage, sets);
        }
        if (usage && usage->is_certain && row.unit != Unit::Descriptors) {
            std::ranges::for_each(usage->bindings, [](CountedBinding& binding) { binding.count = 1; });
        }
        return usage;
    };
    std::optional<Usage> total = limit != 0 ? usage_over_limit(VK_SHADER_STAGE_ALL) : std::nullopt;
    if (!total || scope == Scope::Layout) {
        return total;
    }
    std::optional<Usage> worst;
    for (const VkShaderStageFlagBits stage : each_stage(VK_SHADER_STAGE_ALL)) {
        const std::optional<Usage> own = usage_over_limit(stage);
        if (own && (!worst || std::pair(own->is_certain, own->count) > std::pair(worst->is_certain, worst->count))) {
            worst = own;
        }
    }
    return worst;
}

Finding& report(const Usage& usage, const LimitRow& row, MessageId rule, const Limit& limit, const FieldPath& path,
                Findings& findings) {
    const std::string receiver = usage.stage == VK_SHADER_STAGE_ALL
                                     ? "all stages together"
                                     : format_text("the {} stage", stage_name(usage.stage));
    Finding& finding = findings.add(
        usage.is_certain ? Severity::Error : Severity::Warning, rule, path,
        format_text("gives {} {} {}, but {} is {}.", receiver, usage.count, row.what, limit.name, limit.value));
    finding.note(origin_of_count(usage.bindings));
    return usage.is_certain ? finding
                            : finding.note("this counts each element of an array; the rule speaks of bindings");
}

void check_row(const PipelineLayout& layout, const LimitRow& row, Scope scope, const FieldPath& path,
               Findings& findings) {
    const auto ordinary = find_exceeded_limit(layout, row, scope, Sets::WithoutUpdateAfterBind, row.ordinary.value);
    if (ordinary) {
        Finding& finding = report(*ordinary, row, row.ordinary.rule, row.ordinary, path, findings);
        if (ordinary->count <= row.overall.value) {
            finding.hint(
                format_text("sets with VK_DESCRIPTOR_SET_LAYOUT_CREATE_UPDATE_AFTER_BIND_POOL_BIT count only against "
                            "{}, which is {}.",
                            row.overall.name, row.overall.value));
        }
    }
    const Limit& greater = row.overall.value >= row.ordinary.value ? row.overall : row.ordinary;
    const auto overall = find_exceeded_limit(layout, row, scope, Sets::All, greater.value);
    // The same descriptors are not reported twice.
    if (overall && (!ordinary || overall->count > ordinary->count || overall->is_certain != ordinary->is_certain)) {
        report(*overall, row, row.overall.rule, greater, path, findings);
    }
}

void subsampled_samplers_fit(const PipelineLayout& layout, const FieldPath& path, const DeviceDescription& device,
                             Findings& findings) {
    constexpr VkSamplerCreateFlags kSubsampled =
        VK_SAMPLER_CREATE_SUBSAMPLED_BIT_EXT | VK_SAMPLER_CREATE_SUBSAMPLED_COARSE_RECONSTRUCTION_BIT_EXT;
    const auto is_subsampled = [](const auto& sampler) { return sampler && (sampler->flags & kSubsampled) != 0; };
    uint64_t count = 0;
    std::vector<CountedBinding> counted;
    for (size_t index = 0; index < layout.sets.size(); ++index) {
        const SetSlot& set = layout.sets[index];
        for (const SetBinding& binding : set.layout ? set.layout->bindings : std::span<const SetBinding>()) {
            if (const auto here =
                    static_cast<uint32_t>(std::ranges::count_if(binding.immutable_samplers, is_subsampled));
                here != 0) {
                count += here;
                counted.push_back({index, binding.number, here});
            }
        }
    }
    const uint32_t limit = device.properties.fragment_density_map2_ext.maxDescriptorSetSubsampledSamplers;
    if (limit != 0 && count > limit) {
        findings
            .error(vuid::VkPipelineLayoutCreateInfo_pImmutableSamplers_03566, path,
                   "has {} immutable samplers that are subsampled, but maxDescriptorSetSubsampledSamplers is {}.",
                   count, limit)
            .note(origin_of_count(counted));
    }
}

constexpr uint32_t kResources = DescriptorClass::Combined | DescriptorClass::SampledImage |
                                DescriptorClass::StorageImage | DescriptorClass::Uniform |
                                DescriptorClass::DynamicUniform | DescriptorClass::Storage |
                                DescriptorClass::DynamicStorage | DescriptorClass::InputAttachment;
}  // namespace

void check_descriptor_limits(const PipelineLayout& layout, const FieldPath& sets, const DeviceDescription& device,
                             Findings& findings) {
    const auto check_rows = [&](const std::vector<LimitRow>& rows, Scope scope) {
        for (const LimitRow& row : rows) {
            check_row(layout, row, scope, sets, findings);
        }
    };
    check_rows(stage_limits(device.properties), Scope::Stage);
    check_rows(layout_limits(device.properties), Scope::Layout);
    check_rows(dynamic_buffer_limits(device), Scope::Layout);
    subsampled_samplers_fit(layout, sets, device, findings);
}

void check_stage_resources(const PipelineLayout& layout, VkShaderStageFlags stages, MessageId rule,
                           const FieldPath& layout_path, const DeviceDescription& device, Findings& findings) {
    const uint32_t limit = device.limits().maxPerStageResources;
    const auto count_for = [&](VkShaderStageFlags some) {
        return count_descriptors(layout, kResources, some, Sets::WithoutUpdateAfterBind).descriptors;
    };
    if (count_for(stages) <= limit) {
        return;
    }
    const std::vector<VkShaderStageFlagBits> each = each_stage(stages);
    if (const auto worst = std::ranges::max_element(each, {}, count_for);
        worst != each.end() && count_for(*worst) > limit) {
        findings
            .error(rule, layout_path, "gives the {} stage {} buffers and images, but maxPerStageResources is {}.",
                   stage_name(*worst), count_for(*worst), limit)
            .note(origin_of_count(counted_bindings(layout, kResources, *worst, Sets::WithoutUpdateAfterBind)));
    }
}

void check_fragment_resources(const PipelineLayout& layout, uint64_t color_attachments, const FieldPath& layout_path,
                              const DeviceDescription& device, Findings& findings) {
    constexpr VkShaderStageFlags kStage = VK_SHADER_STAGE_FRAGMENT_BIT;
    const uint32_t limit = device.limits().maxPerStageResources;
    const uint64_t descriptors =
        count_descriptors(layout, kResources, kStage, Sets::WithoutUpdateAfterBind).descriptors;
    if (descriptors != 0 && descriptors <= limit && descriptors + color_attachments > limit) {
        findings
            .error(vuid::VkGraphicsPipelineCreateInfo_layout_01688, layout_path,
                   "gives the fragment stage {} buffers and images, which make {} with the color attachments, but "
                   "maxPerStageResources is {}.",
                   descriptors, descriptors + color_attachments, limit)
            .note(origin_of_count(counted_bindings(layout, kResources, kStage, Sets::WithoutUpdateAfterBind)));
    }
}

}  // namespace shadervet

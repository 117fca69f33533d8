#include "model/code/validator_options.h"

#include <algorithm>

#include "model/code/missing_enablers.h"

namespace shadervet {
namespace {

using spirv::Relaxation;
using spirv::Target;

using FeatureRelaxation = std::pair<Relaxation, Feature>;

constexpr auto kFeatureRelaxations = std::to_array<FeatureRelaxation>({
    {Relaxation::UniformBufferStandardLayout, Feature::uniformBufferStandardLayout},
    {Relaxation::ScalarBlockLayout, Feature::scalarBlockLayout},
    {Relaxation::WorkgroupScalarBlockLayout, Feature::workgroupMemoryExplicitLayoutScalarBlockLayout},
    {Relaxation::LocalSizeId, Feature::maintenance4},
    {Relaxation::OffsetTextureOperand, Feature::maintenance8},
    {Relaxation::BitwiseOnAnyWidth, Feature::maintenance9},
});

Target target_of(const DeviceDescription& device) {
    switch (device.api_version) {
        case VK_API_VERSION_1_0: return Target::Vulkan10;
        case VK_API_VERSION_1_1:
            return device.has(Extension::KHR_spirv_1_4) ? Target::Vulkan11Spirv14 : Target::Vulkan11;
        case VK_API_VERSION_1_2: return Target::Vulkan12;
        case VK_API_VERSION_1_3: return Target::Vulkan13;
        default: return Target::Vulkan14;
    }
}

void take_descriptor_layouts([[maybe_unused]] const DeviceDescription& device,
                             [[maybe_unused]] spirv::ValidatorOptions& options) {
#ifdef VK_EXT_descriptor_heap
    if (!device.has(Feature::descriptorHeap)) {
        return;
    }
    const auto layout = [](VkDeviceSize size, VkDeviceSize alignment) {
        return spirv::DescriptorLayout{static_cast<uint32_t>(size), static_cast<uint32_t>(alignment)};
    };
    const auto& heap = device.properties.descriptor_heap_ext;
    const auto& tensor = device.properties.descriptor_heap_tensor_arm;
    options.buffer_descriptor = layout(heap.bufferDescriptorSize, heap.bufferDescriptorAlignment);
    options.image_descriptor = layout(heap.imageDescriptorSize, heap.imageDescriptorAlignment);
    options.sampler_descriptor = layout(heap.samplerDescriptorSize, heap.samplerDescriptorAlignment);
    options.tensor_descriptor = layout(tensor.tensorDescriptorSize, tensor.tensorDescriptorAlignment);
#endif
}

}  // namespace

spirv::ValidatorOptions validator_options(const DeviceDescription& device, const Limits& limits,
                                          ValidatorChoice choice) {
    spirv::ValidatorOptions options{.target = target_of(device)};
    if (device.has_extension_or_its_version(Extension::KHR_relaxed_block_layout)) {
        options.allow(Relaxation::RelaxedBlockLayout);
    }
    for (const auto& [relaxation, feature] : kFeatureRelaxations) {
        if (device.has(feature)) {
            options.allow(relaxation);
        }
    }
    take_descriptor_layouts(device, options);
    options.limits = limits;
    options.choice = choice;
    return options;
}

std::string cause_of_lacking(Relaxation relaxation) {
    const auto* row = std::ranges::find(kFeatureRelaxations, relaxation, &FeatureRelaxation::first);
    return row != kFeatureRelaxations.end() ? cause_of_disabled(row->second) : "";
}

std::string what_allows(Relaxation relaxation, const DeviceDescription& device) {
    const auto* row = std::ranges::find(kFeatureRelaxations, relaxation, &FeatureRelaxation::first);
    return row != kFeatureRelaxations.end() ? device.where_to_enable(row->second)
                                            : "Vulkan 1.1 or VK_KHR_relaxed_block_layout";
}

}  // namespace shadervet

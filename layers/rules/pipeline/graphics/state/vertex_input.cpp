// Vertex bindings, attributes and divisors.
#include <vulkan/utility/vk_format_utils.h>

#include "model/device/formats.h"
#include "rules/pipeline/graphics/state/helpers.h"
#include "rules/pipeline/graphics/state/topics.h"

namespace shadervet {
namespace {

using VertexInput = VkPipelineVertexInputStateCreateInfo;
using Binding = VkVertexInputBindingDescription;
using Attribute = VkVertexInputAttributeDescription;
using Divisor = VkVertexInputBindingDivisorDescription;

// Unset if the bindings array is invalid. No binding is then reported as missing from it.
using KnownBindings = std::optional<std::span<const Binding>>;

NamedLimit binding_limit(const GraphicsCheck& check) {
    return {check.device.limits().maxVertexInputBindings, "maxVertexInputBindings"};
}

NamedLimit attribute_limit(const GraphicsCheck& check) {
    return {check.device.limits().maxVertexInputAttributes, "maxVertexInputAttributes"};
}

const Binding* find_binding(std::span<const Binding> bindings, uint32_t number) {
    const auto found = std::ranges::find(bindings, number, &Binding::binding);
    return found != bindings.end() ? &*found : nullptr;
}

void stride_is_supported(const GraphicsCheck& check, const Located<uint32_t>& stride) {
    check.at_most(stride, {check.device.limits().maxVertexInputBindingStride, "maxVertexInputBindingStride"},
                  vuid::VkVertexInputBindingDescription_stride_00619);
    const uint32_t alignment = check.device.properties.portability_subset_khr.minVertexInputBindingStrideAlignment;
    if (check.device.has(Extension::KHR_portability_subset) && alignment != 0 &&
        (*stride < alignment || *stride % alignment != 0)) {
        check.findings.error(
            vuid::VkVertexInputBindingDescription_stride_04456, stride,
            "is {}, but must be a positive multiple of minVertexInputBindingStrideAlignment, which is {}.", *stride,
            alignment);
    }
}

KnownBindings check_bindings(const GraphicsCheck& check, const Located<VertexInput>& state) {
    const auto bindings = state.each(&VertexInput::pVertexBindingDescriptions);
    if (!check.at_most(state.at(&VertexInput::vertexBindingDescriptionCount), binding_limit(check),
                       vuid::VkPipelineVertexInputStateCreateInfo_vertexBindingDescriptionCount_00613) ||
        bindings.size() != state->vertexBindingDescriptionCount) {
        return std::nullopt;
    }
    for (const auto binding : bindings) {
        check.below(binding.at(&Binding::binding), binding_limit(check),
                    vuid::VkVertexInputBindingDescription_binding_00618);
        if (check.is_static(VK_DYNAMIC_STATE_VERTEX_INPUT_BINDING_STRIDE)) {
            stride_is_supported(check, binding.at(&Binding::stride));
        }
    }
    for (const Repeat& repeat : find_repeats(bindings, &Binding::binding)) {
        const auto number = bindings[repeat.index].at(&Binding::binding);
        check.findings.error(vuid::VkPipelineVertexInputStateCreateInfo_pVertexBindingDescriptions_00616, number,
                             "is {}, which pVertexBindingDescriptions[{}] already describes.", *number, repeat.first);
    }
    return bindings.values();
}

void format_can_be_fetched(const GraphicsCheck& check, const Located<VkFormat>& format) {
    // The driver must not be asked about an invalid format.
    if (!check.context.driver.formats || check.findings.is_unusable(format)) {
        return;
    }
    if (*format == VK_FORMAT_UNDEFINED ||
        (check.context.driver.formats->of(*format).buffer & VK_FORMAT_FEATURE_2_VERTEX_BUFFER_BIT) == 0) {
        check.findings.error(vuid::VkVertexInputAttributeDescription_format_00623, format,
                             "is {}, whose bufferFeatures lack VK_FORMAT_FEATURE_VERTEX_BUFFER_BIT on this device.",
                             *format);
    }
}

void attribute_fits_binding(const GraphicsCheck& check, const Located<Attribute>& attribute,
                            std::span<const Binding> bindings) {
    const Binding* binding = find_binding(bindings, attribute->binding);
    if (binding == nullptr) {
        check.findings.error(
            vuid::VkPipelineVertexInputStateCreateInfo_binding_00615, attribute.at(&Attribute::binding),
            "is {}, but no element of pVertexBindingDescriptions has that binding.", attribute->binding);
        return;
    }
    if (!check.device.has(Extension::KHR_portability_subset) ||
        check.device.has(Feature::vertexAttributeAccessBeyondStride) ||
        !check.is_static(VK_DYNAMIC_STATE_VERTEX_INPUT_BINDING_STRIDE)) {
        return;
    }
    const uint64_t size = vkuFormatTexelBlockSize(attribute->format);
    if (attribute->offset + size > binding->stride) {
        check.findings.error(vuid::VkVertexInputAttributeDescription_vertexAttributeAccessBeyondStride_04457,
                             attribute.at(&Attribute::offset),
                             "is {}, so the {} bytes of {} end beyond the stride {} of binding {}, but {}.",
                             attribute->offset, size, attribute->format, binding->stride, binding->binding,
                             not_enabled(Feature::vertexAttributeAccessBeyondStride, check.device));
    }
}

void check_attributes(const GraphicsCheck& check, const Located<VertexInput>& state, const KnownBindings& bindings) {
    if (!check.at_most(state.at(&VertexInput::vertexAttributeDescriptionCount), attribute_limit(check),
                       vuid::VkPipelineVertexInputStateCreateInfo_vertexAttributeDescriptionCount_00614)) {
        return;
    }
    const auto attributes = state.each(&VertexInput::pVertexAttributeDescriptions);
    for (const auto attribute : attributes) {
        check.below(attribute.at(&Attribute::location), attribute_limit(check),
                    vuid::VkVertexInputAttributeDescription_location_00620);
        check.at_most(attribute.at(&Attribute::offset),
                      {check.device.limits().maxVertexInputAttributeOffset, "maxVertexInputAttributeOffset"},
                      vuid::VkVertexInputAttributeDescription_offset_00622);
        format_can_be_fetched(check, attribute.at(&Attribute::format));
        if (check.below(attribute.at(&Attribute::binding), binding_limit(check),
                        vuid::VkVertexInputAttributeDescription_binding_00621) &&
            bindings) {
            attribute_fits_binding(check, attribute, *bindings);
        }
    }
    for (const Repeat& repeat : find_repeats(attributes, &Attribute::location)) {
        const auto location = attributes[repeat.index].at(&Attribute::location);
        check.findings.error(vuid::VkPipelineVertexInputStateCreateInfo_pVertexAttributeDescriptions_00617, location,
                             "is {}, which pVertexAttributeDescriptions[{}] already describes.", *location,
                             repeat.first);
    }
}

void divisor_is_supported(const GraphicsCheck& check, const Located<uint32_t>& divisor) {
    if (*divisor != 1) {
        check.needs(Feature::vertexAttributeInstanceRateDivisor, divisor,
                    vuid::VkVertexInputBindingDivisorDescription_vertexAttributeInstanceRateDivisor_02229);
    }
    if (*divisor == 0) {
        check.needs(Feature::vertexAttributeInstanceRateZeroDivisor, divisor,
                    vuid::VkVertexInputBindingDivisorDescription_vertexAttributeInstanceRateZeroDivisor_02228);
    }
    // The EXT properties are a struct of their own, not an alias.
    const DeviceProperties& properties = check.device.properties;
    const uint32_t highest = std::max(properties.vulkan14.maxVertexAttribDivisor,
                                      properties.vertex_attribute_divisor_ext.maxVertexAttribDivisor);
    check.at_most(divisor, {highest, "maxVertexAttribDivisor"},
                  vuid::VkVertexInputBindingDivisorDescription_divisor_01870);
}

void binding_is_per_instance(const GraphicsCheck& check, const Located<uint32_t>& number,
                             std::span<const Binding> bindings) {
    const Binding* binding = find_binding(bindings, *number);
    if (binding == nullptr) {
        check.findings.error(vuid::VkVertexInputBindingDivisorDescription_inputRate_01871, number,
                             "is {}, but no element of pVertexBindingDescriptions has that binding.", *number);
    } else if (binding->inputRate == VK_VERTEX_INPUT_RATE_VERTEX) {
        check.findings.error(vuid::VkVertexInputBindingDivisorDescription_inputRate_01871, number,
                             "is {}, whose inputRate is {}. A divisor needs VK_VERTEX_INPUT_RATE_INSTANCE.", *number,
                             binding->inputRate);
    }
}

void check_divisors(const GraphicsCheck& check, const KnownBindings& bindings) {
    using Divisors = VkPipelineVertexInputDivisorStateCreateInfo;
    const auto divisors = check.chained<Divisors>(check.own.vertex_input);
    if (!divisors) {
        return;
    }
    for (const auto divisor : divisors->each(&Divisors::pVertexBindingDivisors)) {
        divisor_is_supported(check, divisor.at(&Divisor::divisor));
        const auto number = divisor.at(&Divisor::binding);
        if (check.below(number, binding_limit(check), vuid::VkVertexInputBindingDivisorDescription_binding_01869) &&
            bindings) {
            binding_is_per_instance(check, number, *bindings);
        }
    }
}

}  // namespace

void check_vertex_input(const GraphicsCheck& check) {
    if (const auto& state = check.own.vertex_input) {
        const KnownBindings bindings = check_bindings(check, *state);
        check_attributes(check, *state, bindings);
        check_divisors(check, bindings);
    }
}

}  // namespace shadervet

// The adapter for the validator of SPIRV-Tools.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/key.h"
#include "settings/limits.h"

namespace shadervet::spirv {

enum class Target : uint32_t { Vulkan10, Vulkan11, Vulkan11Spirv14, Vulkan12, Vulkan13, Vulkan14 };

// What a device can allow beyond the base rules of its target. The block layouts go from strict to lax.
enum class Relaxation : uint8_t {
    RelaxedBlockLayout,
    UniformBufferStandardLayout,
    ScalarBlockLayout,
    WorkgroupScalarBlockLayout,
    LocalSizeId,
    OffsetTextureOperand,
    BitwiseOnAnyWidth,
    Count,
};

struct DescriptorLayout {
    uint32_t size = 0;  // Zero without descriptor heaps.
    uint32_t alignment = 0;
};

// Every input of a verdict other than the code and the validator's version.
struct ValidatorOptions {
    Target target = Target::Vulkan10;
    uint32_t relaxations = 0;
    DescriptorLayout buffer_descriptor;
    DescriptorLayout image_descriptor;
    DescriptorLayout sampler_descriptor;
    DescriptorLayout tensor_descriptor;
    Limits limits;

    bool allows(Relaxation relaxation) const { return (relaxations >> static_cast<uint32_t>(relaxation) & 1U) != 0; }
    void allow(Relaxation relaxation) { relaxations |= 1U << static_cast<uint32_t>(relaxation); }
    Key key() const;
};

// The validator stops at the first fault.
struct Fault {
    bool is_vulkan_only = false;  // The code is valid SPIR-V outside Vulkan.
    std::string vuid;             // If the validator names one.
    std::string text;
    std::vector<std::string> details;       // The validator's further lines, mostly disassembly.
    std::optional<Relaxation> relaxation;   // The least that would make this fault go away.
    uint32_t instruction_number = 0;        // Counted from 1. Zero if the fault is at none.
    std::optional<ExceededLimit> exceeded;  // If this is set, the code was not validated, and nothing else is set.

    bool operator==(const Fault&) const = default;
};

// Nothing, for valid code.
using Verdict = std::optional<Fault>;

// The words must have no malformation.
Verdict validate(std::span<const uint32_t> words, const ValidatorOptions& options);

// The newest SPIR-V version that the target takes, as a module's header gives it.
uint32_t newest_spirv_version(Target target);

// For the result cache. Bytes that are no encoded verdict decode to nothing.
std::string encode(const Verdict& verdict);
std::optional<Verdict> decode_verdict(std::string_view bytes);

}  // namespace shadervet::spirv

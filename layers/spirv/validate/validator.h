// Whether SPIR-V is valid for a device, and why not.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/key.h"
#include "settings/limits.h"
#include "settings/validator_choice.h"

namespace shadervet::spirv {

enum class Target : uint32_t { Vulkan10, Vulkan11, Vulkan11Spirv14, Vulkan12, Vulkan13, Vulkan14 };

// A validator rule that a device feature or extension relaxes. The block layouts are ordered from strict to lax.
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

// Everything that the validation result depends on, other than the code and the validator's version.
struct ValidatorOptions {
    Target target = Target::Vulkan10;
    uint32_t relaxations = 0;
    DescriptorLayout buffer_descriptor;
    DescriptorLayout image_descriptor;
    DescriptorLayout sampler_descriptor;
    DescriptorLayout tensor_descriptor;
    Limits limits;
    ValidatorChoice choice = ValidatorChoice::Full;

    bool allows(Relaxation relaxation) const { return (relaxations >> static_cast<uint32_t>(relaxation) & 1U) != 0; }
    void allow(Relaxation relaxation) { relaxations |= 1U << static_cast<uint32_t>(relaxation); }
    Key key() const;
};

// One error in a module.
struct Fault {
    bool is_vulkan_only = false;  // Outside Vulkan, this is no error.
    std::string vuid;             // If the validator names one.
    std::string text;
    std::vector<std::string> details;      // The validator's further lines, mostly disassembly.
    std::optional<Relaxation> relaxation;  // The weakest relaxation that removes this error.
    uint32_t instruction_number = 0;       // Counted from 1. Zero if no instruction is at fault.
    uint32_t kind = 0;                     // Equal for faults that break the same rule, wherever they are.

    bool operator==(const Fault&) const = default;
};

// Why code is not known to be valid.
struct Rejection {
    std::vector<Fault> faults;  // The first of each kind, in the order that the validator finds them.
    bool is_complete = false;   // The validator went past all of them, to the end of its checks.
    bool is_sound = false;      // With its stand-ins, the code can be indexed and given to the rules.
    // The word offsets of faulty instructions that the rules see as OpUndef, in ascending order.
    std::vector<uint32_t> stand_ins;
    std::optional<ExceededLimit> exceeded;  // If this is set, the code was not validated, and nothing else is set.

    bool operator==(const Rejection&) const = default;
};

// The result of validation: empty if the code is valid.
using Verdict = std::optional<Rejection>;

// The words must have passed find_malformation(). With ValidatorChoice::Both, a disagreement is thrown.
Verdict validate(std::span<const uint32_t> words, const ValidatorOptions& options);

// Returns the newest SPIR-V version that the target accepts, encoded as in a module's header.
uint32_t newest_spirv_version(Target target);

// Serialization for the result cache. Decoding returns nothing if the bytes are not an encoded verdict.
std::string encode(const Verdict& verdict);
std::optional<Verdict> decode_verdict(std::string_view bytes);

}  // namespace shadervet::spirv

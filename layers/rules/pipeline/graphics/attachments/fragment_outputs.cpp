// The fragment shader's outputs against the color attachments that they go to.
#include <vulkan/utility/vk_format_utils.h>

#include "findings/own_ids.h"
#include "rules/common/attribution.h"
#include "rules/common/wording.h"
#include "rules/pipeline/graphics/attachments/helpers.h"
#include "rules/pipeline/graphics/attachments/topics.h"
#include "rules/pipeline/graphics/numeric_type.h"
#include "spirv/facts/interface.h"
#include "spirv/facts/resource_uses.h"

namespace shadervet {
namespace {

using spirv::Slot;

// A color attachment that the pipeline is known to write.
struct Destination {
    uint32_t index;
    uint32_t location;
    VkFormat format;
    VkColorComponentFlags mask;
    bool blends_second_source;
};

// Returns the format that color output `index` is written to. With a custom resolve, that is the resolve attachment's.
VkFormat written_format(const GraphicsState& output, uint32_t index) {
#ifdef VK_EXT_custom_resolve
    using Resolve = VkCustomResolveCreateInfoEXT;
    if (const auto resolve = output.chained<Resolve>(); resolve && (*resolve)->customResolve) {
        const auto formats = resolve->each(&Resolve::pColorAttachmentFormats).values();
        return formats.size() == output.attachments.colors.size() ? formats[index] : VK_FORMAT_UNDEFINED;
    }
#endif
    return output.attachments.colors[index].format;
}

uint32_t location_of(const GraphicsState& output, uint32_t index) {
    using Locations = VkRenderingAttachmentLocationInfo;
    const auto info = output.chained<Locations>();
    if (info && (*info)->colorAttachmentCount != output.attachments.colors.size()) {
        return VK_ATTACHMENT_UNUSED;
    }
    const uint32_t* locations = info ? (*info)->pColorAttachmentLocations : nullptr;
    return locations != nullptr ? locations[index] : index;
}

bool has_writes_on(const GraphicsState& output, uint32_t index) {
    using ColorWrite = VkPipelineColorWriteCreateInfoEXT;
    const auto writes = output.chained<ColorWrite>(output.color_blend);
    if (!writes) {
        return true;
    }
    const auto enables = writes->each(&ColorWrite::pColorWriteEnables).values();
    return enables.size() == output.attachments.colors.size() && enables[index];
}

bool blends_second_source(const GraphicsState& output, const VkPipelineColorBlendAttachmentState& blend) {
    if (!blend.blendEnable || (*output.color_blend)->logicOpEnable ||
        output.dynamic.has_any({VK_DYNAMIC_STATE_COLOR_BLEND_ENABLE_EXT, VK_DYNAMIC_STATE_COLOR_BLEND_EQUATION_EXT,
                                VK_DYNAMIC_STATE_COLOR_BLEND_ADVANCED_EXT, VK_DYNAMIC_STATE_LOGIC_OP_ENABLE_EXT})) {
        return false;
    }
    // The other operations ignore the factors.
    const auto reads = [](VkBlendOp operation, VkBlendFactor source, VkBlendFactor destination) {
        return operation <= VK_BLEND_OP_REVERSE_SUBTRACT &&
               (reads_second_source(source) || reads_second_source(destination));
    };
    const bool writes_alpha = (blend.colorWriteMask & VK_COLOR_COMPONENT_A_BIT) != 0;
    const bool writes_color = (blend.colorWriteMask & ~VkColorComponentFlags{VK_COLOR_COMPONENT_A_BIT}) != 0;
    return (writes_color && reads(blend.colorBlendOp, blend.srcColorBlendFactor, blend.dstColorBlendFactor)) ||
           (writes_alpha && reads(blend.alphaBlendOp, blend.srcAlphaBlendFactor, blend.dstAlphaBlendFactor));
}

std::optional<Destination> destination_of(const GraphicsCheck& check, const GraphicsState& output, uint32_t index,
                                          const VkPipelineColorBlendAttachmentState& blend) {
    const Destination found{index, location_of(output, index), written_format(output, index),
                            blend.colorWriteMask & kAllColorComponents,
                            check.device.has(Feature::dualSrcBlend) && blends_second_source(output, blend)};
    const bool is_written = found.mask != 0 && found.location != VK_ATTACHMENT_UNUSED && has_writes_on(output, index) &&
                            is_known_format(check, found.format) && vkuFormatIsColor(found.format) &&
                            !check.findings.is_unusable(output.attachments.colors[index].path);
    return is_written ? std::optional(found) : std::nullopt;
}

std::string slot_text(const spirv::Shader& shader, const Slot& slot) {
    return variable_text(shader, slot.item->variable, slot.item->type, slot.item->member);
}

// Only Index 0 is compared: the output with Index 1 shares its Location, and therefore its type.
void type_fits(const GraphicsStage& stage, std::span<const Slot> slots, const Destination& destination,
               Findings& findings) {
    const std::string_view taken = numeric_type(destination.format);
    const auto wrong = std::ranges::find_if(slots, [&](const Slot& slot) {
        const bool arrives = slot.index == 0 && (slot.component_mask() & destination.mask) != 0;
        return arrives && slot.is_written && numeric_type(slot.scalar) != taken;
    });
    if (taken.empty() || wrong == slots.end()) {
        return;
    }
    const spirv::Shader& shader = *stage.shader;
    Finding& finding = findings.warning(
        own_id::kOutputTypeMismatch, stage.path,
        "writes {} values to Location {} through {}, but color attachment {} is {}, which takes {} values. What it "
        "receives is undefined.",
        numeric_type(wrong->scalar), destination.location, slot_text(shader, *wrong), destination.index,
        destination.format, taken);
    if (const spirv::Instruction use = shader.fact<spirv::ResourceUses>().first(wrong->item->variable)) {
        point_at(finding, shader, use, "the variable's first use");
    } else {
        finding.note(variable_note(shader, wrong->item->variable));
    }
}

void is_written(const GraphicsStage& stage, std::span<const Slot> slots, const Destination& destination,
                Findings& findings) {
    const auto writes = [&](uint32_t index) {
        return std::ranges::any_of(slots, [&](const Slot& slot) { return slot.index == index && slot.is_written; });
    };
    // An attachment for which no output is declared keeps its values.
    const auto declared = std::ranges::find(slots, 0U, &Slot::index);
    if (declared == slots.end()) {
        return;
    }
    if (!writes(0)) {
        findings
            .warning(own_id::kOutputUnwritten, stage.path,
                     "declares {} but never writes Location {}, so color attachment {} ({}) receives undefined values.",
                     slot_text(*stage.shader, *declared), destination.location, destination.index, destination.format)
            .hint("write the output, or set that attachment's colorWriteMask to 0.")
            .note(variable_note(*stage.shader, declared->item->variable));
    } else if (destination.blends_second_source && !writes(1)) {
        findings.warning(own_id::kOutputUnwritten, stage.path,
                         "writes no output with Location {} and Index 1, but color attachment {} blends with a SRC1 "
                         "factor, so it receives undefined values.",
                         destination.location, destination.index);
    }
}

void outputs_fit_attachments(const GraphicsCheck& check, const GraphicsStage& stage, const GraphicsState& output) {
    const auto blends = readable_blend_attachments(check, output).values();
    if (blends.empty() || blends.size() != output.attachments.colors.size() ||
        output.dynamic.has_any({VK_DYNAMIC_STATE_COLOR_WRITE_MASK_EXT, VK_DYNAMIC_STATE_COLOR_WRITE_ENABLE_EXT})) {
        return;
    }
    const spirv::UserInterface& outputs = stage.shader->fact<spirv::Interface>().outputs();
    for (uint32_t index = 0; index < blends.size(); ++index) {
        if (const auto destination = destination_of(check, output, index, blends[index])) {
            const std::span<const Slot> slots = outputs.at(destination->location);
            type_fits(stage, slots, *destination, check.findings);
            if (outputs.is_complete) {
                is_written(stage, slots, *destination, check.findings);
            }
        }
    }
}

bool has_alpha_to_coverage(const GraphicsState& state) {
    return state.multisample && (*state.multisample)->alphaToCoverageEnable &&
           !state.dynamic.has(VK_DYNAMIC_STATE_ALPHA_TO_COVERAGE_ENABLE_EXT);
}

// Whether the fragment shader state alone enables alpha to coverage. With dynamic rendering it cannot, because the
// multisample state of the fragment output subset decides.
bool has_alpha_to_coverage_by_itself(const GraphicsState& shading) {
    return shading.attachments.has_render_pass && has_alpha_to_coverage(shading);
}

void alpha_is_declared(const GraphicsStage& stage, Findings& findings) {
    const spirv::UserInterface& outputs = stage.shader->fact<spirv::Interface>().outputs();
    const bool has_alpha = std::ranges::any_of(outputs.at(0), [](const Slot& slot) {
        return slot.index == 0 && (slot.component_mask() & VK_COLOR_COMPONENT_A_BIT) != 0;
    });
    if (!has_alpha && outputs.is_complete) {
        findings.error(vuid::VkGraphicsPipelineCreateInfo_alphaToCoverageEnable_08891, stage.path,
                       "has no output for the alpha component of Location 0, but "
                       "pMultisampleState->alphaToCoverageEnable is VK_TRUE.");
    }
}

}  // namespace

void check_fragment_outputs(const GraphicsCheck& check) {
    const GraphicsState* shading = check.creation.state_of(subset::kFragmentShader);
    const GraphicsStage* stage = shading != nullptr ? fragment_code(*shading) : nullptr;
    if (stage == nullptr) {
        return;
    }
    const size_t mark = check.findings.size();
    const auto both = check.creation.join(subset::kFragmentShader, subset::kFragmentOutput);
    if (has_alpha_to_coverage_by_itself(*shading) ? !shading->library : both && has_alpha_to_coverage(both->second)) {
        alpha_is_declared(*stage, check.findings);
    }
    if (both) {
        outputs_fit_attachments(check, *stage, both->second);
    }
    attribute_to(stage->label, mark, check.findings);
}

}  // namespace shadervet

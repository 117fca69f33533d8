// The vertex attributes against the inputs of the vertex shader, Location by Location.
#include <vulkan/utility/vk_format_utils.h>

#include <set>

#include "rules/common/attribution.h"
#include "rules/pipeline/graphics/numeric_type.h"
#include "rules/pipeline/graphics/state/topics.h"
#include "spirv/facts/interface.h"

namespace shadervet {
namespace {

using VertexInput = VkPipelineVertexInputStateCreateInfo;
using Attribute = VkVertexInputAttributeDescription;

bool takes_two_locations(VkFormat format) { return vkuFormatIs64bit(format) && vkuFormatComponentCount(format) > 2; }

class InputMatcher {
  public:
    InputMatcher(const GraphicsCheck& check, const SubsetPair& both, const GraphicsStage& stage,
                 const LocatedArray<Attribute>& attributes)
        : check_(check), both_(both), stage_(stage), shader_(*stage.shader), attributes_(attributes) {}

    void match(const spirv::Slot& slot) {
        if (const std::optional<size_t> index = attribute_at(slot.location)) {
            compare(slot, *index, 0);
            return;
        }
        const bool can_share = slot.location != 0 && slot.scalar.width == 64;
        const std::optional<size_t> before = can_share ? attribute_at(slot.location - 1) : std::nullopt;
        if (before && takes_two_locations(attributes_.values()[*before].format)) {
            compare(slot, *before, 2);
        } else {
            report_missing_attribute(slot);
        }
    }

  private:
    std::optional<size_t> attribute_at(uint32_t location) const {
        const std::span<const Attribute> all = attributes_.values();
        const auto found = std::ranges::find(all, location, &Attribute::location);
        return found != all.end() ? std::optional<size_t>(found - all.begin()) : std::nullopt;
    }

    // A variable gets one message for each rule, however many Locations it has.
    bool is_first(const spirv::Slot& slot, MessageId rule) { return reported_.emplace(slot.item, rule.name).second; }

    std::string input_text(const spirv::Slot& slot) const {
        return format_text("the input {} at Location {}",
                           variable_text(shader_, slot.item->variable, slot.item->type, slot.item->member),
                           slot.location);
    }

    void report_missing_attribute(const spirv::Slot& slot) {
        constexpr MessageId kRule = vuid::VkGraphicsPipelineCreateInfo_Input_07904;
        const DeviceDescription& device = check_.device;
        // A Location beyond the limit cannot have an attribute. The shader rules report that Location.
        if (device.has(Feature::vertexAttributeRobustness) || device.has(Feature::maintenance9) ||
            slot.location >= device.limits().maxVertexInputAttributes || !is_first(slot, kRule)) {
            return;
        }
        Finding& finding = check_.findings.error(kRule, stage_.path, "has {}, but no element of {} has that location.",
                                                 input_text(slot), attributes_.path().text());
        finding.note(variable_note(shader_, slot.item->variable));
        if (slot.item->location_count > 1) {
            finding.hint("a matrix needs an attribute for each column, and an array for each element.");
        }
        if (!slot.item->is_used) {
            finding.hint("the shader never reads this input, so it can be removed.");
        }
        finding.hint(format_text("with {} or {}, such an input reads a default value.",
                                 device.where_to_enable(Feature::vertexAttributeRobustness),
                                 device.where_to_enable(Feature::maintenance9)));
    }

    // `skipped` is the number of the format's components that the previous Location consumes.
    void compare(const spirv::Slot& slot, size_t index, uint32_t skipped) {
        const VkFormat format = attributes_.values()[index].format;
        const std::string_view given = numeric_type(format);
        const std::string_view wanted = numeric_type(slot.scalar);
        if (given.empty() || wanted.empty()) {
            return;
        }
        if (given != wanted) {
            report(vuid::VkGraphicsPipelineCreateInfo_Input_08733, slot, index, format_text("is {}", given),
                   format_text("is {}", wanted));
        }
        const bool is_wide = vkuFormatIs64bit(format);
        if (is_wide && slot.scalar.width != 64) {
            report(vuid::VkGraphicsPipelineCreateInfo_pVertexInputState_08929, slot, index, "has 64-bit components",
                   format_text("has {}-bit ones", slot.scalar.width));
        } else if (!is_wide && slot.scalar.width == 64) {
            report(vuid::VkGraphicsPipelineCreateInfo_pVertexInputState_08930, slot, index, "has no 64-bit components",
                   "has 64-bit ones");
        } else if (is_wide) {
            const uint64_t length = shader_.vector_length(slot.type).value_or(slot.component_count / 2);
            const uint64_t needed = skipped + slot.component / 2 + length;
            if (const uint32_t present = vkuFormatComponentCount(format); needed > present) {
                report(vuid::VkGraphicsPipelineCreateInfo_pVertexInputState_09198, slot, index,
                       format_text("has {} of 4 components", present),
                       format_text("needs {}, and 64-bit components have no default values", needed));
            }
        }
    }

    void report(MessageId rule, const spirv::Slot& slot, size_t index, std::string_view of_format,
                std::string_view of_input) {
        const auto format = attributes_[index].at(&Attribute::format);
        if (check_.findings.is_unusable(format) || !is_first(slot, rule)) {
            return;
        }
        if (both_.first.library && !both_.second.library) {
            check_.findings
                .error(rule, stage_.path, "has {}, which {}, but {} is {}, which {}.", input_text(slot), of_input,
                       format.path().text(), *format, of_format)
                .note(variable_note(shader_, slot.item->variable));
        } else {
            check_.findings
                .error(rule, format, "is {}, which {}, but {} {}.", *format, of_format, input_text(slot), of_input)
                .note(variable_note(shader_, slot.item->variable));
        }
    }

    const GraphicsCheck& check_;
    const SubsetPair& both_;
    const GraphicsStage& stage_;
    const spirv::Shader& shader_;
    const LocatedArray<Attribute>& attributes_;
    std::set<std::pair<const spirv::UserItem*, std::string_view>> reported_;
};

}  // namespace

void check_vertex_shader_inputs(const GraphicsCheck& check) {
    const auto both = check.creation.join(subset::kVertexInput, subset::kPreRasterization);
    if (!both || !both->first.vertex_input || both->second.shader(VK_SHADER_STAGE_VERTEX_BIT) == nullptr) {
        return;
    }
    const Located<VertexInput>& state = *both->first.vertex_input;
    const auto attributes = state.each(&VertexInput::pVertexAttributeDescriptions);
    if (attributes.size() != state->vertexAttributeDescriptionCount ||
        attributes.size() > check.device.limits().maxVertexInputAttributes) {
        return;
    }
    const GraphicsStage& stage = *both->second.stage(VK_SHADER_STAGE_VERTEX_BIT);
    const size_t mark = check.findings.size();
    InputMatcher matcher(check, *both, stage, attributes);
    for (const spirv::Slot& slot : stage.shader->fact<spirv::Interface>().inputs().slots) {
        if (!slot.is_continuation) {
            matcher.match(slot);
        }
    }
    attribute_to(stage.label, mark, check.findings);
}

}  // namespace shadervet

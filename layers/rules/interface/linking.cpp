// Puts graphics stages in execution order and matches each stage's inputs against the outputs of the stage before it.
//
// It checks nothing if the order is ambiguous. It skips a pair when a stage's code is unknown, a required stage between
// them is missing, or both come from the same library.
#include "rules/interface/linking.h"

#include <algorithm>

#include "rules/common/attribution.h"
#include "rules/common/interface_wording.h"
#include "rules/interface/link.h"

namespace shadervet {
namespace {

struct StagePosition {
    VkShaderStageFlagBits bit;
    VkShaderStageFlags producers;  // The stages that may come directly before.
};

constexpr VkShaderStageFlags kBeforeGeometry = VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT;

constexpr std::array<StagePosition, 7> kExecutionOrder = {{
    {VK_SHADER_STAGE_VERTEX_BIT, 0},
    {VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT, VK_SHADER_STAGE_VERTEX_BIT},
    {VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT, VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT},
    {VK_SHADER_STAGE_GEOMETRY_BIT, kBeforeGeometry},
    {VK_SHADER_STAGE_TASK_BIT_EXT, 0},
    {VK_SHADER_STAGE_MESH_BIT_EXT, VK_SHADER_STAGE_TASK_BIT_EXT},
    {VK_SHADER_STAGE_FRAGMENT_BIT, kBeforeGeometry | VK_SHADER_STAGE_GEOMETRY_BIT | VK_SHADER_STAGE_MESH_BIT_EXT},
}};

// The order is ambiguous if a stage is repeated or unknown, or if mesh and vertex pipeline stages are mixed.
bool has_unambiguous_order(std::span<const LinkedStage> stages) {
    VkShaderStageFlags present = 0;
    for (const LinkedStage& linked : stages) {
        if (!linked.stage->is((VK_SHADER_STAGE_ALL_GRAPHICS | kMeshPipelineStages) & ~present)) {
            return false;
        }
        present |= linked.stage->bit;
    }
    return (present & kMeshPipelineStages) == 0 ||
           (present & ~(kMeshPipelineStages | VK_SHADER_STAGE_FRAGMENT_BIT)) == 0;
}

// The members of the per-vertex block of built-ins, if there is one.
std::vector<spv::BuiltIn> built_in_block(const spirv::Shader& shader, spv::StorageClass storage) {
    std::vector<spv::BuiltIn> members;
    for (const spirv::BuiltInItem& item : shader.fact<spirv::Interface>().built_ins()) {
        if (item.storage == storage && item.member != spirv::kNoMember) {
            members.push_back(item.built_in);
        }
    }
    return members;
}

std::string members_text(std::span<const spv::BuiltIn> members) {
    std::vector<std::string> names;
    std::ranges::transform(members, std::back_inserter(names), [](spv::BuiltIn member) { return to_text(member); });
    return listing(names, "and");
}

// The lengths of ClipDistance and CullDistance are not compared, since glslang sizes them by each stage's own use.
void built_in_blocks_match(const Link& link, Findings& findings) {
    const std::vector<spv::BuiltIn> outputs = built_in_block(link.producing(), spv::StorageClass::Output);
    const std::vector<spv::BuiltIn> inputs = built_in_block(link.consuming(), spv::StorageClass::Input);
    if (!outputs.empty() && !inputs.empty() && outputs != inputs) {
        findings
            .error(vuid::RuntimeSpirv_OpVariable_08746, link.consumer.path,
                   "has {} in its input block of built-ins, but {} has {} in its output block.", members_text(inputs),
                   link.producer_text(), members_text(outputs))
            .hint(
                "in GLSL, redeclare gl_PerVertex alike in both stages or in neither, and give both the same #version.");
    }
}

void check_link(const Link& link, Findings& findings) {
    const size_t mark = findings.size();
    if (link.consumer.stage->is(VK_SHADER_STAGE_MESH_BIT_EXT)) {
        check_task_payload(link, findings);
    } else {
        check_user_variables(link, findings);
        if (!link.consumer.stage->is(VK_SHADER_STAGE_FRAGMENT_BIT)) {
            built_in_blocks_match(link, findings);
        }
    }
    for (Finding& finding : findings.since(mark)) {
        finding.other_shader = {link.producer.stage->label, link.producer.path};
    }
}

// `producer` is null if no stage comes before.
void check_consumer(const LinkedStage* producer, const LinkedStage& consumer, const StagePosition& position,
                    const DeviceDescription& device, Findings& findings) {
    if (producer == nullptr) {
        if (position.bit == VK_SHADER_STAGE_MESH_BIT_EXT && consumer.library == nullptr && !consumer.is_shader_object) {
            check_absent_payload(*consumer.stage->shader, consumer.path, "the pipeline has no task shader", findings);
        }
    } else if (producer->stage->shader && producer->stage->is(position.producers) &&
               (consumer.library == nullptr || consumer.library != producer->library)) {
        check_link({*producer, consumer, device}, findings);
    }
}

}  // namespace

std::string Link::producer_text() const { return format_text("the {} shader", producer.stage->label.stage); }

std::string Link::difference_text(const spirv::TypeDifference& difference) const {
    const auto type_text = [](const spirv::Shader& shader, spirv::Id id) {
        const spirv::Instruction type = shader.module().definition(id);
        const std::string name = printable(spirv::type_name(shader, id));
        const size_t members = type.member_types().size();
        return type.is(spv::Op::OpTypeStruct)
                   ? format_text("{} with {} member{}", name, members, members == 1 ? "" : "s")
                   : name;
    };
    std::string subject = "the type";
    if (difference.consumer_struct != 0) {
        const std::string_view name =
            spirv::name_of(consuming().module(), difference.consumer_struct, difference.member);
        subject = format_text("member {} of {}", name.empty() ? std::to_string(difference.member) : quote(name),
                              printable(spirv::type_name(consuming(), difference.consumer_struct)));
    }
    return format_text("{} is {} here, but {} in {}", subject, type_text(consuming(), difference.consumed),
                       type_text(producing(), difference.produced), producer_text());
}

void check_linked_interfaces(std::span<const LinkedStage> stages, Severity severity, const DeviceDescription& device,
                             Findings& findings) {
    if (!has_unambiguous_order(stages)) {
        return;
    }
    std::vector<LinkedStage> known(stages.begin(), stages.end());
    std::array<std::optional<LinkableStage>, kExecutionOrder.size()> presumed;
    for (size_t index = 0; index < known.size(); ++index) {
        if (known[index].stage->identifier_shader) {
            known[index].stage = &presumed[index].emplace(*known[index].stage);
            presumed[index]->shader = presumed[index]->identifier_shader;
        }
    }
    const LinkedStage* producer = nullptr;
    for (const StagePosition& position : kExecutionOrder) {
        const auto consumer =
            std::ranges::find(known, position.bit, [](const LinkedStage& one) { return one.stage->bit; });
        if (consumer == known.end()) {
            continue;
        }
        const size_t mark = findings.size();
        if (consumer->stage->shader) {
            check_consumer(producer, *consumer, position, device, findings);
        }
        for (Finding& finding : findings.since(mark)) {
            finding.shader = consumer->stage->label;
            finding.severity = finding.severity == Severity::Error ? severity : finding.severity;
        }
        if (consumer->stage->identifier_shader || (producer != nullptr && producer->stage->identifier_shader)) {
            downgrade_identifier_findings(mark, findings);
        }
        producer = &*consumer;
    }
}

}  // namespace shadervet

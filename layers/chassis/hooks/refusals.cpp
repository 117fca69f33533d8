#include "chassis/hooks/refusals.h"

#include <algorithm>

#include "findings/own_ids.h"

namespace shadervet {
namespace {

// A ray tracing pipeline can have thousands. All of them are saved.
constexpr size_t kMostShadersListed = 32;

// A call has one result, so a create info that was allowed to fail with VK_PIPELINE_COMPILE_REQUIRED is blamed only if
// no other has failed. Higher is more likely.
int suspicion_of(const CreationLabel& label) {
    if (!label.has_failed) {
        return 0;
    }
    return (label.flags & VK_PIPELINE_CREATE_2_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT) != 0 ? 1 : 2;
}

std::string introduce(ShaderLabel shader, const std::string& file, const Device& device) {
    if (shader.name.empty()) {
        shader.name = device.name_of(shader.module);
    }
    const std::string details = details_of(shader);
    return format_text("it has the {}{}shader{}{}", shader.stage, shader.stage.empty() ? "" : " ",
                       details.empty() ? "" : " (" + details + ")", file.empty() ? "" : ", saved as " + file);
}

// This is left until the message is known to be delivered, since it writes files.
void list_and_save_shaders(const CreationLabel& label, const Device& device, Message& message) {
    for (size_t index = 0; index < label.shaders.size(); ++index) {
        const ShaderLabel& shader = label.shaders[index];
        const std::string file = shader.code ? device.reproducer().save_code(*shader.code, message) : "";
        if (message.saved_code.empty()) {
            message.saved_code = file;
        }
        if (!message.finding.shader && index < kMostShadersListed) {
            message.finding.note(introduce(shader, file, device));
        }
    }
    if (label.shaders.size() > kMostShadersListed) {
        message.finding.note(format_text("it has {} more shaders", label.shaders.size() - kMostShadersListed));
    }
}

void add_refusal(const CreationLabel& label, VkResult result, size_t suspects, const Device& device,
                 Findings& findings) {
    Finding& finding =
        findings.warning(own_id::kDriverRefusal, label.path, "was not created: the driver returned {}.", result);
    if (suspects > 1) {
        finding.note(
            format_text("the driver does not say which of {} create infos of the call is the cause", suspects));
    }
    if (label.shaders.size() == 1) {
        finding.shader = label.shaders[0];
    }
    for (size_t index = 0; index < std::min(label.shaders.size(), kMostShadersListed); ++index) {
        finding.object(label.shaders[index].module);
    }
    for (const ObjectRef library : label.libraries) {
        finding.object(library);
    }
    if (!device.reproducer().has_folder() && !label.shaders.empty()) {
        finding.hint("set shader_dump_folder to save the code, for a report to the driver's makers.");
    }
}

}  // namespace

void warn_of_refusal(Device& device, const char* command, VkResult result, const CreationLabels& labels) {
    int highest = 0;
    for (const CreationLabel& label : labels) {
        highest = std::max(highest, suspicion_of(label));
    }
    const auto suspects = static_cast<size_t>(std::ranges::count(labels, highest, suspicion_of));
    for (const CreationLabel& label : labels) {
        Findings findings;
        Reporter::Amend amend;
        if (suspicion_of(label) == highest && device.guard(command, [&] {
                add_refusal(label, result, suspects, device, findings);
                amend = [&](Message& message) { list_and_save_shaders(label, device, message); };
            })) {
            device.report(command, findings, amend);
        }
    }
}

}  // namespace shadervet

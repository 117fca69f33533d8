#include "offline/file_checker.h"

#include <algorithm>

#include "base/text_file.h"
#include "report/consequences.h"
#include "rules/common/attribution.h"
#include "rules/interface/linking.h"
#include "rules/module/code.h"
#include "rules/module/glsl_source.h"

namespace shadervet {
namespace {

// The command's user wrote no create info, so a field is named by the option or file property that it came from.
std::string place_for(const std::string& field) {
    constexpr auto kPlaces = std::to_array<std::pair<std::string_view, const char*>>({
        {"codeSize", "the file's size"},
        {"pName", "--entry"},
        {"pSpecializationInfo", "--constant"},
        {"stage", "the stage"},
    });
    const auto* found = std::ranges::find_if(kPlaces, [&](const auto& one) { return field.starts_with(one.first); });
    return found != kPlaces.end() ? found->second : "";
}

std::vector<Message> messages_of(const Findings& findings, const std::string& file, const MessageFilter& muted) {
    std::vector<Message> messages;
    for (const Finding& finding : fold_consequences(findings.all(), muted)) {
        Message& message = messages.emplace_back(compose({}, finding, {}, [](ObjectRef) { return std::string(); }));
        message.place = place_for(message.place);
        message.objects.clear();
        ShaderLabel& shader = message.finding.shader ? *message.finding.shader : message.finding.shader.emplace();
        message.file = file.empty() ? shader.name : file;
        // Drop the reference to the code, so that the messages for a large folder take little memory.
        shader = {shader.stage, "", shader.source_file != message.file ? shader.source_file : "", shader.entry_point};
    }
    return messages;
}

// With VK_NV_glsl_shader, a damaged .spv file would be treated as GLSL.
DeviceDescription without_glsl_modules(DeviceDescription device) {
    device.extensions.remove(Extension::NV_glsl_shader);
    return device;
}

}  // namespace

FileChecker::FileChecker(DeviceDescription device, std::shared_ptr<ResultCache> results, const Limits& limits,
                         CheckOptions options)
    : device_(without_glsl_modules(std::move(device))),
      options_(std::move(options)),
      code_(device_, std::move(results), limits, options_.validator) {}

FileReport FileChecker::check_spirv(const std::string& file, std::string_view bytes) {
    const VkShaderModuleCreateInfo info{.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                        .codeSize = bytes.size(),
                                        .pCode = reinterpret_cast<const uint32_t*>(bytes.data())};
    const NewCode given = NewCode::of(Located(info), context());
    Findings findings;
    check_code(given, device_, findings);
    if (given.code) {
        attribute_to(label_of(given.code), 0, findings);
    }
    FileReport report;
    const spirv::Preamble* preamble = given.code ? given.code->preamble() : nullptr;
    if (preamble != nullptr && !preamble->entry_points.empty()) {
        for (const spirv::EntryPoint& entry_point : preamble->entry_points) {
            report.entry_points.emplace(entry_point.name);
            if (options_.entry_points.empty() || options_.entry_points.contains(std::string(entry_point.name))) {
                check_entry_point(file, given.code, entry_point, report, findings);
            }
        }
        if (const auto bit = stage_of(preamble->entry_points[0].model);
            bit && report.stages.empty() && !options_.entry_points.empty()) {
            check_stage_without_pipeline(given.code, *bit, *options_.entry_points.begin(), {}, context(), findings);
        }
    }
    report.messages = messages_of(findings, file, options_.muted);
    return report;
}

void FileChecker::check_entry_point(const std::string& file, const std::shared_ptr<const ShaderCode>& code,
                                    const spirv::EntryPoint& entry_point, FileReport& report, Findings& findings) {
    const std::optional<VkShaderStageFlagBits> bit = stage_of(entry_point.model);
    if (!bit) {
        return;
    }
    spirv::SpecializationValues values;
    if (const auto plain =
            options_.constants.empty() ? nullptr : code->specialize(entry_point, {}, Results(code_.results()))) {
        values = parse_constants(options_.constants, *plain, file);
    }
    for (const spirv::SpecializationValue& value : values) {
        report.used_constants.insert(value.constant_id);
    }
    // Each entry point gets its own findings, so a field marked unusable for one does not hide errors in another.
    Findings own;
    report.stages.push_back(
        check_stage_without_pipeline(code, *bit, std::string(entry_point.name), values, context(), own));
    ShaderLabel& label = report.stages.back().label;
    label.name = file;
    label.source_file = label.source_file != file ? label.source_file : "";
    findings.take_from(own);
}

FileReport FileChecker::check_glsl(const spirv::GlslSource& source, VkShaderStageFlagBits stage) {
    const GlslInput input(source);
    const Results results(code_.results());
    // A clean record takes the place of the code, unless an option asks about that.
    const bool needs_no_code = !options_.needs_stages && options_.entry_points.empty() && options_.constants.empty();
    const Key key = input.key().with(Key::of(stage)).with(code_.environment().key).with("clean GLSL file");
    if (needs_no_code && results.find(key)) {
        return {};
    }
    FileReport report = compile_and_check(input, stage);
    const bool is_clean = report.messages.empty() && !report.stages.empty() && report.stages.front().shader;
    if (needs_no_code && is_clean && input.is_covered()) {
        results.store(key, {}, Writing::Later);
    }
    return report;
}

FileReport FileChecker::compile_and_check(const GlslInput& input, VkShaderStageFlagBits stage) {
    const spirv::GlslSource& source = input.source();
    const CompiledGlsl compiled = compile_for_stage(input, stage, Results(code_.results()), code_);
    if (compiled.spirv) {
        return check_spirv(source.name, compiled.spirv->bytes());
    }
    if (!compiled.failure) {
        throw InputError(source.name, 0, "is GLSL, but this build has no GLSL compiler. Compile it to SPIR-V first.");
    }
    Findings findings;
    report_glsl_failure(*compiled.failure, {}, findings);
    attribute_to({stage_name(stage)}, 0, findings);
    return {messages_of(findings, source.name, options_.muted)};
}

std::vector<Message> FileChecker::check_link(std::span<const LinkableStage> stages) const {
    std::vector<LinkedStage> linked;
    for (const LinkableStage& stage : stages) {
        linked.push_back({&stage});
    }
    Findings findings;
    check_linked_interfaces(linked, Severity::Error, device_, findings);
    return messages_of(findings, "", options_.muted);
}

}  // namespace shadervet

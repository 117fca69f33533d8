#include "offline/reproducer.h"

#include <algorithm>

#include "base/text_file.h"
#include "model/device/profiles/profile.h"
#include "offline/file_checker.h"

namespace shadervet {
namespace {

std::string shell_word(std::string_view text) {
    const auto is_plain = [](char letter) {
        return std::isalnum(static_cast<uint8_t>(letter)) != 0 ||
               std::string_view("_-./").find(letter) != std::string_view::npos;
    };
    if (!text.empty() && std::ranges::all_of(text, is_plain)) {
        return std::string(text);
    }
    std::string word = "'";
    for (const char letter : text) {
        word += letter == '\'' ? std::string("'\\''") : std::string(1, letter);
    }
    return word + "'";
}

CheckOptions options_for(std::span<const ShaderLabel* const> shaders) {
    CheckOptions options;
    for (const ShaderLabel* shader : shaders) {
        if (!shader->entry_point.empty()) {
            options.entry_points.insert(shader->entry_point);
        }
        for (const auto& value :
             shader->specialized ? shader->specialized->specialization() : spirv::SpecializationValues()) {
            options.constants[value.constant_id] = format_text("{:#x}", value.bits);
        }
    }
    return options;
}

bool is_reproduced(MessageId id, std::span<const ShaderLabel* const> shaders, FileChecker& checker) {
    const auto is_it = [&](const Message& message) { return std::string_view(message.finding.id.name) == id.name; };
    std::vector<LinkableStage> stages;
    try {
        for (const ShaderLabel* shader : shaders) {
            const FileReport report = checker.check_spirv("saved", shader->code->bytes());
            if (std::ranges::any_of(report.messages, is_it)) {
                return true;
            }
            stages.insert(stages.end(), report.stages.begin(), report.stages.end());
        }
    } catch (const InputError&) {
        return false;
    }
    return stages.size() == 2 && std::ranges::any_of(checker.check_link(stages), is_it);
}

}  // namespace

Reproducer::Reproducer(const Settings& settings, const DeviceDescription& device, std::shared_ptr<ResultCache> results)
    : limits_(settings.limits), device_(device), results_(std::move(results)) {
    if (!settings.report.shader_dump_folder.empty()) {
        // The command is run from elsewhere.
        std::error_code failure;
        folder_ = std::filesystem::absolute(settings.report.shader_dump_folder, failure);
    }
}

std::string Reproducer::save(std::string_view bytes, std::string_view extension) const {
    const platform::Path file = folder_ / format_text("{:016x}{}", xxh3_64(bytes), extension);
    std::error_code ignored;
    std::filesystem::create_directories(folder_, ignored);
    return platform::replace_file(file, bytes) ? file.string() : "";
}

std::string Reproducer::save_code(const ShaderCode& code, Message& message) const {
    std::string file = has_folder() ? save(code.bytes(), ".spv") : "";
    if (has_folder() && file.empty()) {
        message.finding.note(format_text("the code could not be written to {}", quote(folder_.string())));
    }
    return file;
}

void Reproducer::amend(Message& message) const {
    const Finding& finding = message.finding;
    if (!finding.shader || !finding.shader->code) {
        return;
    }
    message.saved_code = save_code(*finding.shader->code, message);
    if (message.saved_code.empty()) {
        return;
    }
    std::vector<const ShaderLabel*> shaders = {&*finding.shader};
    std::string command = "shadervet check " + shell_word(message.saved_code);
    if (const auto& other = finding.other_shader; other && other->label.code) {
        command +=
            other->label.code != finding.shader->code ? " " + shell_word(save(other->label.code->bytes(), ".spv")) : "";
        command += " --link";
        if (other->label.code != finding.shader->code) {
            shaders.push_back(&other->label);
        }
    }
    const SavedDevice& saved = saved_device_.get([&] {
        std::string profile = write_profile(device_);
        DeviceDescription as_read = parse_profile(profile, "device.json").device;
        return SavedDevice{std::move(profile), std::move(as_read)};
    });
    CheckOptions options = options_for(shaders);
    if (finding.other_shader) {
        options.entry_points.insert(finding.other_shader->label.entry_point);
    }
    FileChecker checker(saved.as_read, results_, limits_, options);
    const std::string profile = is_reproduced(finding.id, shaders, checker) ? save(saved.profile, ".json") : "";
    if (profile.empty()) {
        return;
    }
    command += " --profile " + shell_word(profile);
    for (const std::string& name : options.entry_points) {
        command += " --entry=" + shell_word(name);
    }
    for (const auto& [id, value] : options.constants) {
        command += format_text(" --constant {}={}", id, value);
    }
    message.reproduce = std::move(command);
}

}  // namespace shadervet

#include "rules/glsl_source.h"

#include <sstream>

namespace shadervet {
namespace {

// The compiler goes on after an error, and the later ones mostly follow from the first.
constexpr size_t kMostErrors = 5;

std::vector<std::string> errors_in(const std::string& log) {
    constexpr std::string_view kPrefix = "ERROR: ";
    std::vector<std::string> errors;
    std::istringstream lines(log);
    for (std::string line; errors.size() < kMostErrors && std::getline(lines, line);) {
        const bool is_summary = line.find("compilation terminated") != std::string::npos ||
                                line.find("compilation errors") != std::string::npos;
        if (line.starts_with(kPrefix) && !is_summary) {
            errors.push_back(line.substr(kPrefix.size(), line.find_last_not_of(' ') + 1 - kPrefix.size()));
        }
    }
    return errors;
}

}  // namespace

void check_glsl_source(const Stage& stage, Findings& findings) {
    if (stage.glsl_errors.empty()) {
        return;
    }
    Finding& finding =
        findings.error(vuid::VkShaderModuleCreateInfo_pCode_01379,
                       stage.new_code ? stage.new_code->code_path : stage.path, "is not valid GLSL for this stage.");
    for (std::string& error : errors_in(stage.glsl_errors)) {
        finding.note(std::move(error));
    }
}

}  // namespace shadervet

#include "spirv/validate/quick/case_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <regex>
#include <sstream>

#include "paths.h"
#include "support/environment.h"

namespace shadervet::test {
namespace {

std::filesystem::path case_folder() { return std::filesystem::path(paths::kSource) / "tests/data/quick_cases"; }

bool has_part(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

// Replaces each <<first||second>> by one of the two.
std::string choose(std::string text, bool takes_second) {
    for (size_t open = text.find("<<"); open != std::string::npos; open = text.find("<<")) {
        const size_t bar = text.find("||", open);
        const size_t close = text.find(">>", bar);
        text.replace(open, close + 2 - open,
                     takes_second ? text.substr(bar + 2, close - bar - 2) : text.substr(open + 2, bar - open - 2));
    }
    return text;
}

enum Section : uint8_t {
    Capabilities,
    Extensions,
    Imports,
    Modes,
    Strings,
    Annotations,
    Declarations,
    Body,
    Functions,
    SectionCount
};

Section section_of(const std::string& line) {
    static const std::array<std::pair<std::regex, Section>, 8> kPatterns = {{
        {std::regex("^\\+"), Functions},
        {std::regex("^OpCapability"), Capabilities},
        {std::regex("^OpExtension"), Extensions},
        {std::regex("OpExtInstImport"), Imports},
        {std::regex("^OpExecutionMode"), Modes},
        {std::regex("OpString|^OpName|^OpMemberName"), Strings},
        {std::regex("^Op(Member)?Decorate"), Annotations},
        {std::regex("OpType|OpConstant|OpSpecConstant|OpUndef|OpVariable \\S+ "
                    "(?!Function)|Debug(Source|Type|Compil|Global|Local|Expr)"),
         Declarations},
    }};
    for (const auto& [pattern, section] : kPatterns) {
        if (std::regex_search(line, pattern)) {
            return section;
        }
    }
    return Body;
}

std::string modes_for(const std::string& stage, const std::string& text) {
    std::string modes = stage == "Fragment" ? "OpExecutionMode %main OriginUpperLeft\n" : "";
    if ((stage == "GLCompute" || stage.ends_with("EXT")) && !has_part(text, "LocalSize")) {
        modes += "OpExecutionMode %main LocalSize 1 1 1\n";
    }
    return modes;
}

Code module_of(std::string text, uint32_t vulkan) {
    // The lines of a shared part stand in for its name.
    for (size_t use = text.find('@'); use != std::string::npos; use = text.find('@')) {
        const size_t end = text.find_first_of(";\n", use);
        text.replace(use, end - use,
                     read_file(case_folder() / "parts" / (text.substr(use + 1, end - use - 1) + ".txt")));
    }
    std::ranges::replace(text, ';', '\n');
    std::array<std::string, SectionCount> sections;
    std::string stage = "GLCompute";
    std::string interface;
    std::istringstream lines(read_file(case_folder() / "parts/common.txt") + text);
    for (std::string line; std::getline(lines >> std::ws, line);) {
        if (line.starts_with("stage ")) {
            stage = line.substr(line.find(' ') + 1);
        } else if (!line.starts_with("vulkan ")) {
            const Section section = section_of(line);
            sections.at(section) += line.substr(section == Functions ? 1 : 0) + "\n";
            const bool is_listed =
                section == Declarations && has_part(line, "OpVariable") && !line.starts_with("%unlisted");
            interface += is_listed ? " " + line.substr(0, line.find(' ')) : "";
        }
    }
    return assemble(
        fmt::format("{}{}{}OpMemoryModel {} {}\nOpEntryPoint {} %main \"main\"{}\n{}{}{}{}{}"
                    "%main = OpFunction %void None %action\n%entry = OpLabel\n{}OpReturn\nOpFunctionEnd\n{}",
                    sections[Capabilities], sections[Extensions], sections[Imports],
                    has_part(text, "PhysicalStorageBufferAddresses") ? "PhysicalStorageBuffer64" : "Logical",
                    has_part(text, "VulkanMemoryModel") ? "Vulkan" : "GLSL450", stage, interface,
                    modes_for(stage, text), sections[Modes], sections[Strings], sections[Annotations],
                    sections[Declarations], sections[Body], sections[Functions]),
        vulkan);
}

uint32_t vulkan_of(const QuickCase& one) {
    return has_part(one.text, "vulkan 1.0") ? VK_API_VERSION_1_0 : VK_API_VERSION_1_2;
}

}  // namespace

spirv::ValidatorOptions QuickCase::options() const {
    if (has_part(text, "vulkan 1.3")) {
        return {.target = spirv::Target::Vulkan13};
    }
    return {.target = vulkan_of(*this) == VK_API_VERSION_1_0 ? spirv::Target::Vulkan10 : spirv::Target::Vulkan12};
}

Code QuickCase::accepted_module() const { return module_of(choose(text, false), vulkan_of(*this)); }

Code QuickCase::doubted_module() const { return module_of(choose(text, true), vulkan_of(*this)); }

std::vector<QuickCase> read_quick_cases() {
    std::vector<QuickCase> cases;
    for (const auto& entry : std::filesystem::directory_iterator(case_folder())) {
        std::istringstream lines(entry.path().extension() == ".txt" ? read_file(entry.path()) : "");
        uint32_t number = 0;
        for (std::string line; std::getline(lines, line);) {
            ++number;
            if (const size_t colon = line.find(": "); line.starts_with("# ") && colon != std::string::npos) {
                cases.push_back({fmt::format("{}:{}", entry.path().filename().string(), number),
                                 line.substr(2, colon - 2), line.substr(colon + 2)});
            } else if (!cases.empty()) {
                cases.back().text += line + "\n";
            }
        }
    }
    return cases;
}

}  // namespace shadervet::test

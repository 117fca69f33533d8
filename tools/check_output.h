// The result of `shadervet check`, in its three forms. docs/command.md describes them.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include "console.h"
#include "omission.h"
#include "report/message.h"

namespace shadervet {

struct CheckResult {
    std::string profile;  // Empty if every feature was assumed.
    uint32_t api_version = 0;
    size_t file_count = 0;
    size_t unchecked_file_count = 0;
    std::vector<Message> messages;
    std::vector<std::string> problems;  // Input that could not be checked, or only in part.
    std::vector<Omission> omissions;
    MutedCounts muted;

    size_t count(Severity severity) const;
};

// Each prints to stdout.
void print_text(const CheckResult& result);
void print_json(const CheckResult& result);
void print_sarif(const CheckResult& result);
void print_document(const nlohmann::ordered_json& document);

// Prints to stderr what was passed over, the problems and the counts.
void print_summary(const CheckResult& result);

}  // namespace shadervet

// The result of `shadervet check`, in its three forms. docs/command.md describes them.
#pragma once

#include "report/message.h"

namespace shadervet {

struct CheckResult {
    std::string profile;  // Empty if every feature was assumed.
    uint32_t api_version = 0;
    size_t file_count = 0;
    std::vector<Message> messages;
    std::vector<std::string> problems;  // Input that could not be checked.

    size_t count(Severity severity) const;
};

void print_text(const CheckResult& result);
void print_json(const CheckResult& result);
void print_sarif(const CheckResult& result);

}  // namespace shadervet

#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "report/findings.h"

namespace shadervet {

using DebugNames = std::function<std::string(ObjectRef)>;

struct NamedObject {
    ObjectRef object;
    std::string name;
};

// A finding together with all that its reader is told about the circumstances.
struct Message {
    std::string_view command;
    Finding finding;
    std::vector<NamedObject> objects;
    bool is_last_of_its_id = false;  // The duplicate limit silences the next.
};

// `parent` is the device or instance that the command was called on.
Message compose(std::string_view command, const Finding& finding, ObjectRef parent, const DebugNames& names);

// The hash by which users of the Khronos layer know the ID.
uint32_t id_number(std::string_view id);

// Several lines with no final newline, in the manner of a compiler.
std::string render_text(const Message& message);
// One line. docs/messages.md gives the fields.
std::string render_json(const Message& message);

const char* severity_name(Severity severity);
std::string specification_url(const RuleText& rule);

}  // namespace shadervet

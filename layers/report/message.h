#pragma once

#include <cstdio>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "findings/findings.h"

namespace shadervet {

using DebugNames = std::function<std::string(ObjectRef)>;

struct NamedObject {
    ObjectRef object;
    std::string name;
};

// A finding with the context that is shown to the user: the command or file, and the names of its objects.
struct Message {
    std::string_view command;  // Empty for the findings of the shadervet command, which have a `file` instead.
    std::string file;
    std::string place;  // The finding's path, as text.
    Finding finding;
    std::vector<NamedObject> objects;
    bool is_last_of_its_id = false;  // duplicate_message_limit suppresses further messages with this ID.
    // With shader_dump_folder: the file that holds the code, and a command that finds the same fault in it.
    std::string saved_code;
    std::string reproduce;
};

// `parent` is the device or instance that the command was called on.
Message compose(std::string_view command, const Finding& finding, ObjectRef parent, const DebugNames& names);

// The message ID number. It is the same hash as the Khronos layer's, so that users' filters carry over.
uint32_t id_number(std::string_view id);

enum class Colour : uint8_t { Off, On };

// On for a terminal, unless NO_COLOR is set.
Colour colour_for(std::FILE* stream);

// Renders the message like a compiler diagnostic: several lines, with no final newline.
std::string render_text(const Message& message, Colour colour = Colour::Off);
// The subject and the finding's text, on one line.
std::string sentence_of(const Message& message);
// `"blur" from "blur.comp", entry point "main"`, as far as these are known.
std::string details_of(const ShaderLabel& shader);
// One line. docs/messages.md gives the fields.
std::string render_json(const Message& message);

// Returns the source line of the first note that has one, or null.
const SourceLine* first_source(const Finding& finding);
const char* severity_name(Severity severity);
std::string specification_url(const RuleText& rule);

}  // namespace shadervet

#include <array>

#include "base/text_file.h"
#include "catalogue.h"
#include "commands.h"
#include "console.h"
#include "report/message.h"
#include "report/reporter.h"

namespace shadervet {
namespace {

std::string_view take_until(char separator, std::string_view& text) {
    const std::string_view part = text.substr(0, text.find(separator));
    text.remove_prefix(std::min(part.size() + 1, text.size()));
    return part;
}

void print_rule(std::string_view line) {
    std::array<std::string, 5> fields;
    for (std::string& field : fields) {
        field = take_until('\t', line);
    }
    const auto& [id, status, note, page, text] = fields;
    print_line(format_text("{}\n  {}\n  status: {}{}", id, text, status, note.empty() ? "" : ". " + note));
    if (!page.empty()) {
        print_line("  " + specification_url({id.c_str(), page.c_str(), ""}));
    }
}

}  // namespace

int explain_rule(const std::string& wanted) {
    // Whatever can mute a message also names it.
    MessageFilter filter;
    const bool is_understood = parse_message_filter(std::array{wanted}, filter).empty();
    filter.ids.push_back("VUID-" + std::string(trimmed(wanted)));
    size_t found = 0;
    for (std::string_view rest = catalogue_text(); is_understood && !rest.empty();) {
        const std::string_view line = take_until('\n', rest);
        if (is_muted(filter, line.substr(0, line.find('\t')))) {
            if (found++ != 0) {
                print_line("");
            }
            print_rule(line);
        }
    }
    if (found == 0) {
        throw InputError(format_text("Vulkan {} has no rule {}. Give a VUID, its last five digits, or its ID number.",
                                     registry_version(), quote(wanted)));
    }
    return kExitClean;
}

}  // namespace shadervet

#include "report/consequences.h"

#include <algorithm>
#include <map>

#include "report/reporter.h"

namespace shadervet {
namespace {

bool has_same_place(const Finding& one, const Finding& other) {
    return one.path.text() == other.path.text() &&
           (!one.shader || !other.shader || one.shader->entry_point == other.shader->entry_point);
}

// The same rule in another place is another use of the code, and an error is never reduced to a warning's note.
bool can_be_note_of(const Finding& later, const Finding& first) {
    return later.severity >= first.severity &&
           (std::string_view(later.id.name) != first.id.name || has_same_place(later, first));
}

void add_as_note(const Finding& later, Finding& first) {
    const std::string subject = later.path.text() == first.path.text() ? "it" : later.path.text();
    first.note(
        format_text("for the same reason, {} {} ({})", subject.empty() ? "it" : subject, later.text, later.id.name));
    for (const std::string& hint : later.hints) {
        if (std::ranges::find(first.hints, hint) == first.hints.end()) {
            first.hint(hint);
        }
    }
}

}  // namespace

std::vector<Finding> fold_consequences(std::span<const Finding> findings, const MessageFilter& muted) {
    std::vector<Finding> folded;
    std::map<std::pair<const ShaderCode*, std::string_view>, size_t> firsts;
    for (const Finding& finding : findings) {
        if (!finding.cause.empty() && !is_muted(muted, finding.id.name)) {
            const ShaderCode* code = finding.shader ? finding.shader->code.get() : nullptr;
            const auto [first, is_new] = firsts.try_emplace({code, finding.cause}, folded.size());
            if (!is_new && can_be_note_of(finding, folded[first->second])) {
                add_as_note(finding, folded[first->second]);
                continue;
            }
            first->second = folded.size();
        }
        folded.push_back(finding);
    }
    return folded;
}

}  // namespace shadervet

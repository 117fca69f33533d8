#include "report/findings.h"

#include <algorithm>

namespace shadervet {

Finding& Finding::note(Note detail) {
    notes.push_back(std::move(detail));
    return *this;
}

Finding& Finding::note(std::string detail) { return note(Note{std::move(detail), {}}); }

Finding& Finding::hint(std::string advice) {
    hints.push_back(std::move(advice));
    return *this;
}

Finding& Finding::object(ObjectRef involved) {
    if (involved.handle != 0 && std::ranges::find(objects, involved) == objects.end()) {
        objects.push_back(involved);
    }
    return *this;
}

// Out of line, to keep their code out of every rule's object file.
Findings::Findings() = default;
Findings::~Findings() = default;

Finding& Findings::add(Severity severity, MessageId id, const FieldPath& path, std::string text) {
    Finding finding{.severity = severity, .id = id, .path = path, .text = std::move(text)};
    if (is_unusable(path)) {
        dropped_ = std::move(finding);
        return dropped_;
    }
    return list_.emplace_back(std::move(finding));
}

void Findings::mark_unusable(const FieldPath& path) { unusable_.push_back(path); }

bool Findings::is_unusable(const FieldPath& path) const {
    return std::ranges::any_of(unusable_, [&](const FieldPath& unusable) { return unusable.contains(path); });
}

}  // namespace shadervet

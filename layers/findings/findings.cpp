#include "findings/findings.h"

#include <algorithm>

namespace shadervet {

Finding& Finding::caused_by(std::string mistake) {
    cause = std::move(mistake);
    return *this;
}

Finding& Finding::note(Note detail) {
    if (detail.lacks_debug_info) {
        advise_debug_info();
    }
    notes.push_back(std::move(detail));
    return *this;
}

Finding& Finding::note(std::string detail) { return note(Note{std::move(detail), {}}); }

Finding& Finding::hint(std::string advice) {
    hints.push_back(std::move(advice));
    return *this;
}

Finding& Finding::advise_debug_info() {
    constexpr std::string_view kAdvice = "compile with -g (glslang, slangc) or -Zi (DXC) to see source lines here.";
    if (std::ranges::find(hints, kAdvice) == hints.end()) {
        hints.emplace_back(kAdvice);
    }
    return *this;
}

Finding& Finding::object(ObjectRef involved) {
    if (involved.handle != 0 && std::ranges::find(objects, involved) == objects.end()) {
        objects.push_back(involved);
    }
    return *this;
}

// Out of line, to keep their code out of every rule's object file.
Findings::Findings(const Findings* trunk) : trunk_(trunk) {}
Findings::~Findings() = default;

Finding& Findings::add(Severity severity, MessageId id, const FieldPath& path, std::string text) {
    Finding finding{.severity = severity, .id = id, .path = path, .text = std::move(text)};
    if (is_unusable(path)) {
        dropped_ = std::make_unique<Finding>(std::move(finding));
        return *dropped_;
    }
    return list_.emplace_back(std::move(finding));
}

void Findings::mark_unusable(const FieldPath& path) {
    if (!is_unusable(path)) {
        unusable_.push_back(path);
    }
}

bool Findings::is_unusable(const FieldPath& path) const {
    // Only the latest count, or an array of thousands of invalid elements would take quadratic time.
    constexpr size_t kMostConsidered = 4096;
    for (const Findings* level = this; level != nullptr; level = level->trunk_) {
        if (std::ranges::any_of(std::span(level->unusable_).last(std::min(level->unusable_.size(), kMostConsidered)),
                                [&](const FieldPath& unusable) { return unusable.contains(path); })) {
            return true;
        }
    }
    return false;
}

void Findings::take_from(Findings& branch) {
    std::ranges::move(branch.list_, std::back_inserter(list_));
    unusable_.insert(unusable_.end(), branch.unusable_.begin(), branch.unusable_.end());
    refuses_call_ |= branch.refuses_call_;
}

}  // namespace shadervet

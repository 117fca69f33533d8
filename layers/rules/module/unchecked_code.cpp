#include "rules/module/unchecked_code.h"

#include "findings/own_ids.h"

namespace shadervet {
namespace {

void add_consequence(MessageId id, const char* text, size_t mark, Findings& findings) {
    if (findings.size() == mark) {
        return;
    }
    Finding& error = findings.since(mark).back();
    if (error.cause.empty()) {
        error.caused_by(format_text("{} {}", error.id.name, error.path.text()));
    }
    const Finding cause = error;
    findings.warning(id, cause.path, "{}", text)
        .caused_by(cause.cause)
        .note(format_text("the reason is {}, which is muted", cause.id.name));
}

}  // namespace

void report_code_unchecked(size_t mark, Findings& findings) {
    add_consequence(own_id::kCodeUnchecked, "is not checked any further: no rule that reads the code runs.", mark,
                    findings);
}

void report_what_is_left(const spirv::Rejection& rejection, size_t mark, Findings& findings) {
    if (!rejection.is_sound) {
        report_code_unchecked(mark, findings);
    } else if (!rejection.is_complete) {
        add_consequence(own_id::kCodePartlyValidated,
                        "may have more faults that the SPIR-V validator did not reach. The other rules do run.", mark,
                        findings);
    }
}

}  // namespace shadervet

#include "rules/common/attribution.h"

namespace shadervet {

void downgrade_identifier_findings(size_t mark, Findings& findings) {
    for (Finding& finding : findings.since(mark)) {
        finding.severity = Severity::Warning;
        finding.note(
            "this is judged by the code that the stage's identifier was queried for; it may stand for other code too");
    }
}

void attribute_to(const ShaderLabel& label, size_t mark, Findings& findings) {
    for (Finding& finding : findings.since(mark)) {
        finding.shader = label;
    }
}

}  // namespace shadervet

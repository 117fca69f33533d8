#include "rules/common/limits.h"

#include "findings/own_ids.h"
#include "settings/settings.h"

namespace shadervet {

void report_exceeded_limit(const ExceededLimit& exceeded, std::string_view unchecked, const FieldPath& path,
                           Findings& findings) {
    findings
        .warning(own_id::kLimit, path, "{}, but Shadervet's own limit {} is {}. {}", exceeded.text, exceeded.setting,
                 exceeded.limit, unchecked)
        .hint(format_text("{} raises the limit.", variable_of(exceeded.setting)));
}

void refuse_endless_chain(const FieldPath& path, Findings& findings) {
    findings.error(own_id::kEndlessChain, path, "{}leads to a loop. The call is refused.",
                   path.empty() ? "pCreateInfo->pNext " : "");
    findings.refuse_call();
}

bool has_reported_enough(size_t mark, Findings& findings) {
    constexpr size_t kMostFindings = 256;
    if (findings.size() - mark < kMostFindings) {
        return false;
    }
    findings.since(mark).back().note("after so many messages of this kind, the rest is not checked");
    return true;
}

}  // namespace shadervet

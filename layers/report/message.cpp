#include "report/message.h"

#include "cache/key.h"

namespace shadervet {

Message compose(std::string_view command, const Finding& finding, ObjectRef parent, const DebugNames& names) {
    Message message{.command = command, .finding = finding};
    if (std::optional<ShaderLabel>& shader = message.finding.shader) {
        message.finding.object(shader->module);
        if (shader->name.empty() && shader->module.handle != 0) {
            shader->name = names(shader->module);
        }
    }
    for (const ObjectRef object : message.finding.object(parent).objects) {
        message.objects.push_back({object, names(object)});
    }
    return message;
}

uint32_t id_number(std::string_view id) {
    constexpr uint32_t kKhronosSeed = 8;
    return xxh32(id, kKhronosSeed);
}

const char* severity_name(Severity severity) {
    switch (severity) {
        case Severity::Error: return "error";
        case Severity::Warning: return "warning";
        case Severity::Information: return "info";
    }
    return "";
}

std::string specification_url(const RuleText& rule) {
    return fmt::format("https://docs.vulkan.org/spec/latest/{}#{}", rule.page, rule.vuid);
}

}  // namespace shadervet

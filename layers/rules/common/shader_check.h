// What the rules about one specialized shader share.
#pragma once

#include <vector>

#include "model/pipeline/stage.h"
#include "rules/common/wording.h"

namespace shadervet {

class ShaderCheck {
  public:
    // For a stage that has a shader. Finding a source line searches the module, so `most_of_one_rule` also keeps the
    // time linear.
    ShaderCheck(const Stage& checked, const DeviceDescription& on_device, Findings& findings, int most_of_one_rule = 1)
        : stage(checked),
          shader(*checked.shader),
          module(shader.module()),
          device(on_device),
          findings_(findings),
          most_of_one_rule_(most_of_one_rule) {}

    const Stage& stage;
    const spirv::Shader& shader;
    const spirv::Module& module;
    const DeviceDescription& device;

    bool declares(spv::Capability capability) const { return module.preamble().declares(capability); }
    // Whether the module's own check has reported that the device lacks it. Its uses are then no news.
    bool is_refused(spv::Capability capability) const;
    bool is_refused(std::string_view spirv_extension) const;

    std::string not_enabled(Feature feature) const { return shadervet::not_enabled(feature, device); }
    // The name and type of a variable.
    std::string text_of(const spirv::Variable& variable) const;
    // The same for the first few, and how many more there are.
    std::string text_of(std::span<const spirv::Variable> variables) const;

    template <class Predicate>
    std::vector<spirv::Variable> variables_where(Predicate matches) const {
        std::vector<spirv::Variable> found;
        std::ranges::copy_if(shader.variables(), std::back_inserter(found), matches);
        return found;
    }

    // Whether the rule may still be reported. Ask before looking up names inside a loop.
    bool is_new(MessageId rule, Severity severity = Severity::Error) const;

    // `place` may be absent. The reference is valid until the next report.
    template <class... Args>
    Finding& report(Severity severity, MessageId rule, spirv::Instruction place, Format<Args...> format,
                    const Args&... args) {
        if (!is_new(rule, severity)) {
            return repeated_ = Finding();
        }
        return add(severity, rule, place, format_text<Args...>(format, args...));
    }

    template <class... Args>
    Finding& error(MessageId rule, spirv::Instruction place, Format<Args...> format, const Args&... args) {
        return report<Args...>(Severity::Error, rule, place, format, args...);
    }

    // Drops a finding that repeats an earlier one.
    Finding& add(Severity severity, MessageId rule, spirv::Instruction place, std::string text);

  private:
    Findings& findings_;
    const size_t first_finding_ = findings_.size();
    const int most_of_one_rule_;
    Finding repeated_;
};

inline Severity error_if(bool is_demonstrated) { return is_demonstrated ? Severity::Error : Severity::Warning; }

}  // namespace shadervet

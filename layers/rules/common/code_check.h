// What the rules about a stage's code and those about a whole module share: the device, and how they report.
#pragma once

#include "rules/common/wording.h"

namespace shadervet {

class CodeCheck {
  public:
    CodeCheck(const CodeCheck&) = delete;
    CodeCheck& operator=(const CodeCheck&) = delete;

    const spirv::Shader& shader;
    const spirv::Preamble& preamble;
    const DeviceDescription& device;
    const FieldPath path;
    Findings& findings;  // Adding to these directly bypasses the limit on repeats.

    bool declares(spv::Capability capability) const { return preamble.declares(capability); }
    // Whether the module declares it although the device has not enabled it, which check_code() reports.
    bool is_declared_but_disabled(spv::Capability capability) const;
    // The cause of that report, which a finding about a use shares so as to become its note. Empty if there is none.
    std::string cause_if_disabled(spv::Capability capability) const;
    std::string cause_if_disabled(std::string_view spirv_extension) const;

    std::string not_enabled(Feature feature) const { return shadervet::not_enabled(feature, device); }
    // The name and type of a variable.
    std::string text_of(const spirv::Variable& variable) const;
    // The names and types of the first few variables, and the number of the others.
    std::string text_of(std::span<const spirv::Variable> variables) const;

    void allow_repeats(int most_of_one_rule) { most_of_one_rule_ = most_of_one_rule; }
    // Whether the rule is still below its limit on repeats. In a loop, test this before building costly message text.
    bool can_report(MessageId rule, Severity severity = Severity::Error) const;

    // Adds a finding that points at `place`, if given, unless the rule has reached its limit on repeats. The returned
    // reference is valid until the next report.
    template <class... Args>
    Finding& report(Severity severity, MessageId rule, spirv::Instruction place, Format<Args...> format,
                    const Args&... args) {
        if (!can_report(rule, severity)) {
            return repeated_ = Finding();
        }
        return add(severity, rule, place, format_text<Args...>(format, args...));
    }

    template <class... Args>
    Finding& error(MessageId rule, spirv::Instruction place, Format<Args...> format, const Args&... args) {
        return report<Args...>(Severity::Error, rule, place, format, args...);
    }

    // Like report(), for text that is already formatted. Both drop a finding that is identical to an earlier one.
    Finding& add(Severity severity, MessageId rule, spirv::Instruction place, std::string text);

  protected:
    CodeCheck(const spirv::Shader& checked, const spirv::Preamble& declarations, const DeviceDescription& description,
              const FieldPath& place, Findings& found, int most_of_one_rule)
        : shader(checked),
          preamble(declarations),
          device(description),
          path(place),
          findings(found),
          most_of_one_rule_(most_of_one_rule) {}
    ~CodeCheck() = default;

  private:
    const size_t first_finding_ = findings.size();
    int most_of_one_rule_;
    Finding repeated_;
};

inline Severity error_if(bool is_demonstrated) { return is_demonstrated ? Severity::Error : Severity::Warning; }

}  // namespace shadervet

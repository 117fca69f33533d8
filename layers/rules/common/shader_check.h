// The context of every rule that reads one shader's code.
#pragma once

#include <vector>

#include "rules/common/shader_input.h"
#include "rules/common/wording.h"

namespace shadervet {

// Records whether a rule queried the driver. The cache key does not cover the driver's answers, so such a run is not
// cached.
class DriverAccess {
  public:
    explicit DriverAccess(const DriverQueries& queries) : queries_(queries) {}

    const DriverQueries& ask() {
        was_asked_ = true;
        return queries_;
    }
    bool was_asked() const { return was_asked_; }

  private:
    const DriverQueries& queries_;
    bool was_asked_ = false;
};

class ShaderCheck {
  public:
    ShaderCheck(const ShaderInput& checked, const StagePaths& places, const Results& stored, DriverAccess& queries,
                Findings& found, int most_of_one_rule = 1)
        : input(checked),
          paths(places),
          results(stored),
          driver(queries),
          findings(found),
          most_of_one_rule_(most_of_one_rule) {}
    ShaderCheck(const ShaderCheck&) = delete;
    ShaderCheck& operator=(const ShaderCheck&) = delete;

    // Returns a check that reports each rule up to `most_of_one_rule` times. There has to be a limit, since finding a
    // source line searches the module.
    ShaderCheck with_repeats(int most_of_one_rule) const {
        return {input, paths, results, driver, findings, most_of_one_rule};
    }

    const ShaderInput input;
    const StagePaths paths;
    const Results& results;  // Caches the results of costly steps, each under its own key.
    DriverAccess& driver;
    Findings& findings;  // Adding to these directly bypasses the limit on repeats.

    // Short names for the parts that most rules use.
    const StageTraits& stage = input.stage;
    const spirv::Shader& shader = input.shader;
    const spirv::Module& module = shader.module();
    const DeviceDescription& device = input.environment.device;
    const FieldPath& path = paths.stage;

    bool declares(spv::Capability capability) const { return module.preamble().declares(capability); }
    // Whether the module declares it although the device has not enabled it. check_code() reports that, so rules about
    // its uses stay silent.
    bool is_declared_but_disabled(spv::Capability capability) const;
    bool is_declared_but_disabled(std::string_view spirv_extension) const;

    std::string not_enabled(Feature feature) const { return shadervet::not_enabled(feature, device); }
    // The name and type of a variable.
    std::string text_of(const spirv::Variable& variable) const;
    // The names and types of the first few variables, and the number of the others.
    std::string text_of(std::span<const spirv::Variable> variables) const;

    template <class Predicate>
    std::vector<spirv::Variable> variables_where(Predicate matches) const {
        std::vector<spirv::Variable> found;
        std::ranges::copy_if(shader.variables(), std::back_inserter(found), matches);
        return found;
    }

    // Whether the rule is still below its limit on repeats. In a loop, test this before building costly message text.
    bool is_new(MessageId rule, Severity severity = Severity::Error) const;

    // Adds a finding that points at `place`, if given, unless the rule has reached its limit on repeats. The returned
    // reference is valid until the next report.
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

    // Like error(), but silent for unreachable code, which cannot break a rule about an operand's run-time value.
    template <class... Args>
    void value_error(MessageId rule, spirv::Instruction place, Format<Args...> format, const Args&... args) {
        if (can_run(place)) {
            error<Args...>(rule, place, format, args...);
        }
    }

    // Like error(), but ignores the limit on repeats. The caller must bound the number of reports.
    template <class... Args>
    Finding& error_without_limit(MessageId rule, spirv::Instruction place, Format<Args...> format,
                                 const Args&... args) {
        Finding& finding = findings.add(Severity::Error, rule, path, format_text<Args...>(format, args...));
        return place ? point_at(finding, shader, place) : finding;
    }

    // Like report(), for text that is already formatted. Both drop a finding that is identical to an earlier one.
    Finding& add(Severity severity, MessageId rule, spirv::Instruction place, std::string text);

  private:
    bool can_run(spirv::Instruction instruction) const;

    const size_t first_finding_ = findings.size();
    const int most_of_one_rule_;
    Finding repeated_;
};

inline Severity error_if(bool is_demonstrated) { return is_demonstrated ? Severity::Error : Severity::Warning; }

}  // namespace shadervet

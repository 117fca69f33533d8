// The context of every rule that reads one shader's code.
#pragma once

#include <vector>

#include "rules/common/code_check.h"
#include "rules/common/shader_input.h"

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

class ShaderCheck : public CodeCheck {
  public:
    ShaderCheck(const ShaderInput& checked, const StagePaths& places, const Results& stored, DriverAccess& queries,
                Findings& found, int most_of_one_rule = 1)
        : CodeCheck(checked.shader, checked.shader.module().preamble(), checked.environment.device, places.stage, found,
                    most_of_one_rule),
          input(checked),
          paths(places),
          results(stored),
          driver(queries) {}

    // Returns a check that reports each rule up to `most_of_one_rule` times. There has to be a limit, since finding a
    // source line searches the module.
    ShaderCheck with_repeats(int most_of_one_rule) const {
        return {input, paths, results, driver, findings, most_of_one_rule};
    }

    const ShaderInput input;
    const StagePaths paths;
    const Results& results;  // Caches the results of costly steps, each under its own key.
    DriverAccess& driver;

    // Short names for the parts that most rules use.
    const StageTraits& stage = input.stage;
    const spirv::Module& module = shader.module();

    template <class Predicate>
    std::vector<spirv::Variable> variables_where(Predicate matches) const {
        std::vector<spirv::Variable> found;
        std::ranges::copy_if(shader.variables(), std::back_inserter(found), matches);
        return found;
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

  private:
    bool can_run(spirv::Instruction instruction) const;
};

}  // namespace shadervet

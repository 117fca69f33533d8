// SHADERVET_FLOW_SHADERS sets how many shaders of each kind are made, and SHADERVET_FLOW_SEED which. With
// SHADERVET_FLOW_SHOW set, those that get a warning, or lack a finding, are printed.
#include <gtest/gtest.h>

#include <cstdlib>
#include <iostream>

#include "spirv/analysis/paths/faults.h"
#include "spirv/analysis/random_shader.h"
#include "support/analysed.h"
#include "support/environment.h"

namespace shadervet::test {
namespace {

struct Outcomes {
    int errors = 0;
    int warnings = 0;
    int silent = 0;

    int total() const { return errors + warnings + silent; }
};

std::ostream& operator<<(std::ostream& stream, const Outcomes& outcomes) {
    return stream << outcomes.total() << " (" << outcomes.errors << " errors, " << outcomes.warnings << " warnings, "
                  << outcomes.silent << " silent)";
}

struct Tally {
    const char* form;
    Outcomes faulty;
    Outcomes valid;

    void count(const RandomShader& shader, const Code& code) {
        const std::vector<spirv::analysis::Fault> faults =
            spirv::analysis::analyse_paths(*analyse(code, {{0, shader.constant}})).faults;
        const bool is_error = !faults.empty() && faults[0].is_demonstrated;
        EXPECT_FALSE(is_error && !shader.is_faulty) << form << ", K = " << shader.constant << "\n" << shader.source;
        EXPECT_TRUE(faults.empty() || !faults[0].path.empty()) << form << "\n" << shader.source;
        Outcomes& outcomes = shader.is_faulty ? faulty : valid;
        ++(faults.empty() ? outcomes.silent : is_error ? outcomes.errors : outcomes.warnings);
        if (!is_error && (shader.is_faulty || !faults.empty()) && std::getenv("SHADERVET_FLOW_SHOW") != nullptr) {
            std::cout << "// " << form << (shader.is_faulty ? ", faulty" : ", valid")
                      << (faults.empty() ? ", silent" : ", warning") << ", K = " << shader.constant << "\n"
                      << shader.source;
        }
    }
};

void measure(ShaderKind kind, VkShaderStageFlagBits stage) {
    std::array<Tally, 2> tallies = {{{"as emitted"}, {"optimized"}}};
    const uint64_t count = number_from_environment("SHADERVET_FLOW_SHADERS", 500);
    const uint64_t seed = number_from_environment("SHADERVET_FLOW_SEED", 1);
    for (uint64_t index = 0; index < count; ++index) {
        const RandomShader shader = random_shader(kind, seed << 32 | index);
        // An older optimizer makes code with this debug information invalid.
        const bool has_debug_info = kHasReferenceTools && index % 16 == 0;
        const Code code =
            glsl(stage, shader.source, {.debug_info = has_debug_info ? DebugInfo::NonSemantic : DebugInfo::NamesOnly});
        tallies[0].count(shader, code);
        tallies[1].count(shader, optimize(code));
    }
    for (const auto& [form, faulty, valid] : tallies) {
        std::cout << form << ": faulty " << faulty << ", valid " << valid << "\n";
        EXPECT_GE(faulty.errors + faulty.warnings, 0.95 * faulty.total());
        // Warning about everything, or a generator that makes one kind only, would pass the line above.
        EXPECT_GE(faulty.errors, 0.75 * faulty.total());
        EXPECT_GE(valid.silent, 0.85 * valid.total());
        EXPECT_GE(std::min(faulty.total(), valid.total()), count / 5);
    }
}

TEST(RandomShaders, DepthFaultsAreFoundWithNoFalseError) { measure(ShaderKind::Depth, VK_SHADER_STAGE_FRAGMENT_BIT); }

TEST(RandomShaders, LayerFaultsAreFoundWithNoFalseError) { measure(ShaderKind::Layers, VK_SHADER_STAGE_GEOMETRY_BIT); }

}  // namespace
}  // namespace shadervet::test

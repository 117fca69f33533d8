// Shows that the SPIR-V validator enforces the rules that the ledger leaves to it.
#pragma once

#include "rules/shader/standalone/variants.h"
#include "support/evidence.h"

namespace shadervet::test {

inline constexpr MessageId kNotValid = vuid::VkShaderModuleCreateInfo_pCode_08736;
inline constexpr MessageId kNotForVulkan = vuid::VkShaderModuleCreateInfo_pCode_08737;

class Validator : public testing::Test {
  protected:
    struct Case {
        MessageId rule;
        Parts marked;  // See variants_of().
        MessageId reported = rule;
    };

    // What a validator checks, and under which VUID, changes from one version to the next.
    void SetUp() override {
        if (!is_known(vuid::StandaloneSpirv_MemorySemantics_13557)) {
            GTEST_SKIP() << "The SDK is older than the one that the ledger describes.";
        }
    }

    void expect_faults(const std::vector<Case>& cases) {
        for (const Case& one : cases) {
            const std::vector<Parts> variants = variants_of(one.marked);
            ASSERT_GT(variants.size(), 1U) << one.rule.name;
            EXPECT_THAT(device.check(assemble(variants[0].text())), IsSilent()) << one.rule.name;
            for (size_t index = 1; index < variants.size(); ++index) {
                SCOPED_TRACE(testing::Message() << one.rule.name << ", choice " << index);
                expect_rejected(assemble(variants[index].text()), one.rule, one.reported);
            }
        }
    }

    void expect_rejected(const Code& code, MessageId rule) { expect_rejected(code, rule, rule); }

    void expect_rejected(const Code& code, MessageId rule, MessageId reported) {
        EXPECT_THAT(device.check(code), std::string_view(rule.name) == reported.name
                                            ? ReportsOnly(rule)
                                            : ReportsInPlaceOf(rule, error(reported)));
    }

    TestDevice device;
};

}  // namespace shadervet::test

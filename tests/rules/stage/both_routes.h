#pragma once

#include "rules/common/route_vuids.h"
#include "support/single_stage.h"

namespace shadervet::test {

// One stage, to be checked in a pipeline and as a shader object. `options.flags` are those of a pipeline stage.
struct BothRoutes {
    TestDevice& device;
    VkShaderStageFlagBits stage;
    Code code;
    StageOptions options;

    Messages in_pipeline() const { return check_stage(device, stage, code, options); }

    Messages as_object() const {
        StageOptions own = options;
        own.flags = 0;
        if ((options.flags & VK_PIPELINE_SHADER_STAGE_CREATE_ALLOW_VARYING_SUBGROUP_SIZE_BIT) != 0) {
            own.flags |= VK_SHADER_CREATE_ALLOW_VARYING_SUBGROUP_SIZE_BIT_EXT;
        }
        if ((options.flags & VK_PIPELINE_SHADER_STAGE_CREATE_REQUIRE_FULL_SUBGROUPS_BIT) != 0) {
            own.flags |= VK_SHADER_CREATE_REQUIRE_FULL_SUBGROUPS_BIT_EXT;
        }
        return check_shader_object(device, stage, code, own);
    }

    void expect_silence() const {
        EXPECT_THAT(in_pipeline(), IsSilent());
        EXPECT_THAT(as_object(), IsSilent());
    }

    void expect(StageVuid rule, const std::string& text_part) const {
        EXPECT_THAT(in_pipeline(), ReportsOnly(rule.pipeline, "", text_part));
        EXPECT_THAT(as_object(), ReportsOnly(rule.shader_object, "", text_part));
    }

    void expect(MessageId rule, const std::string& text_part) const { expect({rule, rule}, text_part); }
};

}  // namespace shadervet::test

// When check_unless_clean() runs the rules again, counted with rules that stand in for the real ones.
#include "cache/result_cache.h"
#include "offline/stage_without_pipeline.h"
#include "rules/common/clean_record.h"
#include "support/shaders.h"

namespace shadervet::test {
namespace {

class CleanRecordUse : public testing::Test {
  protected:
    void SetUp() override { runs = 0; }

    static void find_nothing(ShaderCheck& /*check*/) { ++runs; }
    static void find_fault(ShaderCheck& check) {
        ++runs;
        check.error(vuid::RuntimeSpirv_x_06429, {}, "is at fault.");
    }
    static void ask_driver(ShaderCheck& check) {
        ++runs;
        check.driver.ask();
    }

    // Returns how many findings the call has afterwards.
    size_t check_with(const ShaderRules& rules, StageOwner owner = {Route::Compute}, bool is_unusable = false) {
        const Context context{device, driver, module, store, workers};
        const Stage stage = describe_stage(Located(info), owner, context);
        Findings findings;
        if (is_unusable) {
            findings.mark_unusable(stage.path);
        }
        check_unless_clean(rules, ShaderInput::of(*stage.shader, stage, context), stage, context, findings);
        return findings.size();
    }

    static inline int runs = 0;
    const DeviceDescription device;
    const DriverQueries driver;
    Workers workers;
    CodeStore store{device, std::make_shared<ResultCache>()};
    const OfflineObjects module{store.intern(std::as_bytes(std::span(empty_compute())))};
    VkPipelineShaderStageCreateInfo info{.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                                         .stage = VK_SHADER_STAGE_COMPUTE_BIT,
                                         .module = std::bit_cast<VkShaderModule>(uint64_t{1}),
                                         .pName = "main"};
};

TEST_F(CleanRecordUse, CleanRulesRunOnceForEachRouteAndEachList) {
    int expected = 0;
    for (const char* name : {"one", "other"}) {
        for (const Route route :
             {Route::Compute, Route::Graphics, Route::RayTracing, Route::RayTracingNV, Route::ShaderObject}) {
            check_with({name, find_nothing}, {route});
            check_with({name, find_nothing}, {route});
            EXPECT_EQ(runs, ++expected);
        }
    }
}

TEST_F(CleanRecordUse, EachChangeOfTheCreateInfoRunsThemAgain) {
    int expected = 0;
    const auto expect_one_run = [&](StageOwner owner = {Route::Compute}) {
        check_with({"rules", find_nothing}, owner);
        check_with({"rules", find_nothing}, owner);
        EXPECT_EQ(runs, ++expected);
    };
    expect_one_run();
    expect_one_run({.route = Route::Compute, .pipeline_flags = 1});
    expect_one_run({.route = Route::Compute, .shader_flags = 1});
    info.flags = VK_PIPELINE_SHADER_STAGE_CREATE_ALLOW_VARYING_SUBGROUP_SIZE_BIT;
    expect_one_run();
    info.flags = VK_PIPELINE_SHADER_STAGE_CREATE_REQUIRE_FULL_SUBGROUPS_BIT;
    expect_one_run();

    VkPipelineShaderStageRequiredSubgroupSizeCreateInfo required = vku::InitStructHelper();
    info.pNext = &required;
    expect_one_run();
    required.requiredSubgroupSize = 32;
    expect_one_run();

    // Neither size fits the data, so both leave the constant unknown.
    VkSpecializationMapEntry entry{0, 0, 4};
    const VkSpecializationInfo specialization{1, &entry, 1, &entry};
    info.pSpecializationInfo = &specialization;
    expect_one_run();
    entry.size = 2;
    expect_one_run();
}

TEST_F(CleanRecordUse, AFaultIsFoundEveryTime) {
    EXPECT_EQ(check_with({"rules", find_fault}), 1);
    EXPECT_EQ(check_with({"rules", find_fault}), 1);
}

TEST_F(CleanRecordUse, AFindingThatTheCallDropsLeavesNoRecord) {
    EXPECT_EQ(check_with({"rules", find_fault}, {Route::Compute}, true), 0);
    EXPECT_EQ(check_with({"rules", find_fault}), 1);
}

TEST_F(CleanRecordUse, AskingTheDriverLeavesNoRecord) {
    check_with({"rules", ask_driver});
    check_with({"rules", ask_driver});
    EXPECT_EQ(runs, 2);
}

}  // namespace
}  // namespace shadervet::test

#include "spirv/analysis/paths/fault_record.h"

#include <gtest/gtest.h>

#include "cache/result_cache.h"
#include "model/code/code_store.h"
#include "offline/stage_without_pipeline.h"
#include "rules/shader/topics.h"
#include "support/analysed.h"

namespace shadervet::test {
namespace {

using spirv::analysis::decode_faults;
using spirv::analysis::encode_faults;
using spirv::analysis::Fault;

const Code& mixed_line() {
    static const Code kCode = glsl(VK_SHADER_STAGE_GEOMETRY_BIT, R"(
        layout(points) in; layout(line_strip, max_vertices = 2) out;
        void main() { gl_Layer = 1; EmitVertex(); gl_Layer = 2; EmitVertex(); })");
    return kCode;
}

TEST(FaultRecord, HoldsTheFaultsAndRejectsDamage) {
    const auto shader = analyse(mixed_line());
    const std::vector<Fault> faults = spirv::analysis::analyse_paths(*shader).faults;
    ASSERT_EQ(faults.size(), 1);
    const std::string bytes = encode_faults(faults);
    EXPECT_EQ(decode_faults(bytes, shader->module()), faults);
    EXPECT_EQ(decode_faults(encode_faults({}), shader->module()), std::vector<Fault>());

    EXPECT_FALSE(decode_faults(bytes + '\0', shader->module()));
    EXPECT_FALSE(decode_faults(bytes, analyse(empty_compute())->module()));
    for (size_t index = 0; index < bytes.size(); ++index) {
        EXPECT_FALSE(decode_faults(bytes.substr(0, index), shader->module())) << index;
    }
    // The version, the counts, the kind, the flag, the role and the offset.
    for (size_t index = 0; index < 11; ++index) {
        std::string damaged = bytes;
        damaged[index] = '\xFF';
        EXPECT_FALSE(decode_faults(damaged, shader->module())) << index;
    }
    for (const uint32_t offset : {faults[0].path[0].offset + 1, faults[0].path[0].offset, 0U}) {
        std::vector<Fault> moved = faults;
        moved[0].path[1].offset = offset;
        EXPECT_FALSE(decode_faults(encode_faults(moved), shader->module())) << offset;
    }
}

struct Checked {
    size_t finding_count;
    Key key;
};

Checked check_with(const std::shared_ptr<ResultCache>& results, const Code& code, VkShaderStageFlagBits bit) {
    DeviceDescription device{.api_version = VK_API_VERSION_1_4};
    device.features.set();
    const VkPipelineShaderStageCreateInfo info{.stage = bit, .pName = "main"};
    CodeStore store(device, results);
    Workers workers;
    const DriverQueries no_driver;
    const OfflineObjects objects;
    const Context context{device, no_driver, objects, store, workers};
    Stage stage = Stage::of(Located(info), {Route::Graphics}, context);
    stage.attach(store.intern(std::as_bytes(std::span(code))));
    Findings findings;
    DriverAccess driver(no_driver);
    ShaderCheck check(ShaderInput::of(*stage.shader, stage, context), StagePaths::of(stage), stage.results, driver,
                      findings);
    check_paths(check);
    return {findings.size(), stage.shader->key().with("paths")};
}

TEST(FaultRecord, IsRememberedByContentAndUsedOnlyIfItDecodes) {
    const auto fresh = std::make_shared<ResultCache>();
    const auto [count, key] = check_with(fresh, mixed_line(), VK_SHADER_STAGE_GEOMETRY_BIT);
    EXPECT_EQ(count, 1);
    EXPECT_EQ(Results(*fresh).find(key), encode_faults(spirv::analysis::analyse_paths(*analyse(mixed_line())).faults));

    for (const auto& [planted, expected] : {std::pair(encode_faults({}), 0), {"nonsense", 1}}) {
        const auto results = std::make_shared<ResultCache>();
        Results(*results).store(key, planted);
        EXPECT_EQ(check_with(results, mixed_line(), VK_SHADER_STAGE_GEOMETRY_BIT).finding_count, expected);
    }
}

TEST(FaultRecord, IsNotKeptForAShaderThatWritesNoSuchBuiltIn) {
    const auto results = std::make_shared<ResultCache>();
    const Code code =
        glsl(VK_SHADER_STAGE_VERTEX_BIT, "void main() { if (gl_VertexIndex > 0) gl_Position = vec4(0); }");
    EXPECT_FALSE(Results(*results).find(check_with(results, code, VK_SHADER_STAGE_VERTEX_BIT).key));
}

}  // namespace
}  // namespace shadervet::test

#include <gtest/gtest.h>

#include "cache/result_cache.h"
#include "cache/validation_cache.h"
#include "model/code/glsl_source.h"
#include "model/device/profiles/minimums.h"
#include "offline/file_checker.h"
#include "support/environment.h"

namespace shadervet::test {
namespace {

// Each call is a run of its own, over the same disk cache.
class GlslCache : public testing::Test {
  protected:
    void SetUp() override {
        if (!spirv::compile_glsl({""}, {spv::ExecutionModel::Vertex}, {})) {
            GTEST_SKIP() << "The layer was built without glslang.";
        }
        for (int line = 0; line < 100; ++line) {
            files["outer"].text += "void f" + std::to_string(line) + "() {}\n";
        }
    }
    void TearDown() override { std::filesystem::remove_all(cache_folder); }

    spirv::GlslSource source() {
        return {text, "a.comp", [this](const char* wanted, const char* /*includer*/) {
                    return files.contains(wanted) ? files[wanted] : spirv::IncludedFile{"", "missing"};
                }};
    }

    CompiledGlsl compile(const std::shared_ptr<const ValidationCache>& given = nullptr) {
        CodeStore store(device, std::make_shared<ResultCache>(settings));
        return compile_for_stage(GlslInput(source()), VK_SHADER_STAGE_COMPUTE_BIT, Results(store.results(), given),
                                 store);
    }

    FileReport check(const CheckOptions& options = {.needs_stages = false}) {
        return FileChecker(device, std::make_shared<ResultCache>(settings), {}, options)
            .check_glsl(source(), VK_SHADER_STAGE_COMPUTE_BIT);
    }

    void expect_miss_then_hit() {
        const CompiledGlsl miss = compile();
        const CompiledGlsl hit = compile();
        EXPECT_EQ(miss.compilations, 1U);
        EXPECT_EQ(hit.compilations, 0U);
        EXPECT_EQ(hit.spirv ? hit.spirv->bytes() : std::string_view(hit.failure->log),
                  miss.spirv ? miss.spirv->bytes() : std::string_view(miss.failure->log));
    }

    const std::filesystem::path cache_folder = scratch_folder() / "glsl cache";
    CacheSettings settings{.cache_folder = cache_folder};
    DeviceDescription device = most_capable_device(VK_API_VERSION_1_3);
    std::string text = "#version 450\n#include \"outer\"\nlayout(local_size_z = 64) in;\nvoid main() { inner(); }\n";
    std::map<std::string, spirv::IncludedFile> files = {{"outer", {"outer.h", "# include <inner>\n"}},
                                                        {"inner", {"inner.h", "void inner() {}\n"}}};
};

TEST_F(GlslCache, AnIncludeThatChangesMovesVanishesOrAppearsIsAMiss) {
    expect_miss_then_hit();
    files["inner"].text = "void inner() { barrier(); }\n";
    expect_miss_then_hit();
    files["inner"].name = "elsewhere/inner.h";
    expect_miss_then_hit();
    files.erase("inner");
    expect_miss_then_hit();
    EXPECT_TRUE(compile().failure);
    files["inner"] = {"inner.h", "void inner() { }\n"};
    expect_miss_then_hit();
    EXPECT_TRUE(compile().spirv);
}

TEST_F(GlslCache, AnIncludeThatTheSearchMissesIsNeverCached) {
    files["outer"].text = "#include /* why */ \"inner\"\n";
    EXPECT_TRUE(check().messages.empty());
    EXPECT_EQ(compile().compilations, 1U);
    files["inner"].text = "void other() {}\n";
    EXPECT_FALSE(check().messages.empty());
}

TEST_F(GlslCache, FilesThatIncludeOneAnotherAreCached) {
    files["inner"].text = "#ifndef ONCE\n#define ONCE\n#include \"inner\"\nvoid inner() {}\n#endif\n";
    expect_miss_then_hit();
}

TEST_F(GlslCache, TheEmbeddedSourceIsNotStored) {
    files["inner"].text += "//" + std::string(50000, 'i') + "\n";
    text += "//" + std::string(50000, 't') + "\n";
    EXPECT_GT(compile().spirv->byte_size(), 100000U);
    EXPECT_LT(folder_size(cache_folder), 2000U);
}

TEST_F(GlslCache, AValidationCacheGetsTheCodeAlsoWhereItWasKnown) {
    text = "#version 450\nshared int n;\nvoid main() {\n";
    for (int line = 0; line < 100; ++line) {
        text += "n += 1;\n";
    }
    text += "}\n";
    compile();
    const auto given = std::make_shared<const ValidationCache>("", nullptr);
    EXPECT_EQ(compile(given).compilations, 0U);
    settings.disk_cache = false;
    EXPECT_EQ(compile(given).compilations, 0U);
    EXPECT_EQ(compile().compilations, 1U);
}

TEST_F(GlslCache, ACleanFileNeedsNoCodeUnlessAnOptionAsksAboutIt) {
    EXPECT_EQ(check().stages.size(), 1U);
    EXPECT_EQ(check().stages.size(), 0U);
    EXPECT_EQ(check({}).stages.size(), 1U);
    EXPECT_EQ(check({.entry_points = {"main"}, .needs_stages = false}).stages.size(), 1U);
    EXPECT_EQ(check({.constants = {{0, "1"}}, .needs_stages = false}).stages.size(), 1U);
}

TEST_F(GlslCache, ACleanFileIsCheckedAgainForAnotherDevice) {
    EXPECT_EQ(check().messages.size(), 0U);
    device.properties.core.limits.maxComputeWorkGroupSize[2] = 32;
    EXPECT_EQ(check().messages.size(), 1U);
    EXPECT_EQ(check().messages.size(), 1U);
}

}  // namespace
}  // namespace shadervet::test

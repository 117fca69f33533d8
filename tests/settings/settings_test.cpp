#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <set>

#include "findings/own_ids.h"
#include "paths.h"
#include "report/reporter.h"
#include "settings/sources.h"
#include "support/environment.h"

namespace shadervet::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;

class SettingsTest : public testing::Test {
  protected:
    void SetUp() override { write_file(file, ""); }
    void TearDown() override { std::filesystem::remove(file); }

    Settings read(const std::vector<VkLayerSettingEXT>& chained = {}) {
        const VkLayerSettingsCreateInfoEXT info{VK_STRUCTURE_TYPE_LAYER_SETTINGS_CREATE_INFO_EXT, nullptr,
                                                static_cast<uint32_t>(chained.size()), chained.data()};
        return read_settings(SettingsFile::find_and_read(findings), &info, findings);
    }

    const std::filesystem::path file = scratch_folder() / "vk_layer_settings.txt";
    const ScopedVariable no_vkconfig{"XDG_DATA_HOME", scratch_folder()};
    const ScopedVariable file_path{"VK_LAYER_SETTINGS_PATH", file};
    // scripts/sanitize sets it for all tests.
    const ScopedVariable default_validator{"VK_SHADERVET_SPIRV_VALIDATOR", ""};
    Findings findings;
};

TEST_F(SettingsTest, EnvironmentBeatsFileBeatsCode) {
    const int32_t from_code = 3;
    const VkLayerSettingEXT chained{kLayerName, "duplicate_message_limit", VK_LAYER_SETTING_TYPE_INT32_EXT, 1,
                                    &from_code};
    EXPECT_EQ(read({chained}).report.duplicate_message_limit, 3);
    write_file(file, "shadervet_shader_validation.duplicate_message_limit = 2\r\n");
    EXPECT_EQ(read({chained}).report.duplicate_message_limit, 2);
    const ScopedVariable variable("VK_SHADERVET_DUPLICATE_MESSAGE_LIMIT", "1");
    EXPECT_EQ(read({chained}).report.duplicate_message_limit, 1);
    EXPECT_TRUE(findings.empty());
}

TEST_F(SettingsTest, ListsTolerateSpacesAndCase) {
    const ScopedVariable variable("VK_SHADERVET_REPORT_FLAGS", " Error , INFO,perf");
    EXPECT_EQ(read().report.report_flags, (ReportFlags{.error = true, .information = true}));
    EXPECT_TRUE(findings.empty());
}

TEST_F(SettingsTest, OtherLayersAndNullPointersAreIgnored) {
    const VkBool32 on = VK_TRUE;
    EXPECT_EQ(read({{kKhronosLayer, "message_format_json", VK_LAYER_SETTING_TYPE_BOOL32_EXT, 1, &on},
                    {nullptr, nullptr, VK_LAYER_SETTING_TYPE_BOOL32_EXT, 1, &on},
                    {kLayerName, "message_format_json", VK_LAYER_SETTING_TYPE_BOOL32_EXT, 1, nullptr}}),
              Settings());
}

TEST_F(SettingsTest, ABadValueGetsAWarningAndTheDefault) {
    const std::map<std::string, std::string> bad = {{"debug_action", "fail,explode"},  {"max_id_bound", "4k"},
                                                    {"report_flags", "errors"},        {"message_id_filter", "a b"},
                                                    {"enable_message_limit", "maybe"}, {"spirv_validator", "fast"},
                                                    {"duplicate_message_limit", "-1"}};
    for (const auto& [key, value] : bad) {
        write_file(file, format_text("shadervet_shader_validation.{} = {}\n", key, value));
        const size_t mark = findings.size();
        EXPECT_EQ(read(), Settings()) << key;
        ASSERT_EQ(findings.since(mark).size(), 1) << key;
        EXPECT_THAT(findings.since(mark)[0].text, HasSubstr(key));
    }
}

TEST_F(SettingsTest, AMutedVuidMayHaveLostItsLeadingZeros) {
    write_file(file, "shadervet_shader_validation.message_id_filter = 295,0x2c3,00708\n");
    const MessageFilter filter = read().report.message_id_filter;
    EXPECT_TRUE(is_muted(filter, "VUID-VkPushConstantRange-offset-00295"));
    EXPECT_FALSE(is_muted(filter, "VUID-RuntimeSpirv-None-06295"));
    EXPECT_FALSE(is_muted(filter, "VUID-VkPipelineShaderStageCreateInfo-pName-00707"));
    EXPECT_THAT(filter.numbers, testing::ElementsAre(295, 707));
    EXPECT_TRUE(findings.empty());
}

TEST_F(SettingsTest, OnlyInTheFileAnEmptyListOfFlagsSelectsNone) {
    const ScopedVariable variable("VK_SHADERVET_REPORT_FLAGS", "");
    EXPECT_EQ(read(), Settings());
    write_file(file,
               "shadervet_shader_validation.debug_action = \nshadervet_shader_validation.report_flags =\r\n"
               "shadervet_shader_validation.message_id_filter =\nshadervet_shader_validation.log_filename =\n");
    const char* muted = "00707";
    const ReportSettings report =
        read({{kLayerName, "message_id_filter", VK_LAYER_SETTING_TYPE_STRING_EXT, 1, &muted}}).report;
    EXPECT_EQ(report.debug_action, DebugActions());
    EXPECT_EQ(report.report_flags, ReportFlags());
    EXPECT_THAT(report.message_id_filter.endings, testing::ElementsAre("-00707"));
    EXPECT_EQ(report.log_filename, "stdout");
    EXPECT_TRUE(findings.empty());
}

TEST_F(SettingsTest, ATildeIsTheHomeFolder) {
    write_file(
        file,
        "shadervet_shader_validation.cache_folder = ~/My Cache\nshadervet_shader_validation.log_filename = ~log\n"
        "shadervet_shader_validation.json_log_filename = a/~/b\n");
    const ScopedVariable home("HOME", "/home/someone");
    const ScopedVariable dumps("VK_SHADERVET_SHADER_DUMP_FOLDER", "~");
    const Settings settings = read();
    EXPECT_EQ(settings.cache.cache_folder, "/home/someone/My Cache");
    EXPECT_EQ(settings.report.shader_dump_folder, "/home/someone");
    EXPECT_EQ(settings.report.log_filename, "~log");
    EXPECT_EQ(settings.report.json_log_filename, "a/~/b");
    EXPECT_TRUE(findings.empty());

    const ScopedVariable no_home("HOME", "");
    EXPECT_EQ(read().cache.cache_folder, "");
    ASSERT_EQ(findings.size(), 2);
    EXPECT_THAT(findings.all()[0].text, HasSubstr("no home folder"));
}

TEST_F(SettingsTest, ASettingsPathWithNoFileGetsAWarning) {
    std::filesystem::remove(file);
    for (const std::filesystem::path& path : {file, scratch_folder()}) {
        const ScopedVariable given("VK_LAYER_SETTINGS_PATH", path);
        const size_t mark = findings.size();
        EXPECT_EQ(read(), Settings());
        ASSERT_EQ(findings.since(mark).size(), 1);
        EXPECT_EQ(findings.since(mark)[0].severity, Severity::Warning);
        EXPECT_STREQ(findings.since(mark)[0].id.name, own_id::kSettingsFile.name);
        EXPECT_THAT(findings.since(mark)[0].text, HasSubstr("vk_layer_settings.txt\" does not exist"));
    }
}

TEST_F(SettingsTest, TheSampleFileHasEveryKeyAtItsDefault) {
    const std::string sample = read_file(std::string(paths::kSource) + "/json/vk_layer_settings.txt");
    const std::string manual = read_file(std::string(paths::kSource) + "/docs/settings.md") +
                               read_file(std::string(paths::kSource) + "/docs/limits.md");
    for (const SettingDefinition& definition : setting_definitions()) {
        EXPECT_THAT(sample, HasSubstr(format_text("\nshadervet_shader_validation.{} =", definition.key)));
        EXPECT_THAT(manual, HasSubstr(format_text("`{}`", definition.key)));
    }
    write_file(file, sample);
    EXPECT_EQ(read(), Settings());
    EXPECT_TRUE(findings.empty());
}

std::vector<std::string> items_of(const json& value) {
    std::vector<std::string> items;
    for (const json& item : value.is_array() ? value : json::array({value})) {
        items.push_back(item.is_string() ? item.get<std::string>() : item.dump());
    }
    std::erase(items, "");
    return items;
}

std::string apply(const json& key, const json& value, Settings& settings) {
    const auto definition = std::ranges::find(setting_definitions(), key.get<std::string>(), &SettingDefinition::key);
    if (definition == setting_definitions().end()) {
        return "is no setting";
    }
    return items_of(value).empty() ? "" : definition->apply(items_of(value), settings);
}

json manifest_features() { return json::parse(read_file(paths::kLayerManifest))["layer"]["features"]; }

std::map<std::string, json> manifest_settings() {
    std::map<std::string, json> found;
    for (std::vector<json> pending = manifest_features()["settings"]; !pending.empty();) {
        const json setting = pending.back();
        pending.pop_back();
        std::ranges::copy(setting.value("settings", json::array()), std::back_inserter(pending));
        if (setting["type"] != "GROUP") {
            found[setting["key"]] = setting;
        }
    }
    return found;
}

TEST(Manifest, HasTheKeysAndDefaultsOfTheCode) {
    const std::map<std::string, json> described = manifest_settings();
    EXPECT_EQ(described.size(), setting_definitions().size());
    Settings settings;
    for (const SettingDefinition& definition : setting_definitions()) {
        const json& setting = described.at(definition.key);
        EXPECT_EQ(apply(setting["key"], setting["default"], settings), "");
        std::string text;
        for (const std::string& item : items_of(setting["default"])) {
            text += (text.empty() ? "" : ",") + item;
        }
        EXPECT_EQ(text, definition.default_text);
        EXPECT_THAT(setting["env"].get<std::string>(),
                    testing::StrCaseEq(std::string("VK_SHADERVET_") + definition.key));
    }
    EXPECT_EQ(settings, Settings());
}

TEST(Manifest, OffersOnlyValuesThatTheCodeTakes) {
    Settings settings;
    for (const auto& [key, setting] : manifest_settings()) {
        for (const json& flag : setting.value("flags", json::array())) {
            EXPECT_EQ(apply(key, flag["key"], settings), "") << flag;
        }
    }
    const json presets = manifest_features()["presets"];
    for (const json& preset : presets) {
        for (const json& setting : preset["settings"]) {
            EXPECT_EQ(apply(setting["key"], setting["value"], settings), "") << setting;
        }
    }
}

}  // namespace
}  // namespace shadervet::test

#include "base/text_file.h"

#include <gmock/gmock.h>

#include "findings/own_ids.h"
#include "paths.h"
#include "settings/sources.h"
#include "support/environment.h"
#include "support/shaders.h"

namespace shadervet::test {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(DecodeText, EveryEncodingAndLineEndGivesTheSameText) {
    const std::string expected = "a\nü€😀\n";
    for (const std::string& bytes : {
             "\xEF\xBB\xBF"s + "a\r\nü€😀\r\n"s,
             "a\rü€😀\r\x1A"s,
             "\xFF\xFE\x61\0\r\0\n\0\xFC\0\xAC\x20\x3D\xD8\x00\xDE\n\0"s,
             "\x61\0\n\0\xFC\0\xAC\x20\x3D\xD8\x00\xDE\n\0"s,
             "\xFE\xFF\0\x61\0\n\0\xFC\x20\xAC\xD8\x3D\xDE\x00\0\n"s,
             "\xFF\xFE\0\0\x61\0\0\0\n\0\0\0\xFC\0\0\0\xAC\x20\0\0\0\xF6\x01\0\n\0\0\0"s,
         }) {
        EXPECT_EQ(decode_text(bytes, "f"), expected) << printable(bytes);
    }
}

TEST(DecodeText, DamageIsNamedWithItsLine) {
    for (const std::string& bytes : {"\xFF\xFE\n\0\x61"s, "\xFF\xFE\n\0\x3D\xD8\x61\0"s, "\xFF\xFE\n\0\x00\xDE"s}) {
        EXPECT_THAT([&] { decode_text(bytes, "f"); }, ThrowsMessage<InputError>("f:2: is not valid UTF-16."));
    }
    EXPECT_THAT([] { decode_text("ab\n\nc\0d"s, "f"); }, ThrowsMessage<InputError>(HasSubstr("f:3: holds a NUL")));
}

class SettingsText : public testing::Test {
  protected:
    Settings read(std::string_view bytes) {
        return read_settings(SettingsFile::parse(bytes, "s.txt", findings), nullptr, findings);
    }

    const std::string sample = read_file(std::string(paths::kSource) + "/tests/data/settings/vk_layer_settings.txt");
    // scripts/sanitize sets it for all tests.
    const ScopedVariable default_validator{"VK_SHADERVET_SPIRV_VALIDATOR", ""};
    Findings findings;
};

TEST_F(SettingsText, APathMayHoldAnyCharacter) {
    const Settings settings = read(sample);
    EXPECT_EQ(settings.cache.cache_folder, "/tmp/C#/a, b: 着色器");
    EXPECT_EQ(settings.report.shader_dump_folder, "dumps # all");
    EXPECT_EQ(settings.report.report_flags, (ReportFlags{.error = true, .information = true}));
    EXPECT_TRUE(findings.empty());
}

TEST_F(SettingsText, HowItIsSavedOrTypedMakesNoDifference) {
    const std::string first = "shadervet_shader_validation.duplicate_message_limit = 3\n";
    std::string wide = "\xFF\xFE";
    for (const char letter : first) {
        wide += letter == '\n' ? "\r\0\n\0"s : letter + "\0"s;
    }
    for (const std::string& bytes :
         {"\xEF\xBB\xBF" + first, wide, "\t SHADERVET_shader_validation . Duplicate_Message_Limit=\xC2\xA0\"3\" \r"s}) {
        EXPECT_EQ(read(bytes).report.duplicate_message_limit, 3) << printable(bytes);
    }
    EXPECT_EQ(
        read(replaced(replaced(replaced(sample, "true", "TRUE"), "stderr", "StdErr"), "error,info", "Error ; INFO")),
        read(sample));
    EXPECT_TRUE(findings.empty());
}

TEST_F(SettingsText, WhatCannotBeReadIsNamedWithItsLine) {
    EXPECT_EQ(read("\nshadervet_shader_validation.disk_cache: false\n"
                   "shadervet_shader_validation.disk_cache = nein\n"
                   "shadervet_shader_validation.disc_cache = false\n"
                   "shadervet_shader_validation.cache_folder = /tmp/f\xFCr\n"
                   "# shadervet_shader_validation.disk_cache = false\n"),
              Settings());
    std::vector<std::string> heads;
    for (const Finding& finding : findings.all()) {
        heads.push_back(finding.text.substr(0, finding.text.find(' ')) + finding.id.name);
    }
    EXPECT_THAT(heads, testing::ElementsAre(
                           "s.txt:2:"s + own_id::kSettingsFile.name, "s.txt:4:"s + own_id::kUnknownSetting.name,
                           "s.txt:5:"s + own_id::kSettingsFile.name, "s.txt:3:"s + own_id::kBadSetting.name));
}

TEST(SettingsFile, VkconfigsComesFirstAndAFolderMayBeNamed) {
    const std::filesystem::path folder = scratch_folder() / "my settings";
    std::filesystem::create_directories(folder / "vulkan/settings.d");
    write_file(folder / "vk_layer_settings.txt", "");
    const ScopedVariable data("XDG_DATA_HOME", folder);
    const ScopedVariable given("VK_LAYER_SETTINGS_PATH", folder);
    Findings findings;
    EXPECT_EQ(SettingsFile::find_and_read(findings).path, folder / "vk_layer_settings.txt");
    write_file(folder / "vulkan/settings.d/vk_layer_settings.txt", "");
    EXPECT_EQ(SettingsFile::find_and_read(findings).path, folder / "vulkan/settings.d/vk_layer_settings.txt");
    ASSERT_EQ(findings.size(), 1);
    EXPECT_EQ(findings.all()[0].severity, Severity::Information);
}

}  // namespace
}  // namespace shadervet::test

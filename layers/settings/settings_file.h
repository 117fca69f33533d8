// vk_layer_settings.txt. The reader of the Vulkan-Utility-Libraries is not used: it misreads a byte-order mark, UTF-16
// and paths with a comma or colon, and knows no line numbers.
#pragma once

#include <map>
#include <string>

#include "findings/findings.h"
#include "platform/files.h"

namespace shadervet {

struct SettingsFile {
    struct Entry {
        std::string value;
        size_t line;
    };

    // Reads the first file that exists: vkconfig's, the one at VK_LAYER_SETTINGS_PATH, or the one in the working
    // directory.
    static SettingsFile find_and_read(Findings& findings);
    static SettingsFile parse(std::string_view bytes, platform::Path path, Findings& findings);

    platform::Path path;                   // Empty if there is none.
    std::map<std::string, Entry> entries;  // This layer's settings, by key.
};

}  // namespace shadervet

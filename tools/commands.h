// The commands of `shadervet`. Each returns the exit code, and throws InputError where it cannot go on.
#pragma once

#include <string>
#include <vector>

#include "settings/settings.h"

namespace shadervet {

inline constexpr int kExitClean = 0;
inline constexpr int kExitErrors = 1;
inline constexpr int kExitBadInput = 2;

enum class OutputFormat : uint8_t { Text, Json, Sarif };

struct CheckArguments {
    std::vector<std::string> paths;
    std::string profile;
    std::string profile_name;
    std::string target;
    std::vector<std::string> entry_points;
    std::vector<std::string> constants;
    bool link = false;
    OutputFormat format = OutputFormat::Text;
    uint32_t jobs = 0;  // Zero for all cores.
};

int check_files(const CheckArguments& arguments, const Settings& settings);
int explain_rule(const std::string& wanted);
int show_cache(const CacheSettings& settings);
int clear_cache(const CacheSettings& settings);
int merge_caches(const std::vector<std::string>& sources, const CacheSettings& settings);
int run_with_layer(const std::vector<std::string>& command, const Settings& settings);

}  // namespace shadervet

// Decides whether a file counts as checked.
#pragma once

#include "offline/file_checker.h"
#include "platform/files.h"
#include "settings/settings.h"

namespace shadervet {

struct FileOutcome {
    FileReport report;
    std::string problem;  // Why the file was not checked, or only in part. Muting does not affect that it is said.
};

FileOutcome check_one_file(const platform::Path& file, FileChecker& checker, const Settings& settings);

}  // namespace shadervet

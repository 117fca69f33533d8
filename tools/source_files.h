// Finds the files that messages name, here and now. Debug information has the paths of the machine that compiled.
#pragma once

#include <map>
#include <optional>

#include "findings/findings.h"
#include "platform/files.h"

namespace shadervet {

// All paths that it returns are relative to the working folder.
class SourceFiles {
  public:
    platform::Path relative_path(const platform::Path& file) const;
    // Returns the file of a source line of `checked_file`, if that is `checked_file` or lies below the working folder.
    std::optional<platform::Path> find(const SourceLine& source, const platform::Path& checked_file);
    // Returns nothing if the file has no such line.
    std::optional<std::string_view> line_in(const platform::Path& file, uint32_t number);

  private:
    struct Candidate {
        platform::Path file;
        bool has_whole_path;
        bool is_likely;  // It has more in common with the path than the name, or lies beside the checked file.
    };

    std::vector<Candidate> candidates_for(const std::string& source_path, const platform::Path& checked_file) const;

    const platform::Path working_folder_ = std::filesystem::current_path();
    std::map<platform::Path, std::vector<std::string>> lines_;
};

// The last part of a path of any system.
std::string file_name_of(std::string_view path);
// For comparing source lines whatever their layout.
std::string without_spaces(std::string_view text);

}  // namespace shadervet

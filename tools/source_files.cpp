// A source path is tried whole, and then without more and more of its leading folders, from the checked file's folder
// and each one above it. Where the module embeds the line's text, a file that has that line wins. A file that matches
// only the end of the path is never taken against that text, nor by its name alone unless it is beside the checked
// file.
#include "source_files.h"

#include <algorithm>
#include <cctype>
#include <sstream>

#include "settings/input_file.h"

namespace shadervet {
namespace {

namespace fs = std::filesystem;

bool stays_below(const fs::path& relative) {
    return !relative.empty() && relative.is_relative() && *relative.begin() != "..";
}

std::vector<std::string> read_lines(const fs::path& file) {
    constexpr uint32_t kLargestSource = 16;  // In MiB.
    std::vector<std::string> lines;
    try {
        std::istringstream text(decode_text(read_input(file, kLargestSource, nullptr), file));
        for (std::string line; std::getline(text, line);) {
            lines.push_back(line);
        }
    } catch (const InputError&) {
        return {};
    }
    return lines;
}

// A message has only the start of a long line.
bool is_quoted_by(std::string_view line, std::string_view quotation) {
    constexpr std::string_view kCut = " ...";
    return quotation.ends_with(kCut)
               ? without_spaces(line).starts_with(without_spaces(quotation.substr(0, quotation.size() - kCut.size())))
               : without_spaces(line) == without_spaces(quotation);
}

}  // namespace

fs::path SourceFiles::relative_path(const fs::path& file) const {
    std::error_code failure;
    const fs::path whole = working_folder_ / file;
    fs::path real = fs::weakly_canonical(whole, failure).lexically_relative(working_folder_);
    fs::path as_written = whole.lexically_normal().lexically_relative(working_folder_);
    // A link may lead out of the working folder, or into it.
    if (!stays_below(real) && stays_below(as_written) && fs::equivalent(as_written, whole, failure)) {
        return as_written;
    }
    return real.empty() ? file : real;
}

std::vector<SourceFiles::Candidate> SourceFiles::candidates_for(const std::string& source_path,
                                                                const fs::path& checked_file) const {
    constexpr size_t kLongestPath = 4096;
    if (source_path.size() > kLongestPath) {
        return {};
    }
    std::string path = source_path;
    std::ranges::replace(path, '\\', '/');
    std::vector<fs::path> folders = {relative_path(checked_file).parent_path()};
    while (folders.back().has_relative_path()) {
        folders.push_back(folders.back().parent_path());
    }
    std::vector<Candidate> candidates;
    for (size_t start = 0; start < path.size(); start = std::min(path.find('/', start), path.size()) + 1) {
        const fs::path ending = path.substr(start);
        for (const fs::path& folder : folders) {
            std::error_code ignored;
            if (fs::is_regular_file(folder / ending, ignored) && stays_below(relative_path(folder / ending))) {
                candidates.push_back(
                    {relative_path(folder / ending), start == 0, ending.has_parent_path() || folder == folders[0]});
            }
        }
    }
    return candidates;
}

std::optional<fs::path> SourceFiles::find(const SourceLine& source, const fs::path& checked_file) {
    if (source.line == 0) {
        return std::nullopt;
    }
    if (source.file == checked_file) {
        return relative_path(checked_file);
    }
    const std::vector<Candidate> candidates = candidates_for(source.file, checked_file);
    auto found = std::ranges::find_if(candidates, [&](const Candidate& candidate) {
        const std::optional<std::string_view> line = line_in(candidate.file, source.line);
        return line && (source.text.empty() ? candidate.has_whole_path || candidate.is_likely
                                            : is_quoted_by(*line, source.text));
    });
    if (found == candidates.end()) {
        found = std::ranges::find_if(candidates, &Candidate::has_whole_path);
    }
    return found != candidates.end() ? std::optional(found->file) : std::nullopt;
}

std::optional<std::string_view> SourceFiles::line_in(const fs::path& file, uint32_t number) {
    const auto [entry, is_new] = lines_.try_emplace(file);
    if (is_new) {
        entry->second = read_lines(file);
    }
    if (number == 0 || number > entry->second.size()) {
        return std::nullopt;
    }
    return entry->second[number - 1];
}

std::string file_name_of(std::string_view path) { return std::string(path.substr(path.find_last_of("/\\") + 1)); }

std::string without_spaces(std::string_view text) {
    std::string rest(text);
    std::erase_if(rest, [](char letter) { return std::isspace(static_cast<uint8_t>(letter)) != 0; });
    return rest;
}

}  // namespace shadervet

#include "shader_search.h"

#include <algorithm>
#include <array>
#include <set>

#include "glsl_outline.h"
#include "settings/input_file.h"
#include "shader_files.h"

namespace shadervet {
namespace {

namespace fs = std::filesystem;

constexpr auto kOtherLanguages = std::to_array<std::string_view>(
    {".hlsl", ".fx", ".usf", ".slang", ".wgsl", ".metal", ".msl", ".gdshader", ".shader", ".compute", ".spvasm"});

// What a file in a folder is: a shader to check, a look-alike to name, or neither.
struct FileKind {
    bool is_checked = false;
    const OmissionKind* omission = nullptr;
};

FileKind kind_of_glsl(const fs::path& file, const Limits& limits) {
    try {
        const auto outline =
            GlslOutline::of(decode_text(read_input(file, limits.max_module_size, "max_module_size"), file));
        if (outline.is_hlsl) {
            return {.omission = &omitted::kOtherLanguage};
        }
        if (is_named_as_stage(file) || outline.stages.size() == 1) {
            return {.is_checked = true};
        }
        // Any other is only included.
        return {.omission = outline.has_main || !outline.stages.empty() ? &omitted::kNoStage : nullptr};
    } catch (const InputError&) {
        // The check then says why it cannot be read.
        return {.is_checked = true};
    }
}

FileKind kind_by_first_bytes(const fs::path& file) {
    // Room for a licence above `#version`.
    constexpr uint64_t kEnough = 4096;
    std::error_code ignored;
    const std::string start = platform::read_file(fs::canonical(file, ignored), kEnough);
    if (starts_like_spirv(start)) {
        return {.omission = &omitted::kOtherSuffix};
    }
    try {
        return {.omission =
                    GlslOutline::of(decode_text(start, file)).starts_with_version ? &omitted::kNoStage : nullptr};
    } catch (const InputError&) {
        return {};
    }
}

FileKind kind_of_file(const fs::path& file, const Limits& limits) {
    if (is_named_as_spirv(file)) {
        return {.is_checked = true};
    }
    if (std::ranges::count(kOtherLanguages, extension_of(file)) != 0) {
        return {.omission = &omitted::kOtherLanguage};
    }
    return is_named_as_stage(file) || extension_of(file) == ".glsl" ? kind_of_glsl(file, limits)
                                                                    : kind_by_first_bytes(file);
}

// Returns, sorted, the files and the links to folders at any depth. Such a link is not followed, as it may form a
// cycle.
std::vector<fs::path> list_below(const fs::path& folder, std::vector<std::string>& problems) {
    std::vector<fs::path> entries;
    for (std::vector<fs::path> pending = {folder}; !pending.empty();) {
        const fs::path current = std::move(pending.back());
        pending.pop_back();
        std::error_code failure;
        for (fs::directory_iterator entry(current, failure), end; !failure && entry != end;) {
            // This fails in a folder that may be listed but not entered.
            const fs::file_status status = entry->symlink_status(failure);
            if (failure && status.type() != fs::file_type::not_found) {
                break;
            }
            (fs::is_directory(status) ? pending : entries).push_back(entry->path());
            entry.increment(failure);
        }
        if (failure) {
            problems.emplace_back(InputError(current, 0, "cannot be read: " + failure.message() + ".").what());
        }
    }
    std::ranges::sort(entries);
    return entries;
}

void add_folder(const fs::path& folder, const Limits& limits, FoundShaders& found) {
    const size_t known = found.files.size() + found.problems.size();
    for (const fs::path& entry : list_below(folder, found.problems)) {
        std::error_code ignored;
        const FileKind kind = fs::is_directory(entry, ignored) ? FileKind{.omission = &omitted::kLinkedFolder}
                                                               : kind_of_file(entry, limits);
        if (kind.is_checked) {
            found.files.push_back(entry);
        } else if (kind.omission != nullptr) {
            found.omissions.push_back({kind.omission, entry.string()});
        }
    }
    if (found.files.size() + found.problems.size() == known) {
        found.problems.emplace_back(
            InputError(folder, 0, "holds no .spv file, and no GLSL file such as .vert or .comp.").what());
    }
}

// A link to a file keeps its own identity, since its name gives the stage and its folder the included files.
fs::path identity_of(const fs::path& path) {
    std::error_code failure;
    if (fs::is_directory(path, failure)) {
        return fs::canonical(path, failure);
    }
    const fs::path folder = fs::canonical(path.has_parent_path() ? path.parent_path() : ".", failure);
    return failure ? path : folder / path.filename();
}

}  // namespace

FoundShaders find_shader_files(const std::vector<std::string>& paths, const Limits& limits) {
    FoundShaders found;
    std::set<fs::path> seen;
    for (const std::string& path : paths) {
        if (std::error_code ignored; !fs::is_directory(path, ignored)) {
            found.files.emplace_back(path);
        } else if (seen.insert(identity_of(path)).second) {
            add_folder(path, limits, found);
        }
    }
    const auto is_seen = [&](const fs::path& path) { return !seen.insert(identity_of(path)).second; };
    std::erase_if(found.files, is_seen);
    // What was also named outright has not been passed over.
    std::erase_if(found.omissions, [&](const Omission& omission) { return is_seen(omission.subject); });
    return found;
}

}  // namespace shadervet

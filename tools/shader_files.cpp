#include "shader_files.h"

#include <algorithm>

#include "base/text_file.h"
#include "settings/input_file.h"

namespace shadervet {
namespace {

namespace fs = std::filesystem;

struct StageNames {
    VkShaderStageFlagBits stage;
    std::string_view extension;
    std::string_view pragma;  // In glslc's `#pragma shader_stage()`.
};

constexpr auto kStages = std::to_array<StageNames>({
    {VK_SHADER_STAGE_VERTEX_BIT, ".vert", "vertex"},
    {VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT, ".tesc", "tesscontrol"},
    {VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT, ".tese", "tesseval"},
    {VK_SHADER_STAGE_GEOMETRY_BIT, ".geom", "geometry"},
    {VK_SHADER_STAGE_FRAGMENT_BIT, ".frag", "fragment"},
    {VK_SHADER_STAGE_COMPUTE_BIT, ".comp", "compute"},
    {VK_SHADER_STAGE_TASK_BIT_EXT, ".task", "task"},
    {VK_SHADER_STAGE_MESH_BIT_EXT, ".mesh", "mesh"},
    {VK_SHADER_STAGE_RAYGEN_BIT_KHR, ".rgen", "raygen"},
    {VK_SHADER_STAGE_INTERSECTION_BIT_KHR, ".rint", "intersect"},
    {VK_SHADER_STAGE_ANY_HIT_BIT_KHR, ".rahit", "anyhit"},
    {VK_SHADER_STAGE_CLOSEST_HIT_BIT_KHR, ".rchit", "closest"},
    {VK_SHADER_STAGE_MISS_BIT_KHR, ".rmiss", "miss"},
    {VK_SHADER_STAGE_CALLABLE_BIT_KHR, ".rcall", "callable"},
});

std::string extension_of(const fs::path& file) { return normalized(file.extension().string()); }

// From "a.frag" or "a.frag.glsl".
const StageNames* stage_by_name(const fs::path& file) {
    const std::string extension = extension_of(extension_of(file) == ".glsl" ? file.stem() : file);
    const auto* found = std::ranges::find(kStages, extension, &StageNames::extension);
    return found != kStages.end() ? found : nullptr;
}

const StageNames* stage_by_pragma(std::string_view text) {
    const auto* found = std::ranges::find_if(kStages, [&](const StageNames& one) {
        return text.find(format_text("#pragma shader_stage({})", one.pragma)) != std::string_view::npos;
    });
    return found != kStages.end() ? found : nullptr;
}

void add_folder(const fs::path& folder, std::vector<fs::path>& files, std::vector<std::string>& problems) {
    const size_t first = files.size();
    for (std::vector<fs::path> pending = {folder}; !pending.empty();) {
        const fs::path current = std::move(pending.back());
        pending.pop_back();
        std::error_code failure;
        for (fs::directory_iterator entry(current, failure), end; !failure && entry != end; entry.increment(failure)) {
            std::error_code ignored;
            // A link to a folder is not followed, since it may form a cycle.
            if (fs::is_directory(entry->symlink_status(ignored))) {
                pending.push_back(entry->path());
            } else if (!entry->is_directory(ignored) &&
                       (extension_of(entry->path()) == ".spv" || stage_by_name(entry->path()) != nullptr)) {
                files.push_back(entry->path());
            }
        }
        if (failure) {
            problems.emplace_back(InputError(current, 0, format_text("cannot be read: {}.", failure.message())).what());
        }
    }
    std::sort(files.begin() + static_cast<ptrdiff_t>(first), files.end());
    if (files.size() == first) {
        problems.emplace_back(
            InputError(folder, 0, "holds no .spv file, and no GLSL file such as .vert or .comp.").what());
    }
}

spirv::IncludedFile include_file(const char* wanted, const char* includer, const Limits& limits) {
    const fs::path file = (fs::path(includer).parent_path() / wanted).lexically_normal();
    try {
        return {file.string(), decode_text(read_input(file, limits.max_glsl_size, "max_glsl_size"), file)};
    } catch (const InputError& error) {
        return {"", error.what()};
    }
}

}  // namespace

std::vector<fs::path> find_shader_files(const std::vector<std::string>& paths, std::vector<std::string>& problems) {
    std::vector<fs::path> files;
    for (const std::string& path : paths) {
        if (std::error_code ignored; fs::is_directory(path, ignored)) {
            add_folder(path, files, problems);
        } else {
            files.emplace_back(path);
        }
    }
    std::set<fs::path> seen;
    std::erase_if(files, [&](const fs::path& file) { return !seen.insert(file.lexically_normal()).second; });
    return files;
}

FileReport check_shader_file(const fs::path& file, FileChecker& checker, const Limits& limits) {
    const std::string bytes = read_input(file, limits.max_module_size, "max_module_size");
    if (extension_of(file) == ".spv" || bytes.starts_with("\x03\x02\x23\x07")) {
        return checker.check_spirv(file.string(), bytes);
    }
    const StageNames* named = stage_by_name(file);
    const std::string text = named != nullptr || extension_of(file) == ".glsl" ? decode_text(bytes, file) : "";
    const StageNames* stage = named != nullptr ? named : stage_by_pragma(text);
    if (stage == nullptr) {
        throw InputError(file, 0,
                         "is not SPIR-V, and its name does not give a GLSL stage, as .vert, .frag or .comp would.");
    }
    const auto include = [&](const char* wanted, const char* includer) {
        return include_file(wanted, includer, limits);
    };
    return checker.check_glsl({text, file.string(), include}, stage->stage);
}

std::string pipeline_name_of(const fs::path& file) {
    fs::path name = file.lexically_normal();
    if (const std::string extension = extension_of(name); extension == ".spv" || extension == ".glsl") {
        name.replace_extension();
    }
    // "water.frag" and "water_frag" alike.
    std::string text = name.string();
    for (const StageNames& stage : kStages) {
        const size_t length = stage.extension.size();
        if (text.size() > length &&
            std::string_view("._-").find(text[text.size() - length]) != std::string_view::npos &&
            is_same_word(text.substr(text.size() - length + 1), stage.extension.substr(1))) {
            return text.substr(0, text.size() - length);
        }
    }
    return text;
}

}  // namespace shadervet

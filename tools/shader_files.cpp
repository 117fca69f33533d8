#include "shader_files.h"

#include <algorithm>

#include "base/text_file.h"
#include "glsl_outline.h"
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

// From "a.frag" or "a.frag.glsl".
const StageNames* stage_by_name(const fs::path& file) {
    const std::string extension = extension_of(extension_of(file) == ".glsl" ? file.stem() : file);
    const auto* found = std::ranges::find(kStages, extension, &StageNames::extension);
    return found != kStages.end() ? found : nullptr;
}

const StageNames* stage_by_pragma(const fs::path& file, std::string_view text) {
    const std::vector<std::string> names = GlslOutline::of(text).stages;
    if (names.empty()) {
        return nullptr;
    }
    if (names.size() > 1) {
        throw InputError(file, 0,
                         format_text("has a #pragma shader_stage() for each of {}. Check the SPIR-V that your build "
                                     "makes of it.",
                                     printable(listing(names, "and"))));
    }
    const auto* found = std::ranges::find(kStages, names[0], &StageNames::pragma);
    if (found == kStages.end()) {
        throw InputError(file, 0,
                         format_text("has {} in #pragma shader_stage(), which is not a stage such as vertex, fragment "
                                     "or compute.",
                                     quote(names[0])));
    }
    return found;
}

// Returns the path without "..". After a linked folder, that leads above the link's target and not back.
fs::path shortened(const fs::path& file) {
    std::error_code failure;
    fs::path plain = file.lexically_normal();
    if (fs::equivalent(plain, file, failure)) {
        return plain;
    }
    const fs::path folder = fs::proximate(file.parent_path(), failure);
    return failure || folder.empty() ? file : (folder / file.filename()).lexically_normal();
}

spirv::IncludedFile include_file(std::string wanted, const char* includer, const Limits& limits) {
    // Text that was written on Windows.
    std::ranges::replace(wanted, '\\', '/');
    const fs::path file = shortened(fs::path(includer).parent_path() / wanted);
    try {
        return {file.string(), decode_text(read_input(file, limits.max_glsl_size, "max_glsl_size"), file)};
    } catch (const InputError& error) {
        return {"", error.what()};
    }
}

}  // namespace

std::string extension_of(const fs::path& file) { return normalized(file.extension().string()); }

bool is_named_as_spirv(const fs::path& file) { return extension_of(file) == ".spv" || extension_of(file) == ".spirv"; }

bool is_named_as_stage(const fs::path& file) { return stage_by_name(file) != nullptr; }

bool starts_like_spirv(std::string_view bytes) {
    return bytes.starts_with("\x03\x02\x23\x07") || bytes.starts_with("\x07\x23\x02\x03");
}

FileReport check_shader_file(const fs::path& file, FileChecker& checker, const Limits& limits) {
    const std::string bytes = read_input(file, limits.max_module_size, "max_module_size");
    if (is_named_as_spirv(file) || starts_like_spirv(bytes)) {
        return checker.check_spirv(file.string(), bytes);
    }
    const StageNames* named = stage_by_name(file);
    const std::string text = named != nullptr || extension_of(file) == ".glsl" ? decode_text(bytes, file) : "";
    const StageNames* stage = named != nullptr ? named : stage_by_pragma(file, text);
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
    if (is_named_as_spirv(name) || extension_of(name) == ".glsl") {
        name.replace_extension();
    }
    // "water.frag" and "water_frag" alike.
    std::string text = name.string();
    for (const StageNames& stage : kStages) {
        const size_t length = stage.extension.size();
        if (text.size() > length &&
            std::string_view("._-").find(text[text.size() - length]) != std::string_view::npos &&
            equals_ignoring_case(text.substr(text.size() - length + 1), stage.extension.substr(1))) {
            return text.substr(0, text.size() - length);
        }
    }
    return text;
}

}  // namespace shadervet

// The module, stage and path rules for files, with no driver.
#pragma once

#include <set>

#include "model/code/glsl_input.h"
#include "offline/constant_text.h"
#include "offline/stage_without_pipeline.h"
#include "report/message.h"
#include "settings/settings.h"

namespace shadervet {

struct CheckOptions {
    std::set<std::string> entry_points;  // Empty for all.
    ConstantTexts constants;
    MessageFilter muted;       // Muted findings are still returned, but take no others as their notes.
    bool needs_stages = true;  // If not, the report of a GLSL file that is known to be clean may be empty.
    ValidatorChoice validator = ValidatorChoice::Quick;
};

struct FileReport {
    std::vector<Message> messages;
    std::vector<LinkableStage> stages;  // Each has the file as its label's name.
    std::set<uint32_t> used_constants;
    std::set<std::string> entry_points;  // All that the code has, whether they were chosen or not.
};

// Safe from any thread. Each check throws InputError for a constant that its shader cannot take.
class FileChecker {
  public:
    FileChecker(DeviceDescription device, std::shared_ptr<ResultCache> results, const Limits& limits,
                CheckOptions options);

    FileReport check_spirv(const std::string& file, std::string_view bytes);
    FileReport check_glsl(const spirv::GlslSource& source, VkShaderStageFlagBits stage);
    // `stages` are the graphics stages of one pipeline.
    std::vector<Message> check_link(std::span<const LinkableStage> stages) const;

  private:
    Context context() { return {device_, no_driver_, no_objects_, code_, no_workers_}; }
    FileReport compile_and_check(const GlslInput& input, VkShaderStageFlagBits stage);
    void check_entry_point(const std::string& file, const std::shared_ptr<const ShaderCode>& code,
                           const spirv::EntryPoint& entry_point, FileReport& report, Findings& findings);

    const DeviceDescription device_;
    const CheckOptions options_;
    const DriverQueries no_driver_;
    const OfflineObjects no_objects_;
    Workers no_workers_;
    CodeStore code_;
};

}  // namespace shadervet

#include "model/pipeline/graphics/summary.h"

namespace shadervet {

const GraphicsStage* GraphicsSummary::stage(VkShaderStageFlags any_of) const {
    const auto found = std::ranges::find_if(stages, [&](const GraphicsStage& one) { return (one.bit & any_of) != 0; });
    return found != stages.end() ? &*found : nullptr;
}

const spirv::Shader* GraphicsSummary::shader(VkShaderStageFlagBits bit) const {
    const GraphicsStage* found = stage(bit);
    return found != nullptr ? found->shader.get() : nullptr;
}

const GraphicsStage* GraphicsSummary::last_pre_rasterization_stage() const {
    for (const VkShaderStageFlagBits bit : {VK_SHADER_STAGE_MESH_BIT_EXT, VK_SHADER_STAGE_GEOMETRY_BIT,
                                            VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT, VK_SHADER_STAGE_VERTEX_BIT}) {
        if (const GraphicsStage* found = stage(bit)) {
            return found;
        }
    }
    return nullptr;
}

bool enables_sample_shading(const spirv::Shader& fragment_shader) {
    const spirv::Module& module = fragment_shader.module();
    const auto is_per_sample = [](const spirv::Decoration& decoration) {
        const auto built_in = static_cast<spv::BuiltIn>(decoration.value());
        return decoration.kind == spv::Decoration::Sample ||
               (decoration.kind == spv::Decoration::BuiltIn &&
                (built_in == spv::BuiltIn::SampleId || built_in == spv::BuiltIn::SamplePosition));
    };
    return std::ranges::any_of(fragment_shader.variables(), [&](const spirv::Variable& variable) {
        return variable.storage == spv::StorageClass::Input && variable.is_statically_used &&
               (std::ranges::any_of(module.decorations(variable.id), is_per_sample) ||
                std::ranges::any_of(module.decorations(variable.type), is_per_sample));
    });
}

}  // namespace shadervet

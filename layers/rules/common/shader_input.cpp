#include "rules/common/shader_input.h"

namespace shadervet {

ShaderInput ShaderInput::of(const spirv::Shader& shader, const Stage& stage, const Context& context,
                            const PipelineLayout* layout) {
    const auto entries = stage.specialization ? stage.specialization->each(&VkSpecializationInfo::pMapEntries)
                                              : LocatedArray<VkSpecializationMapEntry>();
    return {shader, stage.traits(), entries, context.code.environment(), layout};
}

std::optional<Key> ShaderInput::key() const {
    // The binding names every member, so one that is added does not compile until it is hashed here too.
    const auto& [code, traits, entries, device, pipeline_layout] = *this;
    const Key key = code.key().with(Key::of(traits)).with(Key::of_each(entries.values())).with(device.key);
    if (pipeline_layout == nullptr) {
        return key;
    }
    return pipeline_layout->key ? std::optional(key.with(*pipeline_layout->key)) : std::nullopt;
}

StagePaths StagePaths::of(const Stage& stage) {
    using Required = VkPipelineShaderStageRequiredSubgroupSizeCreateInfo;
    const auto required = stage.chained<Required>();
    return {stage.path, stage.flags_path, stage.specialization ? stage.specialization->path() : stage.path,
            required ? required->at(&Required::requiredSubgroupSize).path() : stage.path};
}

}  // namespace shadervet

// The input of the rules that read a shader's code. It is also what their cache key is made from, so such a rule
// cannot read anything that the key lacks. To give the rules more, add a member to ShaderInput or to StageTraits.
#pragma once

#include <optional>

#include "model/objects/layout.h"
#include "model/pipeline/stage.h"

namespace shadervet {

struct ShaderInput {
    const spirv::Shader& shader;
    StageTraits stage;
    LocatedArray<VkSpecializationMapEntry> map_entries;
    const CodeEnvironment& environment;
    const PipelineLayout* layout;  // Null except for the rules about layouts.

    static ShaderInput of(const spirv::Shader& shader, const Stage& stage, const Context& context,
                          const PipelineLayout* layout = nullptr);

    // Returns nothing if the layout has no key, in which case the result cannot be cached.
    std::optional<Key> key() const;
};

// The field paths that findings about a stage are reported at. They do not affect validity, so they are not in the key.
struct StagePaths {
    FieldPath stage;
    FieldPath flags;
    // Each is the stage's path if the stage has no such field.
    FieldPath specialization;
    FieldPath required_subgroup_size;

    static StagePaths of(const Stage& stage);
};

}  // namespace shadervet

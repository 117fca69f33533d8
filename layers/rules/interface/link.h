// Two consecutive stages, and the rules about them.
#pragma once

#include "rules/common/shader_check.h"
#include "rules/interface/linking.h"
#include "spirv/facts/types/type_matching.h"

namespace shadervet {

// Both stages have a shader.
struct Link {
    const LinkedStage& producer;
    const LinkedStage& consumer;
    const DeviceDescription& device;

    const spirv::Shader& producing() const { return *producer.stage->shader; }
    const spirv::Shader& consuming() const { return *consumer.stage->shader; }
    // `the vertex shader`
    std::string producer_text() const;
    // `member "color" of Light is vec3 here, but vec4 in the vertex shader`
    std::string difference_text(const spirv::TypeDifference& difference) const;
};

// These report at the consumer's path.
void check_user_variables(const Link& link, Findings& findings);
void check_task_payload(const Link& link, Findings& findings);
void check_payload_without_task_shader(ShaderCheck& check);
// Reports a mesh shader that uses a task payload although none is passed. `reason` says why there is none.
void check_absent_payload(const spirv::Shader& mesh, const FieldPath& path, const char* reason, Findings& findings);

}  // namespace shadervet

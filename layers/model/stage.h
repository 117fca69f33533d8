// One description of a shader stage, whichever route its code came by.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "model/context.h"
#include "model/located.h"
#include "model/stage_kinds.h"

namespace shadervet {

// What the stage is part of. It decides under which VUID a stage rule reports.
enum class Route : uint8_t { Compute, Graphics, RayTracing, RayTracingNV, ShaderObject };

// Code that the call itself brings, as opposed to that of a module made earlier.
struct NewCode {
    Route route;  // Only ShaderObject has VUIDs of its own.
    FieldPath size_path;
    FieldPath code_path;
    std::shared_ptr<const ShaderCode> code;  // Null if the size is zero or the pointer is null.
    size_t size;
};

NewCode describe_code(const Located<VkShaderModuleCreateInfo>& info, const Context& context);

// Valid during the call only, since it views the application's structs.
struct Stage {
    Route route;
    Located<VkShaderStageFlagBits> bit;
    Located<const char*> entry_name;
    FieldPath path;
    ShaderLabel label;

    std::optional<NewCode> new_code;
    std::shared_ptr<const ShaderCode> code;          // Null if the layer does not have it.
    const spirv::EntryPoint* entry_point = nullptr;  // In `code`. Null if there is none of that name and stage.

    bool is(VkShaderStageFlags stages) const { return stage_name(*bit) != nullptr && (*bit & stages) != 0; }
};

// What a stage needs to know of its pipeline.
struct StageOwner {
    Route route;
    bool has_binaries = false;  // Then the stage's code is ignored.
};

Stage describe_stage(const Located<VkPipelineShaderStageCreateInfo>& info, const StageOwner& owner,
                     const Context& context);

}  // namespace shadervet

// One description of a shader stage, whichever route its code came by.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "findings/located.h"
#include "model/pipeline/context.h"
#include "model/pipeline/stage_traits.h"

namespace shadervet {

struct GlslFailure;

// Returns the result cache for a create info, including the VkValidationCacheEXT in its chain if this layer created it.
Results results_for(const void* chain, const Context& context);

// Code that the call itself brings, as opposed to that of a module made earlier.
struct NewCode {
    bool is_shader_object;
    FieldPath size_path;
    FieldPath code_path;
    size_t size;
    Results results;
    std::shared_ptr<const ShaderCode> code;  // Null if the size is zero or past the limit, or the pointer is null.
    uint32_t size_limit;                     // In MiB.

    bool is_too_large() const { return size > size_limit * kMebibyte; }

    // From a VkShaderModuleCreateInfo or a VkShaderCreateInfoEXT.
    template <class Info>
    static NewCode of(const Located<Info>& info, const Context& context) {
        NewCode described{std::is_same_v<Info, VkShaderCreateInfoEXT>,
                          info.at(&Info::codeSize),
                          info.at(&Info::pCode),
                          info->codeSize,
                          results_for(info->pNext, context),
                          nullptr,
                          context.code.limits().max_module_size};
        if (info->codeSize != 0 && info->pCode != nullptr && !described.is_too_large()) {
            described.code = context.code.intern({reinterpret_cast<const std::byte*>(info->pCode), info->codeSize});
        }
        return described;
    }
};

// Labels code that is not part of a stage. The label names the stage and entry point if the module has only one.
ShaderLabel label_of(std::shared_ptr<const ShaderCode> code);

// The part of a stage that a library can keep after the call.
struct LinkableStage {
    VkShaderStageFlagBits bit;
    ShaderLabel label;
    // Null unless the layer has the code, the code is valid, and the entry point exists.
    std::shared_ptr<const spirv::Shader> shader;
    // For a stage given by module identifier: the code for which that identifier was queried. Other code may have the
    // same identifier, so findings about this shader are only warnings.
    std::shared_ptr<const spirv::Shader> identifier_shader;

    bool is(VkShaderStageFlags stages) const { return stage_name(bit) != nullptr && (bit & stages) != 0; }
};

// What a stage needs to know of its pipeline or shader object.
struct StageOwner {
    Route route;
    bool has_binaries = false;  // Then the stage's code is ignored.
    VkPipelineCreateFlags2 pipeline_flags = 0;
    VkShaderCreateFlagsEXT shader_flags = 0;
};

// Valid during the call only, since it views the application's structs.
struct Stage : LinkableStage {
    StageOwner owner;
    FieldPath path;
    FieldPath bit_path;
    FieldPath flags_path;
    Located<const char*> entry_name;
    std::optional<Located<VkSpecializationInfo>> specialization;
    const void* chain;
    Results results;
    bool allows_varying_subgroup_size = false;
    bool requires_full_subgroups = false;

    std::optional<NewCode> new_code;
    bool is_from_glsl = false;
    // Set for GLSL text that was not compiled. Valid text is replaced by its SPIR-V in `code`.
    std::shared_ptr<const GlslFailure> glsl_failure;
    std::shared_ptr<const ShaderCode> code;          // Null if the layer does not have it.
    const spirv::EntryPoint* entry_point = nullptr;  // In `code`. Null if there is none of that name and stage.

    // Takes the members that VkPipelineShaderStageCreateInfo and VkShaderCreateInfoEXT share.
    template <class Info>
    static Stage of(const Located<Info>& info, const StageOwner& owner, const Context& context) {
        const char* name = stage_name(info->stage);
        return {{info->stage, {name != nullptr ? name : ""}},
                owner,
                info,
                info.at(&Info::stage),
                info.at(&Info::flags),
                info.at(&Info::pName),
                info.follow(&Info::pSpecializationInfo),
                info->pNext,
                results_for(info->pNext, context)};
    }

    Route route() const { return owner.route; }
    StageTraits traits() const;

    template <class Link>
    std::optional<Located<Link>> chained() const {
        return locate_in_chain<Link>(chain, path);
    }

    // Sets `code`, then finds and specializes the entry point. The members above `code` must already be set.
    void attach(std::shared_ptr<const ShaderCode> attached);
};

Stage describe_stage(const Located<VkPipelineShaderStageCreateInfo>& info, const StageOwner& owner,
                     const Context& context);
std::vector<Stage> describe_stages(const LocatedArray<VkPipelineShaderStageCreateInfo>& infos, const StageOwner& owner,
                                   const Context& context);

}  // namespace shadervet

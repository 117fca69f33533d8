#include "model/pipeline/stage.h"

#include <algorithm>

#include "cache/validation_cache.h"
#include "model/code/glsl_source.h"
#include "model/code/module_identifier.h"
#include "model/code/specialization.h"
#include "model/pipeline/workload.h"

namespace shadervet {
namespace {

void attach_spirv_or_glsl(Stage& stage, std::shared_ptr<const ShaderCode> code, const Context& context) {
    if (code && is_glsl(*code, context.device)) {
        CompiledGlsl compiled = compile_for_stage(GlslInput({code->bytes()}), stage.bit, stage.results, context.code);
        stage.is_from_glsl = true;
        stage.glsl_failure = std::move(compiled.failure);
        code = std::move(compiled.spirv);
    }
    stage.attach(std::move(code));
}

void attach_identifier_code(Stage& stage, const VkPipelineShaderStageModuleIdentifierCreateInfoEXT& identifier,
                            const Context& context) {
    Stage presumed = stage;
    attach_spirv_or_glsl(presumed, recall_identifier(identifier, context.code), context);
    stage.identifier_shader = std::move(presumed.shader);
    stage.label = std::move(presumed.label);
}

}  // namespace

Results results_for(const void* chain, const Context& context) {
    const auto* given = find_in_chain<VkShaderModuleValidationCacheCreateInfoEXT>(chain);
    return Results(context.code.results(),
                   given != nullptr ? context.objects.describe<ValidationCache>(given->validationCache) : nullptr);
}

ShaderLabel label_of(std::shared_ptr<const ShaderCode> code) {
    ShaderLabel label{.code = std::move(code)};
    if (const spirv::Preamble* preamble = label.code->preamble()) {
        label.source_file = preamble->source_file;
        if (preamble->entry_points.size() == 1) {
            const std::optional<VkShaderStageFlagBits> stage = stage_of(preamble->entry_points[0].model);
            label.stage = stage ? stage_name(*stage) : "";
            label.entry_point = preamble->entry_points[0].name;
        }
    }
    return label;
}

StageTraits Stage::traits() const {
    const auto* required = find_in_chain<VkPipelineShaderStageRequiredSubgroupSizeCreateInfo>(chain);
    return {.pipeline_flags = owner.pipeline_flags,
            .shader_flags = owner.shader_flags,
            .route = owner.route,
            .bit = bit,
            .has_specialization_info = specialization.has_value(),
            .allows_varying_subgroup_size = allows_varying_subgroup_size,
            .requires_full_subgroups = requires_full_subgroups,
            .has_required_subgroup_size = required != nullptr,
            .required_subgroup_size = required != nullptr ? required->requiredSubgroupSize : 0};
}

void Stage::attach(std::shared_ptr<const ShaderCode> attached) {
    label.code = code = std::move(attached);
    const spirv::Preamble* preamble = code ? code->preamble() : nullptr;
    if (preamble == nullptr || *entry_name == nullptr) {
        return;
    }
    label.source_file = preamble->source_file;
    const auto found = std::ranges::find_if(preamble->entry_points, [&](const spirv::EntryPoint& candidate) {
        return candidate.name == *entry_name && runs_as(candidate.model, bit);
    });
    if (found != preamble->entry_points.end()) {
        entry_point = &*found;
        label.entry_point = found->name;
        label.specialized = shader =
            code->specialize(*found, read_specialization(specialization ? &**specialization : nullptr), results);
    }
}

Stage describe_stage(const Located<VkPipelineShaderStageCreateInfo>& info, const StageOwner& owner,
                     const Context& context) {
    Stage stage = Stage::of(info, owner, context);
    stage.allows_varying_subgroup_size =
        (info->flags & VK_PIPELINE_SHADER_STAGE_CREATE_ALLOW_VARYING_SUBGROUP_SIZE_BIT) != 0;
    stage.requires_full_subgroups = (info->flags & VK_PIPELINE_SHADER_STAGE_CREATE_REQUIRE_FULL_SUBGROUPS_BIT) != 0;
    if (const auto name = info.chained<VkDebugUtilsObjectNameInfoEXT>(); name && (*name)->pObjectName) {
        stage.label.name = (*name)->pObjectName;
    }
    if (owner.has_binaries) {
        return stage;
    }
    if (info->module != VK_NULL_HANDLE) {
        stage.label.module = object_ref(VK_OBJECT_TYPE_SHADER_MODULE, info->module);
        attach_spirv_or_glsl(stage, context.objects.describe<ShaderCode>(info->module), context);
    } else if (const auto inline_code = info.chained<VkShaderModuleCreateInfo>()) {
        stage.new_code = NewCode::of(*inline_code, context);
        // The validation cache struct may come before the module's struct in the stage's chain.
        stage.new_code->results = stage.results;
        attach_spirv_or_glsl(stage, stage.new_code->code, context);
    } else if (const auto* identifier =
                   find_in_chain<VkPipelineShaderStageModuleIdentifierCreateInfoEXT>(info->pNext)) {
        attach_identifier_code(stage, *identifier, context);
    }
    return stage;
}

std::vector<Stage> describe_stages(const LocatedArray<VkPipelineShaderStageCreateInfo>& infos, const StageOwner& owner,
                                   const Context& context) {
    // Describing a stage takes time only if its code is new.
    const auto cost = [&](const auto& info) {
        return info.module == VK_NULL_HANDLE ? estimated_cost(info, context) : 0;
    };
    std::vector<std::optional<Stage>> shared(is_worth_parallelizing(infos.values(), cost, context) ? infos.size() : 0);
    if (!shared.empty()) {
        context.workers.for_each(
            infos.size(), [&](size_t index) { shared[index].emplace(describe_stage(infos[index], owner, context)); });
    }
    std::vector<Stage> stages;
    stages.reserve(infos.size());
    for (size_t index = 0; index < infos.size(); ++index) {
        stages.push_back(shared.empty() ? describe_stage(infos[index], owner, context) : std::move(*shared[index]));
    }
    return stages;
}

}  // namespace shadervet

// The rules of vkCreateShadersEXT, vkDestroyShaderEXT and vkGetShaderBinaryDataEXT.
#include "rules/shader_object/commands.h"

#include <vector>

#include "rules/check_stage.h"
#include "rules/common/allocation.h"
#include "rules/common/attribution.h"
#include "rules/common/check_each.h"
#include "rules/common/implicit.h"
#include "rules/common/wording.h"
#include "rules/layout/heaps/topics.h"
#include "rules/shader_object/topics.h"

namespace shadervet {
namespace {

void feature_is_enabled(MessageId rule, const DeviceDescription& device, Findings& findings) {
    if (!device.has(Feature::shaderObject)) {
        findings.error(rule, {}, "This command needs shader objects, but {}.",
                       not_enabled(Feature::shaderObject, device));
    }
}

void queue_family_exists(const LocatedArray<ShaderInfo>& infos, VkShaderStageFlags stages, VkQueueFlagBits capability,
                         MessageId rule, const DeviceDescription& device, Findings& findings) {
    if ((device.queue_flags & capability) != 0) {
        return;
    }
    for (const Located<ShaderInfo> info : infos) {
        if (stage_name(info->stage) != nullptr && (info->stage & stages) != 0) {
            findings.error(rule, info.at(&ShaderInfo::stage), "is {}, but the device has no queue family with {}.",
                           info->stage, capability);
            return;
        }
    }
}

Stage check_element(const Located<ShaderInfo>& info, const Context& context, Findings& findings) {
    check_implicit(info, context, findings);
    Stage stage = describe_stage(info, context);
    const size_t mark = findings.size();
    check_shader_object_stage(stage, findings);
    check_stage(stage, context, findings);
    check_shader_flags(stage, context.device, findings);
    check_next_stage(info, context.device, findings);
    check_shader_object_code(info, stage, findings);
    check_shader_resources(info, stage, context, findings);
    attribute_to(stage.label, mark, findings);
    return stage;
}

struct Embedding {
    SamplerShares samplers;
    ShaderLabel label;
};

ShaderObjects describe_shaders(const LocatedArray<ShaderInfo>& infos, std::span<Embedding> embedding,
                               const Context& context, Findings& findings) {
    ShaderObjects described(infos.size());
    for (size_t index = 0; index < infos.size(); ++index) {
        if (auto& [samplers, label] = embedding[index]; !samplers.empty()) {
            const size_t mark = findings.size();
            share_embedded_samplers(samplers, Route::ShaderObject, infos[index], context, findings);
            attribute_to(label, mark, findings);
            described[index] = std::make_shared<const ShaderObject>(ShaderObject{std::move(samplers)});
        }
    }
    return described;
}

}  // namespace

ShaderObjects check_call(const Located<call::CreateShadersEXT>& call, const Context& context, Findings& findings) {
    check_implicit(call, context, findings);
    feature_is_enabled(vuid::vkCreateShadersEXT_None_08400, context.device, findings);
    const LocatedArray<ShaderInfo> infos = call.each(&call::CreateShadersEXT::pCreateInfos);
    std::vector<LinkMember> members;
    VkShaderStageFlags linked = 0;
    std::vector<std::unique_ptr<Stage>> to_link(infos.size());
    std::vector<Embedding> embedding(infos.size());
    const auto check_one = [&](size_t index, Findings& own) {
        Stage stage = check_element(infos[index], context, own);
        if (stage.traits().uses_descriptor_heap()) {
            embedding[index] = {embedded_samplers_of(std::span(&stage, 1)), stage.label};
        }
        if ((infos[index]->flags & VK_SHADER_CREATE_LINK_STAGE_BIT_EXT) != 0) {
            to_link[index] = std::make_unique<Stage>(std::move(stage));
        }
    };
    const auto add_to_link = [&](size_t index) {
        if (const std::unique_ptr<Stage> stage = std::move(to_link[index]);
            stage && stage->is(kLinkableStages & ~linked)) {
            linked |= stage->bit;
            members.push_back({infos[index], std::move(*stage)});
        }
    };
    check_each(infos.size(), is_worth_parallelizing(infos.values(), context), context, findings, check_one,
               add_to_link);
    queue_family_exists(infos, VK_SHADER_STAGE_COMPUTE_BIT, VK_QUEUE_COMPUTE_BIT, vuid::vkCreateShadersEXT_stage_09670,
                        context.device, findings);
    queue_family_exists(infos, kLinkableStages, VK_QUEUE_GRAPHICS_BIT, vuid::vkCreateShadersEXT_stage_09671,
                        context.device, findings);
    check_shader_link(infos, members, context.device, findings);
    return describe_shaders(infos, embedding, context, findings);
}

void check_call(const Located<call::DestroyShaderEXT>& call, const Context& context, Findings& findings) {
    check_implicit(call, context, findings);
    feature_is_enabled(vuid::vkDestroyShaderEXT_None_08481, context.device, findings);
    check_allocator_matches(
        object_ref(ShaderObject::kObjectType, call->shader), call.at(&call::DestroyShaderEXT::pAllocator),
        {vuid::vkDestroyShaderEXT_pAllocator_08483, vuid::vkDestroyShaderEXT_pAllocator_08484}, context, findings);
}

void check_call(const Located<call::GetShaderBinaryDataEXT>& call, const Context& context, Findings& findings) {
    check_implicit(call, context, findings);
    feature_is_enabled(vuid::vkGetShaderBinaryDataEXT_None_08461, context.device, findings);
    check_alignment(call->pData, call.at(&call::GetShaderBinaryDataEXT::pData), kShaderBinaryAlignment,
                    vuid::vkGetShaderBinaryDataEXT_None_08499, findings);
}

}  // namespace shadervet

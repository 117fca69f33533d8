#include "model/stage.h"

#include <algorithm>

namespace shadervet {
namespace {

void find_entry_point(Stage& stage) {
    const spirv::Preamble* preamble = stage.code ? stage.code->preamble() : nullptr;
    if (preamble == nullptr || *stage.entry_name == nullptr) {
        return;
    }
    stage.label.source_file = preamble->source_file;
    const auto found = std::ranges::find_if(preamble->entry_points, [&](const spirv::EntryPoint& entry_point) {
        return entry_point.name == *stage.entry_name && runs_as(entry_point.model, *stage.bit);
    });
    if (found != preamble->entry_points.end()) {
        stage.entry_point = &*found;
        stage.label.entry_point = found->name;
    }
}

}  // namespace

NewCode describe_code(const Located<VkShaderModuleCreateInfo>& info, const Context& context) {
    NewCode described{.route = Route::Compute,
                      .size_path = info.at(&VkShaderModuleCreateInfo::codeSize),
                      .code_path = info.at(&VkShaderModuleCreateInfo::pCode),
                      .size = info->codeSize};
    if (info->codeSize != 0 && info->pCode != nullptr) {
        described.code = context.code.intern({reinterpret_cast<const std::byte*>(info->pCode), info->codeSize});
    }
    return described;
}

Stage describe_stage(const Located<VkPipelineShaderStageCreateInfo>& info, const StageOwner& owner,
                     const Context& context) {
    using Info = VkPipelineShaderStageCreateInfo;
    Stage stage{.route = owner.route, .bit = info.at(&Info::stage), .entry_name = info.at(&Info::pName), .path = info};
    if (const char* name = stage_name(info->stage)) {
        stage.label.stage = name;
    }
    if (const auto name = info.chained<VkDebugUtilsObjectNameInfoEXT>(); name && (*name)->pObjectName) {
        stage.label.name = (*name)->pObjectName;
    }
    if (owner.has_binaries) {
        return stage;
    }
    if (info->module != VK_NULL_HANDLE) {
        stage.label.module = object_ref(VK_OBJECT_TYPE_SHADER_MODULE, info->module);
        stage.code = context.objects.describe<ShaderCode>(info->module);
    } else if (const auto inline_code = info.chained<VkShaderModuleCreateInfo>()) {
        stage.new_code = describe_code(*inline_code, context);
        stage.code = stage.new_code->code;
    }
    find_entry_point(stage);
    return stage;
}

}  // namespace shadervet

#include "chassis/hooks/creation_labels.h"

#include "model/pipeline/graphics/creation.h"
#include "model/pipeline/shader_object.h"

namespace shadervet {
namespace {

template <class Info>
VkPipelineCreateFlags2 effective_flags(const Info& info) {
    const auto* flags2 = find_in_chain<VkPipelineCreateFlags2CreateInfo>(info.pNext);
    return flags2 != nullptr ? flags2->flags : info.flags;
}

template <class Info>
CreationLabel label_stages(const Info& info, std::span<const VkPipelineShaderStageCreateInfo> stages, Route route,
                           const Context& context) {
    CreationLabel label{.flags = effective_flags(info)};
    const auto* binaries = find_in_chain<VkPipelineBinaryInfoKHR>(info.pNext);
    const StageOwner owner{route, binaries != nullptr && binaries->binaryCount != 0, label.flags};
    for (const VkPipelineShaderStageCreateInfo& stage : stages) {
        label.shaders.push_back(describe_stage(Located(stage), owner, context).label);
    }
    return label;
}

CreationLabel with_libraries(CreationLabel label, const VkPipelineLibraryCreateInfoKHR* libraries) {
    if (libraries != nullptr) {
        for (VkPipeline library : elements(libraries->pLibraries, libraries->libraryCount)) {
            label.libraries.push_back(object_ref(VK_OBJECT_TYPE_PIPELINE, library));
        }
    }
    return label;
}

// A library outlives its modules, whose handles may since have gone to others.
ShaderLabel label_in_library(ShaderLabel shader, const Objects& objects) {
    if (objects.find(shader.module).description != shader.code) {
        shader.module = {};
    }
    return shader;
}

}  // namespace

// Every command that takes a batch has this parameter, those that the registry's tables leave out included.
FieldPath path_of_create_info(size_t index) {
    const call::CreateComputePipelines any{};
    return Located(any).at(&call::CreateComputePipelines::pCreateInfos).path().element(index);
}

CreationLabel label_module(std::shared_ptr<const ShaderCode> code) {
    const call::CreateShaderModule any{};
    return {.path = Located(any).at(&call::CreateShaderModule::pCreateInfo).path(),
            .shaders = {code ? label_of(std::move(code)) : ShaderLabel()}};
}

CreationLabel label_creation(const VkShaderCreateInfoEXT& info, const Context& context) {
    return {.shaders = {describe_stage(Located(info), context).label}};
}

CreationLabel label_creation(const VkComputePipelineCreateInfo& info, const Context& context) {
    return label_stages(info, {&info.stage, 1}, Route::Compute, context);
}

CreationLabel label_creation(const VkGraphicsPipelineCreateInfo& info, const Context& context) {
    const PipelineCreation common = PipelineCreation::of(Located(info), Route::Graphics);
    const GraphicsCreation creation = GraphicsCreation::of(Located(info), common, context);
    CreationLabel label{.flags = common.flags};
    for (const Stage& stage : creation.stages) {
        label.shaders.push_back(stage.label);
    }
    for (const GraphicsState& library : creation.linked) {
        for (const GraphicsStage& stage : library.stages) {
            label.shaders.push_back(label_in_library(stage.label, context.objects));
        }
    }
    return with_libraries(std::move(label), find_in_chain<VkPipelineLibraryCreateInfoKHR>(info.pNext));
}

CreationLabel label_creation(const VkRayTracingPipelineCreateInfoKHR& info, const Context& context) {
    CreationLabel label = with_libraries(
        label_stages(info, elements(info.pStages, info.stageCount), Route::RayTracing, context), info.pLibraryInfo);
    // A ray tracing library keeps the names of its first shaders, but no code.
    for (const ObjectRef library : label.libraries) {
        if (const auto described = context.objects.describe<Pipeline>(library.handle)) {
            label.shaders.insert(label.shaders.end(), described->shaders.first.begin(), described->shaders.first.end());
        }
    }
    return label;
}

CreationLabel label_creation(const VkRayTracingPipelineCreateInfoNV& info, const Context& context) {
    return label_stages(info, elements(info.pStages, info.stageCount), Route::RayTracingNV, context);
}

CreationLabel label_creation(const VkExecutionGraphPipelineCreateInfoAMDX& info, const Context& context) {
    return with_libraries(label_stages(info, elements(info.pStages, info.stageCount), Route::Compute, context),
                          info.pLibraryInfo);
}

#ifdef VK_ARM_data_graph
CreationLabel label_creation(const VkDataGraphPipelineCreateInfoARM& info, const Context& context) {
    CreationLabel label{.flags = info.flags};
    const auto* given = find_in_chain<VkDataGraphPipelineShaderModuleCreateInfoARM>(info.pNext);
    if (given != nullptr && given->module != VK_NULL_HANDLE) {
        label.shaders.push_back({.module = object_ref(VK_OBJECT_TYPE_SHADER_MODULE, given->module),
                                 .code = context.objects.describe<ShaderCode>(given->module)});
    } else if (const auto* chained = find_in_chain<VkShaderModuleCreateInfo>(info.pNext)) {
        label.shaders.push_back({.code = NewCode::of(Located(*chained), context).code});
    }
    return label;
}
#endif

}  // namespace shadervet

#include "support/tour.h"

#include "support/stage_bits.h"

namespace shadervet::test {
namespace {

struct Shaders {
    Code compute = glsl(kCompute, R"(
        layout(constant_id = 0) const int kLength = 1;
        layout(binding = 0) uniform sampler2D map;
        shared vec4 texels[kLength];
        void main() { texels[0] = textureLod(map, vec2(0), 0); })",
                        {.debug_info = DebugInfo::Lines});
    Code invalid =
        assemble(compute_text({.declarations = "%n = OpConstant %uint 1", .body = "%bad = OpFNegate %uint %n"}));
    Code truncated{invalid.begin(), invalid.end() - 1};
    Code fragment =
        glsl(VK_SHADER_STAGE_FRAGMENT_BIT, "void main() { gl_FragDepth = 0; if (gl_FrontFacing) gl_FragDepth = 1; }");
};

const Shaders& shaders() {
    static const Shaders kShaders;
    return kShaders;
}

}  // namespace

DeviceSetup Tour::setup() { return DeviceSetup::everything().with(Extension::EXT_validation_cache); }

std::vector<Expected> Tour::faults() {
    return {error(vuid::VkShaderModuleCreateInfo_pCode_08736),
            error(vuid::VkPipelineShaderStageCreateInfo_pSpecializationInfo_06849)};
}

Tour::Tour(TestDevice& device, uint32_t variant, const VkAllocationCallbacks* allocator)
    : device_(device), variant_(variant), allocator_(allocator) {}

template <class Info, class Handle>
Handle Tour::make(const char* command, VkResult (*create)(VkDevice, const Info*, const VkAllocationCallbacks*, Handle*),
                  void (*destroy)(VkDevice, Handle, const VkAllocationCallbacks*), const Info& info) {
    Handle handle = VK_NULL_HANDLE;
    steps_.push_back({command, create(device_.handle, &info, allocator_, &handle)});
    destroyers_.emplace_back([=, this] { destroy(device_.handle, handle, allocator_); });
    return handle;
}

template <class Handle, class Create>
void Tour::make_two(const char* command, void (*destroy)(VkDevice, Handle, const VkAllocationCallbacks*),
                    Create create) {
    std::array<Handle, 2> handles{};
    steps_.push_back({command, create(handles.data())});
    for (Handle handle : handles) {
        destroyers_.emplace_back([=, this] { destroy(device_.handle, handle, allocator_); });
    }
}

Code Tour::own(Code code) const {
    code[2] = variant_;
    return code;
}

VkPipelineShaderStageCreateInfo Tour::stage_for(VkShaderStageFlagBits stage, const Code& code, const void* chain) {
    const Code words = own(code);
    VkShaderModuleCreateInfo info = module_info(words);
    info.pNext = chain;
    return {.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
            .stage = stage,
            .module = make("vkCreateShaderModule", device_.vk.CreateShaderModule, device_.vk.DestroyShaderModule, info),
            .pName = "main"};
}

VkPipelineLayout Tour::make_layout() {
    const VkuDeviceDispatchTable& vk = device_.vk;
    VkSampler sampler =
        make("vkCreateSampler", vk.CreateSampler, vk.DestroySampler, vku::InitStruct<VkSamplerCreateInfo>());
    const VkDescriptorSetLayoutBinding binding{0, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 1, VK_SHADER_STAGE_ALL,
                                               sampler != VK_NULL_HANDLE ? &sampler : nullptr};
    VkDescriptorSetLayout set = make(
        "vkCreateDescriptorSetLayout", vk.CreateDescriptorSetLayout, vk.DestroyDescriptorSetLayout,
        VkDescriptorSetLayoutCreateInfo{VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, nullptr, 0, 1, &binding});
    if (set == VK_NULL_HANDLE) {
        return VK_NULL_HANDLE;
    }
    return make("vkCreatePipelineLayout", vk.CreatePipelineLayout, vk.DestroyPipelineLayout,
                VkPipelineLayoutCreateInfo{VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO, nullptr, 0, 1, &set});
}

void Tour::make_compute_pipelines(VkPipelineLayout layout) {
    const VkuDeviceDispatchTable& vk = device_.vk;
    const auto make_cache = [&] {
        return make("vkCreateValidationCacheEXT", vk.CreateValidationCacheEXT, vk.DestroyValidationCacheEXT,
                    vku::InitStruct<VkValidationCacheCreateInfoEXT>());
    };
    VkShaderModuleValidationCacheCreateInfoEXT link = vku::InitStructHelper();
    link.validationCache = make_cache();
    const void* chain = link.validationCache != VK_NULL_HANDLE ? &link : nullptr;
    stage_for(kCompute, needs_spirv_tools_ ? shaders().invalid : shaders().truncated, chain);

    VkComputePipelineCreateInfo info = vku::InitStructHelper();
    info.stage = stage_for(kCompute, shaders().compute, chain);
    info.stage.pNext = chain;
    info.layout = layout;
    std::array infos = {info, info};
    const Specialization empty_array(std::map<uint32_t, uint32_t>{{0, 0}});
    infos[1].stage.pSpecializationInfo = &empty_array.info;
    VkPipelineCache cache = make("vkCreatePipelineCache", vk.CreatePipelineCache, vk.DestroyPipelineCache,
                                 vku::InitStruct<VkPipelineCacheCreateInfo>());
    if (info.stage.module != VK_NULL_HANDLE) {
        make_two("vkCreateComputePipelines", vk.DestroyPipeline, [&](VkPipeline* handles) {
            return vk.CreateComputePipelines(device_.handle, cache, 2, infos.data(), allocator_, handles);
        });
        VkShaderModuleIdentifierEXT identifier = vku::InitStructHelper();
        vk.GetShaderModuleIdentifierEXT(device_.handle, info.stage.module, &identifier);
        device_.set_name(object_ref(VK_OBJECT_TYPE_SHADER_MODULE, info.stage.module),
                         "a name too long for a short string");
    }
    if (VkValidationCacheEXT merged = make_cache(); merged != VK_NULL_HANDLE && chain != nullptr) {
        steps_.push_back({"vkMergeValidationCachesEXT",
                          vk.MergeValidationCachesEXT(device_.handle, merged, 1, &link.validationCache)});
    }
}

void Tour::make_graphics_pipelines(VkPipelineLayout layout) {
    const VkuDeviceDispatchTable& vk = device_.vk;
    const VkSubpassDescription subpass{};
    VkRenderPassCreateInfo pass = vku::InitStructHelper();
    pass.subpassCount = 1;
    pass.pSubpasses = &subpass;
    const std::array stages = {stage_for(VK_SHADER_STAGE_VERTEX_BIT, plain_shader(VK_SHADER_STAGE_VERTEX_BIT)),
                               stage_for(VK_SHADER_STAGE_FRAGMENT_BIT, shaders().fragment)};
    const std::array states = {VK_DYNAMIC_STATE_VIEWPORT_WITH_COUNT, VK_DYNAMIC_STATE_SCISSOR_WITH_COUNT,
                               VK_DYNAMIC_STATE_LINE_WIDTH};
    const VkPipelineDynamicStateCreateInfo dynamic{VK_STRUCTURE_TYPE_PIPELINE_DYNAMIC_STATE_CREATE_INFO, nullptr, 0,
                                                   states.size(), states.data()};
    const VkPipelineRasterizationStateCreateInfo rasterization = vku::InitStructHelper();
    VkPipelineMultisampleStateCreateInfo multisample = vku::InitStructHelper();
    multisample.rasterizationSamples = VK_SAMPLE_COUNT_1_BIT;
    const VkGraphicsPipelineLibraryCreateInfoEXT subsets{
        VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT, nullptr,
        VK_GRAPHICS_PIPELINE_LIBRARY_PRE_RASTERIZATION_SHADERS_BIT_EXT |
            VK_GRAPHICS_PIPELINE_LIBRARY_FRAGMENT_SHADER_BIT_EXT};
    const VkGraphicsPipelineCreateInfo info{
        .sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
        .pNext = &subsets,
        .flags = VK_PIPELINE_CREATE_LIBRARY_BIT_KHR,
        .stageCount = stages.size(),
        .pStages = stages.data(),
        .pRasterizationState = &rasterization,
        .pMultisampleState = &multisample,
        .pDynamicState = &dynamic,
        .layout = layout,
        .renderPass = make("vkCreateRenderPass", vk.CreateRenderPass, vk.DestroyRenderPass, pass)};
    if (info.renderPass != VK_NULL_HANDLE && stages[0].module != VK_NULL_HANDLE && stages[1].module != VK_NULL_HANDLE) {
        make_two("vkCreateGraphicsPipelines", vk.DestroyPipeline, [&](VkPipeline* handles) {
            return vk.CreateGraphicsPipelines(device_.handle, VK_NULL_HANDLE, 2, std::array{info, info}.data(),
                                              allocator_, handles);
        });
    }
}

void Tour::make_ray_tracing_pipelines(VkPipelineLayout layout) {
    const auto stage = stage_for(VK_SHADER_STAGE_RAYGEN_BIT_KHR, plain_shader(VK_SHADER_STAGE_RAYGEN_BIT_KHR));
    VkRayTracingShaderGroupCreateInfoKHR group = vku::InitStructHelper();
    group.closestHitShader = group.anyHitShader = group.intersectionShader = VK_SHADER_UNUSED_KHR;
    const VkRayTracingPipelineCreateInfoKHR info{.sType = VK_STRUCTURE_TYPE_RAY_TRACING_PIPELINE_CREATE_INFO_KHR,
                                                 .stageCount = 1,
                                                 .pStages = &stage,
                                                 .groupCount = 1,
                                                 .pGroups = &group,
                                                 .layout = layout};
    if (stage.module != VK_NULL_HANDLE) {
        make_two("vkCreateRayTracingPipelinesKHR", device_.vk.DestroyPipeline, [&](VkPipeline* handles) {
            return device_.vk.CreateRayTracingPipelinesKHR(device_.handle, VK_NULL_HANDLE, VK_NULL_HANDLE, 2,
                                                           std::array{info, info}.data(), allocator_, handles);
        });
    }
}

void Tour::make_shader_objects() {
    const Code code = own(empty_compute());
    const VkShaderCreateInfoEXT info = shader_object_info(kCompute, code);
    make_two("vkCreateShadersEXT", device_.vk.DestroyShaderEXT, [&](VkShaderEXT* handles) {
        return device_.vk.CreateShadersEXT(device_.handle, 2, std::array{info, info}.data(), allocator_, handles);
    });
}

std::vector<Tour::Step> Tour::run() {
    if (VkPipelineLayout layout = make_layout(); layout != VK_NULL_HANDLE) {
        make_compute_pipelines(layout);
        make_graphics_pipelines(layout);
        make_ray_tracing_pipelines(layout);
    }
    make_shader_objects();
    for (; !destroyers_.empty(); destroyers_.pop_back()) {
        destroyers_.back()();
    }
    return std::exchange(steps_, {});
}

}  // namespace shadervet::test

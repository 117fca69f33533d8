// Objects are numbers. Each creation and destruction is recorded.
#include <array>
#include <bit>

#include "driver/commands.h"
#include "registry/chain.h"

namespace shadervet::test {
namespace {

// A command's name as a template argument.
template <size_t kSize>
struct Name {
    // NOLINTNEXTLINE(google-explicit-constructor, modernize-avoid-c-arrays): it converts from a string literal.
    constexpr Name(const char (&literal)[kSize]) : letters(std::to_array(literal)) {}
    std::array<char, kSize> letters;
};

VkResult receive(const char* command, const void* info) {
    TestDriver& driver = test_driver();
    if (!driver.records_calls) {
        return VK_SUCCESS;
    }
    ReceivedCall call{command, info};
    for (const VkBaseInStructure& link : Chain(info ? static_cast<const VkBaseInStructure*>(info)->pNext : nullptr)) {
        call.chain.push_back(link.sType);
    }
    const VkResult result = driver.on_call ? driver.on_call(call) : VK_SUCCESS;
    const std::scoped_lock lock(driver.mutex);
    driver.received.push_back(std::move(call));
    return result;
}

template <Name kName, class Info, class Handle>
VkResult create(VkDevice /*device*/, const Info* info, const VkAllocationCallbacks* /*allocator*/, Handle* handle) {
    TestDriver& driver = test_driver();
    const VkResult result = receive(kName.letters.data(), info);
    const uint64_t number = driver.gives_equal_handles ? driver.last_handle.load() : ++driver.last_handle;
    if (handle != nullptr) {
        *handle = result == VK_SUCCESS ? std::bit_cast<Handle>(number) : VK_NULL_HANDLE;
    }
    return result;
}

template <Name kName, class Info, class Handle>
VkResult create_each(VkDevice device, uint32_t count, const Info* infos, const VkAllocationCallbacks* allocator,
                     Handle* handles) {
    VkResult worst = VK_SUCCESS;
    for (uint32_t index = 0; infos != nullptr && handles != nullptr && index < count; ++index) {
        const VkResult result = create<kName>(device, &infos[index], allocator, &handles[index]);
        worst = result != VK_SUCCESS ? result : worst;
    }
    return worst;
}

template <Name kName, class Info>
VkResult create_pipelines(VkDevice device, VkPipelineCache /*cache*/, uint32_t count, const Info* infos,
                          const VkAllocationCallbacks* allocator, VkPipeline* pipelines) {
    return create_each<kName>(device, count, infos, allocator, pipelines);
}

VkResult create_ray_tracing_pipelines(VkDevice device, VkDeferredOperationKHR /*operation*/, VkPipelineCache /*cache*/,
                                      uint32_t count, const VkRayTracingPipelineCreateInfoKHR* infos,
                                      const VkAllocationCallbacks* allocator, VkPipeline* pipelines) {
    return create_each<"vkCreateRayTracingPipelinesKHR">(device, count, infos, allocator, pipelines);
}

template <Name kName, class Handle>
void destroy(VkDevice /*device*/, Handle /*handle*/, const VkAllocationCallbacks* /*allocator*/) {
    receive(kName.letters.data(), nullptr);
}

}  // namespace

// NOLINTNEXTLINE(bugprone-macro-parentheses): `function` names a template.
#define SHADERVET_COMMAND(name, function) command<PFN_##name>(#name, function<#name>)

const Commands& device_commands() {
    static const Commands kCommands = {
        command<PFN_vkGetDeviceProcAddr>("vkGetDeviceProcAddr",
                                         [](auto, auto name) { return test_driver_function(name); }),
        command<PFN_vkDestroyDevice>("vkDestroyDevice",
                                     [](auto device, auto) { delete reinterpret_cast<DriverDevice*>(device); }),
        command<PFN_vkGetDeviceQueue>("vkGetDeviceQueue",
                                      [](auto device, auto, auto, VkQueue* queue) {
                                          *queue = reinterpret_cast<VkQueue>(
                                              &reinterpret_cast<DriverDevice*>(device)->queue);
                                      }),
        command<PFN_vkGetDescriptorSetLayoutSupport>("vkGetDescriptorSetLayoutSupport",
                                                     [](auto, auto, auto* support) { support->supported = VK_TRUE; }),
        command<PFN_vkDeviceWaitIdle>("vkDeviceWaitIdle", [](auto) { return VK_SUCCESS; }),
        command<PFN_vkQueueSubmit>("vkQueueSubmit", [](auto...) { return VK_SUCCESS; }),
        command<PFN_vkCmdDraw>("vkCmdDraw", [](auto...) {}),
        command<PFN_vkCmdDispatch>("vkCmdDispatch", [](auto...) {}),
        command<PFN_vkCmdBindPipeline>("vkCmdBindPipeline", [](auto...) {}),

        SHADERVET_COMMAND(vkCreateShaderModule, create),
        SHADERVET_COMMAND(vkDestroyShaderModule, destroy),
        SHADERVET_COMMAND(vkCreateShadersEXT, create_each),
        SHADERVET_COMMAND(vkDestroyShaderEXT, destroy),

        SHADERVET_COMMAND(vkCreateSampler, create),
        SHADERVET_COMMAND(vkDestroySampler, destroy),
        SHADERVET_COMMAND(vkCreateSamplerYcbcrConversion, create),
        SHADERVET_COMMAND(vkDestroySamplerYcbcrConversion, destroy),
        SHADERVET_COMMAND(vkCreateDescriptorSetLayout, create),
        SHADERVET_COMMAND(vkDestroyDescriptorSetLayout, destroy),
        SHADERVET_COMMAND(vkCreatePipelineLayout, create),
        SHADERVET_COMMAND(vkDestroyPipelineLayout, destroy),

        SHADERVET_COMMAND(vkCreateRenderPass, create),
        SHADERVET_COMMAND(vkCreateRenderPass2, create),
        SHADERVET_COMMAND(vkDestroyRenderPass, destroy),

        SHADERVET_COMMAND(vkCreatePipelineCache, create),
        SHADERVET_COMMAND(vkDestroyPipelineCache, destroy),
        SHADERVET_COMMAND(vkCreateComputePipelines, create_pipelines),
        SHADERVET_COMMAND(vkCreateGraphicsPipelines, create_pipelines),
        SHADERVET_COMMAND(vkCreateRayTracingPipelinesNV, create_pipelines),
        command<PFN_vkCreateRayTracingPipelinesKHR>("vkCreateRayTracingPipelinesKHR", create_ray_tracing_pipelines),
        SHADERVET_COMMAND(vkDestroyPipeline, destroy),
    };
    return kCommands;
}

}  // namespace shadervet::test

// Objects are numbers. Each creation and destruction is recorded.
#include <array>
#include <bit>
#include <cstring>
#include <utility>

#include "base/key.h"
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

template <Name kName, class Info, class Handle>
VkResult create(VkDevice /*device*/, const Info* info, const VkAllocationCallbacks* /*allocator*/, Handle* handle) {
    TestDriver& driver = test_driver();
    const VkResult result = receive(kName.letters.data(), info);
    const uint64_t number = driver.gives_equal_handles ? driver.last_handle.load() : ++driver.last_handle;
    // This result stands for a layer below ours that refuses the call and writes nothing.
    if (handle != nullptr && result != VK_ERROR_VALIDATION_FAILED_EXT) {
        *handle = result == VK_SUCCESS ? std::bit_cast<Handle>(number) : VK_NULL_HANDLE;
    }
    return result;
}

template <class Info>
bool returns_early(const Info& info) {
    return !std::is_same_v<Info, VkShaderCreateInfoEXT> &&
           (info.flags & VK_PIPELINE_CREATE_EARLY_RETURN_ON_FAILURE_BIT) != 0;
}

template <Name kName, class Info, class Handle>
VkResult create_each(VkDevice device, uint32_t count, const Info* infos, const VkAllocationCallbacks* allocator,
                     Handle* handles) {
    VkResult worst = VK_SUCCESS;
    for (uint32_t index = 0; infos != nullptr && handles != nullptr && index < count; ++index) {
        const VkResult result = create<kName>(device, &infos[index], allocator, &handles[index]);
        worst = result != VK_SUCCESS ? result : worst;
        // Like a careless driver, it leaves the remaining elements as they are.
        if (result != VK_SUCCESS && returns_early(infos[index])) {
            break;
        }
    }
    return worst;
}

template <Name kName, class Info>
VkResult create_pipelines(VkDevice device, VkPipelineCache /*cache*/, uint32_t count, const Info* infos,
                          const VkAllocationCallbacks* allocator, VkPipeline* pipelines) {
    return create_each<kName>(device, count, infos, allocator, pipelines);
}

struct Operation {
    std::function<VkResult()> work;
    VkResult result = VK_SUCCESS;
};

std::mutex operations_mutex;
std::map<VkDeferredOperationKHR, Operation> operations;

// `on_call` decides what is deferred: with any result but VK_SUCCESS for "defer", the work is done at once.
template <Name kName, class Info>
VkResult create_deferrable(VkDevice device, VkDeferredOperationKHR operation, VkPipelineCache /*cache*/, uint32_t count,
                           const Info* infos, const VkAllocationCallbacks* allocator, VkPipeline* pipelines) {
    const auto work = [=] { return create_each<kName>(device, count, infos, allocator, pipelines); };
    if (operation == VK_NULL_HANDLE) {
        return work();
    }
    if (receive("defer", nullptr) != VK_SUCCESS) {
        const VkResult result = work();
        return result == VK_SUCCESS ? VK_OPERATION_NOT_DEFERRED_KHR : result;
    }
    const std::scoped_lock lock(operations_mutex);
    operations[operation] = {work, VK_NOT_READY};
    return VK_OPERATION_DEFERRED_KHR;
}

// A join does all the work and returns what `on_call` says, but for VK_THREAD_IDLE_KHR, which does none.
VkResult join(VkDevice /*device*/, VkDeferredOperationKHR handle) {
    const VkResult result = receive("vkDeferredOperationJoinKHR", nullptr);
    const std::scoped_lock lock(operations_mutex);
    if (Operation& operation = operations[handle]; operation.work && result != VK_THREAD_IDLE_KHR) {
        operation.result = std::exchange(operation.work, nullptr)();
    }
    return result;
}

VkResult operation_result(VkDevice /*device*/, VkDeferredOperationKHR handle) {
    const std::scoped_lock lock(operations_mutex);
    return operations[handle].result;
}

VkResult create_operation(VkDevice device, const VkAllocationCallbacks* allocator, VkDeferredOperationKHR* handle) {
    return create<"vkCreateDeferredOperationKHR", void>(device, nullptr, allocator, handle);
}

void destroy_operation(VkDevice /*device*/, VkDeferredOperationKHR handle, const VkAllocationCallbacks* /*allocator*/) {
    const std::scoped_lock lock(operations_mutex);
    operations.erase(handle);
}

template <Name kName, class Handle>
void destroy(VkDevice /*device*/, Handle /*handle*/, const VkAllocationCallbacks* /*allocator*/) {
    receive(kName.letters.data(), nullptr);
}

// For a command whose outputs no test reads.
template <Name kName, class Result, class Info, class... Rest>
Result take_in(VkDevice /*device*/, const Info* info, Rest... /*rest*/) {
    return static_cast<Result>(receive(kName.letters.data(), info));
}

std::map<VkShaderModule, Key> module_keys;

Key key_of(const VkShaderModuleCreateInfo* info) {
    return info != nullptr && info->pCode != nullptr
               ? Key::of_bytes({reinterpret_cast<const std::byte*>(info->pCode), info->codeSize})
               : Key();
}

void write_identifier(Key key, VkShaderModuleIdentifierEXT* output) {
    output->identifierSize = sizeof(key);
    std::memcpy(output->identifier, &key, sizeof(key));
}

VkResult create_module(VkDevice device, const VkShaderModuleCreateInfo* info, const VkAllocationCallbacks* allocator,
                       VkShaderModule* module) {
    const VkResult result = create<"vkCreateShaderModule">(device, info, allocator, module);
    if (test_driver().records_calls && module != nullptr) {
        const std::scoped_lock lock(test_driver().mutex);
        module_keys[*module] = key_of(info);
    }
    return result;
}

void get_module_identifier(VkDevice /*device*/, VkShaderModule module, VkShaderModuleIdentifierEXT* output) {
    const std::scoped_lock lock(test_driver().mutex);
    write_identifier(module_keys[module], output);
}

void get_info_identifier(VkDevice /*device*/, const VkShaderModuleCreateInfo* info,
                         VkShaderModuleIdentifierEXT* output) {
    receive("vkGetShaderModuleCreateInfoIdentifierEXT", info);
    write_identifier(key_of(info), output);
}

}  // namespace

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

        command<PFN_vkCreateShaderModule>("vkCreateShaderModule", create_module),
        command<PFN_vkGetShaderModuleIdentifierEXT>("vkGetShaderModuleIdentifierEXT", get_module_identifier),
        command<PFN_vkGetShaderModuleCreateInfoIdentifierEXT>("vkGetShaderModuleCreateInfoIdentifierEXT",
                                                              get_info_identifier),
        SHADERVET_COMMAND(vkDestroyShaderModule, destroy),
        SHADERVET_COMMAND(vkCreateShadersEXT, create_each),
        SHADERVET_COMMAND(vkDestroyShaderEXT, destroy),

        SHADERVET_COMMAND(vkCreateBuffer, create),
        SHADERVET_COMMAND(vkDestroyBuffer, destroy),
        SHADERVET_COMMAND(vkAllocateMemory, create),
        SHADERVET_COMMAND(vkFreeMemory, destroy),
        command<PFN_vkBindBufferMemory>("vkBindBufferMemory", [](auto...) { return VK_SUCCESS; }),
        command<PFN_vkBindBufferMemory2>("vkBindBufferMemory2", [](auto...) { return VK_SUCCESS; }),
        command<PFN_vkGetBufferDeviceAddress>(
            "vkGetBufferDeviceAddress",
            [](auto, auto* info) { return std::bit_cast<VkDeviceAddress>(info->buffer) << 20; }),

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
        SHADERVET_COMMAND(vkCreateRayTracingPipelinesKHR, create_deferrable),
        SHADERVET_COMMAND(vkCreateExecutionGraphPipelinesAMDX, create_pipelines),
#ifdef VK_ARM_data_graph
        SHADERVET_COMMAND(vkCreateDataGraphPipelinesARM, create_deferrable),
#endif
        SHADERVET_COMMAND(vkDestroyPipeline, destroy),
        SHADERVET_COMMAND(vkGetPipelineKeyKHR, take_in),
        SHADERVET_COMMAND(vkCreatePipelineBinariesKHR, take_in),
        SHADERVET_COMMAND(vkGetPipelineIndirectMemoryRequirementsNV, take_in),

        SHADERVET_COMMAND(vkDebugMarkerSetObjectNameEXT, take_in),
        SHADERVET_COMMAND(vkDebugMarkerSetObjectTagEXT, take_in),
        SHADERVET_COMMAND(vkCreatePrivateDataSlot, create),
        SHADERVET_COMMAND(vkDestroyPrivateDataSlot, destroy),
        command<PFN_vkSetPrivateData>("vkSetPrivateData", [](auto...) { return receive("vkSetPrivateData", nullptr); }),
        command<PFN_vkGetPrivateData>("vkGetPrivateData", [](auto...) { receive("vkGetPrivateData", nullptr); }),

        command<PFN_vkCreateDeferredOperationKHR>("vkCreateDeferredOperationKHR", create_operation),
        command<PFN_vkDeferredOperationJoinKHR>("vkDeferredOperationJoinKHR", join),
        command<PFN_vkGetDeferredOperationResultKHR>("vkGetDeferredOperationResultKHR", operation_result),
        command<PFN_vkDestroyDeferredOperationKHR>("vkDestroyDeferredOperationKHR", destroy_operation),
    };
    return kCommands;
}

}  // namespace shadervet::test

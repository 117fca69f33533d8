// A small application on the real loader and lavapipe: one compute shader that runs, then a few faulty ones.
#include <cstdio>
#include <numeric>

#include "support/pipelines.h"

namespace shadervet::test {
namespace {

constexpr uint32_t kCount = 8;
constexpr int kSkipped = 77;

constexpr const char* kSquares = R"(
    layout(local_size_x = 8) in;
    layout(binding = 0) buffer Numbers { uint numbers[]; };
    void main() { numbers[gl_LocalInvocationIndex] *= numbers[gl_LocalInvocationIndex]; })";

const SetBindings kBindings = {{0, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1, VK_SHADER_STAGE_COMPUTE_BIT}};

struct HostBuffer {
    VkBuffer handle;
    std::span<uint32_t> numbers;
};

HostBuffer make_buffer(TestDevice& device) {
    const VkBufferCreateInfo info{.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
                                  .size = kCount * sizeof(uint32_t),
                                  .usage = VK_BUFFER_USAGE_STORAGE_BUFFER_BIT};
    VkBuffer buffer = device.own(vkCreateBuffer, vkDestroyBuffer, info);
    VkMemoryRequirements needs{};
    vkGetBufferMemoryRequirements(device.handle, buffer, &needs);
    // Lavapipe's first memory type is host-visible and coherent.
    VkDeviceMemory memory =
        device.own(vkAllocateMemory, vkFreeMemory,
                   VkMemoryAllocateInfo{VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, nullptr, needs.size, 0});
    vkBindBufferMemory(device.handle, buffer, memory, 0);
    void* mapped = nullptr;
    vkMapMemory(device.handle, memory, 0, VK_WHOLE_SIZE, 0, &mapped);
    return {buffer, {static_cast<uint32_t*>(mapped), kCount}};
}

VkDescriptorSet make_set(TestDevice& device, VkBuffer buffer) {
    const VkDescriptorPoolSize size{VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1};
    const VkDescriptorPoolCreateInfo pool{VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO, nullptr, 0, 1, 1, &size};
    VkDescriptorSetLayout layout = set_layout(device, kBindings);
    const VkDescriptorSetAllocateInfo info{VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, nullptr,
                                           device.own(vkCreateDescriptorPool, vkDestroyDescriptorPool, pool), 1,
                                           &layout};
    VkDescriptorSet set = VK_NULL_HANDLE;
    vkAllocateDescriptorSets(device.handle, &info, &set);
    const VkDescriptorBufferInfo range{buffer, 0, VK_WHOLE_SIZE};
    const VkWriteDescriptorSet write{.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                     .dstSet = set,
                                     .descriptorCount = 1,
                                     .descriptorType = size.type,
                                     .pBufferInfo = &range};
    vkUpdateDescriptorSets(device.handle, 1, &write, 0, nullptr);
    return set;
}

bool run_valid_shader(TestDevice& device) {
    const HostBuffer buffer = make_buffer(device);
    std::iota(buffer.numbers.begin(), buffer.numbers.end(), 1);
    ComputePipeline squares(device, glsl(VK_SHADER_STAGE_COMPUTE_BIT, kSquares));
    squares.info.layout = pipeline_layout(device, {kBindings});
    VkPipeline pipeline = VK_NULL_HANDLE;
    vkCreateComputePipelines(device.handle, VK_NULL_HANDLE, 1, &squares.info, nullptr, &pipeline);
    device.adopt(pipeline, vkDestroyPipeline);
    VkDescriptorSet set = make_set(device, buffer.handle);

    device.run([&](VkCommandBuffer commands) {
        vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_COMPUTE, pipeline);
        vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_COMPUTE, squares.info.layout, 0, 1, &set, 0, nullptr);
        vkCmdDispatch(commands, 1, 1, 1);
    });

    fmt::print("== A valid shader squares the numbers from 1 to {}:", kCount);
    bool is_right = true;
    for (uint32_t number = 1; number <= kCount; ++number) {
        fmt::print(" {}", buffer.numbers[number - 1]);
        is_right &= buffer.numbers[number - 1] == number * number;
    }
    const size_t messages = device.take().size();
    fmt::print("\n{} messages.\n", messages);
    return is_right && messages == 0;
}

bool show(const char* title, const Messages& messages) {
    fmt::print("\n== {}\n", title);
    for (const Heard& message : messages) {
        fmt::print("{}\n", message.text);
    }
    return messages.size() == 1;
}

bool show_faulty_shaders(TestDevice& device) {
    // Refuse the faulty calls, on which the driver might crash.
    device.callback_answer = VK_TRUE;
    const auto compile = [](const std::string& source) {
        return glsl(VK_SHADER_STAGE_COMPUTE_BIT, source, {.debug_info = DebugInfo::Lines, .file = "faulty.comp"});
    };
    bool all_reported = show("A shader uses doubles, but the device was made without them",
                             device.check(compile("shared double sum; void main() { sum = 1.0; }")));
    all_reported &= show("A buffer has scalar layout, but the feature is off", device.check(compile(R"(
        #extension GL_EXT_scalar_block_layout : require
        layout(binding = 0, scalar) buffer Ray { vec3 origin; vec3 direction; };
        void main() { origin += direction; })")));

    VkShaderModuleCreateInfo in_words = module_info(empty_compute());
    in_words.codeSize = empty_compute().size();
    all_reported &= show("The size is given in words", device.check(in_words));

    ComputePipeline misspelt(device);
    device.set_name(object_ref(VK_OBJECT_TYPE_SHADER_MODULE, misspelt.info.stage.module), "blur");
    misspelt.info.stage.pName = "mian";
    return show("The entry point is misspelt", misspelt.check()) && all_reported;
}

int run_demo() {
    if (!has_lavapipe()) {
        fmt::print("The demo needs lavapipe. Install Mesa's Vulkan drivers and run cmake again.\n");
        return kSkipped;
    }
    TestDevice device(DeviceSetup::bare(VK_API_VERSION_1_2).on(Driver::Lavapipe));
    return run_valid_shader(device) && show_faulty_shaders(device) ? EXIT_SUCCESS : EXIT_FAILURE;
}

}  // namespace
}  // namespace shadervet::test

int main() {
    try {
        return shadervet::test::run_demo();
    } catch (const std::exception& failure) {
        (void)std::fprintf(stderr, "error: %s\n", failure.what());
        return EXIT_FAILURE;
    }
}

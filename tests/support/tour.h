#pragma once

#include "support/pipelines.h"

namespace shadervet::test {

// Makes one object of every kind that the layer hooks, uses each, and destroys them all. It goes on as a careful
// application would after a failure, and keeps nothing in the TestDevice, so threads can run it side by side.
class Tour {
  public:
    struct Step {
        std::string command;
        VkResult result;
    };

    // All extensions that the tour uses.
    static DeviceSetup setup();
    // What run() is told, as long as nothing fails: one module is invalid, and one stage's constant.
    static std::vector<Expected> faults();

    // `variant` makes the shaders differ from those of other tours.
    Tour(TestDevice& device, uint32_t variant, const VkAllocationCallbacks* allocator = nullptr);

    std::vector<Step> run();

    // Its invalid module is then a truncated one, which the layer rejects by itself.
    Tour& without_spirv_tools() {
        needs_spirv_tools_ = false;
        return *this;
    }

  private:
    template <class Info, class Handle>
    Handle make(const char* command, VkResult (*create)(VkDevice, const Info*, const VkAllocationCallbacks*, Handle*),
                void (*destroy)(VkDevice, Handle, const VkAllocationCallbacks*), const Info& info);
    template <class Handle, class Create>
    void make_two(const char* command, void (*destroy)(VkDevice, Handle, const VkAllocationCallbacks*), Create create);

    VkPipelineLayout make_layout();
    void make_compute_pipelines(VkPipelineLayout layout);
    void make_graphics_pipelines(VkPipelineLayout layout);
    void make_ray_tracing_pipelines(VkPipelineLayout layout);
    void make_shader_objects();
    Code own(Code code) const;
    VkPipelineShaderStageCreateInfo stage_for(VkShaderStageFlagBits stage, const Code& code,
                                              const void* chain = nullptr);

    TestDevice& device_;
    bool needs_spirv_tools_ = true;
    const uint32_t variant_;
    const VkAllocationCallbacks* allocator_;
    std::vector<Step> steps_;
    std::vector<std::function<void()>> destroyers_;
};

}  // namespace shadervet::test

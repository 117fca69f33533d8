// A link is judged after all that its libraries were made from has gone.
#include "rules/pipeline/graphics/setups.h"
#include "rules/pipeline/graphics/stages.h"

namespace shadervet::test {
namespace {

// Objects that are destroyed before the device's others.
class Scratch {
  public:
    explicit Scratch(TestDevice& device) : device_(device) {}
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch() {
        for (const auto& destroy : destroyers_) {
            destroy();
        }
    }

    template <class Info, class Handle>
    Handle make(VkResult (*create)(VkDevice, const Info*, const VkAllocationCallbacks*, Handle*),
                void (*destroy)(VkDevice, Handle, const VkAllocationCallbacks*), const Info& info) {
        Handle object = VK_NULL_HANDLE;
        create(device_.handle, &info, nullptr, &object);
        destroyers_.emplace_back([=, this] { destroy(device_.handle, object, nullptr); });
        return object;
    }

    VkPipelineLayout layout_with_sampler(VkFilter filter) {
        const auto& vk = device_.vk;
        VkSampler sampler =
            make(vk.CreateSampler, vk.DestroySampler,
                 VkSamplerCreateInfo{.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO, .magFilter = filter});
        const VkDescriptorSetLayoutBinding binding{0, VK_DESCRIPTOR_TYPE_SAMPLER, 1, VK_SHADER_STAGE_ALL, &sampler};
        VkDescriptorSetLayout set =
            make(vk.CreateDescriptorSetLayout, vk.DestroyDescriptorSetLayout,
                 VkDescriptorSetLayoutCreateInfo{VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, nullptr, 0, 1,
                                                 &binding});
        return make(vk.CreatePipelineLayout, vk.DestroyPipelineLayout,
                    VkPipelineLayoutCreateInfo{VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO, nullptr, 0, 1, &set});
    }

    VkRenderPass pass_with(VkFormat format) {
        return make(device_.vk.CreateRenderPass, device_.vk.DestroyRenderPass, OneColorPass(format).info);
    }

  private:
    TestDevice& device_;
    std::vector<std::function<void()>> destroyers_;
};

struct Recipe {
    VkFilter filter = VK_FILTER_NEAREST;
    VkFormat format = VK_FORMAT_R8G8B8A8_UNORM;
    uint32_t location = 0;  // Of what the vertex shader passes on.
};

VkPipeline short_lived_library(TestDevice& device, VkGraphicsPipelineLibraryFlagsEXT subsets, const Recipe& recipe) {
    const std::string place = format_text("layout(location = {}) ", recipe.location);
    Scratch scratch(device);
    return library_of(device, subsets, [&](GraphicsPipeline& pipeline) {
        for (VkPipelineShaderStageCreateInfo& stage : pipeline.stages) {
            const Code code =
                glsl(stage.stage, stage.stage == kVertex
                                      ? place + "out vec4 v; void main() { gl_Position = v = vec4(0); }"
                                      : place + "in vec4 v; layout(location = 0) out vec4 c; void main() { c = v; }");
            stage.module = scratch.make(device.vk.CreateShaderModule, device.vk.DestroyShaderModule, module_info(code));
        }
        pipeline.info.layout = scratch.layout_with_sampler(recipe.filter);
        use_render_pass(pipeline, scratch.pass_with(recipe.format));
    });
}

Messages check_link(const Recipe& of_fragment_library) {
    TestDevice device;
    Link link(device, {short_lived_library(device, kVertexInput | kPreRasterization, {}),
                       short_lived_library(device, kFragmentShader | kFragmentOutput, of_fragment_library)});
    Scratch scratch(device);
    link.info.layout = scratch.layout_with_sampler(VK_FILTER_NEAREST);
    return link.check();
}

TEST(LibraryLifetime, EqualDescriptionsLink) { EXPECT_THAT(check_link({}), IsSilent()); }

TEST(LibraryLifetime, ImmutableSamplersAreStillCompared) {
    EXPECT_THAT(check_link({.filter = VK_FILTER_LINEAR}),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pLibraries_06613, "pLibraries[1].layout",
                            "immutable samplers that were created differently, first at element 0"));
}

TEST(LibraryLifetime, RenderPassesAreStillCompared) {
    EXPECT_THAT(check_link({.format = VK_FORMAT_B8G8R8A8_UNORM}),
                ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_pLibraries_06628, "pLibraries[1].renderPass"));
}

TEST(LibraryLifetime, InterfacesAreStillMatched) {
    EXPECT_THAT(check_link({.location = 1}),
                ReportsOnly(vuid::RuntimeSpirv_OpEntryPoint_08743, "pLibraries[1].pStages[0]"));
}

TEST(LibraryLifetime, LibraryOutlivesThoseThatItLinked) {
    TestDevice device;
    GraphicsPipeline patches(device);
    patches.input_assembly.topology = VK_PRIMITIVE_TOPOLOGY_PATCH_LIST;
    patches.make_library(kVertexInput);
    VkPipeline inner = VK_NULL_HANDLE;
    device.vk.CreateGraphicsPipelines(device.handle, VK_NULL_HANDLE, 1, &patches.finish(), nullptr, &inner);
    Link outer(device, {inner, library_of(device, kFragmentShader | kFragmentOutput)});
    outer.info.flags = VK_PIPELINE_CREATE_LIBRARY_BIT_KHR;
    VkPipeline kept = outer.create();
    device.vk.DestroyPipeline(device.handle, inner, nullptr);
    patches.input_assembly.topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST;
    EXPECT_THAT(
        Link(device, {kept, library_of(device, kPreRasterization)}).check(),
        ReportsOnly(vuid::VkGraphicsPipelineCreateInfo_topology_08889, "pLibraries[0].pInputAssemblyState->topology"));
}

}  // namespace
}  // namespace shadervet::test

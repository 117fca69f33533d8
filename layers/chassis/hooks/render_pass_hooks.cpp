// Hooks that record render passes for the pipelines that refer to them. Render passes themselves are not validated.
#include <array>

#include "chassis/hooks.h"
#include "chassis/hooks/object_hooks.h"
#include "model/objects/render_pass.h"

namespace shadervet {
namespace {

template <auto kNext, class Info>
VKAPI_ATTR VkResult VKAPI_CALL create_render_pass(VkDevice handle, const Info* info,
                                                  const VkAllocationCallbacks* allocator, VkRenderPass* pass) {
    constexpr bool kIsFirstForm = std::is_same_v<Info, VkRenderPassCreateInfo>;
    return create_unchecked<kNext>(
        kIsFirstForm ? "vkCreateRenderPass" : "vkCreateRenderPass2", handle, info, allocator, pass,
        [](const Info& given, const Objects&) { return std::make_shared<const RenderPass>(RenderPass::of(given)); });
}

}  // namespace

std::span<const Hook> render_pass_hooks() {
    static const std::array kHooks = {
        hook<PFN_vkCreateRenderPass>("vkCreateRenderPass", create_render_pass<&DeviceTable::CreateRenderPass>,
                                     VK_OBJECT_TYPE_RENDER_PASS),
        hook<PFN_vkCreateRenderPass2>("vkCreateRenderPass2", create_render_pass<&DeviceTable::CreateRenderPass2>),
        hook<PFN_vkCreateRenderPass2>("vkCreateRenderPass2KHR", create_render_pass<&DeviceTable::CreateRenderPass2KHR>),
        hook<PFN_vkDestroyRenderPass>("vkDestroyRenderPass",
                                      destroy_unchecked<VK_OBJECT_TYPE_RENDER_PASS, &DeviceTable::DestroyRenderPass>),
    };
    return kHooks;
}

}  // namespace shadervet

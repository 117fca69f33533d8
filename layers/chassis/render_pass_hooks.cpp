// Render passes are remembered for the pipelines that refer to them. Their own rules are not ours.
#include <array>

#include "chassis/device.h"
#include "chassis/hooks.h"
#include "model/render_pass.h"

namespace shadervet {
namespace {

using Table = VkuDeviceDispatchTable;

template <auto kNext, class Info>
VKAPI_ATTR VkResult VKAPI_CALL create_render_pass(VkDevice handle, const Info* info,
                                                  const VkAllocationCallbacks* allocator, VkRenderPass* pass) {
    Device& device = Device::of(handle);
    const VkResult result = (device.next.*kNext)(handle, info, allocator, pass);
    if (result == VK_SUCCESS && pass != nullptr) {
        std::shared_ptr<const RenderPass> described;
        if (info != nullptr) {
            device.guard("vkCreateRenderPass",
                         [&] { described = std::make_shared<RenderPass>(RenderPass::of(*info)); });
        }
        device.remember(*pass, std::move(described), allocator);
    }
    return result;
}

VKAPI_ATTR void VKAPI_CALL destroy_render_pass(VkDevice handle, VkRenderPass pass,
                                               const VkAllocationCallbacks* allocator) {
    Device& device = Device::of(handle);
    device.forget(object_ref(VK_OBJECT_TYPE_RENDER_PASS, pass));
    device.next.DestroyRenderPass(handle, pass, allocator);
}

}  // namespace

std::span<const Hook> render_pass_hooks() {
    static const std::array kHooks = {
        hook<PFN_vkCreateRenderPass>("vkCreateRenderPass", create_render_pass<&Table::CreateRenderPass>,
                                     VK_OBJECT_TYPE_RENDER_PASS),
        hook<PFN_vkCreateRenderPass2>("vkCreateRenderPass2", create_render_pass<&Table::CreateRenderPass2>),
        hook<PFN_vkCreateRenderPass2>("vkCreateRenderPass2KHR", create_render_pass<&Table::CreateRenderPass2KHR>),
        hook<PFN_vkDestroyRenderPass>("vkDestroyRenderPass", destroy_render_pass),
    };
    return kHooks;
}

}  // namespace shadervet

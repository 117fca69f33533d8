// Shader objects on a real driver.
#include <cstring>

#include "rules/shader_object/shaders.h"

namespace shadervet::test {
namespace {

constexpr uint32_t kSide = 16;
constexpr VkFormat kFormat = VK_FORMAT_R8G8B8A8_UNORM;
constexpr VkImageSubresourceRange kWholeImage{VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1};

using Pixel = std::array<uint8_t, 4>;
using Pixels = std::vector<Pixel>;
using Pair = std::array<VkShaderEXT, 2>;

// A linear image, so that the host can read it in place.
struct Target {
    VkImage image;
    VkImageView view;
    const std::byte* memory;
};

Target make_target(TestDevice& device) {
    VkImageCreateInfo info = vku::InitStructHelper();
    info.imageType = VK_IMAGE_TYPE_2D;
    info.format = kFormat;
    info.extent = {kSide, kSide, 1};
    info.mipLevels = info.arrayLayers = 1;
    info.samples = VK_SAMPLE_COUNT_1_BIT;
    info.tiling = VK_IMAGE_TILING_LINEAR;
    info.usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT;
    VkImage image = device.own(vkCreateImage, vkDestroyImage, info);

    VkMemoryRequirements needs{};
    vkGetImageMemoryRequirements(device.handle, image, &needs);
    // Lavapipe's first memory type is host-visible and coherent.
    VkMemoryAllocateInfo allocation = vku::InitStructHelper();
    allocation.allocationSize = needs.size;
    VkDeviceMemory memory = device.own(vkAllocateMemory, vkFreeMemory, allocation);
    vkBindImageMemory(device.handle, image, memory, 0);
    void* mapped = nullptr;
    vkMapMemory(device.handle, memory, 0, VK_WHOLE_SIZE, 0, &mapped);

    VkImageViewCreateInfo view = vku::InitStructHelper();
    view.image = image;
    view.viewType = VK_IMAGE_VIEW_TYPE_2D;
    view.format = kFormat;
    view.subresourceRange = kWholeImage;
    return {image, device.own(vkCreateImageView, vkDestroyImageView, view), static_cast<const std::byte*>(mapped)};
}

void begin_rendering(VkCommandBuffer commands, const Target& target) {
    VkImageMemoryBarrier barrier = vku::InitStructHelper();
    barrier.dstAccessMask = VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT;
    barrier.newLayout = VK_IMAGE_LAYOUT_GENERAL;
    barrier.image = target.image;
    barrier.subresourceRange = kWholeImage;
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_TOP_OF_PIPE_BIT, VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT, 0,
                         0, nullptr, 0, nullptr, 1, &barrier);
    VkRenderingAttachmentInfo color = vku::InitStructHelper();
    color.imageView = target.view;
    color.imageLayout = VK_IMAGE_LAYOUT_GENERAL;
    color.loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR;
    color.clearValue.color = {{0, 0, 1, 1}};
    VkRenderingInfo rendering = vku::InitStructHelper();
    rendering.renderArea.extent = {kSide, kSide};
    rendering.layerCount = rendering.colorAttachmentCount = 1;
    rendering.pColorAttachments = &color;
    vkCmdBeginRendering(commands, &rendering);
}

void set_state(const VkuDeviceDispatchTable& vk, VkCommandBuffer commands) {
    const VkViewport viewport{0, 0, kSide, kSide, 0, 1};
    const VkRect2D scissor{{0, 0}, {kSide, kSide}};
    const VkSampleMask samples = 1;
    const VkBool32 blends = VK_FALSE;
    const VkColorComponentFlags channels = 0xF;
    vk.CmdSetViewportWithCount(commands, 1, &viewport);
    vk.CmdSetScissorWithCount(commands, 1, &scissor);
    vk.CmdSetVertexInputEXT(commands, 0, nullptr, 0, nullptr);
    vk.CmdSetPrimitiveTopology(commands, VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST);
    vk.CmdSetPolygonModeEXT(commands, VK_POLYGON_MODE_FILL);
    vk.CmdSetCullMode(commands, VK_CULL_MODE_NONE);
    vk.CmdSetFrontFace(commands, VK_FRONT_FACE_CLOCKWISE);
    vk.CmdSetRasterizationSamplesEXT(commands, VK_SAMPLE_COUNT_1_BIT);
    vk.CmdSetSampleMaskEXT(commands, VK_SAMPLE_COUNT_1_BIT, &samples);
    vk.CmdSetColorBlendEnableEXT(commands, 0, 1, &blends);
    vk.CmdSetColorWriteMaskEXT(commands, 0, 1, &channels);
    for (const auto enable :
         {vk.CmdSetPrimitiveRestartEnable, vk.CmdSetRasterizerDiscardEnable, vk.CmdSetAlphaToCoverageEnableEXT,
          vk.CmdSetDepthTestEnable, vk.CmdSetDepthWriteEnable, vk.CmdSetDepthBiasEnable, vk.CmdSetStencilTestEnable}) {
        enable(commands, VK_FALSE);
    }
}

Pixels draw(TestDevice& device, const Pair& shaders) {
    const Target target = make_target(device);
    device.run([&](VkCommandBuffer commands) {
        begin_rendering(commands, target);
        const std::array stages = {kVertex, kFragment};
        device.vk.CmdBindShadersEXT(commands, 2, stages.data(), shaders.data());
        set_state(device.vk, commands);
        vkCmdDraw(commands, 3, 1, 0, 0);
        vkCmdEndRendering(commands);
    });
    const VkImageSubresource color{VK_IMAGE_ASPECT_COLOR_BIT, 0, 0};
    VkSubresourceLayout layout{};
    vkGetImageSubresourceLayout(device.handle, target.image, &color, &layout);
    Pixels pixels(size_t{kSide} * kSide);
    for (size_t row = 0; row < kSide; ++row) {
        std::memcpy(&pixels[row * kSide], target.memory + layout.offset + row * layout.rowPitch, kSide * sizeof(Pixel));
    }
    return pixels;
}

// Green above the diagonal, on blue. The diagonal edge passes between the pixels' centres.
Pixels expected_triangle() {
    Pixels pixels;
    for (uint32_t row = 0; row < kSide; ++row) {
        for (uint32_t column = 0; column < kSide; ++column) {
            pixels.push_back(row + column < kSide ? Pixel{0, 255, 0, 255} : Pixel{0, 0, 255, 255});
        }
    }
    return pixels;
}

class OnLavapipe : public testing::Test {
  protected:
    void SetUp() override {
        if (!has_lavapipe()) {
            GTEST_SKIP() << "lavapipe is not installed";
        }
        device_.emplace(setup().with(Feature::shaderObject));
        if (device_->vk.CreateShadersEXT == nullptr) {
            GTEST_SKIP() << "this lavapipe has no VK_EXT_shader_object";
        }
    }

    static DeviceSetup setup() {
        return DeviceSetup::bare(VK_API_VERSION_1_3).on(Driver::Lavapipe).with(Feature::dynamicRendering);
    }

    Pair create(const std::array<VkShaderCreateInfoEXT, 2>& infos, VkResult expected = VK_SUCCESS) {
        Pair shaders{};
        EXPECT_EQ(device_->vk.CreateShadersEXT(device_->handle, 2, infos.data(), nullptr, shaders.data()), expected);
        return shaders;
    }

    void destroy(const Pair& shaders) {
        for (VkShaderEXT shader : shaders) {
            device_->vk.DestroyShaderEXT(device_->handle, shader, nullptr);
        }
    }

    // Makes `info` describe the shader's binary, which is put in `storage`.
    void use_binary(VkShaderEXT shader, std::vector<BinaryBlock>& storage, VkShaderCreateInfoEXT& info) {
        const auto get = device_->vk.GetShaderBinaryDataEXT;
        EXPECT_EQ(get(device_->handle, shader, &info.codeSize, nullptr), VK_SUCCESS);
        storage.resize(info.codeSize / sizeof(BinaryBlock) + 1);
        EXPECT_EQ(get(device_->handle, shader, &info.codeSize, storage.data()), VK_SUCCESS);
        info.codeType = VK_SHADER_CODE_TYPE_BINARY_EXT;
        info.pCode = storage.data();
    }

    std::optional<TestDevice> device_;
};

TEST_F(OnLavapipe, LinkedShadersDrawATriangleAndSoDoTheirBinaries) {
    const Code vertex = glsl(kVertex, R"(
        layout(location = 0) out vec4 tint;
        void main() {
            tint = vec4(0, 1, 0, 1);
            gl_Position = vec4(vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) * 2.0625 - 1, 0, 1);
        })");
    const Code fragment = glsl(kFragment, R"(
        layout(location = 0) in vec4 tint;
        layout(location = 0) out vec4 color;
        void main() { color = tint; })");
    std::array infos = {linked(kVertex, vertex, kFragment), linked(kFragment, fragment)};
    const Pair compiled = create(infos);
    ASSERT_FALSE(HasFailure());
    EXPECT_EQ(draw(*device_, compiled), expected_triangle());

    std::array<std::vector<BinaryBlock>, 2> binaries;
    use_binary(compiled[0], binaries[0], infos[0]);
    use_binary(compiled[1], binaries[1], infos[1]);
    destroy(compiled);
    const Pair restored = create(infos);
    ASSERT_FALSE(HasFailure());
    EXPECT_EQ(draw(*device_, restored), expected_triangle());
    destroy(restored);
    EXPECT_THAT(device_->take(), IsSilent());
}

TEST_F(OnLavapipe, BinaryDataNeedsALiveShaderAndAlignedRoom) {
    const Pair shaders = create({plain(kVertex), plain(kFragment)});
    device_->callback_answer = VK_TRUE;
    const auto refused = [&](TestDevice& device, VkShaderEXT shader, size_t* size, void* data) {
        EXPECT_EQ(device.vk.GetShaderBinaryDataEXT(device.handle, shader, size, data), VK_ERROR_VALIDATION_FAILED_EXT);
        return device.take();
    };
    BinaryBlock room{};
    size_t size = 8;
    EXPECT_THAT(refused(*device_, shaders[0], &size, &room.bytes[8]),
                ReportsOnly(vuid::vkGetShaderBinaryDataEXT_None_08499, "pData", "16 bytes"));
    EXPECT_THAT(refused(*device_, shaders[0], nullptr, &room),
                ReportsOnly(vuid::vkGetShaderBinaryDataEXT_pDataSize_parameter));

    TestDevice featureless(setup().with(Extension::EXT_shader_object));
    featureless.callback_answer = VK_TRUE;
    EXPECT_THAT(refused(featureless, shaders[0], &size, &room),
                Reports({error(vuid::vkGetShaderBinaryDataEXT_None_08461),
                         error(vuid::vkGetShaderBinaryDataEXT_shader_parent)}));
    destroy(shaders);
    EXPECT_THAT(refused(*device_, shaders[0], &size, &room),
                ReportsOnly(vuid::vkGetShaderBinaryDataEXT_shader_parameter));
}

}  // namespace
}  // namespace shadervet::test

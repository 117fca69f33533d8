// For rules that several kinds of pipeline share.
#pragma once

#include "support/pipelines.h"

namespace shadervet::test {

enum class Kind : uint8_t { Compute, Graphics, RayTracing, RayTracingNV };
inline constexpr std::array kAllKinds = {Kind::Compute, Kind::Graphics, Kind::RayTracing, Kind::RayTracingNV};

// The VUIDs of one rule, absent for a kind that does not have it.
struct KindVuids {
    MessageId compute;
    MessageId graphics;
    MessageId ray_tracing;
    MessageId ray_tracing_nv;

    MessageId of(Kind kind) const {
        return std::array{compute, graphics, ray_tracing, ray_tracing_nv}[static_cast<size_t>(kind)];
    }
};

struct CallOptions {
    VkPipelineCache cache = VK_NULL_HANDLE;
    const VkAllocationCallbacks* allocator = nullptr;
};

// A valid pipeline of any kind, with the members that all kinds have.
struct AnyPipeline {
    AnyPipeline(TestDevice& owner, Kind chosen);
    AnyPipeline(const AnyPipeline&) = delete;
    AnyPipeline& operator=(const AnyPipeline&) = delete;

    VkPipelineShaderStageCreateInfo& first_stage();
    uint32_t stage_count() const { return kind == Kind::Graphics ? 2 : 1; }
    // Chains the flags2 struct, the first time. With the descriptor heap flag, the layout becomes null.
    void set_flags2(VkPipelineCreateFlags2 bits);

    // It lives as long as the device. Its messages wait for take().
    VkPipeline create(VkPipelineCache cache = VK_NULL_HANDLE);
    Messages check(VkPipelineCache cache = VK_NULL_HANDLE);

    TestDevice& device;
    const Kind kind;
    const void* pNext = nullptr;  // NOLINT(readability-identifier-naming): chain() sets it.
    VkPipelineCreateFlags flags = 0;
    VkPipelineLayout layout;
    VkPipeline base_handle = VK_NULL_HANDLE;
    int32_t base_index = -1;

    // The rest of the create info. NV pipelines take theirs from `ray_tracing`.
    std::optional<ComputePipeline> compute;
    std::optional<GraphicsPipeline> graphics;
    std::optional<RayTracingPipeline> ray_tracing;

  private:
    VkPipelineCreateFlags2CreateInfo flags2_{};
};

// One call for pipelines of one kind. The caller destroys them.
VkResult create_batch(const std::vector<AnyPipeline*>& batch, VkPipeline* handles, const CallOptions& options = {});
Messages check_batch(const std::vector<AnyPipeline*>& batch);

}  // namespace shadervet::test

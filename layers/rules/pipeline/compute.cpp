// The rules that only compute pipelines have.
#include "model/objects/buffer_addresses.h"
#include "model/objects/render_pass.h"
#include "rules/check_stage.h"
#include "rules/common/wording.h"
#include "rules/pipeline/batch.h"
#include "rules/pipeline/commands.h"
#include "rules/pipeline/flags.h"

namespace shadervet {
namespace {

using Info = VkComputePipelineCreateInfo;

void stage_is_compute(const Located<Info>& info, const Stage& stage, Findings& findings) {
    // VK_HUAWEI_subpass_shading makes its pipelines with this command too.
    const bool is_subpass_shading = stage.is(VK_SHADER_STAGE_SUBPASS_SHADING_BIT_HUAWEI) &&
                                    info.chained<VkSubpassShadingPipelineCreateInfoHUAWEI>();
    if (stage.is(~VK_SHADER_STAGE_COMPUTE_BIT) && !is_subpass_shading) {
        findings.error(vuid::VkComputePipelineCreateInfo_stage_00701, stage.bit_path,
                       "is {}, but must be VK_SHADER_STAGE_COMPUTE_BIT.", stage.bit);
        findings.mark_unusable(stage.bit_path);
    }
}

void graph_node_is_a_library(const PipelineCreation& creation, const Stage& stage, Findings& findings) {
    const spirv::Preamble* preamble = stage.code ? stage.code->preamble() : nullptr;
    if (preamble != nullptr && !creation.has(VK_PIPELINE_CREATE_2_LIBRARY_BIT_KHR) &&
        preamble->declares(spv::Capability::ShaderEnqueueAMDX)) {
        findings
            .error(vuid::VkComputePipelineCreateInfo_flags_09178, stage.path,
                   "declares the ShaderEnqueueAMDX capability, so the pipeline needs {}.",
                   flag_names(creation, VK_PIPELINE_CREATE_2_LIBRARY_BIT_KHR))
            .shader = stage.label;
    }
}

void check_indirect_buffer(const PipelineCreation& creation, const DeviceDescription& device, Findings& findings) {
    using Buffer = VkComputePipelineIndirectBufferInfoNV;
    constexpr VkPipelineCreateFlags2 kBindable = VK_PIPELINE_CREATE_2_INDIRECT_BINDABLE_BIT_NV;
    const auto buffer = creation.chained<Buffer>();
    if (!buffer) {
        if (creation.has(kBindable)) {
            findings.error(vuid::VkComputePipelineCreateInfo_flags_09008, creation.flags_path,
                           "holds {}, but pNext has no VkComputePipelineIndirectBufferInfoNV.",
                           flag_names(creation, kBindable));
        }
        return;
    }
    if (!device.has(Feature::deviceGeneratedComputePipelines)) {
        findings.error(vuid::VkComputePipelineIndirectBufferInfoNV_deviceGeneratedComputePipelines_09009, *buffer,
                       "is chained, but {}.", not_enabled(Feature::deviceGeneratedComputePipelines, device));
    }
    if (!creation.has(kBindable)) {
        findings.error(vuid::VkComputePipelineIndirectBufferInfoNV_flags_09010, *buffer,
                       "is chained, but the pipeline's flags lack {}.", flag_names(creation, kBindable));
    }
    if ((*buffer)->deviceAddress == 0) {
        findings.error(vuid::VkComputePipelineIndirectBufferInfoNV_deviceAddress_parameter,
                       buffer->at(&Buffer::deviceAddress), "is 0.");
    }
    const auto replay = buffer->at(&Buffer::pipelineDeviceAddressCaptureReplay);
    if (*replay != 0 && !device.has(Feature::deviceGeneratedComputeCaptureReplay)) {
        findings.error(vuid::VkComputePipelineIndirectBufferInfoNV_pipelineDeviceAddressCaptureReplay_09014, replay,
                       "is {:#x}, but {}.", *replay, not_enabled(Feature::deviceGeneratedComputeCaptureReplay, device));
    }
}

// An address that is in no known buffer is passed over. Of buffers that alias, any one may be the origin.
void check_indirect_addresses(const PipelineCreation& creation, const Objects& objects, Findings& findings) {
    using Buffer = VkComputePipelineIndirectBufferInfoNV;
    const auto info = creation.chained<Buffer>();
    const BufferAddresses* addresses = objects.buffer_addresses();
    if (!info || addresses == nullptr) {
        return;
    }
    const auto require = [&](const Located<VkDeviceAddress>& address, MessageId rule, auto is_suitable,
                             const char* fault) {
        const std::vector<AddressedBuffer> buffers = addresses->at(*address);
        if (!buffers.empty() && std::ranges::none_of(buffers, is_suitable)) {
            findings.error(rule, address, "is {:#x}, which is in a buffer {}.", *address, fault)
                .object(object_ref(VK_OBJECT_TYPE_BUFFER, buffers.front().handle));
        }
    };
    const auto has_usage = [](const AddressedBuffer& buffer) {
        constexpr VkBufferUsageFlags2 kUsage = VK_BUFFER_USAGE_TRANSFER_DST_BIT | VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT;
        return (buffer.usage & kUsage) == kUsage;
    };
    require(info->at(&Buffer::deviceAddress), vuid::VkComputePipelineIndirectBufferInfoNV_deviceAddress_09012,
            has_usage,
            "that does not have both VK_BUFFER_USAGE_TRANSFER_DST_BIT and VK_BUFFER_USAGE_INDIRECT_BUFFER_BIT");
    const auto may_be_replayed = [](const AddressedBuffer& buffer) {
        return !buffer.memory_flags ||
               (*buffer.memory_flags & VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_CAPTURE_REPLAY_BIT) != 0;
    };
    require(info->at(&Buffer::pipelineDeviceAddressCaptureReplay),
            vuid::VkComputePipelineIndirectBufferInfoNV_pipelineDeviceAddressCaptureReplay_09015, may_be_replayed,
            "whose memory was allocated without VK_MEMORY_ALLOCATE_DEVICE_ADDRESS_CAPTURE_REPLAY_BIT");
}

void subpass_is_for_shading(const PipelineCreation& creation, const Objects& objects, Findings& findings) {
    using Shading = VkSubpassShadingPipelineCreateInfoHUAWEI;
    const auto shading = creation.chained<Shading>();
    const auto render_pass = shading ? objects.describe<RenderPass>((*shading)->renderPass) : nullptr;
    if (!render_pass) {
        return;
    }
    const Located<uint32_t> index = shading->at(&Shading::subpass);
    const std::vector<Subpass>& subpasses = render_pass->subpasses;
    if (*index >= subpasses.size() || subpasses[*index].bind_point != VK_PIPELINE_BIND_POINT_SUBPASS_SHADING_HUAWEI) {
        findings
            .error(vuid::VkSubpassShadingPipelineCreateInfoHUAWEI_subpass_04946, index,
                   "is {}, but renderPass has no subpass of that index with "
                   "VK_PIPELINE_BIND_POINT_SUBPASS_SHADING_HUAWEI.",
                   *index)
            .object(object_ref(RenderPass::kObjectType, (*shading)->renderPass));
    }
}

Pipeline check_pipeline(const Located<Info>& info, const PipelineCreation& creation, const Context& context,
                        Findings& findings) {
    check_implicit(info, context, findings, {.shader_code = creation.has_binaries()});
    const Stage stage = describe_stage(info.at(&Info::stage), creation.as_owner(), context);
    stage_is_compute(info, stage, findings);
    check_pipeline_stages(std::span(&stage, 1), creation, context, findings);
    graph_node_is_a_library(creation, stage, findings);
    check_indirect_buffer(creation, context.device, findings);
    check_indirect_addresses(creation, context.objects, findings);
    subpass_is_for_shading(creation, context.objects, findings);
    return describe_pipeline(creation, std::span(&stage, 1));
}

}  // namespace

Pipelines check_call(const Located<call::CreateComputePipelines>& call, const Context& context, Findings& findings) {
    return check_batch(call, Route::Compute, check_pipeline, context, findings);
}

}  // namespace shadervet

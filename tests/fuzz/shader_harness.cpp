#include "fuzz/shader_harness.h"

#include "findings/own_ids.h"
#include "fuzz/mutator.h"
#include "model/code/stage_kinds.h"
#include "spirv/core/binary.h"
#include "support/single_stage.h"

namespace shadervet::test {
namespace {

// Every rule's feature is off on the second, but for those that open a stage or a route.
DeviceSetup setup_of(size_t kind) {
    DeviceSetup setup = kind == 0 ? DeviceSetup::everything() : DeviceSetup::bare(VK_API_VERSION_1_3);
    for (const Feature feature : {Feature::graphicsPipelineLibrary, Feature::dynamicRendering, Feature::shaderObject,
                                  Feature::meshShader, Feature::taskShader, Feature::rayTracingPipeline}) {
        setup = setup.with(feature);
    }
    return setup.with(Extension::KHR_pipeline_library)
        .with_setting("disk_cache", "false")
        .with_setting("message_format_json", kind == 0 ? "false" : "true");
}

Messages use_in_pipeline(TestDevice& device, const Code& code, std::mt19937& random) {
    VkShaderStageFlagBits stage = VK_SHADER_STAGE_COMPUTE_BIT;
    std::string name = "main";
    if (!spirv::find_malformation(code, std::span(code).size_bytes())) {
        if (const spirv::Preamble preamble(code); !preamble.entry_points.empty()) {
            const spirv::EntryPoint& entry_point = preamble.entry_points[random() % preamble.entry_points.size()];
            const VkShaderStageFlags known = VK_SHADER_STAGE_ALL_GRAPHICS | kWorkgroupStages | kRayTracingStages;
            const VkShaderStageFlagBits own = stage_of(entry_point.model).value_or(stage);
            stage = (own & known) != 0 ? own : stage;
            name = entry_point.name;
        }
    }
    StageOptions options{.entry_point = name.c_str()};
    for (uint32_t id = 0; id < 4; ++id) {
        if (random() % 2 == 0) {
            options.constants[id] = edge_value(random);
        }
    }
    Messages messages = random() % 8 == 0 ? check_shader_object(device, stage, code, options) : Messages();
    if ((stage & (VK_SHADER_STAGE_ALL_GRAPHICS | kMeshPipelineStages)) == 0 || random() % 2 == 0) {
        std::ranges::move(check_stage(device, stage, code, options), std::back_inserter(messages));
        return messages;
    }
    // A whole pipeline holds the stage to its neighbours, the vertex input and the attachments.
    const Specialization constants(options.constants);
    GraphicsPipeline pipeline(device);
    VkPipelineShaderStageCreateInfo& info = pipeline.set_stage(stage, code);
    info.pName = name.c_str();
    info.pSpecializationInfo = &constants.info;
    pipeline.bindings = {{0, 16, VK_VERTEX_INPUT_RATE_VERTEX}};
    pipeline.attributes = {{0, 0, VK_FORMAT_R32G32_SFLOAT, 0}, {1, 0, VK_FORMAT_R64_UINT, 8}};
    std::ranges::move(pipeline.check(), std::back_inserter(messages));
    return messages;
}

}  // namespace

void require(bool holds, std::string_view what) {
    if (!holds) {
        fmt::print(stderr, "error: {}\n", what);
        std::abort();
    }
}

TestDevice& ShaderHarness::device(size_t kind) {
    // A TestDevice keeps its objects to the end.
    constexpr int kUsesPerDevice = 1000;
    Lease& lease = devices_[kind];
    if (lease.uses++ % kUsesPerDevice == 0) {
        lease.device = std::make_unique<TestDevice>(setup_of(kind));
        test_driver().records_calls = false;
    }
    return *lease.device;
}

bool ShaderHarness::feed(const Code& code) {
    std::mt19937 random(code.size() > 2 ? code[2] : 0);
    bool is_valid = true;
    for (const Heard& message : use_in_pipeline(device(random() % 4 == 0 ? 1 : 0), code, random)) {
        require(message.id != own_id::kInternalFailure.name, message.text);
        is_valid &= message.text.find("is not valid") == std::string::npos && !message.id.ends_with("08736");
    }
    return is_valid;
}

}  // namespace shadervet::test

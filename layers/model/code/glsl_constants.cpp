#include "model/code/glsl_constants.h"

#include <bit>

#include "findings/format.h"

namespace shadervet {
namespace {

// A limit of zero is unknown. From `unbounded` on it stands for no limit.
int64_t known_or(int64_t limit, int64_t usual, int64_t unbounded = int64_t{1} << 29) {
    return limit != 0 && std::abs(limit) < unbounded ? limit : usual;
}

std::string vector_of(std::span<const uint32_t, 3> limit, std::array<int64_t, 3> usual) {
    constexpr int64_t kPastInt = int64_t{1} << 31;
    return format_text("ivec3({}, {}, {})", known_or(limit[0], usual[0], kPastInt),
                       known_or(limit[1], usual[1], kPastInt), known_or(limit[2], usual[2], kPastInt));
}

}  // namespace

std::vector<spirv::GlslConstant> glsl_constants(const DeviceDescription& device) {
    const VkPhysicalDeviceLimits& limits = device.limits();
    const VkPhysicalDeviceTransformFeedbackPropertiesEXT& feedback = device.properties.transform_feedback_ext;
    const uint32_t varyings = std::min(limits.maxVertexOutputComponents, limits.maxFragmentInputComponents);
    std::vector<spirv::GlslConstant> constants = {
        {"gl_MaxComputeWorkGroupCount", vector_of(limits.maxComputeWorkGroupCount, {65535, 65535, 65535})},
        {"gl_MaxComputeWorkGroupSize", vector_of(limits.maxComputeWorkGroupSize, {1024, 1024, 64})}};
    const auto add = [&](std::string_view name, int64_t limit, int64_t usual) {
        constants.push_back({name, std::to_string(known_or(limit, usual))});
    };
    add("gl_MaxClipDistances", limits.maxClipDistances, 8);
    add("gl_MaxCullDistances", limits.maxCullDistances, 8);
    add("gl_MaxCombinedClipAndCullDistances", limits.maxCombinedClipAndCullDistances, 8);
    add("gl_MaxVertexAttribs", limits.maxVertexInputAttributes, 64);
    add("gl_MaxVertexOutputComponents", limits.maxVertexOutputComponents, 64);
    add("gl_MaxFragmentInputComponents", limits.maxFragmentInputComponents, 128);
    add("gl_MaxVaryingComponents", varyings, 60);
    add("gl_MaxVaryingFloats", varyings, 64);
    add("gl_MaxDrawBuffers", limits.maxFragmentOutputAttachments, 32);
    add("gl_MaxDualSourceDrawBuffersEXT", limits.maxFragmentDualSrcAttachments, 1);
    add("gl_MaxCombinedShaderOutputResources", limits.maxFragmentCombinedOutputResources, 8);
    add("gl_MaxCombinedImageUnitsAndFragmentOutputs", limits.maxFragmentCombinedOutputResources, 8);
    add("gl_MaxGeometryInputComponents", limits.maxGeometryInputComponents, 64);
    add("gl_MaxGeometryOutputComponents", limits.maxGeometryOutputComponents, 128);
    add("gl_MaxGeometryOutputVertices", limits.maxGeometryOutputVertices, 256);
    add("gl_MaxGeometryTotalOutputComponents", limits.maxGeometryTotalOutputComponents, 1024);
    add("gl_MaxTessControlInputComponents", limits.maxTessellationControlPerVertexInputComponents, 128);
    add("gl_MaxTessControlOutputComponents", limits.maxTessellationControlPerVertexOutputComponents, 128);
    add("gl_MaxTessControlTotalOutputComponents", limits.maxTessellationControlTotalOutputComponents, 4096);
    add("gl_MaxTessPatchComponents", limits.maxTessellationControlPerPatchOutputComponents, 120);
    add("gl_MaxTessEvaluationInputComponents", limits.maxTessellationEvaluationInputComponents, 128);
    add("gl_MaxTessEvaluationOutputComponents", limits.maxTessellationEvaluationOutputComponents, 128);
    add("gl_MaxTessGenLevel", limits.maxTessellationGenerationLevel, 64);
    add("gl_MaxPatchVertices", limits.maxTessellationPatchSize, 32);
    add("gl_MaxViewports", limits.maxViewports, 16);
    add("gl_MinProgramTexelOffset", limits.minTexelOffset, -8);
    add("gl_MaxProgramTexelOffset", limits.maxTexelOffset, 7);
    add("gl_MaxSamples", std::bit_floor(limits.framebufferColorSampleCounts), 4);
    add("gl_MaxTransformFeedbackBuffers", feedback.maxTransformFeedbackBuffers, 4);
    add("gl_MaxCombinedTextureImageUnits", limits.maxDescriptorSetSampledImages, 80);
    add("gl_MaxCombinedImageUniforms", limits.maxDescriptorSetStorageImages, 8);
    add("gl_MaxImageUnits", limits.maxDescriptorSetStorageImages, 8);
    add("gl_MaxVertexOutputVectors", limits.maxVertexOutputComponents / 4, 16);
    add("gl_MaxFragmentInputVectors", limits.maxFragmentInputComponents / 4, 15);
    add("gl_MaxVaryingVectors", varyings / 4, 8);
    add("gl_MaxTransformFeedbackInterleavedComponents", feedback.maxTransformFeedbackBufferDataSize / 4, 64);
    for (const char* name : {"gl_MaxVertexTextureImageUnits", "gl_MaxTessControlTextureImageUnits",
                             "gl_MaxTessEvaluationTextureImageUnits", "gl_MaxGeometryTextureImageUnits",
                             "gl_MaxTextureImageUnits", "gl_MaxComputeTextureImageUnits"}) {
        add(name, limits.maxPerStageDescriptorSampledImages, 16);
    }
    for (const char* name :
         {"gl_MaxVertexImageUniforms", "gl_MaxTessControlImageUniforms", "gl_MaxTessEvaluationImageUniforms",
          "gl_MaxGeometryImageUniforms", "gl_MaxFragmentImageUniforms", "gl_MaxComputeImageUniforms"}) {
        add(name, limits.maxPerStageDescriptorStorageImages, 8);
    }
    return constants;
}

}  // namespace shadervet

#include "support/layout_routes.h"

#include "support/any_pipeline.h"

namespace shadervet::test {
namespace {

Messages check_shader(TestDevice& device, const Code& code, const Creation& creation,
                      const VkSpecializationInfo& constants) {
    VkShaderCreateInfoEXT info = shader_object_info(stage_on(Route::ShaderObject), code);
    info.pNext = creation.chain;
    info.pSpecializationInfo = &constants;
    info.setLayoutCount = static_cast<uint32_t>(creation.sets.size());
    info.pSetLayouts = creation.sets.data();
    info.pushConstantRangeCount = static_cast<uint32_t>(creation.ranges.size());
    info.pPushConstantRanges = creation.ranges.data();
#ifdef VK_EXT_descriptor_heap
    info.flags |= creation.uses_heap ? VK_SHADER_CREATE_DESCRIPTOR_HEAP_BIT_EXT : 0;
    info.flags |= creation.has_64_bit_indexing ? VK_SHADER_CREATE_64_BIT_INDEXING_BIT_EXT : 0;
#endif
    return check(device, {info});
}

}  // namespace

VkShaderStageFlagBits stage_on(Route route) {
    if (route == Route::RayTracing || route == Route::RayTracingNV) {
        return VK_SHADER_STAGE_RAYGEN_BIT_KHR;
    }
    return route == Route::Graphics ? VK_SHADER_STAGE_VERTEX_BIT : VK_SHADER_STAGE_COMPUTE_BIT;
}

Code shader_on(Route route, const std::string& declarations, const std::string& expression) {
    std::string source = "#extension GL_EXT_nonuniform_qualifier : require\n";
    if (stage_on(route) == VK_SHADER_STAGE_RAYGEN_BIT_KHR) {
        source += route == Route::RayTracing ? "#extension GL_EXT_ray_tracing : require\n"
                                             : "#extension GL_NV_ray_tracing : require\n";
    }
    source += declarations + "\nvoid main() {\n    float value = " + expression + ";\n";
    source += route == Route::Graphics ? "gl_Position = vec4(value); }" : "}";
    return glsl(stage_on(route), source, {.debug_info = DebugInfo::Lines});
}

Messages check_on(Route route, TestDevice& device, const Code& code, const Creation& creation) {
    const Specialization constants(creation.constants);
    if (route == Route::ShaderObject) {
        return check_shader(device, code, creation, constants.info);
    }
    // The other routes are in the order of the kinds.
    AnyPipeline pipeline(device, kAllKinds.at(static_cast<size_t>(route)));
    VkPipelineShaderStageCreateInfo& stage = pipeline.first_stage();
    stage = stage_info(device, stage_on(route), code);
    stage.pNext = creation.chain;
    stage.pSpecializationInfo = &constants.info;
    pipeline.layout = creation.uses_heap ? VK_NULL_HANDLE : layout_of(device, creation.sets, creation.ranges);
#ifdef VK_EXT_descriptor_heap
    VkPipelineCreateFlags2 flags = creation.uses_heap ? VK_PIPELINE_CREATE_2_DESCRIPTOR_HEAP_BIT_EXT : 0;
    flags |= creation.has_64_bit_indexing ? VK_PIPELINE_CREATE_2_64_BIT_INDEXING_BIT_EXT : 0;
    if (flags != 0) {
        pipeline.set_flags2(flags);
    }
#endif
    return pipeline.check();
}

VkDescriptorSetLayout mutable_set(TestDevice& device, const std::vector<VkDescriptorType>& types, uint32_t count) {
    const VkMutableDescriptorTypeListEXT list{static_cast<uint32_t>(types.size()), types.data()};
    const VkMutableDescriptorTypeCreateInfoEXT lists{VK_STRUCTURE_TYPE_MUTABLE_DESCRIPTOR_TYPE_CREATE_INFO_EXT, nullptr,
                                                     1, &list};
    return flagged_set(device, {{0, VK_DESCRIPTOR_TYPE_MUTABLE_EXT, count, VK_SHADER_STAGE_ALL}}, 0, &lists);
}

Messages check_layout(TestDevice& device, const std::vector<VkDescriptorSetLayout>& sets,
                      const std::vector<VkPushConstantRange>& ranges, VkPipelineLayoutCreateFlags flags) {
    layout_of(device, sets, ranges, flags);
    return device.take();
}

}  // namespace shadervet::test

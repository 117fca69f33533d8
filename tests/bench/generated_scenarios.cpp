#include <dlfcn.h>

#include <sstream>

#include "bench/scenario.h"
#include "paths.h"

namespace shadervet::test {
namespace {

using nlohmann::json;

constexpr const char* kSkinnedVertex = R"(
layout(constant_id = 0) const bool kIsSkinned = false;
layout(constant_id = 1) const int kWeights = 4;
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 uv;
layout(location = 3) in vec4 weights;
layout(location = 0) out Surface { vec3 position; vec3 normal; vec2 uv; } surface;
layout(binding = 0) uniform Camera { mat4 view_projection; vec3 eye; float time; } camera;
layout(binding = 1) readonly buffer Joints { mat4 joints[]; };
layout(push_constant) uniform Object { mat4 model; uint first_joint; } object;
void main() {
    mat4 transform = object.model;
    if (kIsSkinned) {
        mat4 skin = mat4(0);
        for (int index = 0; index < kWeights; ++index) skin += weights[index] * joints[object.first_joint + index];
        transform *= skin;
    }
    vec4 world = transform * vec4(position + normal * sin(camera.time * VARIANT), 1);
    surface.position = world.xyz;
    surface.normal = normalize(transpose(inverse(mat3(transform))) * normal);
    surface.uv = uv;
    gl_Position = camera.view_projection * world;
})";

constexpr const char* kLitFragment = R"(
layout(constant_id = 0) const bool kHasCutout = false;
layout(constant_id = 1) const int kLightCount = 4;
layout(constant_id = 2) const int kMaterial = 0;
struct Light { vec3 position; float range; vec3 color; float shadow; };
layout(location = 0) in Surface { vec3 position; vec3 normal; vec2 uv; } surface;
layout(location = 0) out vec4 color;
layout(binding = 0) uniform Camera { mat4 view_projection; vec3 eye; float time; } camera;
layout(binding = 2) readonly buffer Lights { Light lights[]; };
layout(binding = 3) uniform sampler2D maps[4];
float distribution(float cosine, float roughness) {
    float square = roughness * roughness, denominator = cosine * cosine * (square * square - 1) + 1;
    return square * square / (3.14159 * denominator * denominator);
}
float visibility(float cosine, float roughness) {
    float k = (roughness + 1) * (roughness + 1) / 8;
    return cosine / (cosine * (1 - k) + k);
}
vec3 shade(Light light, vec3 normal, vec3 albedo, vec2 material) {
    vec3 to_light = light.position - surface.position, to_eye = normalize(camera.eye - surface.position);
    float falloff = clamp(1 - length(to_light) / light.range, 0, 1);
    to_light = normalize(to_light);
    vec3 half_way = normalize(to_light + to_eye), base = mix(vec3(0.04), albedo, material.y);
    vec3 fresnel = base + (1 - base) * pow(1 - max(dot(half_way, to_eye), 0), 5);
    float facing = max(dot(normal, to_light), 0);
    vec3 specular = fresnel * distribution(max(dot(normal, half_way), 0), material.x) *
                    visibility(facing, material.x) * visibility(max(dot(normal, to_eye), 0), material.x);
    return ((1 - fresnel) * albedo / 3.14159 + specular) * light.color * facing * falloff * light.shadow;
}
void main() {
    vec4 albedo = texture(maps[0], surface.uv * VARIANT);
    if (kHasCutout && albedo.a < 0.5) discard;
    vec3 normal = normalize(surface.normal + texture(maps[1], surface.uv).xyz * float(kMaterial % 7));
    vec3 shares[kLightCount];
    for (int index = 0; index < kLightCount; ++index) {
        shares[index] = shade(lights[index], normal, albedo.rgb, texture(maps[2], surface.uv).xy);
    }
    vec3 sum = texture(maps[3], surface.uv).rgb;
    for (int index = 0; index < kLightCount; ++index) sum += shares[index];
    color = vec4(pow(sum / (sum + 1), vec3(1 / 2.2)), albedo.a);
})";

// About 800 bytes for each function.
Code many_functions(VkShaderStageFlagBits stage, uint32_t count) {
    return glsl(stage,
                "#extension GL_EXT_ray_tracing : enable\n"
                "layout(constant_id = 0) const uint kSteps = 4;\n"
                "layout(binding = 0) buffer Data { float values[]; };\n" +
                    repeated(count,
                             "void step{0}() {{ for (uint i = 0; i < kSteps; ++i) {{"
                             " if (values[i] > {0}) values[i + 1] += sin(values[i]); }} }}") +
                    "void main() {" + repeated(count, "step{}();") + "}");
}

// The generator's number in the header makes it another module, to a cache and to a driver.
Code variant_of(Code code, uint32_t number) {
    code[2] = number;
    return code;
}

VkPipelineLayout data_layout(TestDevice& device) {
    return pipeline_layout(device, {{{0, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1, VK_SHADER_STAGE_ALL}}});
}

Work compute_pipelines(Code code, uint32_t count) {
    return [code = std::move(code), count](TestDevice& device, json& result) {
        VkComputePipelineCreateInfo info = vku::InitStructHelper();
        info.layout = data_layout(device);
        for (uint32_t index = 0; index < count; ++index) {
            info.stage = stage_info(device, VK_SHADER_STAGE_COMPUTE_BIT, variant_of(code, index));
            record(check(device, {info}), index, result);
        }
        result["bytes"] = std::span(code).size_bytes() * count;
    };
}

void prepare_for_lit_meshes(GraphicsPipeline& pipeline) {
    constexpr VkShaderStageFlags kAll = VK_SHADER_STAGE_ALL_GRAPHICS;
    pipeline.info.layout = pipeline_layout(pipeline.device,
                                           {{{0, VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, 1, kAll},
                                             {1, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1, kAll},
                                             {2, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1, kAll},
                                             {3, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 4, kAll}}},
                                           {{VK_SHADER_STAGE_VERTEX_BIT, 0, 128}});
    pipeline.bindings = {{0, 64, VK_VERTEX_INPUT_RATE_VERTEX}};
    for (uint32_t location = 0; location < 4; ++location) {
        pipeline.attributes.push_back({location, 0, VK_FORMAT_R32G32B32A32_SFLOAT, 16 * location});
    }
    pipeline.rendering.depthAttachmentFormat = VK_FORMAT_D32_SFLOAT;
}

void vary_state(GraphicsPipeline& pipeline, std::mt19937& random) {
    pipeline.input_assembly.topology =
        random() % 2 != 0 ? VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST : VK_PRIMITIVE_TOPOLOGY_TRIANGLE_STRIP;
    pipeline.rasterization.cullMode = static_cast<VkCullModeFlags>(random() % 3);
    pipeline.multisample.rasterizationSamples = random() % 2 != 0 ? VK_SAMPLE_COUNT_4_BIT : VK_SAMPLE_COUNT_1_BIT;
    pipeline.depth_stencil.depthTestEnable = random() % 2;
    pipeline.depth_stencil.depthCompareOp = static_cast<VkCompareOp>(random() % 8);
    pipeline.blend_attachments[0].blendEnable = random() % 2;
    pipeline.blend_attachments[0].srcColorBlendFactor = static_cast<VkBlendFactor>(random() % 10);
    pipeline.color_formats[0] = random() % 2 != 0 ? VK_FORMAT_R8G8B8A8_UNORM : VK_FORMAT_R16G16B16A16_SFLOAT;
    pipeline.dynamic_states = {VK_DYNAMIC_STATE_VIEWPORT, VK_DYNAMIC_STATE_SCISSOR, VK_DYNAMIC_STATE_DEPTH_BIAS};
    pipeline.dynamic_states.resize(random() % 4);
}

}  // namespace

Work graphics_pipelines(const Options& options) {
    constexpr uint32_t kVariants = 25;
    std::vector<std::pair<VkShaderStageFlagBits, Code>> shaders;
    for (const auto& [stage, source] :
         {std::pair(VK_SHADER_STAGE_VERTEX_BIT, kSkinnedVertex), {VK_SHADER_STAGE_FRAGMENT_BIT, kLitFragment}}) {
        for (uint32_t variant = 1; variant <= kVariants; ++variant) {
            shaders.emplace_back(stage, glsl(stage, replaced(source, "VARIANT", std::to_string(variant))));
        }
    }
    return [shaders, count = options.count](TestDevice& device, json& result) {
        std::vector<VkPipelineShaderStageCreateInfo> stages;
        for (const auto& [stage, code] : shaders) {
            stages.push_back(stage_info(device, stage, code));
        }
        GraphicsPipeline pipeline(device);
        prepare_for_lit_meshes(pipeline);
        std::mt19937 random(1);
        const auto below = [&](uint32_t end) { return static_cast<uint32_t>(random() % end); };
        for (uint32_t index = 0; index < count; ++index) {
            // No two fragment stages have the same constants, so no result can be used twice.
            const Specialization for_vertices({{0, below(2)}, {1, 1 + below(4)}});
            const Specialization for_fragments({{0, below(2)}, {1, 1 + below(16)}, {2, index}});
            pipeline.stages = {stages[below(kVariants)], stages[kVariants + below(kVariants)]};
            pipeline.stages[0].pSpecializationInfo = &for_vertices.info;
            pipeline.stages[1].pSpecializationInfo = &for_fragments.info;
            vary_state(pipeline, random);
            record(pipeline.check(), index, result);
        }
    };
}

Work small_graphics_shaders(const Options& options) {
    const Code vertex = glsl(VK_SHADER_STAGE_VERTEX_BIT, replaced(kSkinnedVertex, "VARIANT", "1"));
    const Code fragment = glsl(VK_SHADER_STAGE_FRAGMENT_BIT, replaced(kLitFragment, "VARIANT", "1"));
    return [vertex, fragment, count = options.count](TestDevice& device, json& result) {
        GraphicsPipeline pipeline(device);
        prepare_for_lit_meshes(pipeline);
        for (uint32_t index = 0; index < count; ++index) {
            pipeline.stages = {stage_info(device, VK_SHADER_STAGE_VERTEX_BIT, variant_of(vertex, index)),
                               stage_info(device, VK_SHADER_STAGE_FRAGMENT_BIT, variant_of(fragment, index))};
            record(pipeline.check(), index, result);
        }
        result["bytes"] = (vertex.size() + fragment.size()) * sizeof(uint32_t) * count;
    };
}

Work ray_tracing_stages(const Options& options) {
    constexpr auto kStage = VK_SHADER_STAGE_CLOSEST_HIT_BIT_KHR;
    std::vector<Code> shaders(options.count, many_functions(kStage, 300));
    for (uint32_t index = 0; index < options.count; ++index) {
        shaders[index] = variant_of(shaders[index], index);
    }
    return [shaders](TestDevice& device, json& result) {
        RayTracingPipeline pipeline(device);
        pipeline.info.layout = data_layout(device);
        const Specialization constants(std::map<uint32_t, uint32_t>{{0, 8}});
        std::deque<VkShaderModuleCreateInfo> code;
        for (const Code& shader : shaders) {
            VkPipelineShaderStageCreateInfo& stage = pipeline.add_stage(kStage, plain_shader(kStage));
            stage.module = VK_NULL_HANDLE;
            stage.pNext = &code.emplace_back(module_info(shader));
            stage.pSpecializationInfo = &constants.info;
        }
        record(pipeline.check(), 0, result);
        result["bytes"] = shaders.size() * std::span(shaders.at(0)).size_bytes();
    };
}

Work tiny_modules(const Options& options) {
    return [code = empty_compute(), count = options.count](TestDevice& device, json& result) {
        for (uint32_t index = 0; index < count; ++index) {
            record(device.check(variant_of(code, index)), index, result);
        }
    };
}

Work distinct_modules(const Options& options) {
    return compute_pipelines(many_functions(VK_SHADER_STAGE_COMPUTE_BIT, 10), options.count);
}

Work functions_in_one_module(const Options& options) {
    return compute_pipelines(many_functions(VK_SHADER_STAGE_COMPUTE_BIT, options.count), 1);
}

Work branches_in_one_function(const Options& options) {
    return compute_pipelines(
        glsl(VK_SHADER_STAGE_COMPUTE_BIT,
             "layout(binding = 0) buffer Data { float values[]; }; void main() {" +
                 repeated(options.count, "if (values[{0}] > 0) values[{0} + 1] += sin(values[0]) * values[1];") + "}"),
        1);
}

Work early_returns(const Options& options) {
    return compute_pipelines(glsl(VK_SHADER_STAGE_COMPUTE_BIT,
                                  "layout(binding = 0) buffer Data { float values[]; }; void main() {" +
                                      repeated(options.count, "if (values[{0}] > 0) return;") + "values[0] = 1; }"),
                             1);
}

Work entry_points_with_one_body(const Options& options) {
    const uint32_t count = options.count;
    return compute_pipelines(
        assemble("OpCapability Shader OpMemoryModel Logical GLSL450 OpEntryPoint GLCompute %body \"main\" %value\n" +
                 repeated(count, "OpEntryPoint GLCompute %entry{0} \"entry{0}\" %value") +
                 "OpExecutionMode %body LocalSize 1 1 1\n" +
                 repeated(count, "OpExecutionMode %entry{} LocalSize 1 1 1") +
                 R"(%void = OpTypeVoid %function = OpTypeFunction %void %float = OpTypeFloat 32
                    %pointer = OpTypePointer Private %float %value = OpVariable %pointer Private
                    %body = OpFunction %void None %function %start = OpLabel
                    %call = OpFunctionCall %void %shared OpReturn OpFunctionEnd
                    %shared = OpFunction %void None %function %shared_start = OpLabel )" +
                 repeated(20 * count,
                          "%old{0} = OpLoad %float %value %new{0} = OpFAdd %float %old{0} %old{0} "
                          "OpStore %value %new{0}") +
                 "OpReturn OpFunctionEnd\n" +
                 repeated(count,
                          "%entry{0} = OpFunction %void None %function %start{0} = OpLabel "
                          "%call{0} = OpFunctionCall %void %shared OpReturn OpFunctionEnd")),
        1);
}

Work draw_commands(const Options& /*options*/) {
    return [](TestDevice& device, json& result) {
        size_t offered = 0;
        size_t in_a_layer = 0;
        std::istringstream registry(read_file(paths::kRegistry));
        for (std::string line; std::getline(registry, line);) {
            const size_t start = std::min(line.find("<name>vkCmd"), line.find("<name>vkQueue"));
            if (start == std::string::npos) {
                continue;
            }
            const size_t first = line.find('>', start) + 1;
            const std::string name = line.substr(first, line.find('<', first) - first);
            Dl_info place{};
            if (const auto function = vkGetDeviceProcAddr(device.handle, name.c_str());
                function != nullptr && dladdr(reinterpret_cast<void*>(function), &place) != 0) {
                ++offered;
                in_a_layer += std::string_view(place.dli_fname).find("VkLayer") != std::string_view::npos ? 1 : 0;
            }
        }
        result["offered"] = offered;
        result["in_a_layer"] = in_a_layer;
    };
}

}  // namespace shadervet::test

// One message from each family of rules, word for word as in tests/data/messages. SHADERVET_UPDATE_SNAPSHOTS rewrites
// them.
#include <regex>

#include "paths.h"
#include "support/graphics.h"
#include "support/single_stage.h"
#include "support/stage_bits.h"

namespace shadervet::test {
namespace {

Code compile(VkShaderStageFlagBits stage, const std::string& file, const std::string& source,
             DebugInfo debug_info = DebugInfo::Lines) {
    return glsl(stage, source, {.debug_info = debug_info, .file = file});
}

Code blur(const std::string& source, DebugInfo debug_info = DebugInfo::Lines) {
    return compile(kCompute, "blur.comp", source, debug_info);
}

Messages on_all(VkShaderStageFlagBits stage, const Code& code, const StageOptions& options = {}) {
    return check_stage(DeviceSetup::everything(), stage, code, options);
}

Messages changed(const Change& change) {
    TestDevice device;
    return check_changed(device, change);
}

void set_named_stage(GraphicsPipeline& pipeline, VkShaderStageFlagBits stage, const char* name, const Code& code) {
    pipeline.device.set_name(object_ref(VK_OBJECT_TYPE_SHADER_MODULE, pipeline.set_stage(stage, code).module), name);
}

constexpr const char* kEarlyReturn =
    "layout(location = 0) in float depth;\nvoid main() {\n    if (depth < 0.0) return;\n    gl_FragDepth = depth;\n}";
constexpr const char* kAtomicAdd =
    "#extension GL_EXT_shader_atomic_int64 : require\n#extension GL_ARB_gpu_shader_int64 : require\n"
    "layout(binding = 0) buffer Totals { int64_t sum; } totals;\nvoid main() {\n    atomicAdd(totals.sum, 1l);\n}";

const std::map<std::string, std::function<Messages()>> kFamilies = {
    {"parameters",
     [] {
         return changed([](GraphicsPipeline& pipeline) {
             pipeline.input_assembly.topology = static_cast<VkPrimitiveTopology>(15);
         });
     }},
    {"code_size",
     [] {
         VkShaderModuleCreateInfo info = module_info(empty_compute());
         info.codeSize = 6;
         return TestDevice().check(info);
     }},
    {"capabilities",
     [] {
         return TestDevice(DeviceSetup::bare())
             .check(blur("shared float total;\nvoid main() {\n    total = float(double(total) / 3);\n}"));
     }},
    {"validator",
     [] {
         return TestDevice().check(
             assemble(replaced(disassemble(blur("shared float total;\nvoid main() {\n    total = total * total;\n}")),
                               "OpFMul", "OpIMul")));
     }},
    {"entry_points", [] { return on_all(kCompute, blur("void main() {}"), {.entry_point = "mian"}); }},
    {"specialization",
     [] {
         return on_all(kCompute,
                       blur("layout(constant_id = 3) const int kRadius = 4;\nshared vec4 tile[2 * kRadius];\nvoid "
                            "main() { tile[0] = vec4(0); }"),
                       {{{3, 0}}});
     }},
    {"workgroup_size",
     [] {
         return check_stage(
             DeviceSetup::everything().with_limits([](auto& limits) { limits.maxComputeWorkGroupInvocations = 128; }),
             kCompute, blur("layout(local_size_x = 16, local_size_y = 16) in;\nvoid main() {}"));
     }},
    {"runtime",
     [] {
         return check_stage(DeviceSetup::everything().without(Feature::shaderBufferInt64Atomics), kCompute,
                            blur(kAtomicAdd));
     }},
    {"runtime_without_debug_info",
     [] {
         return check_stage(DeviceSetup::everything().without(Feature::shaderBufferInt64Atomics), kCompute,
                            blur(kAtomicAdd, DebugInfo::NamesOnly));
     }},
    {"instructions",
     [] {
         return on_all(
             kCompute,
             blur("#extension GL_EXT_ray_query : require\nlayout(binding = 8) uniform accelerationStructureEXT scene;\n"
                  "void main() {\n    rayQueryEXT query;\n    rayQueryInitializeEXT(query, scene, 0, 255, vec3(0), 9, "
                  "vec3(1), 2);\n}"));
     }},
    {"standalone",
     [] {
         return on_all(kCompute,
                       blur("layout(constant_id = 0) const int kCount = 2;\n"
                            "layout(binding = 0) buffer Data { uint values[kCount]; uint total; } data;\nvoid main() { "
                            "data.total = 0; }"),
                       {{{0, 1}}});
     }},
    {"stage_interface",
     [] {
         return on_all(kVertex,
                       compile(kVertex, "water.vert",
                               "// The waves come last.\nlayout(location = 30) out mat4 waves;\nvoid main() {}",
                               DebugInfo::NonSemantic));
     }},
    {"paths",
     [] {
         return changed([](GraphicsPipeline& pipeline) {
             set_named_stage(pipeline, kFragment, "water",
                             compile(kFragment, "water.frag", kEarlyReturn, DebugInfo::NonSemantic));
             pipeline.set_stage(kVertex, glsl(kVertex, "layout(location = 0) out float depth; void main() {}"));
         });
     }},
    {"linking",
     [] {
         return changed([](GraphicsPipeline& pipeline) {
             set_named_stage(pipeline, kVertex, "waves",
                             compile(kVertex, "water.vert",
                                     "layout(location = 0) out Surface { vec3 normal; } surface;\nvoid main() {}"));
             set_named_stage(
                 pipeline, kFragment, "water",
                 compile(kFragment, "water.frag",
                         "layout(location = 0) in Surface { flat ivec3 normal; } surface;\nvoid main() {}"));
         });
     }},
    {"descriptors",
     [] {
         return on_all(kCompute, blur("layout(binding = 3) uniform usampler2DArray masks[2];\nshared uint first;\nvoid "
                                      "main() {\n    first = texelFetch(masks[1], ivec3(0), 0).x;\n}"));
     }},
    {"push_constants",
     [] {
         return on_all(kCompute, blur("layout(push_constant) uniform Pass { mat4 views[2]; float radius; } "
                                      "pass;\nshared float r;\nvoid main() { r = pass.radius; }"));
     }},
    {"pipeline_layouts",
     [] {
         TestDevice device;
         pipeline_layout(device, {}, {{kVertex, 0, 16}, {kVertex | kFragment, 16, 16}});
         return device.take();
     }},
    {"vertex_input",
     [] {
         return changed([](GraphicsPipeline& pipeline) {
             pipeline.set_stage(
                 kVertex, compile(kVertex, "water.vert", "layout(location = 0) in uvec4 joints;\nvoid main() {}"));
             pipeline.bindings = {{0, 4}};
             pipeline.attributes = {{0, 0, VK_FORMAT_R8G8B8A8_UNORM}};
         });
     }},
    {"fixed_function", [] { return changed([](GraphicsPipeline& pipeline) { pipeline.viewport.width = 0; }); }},
    {"attachments",
     [] {
         return changed([](GraphicsPipeline& pipeline) {
             pipeline.set_stage(kFragment, compile(kFragment, "water.frag",
                                                   "layout(location = 0) out uint id;\nvoid main() {\n    id = 7;\n}"));
         });
     }},
    {"stage_combination",
     [] {
         return changed(
             [](GraphicsPipeline& pipeline) { pipeline.input_assembly.topology = VK_PRIMITIVE_TOPOLOGY_PATCH_LIST; });
     }},
    {"libraries",
     [] {
         TestDevice device;
         std::vector<VkPipeline> libraries = four_libraries(device);
         libraries.erase(libraries.begin() + 1);
         return Link(device, libraries).check();
     }},
    {"pipeline_flags",
     [] {
         return changed([](GraphicsPipeline& pipeline) { pipeline.info.flags = VK_PIPELINE_CREATE_DISPATCH_BASE_BIT; });
     }},
    {"ray_tracing",
     [] {
         TestDevice device;
         RayTracingPipeline pipeline(device);
         pipeline.groups[0].generalShader = 4;
         return pipeline.check();
     }},
    {"shader_objects",
     [] {
         TestDevice device;
         VkShaderCreateInfoEXT info = shader_object_info(kFragment, plain_shader(kFragment));
         info.nextStage = kVertex;
         return check(device, {info});
     }},
    {"validation_caches",
     [] {
         TestDevice device(DeviceSetup::everything().with(Extension::EXT_validation_cache));
         VkValidationCacheEXT cache =
             device.own(device.vk.CreateValidationCacheEXT, device.vk.DestroyValidationCacheEXT,
                        vku::InitStruct<VkValidationCacheCreateInfoEXT>());
         device.vk.MergeValidationCachesEXT(device.handle, cache, 1, &cache);
         return device.take();
     }},
    {"glsl_text",
     [] {
         return check_stage(DeviceSetup::everything().with(Extension::NV_glsl_shader), kCompute,
                            code_of("#version 450\nvoid main() {\n    int n = missing;\n}\n   "));
     }},
    {"limits",
     [] { return TestDevice(DeviceSetup::everything().with_setting("max_id_bound", "2")).check(empty_compute()); }},
    {"hostile_names",
     [] {
         std::string text =
             disassemble(blur("layout(binding = 20) buffer B { int n; } bee;\nvoid main() { bee.n = 1; }  // MARK"));
         text = replaced(replaced(text, "blur.comp", "a\x1b[2J\xFF.comp"), "MARK", "\xE2\x80\xAE{}");
         return on_all(kCompute, assemble(replaced(text, "\"bee\"", "\"b\n%s\"")));
     }},
};

// Handles change from run to run. The specification's text, the compiler's numbers and the validator's own sentence
// change with the SDK.
std::string steady_text_of(const Messages& messages) {
    std::string text;
    for (const Heard& message : messages) {
        text += message.text.substr(0, message.text.rfind("\n  " + message.id)) + "\n  " + message.id + "\n";
    }
    text = std::regex_replace(text, std::regex("(OBJECT_TYPE_\\w+|byte|is) 0x[0-9a-f]+"), "$1 0x...");
    text = std::regex_replace(text, std::regex("(not valid SPIR-V: ).*"), "$1...");
    return std::regex_replace(text, std::regex("%[0-9]+"), "%...");
}

class Snapshot : public testing::TestWithParam<std::string> {};

TEST_P(Snapshot, HasItsWording) {
    if (!kHasReferenceTools && GetParam() == "stage_interface") {
        GTEST_SKIP() << "This compiler gives a variable the line of main().";
    }
    const std::string text = steady_text_of(kFamilies.at(GetParam())());
    const std::string file = format_text("{}/tests/data/messages/{}.txt", paths::kSource, GetParam());
    ASSERT_FALSE(text.empty());
    if (std::getenv("SHADERVET_UPDATE_SNAPSHOTS") != nullptr) {
        write_file(file, text);
    }
    EXPECT_EQ(text, read_file(file));
}

std::vector<std::string> family_names() {
    std::vector<std::string> names;
    for (const auto& [name, provoke] : kFamilies) {
        names.push_back(name);
    }
    return names;
}

INSTANTIATE_TEST_SUITE_P(, Snapshot, testing::ValuesIn(family_names()), [](const auto& name) { return name.param; });

}  // namespace
}  // namespace shadervet::test

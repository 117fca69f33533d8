// One run of an application that loads many compute shaders, over the test driver. It prints its figures and the
// messages for each shader as JSON; main.py compares runs.
#include <malloc.h>

#include <CLI/CLI.hpp>
#include <chrono>
#include <nlohmann/json.hpp>

#include "bench/embedded_shaders.h"
#include "support/optimizer_comparison.h"
#include "support/pipelines.h"

namespace shadervet::test {
namespace {

using Clock = std::chrono::steady_clock;
using nlohmann::json;

struct Options {
    std::string library;
    std::string layer;
    std::string dump_folder;
    bool all_shaders = false;
    bool bare_device = false;
    bool modules_only = false;
    bool against_optimizer = false;
    uint32_t seed = 0;
};

double seconds_since(Clock::time_point start) { return std::chrono::duration<double>(Clock::now() - start).count(); }

double megabytes(std::string_view field) {
    const std::string status = read_file("/proc/self/status");
    return std::stod(status.substr(status.find(field) + field.size())) / 1024;
}

// Sizes of the kind that applications choose. Not every shader can take them, which makes faults to compare.
void vary_constants(std::vector<EmbeddedShader>& shaders, uint32_t seed) {
    std::mt19937 random(seed);
    for (EmbeddedShader& shader : shaders) {
        for (auto& [id, value] : shader.constants) {
            if (random() % 3 == 0) {
                value = (1U << random() % 13) / 2;
            }
        }
    }
}

std::vector<EmbeddedShader> load_shaders(const Options& options) {
    std::vector<EmbeddedShader> shaders = find_embedded_shaders(read_file(options.library));
    std::erase_if(shaders,
                  [&](const auto& one) { return one.needs_vendor_or_matrix_extension && !options.all_shaders; });
    if (options.seed != 0) {
        vary_constants(shaders, options.seed);
    }
    for (size_t index = 0; !options.dump_folder.empty() && index < shaders.size(); ++index) {
        const Code& code = shaders[index].code;
        write_file(format_text("{}/{}.spv", options.dump_folder, index),
                   {reinterpret_cast<const char*>(code.data()), code.size() * sizeof(uint32_t)});
    }
    return shaders;
}

void record(const Messages& messages, size_t shader, json& list) {
    for (const Heard& message : messages) {
        list.push_back({{"shader", shader},
                        {"id", message.id},
                        {"is_error", message.severity == Severity::Error},
                        {"text", message.text}});
    }
}

void create_pipelines(TestDevice& device, const std::vector<EmbeddedShader>& shaders,
                      const std::vector<VkShaderModule>& modules, json& messages) {
    SetBindings bindings;
    for (uint32_t binding = 0; binding < 16; ++binding) {
        bindings.push_back({binding, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 16, VK_SHADER_STAGE_COMPUTE_BIT});
    }
    VkComputePipelineCreateInfo info = ComputePipeline(device).info;
    info.layout = pipeline_layout(device, {bindings}, {{VK_SHADER_STAGE_COMPUTE_BIT, 0, 256}});
    for (size_t index = 0; index < shaders.size(); ++index) {
        const Specialization constants(shaders[index].constants);
        info.stage.module = modules[index];
        info.stage.pSpecializationInfo = &constants.info;
        record(check(device, {info}), index, messages);
    }
}

DeviceSetup full_device() {
    // With this feature the Khronos layer reports 13382, although that rule is only for devices without flexible
    // dimensions.
    return DeviceSetup::everything()
        .without(Feature::cooperativeMatrixProperties2EXT)
        .with_properties([](DeviceProperties& properties) {
            properties.cooperative_matrix2_nv.cooperativeMatrixWorkgroupScopeMaxWorkgroupSize = 256;
            properties.cooperative_matrix2_nv.cooperativeMatrixFlexibleDimensionsMaxDimension = 1024;
#ifdef VK_EXT_shader_long_vector
            properties.shader_long_vector_ext.maxVectorComponents = 1024;
#endif
        });
}

// With no device and no layer.
json run_against_optimizer(const Options& options) {
    const spirv::ValidatorOptions laxest{.target = spirv::Target::Vulkan14, .relaxations = ~0U};
    const std::vector<EmbeddedShader> shaders = load_shaders(options);
    std::map<std::string, size_t> counts;
    json differences = json::array();
    for (size_t index = 0; index < shaders.size(); ++index) {
        if (spirv::validate(shaders[index].code, laxest)) {
            continue;
        }
        const OptimizerComparison one = compare_with_optimizer(shaders[index].code, shaders[index].constants, laxest);
        ++counts["shaders"];
        counts["values"] += one.compared_values;
        counts["invalid"] += one.is_valid ? 0 : 1;
        counts["needed_validator"] += one.needed_validator ? 1 : 0;
        counts["inconclusive"] += one.is_inconclusive ? 1 : 0;
        for (const std::string& difference : one.differences) {
            differences.push_back(format_text("Shader {}: {}", index, difference));
        }
    }
    json result = counts;
    result["differences"] = differences;
    return result;
}

json run(const Options& options) {
    if (options.against_optimizer) {
        return run_against_optimizer(options);
    }
    const std::vector<EmbeddedShader> shaders = load_shaders(options);
    const DeviceSetup setup =
        (options.bare_device ? DeviceSetup::bare(VK_API_VERSION_1_2) : full_device())
            .with_layers(options.layer.empty() ? std::vector<const char*>() : std::vector{options.layer.c_str()});
    test_driver().records_calls = false;
    json result = {{"shaders", shaders.size()}, {"messages", json::array()}, {"pipelines", 0.0}};
    // Reading the library has raised the peak, and left free memory that would hide a layer's own.
    malloc_trim(0);
    write_file("/proc/self/clear_refs", "5");
    const double resident = megabytes("VmRSS:");

    const Clock::time_point start = Clock::now();
    {
        TestDevice device(setup);
        result["start_up"] = seconds_since(start);
        Clock::time_point phase = Clock::now();
        std::vector<VkShaderModule> modules;
        size_t bytes = 0;
        for (const EmbeddedShader& shader : shaders) {
            modules.push_back(device.module(shader.code));
            record(device.take(), modules.size() - 1, result["messages"]);
            bytes += shader.code.size() * sizeof(uint32_t);
        }
        result["modules"] = seconds_since(phase);
        result["bytes"] = bytes;
        if (!options.modules_only) {
            phase = Clock::now();
            create_pipelines(device, shaders, modules, result["messages"]);
            result["pipelines"] = seconds_since(phase);
        }
    }
    result["total"] = seconds_since(start);
    result["memory"] = megabytes("VmHWM:") - resident;
    return result;
}

}  // namespace
}  // namespace shadervet::test

int main(int argc, char** argv) {
    try {
        shadervet::test::Options options;
        CLI::App parser("Creates a module and a pipeline for each compute shader that a library embeds.");
        parser.add_option("library", options.library)->required()->check(CLI::ExistingFile);
        parser.add_option("--layer", options.layer, "The layer to enable");
        parser.add_option("--dump", options.dump_folder, "Also write the shaders to this folder");
        parser.add_option("--seed", options.seed, "Vary the specialization constants; 0 keeps their defaults");
        parser.add_flag("--all-shaders", options.all_shaders, "Include those with vendor and matrix extensions");
        parser.add_flag("--bare-device", options.bare_device, "Vulkan 1.2 with no feature, instead of everything");
        parser.add_flag("--modules-only", options.modules_only);
        parser.add_flag("--against-optimizer", options.against_optimizer, "Only compare constants with spirv-opt");
        CLI11_PARSE(parser, argc, argv);
        fmt::print("{}\n", run(options).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace));
        return EXIT_SUCCESS;
    } catch (const std::exception& failure) {
        (void)std::fprintf(stderr, "error: %s\n", failure.what());
        return EXIT_FAILURE;
    }
}

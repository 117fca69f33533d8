#include <thread>

#include "bench/embedded_shaders.h"
#include "bench/scenario.h"
#include "support/optimizer_comparison.h"

namespace shadervet::test {
namespace {

using nlohmann::json;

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
    size_t position = 0;
    std::erase_if(shaders, [&](const auto&) { return position++ % options.every != 0; });
    if (options.seed != 0) {
        vary_constants(shaders, options.seed);
    }
    for (size_t index = 0; !options.dump_folder.empty() && index < shaders.size(); ++index) {
        write_file(format_text("{}/{}.spv", options.dump_folder, index), bytes_of(shaders[index].code));
    }
    return shaders;
}

VkComputePipelineCreateInfo pipeline_info(TestDevice& device) {
    SetBindings bindings;
    for (uint32_t binding = 0; binding < 16; ++binding) {
        bindings.push_back({binding, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 16, VK_SHADER_STAGE_COMPUTE_BIT});
    }
    VkComputePipelineCreateInfo info = ComputePipeline(device).info;
    info.layout = pipeline_layout(device, {bindings}, {{VK_SHADER_STAGE_COMPUTE_BIT, 0, 256}});
    return info;
}

// Each thread takes the next index that is left.
void for_each_index(size_t count, uint32_t thread_count, const std::function<void(size_t)>& work) {
    std::atomic<size_t> next = 0;
    const auto serve = [&] {
        for (size_t index = next++; index < count; index = next++) {
            work(index);
        }
    };
    std::vector<std::jthread> others;
    while (others.size() + 1 < thread_count) {
        others.emplace_back(serve);
    }
    serve();
}

}  // namespace

Work ggml_one_by_one(const Options& options) {
    return [options, shaders = load_shaders(options)](TestDevice& device, json& result) {
        std::vector<VkShaderModule> modules(shaders.size());
        const Stopwatch for_modules;
        for_each_index(shaders.size(), options.threads, [&](size_t index) {
            modules[index] = device.module(shaders[index].code);
            record(device.take(), index, result);
        });
        result["modules"] = for_modules.seconds();

        const Stopwatch for_pipelines;
        const VkComputePipelineCreateInfo shared = pipeline_info(device);
        for_each_index(options.modules_only ? 0 : shaders.size(), options.threads, [&](size_t index) {
            const Specialization constants(shaders[index].constants);
            VkComputePipelineCreateInfo info = shared;
            info.stage.module = modules[index];
            info.stage.pSpecializationInfo = &constants.info;
            record(check(device, {info}), index, result);
        });
        result["pipelines"] = for_pipelines.seconds();

        size_t bytes = 0;
        for (const EmbeddedShader& shader : shaders) {
            bytes += std::span(shader.code).size_bytes();
        }
        result["shaders"] = shaders.size();
        result["bytes"] = bytes;
    };
}

Work ggml_in_one_call(const Options& options) {
    return [shaders = load_shaders(options)](TestDevice& device, json& result) {
        std::vector<VkComputePipelineCreateInfo> infos(shaders.size(), pipeline_info(device));
        std::deque<VkShaderModuleCreateInfo> code;
        std::deque<Specialization> constants;
        for (size_t index = 0; index < shaders.size(); ++index) {
            VkPipelineShaderStageCreateInfo& stage = infos[index].stage;
            stage.module = VK_NULL_HANDLE;
            stage.pNext = &code.emplace_back(module_info(shaders[index].code));
            stage.pSpecializationInfo = &constants.emplace_back(shaders[index].constants).info;
        }
        record(check(device, infos), 0, result);
    };
}

json ggml_against_optimizer(const Options& options) {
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

}  // namespace shadervet::test

// One run of an application that loads shaders. It prints its figures and its messages as JSON; main.py compares runs.
#include <malloc.h>

#include <CLI/CLI.hpp>

#include "bench/scenario.h"

namespace shadervet::test {
namespace {

using nlohmann::json;

const std::map<std::string, Work (*)(const Options&)> kScenarios = {
    {"ggml", ggml_one_by_one},
    {"ggml-one-call", ggml_in_one_call},
    {"graphics", graphics_pipelines},
    {"small-shaders", small_graphics_shaders},
    {"ray-tracing", ray_tracing_stages},
    {"tiny-modules", tiny_modules},
    {"modules", distinct_modules},
    {"functions", functions_in_one_module},
    {"branches", branches_in_one_function},
    {"returns", early_returns},
    {"entry-points", entry_points_with_one_body},
    {"draws", draw_commands},
};

double megabytes(std::string_view field) { return static_cast<double>(process_status(field)) / 1024; }

DeviceSetup full_device() {
    // With this feature the Khronos layer reports 13382, although that rule is only for devices without flexible
    // dimensions.
    return DeviceSetup::everything()
        .without(Feature::cooperativeMatrixProperties2EXT)
        .with_properties([](DeviceProperties& properties) {
            properties.cooperative_matrix2_nv.cooperativeMatrixWorkgroupScopeMaxWorkgroupSize = 256;
            properties.cooperative_matrix2_nv.cooperativeMatrixFlexibleDimensionsMaxDimension = 1024;
        });
}

json run(const Options& options) {
    if (options.against_optimizer) {
        return ggml_against_optimizer(options);
    }
    const Work work = kScenarios.at(options.scenario)(options);
    const DeviceSetup setup =
        (options.bare_device ? DeviceSetup::bare(VK_API_VERSION_1_2) : full_device())
            .on(options.on_lavapipe ? Driver::Lavapipe : Driver::Test)
            .with_layers(options.layer.empty() ? std::vector<const char*>() : std::vector{options.layer.c_str()});
    test_driver().records_calls = false;
    json result = {{"messages", json::array()}};
    // Preparing the shaders has raised the peak, and left free memory that would hide a layer's own.
    malloc_trim(0);
    write_file("/proc/self/clear_refs", "5");
    const double resident = megabytes("VmRSS");

    const Stopwatch for_all;
    {
        TestDevice device(setup);
        result["start_up"] = for_all.seconds();
        const double with_device = megabytes("VmRSS");
        const Stopwatch for_work;
        work(device, result);
        result["work"] = for_work.seconds();
        result["work_memory"] = megabytes("VmHWM") - with_device;
    }
    result["total"] = for_all.seconds();
    result["memory"] = megabytes("VmHWM") - resident;
    return result;
}

}  // namespace

void record(const Messages& messages, size_t shader, json& result) {
    static std::mutex mutex;
    for (const Heard& message : messages) {
        const std::scoped_lock lock(mutex);
        result["messages"].push_back({{"shader", shader},
                                      {"id", message.id},
                                      {"is_error", message.severity == Severity::Error},
                                      {"text", message.text}});
    }
}

}  // namespace shadervet::test

int main(int argc, char** argv) {
    try {
        shadervet::test::Options options;
        CLI::App parser("Loads shaders under a layer, and measures that.");
        parser.add_option("library", options.library, "The file that embeds ggml's shaders")
            ->required()
            ->check(CLI::ExistingFile);
        parser.add_option("--scenario", options.scenario)->check(CLI::IsMember(shadervet::test::kScenarios));
        parser.add_option("--count", options.count, "How many of its kind a generated scenario makes");
        parser.add_option("--threads", options.threads, "Application threads for ggml")->check(CLI::PositiveNumber);
        parser.add_option("--every", options.every, "Take only every nth of ggml's shaders")
            ->check(CLI::PositiveNumber);
        parser.add_flag("--lavapipe", options.on_lavapipe, "Instead of the test driver");
        parser.add_option("--layer", options.layer, "The layer to enable");
        parser.add_option("--dump", options.dump_folder, "Also write the shaders to this folder");
        parser.add_option("--seed", options.seed, "Vary the specialization constants; 0 keeps their defaults");
        parser.add_flag("--all-shaders", options.all_shaders, "Include those with vendor and matrix extensions");
        parser.add_flag("--bare-device", options.bare_device, "Vulkan 1.2 with no feature, instead of everything");
        parser.add_flag("--modules-only", options.modules_only);
        parser.add_flag("--against-optimizer", options.against_optimizer, "Only compare constants with spirv-opt");
        CLI11_PARSE(parser, argc, argv);
        fmt::print("{}\n",
                   shadervet::test::run(options).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace));
        return EXIT_SUCCESS;
    } catch (const std::exception& failure) {
        (void)std::fprintf(stderr, "error: %s\n", failure.what());
        return EXIT_FAILURE;
    }
}

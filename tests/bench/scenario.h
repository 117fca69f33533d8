// What the workload program can do. Shaders are prepared first, so that only the Vulkan calls are measured.
#pragma once

#include <chrono>
#include <nlohmann/json.hpp>

#include "support/pipelines.h"

namespace shadervet::test {

struct Options {
    std::string library;
    std::string scenario = "ggml";
    std::string layer;
    std::string dump_folder;
    bool all_shaders = false;
    bool bare_device = false;
    bool modules_only = false;
    bool against_optimizer = false;
    bool on_lavapipe = false;
    uint32_t seed = 0;
    uint32_t threads = 1;
    uint32_t every = 1;
    uint32_t count = 0;
};

// It adds its figures and messages to the result.
using Work = std::function<void(TestDevice&, nlohmann::json& result)>;

// A module and then a specialized pipeline for each of ggml's shaders.
Work ggml_one_by_one(const Options& options);
// All of them in one call, with the code in the chain.
Work ggml_in_one_call(const Options& options);
// With no device and no layer.
nlohmann::json ggml_against_optimizer(const Options& options);

// Each of these makes `count` of its kind.
Work graphics_pipelines(const Options& options);
Work small_graphics_shaders(const Options& options);
Work ray_tracing_stages(const Options& options);
Work tiny_modules(const Options& options);
Work distinct_modules(const Options& options);
Work functions_in_one_module(const Options& options);
Work branches_in_one_function(const Options& options);
Work early_returns(const Options& options);
Work entry_points_with_one_body(const Options& options);

// Counts the commands for command buffers and queues whose address lies in a layer.
Work draw_commands(const Options& options);

class Stopwatch {
  public:
    double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

  private:
    using Clock = std::chrono::steady_clock;
    Clock::time_point start_ = Clock::now();
};

void record(const Messages& messages, size_t shader, nlohmann::json& result);

}  // namespace shadervet::test

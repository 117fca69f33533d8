// Profiles, and the rules on whatever device one describes.
#include "base/text_file.h"
#include "cache/result_cache.h"
#include "fuzz/shader_harness.h"
#include "model/device/profiles/profile.h"
#include "offline/file_checker.h"
#include "support/pipelines.h"

namespace shadervet::test {
namespace {

void feed_profile(std::string_view input) {
    DeviceDescription device;
    try {
        device = parse_profile(input, "fuzzed.json").device;
    } catch (const InputError& error) {
        require(printable(error.what()) == error.what(), "a message holds a control character");
        return;
    }
    const DeviceDescription again = parse_profile(write_profile(device), "written.json").device;
    require(again.features == device.features && again.extensions.bits() == device.extensions.bits(),
            "a written profile is read back as another device");

    constexpr std::array kStages = {VK_SHADER_STAGE_VERTEX_BIT, VK_SHADER_STAGE_GEOMETRY_BIT,
                                    VK_SHADER_STAGE_FRAGMENT_BIT, VK_SHADER_STAGE_COMPUTE_BIT,
                                    VK_SHADER_STAGE_MESH_BIT_EXT};
    FileChecker(device, std::make_shared<ResultCache>(), {}, {})
        .check_spirv("plain.spv", bytes_of(plain_shader(kStages[input.size() % kStages.size()])));
}

}  // namespace
}  // namespace shadervet::test

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    shadervet::test::feed_profile(shadervet::test::input_of(data, size));
    return 0;
}

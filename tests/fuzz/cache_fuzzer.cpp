// Cache data: records, and each kind of payload. A checksum is beyond a fuzzer, so the input is also sealed in a
// record.
#include "cache/validation_cache.h"
#include "fuzz/shader_harness.h"
#include "spirv/analysis/paths/fault_record.h"
#include "spirv/validate/validator.h"
#include "support/analysed.h"

namespace shadervet::test {
namespace {

std::string data_of(const ValidationCache& cache, size_t room) {
    std::string data(room, '\0');
    cache.get_data(room, data.data());
    return data.substr(0, room);
}

void feed_records(std::string_view input) {
    const std::string header = data_of(ValidationCache({}, nullptr), ValidationCache::kHeaderSize);
    const std::string sealed = encode_record(Key::of_each(input), input);
    const ValidationCache given(input, nullptr);
    const ValidationCache cache(header + sealed + std::string(input) + sealed, nullptr);
    require(cache.find(Key::of_each(input)) == input, "an intact record is lost");
    cache.merge(given);

    size_t size = 0;
    cache.get_data(size, nullptr);
    for (const size_t room : {size, std::max(ValidationCache::kHeaderSize, size - input.size() % size)}) {
        const std::string data = data_of(cache, room);
        require(data_of(ValidationCache(data, nullptr), size) == data, "written data does not load whole");
    }
}

void feed_payloads(std::string_view input) {
    if (const std::optional<spirv::Verdict> verdict = spirv::decode_verdict(input)) {
        require(spirv::decode_verdict(spirv::encode(*verdict)) == verdict, "a verdict changes when it is stored again");
    }
    static const auto kShader =
        analyse(glsl(VK_SHADER_STAGE_FRAGMENT_BIT, "void main() { if (gl_FrontFacing) gl_FragDepth = 0; }"));
    for (const auto& fault :
         spirv::analysis::decode_faults(input, kShader->module()).value_or(std::vector<spirv::analysis::Fault>())) {
        for (const auto& waypoint : fault.path) {
            require(waypoint.offset < kShader->module().words().size(), "a waypoint lies outside the module");
        }
    }
}

}  // namespace
}  // namespace shadervet::test

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer names it.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
    using namespace shadervet::test;
    feed_records(input_of(data, size));
    feed_payloads(input_of(data, size));
    return 0;
}

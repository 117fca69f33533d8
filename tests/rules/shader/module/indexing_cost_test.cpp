// Ordinary code is not indexed for the rules about a whole module, and other code only until it has a clean record.
#include "cache/result_cache.h"
#include "model/code/code_store.h"
#include "rules/shader/cases.h"
#include "rules/shader/module/module_rules.h"

namespace shadervet::test {
namespace {

// Returns whether the rules indexed the code, on a device with no features.
bool is_indexed(const Code& code, const std::shared_ptr<ResultCache>& cache) {
    DeviceDescription device;
    device.api_version = VK_API_VERSION_1_2;
    CodeStore store(device, cache, {});
    Findings findings;
    const auto kept = store.intern(std::as_bytes(std::span(code)));
    check_module_rules(*kept, {}, Results(*cache), findings);
    EXPECT_TRUE(findings.empty());
    return kept->has_index();
}

TEST(IndexingCost, OrdinaryCodeNeedsNoIndex) {
    const std::string source = R"(
        layout(binding = 0) buffer Results { uint count; vec4 values[]; };
        layout(binding = 1) uniform Constants { layout(row_major) mat4 matrix; };
        layout(binding = 2) uniform sampler2D image;
        shared uint total;
        void main() { values[atomicAdd(count, total)] = matrix * textureLod(image, vec2(0), 0); barrier(); })";
    for (const uint32_t vulkan : {VK_API_VERSION_1_0, VK_API_VERSION_1_2}) {
        EXPECT_FALSE(is_indexed(glsl(kCompute, source, {.vulkan = vulkan}), std::make_shared<ResultCache>()));
    }
}

TEST(IndexingCost, ACleanRecordSparesTheIndex) {
    const Code code = glsl(kCompute,
                           "layout(binding = 2) uniform sampler2D image; "
                           "void main() { vec4 texel = textureLodOffset(image, vec2(0), 0, ivec2(1)); }");
    const auto cache = std::make_shared<ResultCache>();
    EXPECT_TRUE(is_indexed(code, cache));
    EXPECT_FALSE(is_indexed(code, cache));
}

}  // namespace
}  // namespace shadervet::test

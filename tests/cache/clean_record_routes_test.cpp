// On each route, a stage is first found clean, and then one input of its rules is changed. The clean record must not
// hide the fault.
#include "support/heaps.h"
#include "support/layout_routes.h"
#include "support/routed_vuids.h"

namespace shadervet::test {
namespace {

class CleanRecordOnRoute : public testing::TestWithParam<Route> {
  protected:
    Creation with_layout(TestDevice& owner, VkDescriptorType type = VK_DESCRIPTOR_TYPE_STORAGE_BUFFER,
                         uint32_t count = 2) const {
        return {.sets = {set_layout(owner, {{0, type, count, stage}})}, .ranges = {{stage, 0, 4}}};
    }

    // Twice, so that the second call is known to have had a record to find.
    void expect_clean(TestDevice& owner, const Code& code, const Creation& creation) const {
        EXPECT_THAT(check_on(route, owner, code, creation), IsSilent());
        EXPECT_THAT(check_on(route, owner, code, creation), IsSilent());
    }

    const Route route = GetParam();
    const VkShaderStageFlags stage = stage_on(route);
    const Code resources = shader_on(route, R"(
        layout(constant_id = 0) const int count = 2;
        layout(binding = 0) readonly buffer B { float n; } b[count];
        layout(push_constant) uniform P { float p; };)",
                                     "b[0].n + p");
};

TEST_P(CleanRecordOnRoute, CoversTheConstants) {
    TestDevice device;
    Creation creation = with_layout(device);
    creation.constants = {{0, 2}};
    expect_clean(device, resources, creation);
    creation.constants = {{0, 0}};
    EXPECT_THAT(check_on(route, device, resources, creation), ReportsOnly(routed::kSpecializedCode.on(route)));
    creation.constants = {{0, 3}};
    EXPECT_THAT(check_on(route, device, resources, creation), ReportsOnly(routed::kDescriptorCount.on(route)));
}

TEST_P(CleanRecordOnRoute, CoversTheLayout) {
    TestDevice device;
    expect_clean(device, resources, with_layout(device));
    EXPECT_THAT(check_on(route, device, resources, with_layout(device, VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER)),
                ReportsOnly(routed::kDescriptorType.on(route)));
    EXPECT_THAT(check_on(route, device, resources, with_layout(device, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1)),
                ReportsOnly(routed::kDescriptorCount.on(route)));
    Creation moved_range = with_layout(device);
    moved_range.ranges[0].offset = 4;
    EXPECT_THAT(check_on(route, device, resources, moved_range), ReportsOnly(routed::kPushConstantRange.on(route)));
}

// The devices share their records through the disk cache.
TEST_P(CleanRecordOnRoute, CoversTheDevice) {
    const Code code = shader_on(route, R"(
        #extension GL_EXT_shader_explicit_arithmetic_types_int64 : require
        #extension GL_EXT_shader_atomic_int64 : require
        layout(binding = 0) buffer B { uint64_t n; };)",
                                "float(atomicAdd(n, 1ul))");
    {
        TestDevice device;
        expect_clean(device, code, with_layout(device));
    }
    TestDevice lesser(DeviceSetup::everything().without(Feature::shaderBufferInt64Atomics));
    EXPECT_THAT(check_on(route, lesser, code, with_layout(lesser)), ReportsOnly(vuid::RuntimeSpirv_None_06278));
}

#ifdef VK_EXT_descriptor_heap
TEST_P(CleanRecordOnRoute, CoversTheFlags) {
    TestDevice device(heap_setup());
    expect_clean(device, resources, with_layout(device));
    EXPECT_THAT(check_on(route, device, resources, {.uses_heap = true}),
                ReportsOnly(routed::kUnmappedResource.on(route)));

    const Code large_push = shader_on(route, "layout(push_constant) uniform P { layout(offset = 256) float p; };", "p");
    EXPECT_THAT(check_on(route, device, large_push, with_layout(device)),
                ReportsOnly(routed::kPushConstantRange.on(route)));
    EXPECT_THAT(check_on(route, device, large_push, {.uses_heap = true}),
                ReportsOnly(vuid::RuntimeSpirv_maxPushDataSize_12455));
}
#endif

INSTANTIATE_TEST_SUITE_P(, CleanRecordOnRoute, testing::ValuesIn(kRoutes));

}  // namespace
}  // namespace shadervet::test

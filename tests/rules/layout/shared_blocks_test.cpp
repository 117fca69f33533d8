// Storage buffers that share one block type, against the resourceMask of their mapping.
#include "support/heaps.h"
#include "support/routed_vuids.h"

#ifdef VK_EXT_descriptor_heap

namespace shadervet::test {
namespace {

// Both variables are at binding 0, and neither is NonWritable itself. The block's first member is.
Code two_buffers(const std::string& of_second_member) {
    return assemble(compute_text({.interface = "%one %other",
                                  .decorations = of_second_member + R"(
        OpDecorate %shared_block Block
        OpMemberDecorate %shared_block 0 Offset 0
        OpMemberDecorate %shared_block 1 Offset 4
        OpMemberDecorate %shared_block 0 NonWritable
        OpDecorate %one DescriptorSet 0
        OpDecorate %one Binding 0
        OpDecorate %other DescriptorSet 0
        OpDecorate %other Binding 0)",
                                  .declarations = R"(
        %shared_block = OpTypeStruct %uint %uint
        %pointer = OpTypePointer StorageBuffer %shared_block
        %one = OpVariable %pointer StorageBuffer
        %other = OpVariable %pointer StorageBuffer)",
                                  .body = R"(
        %of_one = OpLoad %shared_block %one
        %of_other = OpLoad %shared_block %other)"}));
}

TEST(SharedBlock, IsReadOnlyOnlyIfEachMemberIs) {
    TestDevice device(heap_setup());
    const auto check = [&](const Code& code, VkSpirvResourceTypeFlagsEXT mask) {
        return check_mappings(Route::Compute, device, code, {mapping_of(kConstantOffset, 0, mask)});
    };
    const Code read_only = two_buffers("OpMemberDecorate %shared_block 1 NonWritable");
    EXPECT_THAT(check(read_only, VK_SPIRV_RESOURCE_TYPE_READ_ONLY_STORAGE_BUFFER_BIT_EXT), IsSilent());
    EXPECT_THAT(check(read_only, VK_SPIRV_RESOURCE_TYPE_READ_WRITE_STORAGE_BUFFER_BIT_EXT), IsSilent());

    const Code writable = two_buffers("");
    const Expected unmapped = error(routed::kUnmappedResource.on(Route::Compute));
    EXPECT_THAT(check(writable, VK_SPIRV_RESOURCE_TYPE_READ_ONLY_STORAGE_BUFFER_BIT_EXT),
                Reports({unmapped, unmapped}));
    EXPECT_THAT(check(writable, VK_SPIRV_RESOURCE_TYPE_READ_WRITE_STORAGE_BUFFER_BIT_EXT), IsSilent());
}

}  // namespace
}  // namespace shadervet::test

#endif

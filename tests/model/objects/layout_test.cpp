#include "model/objects/layout.h"

#include <gtest/gtest.h>

#include <functional>

#include "offline/stage_without_pipeline.h"

namespace shadervet::test {
namespace {

// Each call makes its own snapshots, so that equal ones do not share an address.
PipelineLayout layout_with(const std::function<void(SetBinding&)>& change) {
    SetBinding binding{0, VK_DESCRIPTOR_TYPE_SAMPLER, 1, VK_SHADER_STAGE_ALL};
    binding.immutable_samplers = {std::make_shared<const Sampler>(Sampler::of({.maxLod = 1}))};
    change(binding);
    return {.sets = {{false, std::make_shared<const SetLayout>(SetLayout{0, {binding}})}}};
}

PipelineLayout plain_layout() {
    return layout_with([](SetBinding& /*binding*/) {});
}

TEST(IdenticallyDefined, ComparesEveryPartOfABinding) {
    EXPECT_TRUE(plain_layout() == plain_layout());
    const std::vector<std::function<void(SetBinding&)>> changes = {
        [](SetBinding& one) { one.number = 1; },
        [](SetBinding& one) { one.type = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER; },
        [](SetBinding& one) { one.count = 2; },
        [](SetBinding& one) { one.stages = VK_SHADER_STAGE_VERTEX_BIT; },
        [](SetBinding& one) { one.flags = VK_DESCRIPTOR_BINDING_PARTIALLY_BOUND_BIT; },
        [](SetBinding& one) { one.mutable_types = {VK_DESCRIPTOR_TYPE_SAMPLER}; },
        [](SetBinding& one) { one.immutable_samplers.clear(); },
        [](SetBinding& one) { one.immutable_samplers = {std::make_shared<const Sampler>(Sampler::of({.maxLod = 2}))}; },
    };
    for (size_t index = 0; index < changes.size(); ++index) {
        EXPECT_FALSE(layout_with(changes[index]) == plain_layout()) << index;
    }
}

TEST(IdenticallyDefined, WhatIsUndescribedEqualsAnythingButANullHandle) {
    const PipelineLayout undescribed{.sets = {{.is_null = false}}};
    const PipelineLayout null{.sets = {{.is_null = true}}};
    EXPECT_TRUE(undescribed == plain_layout());
    EXPECT_FALSE(null == plain_layout());
    EXPECT_FALSE(null == undescribed);
    EXPECT_TRUE(layout_with([](SetBinding& one) { one.immutable_samplers = {nullptr}; }) == plain_layout());
}

TEST(IdenticallyDefined, IgnoresTheOrderOfRanges) {
    const VkPushConstantRange vertex{VK_SHADER_STAGE_VERTEX_BIT, 0, 4};
    const VkPushConstantRange fragment{VK_SHADER_STAGE_FRAGMENT_BIT, 4, 4};
    const PipelineLayout both{.push_constants = {vertex, fragment}};
    EXPECT_TRUE((both == PipelineLayout{.push_constants = {fragment, vertex}}));
    EXPECT_FALSE(both == PipelineLayout{.push_constants = {vertex}});
}

TEST(SetLayout, SortsBindingsWithTheirFlags) {
    const std::array<VkDescriptorSetLayoutBinding, 2> bindings = {
        {{7, VK_DESCRIPTOR_TYPE_SAMPLER, 1}, {2, VK_DESCRIPTOR_TYPE_STORAGE_IMAGE, 1}}};
    const std::array<VkDescriptorBindingFlags, 2> flags = {VK_DESCRIPTOR_BINDING_PARTIALLY_BOUND_BIT, 0};
    const VkDescriptorSetLayoutBindingFlagsCreateInfo link{
        VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO, nullptr, 2, flags.data()};
    const auto set = SetLayout::of({.pNext = &link, .bindingCount = 2, .pBindings = bindings.data()}, OfflineObjects());
    ASSERT_EQ(set->numbered(7).size(), 1U);
    EXPECT_EQ(set->numbered(7)[0].flags, flags[0]);
    EXPECT_EQ(set->bindings[0].number, 2U);
    EXPECT_TRUE(set->numbered(3).empty());
}

}  // namespace
}  // namespace shadervet::test

// Vulkan's "Offset and Stride Assignment", computed bottom-up. Each struct gets its size and alignment under the
// scalar, base and extended rules when it is declared. Whether a vector straddles 16 bytes depends on where its struct
// starts, so a layout also says at which offsets modulo 16 it is right. A wrong layout is right at none.
#include <algorithm>
#include <bit>
#include <ranges>

#include "spirv/validate/quick/declarations/checks.h"

namespace shadervet::spirv::quick {
namespace {

using spv::Op;

constexpr uint32_t kLine = 16;
constexpr uint16_t kAtAnyOffset = UINT16_MAX;
constexpr uint64_t kLargestSize = INT32_MAX;

struct MatrixLayout {
    std::optional<uint32_t> stride;  // A matrix that is not part of a struct has none.
    bool is_row_major = false;
};

uint64_t round_up(uint64_t value, uint32_t alignment) { return (value + alignment - 1) / alignment * alignment; }

uint16_t extend(uint32_t alignment, LayoutRules rules) {
    return static_cast<uint16_t>(rules == LayoutRules::Extended ? std::max(alignment, kLine) : alignment);
}

// The offsets at which a whole may start, given those of a part at `offset`.
uint16_t offsets_of_whole(uint16_t part, uint64_t offset) { return std::rotr(part, static_cast<int>(offset % kLine)); }

Layout make_layout(uint64_t size, uint16_t alignment, uint16_t valid_offsets) {
    return size <= kLargestSize ? Layout{static_cast<uint32_t>(size), alignment, valid_offsets} : Layout();
}

Layout vector_layout(uint32_t bytes, uint32_t count, LayoutRules rules) {
    const uint32_t alignment = rules == LayoutRules::Scalar ? bytes : bytes * std::bit_ceil(count);
    return {bytes * count, static_cast<uint16_t>(alignment), kAtAnyOffset};
}

Layout matrix_layout(const Type& type, MatrixLayout matrix, LayoutRules rules) {
    const uint32_t rows = type.element->count;
    const Layout vector = vector_layout(type.width / 8, matrix.is_row_major ? type.count : rows, rules);
    const uint16_t alignment = extend(vector.alignment, rules);
    if (!matrix.stride) {
        return {0, alignment, kAtAnyOffset};
    }
    const uint64_t stride = *matrix.stride;
    const uint64_t size = matrix.is_row_major ? (rows - 1) * stride + vector.size : type.count * stride;
    return stride % alignment == 0 && stride >= vector.size ? make_layout(size, alignment, kAtAnyOffset) : Layout();
}

Layout element_layout(const Type& type, MatrixLayout matrix, LayoutRules rules) {
    if (kNumbers.also(Traits::kEncodedFloat).admits(type)) {
        return vector_layout(type.width / 8, type.count, rules);
    }
    switch (type.opcode) {
        case Op::OpTypeMatrix: return matrix_layout(type, matrix, rules);
        case Op::OpTypeStruct: return type.layouts.at(static_cast<size_t>(rules));
        case Op::OpTypePointer: return vector_layout(type.largest_scalar_bytes, 1, rules);
        default: return {};
    }
}

Layout array_layout(const Type& array, uint64_t stride, Layout element, LayoutRules rules) {
    const uint16_t alignment = extend(element.alignment, rules);
    if (stride == 0 || stride > kLargestSize || stride % alignment != 0 || stride < element.size) {
        return {};
    }
    uint16_t valid_offsets = element.valid_offsets;
    const uint32_t distinct = array.count != 0 ? std::min(array.count, kLine) : kLine;
    for (uint32_t index = 1; index < distinct && stride % kLine != 0; ++index) {
        valid_offsets &= offsets_of_whole(element.valid_offsets, index * stride);
    }
    return make_layout((std::max(array.count, 1U) - 1) * stride + element.size, alignment, valid_offsets);
}

// Arrays are not laid out ahead, since the member that holds one decides about the matrices in it.
Layout layout_of(const State& state, const Type& type, MatrixLayout matrix, LayoutRules rules) {
    constexpr size_t kMostDimensions = 8;
    std::array<const Type*, kMostDimensions> arrays{};
    size_t depth = 0;
    const Type* element = &type;
    for (; element->is_array() && depth < kMostDimensions; element = element->element) {
        arrays.at(depth++) = element;
    }
    Layout layout = element_layout(*element, matrix, rules);
    for (const Type* array : std::views::reverse(std::span(arrays).first(depth))) {
        layout = array_layout(*array, state.decorations_of(array->id).stride, layout, rules);
    }
    return layout;
}

// A relaxed vector needs only its component's alignment, but must not straddle 16 bytes improperly.
uint16_t offsets_without_straddle(uint32_t size) {
    return static_cast<uint16_t>(size <= kLine ? (2U << (kLine - size)) - 1 : 1);
}

Layout struct_layout(const State& state, const Type& structure, std::span<const uint32_t> by_offset,
                     LayoutRules rules) {
    const bool is_relaxed = rules != LayoutRules::Scalar && (state.options.target != Target::Vulkan10 ||
                                                             state.options.allows(Relaxation::RelaxedBlockLayout));
    uint16_t alignment = extend(1, rules);
    uint16_t valid_offsets = kAtAnyOffset;
    uint64_t end = 0;
    uint64_t next_free = 0;
    for (const uint32_t index : by_offset) {
        const Type& type = state.member_type(structure, index);
        const Decorations& member = state.decorations_of(structure, index);
        const bool has_order = member.has(spv::Decoration::RowMajor, spv::Decoration::ColMajor);
        Layout layout =
            layout_of(state, type, {has_order ? member.stride : 0, member.has(spv::Decoration::RowMajor)}, rules);
        alignment = std::max(alignment, layout.alignment);
        if (is_relaxed && type.is(Op::OpTypeVector) && layout.size != 0) {
            layout = {layout.size, type.largest_scalar_bytes, offsets_without_straddle(layout.size)};
        }
        if (!member.has(spv::Decoration::Offset) || member.offset % layout.alignment != 0 ||
            member.offset < next_free || (type.is(Op::OpTypeRuntimeArray) && index != by_offset.back())) {
            return {};
        }
        valid_offsets &= offsets_of_whole(layout.valid_offsets, member.offset);
        end = uint64_t{member.offset} + layout.size;
        const bool is_padded = rules != LayoutRules::Scalar && (type.is_array() || type.is(Op::OpTypeStruct));
        next_free = is_padded ? round_up(end, layout.alignment) : end;
    }
    return make_layout(end, alignment, valid_offsets);
}

LayoutRules rules_for(const State& state, const Type& type, uint32_t storage) {
    const ValidatorOptions& options = state.options;
    if (options.allows(storage == Storage::kWorkgroup ? Relaxation::WorkgroupScalarBlockLayout
                                                      : Relaxation::ScalarBlockLayout)) {
        return LayoutRules::Scalar;
    }
    const bool is_uniform_block =
        storage == Storage::kUniform && !state.decorations_of(type.id).has(spv::Decoration::BufferBlock);
    return is_uniform_block && !options.allows(Relaxation::UniformBufferStandardLayout) ? LayoutRules::Extended
                                                                                        : LayoutRules::Base;
}

}  // namespace

void lay_out_struct(const State& state, Type& structure) {
    if (structure.count != 0 && !state.decorations_of(structure, 0).has(spv::Decoration::Offset)) {
        return;
    }
    std::vector<uint32_t> by_offset(structure.count);
    std::ranges::copy(std::views::iota(0U, structure.count), by_offset.begin());
    std::ranges::sort(by_offset, {},
                      [&](uint32_t index) { return std::pair(state.decorations_of(structure, index).offset, index); });
    for (const LayoutRules rules : {LayoutRules::Scalar, LayoutRules::Base, LayoutRules::Extended}) {
        structure.layouts.at(static_cast<size_t>(rules)) = struct_layout(state, structure, by_offset, rules);
    }
}

bool has_valid_layout(const State& state, const Type& type, uint32_t storage) {
    return (layout_of(state, type, {}, rules_for(state, type, storage)).valid_offsets & 1U) != 0;
}

}  // namespace shadervet::spirv::quick

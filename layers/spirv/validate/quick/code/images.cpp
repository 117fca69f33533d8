// Image types and instructions. It gives up on 64-bit texels, and on implicit derivatives outside fragment shaders.
#include <algorithm>
#include <bit>

#include "spirv/validate/quick/code/checks.h"

namespace shadervet::spirv::quick {
namespace {

using spv::Op;

struct ImageUse {
    static constexpr uint32_t kImplicitLod = 1U << 0, kExplicitLod = 1U << 1, kGather = 1U << 2, kFetch = 1U << 3,
                              kRead = 1U << 4, kWrite = 1U << 5, kDref = 1U << 6, kProjective = 1U << 7,
                              kSparse = 1U << 8;

    static constexpr uint32_t kSampling = kImplicitLod | kExplicitLod | kGather;
    static constexpr uint32_t kStorage = kRead | kWrite;
};

// The operands of an OpTypeImage.
struct ImageShape {
    explicit ImageShape(const Type& image)
        : is_image(image.is(Op::OpTypeImage)),
          is_arrayed(image.declaration.arrayed() != 0),
          is_multisampled(image.declaration.ms() != 0),
          is_storage(image.declaration.sampled() == 2),
          dim(image.declaration.dim()),
          format(image.declaration.image_format()),
          texel(*image.element) {}

    bool has_levels() const { return dim <= spv::Dim::Cube && !is_multisampled; }
    uint32_t plane_size() const {
        if (dim == spv::Dim::Dim1D || dim == spv::Dim::Buffer) {
            return 1;
        }
        return dim == spv::Dim::Dim3D || dim == spv::Dim::Cube ? 3 : 2;
    }
    uint32_t layer_size() const { return is_arrayed ? 1 : 0; }
    // A cube's face and layer share a component when it is not sampled.
    uint32_t texel_coordinate_size() const { return dim == spv::Dim::Cube ? 3 : plane_size() + layer_size(); }

    bool is_image;
    bool is_arrayed;
    bool is_multisampled;
    bool is_storage;
    spv::Dim dim;
    spv::ImageFormat format;
    const Type& texel;
};

ImageShape shape_of_sampled_image(const State& state, Id value) {
    const Type& type = state.type_of(value);
    const bool is_at_hand = (state.facts(value).restrictions & Restriction::kSampledImageResult) == 0 ||
                            state.facts(value).block == state.block;
    return ImageShape(type.is(Op::OpTypeSampledImage) && is_at_hand ? *type.element : kNoType);
}

uint32_t allowed_image_operands(const State& state, const ImageShape& image, uint32_t use) {
    const auto when = [](bool condition, uint32_t bits) { return condition ? bits : 0; };
    const auto is = [&](uint32_t kinds) { return (use & kinds) != 0; };
    const bool takes_offset = image.dim != spv::Dim::Cube && !is(ImageUse::kStorage);
    return spv::ImageOperands::NonPrivateTexel | spv::ImageOperands::VolatileTexel | spv::ImageOperands::Nontemporal |
           when(is(ImageUse::kImplicitLod) && image.has_levels(),
                spv::ImageOperands::Bias | spv::ImageOperands::MinLod) |
           when(is(ImageUse::kExplicitLod) && image.has_levels(),
                spv::ImageOperands::Lod | spv::ImageOperands::Grad | spv::ImageOperands::MinLod) |
           when(is(ImageUse::kFetch) && image.has_levels(), spv::ImageOperands::Lod) |
           when(takes_offset, spv::ImageOperands::ConstOffset) |
           when(takes_offset && (is(ImageUse::kGather) || state.options.allows(Relaxation::OffsetTextureOperand)),
                spv::ImageOperands::Offset) |
           when(takes_offset && is(ImageUse::kGather), spv::ImageOperands::ConstOffsets) |
           when(image.is_multisampled, spv::ImageOperands::Sample) |
           when(is(ImageUse::kWrite), spv::ImageOperands::MakeTexelAvailable) |
           when(is(ImageUse::kRead), spv::ImageOperands::MakeTexelVisible) |
           when((image.texel.traits & Traits::kSigned) != 0, spv::ImageOperands::SignExtend) |
           when((image.texel.traits & Traits::kUnsigned) != 0, spv::ImageOperands::ZeroExtend);
}

bool has_fitting_mask(const State& state, const ImageShape& image, uint32_t use, uint32_t mask) {
    constexpr uint32_t kOffsets =
        spv::ImageOperands::ConstOffset | spv::ImageOperands::Offset | spv::ImageOperands::ConstOffsets;
    const uint32_t level = mask & (spv::ImageOperands::Lod | spv::ImageOperands::Grad | spv::ImageOperands::MinLod);
    const bool has_one_level =
        level == spv::ImageOperands::Lod || (level & ~spv::ImageOperands::MinLod) == spv::ImageOperands::Grad;
    const bool has_scope =
        (mask & (spv::ImageOperands::MakeTexelAvailable | spv::ImageOperands::MakeTexelVisible)) != 0;
    return (mask & ~allowed_image_operands(state, image, use)) == 0 && std::popcount(mask & kOffsets) <= 1 &&
           ((use & ImageUse::kExplicitLod) == 0 || has_one_level) &&
           (!image.is_multisampled || (mask & spv::ImageOperands::Sample) != 0) &&
           (!has_scope || (mask & spv::ImageOperands::NonPrivateTexel) != 0);
}

// Takes the parameters of one bit off the front of `ids`. The grammar has made sure that they are there.
bool check_image_operand(State& state, const ImageShape& image, uint32_t use, uint32_t bit, std::span<const Id>& ids) {
    const auto take = [&] {
        const Id id = ids.front();
        ids = ids.subspan(1);
        return id;
    };
    const auto take_matching = [&](Pattern pattern) { return pattern.admits(state.type_of(take())); };
    const Pattern gradient = kFloat32.components(image.plane_size());
    const Pattern offset = kInt32.components(image.plane_size());
    switch (bit) {
        case spv::ImageOperands::Bias:
        case spv::ImageOperands::MinLod: return take_matching(kFloat32);
        case spv::ImageOperands::Lod: return take_matching((use & ImageUse::kFetch) != 0 ? kInt32 : kFloat32);
        case spv::ImageOperands::Grad: {
            const bool has_dx = take_matching(gradient);
            return take_matching(gradient) && has_dx;
        }
        case spv::ImageOperands::ConstOffset: return state.is_constant(ids.front()) && take_matching(offset);
        case spv::ImageOperands::Offset: return take_matching(offset);
        case spv::ImageOperands::ConstOffsets: {
            const Type& type = state.type_of(ids.front());
            return state.is_constant(take()) && type.is(Op::OpTypeArray) && type.count == 4 &&
                   kInt32.components(2).admits(*type.element);
        }
        case spv::ImageOperands::Sample: return take_matching(kInt32);
        case spv::ImageOperands::MakeTexelAvailable:
        case spv::ImageOperands::MakeTexelVisible: return check_memory_scope(state, take());
        default: return true;
    }
}

bool check_image_operands(State& state, Instruction access, const ImageShape& image, uint32_t use) {
    const uint32_t mask = access.image_operands();
    std::span<const Id> ids = access.parameters_of(spv::Operand::ImageOperands);
    if (!has_fitting_mask(state, image, use, mask) ||
        std::ranges::any_of(ids, [&](Id id) { return state.facts(id).restrictions != 0; })) {
        return false;
    }
    for (uint32_t left = mask; left != 0; left &= left - 1) {
        if (!check_image_operand(state, image, use, left & (~left + 1), ids)) {
            return false;
        }
    }
    return true;
}

bool has_fitting_texel(const State& state, Instruction access, const ImageShape& image, uint32_t use) {
    if ((use & ImageUse::kWrite) != 0) {
        const Type& texel = state.type_of(access.texel());
        return kNumbers.admits(texel) && *texel.component == image.texel;
    }
    const Type& result = state.result_type();
    const bool is_sparse = (use & ImageUse::kSparse) != 0;
    if (is_sparse && (result.count != 2 || !kIntScalar.admits(state.member_type(result, 0)))) {
        return false;
    }
    const Type& texel = is_sparse ? state.member_type(result, 1) : result;
    const bool is_scalar = (use & ImageUse::kDref) != 0 && (use & ImageUse::kGather) == 0;
    return kNumbers.components(is_scalar ? 1 : 4).admits(texel) && *texel.component == image.texel;
}

bool can_sample(const State& state, Instruction access, const ImageShape& image, uint32_t use) {
    const bool is_projective = (use & ImageUse::kProjective) != 0;
    const bool is_dref = (use & ImageUse::kDref) != 0;
    const Type& coordinate = state.type_of(access.coordinate());
    if (!image.has_levels() || !kFloats.bits(32).admits(coordinate) ||
        coordinate.count < image.plane_size() + image.layer_size() + (is_projective ? 1 : 0) ||
        (is_projective && (image.is_arrayed || image.dim == spv::Dim::Cube)) ||
        (is_dref && (image.dim == spv::Dim::Dim3D || !kFloat32.admits(state.type_of(access.d_ref()))))) {
        return false;
    }
    return (use & ImageUse::kGather) == 0 ||
           ((image.dim == spv::Dim::Dim2D || image.dim == spv::Dim::Cube) &&
            (is_dref || (state.is_constant(access.component()) && kInt32.admits(state.type_of(access.component())))));
}

bool can_read_subpass(State& state, Instruction access) {
    const Instruction coordinate = state.definition(access.coordinate());
    const std::span<const Id> parts = coordinate.constituents();
    state.limit_stages(Stages::kFragment);
    return access.is(Op::OpImageRead) &&
           (coordinate.is(Op::OpConstantNull) || (coordinate.is(Op::OpConstantComposite) && parts.size() == 2 &&
                                                  state.constant(parts[0]) == 0U && state.constant(parts[1]) == 0U));
}

bool has_storage_capabilities(const State& state, const ImageShape& image, uint32_t use) {
    const auto needs = [&](bool condition, spv::Capability capability) { return !condition || state.has(capability); };
    return needs(image.dim == spv::Dim::Dim1D, spv::Capability::Image1D) &&
           needs(image.dim == spv::Dim::Buffer, spv::Capability::ImageBuffer) &&
           needs(image.dim == spv::Dim::Cube && image.is_arrayed, spv::Capability::ImageCubeArray) &&
           needs(image.is_multisampled && image.is_arrayed, spv::Capability::ImageMSArray) &&
           needs(image.format == spv::ImageFormat::Unknown, (use & ImageUse::kRead) != 0
                                                                ? spv::Capability::StorageImageReadWithoutFormat
                                                                : spv::Capability::StorageImageWriteWithoutFormat);
}

bool can_address_texel(State& state, Instruction access, const ImageShape& image, uint32_t use) {
    const Type& coordinate = state.type_of(access.coordinate());
    if (!kInts.bits(32).admits(coordinate) || coordinate.count < image.texel_coordinate_size()) {
        return false;
    }
    if ((use & ImageUse::kFetch) != 0) {
        return !image.is_storage && image.dim != spv::Dim::Cube;
    }
    return image.dim == spv::Dim::SubpassData ? can_read_subpass(state, access)
                                              : image.is_storage && has_storage_capabilities(state, image, use);
}

bool check_image_access(State& state, Instruction access, uint32_t use) {
    const bool is_sampling = (use & ImageUse::kSampling) != 0;
    const ImageShape image =
        is_sampling ? shape_of_sampled_image(state, access.sampled_image()) : ImageShape(state.type_of(access.image()));
    return image.is_image && has_fitting_texel(state, access, image, use) &&
           (is_sampling ? can_sample(state, access, image, use) : can_address_texel(state, access, image, use)) &&
           check_image_operands(state, access, image, use);
}

template <uint32_t use>
constexpr Rule access_rule(Op opcode) {
    return {.opcodes = {opcode},
            .check = [](State& state, Instruction access) { return check_image_access(state, access, use); },
            .permits = Restriction::kSampledImageResult,
            .stages = (use & ImageUse::kImplicitLod) != 0 ? Stages::kFragment : Stages::kAll};
}

// The two image types may differ in whether they hold depth.
bool check_sampled_image(State& state, Instruction instruction) {
    const Type& result = state.result_type();
    const ImageShape expected(*result.element);
    const ImageShape image(state.type_of(instruction.image()));
    state.ids[instruction.result_id()].restrictions = Restriction::kSampledImageResult;
    return result.is(Op::OpTypeSampledImage) && state.type_of(instruction.sampler()).is(Op::OpTypeSampler) &&
           image.is_image && !image.is_storage && image.texel == expected.texel && image.dim == expected.dim &&
           image.format == expected.format && image.is_arrayed == expected.is_arrayed &&
           image.is_multisampled == expected.is_multisampled;
}

bool check_image(State& state, Instruction instruction) {
    return shape_of_sampled_image(state, instruction.sampled_image()).is_image &&
           *state.type_of(instruction.sampled_image()).element == state.result_type();
}

bool check_texel_pointer(State& state, Instruction instruction) {
    const Type& result = state.result_type();
    const Type& pointer = state.type_of(instruction.image());
    const ImageShape image(*pointer.element);
    const bool has_atomic_format = image.format == spv::ImageFormat::R32f || image.format == spv::ImageFormat::R32i ||
                                   image.format == spv::ImageFormat::R32ui;
    return result.points_into(Storage::kImage) && pointer.points_into(Storage::kUniformConstant) && image.is_image &&
           *result.element == image.texel && has_atomic_format &&
           state.type_of(instruction.coordinate()).count == image.texel_coordinate_size() &&
           (image.is_multisampled || state.constant(instruction.sample()) == 0U);
}

bool check_size_query(State& state, Instruction query) {
    const ImageShape image(state.type_of(query.image()));
    const uint32_t size = (image.dim == spv::Dim::Cube ? 2 : image.plane_size()) + image.layer_size();
    const bool has_sampled_levels = image.has_levels() && !image.is_storage;
    return image.is_image && image.dim != spv::Dim::SubpassData && state.result_type().count == size &&
           has_sampled_levels == query.is(Op::OpImageQuerySizeLod);
}

bool check_count_query(State& state, Instruction query) {
    const ImageShape image(state.type_of(query.image()));
    return image.is_image && (query.is(Op::OpImageQueryLevels) ? image.has_levels() && !image.is_storage
                                                               : image.is_multisampled && image.dim == spv::Dim::Dim2D);
}

bool check_lod_query(State& state, Instruction query) {
    const ImageShape image = shape_of_sampled_image(state, query.sampled_image());
    return image.is_image && image.has_levels() && state.type_of(query.coordinate()).count >= image.plane_size();
}

// The enumerants come in runs of float, signed and unsigned formats.
uint32_t kinds_of_format(spv::ImageFormat format) {
    if (format == spv::ImageFormat::Unknown) {
        return Traits::kFloat | Traits::kSigned | Traits::kUnsigned;
    }
    if (format <= spv::ImageFormat::R8Snorm) {
        return Traits::kFloat;
    }
    if (format <= spv::ImageFormat::R8i) {
        return Traits::kSigned;
    }
    return format <= spv::ImageFormat::R8ui ? Traits::kUnsigned : 0;
}

constexpr auto kImageRules = std::to_array<Rule>({
    access_rule<ImageUse::kImplicitLod>(Op::OpImageSampleImplicitLod),
    access_rule<ImageUse::kExplicitLod>(Op::OpImageSampleExplicitLod),
    access_rule<ImageUse::kImplicitLod | ImageUse::kDref>(Op::OpImageSampleDrefImplicitLod),
    access_rule<ImageUse::kExplicitLod | ImageUse::kDref>(Op::OpImageSampleDrefExplicitLod),
    access_rule<ImageUse::kImplicitLod | ImageUse::kProjective>(Op::OpImageSampleProjImplicitLod),
    access_rule<ImageUse::kExplicitLod | ImageUse::kProjective>(Op::OpImageSampleProjExplicitLod),
    access_rule<ImageUse::kImplicitLod | ImageUse::kProjective | ImageUse::kDref>(Op::OpImageSampleProjDrefImplicitLod),
    access_rule<ImageUse::kExplicitLod | ImageUse::kProjective | ImageUse::kDref>(Op::OpImageSampleProjDrefExplicitLod),
    access_rule<ImageUse::kGather>(Op::OpImageGather),
    access_rule<ImageUse::kGather | ImageUse::kDref>(Op::OpImageDrefGather),
    access_rule<ImageUse::kFetch>(Op::OpImageFetch),
    access_rule<ImageUse::kRead>(Op::OpImageRead),
    access_rule<ImageUse::kWrite>(Op::OpImageWrite),
    access_rule<ImageUse::kSparse | ImageUse::kImplicitLod>(Op::OpImageSparseSampleImplicitLod),
    access_rule<ImageUse::kSparse | ImageUse::kExplicitLod>(Op::OpImageSparseSampleExplicitLod),
    access_rule<ImageUse::kSparse | ImageUse::kFetch>(Op::OpImageSparseFetch),
    {{Op::OpImageSparseTexelsResident}, {kBoolScalar, {kIntScalar}}},
    {{Op::OpSampledImage}, {}, check_sampled_image},
    {.opcodes = {Op::OpImage}, .check = check_image, .permits = Restriction::kSampledImageResult},
    {.opcodes = {Op::OpImageTexelPointer},
     .signature = {kAnyType, {kAnyType, kInts.bits(32), kInt32}},
     .check = check_texel_pointer,
     .permits = Restriction::kLogicalPointer},
    {{Op::OpImageQuerySize, Op::OpImageQuerySizeLod}, {kInts, {kAnyType, kInt32}}, check_size_query},
    {{Op::OpImageQueryLevels, Op::OpImageQuerySamples}, {kIntScalar, {kAnyType}}, check_count_query},
    {.opcodes = {Op::OpImageQueryLod},
     .signature = {kVec2, {kAnyType, kFloats.bits(32)}},
     .check = check_lod_query,
     .permits = Restriction::kSampledImageResult,
     .stages = Stages::kFragment},
});

}  // namespace

bool is_image_type(const State& state, const Type& type) {
    const Instruction operands = type.declaration;
    const ImageShape image(type);
    if (!pattern_of(kinds_of_format(image.format)).scalar().bits(32).admits(image.texel) || operands.depth() > 2 ||
        operands.arrayed() > 1 || operands.ms() > 1 || (operands.sampled() != 1 && !image.is_storage) ||
        operands.has(spv::Operand::AccessQualifier)) {
        return false;
    }
    switch (image.dim) {
        case spv::Dim::SubpassData:
            return image.is_storage && image.format == spv::ImageFormat::Unknown && !image.is_arrayed;
        case spv::Dim::Dim2D:
            return !image.is_multisampled || !image.is_storage || state.has(spv::Capability::StorageImageMultisample);
        case spv::Dim::Dim1D:
        case spv::Dim::Cube: return !image.is_multisampled;
        case spv::Dim::Dim3D:
        case spv::Dim::Buffer: return !image.is_multisampled && !image.is_arrayed;
        default: return false;
    }
}

Rules image_rules() { return kImageRules; }

}  // namespace shadervet::spirv::quick

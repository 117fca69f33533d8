#include "spirv/analysis/symbolic/built_ins.h"

namespace shadervet::spirv::analysis {
namespace {

using spv::Op;

class BuiltIns {
  public:
    BuiltIns(const Shader& shader, Values& values, const Scalar& type)
        : shader_(shader), values_(values), type_(type) {}

    Value value(spv::BuiltIn built_in, uint32_t component) {
        switch (built_in) {
            case spv::BuiltIn::HelperInvocation: return values_.boolean(kNever);  // The rules exempt helpers.
            case spv::BuiltIn::FrontFacing: return counter(built_in, 2);
            case spv::BuiltIn::VertexIndex:
            case spv::BuiltIn::InstanceIndex:
            case spv::BuiltIn::PrimitiveId:
            case spv::BuiltIn::DrawIndex:
            case spv::BuiltIn::Layer: return counter(built_in, uint64_t{1} << 31);
            case spv::BuiltIn::WorkgroupId: return counter(built_in, 65535, component);
            case spv::BuiltIn::ViewportIndex: return counter(built_in, 16);
            case spv::BuiltIn::InvocationId: return counter(built_in, invocation_count());
            case spv::BuiltIn::LocalInvocationIndex: return counter(built_in, shader_.workgroup_invocations());
            case spv::BuiltIn::LocalInvocationId: return local_id(component);
            case spv::BuiltIn::GlobalInvocationId: return global_id(component);
            case spv::BuiltIn::PointCoord: return real(built_in, component, 0, 1);
            case spv::BuiltIn::TessCoord: return tessellation_coordinate(component);
            case spv::BuiltIn::FragCoord:
                if (component < 2) {
                    return real(built_in, component, 1.0 / 16, 65536);
                }
                return component == 2 ? real(built_in, component, 0, 1) : real(built_in, component, 1e-30, 1e30);
            default: return values_.unknown(type_);
        }
    }

  private:
    Value input(spv::BuiltIn built_in, uint32_t component, Interval range) {
        const TermId address = values_.terms.constant(kAddress.with_bits(built_in_address(built_in, component)));
        return values_.of(values_.terms.input(Operation::Input, type_, {address}, range));
    }
    // An integer input from 0 to `count` - 1.
    Value counter(spv::BuiltIn built_in, std::optional<uint64_t> count, uint32_t component = 0) {
        return count > 0U ? input(built_in, component, {0, *count - 1}) : values_.unknown(type_);
    }
    Value real(spv::BuiltIn built_in, uint32_t component, double low, double high) {
        return input(built_in, component, {ordinal_of_float(low), ordinal_of_float(high)});
    }
    Value apply(Op opcode, Value left, Value right) { return values_.apply(core(opcode), type_, left, right); }

    std::optional<uint64_t> invocation_count() const {
        return shader_.model() == spv::ExecutionModel::Geometry
                   ? shader_.mode_value(spv::ExecutionMode::Invocations).value_or(1)
                   : shader_.mode_value(spv::ExecutionMode::OutputVertices);
    }

    Value local_id(uint32_t axis) {
        const std::optional<uint64_t> total = shader_.workgroup_invocations();
        if (total.value_or(0) == 0 || axis > 2) {
            return values_.unknown(type_);
        }
        const WorkgroupSize size = shader_.workgroup_size();
        const Value index = counter(spv::BuiltIn::LocalInvocationIndex, total);
        if (size[axis] == 1U || size[axis] == total) {
            return size[axis] == 1U ? values_.integer(0) : index;
        }
        const uint64_t stride = (axis > 0 ? *size[0] : 1) * (axis > 1 ? *size[1] : 1);
        return apply(Op::OpUMod, apply(Op::OpUDiv, index, values_.integer(stride)), values_.integer(*size[axis]));
    }

    Value global_id(uint32_t axis) {
        const std::optional<uint64_t> size = axis < 3 ? shader_.workgroup_size()[axis] : std::nullopt;
        if (!size) {
            return values_.unknown(type_);
        }
        const Value group = counter(spv::BuiltIn::WorkgroupId, 65535, axis);
        return apply(Op::OpIAdd, apply(Op::OpIMul, group, values_.integer(*size)), local_id(axis));
    }

    Value tessellation_coordinate(uint32_t component) {
        const bool is_square = shader_.has(spv::ExecutionMode::Quads) || shader_.has(spv::ExecutionMode::Isolines);
        if (component == 0 || (component == 1 && is_square)) {
            return real(spv::BuiltIn::TessCoord, component, 0, 1);
        }
        if (component == 2 && !shader_.has(spv::ExecutionMode::Triangles)) {
            return is_square ? values_.constant(type_) : values_.unknown(type_);
        }
        // A triangle's three coordinates add up to 1.
        const Value one = values_.constant(*scalar_near(kFloat, 1));
        const Value rest = apply(Op::OpFSub, one, real(spv::BuiltIn::TessCoord, 0, 0, 1));
        const Value share = real(spv::BuiltIn::TessCoord, 1, 0, 1);
        return apply(Op::OpFMul, rest, component == 1 ? share : apply(Op::OpFSub, one, share));
    }

    const Shader& shader_;
    Values& values_;
    Scalar type_;
};

}  // namespace

uint64_t built_in_address(spv::BuiltIn built_in, uint32_t component) {
    return mix(~static_cast<uint64_t>(built_in), component);
}

Value built_in_value(const Shader& shader, Values& values, spv::BuiltIn built_in, const Scalar& type,
                     uint32_t component) {
    return BuiltIns(shader, values, type).value(built_in, component);
}

}  // namespace shadervet::spirv::analysis

// The indexes with which built-ins are accessed, and the values that are written to them.
//
// Access chains are followed forwards from the variable. A value is known if it is a constant or LocalInvocationIndex,
// perhaps by way of vector constructors and of local variables that are assigned once. Anything else passes.
#include <unordered_map>

#include "rules/shader/built_ins/built_ins.h"
#include "spirv/analysis/control_flow/reachable_blocks.h"
#include "spirv/analysis/control_flow/unconditional_code.h"
#include "spirv/analysis/values/single_assignments.h"
#include "spirv/core/types.h"

namespace shadervet {
namespace {

using spirv::Id;
using spirv::Instruction;
using spv::BuiltIn;
using spv::Op;

// A load or store of the built-in, or of a part of it.
struct BuiltInAccess {
    Instruction instruction;
    Id index;  // Into the built-in's own array. Zero if the access is to all of it.
};

// `outer_levels` is the number of indexes that lead from the variable to the built-in's own type.
std::vector<BuiltInAccess> accesses_of(const spirv::Shader& shader, const spirv::BuiltInItem& item,
                                       size_t outer_levels) {
    struct Path {
        size_t depth = 0;
        Id index = 0;
        bool is_in_other_member = false;
    };
    std::unordered_map<Id, Path> paths = {{item.variable, {}}};
    for (const Instruction chain : shader.all({Op::OpAccessChain, Op::OpInBoundsAccessChain})) {
        const auto base = paths.find(chain.base());
        if (base == paths.end()) {
            continue;
        }
        Path path = base->second;
        for (const Id index : chain.indexes()) {
            if (item.member != spirv::kNoMember && path.depth + 1 == outer_levels) {
                path.is_in_other_member = shader.constants().integer(index) != item.member;
            }
            path.index = path.depth++ == outer_levels ? index : path.index;
        }
        paths.emplace(chain.result_id(), path);
    }
    std::vector<BuiltInAccess> accesses;
    for (const Instruction one : shader.all({Op::OpLoad, Op::OpStore})) {
        const auto path = paths.find(one.pointer());
        if (path != paths.end() && path->second.depth >= outer_levels && !path->second.is_in_other_member) {
            accesses.push_back({one, path->second.index});
        }
    }
    return accesses;
}

// The levels above a built-in whose own type has that many array dimensions.
size_t levels_above(const spirv::Module& module, const spirv::BuiltInItem& item, size_t own_dimensions) {
    if (item.member != spirv::kNoMember) {
        return item.is_arrayed ? 2 : 1;
    }
    size_t dimensions = 0;
    for (Id type = item.type; spirv::is_array(module.definition(type)); type = spirv::element_type(module, type)) {
        ++dimensions;
    }
    return dimensions > own_dimensions ? 1 : 0;
}

// Looks through a few local variables.
Instruction origin_of(const spirv::Shader& shader, Id value) {
    constexpr int kMostSteps = 8;
    Instruction origin = shader.module().definition(value);
    for (int step = 0; step < kMostSteps && origin && origin.is(Op::OpLoad); ++step) {
        const auto& stores = shader.fact<spirv::SingleAssignments>().stores;
        const auto store = stores.find(origin.pointer());
        if (store == stores.end() || !store->second) {
            break;
        }
        origin = shader.module().definition(store->second.object());
    }
    return origin;
}

std::optional<uint64_t> constant_behind(const spirv::Shader& shader, Id value) {
    const Instruction origin = origin_of(shader, value);
    return origin ? shader.constants().integer(origin.result_id()) : std::nullopt;
}

// LocalInvocationIndex is known to reach its largest value only in code that every invocation runs.
std::optional<uint64_t> largest_scalar(const spirv::Shader& shader, Id value, bool is_certain) {
    const Instruction origin = origin_of(shader, value);
    if (is_certain && origin && origin.is(Op::OpLoad) &&
        shader.module().value_of(origin.pointer(), spv::Decoration::BuiltIn) ==
            static_cast<uint32_t>(BuiltIn::LocalInvocationIndex)) {
        const uint64_t invocations = shader.workgroup_invocations().value_or(0);
        return invocations != 0 ? std::optional(invocations - 1) : std::nullopt;
    }
    return constant_behind(shader, value);
}

// The largest known component of a scalar or vector.
std::optional<uint64_t> largest_component(const spirv::Shader& shader, Id value, bool is_certain) {
    std::optional<uint64_t> largest = largest_scalar(shader, value, is_certain);
    const Instruction origin = origin_of(shader, value);
    if (!origin || !shader.module().type_of(value).is(Op::OpTypeVector)) {
        return largest;
    }
    if (origin.is(Op::OpCompositeConstruct)) {
        for (const Id part : origin.constituents()) {
            largest = std::max(largest, largest_scalar(shader, part, is_certain));
        }
    }
    for (uint32_t index = 0; index < shader.constituent_count(origin.type_id()); ++index) {
        if (const std::optional<spirv::Scalar> component = shader.constants().component(origin.result_id(), index)) {
            largest = std::max(largest, std::optional(component->bits));
        }
    }
    return largest;
}

// The most vertices or primitives that the shader can output.
struct OutputCount {
    uint64_t most;
    const char* verb;
};

OutputCount output_count(const spirv::Shader& shader, spv::Operand count, spv::ExecutionMode mode) {
    const uint64_t declared = shader.mode_value(mode).value_or(UINT64_MAX);
    std::optional<uint64_t> most;
    for (const Instruction setter : shader.all(Op::OpSetMeshOutputsEXT)) {
        most = std::max(most.value_or(0), constant_behind(shader, setter.get(count)).value_or(UINT64_MAX));
    }
    return most && *most <= declared ? OutputCount{*most, "sets"} : OutputCount{declared, "declares"};
}

struct IndicesRule {
    BuiltIn built_in;
    MessageId value_rule;
    MessageId index_rule = {};
};

constexpr auto kIndicesRules = std::to_array<IndicesRule>({
    {BuiltIn::PrimitivePointIndicesEXT, vuid::PrimitivePointIndicesEXT_PrimitivePointIndicesEXT_12335,
     vuid::PrimitivePointIndicesEXT_PrimitivePointIndicesEXT_07045},
    {BuiltIn::PrimitiveLineIndicesEXT, vuid::PrimitiveLineIndicesEXT_PrimitiveLineIndicesEXT_12336,
     vuid::PrimitiveLineIndicesEXT_PrimitiveLineIndicesEXT_07051},
    {BuiltIn::PrimitiveTriangleIndicesEXT, vuid::PrimitiveTriangleIndicesEXT_PrimitiveTriangleIndicesEXT_12337,
     vuid::PrimitiveTriangleIndicesEXT_PrimitiveTriangleIndicesEXT_07057},
    {BuiltIn::PrimitiveIndicesNV, vuid::PrimitiveIndicesNV_PrimitiveIndicesNV_04341},
});

// A conditional access may never be executed, so it gives only a warning, and only if there is no error.
void indices_are_in_range(ShaderCheck& check, const spirv::BuiltInItem& item, const IndicesRule& row) {
    const spirv::Shader& shader = check.shader;
    const OutputCount vertices = output_count(shader, spv::Operand::VertexCount, spv::ExecutionMode::OutputVertices);
    const OutputCount primitives =
        output_count(shader, spv::Operand::PrimitiveCount, spv::ExecutionMode::OutputPrimitivesEXT);
    const auto is_certain = [&](const BuiltInAccess& access) {
        return shader.fact<spirv::UnconditionalCode>().contains(access.instruction);
    };
    const auto is_reportable = [&](MessageId rule, Instruction place) {
        return check.can_report(rule) && shader.fact<spirv::ReachableBlocks>().contains(place);
    };
    std::vector<BuiltInAccess> accesses = accesses_of(shader, item, levels_above(check.module, item, 1));
    std::ranges::stable_partition(accesses, is_certain);
    for (const BuiltInAccess& access : accesses) {
        const Instruction place = access.instruction;
        const bool is_sure = is_certain(access);
        const std::optional<uint64_t> index = largest_scalar(shader, access.index, is_sure);
        if (row.index_rule && index >= primitives.most && is_reportable(row.index_rule, place)) {
            check.report(error_if(is_sure), row.index_rule, place,
                         "indexes {} with {}, but {} a primitive count of {}.", item.built_in, index.value_or(0),
                         primitives.verb, primitives.most);
        }
        const std::optional<uint64_t> value =
            place.is(Op::OpStore) ? largest_component(shader, place.object(), is_sure) : std::nullopt;
        if (value >= vertices.most && is_reportable(row.value_rule, place)) {
            check.report(error_if(is_sure), row.value_rule, place,
                         "writes the vertex index {} to {}, but {} a vertex count of {}.", value.value_or(0),
                         item.built_in, vertices.verb, vertices.most);
        }
    }
}

void shading_rate_is_valid(ShaderCheck& check, const spirv::BuiltInItem& item) {
    // Each mask has the flag for 2 pixels and the one for 4.
    constexpr uint64_t kVertical = 0x3;
    constexpr uint64_t kHorizontal = 0xC;
    for (const BuiltInAccess& access : accesses_of(check.shader, item, levels_above(check.module, item, 0))) {
        const Instruction store = access.instruction;
        const uint64_t rate = store.is(Op::OpStore) ? constant_behind(check.shader, store.object()).value_or(0) : 0;
        const auto refuse = [&](bool is_faulty, MessageId rule, const char* fault) {
            if (is_faulty) {
                check.value_error(rule, store, "writes {:#x} to PrimitiveShadingRateKHR, which has {}.", rate, fault);
            }
        };
        refuse((rate & kVertical) == kVertical, vuid::PrimitiveShadingRateKHR_PrimitiveShadingRateKHR_04487,
               "both Vertical2Pixels and Vertical4Pixels");
        refuse((rate & kHorizontal) == kHorizontal, vuid::PrimitiveShadingRateKHR_PrimitiveShadingRateKHR_04488,
               "both Horizontal2Pixels and Horizontal4Pixels");
        refuse((rate & ~(kVertical | kHorizontal)) != 0, vuid::PrimitiveShadingRateKHR_PrimitiveShadingRateKHR_04489,
               "bits that are not shading rate flags");
    }
}

// A mesh shader gets only a warning: it learns its number of views at run time, so loops over them are usual.
void view_index_is_constant(ShaderCheck& check, const spirv::BuiltInItem& item, MessageId rule) {
    for (const BuiltInAccess& access : accesses_of(check.shader, item, levels_above(check.module, item, 1))) {
        if (access.index != 0 && check.module.function_of(check.module.definition(access.index)) != nullptr) {
            check.report(error_if(!check.stage.is(VK_SHADER_STAGE_MESH_BIT_EXT)), rule, access.instruction,
                         "indexes {} with a value that is not a constant.", item.built_in);
        }
    }
}

}  // namespace

void check_built_in_accesses(ShaderCheck& check, const spirv::BuiltInItem& item) {
    if (const IndicesRule* row = row_for(kIndicesRules, item.built_in)) {
        indices_are_in_range(check, item, *row);
    } else if (item.built_in == BuiltIn::PrimitiveShadingRateKHR) {
        shading_rate_is_valid(check, item);
    } else if (item.built_in == BuiltIn::PositionPerViewNV) {
        view_index_is_constant(check, item, vuid::PositionPerViewNV_PositionPerViewNV_04326);
    } else if (item.built_in == BuiltIn::ViewportMaskPerViewNV) {
        view_index_is_constant(check, item, vuid::ViewportMaskPerViewNV_ViewportMaskPerViewNV_04417);
    }
}

}  // namespace shadervet

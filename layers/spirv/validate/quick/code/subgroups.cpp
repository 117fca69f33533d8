// The OpGroupNonUniform instructions.
#include <bit>

#include "spirv/validate/quick/code/checks.h"

namespace shadervet::spirv::quick {
namespace {

using spv::Op;

constexpr Pattern kSubgroup = kInt32.with(Relation::kSubgroupScope);
constexpr Pattern kSubgroupData = kNumbers.also(Traits::kBool);
constexpr Pattern kBallot = kUint32.components(4);
constexpr Pattern kLane = kUints.scalar();
constexpr Pattern kConstantLane = kLane.with(Relation::kConstant);
constexpr std::array<Pattern, Signature::kMostOperands> kReduction = {kSubgroup, kLiteralWord, kLikeResult,
                                                                      kConstantLane};

bool check_group_operation(State& /*state*/, Instruction instruction) {
    return instruction.has(spv::Operand::ClusterSize) ? instruction.operation() == spv::GroupOperation::ClusteredReduce
                                                      : instruction.operation() <= spv::GroupOperation::ExclusiveScan;
}

bool check_broadcast(State& state, Instruction broadcast) {
    return state.version >= kSpirv15 ||
           state.is_constant(broadcast.is(Op::OpGroupNonUniformBroadcast) ? broadcast.invocation_id()
                                                                          : broadcast.index());
}

bool check_rotate(State& state, Instruction rotate) {
    return !rotate.has(spv::Operand::ClusterSize) ||
           std::has_single_bit(state.constant(rotate.cluster_size()).value_or(0));
}

constexpr auto kSubgroupRules = std::to_array<Rule>({
    {{Op::OpGroupNonUniformElect, Op::OpGroupNonUniformAll, Op::OpGroupNonUniformAny},
     {kBoolScalar, {kSubgroup, kBoolScalar}}},
    {{Op::OpGroupNonUniformAllEqual}, {kBoolScalar, {kSubgroup, kSubgroupData}}},
    {{Op::OpGroupNonUniformBroadcast, Op::OpGroupNonUniformQuadBroadcast},
     {kSubgroupData, {kSubgroup, kLikeResult, kLane}},
     check_broadcast},
    {{Op::OpGroupNonUniformBroadcastFirst, Op::OpGroupNonUniformShuffle, Op::OpGroupNonUniformShuffleXor,
      Op::OpGroupNonUniformShuffleUp, Op::OpGroupNonUniformShuffleDown},
     {kSubgroupData, {kSubgroup, kLikeResult, kLane}}},
    {{Op::OpGroupNonUniformQuadSwap}, {kSubgroupData, {kSubgroup, kLikeResult, kConstantLane}}},
    {{Op::OpGroupNonUniformRotateKHR}, {kSubgroupData, {kSubgroup, kLikeResult, kLane, kLane}}, check_rotate},
    {{Op::OpGroupNonUniformBallot}, {kBallot, {kSubgroup, kBoolScalar}}},
    {{Op::OpGroupNonUniformInverseBallot, Op::OpGroupNonUniformBallotBitExtract},
     {kBoolScalar, {kSubgroup, kBallot, kLane}}},
    {{Op::OpGroupNonUniformBallotBitCount}, {kLane, {kSubgroup, kLiteralWord, kBallot}}, check_group_operation},
    {{Op::OpGroupNonUniformBallotFindLSB, Op::OpGroupNonUniformBallotFindMSB}, {kLane, {kSubgroup, kBallot}}},
    {{Op::OpGroupNonUniformIAdd, Op::OpGroupNonUniformIMul, Op::OpGroupNonUniformSMin, Op::OpGroupNonUniformSMax,
      Op::OpGroupNonUniformBitwiseAnd, Op::OpGroupNonUniformBitwiseOr, Op::OpGroupNonUniformBitwiseXor},
     {kInts, kReduction},
     check_group_operation},
    {{Op::OpGroupNonUniformUMin, Op::OpGroupNonUniformUMax}, {kUints, kReduction}, check_group_operation},
    {{Op::OpGroupNonUniformFAdd, Op::OpGroupNonUniformFMul, Op::OpGroupNonUniformFMin, Op::OpGroupNonUniformFMax},
     {kFloats, kReduction},
     check_group_operation},
    {{Op::OpGroupNonUniformLogicalAnd, Op::OpGroupNonUniformLogicalOr, Op::OpGroupNonUniformLogicalXor},
     {kBools, kReduction},
     check_group_operation},
});

}  // namespace

Rules subgroup_rules() { return kSubgroupRules; }

}  // namespace shadervet::spirv::quick

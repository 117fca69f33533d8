#version 460
#extension GL_KHR_shader_subgroup_arithmetic : require
#extension GL_KHR_shader_subgroup_ballot : require
#extension GL_KHR_shader_subgroup_clustered : require
#extension GL_KHR_shader_subgroup_quad : require
#extension GL_KHR_shader_subgroup_rotate : require
#extension GL_KHR_shader_subgroup_shuffle : require
#extension GL_KHR_shader_subgroup_shuffle_relative : require
#extension GL_KHR_shader_subgroup_vote : require
layout(local_size_x = 32) in;
layout(binding = 0) buffer Data { uint u; int i; vec2 f; };
void main() {
    bool flag = subgroupElect() || subgroupAllEqual(f);
    uvec4 ballot = subgroupBallot(subgroupAll(flag)) | gl_SubgroupLtMask;
    flag = subgroupAnd(subgroupOr(subgroupXor(subgroupInverseBallot(ballot) != subgroupBallotBitExtract(ballot, u))));
    u = subgroupBallotFindMSB(ballot) + subgroupBallotFindLSB(ballot) + subgroupBallotInclusiveBitCount(ballot);
    u = subgroupMin(subgroupMax(subgroupAnd(subgroupOr(subgroupXor(u + gl_SubgroupSize + gl_NumSubgroups)))));
    i = subgroupMin(subgroupMax(subgroupExclusiveMul(subgroupClusteredAdd(i, 4)))) + int(subgroupAny(flag));
    f = subgroupMul(subgroupShuffleUp(subgroupShuffleDown(subgroupShuffleXor(subgroupShuffle(f, u), 1), 1), 1));
    f = subgroupAdd(subgroupMin(subgroupMax(subgroupClusteredRotate(f, 1, 4))));
    f = subgroupQuadSwapDiagonal(subgroupQuadBroadcast(subgroupBroadcastFirst(subgroupBroadcast(f, 1)), 2));
}

#version 460
#pragma use_vulkan_memory_model
#extension GL_KHR_memory_scope_semantics : require
#extension GL_EXT_shader_atomic_float2 : require
#extension GL_EXT_shader_atomic_float : require
#extension GL_EXT_shader_atomic_int64 : require
#extension GL_EXT_shader_explicit_arithmetic_types_int64 : require
#extension GL_EXT_shader_realtime_clock : require
layout(local_size_x = 4) in;
layout(binding = 0) coherent buffer Data { int i; uint u; float f; uint64_t wide; };
layout(binding = 1, r32ui) coherent uniform uimage2DArray counters;
layout(binding = 2, rgba8) uniform image2DMS samples;
shared uint total;
void main() {
    int x = atomicLoad(i, gl_ScopeDevice, gl_StorageSemanticsBuffer, gl_SemanticsAcquire | gl_SemanticsMakeVisible);
    atomicStore(total, 1u, gl_ScopeWorkgroup, gl_StorageSemanticsShared, gl_SemanticsRelease | gl_SemanticsVolatile);
    x = atomicCompSwap(i, x, 2, gl_ScopeQueueFamily, gl_StorageSemanticsBuffer, gl_SemanticsAcquireRelease, gl_StorageSemanticsBuffer, gl_SemanticsAcquire);
    u = atomicMin(i, x) + atomicMax(i, x) + atomicMin(u, 1) + atomicMax(u, 1) + atomicAnd(u, 1) + atomicXor(u, 1) + atomicOr(u, 1);
    f = atomicAdd(f, 1.0) + atomicMin(f, 1.0) + atomicMax(f, 1.0);
    atomicExchange(wide, clockRealtimeEXT());
    controlBarrier(gl_ScopeSubgroup, gl_ScopeSubgroup, 0, 0);
    memoryBarrierImage();
    imageStore(counters, imageSize(counters), imageLoad(counters, ivec3(0)) + imageAtomicAdd(counters, ivec3(1), 1));
    imageStore(samples, ivec2(0), 1, imageLoad(samples, ivec2(1), imageSamples(samples)));
}

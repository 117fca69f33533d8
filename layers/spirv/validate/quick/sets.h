// The execution models and storage classes that the quick validator knows, as sets of bits.
#pragma once

#include "generated/spirv_grammar.h"

namespace shadervet::spirv::quick {

struct Stages {
    static constexpr uint32_t kVertex = 1U << 0, kControl = 1U << 1, kEvaluation = 1U << 2, kGeometry = 1U << 3,
                              kFragment = 1U << 4, kCompute = 1U << 5, kTask = 1U << 6, kMesh = 1U << 7,
                              kRayGeneration = 1U << 8, kIntersection = 1U << 9, kAnyHit = 1U << 10,
                              kClosestHit = 1U << 11, kMiss = 1U << 12, kCallable = 1U << 13;

    static constexpr uint32_t kTessellation = kControl | kEvaluation;
    static constexpr uint32_t kGraphics = kVertex | kTessellation | kGeometry | kFragment;
    static constexpr uint32_t kWithWorkgroup = kCompute | kTask | kMesh;
    static constexpr uint32_t kHitGroup = kIntersection | kAnyHit | kClosestHit;
    static constexpr uint32_t kTracing = kRayGeneration | kClosestHit | kMiss;
    static constexpr uint32_t kRayTracing = kHitGroup | kTracing | kCallable;
    static constexpr uint32_t kAll = kGraphics | kWithWorkgroup | kRayTracing;
};

// Zero for a model that is not allowed.
constexpr uint32_t stage_of(spv::ExecutionModel model) {
    switch (model) {
        case spv::ExecutionModel::Vertex: return Stages::kVertex;
        case spv::ExecutionModel::TessellationControl: return Stages::kControl;
        case spv::ExecutionModel::TessellationEvaluation: return Stages::kEvaluation;
        case spv::ExecutionModel::Geometry: return Stages::kGeometry;
        case spv::ExecutionModel::Fragment: return Stages::kFragment;
        case spv::ExecutionModel::GLCompute: return Stages::kCompute;
        case spv::ExecutionModel::TaskEXT: return Stages::kTask;
        case spv::ExecutionModel::MeshEXT: return Stages::kMesh;
        case spv::ExecutionModel::RayGenerationKHR: return Stages::kRayGeneration;
        case spv::ExecutionModel::IntersectionKHR: return Stages::kIntersection;
        case spv::ExecutionModel::AnyHitKHR: return Stages::kAnyHit;
        case spv::ExecutionModel::ClosestHitKHR: return Stages::kClosestHit;
        case spv::ExecutionModel::MissKHR: return Stages::kMiss;
        case spv::ExecutionModel::CallableKHR: return Stages::kCallable;
        default: return 0;
    }
}

struct Storage {
    static constexpr uint32_t kUniformConstant = 1U << 0, kInput = 1U << 1, kUniform = 1U << 2, kOutput = 1U << 3,
                              kWorkgroup = 1U << 4, kPrivate = 1U << 5, kFunction = 1U << 6, kPushConstant = 1U << 7,
                              kImage = 1U << 8, kStorageBuffer = 1U << 9, kPhysical = 1U << 10, kPayload = 1U << 11,
                              kIncomingPayload = 1U << 12, kHitAttribute = 1U << 13, kCallableData = 1U << 14,
                              kIncomingCallableData = 1U << 15, kShaderRecord = 1U << 16, kTaskPayload = 1U << 17;

    static constexpr uint32_t kInputOutput = kInput | kOutput;
    static constexpr uint32_t kInvocation = kPrivate | kFunction;
    static constexpr uint32_t kDescriptor = kUniformConstant | kUniform | kStorageBuffer;
    static constexpr uint32_t kRayData =
        kPayload | kIncomingPayload | kHitAttribute | kCallableData | kIncomingCallableData;
    static constexpr uint32_t kAll = (kTaskPayload << 1) - 1;
};

struct StorageClassFacts {
    uint32_t storage = 0;  // Zero for a class that is not allowed.
    uint32_t stages = Stages::kAll;
};

constexpr StorageClassFacts facts_of(spv::StorageClass storage_class) {
    switch (storage_class) {
        case spv::StorageClass::UniformConstant: return {Storage::kUniformConstant};
        case spv::StorageClass::Input: return {Storage::kInput};
        case spv::StorageClass::Uniform: return {Storage::kUniform};
        case spv::StorageClass::Output: return {Storage::kOutput, Stages::kGraphics | Stages::kMesh};
        case spv::StorageClass::Workgroup: return {Storage::kWorkgroup, Stages::kWithWorkgroup};
        case spv::StorageClass::Private: return {Storage::kPrivate};
        case spv::StorageClass::Function: return {Storage::kFunction};
        case spv::StorageClass::PushConstant: return {Storage::kPushConstant};
        case spv::StorageClass::Image: return {Storage::kImage};
        case spv::StorageClass::StorageBuffer: return {Storage::kStorageBuffer};
        case spv::StorageClass::PhysicalStorageBuffer: return {Storage::kPhysical};
        case spv::StorageClass::RayPayloadKHR: return {Storage::kPayload, Stages::kTracing};
        case spv::StorageClass::IncomingRayPayloadKHR:
            return {Storage::kIncomingPayload, Stages::kAnyHit | Stages::kClosestHit | Stages::kMiss};
        case spv::StorageClass::HitAttributeKHR: return {Storage::kHitAttribute, Stages::kHitGroup};
        case spv::StorageClass::CallableDataKHR: return {Storage::kCallableData, Stages::kTracing | Stages::kCallable};
        case spv::StorageClass::IncomingCallableDataKHR: return {Storage::kIncomingCallableData, Stages::kCallable};
        case spv::StorageClass::ShaderRecordBufferKHR: return {Storage::kShaderRecord, Stages::kRayTracing};
        case spv::StorageClass::TaskPayloadWorkgroupEXT: return {Storage::kTaskPayload, Stages::kTask | Stages::kMesh};
        default: return {};
    }
}

}  // namespace shadervet::spirv::quick

#include "model/pipeline/ray_tracing.h"

namespace shadervet {
namespace {

// Bounds the list, which would grow exponentially if each library linked the previous one twice.
constexpr size_t kMaxImportedShaders = size_t{1} << 20;

}  // namespace

RayTracingShader RayTracingShader::of(const Stage& stage) {
    if (!stage.is(kRayTracingStages)) {
        return {};
    }
    if (!stage.shader) {
        return {stage.bit};
    }
    for (const spirv::RayVariable& data : spirv::ray_variables(*stage.shader)) {
        if (data.variable->storage == spv::StorageClass::HitAttributeKHR) {
            return {stage.bit, data.shape};
        }
    }
    return {stage.bit, spirv::ScalarLayout()};
}

void RayTracingShaders::append(const RayTracingShaders& more) {
    is_complete = is_complete && list.size() + more.list.size() <= kMaxImportedShaders;
    if (is_complete) {
        list.insert(list.end(), more.list.begin(), more.list.end());
        is_complete = more.is_complete;
    }
}

}  // namespace shadervet

#include "spirv/core/built_ins.h"

#include <algorithm>

namespace shadervet::spirv {
namespace {

struct WorkgroupSizeConstant {
    explicit WorkgroupSizeConstant(const Module& module) {
        const auto found = std::ranges::find_if(module.decorations(), [](const Decoration& decoration) {
            return decoration.kind == spv::Decoration::BuiltIn &&
                   decoration.value() == static_cast<uint32_t>(spv::BuiltIn::WorkgroupSize);
        });
        id = found != module.decorations().end() ? found->target : 0;
    }

    Id id = 0;
};

}  // namespace

Id workgroup_size_built_in(const Module& module) { return module.fact<WorkgroupSizeConstant>().id; }

bool is_heap(const Module& module, Id variable) {
    const Decoration* built_in = module.decoration(variable, spv::Decoration::BuiltIn);
    return built_in != nullptr && (static_cast<spv::BuiltIn>(built_in->value()) == spv::BuiltIn::SamplerHeapEXT ||
                                   static_cast<spv::BuiltIn>(built_in->value()) == spv::BuiltIn::ResourceHeapEXT);
}

}  // namespace shadervet::spirv

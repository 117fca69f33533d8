#include "spirv/analysis/values/indexed_descriptors.h"

#include <algorithm>
#include <unordered_map>

#include "spirv/core/access_tracing.h"
#include "spirv/core/types.h"
#include "spirv/facts/memory_accesses.h"

namespace shadervet::spirv {
namespace {

using spv::Op;

bool is_computed(const Module& module, Id value) { return module.function_of(module.definition(value)) != nullptr; }

// The pointer or image through which the instruction reaches memory, or zero.
Id accessed_resource(const Module& module, Instruction one) {
    if (const std::optional<MemoryAccess> access = as_memory_access(module, one)) {
        const bool is_handle = storage_class(module, access->pointer) == spv::StorageClass::UniformConstant;
        return is_handle ? 0 : access->pointer;
    }
    if (is_atomic(one.opcode())) {
        return one.pointer();
    }
    return reads_texels(one.opcode()) || one.is(Op::OpImageWrite) ? image_operand(one) : 0;
}

class Tracer {
  public:
    Tracer(const Shader& shader, std::vector<IndexedAccess>& accesses)
        : shader_(shader), module_(shader.module()), accesses_(accesses) {}

    void visit(Instruction one) {
        if (const Id resource = accessed_resource(module_, one); resource != 0) {
            for (auto [entry, end] = descriptors_.equal_range(resource); entry != end; ++entry) {
                accesses_.push_back({entry->second, one});
            }
        } else if (const std::optional<AccessChain> chain = as_access_chain(module_, one)) {
            start_at(*chain, one.result_id());
            inherit(chain->base, one.result_id());
        } else if (one.is(Op::OpSampledImage)) {
            inherit(one.image(), one.result_id());
            inherit(one.sampler(), one.result_id());
        } else if (one.is(Op::OpLoad)) {
            inherit(one.pointer(), one.result_id());
        } else if (one.is(Op::OpCopyObject)) {
            inherit(one.operand(), one.result_id());
        } else if (one.is(Op::OpImage) || one.is(Op::OpImageTexelPointer)) {
            inherit(image_operand(one), one.result_id());
        }
    }

  private:
    void start_at(const AccessChain& chain, Id result) {
        const Variable* array = shader_.facts().variable(chain.base);
        if (array == nullptr || chain.indexes.empty() || chain.base_type != array->type ||
            !is_array(module_.definition(array->type)) || !is_computed(module_, chain.indexes[0])) {
            return;
        }
        if (const std::optional<ResourceKind> kind = resource_kind(module_, *array)) {
            const Id index = chain.indexes[0];
            descriptors_.emplace(result, IndexedDescriptor{array, *kind, index, is_marked(index) || is_marked(result)});
        }
    }

    // The result refers to the same descriptors as the source: at most two, an image and its sampler.
    void inherit(Id source, Id result) {
        std::vector<IndexedDescriptor> inherited;
        for (auto [entry, end] = descriptors_.equal_range(source); entry != end && inherited.size() < 2; ++entry) {
            inherited.push_back(entry->second);
        }
        for (IndexedDescriptor& descriptor : inherited) {
            descriptor.is_marked |= is_marked(result);
            descriptors_.emplace(result, descriptor);
        }
    }

    bool is_marked(Id id) const { return module_.has(id, spv::Decoration::NonUniform); }

    const Shader& shader_;
    const Module& module_;
    std::vector<IndexedAccess>& accesses_;
    std::unordered_multimap<Id, IndexedDescriptor> descriptors_;  // Keyed by the ID of a pointer or handle.
};

}  // namespace

IndexedDescriptors::IndexedDescriptors(const Shader& shader) {
    if (std::ranges::none_of(shader.variables(), [&](const Variable& variable) {
            return is_array(shader.module().definition(variable.type)) && resource_kind(shader.module(), variable);
        })) {
        return;
    }
    Tracer tracer(shader, accesses);
    for (const Function* function : shader.facts().functions()) {
        for (const Instruction one : function->instructions()) {
            tracer.visit(one);
        }
    }
}

}  // namespace shadervet::spirv

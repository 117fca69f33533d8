// A mesh shader must set its output counts before it writes outputs, and some values must not depend on ViewIndex.
#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "rules/shader/standalone/standalone.h"
#include "spirv/analysis/control_flow/unconditional_code.h"
#include "spirv/analysis/values/single_assignments.h"
#include "spirv/core/built_ins.h"
#include "spirv/core/operands.h"
#include "spirv/core/types.h"
#include "spirv/facts/interface.h"
#include "spirv/facts/memory_accesses.h"

namespace shadervet {
namespace {

using spirv::Id;
using spirv::Instruction;
using spv::Op;

void counts_come_first(ShaderCheck& check) {
    const auto writes_output = [&](Instruction one) {
        return one.is(Op::OpStore) && spirv::storage_class(check.module, one.pointer()) == spv::StorageClass::Output;
    };
    const auto report = [&](Severity severity, Instruction store, const char* when) {
        check
            .report(severity, vuid::StandaloneSpirv_MeshEXT_07106, store, "writes an output {} OpSetMeshOutputsEXT.",
                    when)
            .hint("call SetMeshOutputsEXT() (GLSL) or SetMeshOutputCounts() (HLSL) first.");
    };
    for (const Instruction one : check.shader.fact<spirv::UnconditionalCode>().straight_line_prefix()) {
        if (one.is(Op::OpSetMeshOutputsEXT)) {
            return;
        }
        if (writes_output(one)) {
            report(Severity::Error, one, "before any");
            return;
        }
    }
    if (check.shader.all(Op::OpSetMeshOutputsEXT).empty()) {
        const std::vector<Instruction> stores = check.shader.all(Op::OpStore);
        if (const auto store = std::ranges::find_if(stores, writes_output); store != stores.end()) {
            report(Severity::Warning, *store, "on some path, but has no");
        }
    }
}

// Taint analysis for ViewIndex, in one forward pass over each function. It propagates through operands and through
// local variables that are assigned once. It stops at calls, OpPhi, OpSelect and the construction of composites.
class ViewDependence {
  public:
    ViewDependence(ShaderCheck& check, Id view_index) : check_(check), dependent_{view_index} {}

    void scan(Instruction one) {
        if (one.is(Op::OpSetMeshOutputsEXT) && (depends(one.vertex_count()) || depends(one.primitive_count()))) {
            check_.error(vuid::StandaloneSpirv_MeshEXT_07108, one,
                         "computes its count of vertices or primitives from ViewIndex.");
        } else if (one.is(Op::OpStore) && depends(one.object())) {
            scan_dependent_store(one);
        } else if (const std::optional<spirv::AccessChain> chain = spirv::as_access_chain(check_.module, one)) {
            roots_.emplace(one.result_id(), root_of(chain->base));
            if (std::ranges::any_of(chain->indexes, [&](Id index) { return depends(index); })) {
                scan_dependent_chain(one, root_of(chain->base));
            }
        }
        // The result of a call, OpPhi or OpSelect need not depend on each of its operands.
        if (one.result_id() != 0 && !one.is(Op::OpFunctionCall) && !one.is(Op::OpPhi) && !one.is(Op::OpSelect) &&
            !builds_composite(one)) {
            spirv::for_each_used_id(one, [&](Id operand, uint32_t /*index*/) {
                if (depends(operand)) {
                    dependent_.insert(one.result_id());
                }
            });
        }
    }

  private:
    // Only part of such a result depends on the view, and a later instruction may extract a different part.
    static bool builds_composite(Instruction one) {
        return one.is(Op::OpCompositeInsert) || one.is(Op::OpCompositeConstruct) || one.is(Op::OpVectorShuffle) ||
               one.is(Op::OpVectorInsertDynamic);
    }

    bool depends(Id value) const { return dependent_.contains(value); }

    Id root_of(Id pointer) const {
        const auto found = roots_.find(pointer);
        return found != roots_.end() ? found->second : pointer;
    }

    std::optional<spv::BuiltIn> primitive_indices(Id variable) const {
        const auto built_in =
            static_cast<spv::BuiltIn>(check_.module.value_of(variable, spv::Decoration::BuiltIn).value_or(0));
        return spirv::is_primitive_indices(built_in) ? std::optional(built_in) : std::nullopt;
    }

    void scan_dependent_store(Instruction store) {
        if (check_.shader.fact<spirv::SingleAssignments>().stores.contains(store.pointer())) {
            dependent_.insert(store.pointer());
        } else if (const std::optional<spv::BuiltIn> built_in = primitive_indices(root_of(store.pointer()))) {
            check_.error(vuid::StandaloneSpirv_MeshEXT_07110, store, "stores a value in {} that comes from ViewIndex.",
                         *built_in);
        }
    }

    void scan_dependent_chain(Instruction chain, Id root) {
        const std::optional<spv::StorageClass> storage = spirv::storage_class(check_.module, root);
        if (const std::optional<spv::BuiltIn> built_in = primitive_indices(root)) {
            check_.error(vuid::StandaloneSpirv_MeshEXT_07109, chain,
                         "indexes {} with a value that comes from ViewIndex.", *built_in);
        } else if ((storage == spv::StorageClass::Workgroup || storage == spv::StorageClass::Private) &&
                   check_.can_report(vuid::StandaloneSpirv_MeshEXT_07111)) {
            check_.error(vuid::StandaloneSpirv_MeshEXT_07111, chain,
                         "indexes the {} variable {} with a value that comes from ViewIndex.", *storage,
                         variable_text(check_.shader, root));
        }
    }

    ShaderCheck& check_;
    std::unordered_set<Id> dependent_;
    std::unordered_map<Id, Id> roots_;  // The variable that each access chain starts from.
};

}  // namespace

void check_mesh_code(ShaderCheck& check) {
    if (check.shader.model() != spv::ExecutionModel::MeshEXT) {
        return;
    }
    counts_come_first(check);
    const spirv::BuiltInItem* view_index =
        check.shader.fact<spirv::Interface>().built_in(spv::BuiltIn::ViewIndex, spv::StorageClass::Input);
    if (view_index == nullptr || !view_index->is_used || view_index->block != 0) {
        return;
    }
    ViewDependence dependence(check, view_index->variable);
    for (const spirv::Function* function : check.shader.facts().functions()) {
        for (const Instruction one : function->instructions()) {
            dependence.scan(one);
        }
    }
}

}  // namespace shadervet

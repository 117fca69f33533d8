#include "spirv/analysis/symbolic/memory.h"

#include <algorithm>

#include "spirv/analysis/symbolic/built_ins.h"
#include "spirv/core/access_tracing.h"
#include "spirv/core/built_ins.h"

namespace shadervet::spirv::analysis {
namespace {

using spv::Op;

bool is_volatile_or_coherent(const Module& module, Id target) {
    return std::ranges::any_of(module.decorations(target), [](const Decoration& one) {
        return one.kind == spv::Decoration::Volatile || one.kind == spv::Decoration::Coherent;
    });
}

auto binding_of(const Module& module, Id variable) {
    return std::pair(module.value_of(variable, spv::Decoration::DescriptorSet),
                     module.value_of(variable, spv::Decoration::Binding));
}

}  // namespace

Memory::Memory(const Shader& shader, const FlatTypes& flat_types, Values& values)
    : shader_(shader), module_(shader.module()), flat_types_(flat_types), values_(values) {}

bool Memory::is_per_vertex(Id variable) const {
    const spv::ExecutionModel model = shader_.model();
    const bool has_vertices = model == spv::ExecutionModel::Geometry ||
                              model == spv::ExecutionModel::TessellationControl ||
                              model == spv::ExecutionModel::TessellationEvaluation;
    return has_vertices && storage_class(module_, variable) == spv::StorageClass::Input &&
           !module_.has(variable, spv::Decoration::Patch) && is_array(module_.definition(data_type(module_, variable)));
}

// Whether the application can choose the variable's contents freely, and they stay the same while the shader runs.
bool Memory::is_read_only_input(Id variable) const {
    constexpr std::array kStorages = {spv::StorageClass::Input,         spv::StorageClass::Uniform,
                                      spv::StorageClass::PushConstant,  spv::StorageClass::UniformConstant,
                                      spv::StorageClass::StorageBuffer, spv::StorageClass::TaskPayloadWorkgroupEXT};
    const Variable* facts = shader_.facts().variable(variable);
    if (facts == nullptr || facts->access.writes || !module_.definition(variable).is(Op::OpVariable) ||
        std::ranges::find(kStorages, facts->storage) == kStorages.end() || is_volatile_or_coherent(module_, variable) ||
        is_volatile_or_coherent(module_, strip_arrays(module_, facts->type).result_id())) {
        return false;
    }
    const auto binding = binding_of(module_, variable);
    if (!binding.second) {
        return true;
    }
    // Variables that alias one binding are not independent inputs. A sampler does not alias the image at its binding.
    values_.budget.spend(shader_.variables().size());
    return std::ranges::none_of(shader_.variables(), [&](const Variable& other) {
        return other.id != variable && other.is_statically_used && binding_of(module_, other.id) == binding &&
               !strip_arrays(module_, other.type).is(Op::OpTypeSampler);
    });
}

bool Memory::writes_through_addresses() {
    const auto writes = [&](Instruction one) {
        if (!one.is(Op::OpStore) && !one.is(Op::OpCopyMemory) && !is_atomic(one.opcode())) {
            return false;
        }
        const Id pointer = one.is(Op::OpCopyMemory) ? one.target() : one.pointer();
        return storage_class(module_, pointer) == spv::StorageClass::PhysicalStorageBuffer;
    };
    if (!writes_through_addresses_) {
        bool found = false;
        for (const Function* function : shader_.facts().functions()) {
            for (const Instruction instruction : function->instructions()) {
                found = found || writes(instruction);
            }
        }
        writes_through_addresses_ = found;
    }
    return *writes_through_addresses_;
}

Object Memory::declare(Id variable, Scalars initial) {
    const std::optional<spv::StorageClass> storage = storage_class(module_, variable);
    const std::span<const Scalar> types = flat_types_.scalars(data_type(module_, variable));
    const std::optional<uint32_t> built_in = module_.value_of(variable, spv::Decoration::BuiltIn);
    // Other invocations write to the outputs of these stages too.
    const bool shares_outputs =
        shader_.model() == spv::ExecutionModel::TessellationControl || shader_.model() == spv::ExecutionModel::MeshEXT;
    if (storage == spv::StorageClass::Input && built_in && !spirv::is_per_vertex(spv::BuiltIn{*built_in})) {
        for (const Scalar& type : types) {
            initial.push_back(
                built_in_value(shader_, values_, spv::BuiltIn{*built_in}, type, static_cast<uint32_t>(initial.size())));
        }
    } else if (storage != spv::StorageClass::Function && storage != spv::StorageClass::Private &&
               (storage != spv::StorageClass::Output || shares_outputs)) {
        is_input_[variable] = is_read_only_input(variable);
        return {{values_.constant(kAddress.with_bits(mix(variable, 0)))}, variable};
    }
    values_.budget.spend(types.size());
    initial.resize(types.size());
    cells_[variable] = std::move(initial);
    return {{values_.integer(0)}, variable};
}

// Returns the scalar offset of the indexed element. An index that is not constant is compared with each possible value.
// An index out of bounds is undefined behaviour, and selects the last element.
Value Memory::offset_of_part(Id type, Value index) {
    const uint64_t count = shader_.constituent_count(type);
    const auto offset = [&](uint64_t part) {
        return kInteger.with_bits(flat_types_.offset_of(type, static_cast<uint32_t>(std::min(part, count - 1))));
    };
    if (std::ranges::all_of(*index, [&](const Case& one) { return values_.terms[one.term].is_constant(); })) {
        return values_.combine(std::array{index}, [&](const Operands& chosen) {
            return values_.terms.constant(offset(values_.terms[chosen[0]].constant.value.bits));
        });
    }
    if (count == 0 || count > Values::kMaxCases) {
        return values_.unknown(kInteger);
    }
    const Scalar index_type = values_.terms[index->front().term].type();
    Value result = values_.constant(offset(count - 1));
    for (uint64_t part = 0; part + 1 < count; ++part) {
        const Condition is_part = values_.compare({.equal = true}, index, values_.constant(index_type.with_bits(part)));
        result = values_.choose(is_part, values_.constant(offset(part)), result);
    }
    return result;
}

Object Memory::access(Object base, const AccessChain& chain, std::span<const Value> indexes) {
    if (base.scalars.empty() || chain.element != 0) {
        return {{values_.unknown(kAddress)}};
    }
    Value& place = base.scalars[0];
    Id type = chain.base_type;
    for (size_t level = 0; level < indexes.size(); ++level) {
        Value index = indexes[level];
        if (cells_.contains(base.variable)) {
            place = values_.apply(core(Op::OpIAdd), kInteger, place, offset_of_part(type, index));
        } else {
            const uint64_t count = shader_.constituent_count(type);
            if (count != 0 && (index->size() > 1 || values_.terms[index->front().term].range.high >= count)) {
                index = values_.apply(Operation::Bounded, kInteger, index, values_.integer(count));
            }
            if (base.vertex == nullptr && is_per_vertex(base.variable)) {
                base.vertex = index;
            } else {
                place = values_.apply(Operation::Element, kAddress, place, index);
            }
        }
        const uint64_t member = shader_.constants().integer(chain.indexes[level]).value_or(0);
        type = element_type(module_, type, static_cast<uint32_t>(member));
    }
    return base;
}

Scalars Memory::load_cells(Scalars& cells, Value offset, Id type, Condition executions) {
    const std::span<const Scalar> types = flat_types_.scalars(type);
    Scalars loaded(types.size());
    for (const Case& one : *offset) {
        const Term& start = values_.terms[one.term];
        if (!start.is_constant() || start.constant.value.bits + types.size() > cells.size()) {
            return values_.unknown(types);
        }
        for (size_t index = 0; index < types.size(); ++index) {
            Value& cell = cells[start.constant.value.bits + index];
            cell = cell != nullptr ? cell : values_.unknown(types[index]);
            loaded[index] = values_.choose(one.when, values_.restrict_to(cell, executions), loaded[index]);
        }
    }
    return loaded;
}

Scalars Memory::load_input(const Object& place, Id type) {
    const Instruction inner = strip_arrays(module_, type);
    const bool is_handle = inner.is(Op::OpTypeImage) || inner.is(Op::OpTypeSampledImage) || inner.is(Op::OpTypeSampler);
    Scalars loaded;
    for (const FlatTypes::ScalarPath& scalar : flat_types_.scalar_paths(type, values_.budget)) {
        Value address = place.scalars[0];
        Value vertex = place.vertex;
        for (const uint32_t index : scalar.indexes) {
            if (vertex == nullptr && is_per_vertex(place.variable)) {
                vertex = values_.integer(index);
            } else {
                address = values_.apply(Operation::Element, kAddress, address, values_.integer(index));
            }
        }
        // Integers are often the same for all vertices of a primitive, so no witness relies on their differing.
        const Operation kind = vertex != nullptr && is_float(scalar.type) ? Operation::VertexInput : Operation::Input;
        const std::array operands = {address, vertex};
        const auto read = [&](const Operands& chosen) { return values_.terms.input(kind, scalar.type, chosen); };
        loaded.push_back(is_handle ? address
                                   : values_.combine(std::span(operands).first(vertex != nullptr ? 2 : 1), read));
    }
    return loaded;
}

Scalars Memory::load(Id pointer, const Object& place, Condition executions) {
    const Id type = data_type(module_, pointer);
    if (const auto found = cells_.find(place.variable); found != cells_.end()) {
        return load_cells(found->second, place.scalars[0], type, executions);
    }
    const bool is_input = storage_class(module_, pointer) == spv::StorageClass::PhysicalStorageBuffer
                              ? !writes_through_addresses()
                              : is_input_[place.variable];
    return is_input && !place.scalars.empty() ? load_input(place, type) : values_.unknown(flat_types_.scalars(type));
}

void Memory::store(const Object& place, const Scalars& stored, Condition executions) {
    const auto found = cells_.find(place.variable);
    if (found == cells_.end()) {
        return;
    }
    Scalars& cells = found->second;
    for (const Case& one : *place.scalars[0]) {
        const Term& start = values_.terms[one.term];
        const Condition storing = values_.conditions.both(executions, one.when);
        if (!start.is_constant() || start.constant.value.bits + stored.size() > cells.size()) {
            havoc(place.variable, storing);
            continue;
        }
        for (size_t index = 0; index < stored.size(); ++index) {
            Value& cell = cells[start.constant.value.bits + index];
            cell = values_.choose(storing, stored[index], cell);
        }
    }
}

void Memory::havoc(Id variable, Condition executions, bool is_counter) {
    if (const auto found = cells_.find(variable); found != cells_.end()) {
        const std::span<const Scalar> types = flat_types_.scalars(data_type(module_, variable));
        for (size_t index = 0; index < types.size(); ++index) {
            Value& cell = found->second[index];
            const Value replacement = is_counter && cell != nullptr
                                          ? values_.havoc(values_.restrict_to(cell, executions), true)
                                          : values_.unknown(types[index]);
            cell = values_.choose(executions, replacement, cell);
        }
    }
}

}  // namespace shadervet::spirv::analysis

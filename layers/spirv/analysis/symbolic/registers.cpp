#include "spirv/analysis/symbolic/registers.h"

#include "spirv/analysis/symbolic/operations.h"
#include "spirv/core/operands.h"

namespace shadervet::spirv::analysis {

using spv::Op;

Registers::Registers(const Shader& shader, const Slice& slice, Values& values)
    : shader_(shader),
      module_(shader.module()),
      slice_(slice),
      values_(values),
      flat_types_(shader, values.budget),
      memory_(shader, flat_types_, values) {}

// Returns the scalars of a constant, or unknown values if the ID is not a constant.
Scalars Registers::constant(Id id) {
    Scalars scalars;
    for (const FlatTypes::ScalarPath& scalar :
         flat_types_.scalar_paths(module_.definition(id).type_id(), values_.budget)) {
        const std::optional<Scalar> value = shader_.constants().element(id, scalar.indexes);
        scalars.push_back(value ? values_.constant(*value) : values_.unknown(scalar.type));
    }
    return scalars;
}

Object Registers::declare(Id variable) {
    const Id initializer = module_.definition(variable).initializer();
    return memory_.declare(variable, initializer != 0 ? constant(initializer) : Scalars());
}

Object Registers::get(Id id, Condition executions) {
    std::optional<Object>& kept = objects_[id];
    if (!kept) {
        kept = module_.definition(id).is(Op::OpVariable) ? declare(id) : Object{constant(id)};
    }
    values_.budget.spend(1 + kept->scalars.size() / 4);
    Object object = *kept;
    for (Value& scalar : object.scalars) {
        scalar = values_.restrict_to(scalar, executions);
    }
    return object;
}

Value Registers::scalar(Id id, Condition executions) { return part(get(id, executions).scalars, 0, kNoMember); }

void Registers::merge(std::optional<Object>& into, Object object, Condition executions) {
    if (into && into->scalars.size() == object.scalars.size()) {
        for (size_t index = 0; index < object.scalars.size(); ++index) {
            object.scalars[index] = values_.choose(executions, object.scalars[index], into->scalars[index]);
        }
        object.variable = object.variable == into->variable ? object.variable : 0;
        object.vertex = values_.choose(executions, object.vertex, into->vertex);
    }
    into = std::move(object);
}

void Registers::set(Id id, Object object, Condition executions) {
    if (slice_.outlives_loop(id)) {
        merge(objects_[id], std::move(object), executions);
    } else {
        objects_[id] = std::move(object);
    }
}

void Registers::compute(Instruction instruction, Condition executions) {
    const Id id = instruction.result_id();
    if (instruction.is(Op::OpVariable)) {
        set(id, declare(id), executions);
    } else if (instruction.is(Op::OpCopyObject)) {
        set(id, get(instruction.operand(), executions), executions);
    } else if (instruction.is(Op::OpLoad) && data_type(module_, instruction.pointer()) == instruction.type_id()) {
        set(id, {memory_.load(instruction.pointer(), get(instruction.pointer(), executions), executions)}, executions);
    } else if (const std::optional<AccessChain> chain = as_access_chain(module_, instruction)) {
        Scalars indexes;
        for (const Id index : chain->indexes) {
            indexes.push_back(scalar(index, executions));
        }
        set(id, memory_.access(get(chain->base, executions), *chain, indexes), executions);
    } else {
        std::vector<Scalars> operands;
        bool reads_memory = false;
        for_each_used_id(instruction, [&](Id operand, uint32_t word_index) {
            if (!instruction.is(Op::OpExtInst) || word_index != instruction.index_of(spv::Operand::Set)) {
                operands.push_back(get(operand, executions).scalars);
                reads_memory = reads_memory || (instruction.is(Op::OpExtInst) && storage_class(module_, operand));
            }
        });
        operands.resize(reads_memory ? 0 : operands.size());
        set(id, {result_of(module_, flat_types_, values_, instruction, operands)}, executions);
    }
}

// Returns the scalars that the step stores, or none if they are not known.
Scalars Registers::stored(const Step& step, Condition executions) {
    if (step.instruction.is(Op::OpCopyMemory)) {
        const Id source = step.instruction.source_id();
        return memory_.load(source, get(source, executions), executions);
    }
    return step.instruction.is(Op::OpStore) ? get(step.instruction.object(), executions).scalars : Scalars();
}

void Registers::store(const Step& step, Condition executions) {
    if (const Scalars scalars = stored(step, executions); !scalars.empty()) {
        memory_.store(get(step.pointer, executions), scalars, executions);
    } else {
        havoc(step.pointer, executions);
    }
}

Value Registers::part(const Scalars& scalars, Id type, uint32_t member) {
    const size_t offset = module_.definition(type).is(Op::OpTypeStruct) ? flat_types_.offset_of(type, member) : 0;
    return offset < scalars.size() ? scalars[offset] : values_.unknown(kInteger);
}

Value Registers::stored_scalar(const Step& step, uint32_t member, Condition executions) {
    return part(stored(step, executions), data_type(module_, step.pointer), member);
}

Value Registers::initial_scalar(Id variable, uint32_t member) {
    return part(constant(module_.definition(variable).initializer()), data_type(module_, variable), member);
}

void Registers::havoc(Id pointer, Condition executions, bool is_counter) {
    // A parameter with no value yet belongs to a later call. Its variable is handled through that call's arguments.
    const Id root = slice_.root_of(pointer);
    if (storage_class(module_, root) != spv::StorageClass::Input && storage_class(module_, root) &&
        (objects_.contains(root) || module_.definition(root).is(Op::OpVariable))) {
        memory_.havoc(get(root, executions).variable, executions, is_counter);
    }
}

}  // namespace shadervet::spirv::analysis

// Changes to what a module declares: decorations, capabilities, stages, storage classes and types. Some change several
// instructions together, since no single edit gets from one valid form to the other.
#include <algorithm>
#include <array>
#include <cstring>

#include "fuzz/module_draft.h"

namespace shadervet::test {
namespace {

using spirv::Id;
using spirv::Instruction;
using spv::Op;

ModuleDraft::Words joined(ModuleDraft::Words head, const ModuleDraft::Words& tail) {
    head.insert(head.end(), tail.begin(), tail.end());
    return head;
}

bool is_type(Instruction one) {
    return one.result_id() != 0 && one.type_id() == 0 && !one.is(Op::OpLabel) && !one.is(Op::OpString) &&
           !one.is(Op::OpExtInstImport);
}

Id draw_type(ModuleDraft& draft, size_t end) { return draft.at(draft.pick(is_type, end)).result_id(); }

Id draw_target(ModuleDraft& draft) {
    return draft
        .at(draft.one_in(2) ? draft.pick(Op::OpVariable)
                            : draft.pick([](Instruction one) { return one.result_id() != 0; }))
        .result_id();
}

void decorate(ModuleDraft& draft) {
    draft.insert(draft.first_type(), joined({word_of(Op::OpDecorate), draw_target(draft)},
                                            draw_enumerant(draft, spv::OperandKind::Decoration, SIZE_MAX)));
}

void decorate_member(ModuleDraft& draft) {
    const Instruction structure = draft.at(draft.pick(Op::OpTypeStruct));
    const ModuleDraft::Words head = {word_of(Op::OpMemberDecorate), structure.result_id(),
                                     draft.below(structure.member_types().size() + 1)};
    draft.insert(draft.first_type(), joined(head, draw_enumerant(draft, spv::OperandKind::Decoration, SIZE_MAX)));
}

void add_name(ModuleDraft& draft) {
    const size_t place = std::min(
        {draft.find(Op::OpName), draft.find(Op::OpDecorate), draft.find(Op::OpMemberDecorate), draft.first_type()});
    draft.insert(place, {word_of(Op::OpName), draw_target(draft), 'a'});
}

void change_built_in(ModuleDraft& draft) {
    const size_t index = draft.pick([](Instruction one) {
        return one.decoration() == spv::Decoration::BuiltIn || one.decoration() == spv::Decoration::Location;
    });
    if (ModuleDraft::Words& words = draft[index]; words.size() > 3) {
        words[words.size() - 2] = word_of(spv::Decoration::BuiltIn);
        words.back() = draw_enumerant(draft, spv::OperandKind::BuiltIn, index)[0];
    }
}

void specialize_constant(ModuleDraft& draft) {
    if (const size_t index = draft.pick(Op::OpConstant); draft.at(index).is(Op::OpConstant)) {
        draft.set(index, joined({word_of(Op::OpSpecConstant)}, {draft[index].begin() + 1, draft[index].end()}));
        draft.insert(draft.first_type(), {word_of(Op::OpDecorate), draft.at(index).result_id(),
                                          word_of(spv::Decoration::SpecId), draft.below(4)});
    }
}

// Mostly with its extension.
void add_capability(ModuleDraft& draft) {
    const uint32_t capability = draw_enumerant(draft, spv::OperandKind::Capability, 0)[0];
    const auto extensions =
        spv::find_syntax(spv::enumerant_syntax(spv::OperandKind::Capability), capability)->extensions();
    if (!extensions.empty() && !draft.one_in(4)) {
        const std::string_view name = draft.one_of(extensions);
        ModuleDraft::Words words(2 + name.size() / sizeof(uint32_t));
        words[0] = word_of(Op::OpExtension);
        std::memcpy(&words[1], name.data(), name.size());
        draft.insert(std::min(draft.find(Op::OpExtInstImport), draft.find(Op::OpMemoryModel)), words);
    }
    draft.insert(0, {word_of(Op::OpCapability), capability});
}

void change_version(ModuleDraft& draft) { draft.set_version(draft.below(7)); }

void add_mode(ModuleDraft& draft) {
    const size_t entry_point = draft.pick(Op::OpEntryPoint);
    draft.insert(entry_point + 1, joined({word_of(Op::OpExecutionMode), draft.at(entry_point).entry_point()},
                                         draw_enumerant(draft, spv::OperandKind::ExecutionMode, SIZE_MAX)));
}

// With the capability and the modes that the new stage needs.
void change_stage(ModuleDraft& draft) {
    using Mode = spv::ExecutionMode;
    const size_t index = draft.pick(Op::OpEntryPoint);
    if (!draft.at(index).is(Op::OpEntryPoint) || draft[index].size() < 3) {
        return;
    }
    const Id function = draft.at(index).entry_point();
    const spv::Syntax model = draft.one_of(spv::enumerant_syntax(spv::OperandKind::ExecutionModel));
    draft[index][1] = model.value;
    while (index + 1 < draft.size() && draft.at(index + 1).is(Op::OpExecutionMode)) {
        draft.erase(index + 1);
    }
    const auto add = [&](Mode mode, const ModuleDraft::Words& parameters) {
        draft.insert(index + 1, joined({word_of(Op::OpExecutionMode), function, word_of(mode)}, parameters));
    };
    switch (static_cast<spv::ExecutionModel>(model.value)) {
        case spv::ExecutionModel::Fragment: add(Mode::OriginUpperLeft, {}); break;
        case spv::ExecutionModel::Geometry:
            add(Mode::Triangles, {});
            add(Mode::OutputPoints, {});
            break;
        case spv::ExecutionModel::MeshEXT:
            add(Mode::OutputTrianglesEXT, {});
            add(Mode::OutputVertices, {3});
            add(Mode::OutputPrimitivesEXT, {1});
            [[fallthrough]];
        case spv::ExecutionModel::GLCompute:
        case spv::ExecutionModel::TaskEXT: add(Mode::LocalSize, {1, 1, 1}); break;
        default: break;
    }
    if (!model.capabilities().empty()) {
        draft.insert(0, {word_of(Op::OpCapability), word_of(model.capabilities().back())});
    }
}

void add_entry_point(ModuleDraft& draft) {
    const size_t index = draft.pick(Op::OpEntryPoint);
    ModuleDraft::Words copy = draft[index];
    if (copy.size() > 3) {
        copy[2] = draft.one_in(2) ? copy[2] : draft.at(draft.pick(Op::OpFunction)).result_id();
        copy[3] += draft.below(2);
        copy.resize(copy.size() - draft.below(2));
        draft.insert(index, copy);
    }
}

// For every pointer type and variable of one class.
void change_storage_class(ModuleDraft& draft) {
    const spv::StorageClass old = draft.at(draft.pick(Op::OpVariable)).storage_class();
    const uint32_t storage_class = draw_enumerant(draft, spv::OperandKind::StorageClass, 0)[0];
    const bool drops_decorations = draft.one_in(2);
    std::vector<Id> changed;
    for (size_t index = draft.size(); index-- > 0;) {
        const Instruction one = draft.at(index);
        if (one.has(spv::Operand::StorageClass) && one.storage_class() == old) {
            draft[index][one.index_of(spv::Operand::StorageClass)] = storage_class;
            changed.push_back(one.result_id());
        } else if (drops_decorations && one.is(Op::OpDecorate) &&
                   std::ranges::find(changed, one.target()) != changed.end()) {
            draft.erase(index);
        }
    }
}

ModuleDraft::Words draw_declaration(ModuleDraft& draft, Id id, size_t place) {
    const Id part = draw_type(draft, place);
    switch (draft.below(8)) {
        case 0: return {word_of(Op::OpTypeInt), id, 8U << draft.below(4), draft.below(2)};
        case 1: return {word_of(Op::OpTypeFloat), id, 16U << draft.below(3)};
        case 2: return {word_of(Op::OpTypeVector), id, part, 2 + draft.below(3)};
        case 3: return {word_of(Op::OpTypeMatrix), id, part, 2 + draft.below(3)};
        case 4: return {word_of(Op::OpTypeArray), id, part, draft.at(draft.pick(Op::OpConstant, place)).result_id()};
        case 5: return {word_of(Op::OpTypeRuntimeArray), id, part};
        case 6: return {word_of(Op::OpTypeStruct), id, part, draw_type(draft, place)};
        default:
            return {word_of(Op::OpTypePointer), id, draw_enumerant(draft, spv::OperandKind::StorageClass, 0)[0], part};
    }
}

void add_type(ModuleDraft& draft) {
    const size_t place = draft.find(Op::OpFunction);
    draft.insert(place, draw_declaration(draft, draft.new_id(), place));
}

// A member that no code uses, so only the rules about layouts and interfaces see it.
void add_member(ModuleDraft& draft) {
    size_t index = draft.pick(Op::OpTypeStruct);
    const Id structure = draft.at(index).result_id();
    const auto member = static_cast<uint32_t>(draft.at(index).member_types().size());
    Id type = draw_type(draft, index);
    if (draft.one_in(2)) {
        type = draft.new_id();
        draft.insert(index, draw_declaration(draft, type, index));
        ++index;
    }
    const bool is_array = draft.at(index - std::min<size_t>(index, 1)).element_type() != 0;
    draft.set(index, joined(draft[index], {type}));
    const auto add = [&](const ModuleDraft::Words& decoration) {
        draft.insert(draft.first_type(), joined({word_of(Op::OpMemberDecorate), structure, member}, decoration));
    };
    if (!draft.one_in(4)) {
        add({word_of(spv::Decoration::Offset), 4 * draft.below(draft.one_in(2) ? 16 : 128)});
        add({word_of(draft.one_in(2) ? spv::Decoration::RowMajor : spv::Decoration::ColMajor)});
        add({word_of(spv::Decoration::MatrixStride), 4 * draft.below(9)});
    }
    if (is_array) {
        draft.insert(draft.first_type(),
                     {word_of(Op::OpDecorate), type, word_of(spv::Decoration::ArrayStride), 4 * draft.below(17)});
    }
}

// Like one that is there, with its decorations, but of any type or storage class.
void add_variable(ModuleDraft& draft) {
    const size_t place = draft.find(Op::OpFunction);
    const Instruction model = draft.at(draft.pick(Op::OpVariable, place));
    const Id original = model.result_id();
    const size_t old_pointer = draft.definition(model.type_id());
    const uint32_t storage_class =
        draft.one_in(3) ? draw_enumerant(draft, spv::OperandKind::StorageClass, 0)[0] : word_of(model.storage_class());
    const Id type =
        old_pointer < draft.size() && draft.one_in(3) ? draft.at(old_pointer).type() : draw_type(draft, place);
    const Id pointer = draft.new_id();
    const Id variable = draft.new_id();
    draft.insert(place, {word_of(Op::OpTypePointer), pointer, storage_class, type});
    draft.insert(place + 1, {word_of(Op::OpVariable), pointer, variable, storage_class});
    for (size_t index = draft.first_type(); index-- > 0;) {
        if (ModuleDraft::Words copy = draft[index];
            draft.at(index).is(Op::OpDecorate) && copy.size() > 1 && copy[1] == original) {
            copy[1] = variable;
            copy.back() += draft.at(index).decoration() == spv::Decoration::Location ? draft.below(8) : 0;
            draft.insert(index, copy);
        }
    }
    if (const size_t entry_point = draft.pick(Op::OpEntryPoint); !draft.one_in(3)) {
        draft.set(entry_point, joined(draft[entry_point], {variable}));
    }
}

// Every use of one type becomes a use of another.
void replace_type(ModuleDraft& draft) {
    const size_t index = draft.pick(is_type);
    if (!is_type(draft.at(index))) {
        return;
    }
    const Id old = draft.at(index).result_id();
    if (draft.one_in(2)) {
        draft.set(index, draw_declaration(draft, old, index));
        return;
    }
    const Id other = draw_type(draft, index);
    for (size_t user = index + 1; user < draft.size(); ++user) {
        for (const uint32_t word :
             joined(id_words(draft.at(user)), ModuleDraft::Words(draft.at(user).type_id() != 0 ? 1 : 0, 1))) {
            draft[user][word] = draft[user][word] == old ? other : draft[user][word];
        }
    }
}

}  // namespace

std::span<const DraftChange> declaration_changes() {
    static constexpr std::array kChanges = {
        decorate,       decorate,       decorate_member, add_name,     change_built_in, specialize_constant,
        add_capability, change_version, add_mode,        change_stage, add_entry_point, change_storage_class,
        add_type,       add_member,     add_member,      add_variable, add_variable,    replace_type};
    return kChanges;
}

}  // namespace shadervet::test

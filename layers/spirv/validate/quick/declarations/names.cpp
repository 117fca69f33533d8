// The core debug instructions: sources, strings, names and lines.
#include "spirv/validate/quick/declarations/checks.h"

namespace shadervet::spirv::quick {
namespace {

using spv::Op;

bool check_source(State& state, Instruction source) {
    return source.source_language() <= spv::SourceLanguage::Slang &&
           (!source.has(spv::Operand::File) || (state.definition(source.file()).is(Op::OpString) &&
                                                state.definition(source.file()).data() < source.data()));
}

bool check_source_continued(State& state, Instruction /*continued*/) {
    return state.previous.is(Op::OpSource) || state.previous.is(Op::OpSourceContinued);
}

bool note_name(State& state, Instruction name) {
    state.ids[name.target()].is_named = true;
    return true;
}

bool check_member_name(State& state, Instruction name) {
    return name.member() < state.definition(name.type()).member_types().size();
}

bool check_line(State& state, Instruction line) { return state.definition(line.file()).is(Op::OpString); }

}  // namespace

Rules name_rules() {
    static constexpr auto kRules = std::to_array<Rule>({
        {.opcodes = {Op::OpString, Op::OpSourceExtension}, .place = Place::Source},
        {.opcodes = {Op::OpSource}, .check = check_source, .place = Place::Source, .ids = Ids::Mixed},
        {.opcodes = {Op::OpSourceContinued}, .check = check_source_continued, .place = Place::Source},
        {.opcodes = {Op::OpName}, .check = note_name, .place = Place::Name, .ids = Ids::Mixed},
        {.opcodes = {Op::OpMemberName}, .check = check_member_name, .place = Place::Name, .ids = Ids::Mixed},
        {.opcodes = {Op::OpModuleProcessed}, .place = Place::Processed},
        {.opcodes = {Op::OpLine}, .check = check_line, .place = Place::Line, .ids = Ids::Mixed},
        {.opcodes = {Op::OpNoLine}, .place = Place::Line},
    });
    return kRules;
}

}  // namespace shadervet::spirv::quick

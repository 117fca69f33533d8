"""SPIR-V's opcodes and enumerants, their names, and the shape of each instruction."""

import json
from pathlib import Path
from typing import Any, Iterator

from .mentions import Mentions
from .output import literal, write_cpp

# Far from any value that Khronos hands out, so that no module can match a placeholder.
FIRST_PLACEHOLDER = 0x7FFF0000


def identifier(kind: str, name: str) -> str:
    return kind + name if name[0].isdigit() else name


class Grammar:
    def __init__(self, path: Path) -> None:
        document = json.loads(path.read_text(encoding="utf-8"))
        self.instructions: list[dict[str, Any]] = document["instructions"]
        self.kinds: list[dict[str, Any]] = document["operand_kinds"]
        self.enums = {"Op": self._values("Op", self.instructions, "opname", "opcode")}
        self.masks: dict[str, dict[str, int]] = {}
        for kind in self.kinds:
            if "enumerants" in kind:
                group = self.masks if kind["category"] == "BitEnum" else self.enums
                group[kind["kind"]] = self._values(kind["kind"], kind["enumerants"], "enumerant", "value")

    def enumerants(self, kind: str) -> list[dict[str, Any]]:
        found: list[dict[str, Any]] = next(entry for entry in self.kinds if entry["kind"] == kind).get("enumerants", [])
        return found

    @staticmethod
    def _values(kind: str, entries: list[dict[str, Any]], name_key: str, value_key: str) -> dict[str, int]:
        return {
            identifier(kind, name): int(str(entry[value_key]), 0)
            for entry in entries
            for name in [entry[name_key], *entry.get("aliases", [])]
        }


def declarations(grammar: Grammar, mentions: Mentions) -> Iterator[str]:
    for kind, values in grammar.enums.items():
        unknown = mentions.unknown(f"spv::{kind}", values)
        every = {**values, **{name: FIRST_PLACEHOLDER + index for index, name in enumerate(unknown)}}
        yield f"enum class {kind} : uint32_t {{ {', '.join(f'{name} = {value}' for name, value in every.items())} }};"
        yield f"const char* name_of({kind} value);"
    for kind, values in grammar.masks.items():
        every = {**values, **dict.fromkeys(mentions.unknown(f"spv::{kind}", values), 0)}
        yield f"struct {kind} {{ static constexpr uint32_t {', '.join(f'{n} = {v}' for n, v in every.items())}; }};"
    yield "// A name_of() is null for a value that the grammar does not have."
    yield "struct ResultWords { bool has_type; bool has_id; };"
    yield "ResultWords result_words(Op opcode);"
    yield "// A letter for each operand after the result: i an ID, l a word, s a string, m a memory access."
    yield "// A final I stands for any number of IDs, and a final P for pairs of a literal and an ID."
    yield "const char* operand_pattern(Op opcode);"
    yield "// The capabilities that declaring this one declares too, directly."
    yield "std::span<const Capability> implied_by(Capability capability);"
    yield "// The capabilities of which an instruction needs one."
    yield "std::span<const Capability> capabilities_for(Op opcode);"


def definitions(grammar: Grammar) -> Iterator[str]:
    for kind, values in grammar.enums.items():
        names = {value: name for name, value in reversed(values.items())}
        yield f"const char* name_of({kind} value) {{ switch (static_cast<uint32_t>(value)) {{"
        yield from (f"case {value}: return {literal(name)};" for value, name in sorted(names.items()))
        yield "default: return nullptr; } }"

    operands = {i["opcode"]: {operand["kind"] for operand in i.get("operands", [])} for i in grammar.instructions}
    shapes = [
        ("IdResultType" in kinds) + 2 * ("IdResult" in kinds)
        for kinds in (operands.get(opcode, set()) for opcode in range(max(operands) + 1))
    ]
    yield f"static constexpr uint8_t kResultWords[] = {{{','.join(map(str, shapes))}}};"
    yield "ResultWords result_words(Op opcode) {"
    yield "const auto index = static_cast<uint32_t>(opcode);"
    yield "const uint8_t shape = index < sizeof(kResultWords) ? kResultWords[index] : 0;"
    yield "return {(shape & 1) != 0, (shape & 2) != 0}; }"


def operand_pattern(grammar: Grammar, instruction: dict[str, Any]) -> str:
    pattern = ""
    for operand in instruction.get("operands", []):
        kind, repeats = operand["kind"], operand.get("quantifier") == "*"
        enumerants = grammar.enumerants(kind)
        parameters = {parameter["kind"][:2] for entry in enumerants for parameter in entry.get("parameters", [])}
        if kind in ("IdResultType", "IdResult"):
            continue
        if kind == "MemoryAccess":
            pattern += "m"
        elif kind == "PairLiteralIntegerIdRef":
            return pattern + "P"
        elif kind == "PairIdRefIdRef" or (repeats and kind.startswith("Id")):
            return pattern + "I"
        elif parameters == {"Id"} or kind == "LiteralSpecConstantOpInteger":
            return pattern + "lI"
        elif parameters or repeats:
            return pattern + ("lI" if instruction["opname"].endswith("Id") else "")
        else:
            pattern += "i" if kind.startswith("Id") else "s" if kind == "LiteralString" else "l"
    return pattern


def operand_patterns(grammar: Grammar) -> Iterator[str]:
    yield "const char* operand_pattern(Op opcode) { switch (static_cast<uint32_t>(opcode)) {"
    for opcode, instruction in {i["opcode"]: i for i in grammar.instructions}.items():
        yield f"case {opcode}: return {literal(operand_pattern(grammar, instruction))};"
    yield 'default: return ""; } }'


def capability_lists(signature: str, entries: list[dict[str, Any]], value_key: str) -> Iterator[str]:
    yield f"std::span<const Capability> {signature} {{ switch (static_cast<uint32_t>(key)) {{"
    for value, names in {entry[value_key]: entry.get("capabilities") for entry in entries}.items():
        if names:
            listed = ", ".join(f"Capability::{name}" for name in names)
            yield f"case {value}: {{ static constexpr Capability kListed[] = {{{listed}}}; return kListed; }}"
    yield "default: return {}; } }"


def generate(grammar: Grammar, mentions: Mentions, folder: Path) -> None:
    write_cpp(folder / "spirv_grammar.h", ["<cstdint>", "<span>"], declarations(grammar, mentions), "shadervet::spv")
    lines = [
        *definitions(grammar),
        *operand_patterns(grammar),
        *capability_lists("implied_by(Capability key)", grammar.enumerants("Capability"), "value"),
        *capability_lists("capabilities_for(Op key)", grammar.instructions, "opcode"),
    ]
    write_cpp(folder / "spirv_grammar.cpp", ['"generated/spirv_grammar.h"'], lines, "shadervet::spv")

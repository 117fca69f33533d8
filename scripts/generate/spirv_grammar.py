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
            if kind.get("enumerants"):
                group = self.masks if kind["category"] == "BitEnum" else self.enums
                group[kind["kind"]] = self._values(kind["kind"], kind["enumerants"], "enumerant", "value")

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
    yield "// The capabilities that declaring this one declares too, directly."
    yield "std::span<const Capability> implied_by(Capability capability);"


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


def implied_capabilities(grammar: Grammar) -> Iterator[str]:
    entries = next(kind for kind in grammar.kinds if kind["kind"] == "Capability")["enumerants"]
    yield "std::span<const Capability> implied_by(Capability capability) { switch (static_cast<uint32_t>(capability)) {"
    for value, names in {entry["value"]: entry.get("capabilities") for entry in entries}.items():
        if names:
            listed = ", ".join(f"Capability::{name}" for name in names)
            yield f"case {value}: {{ static constexpr Capability kImplied[] = {{{listed}}}; return kImplied; }}"
    yield "default: return {}; } }"


def generate(grammar: Grammar, mentions: Mentions, folder: Path) -> None:
    write_cpp(folder / "spirv_grammar.h", ["<cstdint>", "<span>"], declarations(grammar, mentions), "shadervet::spv")
    lines = [*definitions(grammar), *implied_capabilities(grammar)]
    write_cpp(folder / "spirv_grammar.cpp", ['"generated/spirv_grammar.h"'], lines, "shadervet::spv")

"""Accessors named after the operands of SPIR-V instructions, as in `load.pointer()`.

One accessor serves every opcode that has an operand of its name, and gives zero or nothing for any other opcode. Only
operands at a fixed word get one: a string, a list or a mask with parameters is the last that has an accessor.
"""

import re
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterator

from .mentions import Mentions
from .output import write_cpp
from .spirv_grammar import Grammar

WORD, STRING, LIST = "uint32_t", "std::string_view", "std::span<const uint32_t>"

# For names that are C++ keywords or members of Instruction, and for what older grammars call "Id".
RENAMED = {
    "asm": "assembly", "data": "data_id", "default": "default_label", "opcode": "folded_opcode", "id": "invocation_id"
}

# Accessors in use whose operand is newer than the oldest supported grammar. There they give zero.
NEWER_ACCESSORS = dict.fromkeys(("buffer", "rank", "shape", "source_array", "tensor"), WORD)

# For each word index, the opcodes that have the operand there.
Places = dict[int, set[int]]


@dataclass(frozen=True)
class Operand:
    name: str
    type: str


def name_of(operand: dict[str, Any]) -> str:
    """"Member 0 type, member 1 type, ..." becomes member_types. An operand with no name is named after its kind."""
    text = operand.get("name") or re.sub(r"(?<=[a-z])(?=[A-Z])", " ", operand["kind"])
    is_series = "..." in text and not operand["kind"].startswith("Pair")
    words = re.findall(r"[A-Za-z]+|\d+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", re.sub(r"<<[^,]*,|>>", "", text)))
    if is_series:
        words = re.findall(r"[A-Za-z]+", text.split(",")[0])
    name = re.sub(r"_(\d)", r"\1", "_".join(words).lower())
    name += "s" if is_series and not name.endswith("s") else ""
    return RENAMED.get(name, name)


def type_of(operand: dict[str, Any], grammar: Grammar) -> str:
    if operand.get("quantifier") == "*":
        return LIST
    if operand["kind"] == "LiteralString":
        return STRING
    return str(operand["kind"]) if operand["kind"] in grammar.enums else WORD


def has_fixed_size(operand: dict[str, Any], grammar: Grammar) -> bool:
    has_parameters = any("parameters" in entry for entry in grammar.enumerants(operand["kind"]))
    return not has_parameters and type_of(operand, grammar) not in (LIST, STRING)


def places_of_operands(grammar: Grammar) -> dict[Operand, Places]:
    places: dict[Operand, Places] = defaultdict(lambda: defaultdict(set))
    for instruction in grammar.instructions:
        named = set()
        for index, operand in enumerate(instruction.get("operands", []), start=1):
            name = name_of(operand)
            if operand["kind"] not in ("IdResultType", "IdResult") and name not in named:
                named.add(name)
                places[Operand(name, type_of(operand, grammar))][index].add(instruction["opcode"])
            if not has_fixed_size(operand, grammar):
                break
    return places


def accessor_names(operands: list[Operand]) -> dict[Operand, str]:
    """Where operands of one name differ in type, a string or enum keeps the name, then a single word."""
    suffixes = {WORD: "_id", LIST: "_list"}
    names: dict[Operand, str] = {}
    for operand in sorted(operands, key=lambda one: (one.type == LIST, one.type == WORD, one.name, one.type)):
        name = operand.name
        while name in names.values():
            name += suffixes.get(operand.type, "_" + re.sub(r"\W", "_", operand.type).lower())
        names[operand] = name
    return names


def cases(places: Places) -> str:
    rows = (" ".join(f"case {op}:" for op in sorted(ops)) + f" return {index};" for index, ops in places.items())
    return f"switch (static_cast<uint32_t>(opcode)) {{ {' '.join(rows)} default: return kNoWord; }}"


def enumerator(accessor: str) -> str:
    return accessor.title().replace("_", "")


def read(type_name: str, index: str) -> str:
    if type_name in (LIST, STRING):
        return f"self().{'words_from' if type_name == LIST else 'string_at'}({index})"
    return f"static_cast<{type_name}>(self().word({index}))"


def declarations(accessors: dict[str, tuple[str, Places]], opnames: dict[int, str], extra: list[str]) -> Iterator[str]:
    yield f"enum class Operand : uint16_t {{ {', '.join([*map(enumerator, accessors), *extra])} }};"
    yield "// Past the end of every instruction."
    yield "inline constexpr uint32_t kNoWord = 0x10000;"
    yield "// The word that holds the operand, or kNoWord if the opcode has none of that name."
    yield "uint32_t word_index(Op opcode, Operand operand);"
    yield "template <class Instruction> class NamedOperands {"
    yield "const Instruction& self() const { return static_cast<const Instruction&>(*this); }"
    yield "public:"
    for name, (type_name, places) in accessors.items():
        listed = "; ".join(f"{index}: {' '.join(opnames[op] for op in sorted(ops))}" for index, ops in places.items())
        index = f"[](Op opcode) -> uint32_t {{ {cases(places)} }}(self().opcode())"
        yield f"// {name}() is word {listed}"
        yield f"{type_name} {name}() const {{ return {read(type_name, index)}; }}"
    yield "};"


def generate(grammar: Grammar, mentions: Mentions, folder: Path) -> None:
    places = places_of_operands(grammar)
    accessors = {name: (operand.type, places[operand]) for operand, name in accessor_names(list(places)).items()}
    for name, type_name in NEWER_ACCESSORS.items():
        accessors.setdefault(name, (type_name, {}))
    accessors = dict(sorted(accessors.items()))
    opnames = {instruction["opcode"]: instruction["opname"] for instruction in grammar.instructions}
    placeholders = mentions.unknown("spv::Operand", map(enumerator, accessors))
    includes = ["<string_view>", '"generated/spirv_grammar.h"']
    write_cpp(folder / "spirv_operands.h", includes, declarations(accessors, opnames, placeholders), "shadervet::spv")
    lines = [
        "uint32_t word_index(Op opcode, Operand operand) { switch (operand) {",
        *(f"case Operand::{enumerator(name)}: {cases(where)}" for name, (_, where) in accessors.items()),
        "default: return kNoWord; } }",
    ]
    write_cpp(folder / "spirv_operands.cpp", ['"generated/spirv_operands.h"'], lines, "shadervet::spv")

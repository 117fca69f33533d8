"""The operands of each instruction and enumerant, and what a module has to declare to use it.

Rows refer to their lists by position, so that the tables need no relocation when the layer is loaded.
"""

from pathlib import Path
from typing import Any, Iterator

from .output import literal, write_cpp
from .spirv_grammar import Grammar

DECLARATIONS = """
enum class OperandForm : uint8_t {
    Id, Word, String, Enumerant, Mask,
    Rest,  // All remaining words: their number and meaning depend on a type or on another opcode.
};
enum class Quantity : uint8_t { One, Optional, Any };
struct OperandSyntax { OperandForm form; Quantity quantity; OperandKind kind; };
// The first version of what no core version has.
inline constexpr uint32_t kNoVersion = 0xFFFFFFFF;
// An instruction or an enumerant.
struct Syntax {
    struct Slice { uint16_t first; uint16_t count; };
    // One of these is needed. For a capability, these are the ones that it implies.
    std::span<const Capability> capabilities() const;
    // One of these makes it available before its first version.
    std::span<const char* const> extensions() const;
    // Those after the result, or an enumerant's parameters.
    std::span<const OperandSyntax> operands() const;
    uint32_t value; uint32_t first_version; uint32_t last_version;
    Slice capability_slice; Slice extension_slice; Slice operand_slice;
};
// Both are sorted by value.
std::span<const Syntax> instruction_syntax();
std::span<const Syntax> enumerant_syntax(OperandKind kind);
// Null for a value that the grammar does not have.
const Syntax* find_syntax(std::span<const Syntax> sorted, uint32_t value);
"""

FUNCTIONS = """
template <class T, size_t size> static std::span<const T> slice_of(const T (&all)[size], Syntax::Slice slice) {
    return {all + slice.first, slice.count}; }
std::span<const Capability> Syntax::capabilities() const { return slice_of(kSyntaxCapabilities, capability_slice); }
std::span<const char* const> Syntax::extensions() const { return slice_of(kSyntaxExtensions, extension_slice); }
std::span<const OperandSyntax> Syntax::operands() const { return slice_of(kSyntaxOperands, operand_slice); }
std::span<const Syntax> instruction_syntax() { return slice_of(kSyntaxRows, kSyntaxGroups[0]); }
std::span<const Syntax> enumerant_syntax(OperandKind kind) {
    return slice_of(kSyntaxRows, kSyntaxGroups[1 + static_cast<size_t>(kind)]); }
const Syntax* find_syntax(std::span<const Syntax> sorted, uint32_t value) {
    if (value < sorted.size() && sorted[value].value == value) { return &sorted[value]; }
    const auto found = std::ranges::lower_bound(sorted, value, {}, &Syntax::value);
    return found != sorted.end() && found->value == value ? &*found : nullptr; }
"""

FORM_OF_CATEGORY = {"Id": "Id", "ValueEnum": "Enumerant", "BitEnum": "Mask"}
FORM_OF_KIND = {
    "LiteralInteger": "Word",
    "LiteralFloat": "Word",
    "LiteralExtInstInteger": "Word",
    "LiteralString": "String",
    "PairIdRefIdRef": "Id",
}
QUANTITIES = {"": "One", "?": "Optional", "*": "Any"}


class Pool:
    """An array that holds each distinct list once."""

    def __init__(self) -> None:
        self.items: list[str] = []
        self.starts: dict[tuple[str, ...], int] = {}

    def slice_of(self, items: list[str]) -> str:
        if tuple(items) not in self.starts:
            self.starts[tuple(items)] = len(self.items)
            self.items += items
        return f"{{{self.starts[tuple(items)]}, {len(items)}}}"

    def definition(self, element_type: str, name: str) -> str:
        return f"static constexpr {element_type} {name}[] = {{\n" + ",\n".join(self.items) + "};"


def version_word(text: str) -> str:
    if text == "None":
        return "kNoVersion"
    major, minor = map(int, text.split("."))
    return hex(major << 16 | minor << 8)


def definitions(grammar: Grammar) -> Iterator[str]:
    forms = {kind["kind"]: FORM_OF_CATEGORY.get(kind["category"], "Rest") for kind in grammar.kinds} | FORM_OF_KIND
    capabilities, extensions, operands, rows = Pool(), Pool(), Pool(), Pool()

    def operand(entry: dict[str, Any]) -> str:
        kind, quantity = entry["kind"], QUANTITIES[entry.get("quantifier", "")]
        return f"{{OperandForm::{forms[kind]}, Quantity::{quantity}, OperandKind::{kind}}}"

    def row(value: int, entry: dict[str, Any]) -> str:
        listed = entry.get("operands", entry.get("parameters", []))
        columns = [
            str(value),
            version_word(entry.get("version", "1.0")),
            version_word(entry.get("lastVersion", "None")),
            capabilities.slice_of([f"Capability::{name}" for name in entry.get("capabilities", [])]),
            extensions.slice_of([literal(name) for name in entry.get("extensions", [])]),
            operands.slice_of([operand(one) for one in listed if not one["kind"].startswith("IdResult")]),
        ]
        return f"{{{', '.join(columns)}}}"

    def group(entries: list[dict[str, Any]], value_key: str) -> str:
        by_value = {int(str(entry[value_key]), 0): entry for entry in entries}
        return rows.slice_of([row(value, by_value[value]) for value in sorted(by_value)])

    groups = [group(grammar.instructions, "opcode")]
    groups += [group(kind.get("enumerants", []), "value") for kind in grammar.kinds]
    yield capabilities.definition("Capability", "kSyntaxCapabilities")
    yield extensions.definition("const char*", "kSyntaxExtensions")
    yield operands.definition("OperandSyntax", "kSyntaxOperands")
    yield rows.definition("Syntax", "kSyntaxRows")
    yield f"static constexpr Syntax::Slice kSyntaxGroups[] = {{{', '.join(groups)}}};"
    yield FUNCTIONS


def generate(grammar: Grammar, folder: Path) -> None:
    kinds = f"enum class OperandKind : uint8_t {{ {', '.join(kind['kind'] for kind in grammar.kinds)} }};"
    write_cpp(folder / "spirv_syntax.h", ['"generated/spirv_grammar.h"'], [kinds, DECLARATIONS], "shadervet::spv")
    includes = ['"generated/spirv_syntax.h"', "<algorithm>"]
    write_cpp(folder / "spirv_syntax.cpp", includes, definitions(grammar), "shadervet::spv")

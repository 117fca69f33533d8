"""The tables behind Vulkan Profiles files: property fields, struct aliases, and what implies what."""

import re
from pathlib import Path
from typing import Iterator, Optional

from .device import aggregate_place, chained_structs, feature_name, property_member
from .output import boolean, literal, write_cpp
from .registry import Member, Registry, Struct, for_vulkan, version_macro

Terms = list[frozenset[str]]

SCALAR_KINDS = {
    "VkBool32": "Bool",
    **dict.fromkeys(("uint32_t", "uint64_t", "size_t", "VkDeviceSize"), "Unsigned"),
    **dict.fromkeys(("int32_t", "int64_t"), "Signed"),
    "float": "Float",
    "VkExtent2D": "Extent",
}
BETTER = {
    **dict.fromkeys(("max", "bits", "true", "bitmask"), "Higher"),
    **dict.fromkeys(("min", "not"), "Lower"),
    "range": "Wider",
}
FIRST_VERSION = "VK_API_VERSION_1_0"


def enum_of(registry: Registry, member: Member) -> Optional[str]:
    enum = registry.enum_of(member)
    return enum.name if enum and enum.values else None


def field_row(registry: Registry, struct: Struct, member: Member, own: str, core: Optional[str]) -> str:
    head = f"{literal(struct.name)}, {literal(member.name)}"
    enum = enum_of(registry, member)
    is_flags = registry.canonical(member.type) in registry.flag_bits
    kind = ("Flags" if is_flags else "Enum") if enum else SCALAR_KINDS.get(member.type)
    if kind is None or member.is_pointer:
        return f"{{{head}, Kind::Ignored}},"
    better = BETTER.get(member.attributes.get("limittype", "").split(",")[0], "Neither")
    element = "uint32_t" if kind == "Extent" else member.type
    return (
        f"{{{head}, Kind::{kind}, Better::{better}, offsetof(DeviceProperties, {core or own}), sizeof({element}), "
        f"sizeof({struct.name}::{member.name}) / sizeof({element}), {boolean(core)}{f', k{enum}' if enum else ''}}},"
    )


def name_table(registry: Registry, enum: str) -> str:
    values = registry.enums[enum].values
    names = [*values, *(alias for alias in registry.aliases if registry.canonical(alias) in values)]
    rows = (f"{{{literal(name)}, {values[registry.canonical(name)] % 2**64}U}}" for name in names)
    return f"static constexpr NamedValue k{enum}[] = {{{', '.join(rows)}}};"


def property_tables(registry: Registry) -> Iterator[str]:
    chained = chained_structs(registry, "VkPhysicalDeviceProperties2")
    places = [
        (registry.structs["VkPhysicalDeviceProperties"], "core"),
        (registry.structs["VkPhysicalDeviceLimits"], "core.limits"),
        *((struct, property_member(struct.name)) for struct in chained),
    ]
    enums = {enum_of(registry, member) for struct, _ in places for member in struct.payload if not member.is_pointer}
    yield from (name_table(registry, enum) for enum in sorted(filter(None, enums)))
    yield "using Kind = PropertyField::Kind; using Better = PropertyField::Better;"
    yield "static constexpr PropertyField kFields[] = {"
    for struct, place in places:
        for member in struct.payload:
            core = aggregate_place(registry, chained, struct, member) if struct in chained else None
            yield field_row(registry, struct, member, f"{place}.{member.name}", core)
    yield "};"


def alternatives(expression: str) -> Terms:
    """The sets of names of which one must hold. In the registry's expressions, "," and "+" bind equally."""
    stack: list[tuple[Terms, str]] = []
    terms: Terms = [frozenset()]
    operator = "+"
    for token in re.findall(r"[\w:]+|[(),+]", expression):
        if token in ",+":
            operator = token
            continue
        if token == "(":
            stack.append((terms, operator))
            terms, operator = [frozenset()], "+"
            continue
        operand = [frozenset([version_macro(token) or token])]
        if token == ")":
            operand, (terms, operator) = terms, stack.pop()
        terms = terms + operand if operator == "," else [left | right for left in terms for right in operand]
    return terms


def version_of(term: frozenset[str]) -> str:
    return max((name for name in term if name.startswith("VK_API_VERSION")), default=FIRST_VERSION)


class Implications:
    def __init__(self, registry: Registry) -> None:
        self.registry = registry
        self.lists: dict[str, str] = {}

    def enumerator(self, name: str) -> Optional[str]:
        """Of an extension, or of a feature given as Struct::member."""
        if "::" not in name:
            return f"Extension::{name.removeprefix('VK_')}" if name in self.registry.extensions else None
        struct_name, member_name = name.split("::")
        struct = self.registry.structs.get(self.registry.canonical(struct_name))
        if struct is None or not self.registry.is_declared(struct.name):
            return None
        member = next((member for member in struct.payload if member.name == member_name), None)
        return f"Feature::{feature_name(struct, member)}" if member else None

    def reference(self, kind: str, enumerators: list[Optional[str]]) -> str:
        listed = ", ".join(sorted({name for name in enumerators if name and name.startswith(kind)}))
        return self.lists.setdefault(listed, f"kList{len(self.lists)}") if listed else "{}"

    def row(self, term: frozenset[str], implied: list[str], below_version: str = "UINT32_MAX") -> Iterator[str]:
        conditions = [self.enumerator(name) for name in term if not name.startswith("VK_API_VERSION")]
        results = [self.enumerator(name) for name in implied]
        if all(conditions) and any(results):
            lists = [self.reference(kind, side) for side in (conditions, results) for kind in ("Extension", "Feature")]
            yield f"{{{version_of(term)}, {below_version}, {', '.join(lists)}}},"

    def required_features(self) -> Iterator[str]:
        for interface in [*for_vulkan(self.registry.root.iterfind("feature")), *self.registry.extensions.values()]:
            for block in for_vulkan(interface.iterfind("require")):
                # A list of names asks for any one of them, which guarantees none.
                features = [f"{f.get('struct')}::{f.get('name')}" for f in for_vulkan(block.iterfind("feature"))]
                for term in alternatives(f"{interface.attrib['name']}+({block.get('depends', '')})"):
                    yield from self.row(term, [feature for feature in features if "," not in feature])

    def dependencies(self) -> Iterator[str]:
        """An extension is implied below the first version that offers a way without it."""
        for name, element in self.registry.extensions.items():
            terms = alternatives(element.get("depends", ""))
            first_version = min(map(version_of, terms))
            for needed in sorted(frozenset.intersection(*(t for t in terms if version_of(t) == first_version))):
                below = min((version_of(term) for term in terms if needed not in term), default="UINT32_MAX")
                yield from self.row(frozenset([name]), [needed], below)

    def table(self) -> list[str]:
        rows = list(dict.fromkeys([*self.required_features(), *self.dependencies()]))
        lists = [f"static constexpr {text.split(':')[0]} {name}[] = {{{text}}};" for text, name in self.lists.items()]
        return [*lists, "static constexpr Implication kImplications[] = {", *rows, "};"]


def generate(registry: Registry, folder: Path) -> None:
    aliases = [name for name in registry.aliases if re.fullmatch(r"VkPhysicalDevice\w*(Features|Properties)\w*", name)]
    write_cpp(
        folder / "profile_tables.cpp",
        ['"registry/profile_tables.h"'],
        [
            *property_tables(registry),
            *Implications(registry).table(),
            "static constexpr StructAlias kAliases[] = {",
            *(f"{{{literal(alias)}, {literal(registry.canonical(alias))}}}," for alias in aliases),
            "};",
            "std::span<const PropertyField> property_fields() { return kFields; }",
            "std::span<const StructAlias> struct_aliases() { return kAliases; }",
            "std::span<const Implication> implications() { return kImplications; }",
        ],
    )

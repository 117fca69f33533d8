"""The tables behind Vulkan Profiles files."""

import re
from pathlib import Path
from typing import Iterator, Optional

from .device import aggregate_place, chained_structs, property_member
from .implications import Implications
from .output import boolean, literal, write_cpp
from .registry import Member, Registry, Struct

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

"""What a device needs for each SPIR-V capability and extension."""

import xml.etree.ElementTree as ET
from pathlib import Path
from typing import Iterator

from .device import feature_name, property_member
from .output import literal, write_cpp
from .providers import ProviderPool
from .registry import Registry
from .spirv_grammar import Grammar


def enabler(registry: Registry, pool: ProviderPool, element: ET.Element) -> Iterator[str]:
    attributes = element.attrib
    if "feature" in attributes:
        struct = registry.structs[registry.canonical(attributes["struct"])]
        if registry.is_declared(struct.name):
            member = next(member for member in struct.members if member.name == attributes["feature"])
            yield f"{{.feature = Feature::{feature_name(struct, member)}}}"
    elif "property" in attributes:
        struct_name, name, value = registry.canonical(attributes["property"]), attributes["member"], attributes["value"]
        yield (
            f"{{.providers = {pool.reference(attributes['requires'].split(','))}, "
            f".property = {literal(f'{value} in {struct_name}::{name}')}, "
            f".has_property = [](const DeviceProperties& p) {{ "
            f"return (p.{property_member(struct_name)}.{name} & {value}) != 0; }}}}"
        )
    else:
        yield f"{{.providers = {pool.reference([attributes.get('version') or attributes['extension']])}}}"


def generate(registry: Registry, grammar: Grammar, folder: Path) -> None:
    pool = ProviderPool(registry)
    capability_values = grammar.enums["Capability"]
    # Aliases of one capability have separate entries, and any of them enables it.
    capabilities: dict[int, list[str]] = {}
    extensions: dict[str, list[str]] = {}
    for element in registry.root.iterfind("spirvcapabilities/*"):
        if (value := capability_values.get(element.attrib["name"])) is not None:
            capabilities.setdefault(value, []).extend(row for e in element for row in enabler(registry, pool, e))
    for element in registry.root.iterfind("spirvextensions/*"):
        extensions[element.attrib["name"]] = [row for e in element for row in enabler(registry, pool, e)]
    # The registry forgets an extension now and then. One that a supported capability cannot do without is supported.
    for capability in grammar.enumerants("Capability"):
        needed = capability.get("extensions", [])
        if len(needed) == 1 and capability.get("version") == "None" and capabilities.get(capability["value"]):
            extensions.setdefault(needed[0], capabilities[capability["value"]])

    def table(name: str, rows: list[str]) -> str:
        return f"static constexpr Enabler {name}[] = {{{', '.join(dict.fromkeys(rows))}}};"

    capabilities = {value: rows for value, rows in capabilities.items() if rows}
    write_cpp(
        folder / "spirv_requirements.cpp",
        ['"registry/spirv_requirements.h"'],
        [
            *pool.definitions(),
            *(table(f"kCapability{value}", rows) for value, rows in capabilities.items()),
            *(table(f"k{name}", rows) for name, rows in extensions.items()),
            "std::span<const Enabler> enablers_of(spv::Capability capability) {",
            "switch (static_cast<uint32_t>(capability)) {",
            *(f"case {value}: return kCapability{value};" for value in capabilities),
            "default: return {}; } }",
            "static constexpr SpirvExtension kSpirvExtensions[] = {",
            *(f"{{{literal(name)}, k{name}}}," for name in sorted(extensions)),
            "};",
            "std::span<const SpirvExtension> spirv_extensions() { return kSpirvExtensions; }",
        ],
    )

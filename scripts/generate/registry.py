"""A model of vk.xml: the types, values and commands of desktop Vulkan, and what provides each."""

import re
import xml.etree.ElementTree as ET
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path
from typing import Iterable, Iterator, Optional

from . import scope

EXTENSION_VALUE_BASE = 1_000_000_000
VALUES_PER_EXTENSION = 1000


@dataclass
class Member:
    """A struct member or a command parameter."""

    name: str
    type: str
    declaration: str
    attributes: dict[str, str]

    @property
    def is_pointer(self) -> bool:
        return "*" in self.declaration

    @property
    def is_output(self) -> bool:
        return self.is_pointer and not self.declaration.startswith("const")

    def listed(self, attribute: str) -> list[str]:
        return [item for item in self.attributes.get(attribute, "").split(",") if item]


@dataclass
class Struct:
    """A struct, a union, or the parameters of a command."""

    name: str
    members: list[Member]
    extends: list[str] = field(default_factory=list)
    is_union: bool = False
    allows_duplicates: bool = False

    @property
    def structure_type(self) -> Optional[str]:
        return self.members[0].attributes.get("values") if self.members else None

    @property
    def payload(self) -> list[Member]:
        return [member for member in self.members if member.name not in ("sType", "pNext")]


@dataclass
class Enum:
    name: str
    is_bitmask: bool
    values: dict[str, int] = field(default_factory=dict)


def for_vulkan(elements: Iterable[ET.Element], attribute: str = "api") -> Iterator[ET.Element]:
    return (element for element in elements if "vulkan" in element.get(attribute, "vulkan").split(","))


def version_macro(name: str) -> Optional[str]:
    """VK_API_VERSION_1_2 for any spelling of that version; None for an extension."""
    match = re.fullmatch(r"VK_(?:[A-Z]+_)?VERSION_(\d+_\d+)", name)
    return f"VK_API_VERSION_{match[1]}" if match else None


def read_member(element: ET.Element) -> Member:
    parts = [element.text or ""]
    for child in element:
        parts += [child.text or "" if child.tag != "comment" else "", child.tail or ""]
    declaration = " ".join("".join(parts).split())
    return Member(element.findtext("name", ""), element.findtext("type", ""), declaration, dict(element.attrib))


class Registry:
    def __init__(self, path: Path) -> None:
        self.root = ET.parse(path).getroot()
        self.aliases: dict[str, str] = {}
        self.structs: dict[str, Struct] = {}
        self.commands: dict[str, Struct] = {}
        self.enums: dict[str, Enum] = {}
        self.flag_bits: dict[str, Optional[str]] = {}
        self.object_types: dict[str, str] = {}
        # The versions and extensions that bring each type or value, under any of its aliases.
        self.providers: dict[str, set[str]] = defaultdict(set)
        self.extensions = {e.attrib["name"]: e for e in for_vulkan(self.root.iterfind("extensions/*"), "supported")}
        self._read_types()
        self._read_commands()
        self._read_enums()
        self._read_interfaces()

    def canonical(self, name: str) -> str:
        while name in self.aliases:
            name = self.aliases[name]
        return name

    def enum_of(self, member: Member) -> Optional[Enum]:
        """The member's enum, or that of its flags' bits."""
        name = self.canonical(member.type)
        return self.enums.get(self.canonical(self.flag_bits.get(name) or name))

    def is_declared(self, name: str) -> bool:
        """Whether the headers declare the type on every platform."""
        return any(
            provider not in self.extensions or self.extensions[provider].get("platform") in (None, "provisional")
            for provider in self.providers[name]
        )

    def extending(self, name: str) -> list[Struct]:
        return [s for s in self.structs.values() if name in s.extends and self.providers[s.name]]

    def structs_in_scope(self) -> list[Struct]:
        """The commands in scope, then every struct that they reach through members and chains."""
        found = [self.commands[name] for name in scope.COMMANDS]
        names = {*scope.COMMANDS, *scope.FOREIGN_STRUCTS}
        for struct in found:
            reached = [self.structs.get(self.canonical(member.type)) for member in struct.members]
            for other in [*reached, *self.extending(struct.name)]:
                if other and other.name not in names:
                    names.add(other.name)
                    found.append(other)
        return found

    def _read_types(self) -> None:
        for element in for_vulkan(self.root.iterfind("types/type")):
            name = element.attrib.get("name", element.findtext("name", ""))
            category = element.get("category")
            if "alias" in element.attrib:
                self.aliases[name] = element.attrib["alias"]
            elif category in ("struct", "union"):
                self.structs[name] = Struct(
                    name,
                    [read_member(member) for member in for_vulkan(element.iterfind("member"))],
                    element.get("structextends", "").split(","),
                    is_union=category == "union",
                    allows_duplicates=element.get("allowduplicate") == "true",
                )
            elif category == "bitmask":
                self.flag_bits[name] = element.get("requires") or element.get("bitvalues")
            elif category == "handle":
                self.object_types[name] = element.attrib["objtypeenum"]
        for struct in self.structs.values():
            struct.extends = [self.canonical(name) for name in struct.extends]

    def _read_commands(self) -> None:
        for element in for_vulkan(self.root.iterfind("commands/command")):
            if name := element.findtext("proto/name"):
                self.commands[name] = Struct(name, [read_member(p) for p in for_vulkan(element.iterfind("param"))])

    def _read_enums(self) -> None:
        for element in self.root.iterfind("enums"):
            if element.get("type") in ("enum", "bitmask"):
                enum = Enum(element.attrib["name"], element.get("type") == "bitmask")
                self.enums[enum.name] = enum
                for value in for_vulkan(element.iterfind("enum")):
                    self._read_value(enum, value, 0)

    def _read_value(self, enum: Enum, element: ET.Element, extension_number: int) -> None:
        name = element.attrib["name"]
        if "alias" in element.attrib:
            self.aliases[name] = element.attrib["alias"]
        elif "bitpos" in element.attrib:
            enum.values[name] = 1 << int(element.attrib["bitpos"])
        elif "offset" in element.attrib:
            block = int(element.get("extnumber", extension_number)) - 1
            value = EXTENSION_VALUE_BASE + block * VALUES_PER_EXTENSION + int(element.attrib["offset"])
            enum.values[name] = -value if element.get("dir") == "-" else value
        elif "value" in element.attrib:
            enum.values[name] = int(element.attrib["value"], 0)

    def _read_interfaces(self) -> None:
        provided: list[tuple[str, str]] = []
        base_values = {name for enum in self.enums.values() for name in enum.values}
        for interface in [*for_vulkan(self.root.iterfind("feature")), *self.extensions.values()]:
            number = int(interface.attrib["number"]) if interface.tag == "extension" else 0
            for block in for_vulkan(interface.iterfind("require")):
                for element in for_vulkan(block):
                    if "extends" in element.attrib:
                        self._read_value(self.enums[self.canonical(element.attrib["extends"])], element, number)
                    if element.tag in ("type", "enum"):
                        provided.append((element.attrib["name"], interface.attrib["name"]))
                    # What a promoted extension adds for the sake of another one is not repeated under its version.
                    promoted_to = interface.get("promotedto", "")
                    if "extends" in element.attrib and "depends" in block.attrib and version_macro(promoted_to):
                        provided.append((element.attrib["name"], promoted_to))
        # A value listed with its type is there wherever the type is.
        provided += [(name, "VK_VERSION_1_0") for name in base_values]
        for name, provider in provided:
            self.providers[self.canonical(name)].add(provider)

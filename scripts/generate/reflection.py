"""Tables of the structs, commands and enums in scope. They name field paths and drive the implicit checks."""

import re
from pathlib import Path
from typing import Iterator

from .output import boolean, literal, write_cpp
from .providers import ProviderPool
from .registry import Member, Registry, Struct
from .valid_usage import ValidUsage

# Enums that messages name although no struct in scope has a member of them.
EXTRA_ENUMS = (
    "VkObjectType",
    "VkResult",
    "VkStructureType",
    "VkQueueFlagBits",
    "VkDescriptorType",
    "VkDescriptorBindingFlagBits",
    "VkDescriptorSetLayoutCreateFlagBits",
    "VkFormatFeatureFlagBits2",
    "VkImageAspectFlagBits",
    "VkSubgroupFeatureFlagBits",
    "VkSubpassDescriptionFlagBits",
    "VkAttachmentDescriptionFlagBits",
    "VkRenderPassCreateFlagBits",
    "VkShaderFloatControlsIndependence",
    "VkComponentTypeKHR",
    "VkScopeKHR",
)


class Reflection:
    def __init__(self, registry: Registry, usage: ValidUsage) -> None:
        self.registry = registry
        self.usage = usage
        self.pool = ProviderPool(registry)
        self.structs = registry.structs_in_scope()
        self.declared = [s for s in self.structs if s.name in registry.commands or registry.is_declared(s.name)]
        used = [registry.enum_of(member) for struct in self.declared for member in struct.members]
        self.enums = {e.name: e for e in [*map(registry.enums.get, EXTRA_ENUMS), *used] if e}

    def cpp_type(self, struct: Struct) -> str:
        return f"call::{struct.name.removeprefix('vk')}" if struct.name in self.registry.commands else struct.name

    def vuid(self, struct: Struct, *parts: str) -> str:
        name = "-".join(["VUID", struct.name, *parts])
        return f"{{{literal(name)}}}" if name in self.usage.rules else "{}"

    def kind_fields(self, member: Member) -> str:
        name = self.registry.canonical(member.type)
        enum = self.registry.enum_of(member)
        enumeration = f", .enumeration = EnumId::{enum.name}" if enum else ""
        if name in self.registry.flag_bits:
            return ".kind = MemberKind::Flags" + enumeration
        if enum:
            return ".kind = MemberKind::Enum" + enumeration
        if name in self.registry.object_types:
            return f".kind = MemberKind::Handle, .object_type = {self.registry.object_types[name]}"
        if self.registry.structs.get(name) in self.structs:
            return f".kind = MemberKind::Struct, .structure = StructId::{name}"
        return f".kind = MemberKind::{'String' if name == 'char' and member.is_pointer else 'Plain'}"

    def member_row(self, struct: Struct, member: Member, rule_owner: Struct, selection: str) -> str:
        owner = self.cpp_type(struct)
        length = member.attributes.get("altlen", member.attributes.get("len", "").partition(",")[0])
        related = length + " " + member.attributes.get("selector", "")
        counter = next((m for m in struct.members if m.name in re.findall(r"\w+", related)), None)
        if not member.is_pointer:
            shape = "Value"
        elif not counter:
            shape = "Pointer"
        else:
            is_whole = length == counter.name and not counter.is_pointer and member.type != "void"
            shape = "Array" if is_whole else "Bytes"
        optional = [item == "true" for item in member.listed("optional")] + [False, False]
        size = "1" if member.type == "void" else f"sizeof({member.type})"
        return (
            f"{{.name = {literal(member.name)}, .offset = offsetof({owner}, {member.name}), .size = {size}, "
            f".shape = MemberShape::{shape}, {self.kind_fields(member)}, "
            f".length_or_selector = {struct.members.index(counter) if counter else -1}, .selection = {selection}, "
            f".optional = {boolean(optional[0])}, .elements_optional = {boolean(optional[1])}, "
            f".is_output = {boolean(member.is_output)}, "
            f".parameter = {self.vuid(rule_owner, member.name, 'parameter')}, "
            f".array_length = {self.vuid(struct, member.name, 'arraylength')}, "
            f".required_bitmask = {self.vuid(struct, member.name, 'requiredbitmask')}, "
            f".zero_bitmask = {self.vuid(struct, member.name, 'zerobitmask')}, "
            f".parent = {self.vuid(struct, member.name, 'parent')}}},"
        )

    def member_rows(self, struct: Struct) -> Iterator[str]:
        # The rules of a union's members stand with the struct that holds the union.
        holders = (s for s in self.declared if struct.is_union and any(m.type == struct.name for m in s.members))
        rule_owner = next(holders, struct)
        for member in struct.members:
            for selection in member.listed("selection") or ["0"]:
                yield self.member_row(struct, member, rule_owner, selection)

    def struct_tables(self) -> Iterator[str]:
        rows = []
        for struct in self.structs:
            members = extenders = "{}"
            if struct in self.declared:
                members = f"kMembersOf{struct.name}"
                yield from [f"static constexpr MemberInfo {members}[] = {{", *self.member_rows(struct), "};"]
            if ids := [f"StructId::{other.name}" for other in self.registry.extending(struct.name)]:
                extenders = f"kExtendersOf{struct.name}"
                yield f"static constexpr StructId {extenders}[] = {{{', '.join(ids)}}};"
            rows.append(
                f"{{{literal(struct.name)}, {struct.structure_type or 'VK_STRUCTURE_TYPE_MAX_ENUM'}, "
                f"{f'sizeof({self.cpp_type(struct)})' if struct in self.declared else 0}, "
                f"{boolean(struct.is_union)}, {boolean(struct.allows_duplicates)}, "
                f"{self.pool.reference(self.registry.providers[struct.name])}, {members}, {extenders}, "
                f"{self.vuid(struct, 'sType', 'sType')}, {self.vuid(struct, 'pNext', 'pNext')}, "
                f"{self.vuid(struct, 'sType', 'unique')}, {self.vuid(struct, 'commonparent')}, "
                f"{self.vuid(struct, 'device', 'queuecount')}}},"
            )
        yield from ["const StructInfo kStructInfos[] = {", *rows, "};"]

    def enum_tables(self) -> Iterator[str]:
        rows = ['{"", false, {}},']
        for enum in self.enums.values():
            if enum.values:
                yield f"static constexpr EnumValue k{enum.name}[] = {{"
                # An enum is read as 32 unsigned bits, and VkResult has negative values.
                bits = {name: value % 2**32 if value < 0 else value for name, value in enum.values.items()}
                for name, value in sorted(bits.items(), key=lambda item: item[1]):
                    providers = self.pool.reference(self.registry.providers[name])
                    yield f"{{{value}ULL, {literal(name)}, {providers}}},"
                yield "};"
            values = f"k{enum.name}" if enum.values else "{}"
            rows.append(f"{{{literal(enum.name)}, {boolean(enum.is_bitmask)}, {values}}},")
        yield from ["const EnumInfo kEnumInfos[] = {", *rows, "};"]

    def struct_sizes(self) -> Iterator[str]:
        yield from ["size_t size_of_extending_struct(VkStructureType type) {", "switch (type) {"]
        for name, struct in self.registry.structs.items():
            if any(struct.extends) and self.registry.providers[name] and self.registry.is_declared(name):
                yield f"case {struct.structure_type}: return sizeof({name});"
        yield from ["default: return 0;", "}", "}"]

    def header(self) -> Iterator[str]:
        yield "namespace call {"
        for command in (s for s in self.structs if s.name in self.registry.commands):
            parameters = " ".join(f"{member.declaration};" for member in command.members)
            yield f"struct {command.name.removeprefix('vk')} {{ {parameters} }};"
        yield "}"
        yield f"enum class StructId : uint16_t {{ {', '.join(s.name for s in self.structs)}, None }};"
        yield f"enum class EnumId : uint16_t {{ None, {', '.join(self.enums)} }};"
        yield "template <class T> inline constexpr StructId kStructId = StructId::None;"
        yield "template <class T> inline constexpr EnumId kEnumId = EnumId::None;"
        for struct in self.declared:
            yield f"template <> inline constexpr StructId kStructId<{self.cpp_type(struct)}> = StructId::{struct.name};"
        wide = {element.get("name") for element in self.registry.root.iterfind("enums[@bitwidth='64']")}
        for name in self.enums:
            if name not in wide and self.registry.is_declared(name):
                yield f"template <> inline constexpr EnumId kEnumId<{name}> = EnumId::{name};"


def generate(registry: Registry, usage: ValidUsage, folder: Path) -> None:
    reflection = Reflection(registry, usage)
    write_cpp(folder / "reflection.h", ["<vulkan/vulkan.h>", "<cstdint>"], reflection.header())
    tables = [*reflection.struct_tables(), *reflection.enum_tables(), *reflection.struct_sizes()]
    includes = ['"registry/reflection.h"', '"registry/struct_sizes.h"']
    write_cpp(folder / "reflection.cpp", includes, [*reflection.pool.definitions(), *tables])

"""Extensions, features and properties, with every alias mapped to one name."""

import re
from pathlib import Path
from typing import Iterator, Optional

from .mentions import Mentions
from .output import boolean, literal, write_cpp
from .providers import ProviderPool
from .registry import Member, Registry, Struct, version_macro

# The same name in these structs is another feature. Older registries do not say so.
DISTINCT_FEATURE_SUFFIXES = {
    "VkPhysicalDeviceBufferDeviceAddressFeaturesEXT": "EXT",
    "VkPhysicalDeviceCooperativeMatrixFeaturesNV": "NV",
}

SUBGROUP_PROPERTY_NAMES = {
    "supportedStages": "subgroupSupportedStages",
    "supportedOperations": "subgroupSupportedOperations",
    "quadOperationsInAllStages": "subgroupQuadOperationsInAllStages",
}


def feature_name(struct: Struct, member: Member) -> str:
    return member.attributes.get("featurelink", member.name + DISTINCT_FEATURE_SUFFIXES.get(struct.name, ""))


def property_member(struct_name: str) -> str:
    """mesh_shader_ext for VkPhysicalDeviceMeshShaderPropertiesEXT."""
    stem = struct_name.removeprefix("VkPhysicalDevice").replace("Properties", "")
    return re.sub(r"(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])", "_", stem).lower()


def is_aggregate(struct: Struct) -> bool:
    return re.fullmatch(r"VkPhysicalDeviceVulkan\d\d(Features|Properties)", struct.name) is not None


def chained_structs(registry: Registry, head: str) -> list[Struct]:
    """The per-version aggregates come first."""
    structs = [struct for struct in registry.extending(head) if registry.is_declared(struct.name)]
    return sorted(structs, key=lambda struct: not is_aggregate(struct))


def extension_rows(registry: Registry, placeholders: list[str]) -> Iterator[str]:
    for name, element in sorted(registry.extensions.items()):
        successor = element
        while successor.get("promotedto") in registry.extensions:
            successor = registry.extensions[successor.attrib["promotedto"]]
        core_version = version_macro(successor.get("promotedto", "")) or "0"
        yield f"{{{literal(name)}, {core_version}, {boolean(element.get('type') == 'instance')}}},"
    yield from (f"{{{literal('VK_' + name)}, 0, false}}," for name in placeholders)


def generate_features(registry: Registry, mentions: Mentions, folder: Path) -> None:
    extensions = [name.removeprefix("VK_") for name in sorted(registry.extensions)]
    unknown_extensions = mentions.unknown("Extension", extensions)
    structs = [registry.structs["VkPhysicalDeviceFeatures"], *chained_structs(registry, "VkPhysicalDeviceFeatures2")]
    features = list(dict.fromkeys(feature_name(struct, member) for struct in structs for member in struct.payload))
    features += mentions.unknown("Feature", features)
    write_cpp(
        folder / "features.h",
        ["<cstddef>", "<cstdint>"],
        [
            f"enum class Extension : uint16_t {{ {', '.join(extensions + unknown_extensions)} }};",
            f"inline constexpr size_t kExtensionCount = {len(extensions) + len(unknown_extensions)};",
            f"enum class Feature : uint16_t {{ {', '.join(features)} }};",
            f"inline constexpr size_t kFeatureCount = {len(features)};",
        ],
    )

    pool = ProviderPool(registry)
    members, rows = [], []
    for struct in structs:
        members.append(f"static constexpr FeatureMember k{struct.name}[] = {{")
        members += [
            f"{{Feature::{feature_name(struct, m)}, offsetof({struct.name}, {m.name}), {literal(m.name)}}},"
            for m in struct.payload
        ]
        members.append("};")
        rows.append(
            f"{{{literal(struct.name)}, {struct.structure_type or 'VK_STRUCTURE_TYPE_MAX_ENUM'}, "
            f"sizeof({struct.name}), {pool.reference(registry.providers[struct.name])}, k{struct.name}}},"
        )
    write_cpp(
        folder / "features.cpp",
        ['"registry/device_tables.h"'],
        [
            *pool.definitions(),
            *members,
            "static constexpr FeatureStruct kFeatureStructs[] = {", *rows, "};",
            "static constexpr ExtensionInfo kExtensionInfos[] = {", *extension_rows(registry, unknown_extensions), "};",
            f"static constexpr const char* kFeatureNames[] = {{{', '.join(map(literal, features))}}};",
            "std::span<const FeatureStruct> feature_structs() { return kFeatureStructs; }",
            "const ExtensionInfo& info_of(Extension e) { return kExtensionInfos[static_cast<size_t>(e)]; }",
            "const char* name_of(Feature f) { return kFeatureNames[static_cast<size_t>(f)]; }",
        ],
    )


def aggregate_place(registry: Registry, structs: list[Struct], struct: Struct, member: Member) -> Optional[str]:
    """Where in DeviceProperties a per-version aggregate has the member of a struct that became core."""
    if is_aggregate(struct) or not any(map(version_macro, registry.providers[struct.name])):
        return None
    name = SUBGROUP_PROPERTY_NAMES.get(member.name, member.name)
    holders = (one for one in structs if is_aggregate(one) and any(other.name == name for other in one.payload))
    return next((f"{property_member(holder.name)}.{name}" for holder in holders), None)


def property_aliases(registry: Registry, structs: list[Struct]) -> Iterator[str]:
    for struct in structs:
        for member in struct.payload:
            if place := aggregate_place(registry, structs, struct, member):
                own = f"{property_member(struct.name)}.{member.name}"
                yield (
                    f"{{{struct.structure_type}, offsetof(DeviceProperties, {own}), "
                    f"offsetof(DeviceProperties, {place}), sizeof({struct.name}::{member.name})}},"
                )


def generate_properties(registry: Registry, folder: Path) -> None:
    structs = chained_structs(registry, "VkPhysicalDeviceProperties2")
    write_cpp(
        folder / "properties.h",
        ["<vulkan/vulkan.h>"],
        [
            "struct DeviceProperties {",
            "VkPhysicalDeviceProperties core;",
            *(f"{struct.name} {property_member(struct.name)};" for struct in structs),
            "};",
        ],
    )
    pool = ProviderPool(registry)
    rows = [
        f"{{{literal(s.name)}, {s.structure_type}, offsetof(DeviceProperties, {property_member(s.name)}), "
        f"sizeof({s.name}), {pool.reference(registry.providers[s.name])}}},"
        for s in structs
    ]
    write_cpp(
        folder / "properties.cpp",
        ['"registry/device_tables.h"'],
        [
            *pool.definitions(),
            "static constexpr PropertyStruct kPropertyStructs[] = {", *rows, "};",
            "static constexpr PropertyAlias kPropertyAliases[] = {", *property_aliases(registry, structs), "};",
            "std::span<const PropertyStruct> property_structs() { return kPropertyStructs; }",
            "std::span<const PropertyAlias> property_aliases() { return kPropertyAliases; }",
        ],
    )

"""What a version, an extension or a feature implies: the features it requires and the extensions it depends on."""

import re
from typing import Iterator, Optional

from .device import feature_name
from .registry import Registry, for_vulkan, version_macro

Terms = list[frozenset[str]]

FIRST_VERSION = "VK_API_VERSION_1_0"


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

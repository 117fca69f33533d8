"""Checks the layout of layers/: the order of includes between folders, their sizes, and where each rule lies."""

import argparse
import re
import sys
from collections import Counter
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Iterator

MOST_FILES = 30

# A file may include only from its own entry and earlier ones. A folder that is not listed counts as its parent.
ORDER = """
    base platform registry findings settings cache
    spirv/core spirv/validate spirv/specialize spirv/facts/types spirv/facts
    spirv/analysis/control_flow spirv/analysis/values spirv/analysis/symbolic spirv/analysis/paths
    spirv/source spirv/glsl
    model/device model/device/profiles model/code model/objects model/pipeline
    rules/common rules/shader/module rules/module rules/stage rules/shader rules/undefined rules/interface rules/layout
    rules rules/shader_object rules/pipeline
    report offline chassis
""".split()


@dataclass(frozen=True)
class MapRow:
    families: list[str]
    numbers: list[str]
    folder: str


def rank_of(path: Path) -> int | None:
    return next((ORDER.index(folder.as_posix()) for folder in path.parents if folder.as_posix() in ORDER), None)


def include_faults(path: Path, text: str, layers: Path) -> Iterator[str]:
    rank = rank_of(path)
    if rank is None:
        yield f"{path} is in a folder that scripts/layout.py does not list"
        return
    for name in re.findall(r'^\s*#\s*include "([^"]+)"', text, re.MULTILINE):
        if name.startswith("generated/"):
            if rank < ORDER.index("registry"):
                yield f"{path} includes {name}, which belongs to registry/, a later folder"
        elif ".." in name or not (layers / name).is_file():
            yield f"{path} includes {name}, which is not a path from layers/"
        elif (rank_of(Path(name)) or 0) > rank:
            yield f"{path} includes {name}, which is in a later folder"


def read_map(page: Path) -> list[MapRow]:
    lines = (line for line in page.read_text(encoding="utf-8").splitlines() if line.startswith("| `"))
    rows = (line.split("|")[1:-1] for line in lines)
    return [MapRow(re.findall(r"`(.+?)`", row[0]), re.findall(r"\d{5}", row[1]), row[-1].strip(" `/")) for row in rows]


def folders_for(family: str, number: str, rule_map: list[MapRow]) -> set[str]:
    is_built_in = not family.lower().startswith("vk") and not family.endswith("Spirv")
    names = [family, "<built-in>"] if is_built_in else [family]
    rows = [row for row in rule_map if any(fnmatchcase(name, pattern) for name in names for pattern in row.families)]
    return {row.folder for row in rows if number in row.numbers} or {row.folder for row in rows if not row.numbers}


def rule_faults(path: Path, text: str, rule_map: list[MapRow]) -> Iterator[str]:
    for name, family, number in sorted(set(re.findall(r"\bvuid::(([A-Za-z0-9]+)_\w*?(\d{5}))\b", text))):
        folders = {f"rules/{folder}" for folder in folders_for(family, number, rule_map)}
        if path.parent.as_posix() not in folders:
            yield f"{path} reports {name}, but the rule map puts it in {' or '.join(sorted(folders)) or 'no folder'}"


def faults(layers: Path, rule_map: list[MapRow]) -> Iterator[str]:
    files = sorted(path.relative_to(layers) for path in layers.rglob("*") if path.is_file())
    for folder, count in Counter(path.parent for path in files).items():
        if count > MOST_FILES:
            yield f"{folder} has {count} files, and may have {MOST_FILES}"
    for path in (path for path in files if path.suffix in (".h", ".cpp")):
        text = (layers / path).read_text(encoding="utf-8")
        yield from include_faults(path, text, layers)
        yield from rule_faults(path, text, rule_map)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("root", type=Path, nargs="?", default=Path(__file__).resolve().parents[1])
    root: Path = parser.parse_args().root
    found = list(faults(root / "layers", read_map(root / "docs/contributing/rule_map.md")))
    for fault in found:
        print(f"error: layers/{fault}", file=sys.stderr)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())

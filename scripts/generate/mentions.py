"""Lists the generated names that the sources use.

A rule may name a VUID, feature or opcode that an older or newer registry lacks. The generators give such a name a
placeholder, so one source tree builds with every supported SDK.
"""

import re
import sys
from pathlib import Path
from typing import Iterable

from .output import write_if_changed

NAME = re.compile(r"\b(?:vuid|Feature|Extension|spv::[A-Z]\w+|Op(?=::Op))::\w+")


class Mentions:
    def __init__(self, path: Path) -> None:
        self.names = path.read_text(encoding="utf-8").split()
        self.placeholders: list[str] = []

    def unknown(self, scope: str, known: Iterable[str]) -> list[str]:
        """The names used in `scope` that are not among `known`."""
        used = {name.rpartition("::")[2] for name in self.names if name.rpartition("::")[0] == scope}
        missing = sorted(used - set(known))
        self.placeholders += [f"{scope}::{name}" for name in missing]
        return missing


def sources_in(folder: Path) -> list[Path]:
    return [path for path in folder.rglob("*") if path.suffix in (".h", ".cpp")]


def names_in(folders: Iterable[Path]) -> set[str]:
    sources = (path for folder in folders for path in sources_in(folder))
    names = {name for path in sources for name in NAME.findall(path.read_text(encoding="utf-8"))}
    # Many files say `using spv::Op`.
    return {f"spv::{name}" if name.startswith("Op::") else name for name in names}


if __name__ == "__main__":
    write_if_changed(Path(sys.argv[1]), "\n".join(sorted(names_in(map(Path, sys.argv[2:])))))

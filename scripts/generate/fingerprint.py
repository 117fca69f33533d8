"""Hashes all that the layer's verdicts depend on at build time, so that no build trusts the cached verdicts of another.

That is the layer's sources and build file, the generators, and the registry and grammar files that they read. The
versions of SPIRV-Tools and glslang join the keys at run time.
"""

import argparse
import hashlib
from pathlib import Path
from typing import Iterable, Iterator

from .output import literal, write_cpp

SUFFIXES = (".h", ".cpp", ".py", ".txt")


def named_files(path: Path) -> Iterator[tuple[str, Path]]:
    """Names are relative, so that two checkouts of one commit agree."""
    if not path.is_dir():
        yield path.name, path
        return
    files = (file for file in path.rglob("*") if file.suffix in SUFFIXES)
    yield from sorted((file.relative_to(path).as_posix(), file) for file in files)


def fingerprint(inputs: Iterable[Path]) -> str:
    digest = hashlib.sha256()
    for name, file in (entry for path in inputs for entry in named_files(path)):
        content = file.read_bytes()
        digest.update(f"{name} {len(content)}\n".encode() + content)
    return digest.hexdigest()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--registry", type=Path, required=True, help="the folder of vk.xml and validusage.json")
    parser.add_argument("--grammar", type=Path, required=True, help="spirv.core.grammar.json")
    parser.add_argument("--output", type=Path, required=True)
    arguments = parser.parse_args()

    generators = Path(__file__).resolve().parent
    registry = [arguments.registry / name for name in ("vk.xml", "validusage.json")]
    digest = fingerprint([generators.parents[1] / "layers", generators, *registry, arguments.grammar])
    write_cpp(arguments.output, [], [f"const char* source_fingerprint() {{ return {literal(digest)}; }}"])


if __name__ == "__main__":
    main()

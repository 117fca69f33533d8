"""Runs clang-tidy on the given sources, with the flags of a build folder.

Each run of clang-tidy spends seconds on the headers, so sources are linted in batches, joined into one text. A batch
holds units that define no name twice. One that is not clean is split, and a finding counts only if its source has it
alone.
"""

import argparse
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from bisect import bisect_left
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from itertools import accumulate
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CONFIGURATION = ROOT / ".clang-tidy"
Flags = tuple[str, ...]
# Sources that the build compiles as one text.
Unit = list[Path]
# Larger batches save little more, and cost more to split.
SOURCES_PER_BATCH = 50
# clang-format indents all but what is declared in a namespace. The name of a test is both arguments of its macro.
DEFINED_NAME = re.compile(
    r"^TEST\w*\((\w+, \w+)|^(?!namespace|template|static_assert|INSTANTIATE)\w.*?([\w:]+)(?:[({]| [={:])", re.MULTILINE)


class Tidy:
    def __init__(self, arguments: argparse.Namespace) -> None:
        self.arguments = arguments
        self.folder: Path = arguments.build / "tidy"
        self.folder.mkdir(exist_ok=True)

    def flags(self, command: str) -> Flags:
        """Keeps what decides the meaning of the code. The rest is for GCC."""
        words = shlex.split(command)
        pairs = list(zip(words, words[1:]))
        flags = [word for word in words if re.match(r"-(D|I|std=)", word) and word != "-DNDEBUG"]
        flags += [f"-isystem{path}" for option, path in pairs if option == "-isystem"]
        flags.append(f"-resource-dir={self.arguments.resource_dir}")
        for header in (path for option, path in pairs if option == "-include"):
            flags += ["-include-pch", str(self.precompiled(header, tuple(flags)))]
        return tuple(flags)

    @cache
    def precompiled(self, header: str, flags: Flags) -> Path:
        output = self.folder / f"{hashlib.sha256(repr((header, flags)).encode()).hexdigest()[:16]}.pch"
        options = ["-fintegrated-cc1", "-w", "-fpch-instantiate-templates", "-x", "c++-header"]
        subprocess.run([self.arguments.clang, *flags, *options, header, "-o", output], check=True)
        return output

    def run(self, source: Path, flags: Flags) -> "subprocess.CompletedProcess[str]":
        command = [self.arguments.clang_tidy, "--quiet", f"--config-file={CONFIGURATION}", source, "--", *flags]
        return subprocess.run(command, capture_output=True, text=True)

    def is_clean(self, source: Path, flags: Flags) -> bool:
        result = self.run(source, flags)
        if result.returncode != 0:
            print(result.stdout or result.stderr, flush=True)
        return result.returncode == 0

    def suspects(self, sources: list[Path], flags: Flags) -> list[Path]:
        """Lints the sources as one text, and returns those with a finding, or with a name that another has too."""
        texts = [source.read_text(encoding="utf-8") + "\n" for source in sources]
        folders = sorted({f"-iquote{source.parent}" for source in sources})
        with tempfile.NamedTemporaryFile("w", encoding="utf-8", suffix=".cpp", dir=self.folder) as joined:
            joined.write("".join(texts))
            joined.flush()
            result = self.run(Path(joined.name), (*flags, *folders, "-ferror-limit=0"))
        if result.returncode == 0:
            return []
        ends = list(accumulate(text.count("\n") for text in texts))
        lines = re.findall(rf"{Path(joined.name).name}:(\d+):\d+: error", result.stdout)
        return sorted({sources[bisect_left(ends, int(line))] for line in lines}) or sources

    def count_faulty_sources(self, sources: list[Path], flags: Flags) -> int:
        alone: list[Path] = []
        while len(sources) > 1 and (suspects := self.suspects(sources, flags)):
            alone += suspects
            sources = [source for source in sources if source not in suspects]
        return sum(not self.is_clean(source, flags) for source in alone + (sources if len(sources) == 1 else []))

    def count_faulty(self, batch: list[Unit], flags: Flags) -> int:
        faulty = 0
        while len(batch) > 1:
            suspects = set(self.suspects([source for unit in batch for source in unit], flags))
            if not suspects:
                return faulty
            faulty += sum(self.count_faulty_sources(unit, flags) for unit in batch if suspects.intersection(unit))
            batch = [unit for unit in batch if suspects.isdisjoint(unit)]
        return faulty + sum(self.count_faulty_sources(unit, flags) for unit in batch)


def compile_commands(build: Path) -> dict[Path, str]:
    """The command of each source. For one that the build joins with others, it is the command of the joined text."""
    commands = {}
    for entry in json.loads((build / "compile_commands.json").read_text(encoding="utf-8")):
        file = Path(entry["file"])
        is_joined = file.parent.name == "Unity"
        for source in re.findall(r'#include "(.*)"', file.read_text(encoding="utf-8")) if is_joined else [file]:
            commands[Path(source).resolve()] = entry["command"]
    return commands


@cache
def names_in(file: Path) -> set[str]:
    """A guess, which only has to be good enough that few batches are split."""
    return {test or other for test, other in DEFINED_NAME.findall(file.read_text(encoding="utf-8"))}


@cache
def includes_of(file: Path) -> list[Path]:
    names = re.findall(r'^#include "(.*)"', file.read_text(encoding="utf-8"), re.MULTILINE)
    return [path for name in names for root in ("layers", "tests", "tools") if (path := ROOT / root / name).exists()]


class Batch:
    def __init__(self, unit: Unit) -> None:
        self.units = [unit]
        self.files = set(unit)
        pending = list(unit)
        while pending:
            found = set(includes_of(pending.pop())) - self.files
            self.files |= found
            pending += found
        self.own_names = {name for file in self.files if file.parent == unit[0].parent for name in names_in(file)}

    def size(self) -> int:
        return sum(map(len, self.units))

    def would_clash_with(self, other: "Batch") -> bool:
        return any(not self.own_names.isdisjoint(names_in(file)) for file in other.files - self.files)

    def absorb(self, other: "Batch") -> bool:
        is_too_large = self.size() + other.size() > SOURCES_PER_BATCH
        if is_too_large or self.would_clash_with(other) or other.would_clash_with(self):
            return False
        self.units += other.units
        self.files |= other.files
        self.own_names |= other.own_names
        return True


def batches_of(units: list[Unit]) -> list[list[Unit]]:
    batches: list[Batch] = []
    for single in map(Batch, sorted(units, key=len, reverse=True)):
        if not any(batch.absorb(single) for batch in batches):
            batches.append(single)
    return [batch.units for batch in batches]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    for option in ("--build", "--clang", "--clang-tidy", "--resource-dir"):
        parser.add_argument(option, type=Path, required=True)
    parser.add_argument("files", type=Path, nargs="+")
    arguments = parser.parse_args()

    commands = compile_commands(arguments.build)
    tidy = Tidy(arguments)
    sources = [path.resolve() for path in arguments.files if path.resolve() in commands]
    units: dict[str, Unit] = {}
    # The reverse of the build's order shows a source that relies on what an earlier one includes.
    for source in sorted(sources, reverse=True):
        units.setdefault(commands[source], []).append(source)
    alike: dict[Flags, list[Unit]] = {}
    for command, unit in units.items():
        alike.setdefault(tidy.flags(command), []).append(unit)
    jobs = [(batch, flags) for flags in alike for batch in batches_of(alike[flags])]
    jobs.sort(key=lambda job: sum(map(len, job[0])), reverse=True)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        faulty = sum(pool.map(lambda job: tidy.count_faulty(*job), jobs))
    print(f"clang-tidy: {len(sources) - faulty} of {len(sources)} files are clean")
    return 1 if faulty else 0


if __name__ == "__main__":
    sys.exit(main())

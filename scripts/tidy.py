"""Runs clang-tidy on the given sources, with the flags of a build folder."""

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

CONFIGURATION = Path(__file__).resolve().parent.parent / ".clang-tidy"
Flags = tuple[str, ...]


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
        with tempfile.NamedTemporaryFile("w", encoding="utf-8", suffix=".cpp", dir=self.folder) as joined:
            joined.write("".join(texts))
            joined.flush()
            result = self.run(Path(joined.name), (*flags, f"-iquote{sources[0].parent}", "-ferror-limit=0"))
        if result.returncode == 0:
            return []
        ends = list(accumulate(text.count("\n") for text in texts))
        lines = re.findall(rf"{Path(joined.name).name}:(\d+):\d+: error", result.stdout)
        return sorted({sources[bisect_left(ends, int(line))] for line in lines}) or sources

    def count_faulty(self, sources: list[Path], flags: Flags) -> int:
        """Most of a run goes to the headers, so only the suspects of a joint run get one of their own."""
        alone: list[Path] = []
        while len(sources) > 1 and (suspects := self.suspects(sources, flags)):
            alone += suspects
            sources = [source for source in sources if source not in suspects]
        return sum(not self.is_clean(source, flags) for source in alone + (sources if len(sources) == 1 else []))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    for option in ("--build", "--clang", "--clang-tidy", "--resource-dir"):
        parser.add_argument(option, type=Path, required=True)
    parser.add_argument("files", type=Path, nargs="+")
    arguments = parser.parse_args()

    entries = json.loads((arguments.build / "compile_commands.json").read_text(encoding="utf-8"))
    commands = {Path(entry["file"]).resolve(): entry["command"] for entry in entries}
    tidy = Tidy(arguments)
    sources = [path.resolve() for path in arguments.files if path.resolve() in commands]
    batches: dict[tuple[Path, Flags], list[Path]] = {}
    for source in sources:
        batches.setdefault((source.parent, tidy.flags(commands[source])), []).append(source)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        faulty = sum(pool.map(tidy.count_faulty, batches.values(), [flags for _, flags in batches]))
    print(f"clang-tidy: {len(sources) - faulty} of {len(sources)} files are clean")
    return 1 if faulty else 0


if __name__ == "__main__":
    sys.exit(main())

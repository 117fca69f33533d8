"""Runs clang-tidy on the given sources, with the flags of a build folder."""

import argparse
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path


class Tidy:
    def __init__(self, arguments: argparse.Namespace) -> None:
        self.arguments = arguments
        self.folder: Path = arguments.build / "tidy"
        self.folder.mkdir(exist_ok=True)

    def flags(self, command: str) -> list[str]:
        """Keeps what decides the meaning of the code. The rest is for GCC."""
        words = shlex.split(command)
        pairs = list(zip(words, words[1:]))
        flags = [word for word in words if re.match(r"-(D|I|std=)", word) and word != "-DNDEBUG"]
        flags += [f"-isystem{path}" for option, path in pairs if option == "-isystem"]
        flags.append(f"-resource-dir={self.arguments.resource_dir}")
        for header in (path for option, path in pairs if option == "-include"):
            flags += ["-include-pch", str(self.precompiled(header, tuple(flags)))]
        return flags

    @cache
    def precompiled(self, header: str, flags: tuple[str, ...]) -> Path:
        output = self.folder / f"{hashlib.sha256(repr((header, flags)).encode()).hexdigest()[:16]}.pch"
        options = ["-fintegrated-cc1", "-w", "-fpch-instantiate-templates", "-x", "c++-header"]
        subprocess.run([self.arguments.clang, *flags, *options, header, "-o", output], check=True)
        return output

    def is_clean(self, source: Path, flags: list[str]) -> bool:
        command = [self.arguments.clang_tidy, "--quiet", source, "--", *flags]
        result = subprocess.run(command, capture_output=True, text=True)
        if result.returncode != 0:
            print(result.stdout or result.stderr, flush=True)
        return result.returncode == 0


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
    flags = [tidy.flags(commands[source]) for source in sources]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(tidy.is_clean, sources, flags))
    print(f"clang-tidy: {sum(results)} of {len(results)} files are clean")
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())

"""Hashes the layer's sources, so that no build trusts the cached verdicts of another."""

import hashlib
import sys
from pathlib import Path

from .mentions import sources_in
from .output import literal, write_cpp


def fingerprint(folder: Path) -> str:
    digest = hashlib.sha256()
    for path in sorted(sources_in(folder)):
        digest.update(path.read_bytes())
    return digest.hexdigest()


if __name__ == "__main__":
    definition = f"const char* source_fingerprint() {{ return {literal(fingerprint(Path(sys.argv[2])))}; }}"
    write_cpp(Path(sys.argv[1]), [], [definition])

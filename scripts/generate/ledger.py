"""Reads docs/coverage.md, the ledger. The version that it names is the project's reference version of the SDK."""

import re
import sys
from pathlib import Path
from typing import Iterator

ROOT = Path(__file__).resolve().parents[2]
LEDGER = ROOT / "docs/coverage.md"

NOT_YET_REVIEWED = "not yet reviewed"


def as_numbers(version: str) -> tuple[int, ...]:
    return tuple(int(number) for number in re.findall(r"\d+", version))


def table_rows(page: Path) -> Iterator[tuple[str, list[str]]]:
    """The heading and the cells of each row."""
    heading = ""
    for line in page.read_text(encoding="utf-8").splitlines():
        if line.startswith("## "):
            heading = line.removeprefix("## ")
        elif line.startswith("|"):
            yield heading, [cell.strip() for cell in line[1:-1].split("|")]


class Ledger:
    def __init__(self) -> None:
        self.text = LEDGER.read_text(encoding="utf-8") if LEDGER.exists() else ""
        version = re.search(r"for Vulkan (\d+\.\d+\.\d+)", self.text)
        if not version:
            sys.exit(f"error: {LEDGER} is missing or names no version of Vulkan. Restore it from git.")
        self.version = version[1]
        # The status and the note of each VUID.
        self.rows = {
            f"VUID-{group}-{cells[0]}": (cells[1], cells[2])
            for group, cells in table_rows(LEDGER)
            if len(cells) == 3 and cells[0][-5:].isdigit()
        }

    def is_newer_than(self, version: str) -> bool:
        return as_numbers(self.version) > as_numbers(version)

    def is_older_than(self, version: str) -> bool:
        return as_numbers(self.version) < as_numbers(version)

    def status_of(self, vuid: str) -> str:
        return self.rows[vuid][0] if vuid in self.rows else NOT_YET_REVIEWED

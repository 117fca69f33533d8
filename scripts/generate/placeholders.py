"""Judges the names that the sources use and the SDK lacks.

On an older SDK they are expected. On the reference version they are misspelled, which stops the build. On a newer SDK
they may also have been dropped or renamed. That must not stop a user's build, which only warns, but it fails
tests/scripts/test_sdk_names.py.
"""

import sys
from pathlib import Path

from .ledger import Ledger
from .output import write_if_changed

FILE_NAME = "placeholders.txt"


def complaint(version: str, names: list[str]) -> str:
    return (
        f"the SDK {version} has none of these names: {', '.join(names)}. Correct the spelling, or use the name that "
        "the SDK has now. If the specification has dropped a VUID, delete its rule, or list it under WITHDRAWN_VUIDS "
        "in scripts/generate/scope.py."
    )


def judge_in_build(version: str, names: list[str], folder: Path) -> None:
    write_if_changed(folder / FILE_NAME, "\n".join([version, *names, ""]))
    ledger = Ledger()
    if names and ledger.is_older_than(version):
        print(f"warning: {complaint(version, names)}", file=sys.stderr)
    elif names and not ledger.is_newer_than(version):
        sys.exit(f"error: {complaint(version, names)}")


def recorded_in(folder: Path) -> tuple[str, list[str]]:
    """The SDK's version and the names, as the build has left them."""
    version, *names = (folder / FILE_NAME).read_text(encoding="utf-8").split()
    return version, names

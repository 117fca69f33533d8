"""Collects what a run of the tests has skipped, and prints it with the reasons.

scripts/skips.sh makes a folder and names it in SHADERVET_SKIPS. GoogleTest and ctest write their own XML reports
there, so their skips need no registering. Scripts and Python tests append a line to skips.jsonl through record().
"""

import argparse
import json
import os
import sys
import xml.etree.ElementTree as ET
from collections import defaultdict
from pathlib import Path
from typing import Iterator

Skip = tuple[str, str]  # What was skipped, and why.

NO_REASON = "No reason was given."


def record(what: str, reason: str) -> None:
    if folder := os.environ.get("SHADERVET_SKIPS"):
        with (Path(folder) / "skips.jsonl").open("a", encoding="utf-8") as file:
            file.write(json.dumps([what, reason]) + "\n")
    else:
        print(f"Skipped {what}: {reason}", file=sys.stderr)


def recorded_skips(path: Path) -> Iterator[Skip]:
    for line in path.read_text(encoding="utf-8").splitlines():
        what, reason = json.loads(line)
        yield what, reason


def googletest_skips(path: Path) -> Iterator[Skip]:
    for case in ET.parse(path).iter("testcase"):
        name = f"{case.get('classname')}.{case.get('name')}"
        messages = [skipped.get("message", "") for skipped in case.iter("skipped")]
        if case.get("status") == "notrun":
            yield name, "It is disabled."
        elif case.get("result") == "skipped":
            # A message begins with a line that gives its place.
            yield from ((name, message.partition("\n")[2]) for message in messages or [""])
        elif case.get("timestamp", "").startswith(("1969", "1970")):
            yield name, "It never started, as the program's set-up was skipped or failed."
        # A test that has run but left something out says so with RecordProperty("skipped", lines).
        for part in case.iterfind("properties/property[@name='skipped']"):
            yield from ((f"part of {name}", line) for line in part.get("value", "").splitlines())


def ctest_skips(path: Path) -> Iterator[Skip]:
    for case in ET.parse(path).iter("testcase"):
        if case.get("status") in ("notrun", "disabled"):
            reason = case.findtext("system-out", "").strip()
            yield f"ctest {case.get('name')}", reason or "".join(s.get("message", "") for s in case.iter("skipped"))


def skips_in(folder: Path) -> Iterator[Skip]:
    if not (folder / "ctest.xml").exists():
        yield "the tests", "The run ended before ctest had finished."
    for path in sorted(folder.iterdir()):
        read = {"ctest.xml": ctest_skips, "skips.jsonl": recorded_skips}.get(path.name, googletest_skips)
        try:
            yield from read(path)
        except (ET.ParseError, ValueError) as error:
            yield f"perhaps more, in {path.name}", f"The report cannot be read: {error}"


def summary(folder: Path) -> str:
    by_reason: dict[str, set[str]] = defaultdict(set)
    for what, reason in skips_in(folder):
        by_reason[" ".join(reason.split()) or NO_REASON].add(what)
    lines = ["==> Skipped" if by_reason else "==> Nothing was skipped"]
    for reason, names in by_reason.items():
        lines += [*(f"  {name}" for name in sorted(names)), f"      {reason}"]
    return "\n".join(lines)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    action = parser.add_mutually_exclusive_group(required=True)
    action.add_argument("--record", nargs=2, metavar=("WHAT", "REASON"))
    action.add_argument("--list", type=Path, metavar="FOLDER")
    arguments = parser.parse_args()
    if arguments.record:
        record(*arguments.record)
    else:
        print(summary(arguments.list))


if __name__ == "__main__":
    main()

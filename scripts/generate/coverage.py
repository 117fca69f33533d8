"""Writes docs/coverage.md: one status for each numbered VUID in scope. It fails if a rule is fired by no test."""

import argparse
import re
import sys
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from . import scope
from .mentions import names_in
from .registry import Registry
from .valid_usage import Rule, ValidUsage, constant_name

ROOT = Path(__file__).resolve().parents[2]
LEDGER = ROOT / "docs/coverage.md"
NOTES = ROOT / "scripts/coverage_notes"

STATUSES = ("checked", "validator", "under another VUID", "not decidable", "missing")
CHECKED, VALIDATOR, MISSING = "checked", "validator", "missing"

INTRODUCTION = """\
# Coverage

The status of each numbered VUID in the layer's scope, for Vulkan {version}. `scripts/test --update-coverage` writes
this page. The implicit rules (`-sType`, `-parameter` and so on) come from the registry and are not listed.

| Status | Meaning | Rules |
| --- | --- | --- |
| checked | A rule of ours reports it, and a test has seen that happen | {counts[checked]} |
| validator | The SPIR-V validator checks it: it cites the VUID, or the note says how | {counts[validator]} |
| under another VUID | It repeats another rule, which the note names and we report | {counts[under another VUID]} |
| not decidable | It cannot be decided or broken at creation; the note says why | {counts[not decidable]} |
| missing | Not checked | {counts[missing]} |
"""


@dataclass
class Evidence:
    fired: set[str]
    in_rules: set[str]
    in_validator: bytes
    notes: dict[str, tuple[str, str]]

    def status_of(self, rule: Rule) -> tuple[str, str]:
        status, note = self.notes.get(rule.vuid, (MISSING, ""))
        if rule.vuid in self.fired and constant_name(rule.vuid) in self.in_rules:
            return CHECKED, note
        if status == VALIDATOR or f"[{rule.vuid}]".encode() in self.in_validator:
            return VALIDATOR, note if status == VALIDATOR else ""
        return (status if status != CHECKED else MISSING), note


def read_notes() -> dict[str, tuple[str, str]]:
    """Each line is "VUID | status | note", without the VUID's prefix."""
    notes = {}
    for path in sorted(NOTES.glob("*.txt")):
        for line in path.read_text(encoding="utf-8").splitlines():
            if line.strip() and not line.startswith("#"):
                fields = [field.strip() for field in line.split("|")]
                if len(fields) != 3 or fields[1] not in STATUSES or not fields[2]:
                    sys.exit(f"error: {path}: expected 'VUID | status | note', found: {line}")
                notes[f"VUID-{fields[0]}"] = (fields[1], fields[2])
    return notes


def render(rules: list[Rule], evidence: Evidence, version: str) -> str:
    statuses = {rule.vuid: evidence.status_of(rule) for rule in rules}
    lines = [INTRODUCTION.format(version=version, counts=Counter(status for status, _ in statuses.values()))]
    for group in dict.fromkeys(rule.group for rule in rules):
        lines += [f"## {group}", "", "| VUID | Status | Note |", "| --- | --- | --- |"]
        for rule in (rule for rule in rules if rule.group == group):
            status, note = statuses[rule.vuid]
            lines.append(f"| {rule.vuid.removeprefix(f'VUID-{group}-')} | {status} | {note} |".replace("|  |", "| |"))
        lines.append("")
    return "\n".join(lines)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--registry", type=Path, required=True)
    parser.add_argument("--validator", type=Path, required=True, help="the SPIRV-Tools library")
    parser.add_argument("--fired", type=Path, required=True, help="the IDs that the tests have matched")
    parser.add_argument("--update", action="store_true")
    arguments = parser.parse_args()

    usage = ValidUsage(arguments.registry / "validusage.json")
    if usage.version != scope.REFERENCE_VERSION:
        print(f"The ledger is for registry {scope.REFERENCE_VERSION}, so it is not checked against {usage.version}.")
        return 0
    groups = {*scope.SPIRV_GROUPS, *(s.name for s in Registry(arguments.registry / "vk.xml").structs_in_scope())}
    rules = [rule for rule in usage.rules.values() if rule.group in groups and rule.is_numbered]
    rules.sort(key=lambda rule: (rule.group.lower(), rule.vuid[-5:]))
    evidence = Evidence(
        fired=set(arguments.fired.read_text(encoding="utf-8").split()),
        in_rules={name.removeprefix("vuid::") for name in names_in([ROOT / "layers"]) if name.startswith("vuid::")},
        in_validator=arguments.validator.read_bytes(),
        notes=read_notes(),
    )

    unfired = evidence.in_rules - set(map(constant_name, evidence.fired))
    problems = [f"no test fires vuid::{name}" for name in sorted(unfired) if re.search(r"_\d{5}$", name)]
    problems += [f"{vuid} has a note but is not in scope" for vuid in evidence.notes.keys() - {r.vuid for r in rules}]
    text = render(rules, evidence, usage.version)
    if arguments.update:
        LEDGER.write_text(text, encoding="utf-8")
    elif not LEDGER.exists() or LEDGER.read_text(encoding="utf-8") != text:
        problems.append("docs/coverage.md is out of date; run scripts/test --update-coverage")
    for problem in problems:
        print(f"error: {problem}", file=sys.stderr)
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())

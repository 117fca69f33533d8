"""Checks or writes docs/coverage.md: one status for each numbered VUID in scope.

It fails if a rule is fired by no test, or if the registry has lost a VUID that the ledger or a note names. A VUID that
the ledger lacks is "not yet reviewed" until a rule or a note covers it; on a newer SDK it is listed and fails nothing.
"""

import argparse
import difflib
import re
import sys
from collections import Counter
from dataclasses import dataclass, replace
from pathlib import Path

import skips

from . import scope
from .ledger import LEDGER, NOT_YET_REVIEWED, ROOT, Ledger
from .mentions import names_in
from .registry import Registry
from .valid_usage import Rule, ValidUsage, constant_name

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
UNREVIEWED_LEGEND = "| not yet reviewed | It came with a newer SDK, and no rule or note covers it yet | {count} |\n"
CITED_UNREVIEWED = (NOT_YET_REVIEWED, "The SPIR-V validator cites it")
UPDATE = "run scripts/test --update-coverage"


@dataclass
class Evidence:
    fired: set[str]
    in_rules: set[str]
    in_validator: set[str]
    notes: dict[str, tuple[str, str]]
    ledger: Ledger

    def status_of(self, rule: Rule) -> tuple[str, str]:
        status, note = self.notes.get(rule.vuid, (MISSING, ""))
        if rule.vuid in self.fired and constant_name(rule.vuid) in self.in_rules:
            return CHECKED, note
        if rule.vuid not in self.notes and self.ledger.status_of(rule.vuid) == NOT_YET_REVIEWED:
            return CITED_UNREVIEWED if rule.vuid in self.in_validator else (NOT_YET_REVIEWED, "")
        if status == VALIDATOR or rule.vuid in self.in_validator:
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
    counts = Counter(status for status, _ in statuses.values())
    legend = UNREVIEWED_LEGEND.format(count=counts[NOT_YET_REVIEWED]) if counts[NOT_YET_REVIEWED] else ""
    lines = [INTRODUCTION.format(version=version, counts=counts) + legend]
    for group in dict.fromkeys(rule.group for rule in rules):
        lines += [f"## {group}", "", "| VUID | Status | Note |", "| --- | --- | --- |"]
        for rule in (rule for rule in rules if rule.group == group):
            status, note = statuses[rule.vuid]
            lines.append(f"| {rule.vuid.removeprefix(f'VUID-{group}-')} | {status} | {note} |".replace("|  |", "| |"))
        lines.append("")
    return "\n".join(lines)


def cited_in(library: Path) -> set[str]:
    return {vuid.decode() for vuid in re.findall(rb"\[(VUID-[\w:-]+)\]", library.read_bytes())}


def problems_of_rules_and_notes(rules: list[Rule], evidence: Evidence, usage: ValidUsage) -> list[str]:
    unfired = evidence.in_rules - set(map(constant_name, evidence.fired))
    problems = [f"no test fires vuid::{name}" for name in sorted(unfired) if re.search(r"_\d{5}$", name)]
    for vuid in sorted(evidence.notes.keys() - {rule.vuid for rule in rules}):
        fault = "is not in scope" if vuid in usage.rules else f"is not in the registry {usage.version}"
        problems.append(f"{vuid} has a note but {fault}; correct or delete the note in scripts/coverage_notes/")
    return problems


def problems_of_ledger(rules: list[Rule], evidence: Evidence, usage: ValidUsage) -> list[str]:
    ledger = evidence.ledger
    if lost := sorted(ledger.rows.keys() - usage.rules.keys()):
        return [
            f"{vuid} is in docs/coverage.md but not in the registry {usage.version}; find out whether it was renamed "
            f"or dropped, mend its rule, tests and note, and {UPDATE}"
            for vuid in lost
        ]
    if ledger.is_older_than(usage.version):
        # What the newer SDK has added is left out: its rules, and its validator's citations.
        rules = [r for r in rules if r.vuid in ledger.rows or evidence.status_of(r)[0] != NOT_YET_REVIEWED]
        cited_before = {vuid for vuid, row in ledger.rows.items() if row[0] == VALIDATOR or row == CITED_UNREVIEWED}
        evidence = replace(evidence, in_validator=evidence.in_validator & cited_before)
    text = render(rules, evidence, ledger.version)
    if text == ledger.text:
        return []
    changes = difflib.unified_diff(ledger.text.splitlines(), text.splitlines(), lineterm="", n=0)
    return ["\n".join([f"docs/coverage.md is out of date; {UPDATE}", *(c for c in changes if c[1:2] == "|")])]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--registry", type=Path, required=True)
    parser.add_argument("--validator", type=Path, required=True, help="the SPIRV-Tools library")
    parser.add_argument("--fired", type=Path, required=True, help="the IDs that the tests have matched")
    parser.add_argument("--update", action="store_true")
    arguments = parser.parse_args()

    usage = ValidUsage(arguments.registry / "validusage.json")
    ledger = Ledger()
    if ledger.is_newer_than(usage.version):
        reason = f"The SDK {usage.version} is older than docs/coverage.md, which is for {ledger.version}."
        if arguments.update:
            sys.exit(f"error: {reason} Updating it would lose rules.")
        skips.record("the check of the coverage ledger", reason)
        return 0
    groups = {*scope.SPIRV_GROUPS, *(s.name for s in Registry(arguments.registry / "vk.xml").structs_in_scope())}
    rules = [rule for rule in usage.rules.values() if rule.group in groups and rule.is_numbered]
    rules.sort(key=lambda rule: (rule.group.lower(), rule.vuid[-5:]))
    evidence = Evidence(
        fired=set(arguments.fired.read_text(encoding="utf-8").split()),
        in_rules={name.removeprefix("vuid::") for name in names_in([ROOT / "layers"]) if name.startswith("vuid::")},
        in_validator=cited_in(arguments.validator),
        notes=read_notes(),
        ledger=ledger,
    )

    for rule in rules:
        if evidence.status_of(rule)[0] == NOT_YET_REVIEWED:
            skips.record(rule.vuid, "The rule is not yet reviewed: it needs a check, or a note that says why not.")
    problems = problems_of_rules_and_notes(rules, evidence, usage)
    if arguments.update:
        for vuid in sorted(ledger.rows.keys() - usage.rules.keys()):
            print(f"{vuid} is not in the registry {usage.version}, and leaves the ledger.")
        LEDGER.write_text(render(rules, evidence, usage.version), encoding="utf-8")
    else:
        problems += problems_of_ledger(rules, evidence, usage)
    for problem in problems:
        print(f"error: {problem}", file=sys.stderr)
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())

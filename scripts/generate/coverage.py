"""Checks or writes docs/coverage.md, which has one status for each numbered VUID in scope, and the README's figures.

It fails if a rule is fired by no test, or if the registry has lost a VUID that the ledger or a note names. A VUID that
the ledger lacks is "not yet reviewed" until a rule or a note covers it; on a newer SDK it is listed and fails nothing.
"""

import argparse
import difflib
import re
import sys
from collections import Counter
from pathlib import Path

import skips

from . import scope
from .evidence import CHECKED, PARTLY, VALIDATOR, Evidence, gather
from .ledger import LEDGER, NOT_YET_REVIEWED, ROOT, Ledger
from .registry import Registry
from .valid_usage import Rule, ValidUsage, constant_name

README = ROOT / "README.md"
FIGURES = "Of the {total:,} numbered VUIDs in its scope, it checks {full:,} in full and {partly:,} in part"
ANY_FIGURES = re.compile(re.sub(r"\{.*?\}", "[0-9,]+", FIGURES))

INTRODUCTION = """\
# Coverage

The status of each numbered VUID in the layer's scope, for Vulkan {version}. `scripts/test --update-coverage` writes
this page. The implicit rules (`-sType`, `-parameter` and so on) come from the registry and are not listed.

| Status | Meaning | Rules |
| --- | --- | --- |
| checked | A rule of ours reports it, and a test has seen that happen | {counts[checked]} |
| validator | The SPIR-V validator reports it, and a test has seen that happen | {counts[validator]} |
| partly | A test has seen it reported, but the note says what is left out | {counts[partly]} |
| under another VUID | It repeats another rule, which the note names and we report | {counts[under another VUID]} |
| not decidable | It cannot be decided or broken at creation; the note says why | {counts[not decidable]} |
| missing | Not checked | {counts[missing]} |
"""
UNREVIEWED_LEGEND = "| not yet reviewed | It came with a newer SDK, and no rule or note covers it yet | {count} |\n"
UPDATE = "run scripts/test --update-coverage"


def render(rules: list[Rule], evidence: Evidence, version: str) -> str:
    statuses = {rule.vuid: evidence.status_of(rule.vuid) for rule in rules}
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


def readme_with_figures(rules: list[Rule], evidence: Evidence) -> str:
    counts = Counter(evidence.status_of(rule.vuid)[0] for rule in rules)
    figures = FIGURES.format(total=len(rules), full=counts[CHECKED] + counts[VALIDATOR], partly=counts[PARTLY])
    text, found = ANY_FIGURES.subn(figures, README.read_text(encoding="utf-8"))
    if not found:
        sys.exit(f'error: README.md lacks this on one line: "{figures}"')
    return text


def problems_of_rules_and_notes(rules: list[Rule], evidence: Evidence, usage: ValidUsage) -> list[str]:
    unfired = evidence.in_rules - set(map(constant_name, evidence.fired))
    problems = [f"no test fires vuid::{name}" for name in sorted(unfired) if re.search(r"_\d{5}$", name)]
    for vuid in sorted(evidence.notes.keys() - {rule.vuid for rule in rules}):
        fault = "is not in scope" if vuid in usage.rules else f"is not in the registry {usage.version}"
        problems.append(f"{vuid} has a note but {fault}; correct or delete the note in scripts/coverage_notes/")
    return problems + evidence.contradicted_notes()


def problems_of_ledger(rules: list[Rule], evidence: Evidence, usage: ValidUsage) -> list[str]:
    ledger = evidence.ledger
    if lost := sorted(ledger.rows.keys() - usage.rules.keys()):
        return [
            f"{vuid} is in docs/coverage.md but not in the registry {usage.version}; find out whether it was renamed "
            f"or dropped, mend its rule, tests and note, and {UPDATE}"
            for vuid in lost
        ]
    if ledger.is_older_than(usage.version):
        # The rules that the newer SDK has added are left out.
        rules = [r for r in rules if r.vuid in ledger.rows or evidence.status_of(r.vuid)[0] != NOT_YET_REVIEWED]
    problems = []
    if (text := render(rules, evidence, ledger.version)) != ledger.text:
        changes = difflib.unified_diff(ledger.text.splitlines(), text.splitlines(), lineterm="", n=0)
        rows = (change for change in changes if change[1:2] == "|")
        problems.append("\n".join([f"docs/coverage.md is out of date; {UPDATE}", *rows]))
    if readme_with_figures(rules, evidence) != README.read_text(encoding="utf-8"):
        problems.append(f"the figures in README.md differ from the ledger's; {UPDATE}")
    return problems


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--registry", type=Path, required=True)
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
    groups = {struct.name for struct in Registry(arguments.registry / "vk.xml").structs_in_scope()}
    rules = [rule for rule in usage.rules.values() if scope.includes(rule, groups) and rule.is_numbered]
    rules.sort(key=lambda rule: (rule.group.lower(), rule.vuid[-5:]))
    evidence = gather(arguments.fired, ledger)

    for rule in rules:
        if evidence.status_of(rule.vuid)[0] == NOT_YET_REVIEWED:
            skips.record(rule.vuid, "The rule is not yet reviewed: it needs a check, or a note that says why not.")
    problems = problems_of_rules_and_notes(rules, evidence, usage)
    if arguments.update:
        for vuid in sorted(ledger.rows.keys() - usage.rules.keys()):
            print(f"{vuid} is not in the registry {usage.version}, and leaves the ledger.")
        LEDGER.write_text(render(rules, evidence, usage.version), encoding="utf-8")
        README.write_text(readme_with_figures(rules, evidence), encoding="utf-8")
    else:
        problems += problems_of_ledger(rules, evidence, usage)
    for problem in problems:
        print(f"error: {problem}", file=sys.stderr)
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())

"""Decides a VUID's status in the ledger. Only a test makes a rule count; a note can take from that, but not add."""

import sys
from dataclasses import dataclass
from pathlib import Path

from .ledger import NOT_YET_REVIEWED, ROOT, Ledger
from .mentions import names_in
from .valid_usage import constant_name

NOTES = ROOT / "scripts/coverage_notes"

CHECKED, VALIDATOR, PARTLY, MISSING = "checked", "validator", "partly", "missing"
NEED_A_TEST = (CHECKED, VALIDATOR, PARTLY)
STATUSES = (*NEED_A_TEST, "under another VUID", "not decidable", MISSING)


@dataclass
class Evidence:
    fired: set[str]
    # For a rule that is reported under another ID, the IDs under which tests have seen it.
    reported_as: dict[str, set[str]]
    in_rules: set[str]
    notes: dict[str, tuple[str, str]]
    ledger: Ledger

    def is_shown(self, vuid: str) -> bool:
        return vuid in self.fired or vuid in self.reported_as

    def status_of(self, vuid: str) -> tuple[str, str]:
        status, note = self.notes.get(vuid, ("", ""))
        if not self.is_shown(vuid):
            if not status and self.ledger.status_of(vuid) == NOT_YET_REVIEWED:
                return NOT_YET_REVIEWED, ""
            return (status, note) if status and status not in NEED_A_TEST else (MISSING, "")
        if status:
            return status, note
        if vuid in self.fired:
            return (CHECKED if constant_name(vuid) in self.in_rules else VALIDATOR), ""
        return VALIDATOR, "Reported as " + " or ".join(sorted({other[-5:] for other in self.reported_as[vuid]}))

    def contradicted_notes(self) -> list[str]:
        problems = []
        for vuid, (status, _) in sorted(self.notes.items()):
            if status in NEED_A_TEST and not self.is_shown(vuid):
                problems.append(f'the note on {vuid} says "{status}", but no test shows the rule being reported')
            elif status not in NEED_A_TEST and vuid in self.fired:
                problems.append(f'the note on {vuid} says "{status}", but a test fires the rule')
        return problems


def read_notes() -> dict[str, tuple[str, str]]:
    """Each line is "VUID | status | note", without the VUID's prefix."""
    notes = {}
    for path in sorted(NOTES.glob("*.txt")):
        for line in path.read_text(encoding="utf-8").splitlines():
            if line.strip() and not line.startswith("#"):
                fields = [field.strip() for field in line.split("|")]
                if len(fields) != 3 or fields[1] not in STATUSES or not fields[2]:
                    sys.exit(f"error: {path}: expected 'VUID | status | note', found: {line}")
                if f"VUID-{fields[0]}" in notes:
                    sys.exit(f"error: {path}: {fields[0]} already has a note")
                notes[f"VUID-{fields[0]}"] = (fields[1], fields[2])
    return notes


def gather(fired_list: Path, ledger: Ledger) -> Evidence:
    """A line of the list is an ID that a test has matched, and perhaps the rule for which it stood."""
    lines = [line.split() for line in fired_list.read_text(encoding="utf-8").splitlines()]
    reported_as: dict[str, set[str]] = {}
    for reported, rule in (line for line in lines if len(line) == 2):
        reported_as.setdefault(rule, set()).add(reported)
    return Evidence(
        fired={line[0] for line in lines if line},
        reported_as=reported_as,
        in_rules={name.removeprefix("vuid::") for name in names_in([ROOT / "layers"]) if name.startswith("vuid::")},
        notes=read_notes(),
        ledger=ledger,
    )

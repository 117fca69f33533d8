"""Every rule of the specification with its status in the layer, for `shadervet explain`."""

import argparse
import re
from pathlib import Path

from . import scope
from .ledger import NOT_YET_REVIEWED, ROOT, Ledger, table_rows
from .output import literal, write_cpp
from .registry import Registry
from .valid_usage import Rule, ValidUsage


def plain(markdown: str) -> str:
    return re.sub(r"\[([^]]*)\]\([^)]*\)", r"\1", markdown).replace("`", "")


def status_of(rule: Rule, ledger: Ledger, groups: set[str]) -> list[str]:
    if ledger.status_of(rule.vuid) != NOT_YET_REVIEWED:
        return list(ledger.rows[rule.vuid])
    if rule.group in groups and not rule.is_numbered:
        return ["implicit", "Checked from the registry, but for whether a pointer that is not null is valid"]
    if scope.includes(rule, groups):
        return [NOT_YET_REVIEWED, "The rule is newer than Shadervet's checks, so do not count on a message for it"]
    return ["out of scope", "Shadervet checks the creation of shaders and pipelines; the Khronos layer checks the rest"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--registry", type=Path, required=True)
    parser.add_argument("--output", type=Path, required=True)
    arguments = parser.parse_args()

    groups = {struct.name for struct in Registry(arguments.registry / "vk.xml").structs_in_scope()}
    ledger = Ledger()
    rows = [
        [rule.vuid, *status_of(rule, ledger, groups), rule.html_page, rule.text]
        for rule in ValidUsage(arguments.registry / "validusage.json").rules.values()
    ]
    known = {row[0] for row in rows}
    rows += [
        [vuid, "withdrawn", "The specification has dropped it; Shadervet warns, as older drivers may need it", "", text]
        for vuid, text in scope.WITHDRAWN_VUIDS.items()
        if vuid not in known
    ]
    rows += [
        [vuid, *row, "", f"A rule of Vulkan {ledger.version}, whose text the SDK of this build does not have"]
        for vuid, row in ledger.rows.items()
        if vuid not in known
    ]
    rows += [
        [plain(cells[0]), f"Shadervet's own ({cells[1]})", "", "", plain(cells[2])]
        for _, cells in table_rows(ROOT / "docs/messages.md")
        if cells[0].startswith("`SHADERVET-")
    ]
    # One string needs no relocations, where a table of this size would slow every start of the program.
    lines = [literal("\t".join(row) + "\n") for row in rows]
    write_cpp(arguments.output, ['"catalogue.h"'], ["const char* catalogue_text() { return", *lines, "; }"])


if __name__ == "__main__":
    main()

"""`shadervet explain` knows every ID that the layer can report."""

import json
import re

from build_folder import BUILD, REGISTRY, ROOT
from command_case import CommandTest
from generate.ledger import Ledger


def ids_in(*files):
    pattern = re.compile(r'"((?:VUID|SHADERVET)-[\w.:-]*\w)(?:"|\\)')
    return {name for file in files for name in pattern.findall(file.read_text())}


class Catalogue(CommandTest):
    def test_every_id_of_the_layer_is_known(self):
        usage = json.loads((REGISTRY / "validusage.json").read_text())
        specified = {rule["vuid"] for group in usage["validation"].values() for rule in group["core"]}
        generated = [file for file in (BUILD / "layers/generated").iterdir() if file.suffix in (".h", ".cpp")]
        reportable = ids_in(*generated, *(ROOT / "layers").rglob("*.h"), *(ROOT / "layers").rglob("*.cpp"))
        self.assertGreater(len(reportable), 1000)
        ledger = Ledger()
        if ledger.is_newer_than(usage["version info"]["api version"]):
            # An older SDK leaves placeholders for the rules of what it does not have.
            reportable = {name for name in reportable if name in specified | set(ledger.rows) or name[0] == "S"}
        self.assertEqual(reportable - ids_in(BUILD / "tools/generated/catalogue.cpp"), set())
        for name in sorted(reportable - specified)[:50]:
            self.assertRegex(self.shadervet("explain", name).stdout, f"^{name}\n  \\S.*\n  status: ")

    def test_a_withdrawn_rule_is_found_by_its_digits(self):
        for digits in ("08869", "8869"):
            self.assertRegex(self.shadervet("explain", digits).stdout, "-08869\n.*PointMode")

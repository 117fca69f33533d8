"""The generators and the ledger's check on a doctored copy of the registry, in a small checkout of their own."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from build_folder import GRAMMAR, REGISTRY, ROOT

# As text, these would sort the other way round.
OLDER, REFERENCE, NEWER = "1.4.99", "1.4.363", "1.4.1000"
GROUP = "VkPipelineShaderStageCreateInfo"
CHECKED, NOTED, CITED, NEW = (f"VUID-{GROUP}-stage-{number}" for number in range(90001, 90005))
LEDGER = f"""for Vulkan {REFERENCE}
## {GROUP}
| stage-90003 | validator | |
"""
FIGURES = "- Of the {} numbered VUIDs in its scope, it checks {} in full and {} in part.\n"


def constant(vuid):
    return "vuid::" + vuid.removeprefix("VUID-").replace("-", "_")


class Checkout(unittest.TestCase):
    def setUp(self):
        self.root = Path(self.enterContext(tempfile.TemporaryDirectory()))
        shutil.copytree(ROOT / "scripts", self.root / "scripts", ignore=shutil.ignore_patterns("*.txt"))
        self.ledger = self.write("docs/coverage.md", LEDGER)
        self.write("docs/messages.md", "")
        self.write("layers/rule.cpp", constant(CHECKED))
        self.write("fired.txt", f"{CHECKED}\n{CITED}\n")
        self.readme = self.write("README.md", FIGURES.format(0, 0, 0))
        self.write_notes(NOTED)
        self.use_registry(REFERENCE, CHECKED, NOTED, CITED)
        shutil.copy(REGISTRY / "vk.xml", self.root / "registry")

    def write(self, name, text):
        path = self.root / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(text)
        return path

    def write_notes(self, *vuids):
        self.write("scripts/coverage_notes/a.txt", "".join(f"{vuid[5:]} | not decidable | Why\n" for vuid in vuids))

    def use_registry(self, version, *vuids, others=None):
        groups = {**(others or {}), GROUP: {"core": [{"vuid": vuid, "text": "A rule"} for vuid in vuids]}}
        document = {"version info": {"api version": version}, "validation": groups}
        self.write("registry/validusage.json", json.dumps(document))

    def run_module(self, module, *arguments, code=0):
        environment = {**os.environ, "PYTHONPATH": str(self.root / "scripts"), "SHADERVET_SKIPS": ""}
        result = subprocess.run(
            [sys.executable, "-B", "-m", module, "--registry", "registry", *arguments], cwd=self.root, env=environment,
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8"
        )
        self.assertEqual(result.returncode, code, result.stdout)
        return result.stdout


class Coverage(Checkout):
    def setUp(self):
        super().setUp()
        self.assertEqual(self.check("--update"), "")

    def check(self, *arguments, code=0):
        return self.run_module("generate.coverage", "--fired", "fired.txt", *arguments, code=code)

    def test_the_reference_version_passes_in_silence_but_not_with_a_new_rule(self):
        self.assertEqual(self.check(), "")
        self.assertNotIn("not yet reviewed", self.ledger.read_text())
        self.use_registry(REFERENCE, CHECKED, NOTED, CITED, NEW)
        self.assertIn("+| stage-90004 | not yet reviewed |", self.check(code=1))

    def test_a_new_rule_of_a_newer_sdk_is_listed_and_fails_nothing(self):
        self.use_registry(NEWER, CHECKED, NOTED, CITED, NEW)
        self.assertRegex(self.check(), f"^Skipped {NEW}: The rule is not yet reviewed.*\n$")
        self.run_module("generate.catalogue", "--output", "catalogue.cpp")
        catalogue = (self.root / "catalogue.cpp").read_text()
        self.assertIn(rf"{NEW}\tnot yet reviewed", catalogue)
        self.assertIn(rf"{CHECKED}\tchecked", catalogue)

    def test_an_update_keeps_a_rule_unreviewed_until_it_has_a_note(self):
        self.use_registry(NEWER, CHECKED, NOTED, CITED, NEW)
        for _ in range(2):
            self.check("--update")
            self.assertIn("| stage-90004 | not yet reviewed |", self.ledger.read_text())
        self.assertIn(f"for Vulkan {NEWER}", self.ledger.read_text())
        self.assertIn(NEW, self.check())
        self.write_notes(NOTED, NEW)
        self.assertIn("out of date", self.check(code=1))
        self.assertEqual(self.check("--update"), "")
        self.assertNotIn("not yet reviewed", self.ledger.read_text())

    def test_a_lost_rule_fails_until_its_note_and_row_are_gone(self):
        self.use_registry(NEWER, CHECKED, CITED)
        self.assertIn(f"{NOTED} is in docs/coverage.md but not in the registry {NEWER}", self.check(code=1))
        self.assertIn(f"{NOTED} has a note but is not in the registry", self.check("--update", code=1))
        self.write_notes()
        self.assertEqual(self.check(), "")

    def test_a_newer_sdk_still_needs_its_rules_fired(self):
        self.use_registry(NEWER, CHECKED, NOTED, CITED)
        self.assertEqual(self.check(), "")
        self.write("fired.txt", "")
        output = self.check(code=1)
        self.assertIn(f"no test fires {constant(CHECKED)}", output)
        self.assertIn("+| stage-90003 | missing |", output)

    def test_a_partial_check_is_counted_apart_and_explained(self):
        self.assertEqual(self.readme.read_text(), FIGURES.format(3, 2, 0))
        self.write("scripts/coverage_notes/b.txt", f"{CHECKED[5:]} | partly | Arrays are left out")
        self.assertIn("README.md differ", self.check(code=1))
        self.check("--update")
        self.assertEqual(self.readme.read_text(), FIGURES.format(3, 1, 1))
        self.run_module("generate.catalogue", "--output", "catalogue.cpp")
        self.assertIn(rf"{CHECKED}\tpartly\tArrays are left out", (self.root / "catalogue.cpp").read_text())

    def test_the_readme_cannot_claim_other_figures_or_none(self):
        self.readme.write_text(FIGURES.format(3, 3, 0))
        self.assertIn("README.md differ", self.check(code=1))
        self.readme.write_text("It checks everything.")
        self.assertIn("README.md lacks", self.check(code=1))

    def test_a_note_cannot_contradict_the_tests(self):
        for status in ("checked", "validator", "partly"):
            self.write("scripts/coverage_notes/a.txt", f"{NOTED[5:]} | {status} | Trust me")
            self.assertIn("no test shows the rule", self.check("--update", code=1))
            self.assertIn("| stage-90002 | missing | |", self.ledger.read_text())
        self.write_notes(NOTED, CHECKED)
        self.assertIn("but a test fires the rule", self.check(code=1))
        self.write_notes(NOTED, NOTED)
        self.assertIn("already has a note", self.check(code=1))

    def test_a_rule_can_be_shown_under_another_id(self):
        self.write("fired.txt", f"{CHECKED} {CITED}")
        self.assertEqual(self.check("--update"), "")
        self.assertIn("| stage-90003 | validator | Reported as 90001 |", self.ledger.read_text())

    def test_built_in_variables_are_in_scope(self):
        built_in = "VUID-FragCoord-FragCoord-90005"
        others = {"FragCoord": {"core": [{"vuid": built_in, "text": "A rule"}]}}
        self.use_registry(REFERENCE, CHECKED, NOTED, CITED, others=others)
        self.assertIn("+| FragCoord-90005 | not yet reviewed |", self.check(code=1))

    def test_an_older_sdk_is_skipped_aloud_and_cannot_update(self):
        before = self.ledger.read_text()
        self.use_registry(OLDER, CHECKED)
        self.assertIn(f"Skipped the check of the coverage ledger: The SDK {OLDER} is older", self.check())
        self.assertIn("would lose rules", self.check("--update", code=1))
        self.assertEqual(self.ledger.read_text(), before)


class Names(Checkout):
    def generate(self, version, names, code=0):
        real = json.loads((REGISTRY / "validusage.json").read_text(encoding="utf-8"))["validation"]
        implicit = [rule["vuid"] for rules in real[GROUP].values() for rule in rules if not rule["vuid"][-1].isdigit()]
        self.use_registry(version, CHECKED, *implicit, others=real)
        self.write("mentions.txt", "\n".join(names))
        inputs = ("--grammar", GRAMMAR, "--mentions", "mentions.txt")
        return self.run_module("generate", *inputs, "--output", "layers/generated", code=code)

    def judge_as_a_test(self):
        shutil.copytree(ROOT / "tests/scripts", self.root / "tests/scripts", dirs_exist_ok=True)
        self.write("CMakeCache.txt", f"SHADERVET_REGISTRY_DIR:PATH={REGISTRY}\nSHADERVET_SPIRV_GRAMMAR:PATH={GRAMMAR}")
        return subprocess.run(
            [sys.executable, "-B", "tests/scripts/test_sdk_names.py", "SdkNames.test_no_name_is_a_placeholder"],
            cwd=self.root, env={**os.environ, "SHADERVET_BUILD_DIR": str(self.root)}, capture_output=True, text=True
        ).stderr

    def test_a_misspelled_name_stops_the_build_on_the_reference_version(self):
        output = self.generate(REFERENCE, [constant(CHECKED), "Feature::shaderInt65"], code=1)
        self.assertIn(f"error: the SDK {REFERENCE} has none of these names: Feature::shaderInt65.", output)

    def test_on_a_newer_sdk_a_lost_or_misspelled_name_warns_in_the_build_and_fails_the_tests(self):
        output = self.generate(NEWER, [constant(CHECKED), constant(NOTED), "Feature::shaderInt65"])
        complaint = f"the SDK {NEWER} has none of these names: {constant(NOTED)}, Feature::shaderInt65."
        self.assertIn("warning: " + complaint, output)
        verdict = self.judge_as_a_test()
        self.assertIn(complaint, verdict)
        self.assertIn("FAILED (failures=1)", verdict)

    def test_a_newer_sdk_with_every_name_passes(self):
        self.assertEqual(self.generate(NEWER, [constant(CHECKED), "Feature::shaderInt64"]), "")
        self.assertTrue(self.judge_as_a_test().endswith("OK\n"))

    def test_on_an_older_sdk_a_missing_name_builds_and_the_test_skips(self):
        self.assertEqual(self.generate(OLDER, [constant(NOTED)]), "")
        self.assertIn("OK (skipped=1)", self.judge_as_a_test())


if __name__ == "__main__":
    unittest.main()

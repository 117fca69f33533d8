"""The fingerprint in every cache key changes with each file that shapes a verdict."""

import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def make_tree(folder):
    shutil.copytree(ROOT / "scripts/generate", folder / "scripts/generate")
    for name in ("layers/rules/rule.cpp", "layers/rules/rule.h", "layers/CMakeLists.txt", "docs/page.md",
                 "sdk/vk.xml", "sdk/validusage.json", "sdk/grammar.json"):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text("")
    return folder


def fingerprint_of(tree):
    options = ["--registry", tree / "sdk", "--grammar", tree / "sdk/grammar.json", "--output", tree / "out.cpp"]
    subprocess.run([sys.executable, "-B", "-m", "generate.fingerprint", *options], cwd=tree / "scripts", check=True)
    return (tree / "out.cpp").read_text()


class Fingerprint(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.tree = make_tree(self.folder / "one")

    def test_covers_sources_generators_registry_and_grammar(self):
        seen = {fingerprint_of(self.tree)}
        for name in ("layers/rules/rule.cpp", "layers/rules/rule.h", "layers/CMakeLists.txt",
                     "scripts/generate/spirv_grammar.py", "sdk/vk.xml", "sdk/validusage.json", "sdk/grammar.json"):
            with self.subTest(name):
                with (self.tree / name).open("a") as file:
                    file.write("\n")
                changed = fingerprint_of(self.tree)
                self.assertNotIn(changed, seen)
                seen.add(changed)

    def test_ignores_the_checkout_path_and_the_docs(self):
        other = make_tree(self.folder / "other")
        (other / "docs/page.md").write_text("changed")
        self.assertEqual(fingerprint_of(other), fingerprint_of(self.tree))


if __name__ == "__main__":
    unittest.main()

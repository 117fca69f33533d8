"""scripts/layout.py finds each kind of fault in a small tree, and passes its twin."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SCRIPT = Path(__file__).resolve().parents[2] / "scripts/layout.py"
TREE = {
    "docs/contributing/rule_map.md": "| `Runtime*` | 00001 | | `interface/` |\n| `RuntimeSpirv` | | | `shader/` |\n",
    "layers/base/key.h": "",
    "layers/spirv/core/module.h": '#include "base/key.h"\n#include "generated/spirv_grammar.h"\n',
    "layers/spirv/facts/resources.h": '#include "spirv/core/module.h"\n',
    "layers/rules/interface/link.cpp": "vuid::RuntimeSpirv_None_00001",
    "layers/rules/shader/atomics.cpp": "vuid::RuntimeSpirv_None_00002",
}


def faults_with(files):
    with tempfile.TemporaryDirectory() as folder:
        for name, text in {**TREE, **files}.items():
            (Path(folder) / name).parent.mkdir(parents=True, exist_ok=True)
            (Path(folder) / name).write_text(text)
        result = subprocess.run([sys.executable, "-B", SCRIPT, folder], capture_output=True, text=True)
    faults = [line.removeprefix("error: layers/") for line in result.stderr.splitlines()]
    assert result.returncode == (1 if faults else 0)
    return faults


class Layout(unittest.TestCase):
    def test_an_orderly_tree_passes(self):
        self.assertEqual(faults_with({}), [])

    def test_includes_go_one_way(self):
        for path, name, fault in (
            ("base/a.h", "spirv/core/module.h", "is in a later folder"),
            ("spirv/core/a.h", "spirv/facts/resources.h", "is in a later folder"),
            ("base/a.h", "generated/vuids.h", "belongs to registry/, a later folder"),
            ("base/a.h", "../spirv/core/module.h", "is not a path from layers/"),
        ):
            self.assertEqual(faults_with({f"layers/{path}": f'#include "{name}"'}),
                             [f"{path} includes {name}, which {fault}"])

    def test_a_new_folder_needs_a_place_in_the_order(self):
        self.assertEqual(faults_with({"layers/misc/a.h": ""}),
                         ["misc/a.h is in a folder that scripts/layout.py does not list"])

    def test_a_folder_has_at_most_30_files(self):
        files = {f"layers/cache/{index}.h": "" for index in range(30)}
        self.assertEqual(faults_with(files), [])
        self.assertEqual(faults_with({**files, "layers/cache/more.h": ""}), ["cache has 31 files, and may have 30"])

    def test_a_rule_lies_where_the_map_says(self):
        for name, folder in (("RuntimeSpirv_None_00001", "rules/interface"), ("Other_x_00003", "no folder")):
            self.assertEqual(faults_with({"layers/rules/shader/a.cpp": f"vuid::{name}"}),
                             [f"rules/shader/a.cpp reports {name}, but the rule map puts it in {folder}"])


if __name__ == "__main__":
    unittest.main()

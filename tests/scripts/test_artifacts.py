"""The built library and its manifest."""

import json
import os
import subprocess
import unittest
from pathlib import Path

import jsonschema

LAYERS = Path(os.environ["SHADERVET_BUILD_DIR"]) / "layers"
LIBRARY = LAYERS / "libVkLayer_shadervet.so"
SCHEMA = Path(__file__).resolve().parents[1] / "data/vkconfig_manifest.schema.json"


class Artifacts(unittest.TestCase):
    def test_only_the_loader_entry_point_is_exported(self):
        symbols = subprocess.check_output(["nm", "-D", "--defined-only", "-j", LIBRARY], text=True)
        self.assertEqual(symbols.split(), ["vkNegotiateLoaderLayerInterfaceVersion"])

    def test_the_library_brings_its_own_cpp_runtime(self):
        self.assertNotIn("libstdc++", subprocess.check_output(["readelf", "-d", LIBRARY], text=True))


class Manifest(unittest.TestCase):
    def setUp(self):
        self.text = (LAYERS / "VkLayer_shadervet.json").read_text()
        self.validator = jsonschema.Draft7Validator(json.loads(SCHEMA.read_text()))

    def faults_in(self, text):
        return [error.message for error in self.validator.iter_errors(json.loads(text))]

    def test_it_has_what_vkconfig_demands(self):
        self.assertEqual(self.faults_in(self.text), [])

    def test_it_has_the_width_of_the_library(self):
        elf_class = (LAYERS / "libVkLayer_shadervet.so").read_bytes()[4]
        self.assertEqual(json.loads(self.text)["layer"]["library_arch"], str(32 * elf_class))

    def test_the_schema_refuses_what_vkconfig_would(self):
        for good, bad in (
            ('"1.2.1"', '"1.1.0"'), ('"BETA"', '"NEW"'), ('"LINUX"', '"BSD"'), ('"env"', '"variable"'),
            ('"type": "BOOL"', '"type": "SWITCH"'), ('"type": "BOOL"', '"type": "ENUM"'), ('"ALL"', '"EVERY"'),
            ('"default": 10', '"default": "10"'), ('"default": []', '"default": ["an ID"]'),
            ('"type": "GROUP"', '"type": "STRING"'), ('"label": "Standard",', ""), ('"value"', '"to"'),
            ('"spec_version": "1"', '"spec_version": 1'),
        ):
            with self.subTest(good=good, bad=bad):
                self.assertNotEqual(self.faults_in(self.text.replace(good, bad, 1)), [])


if __name__ == "__main__":
    unittest.main()

"""The built library and its manifest."""

import json
import os
import subprocess
import unittest
from pathlib import Path

LAYERS = Path(os.environ["SHADERVET_BUILD_DIR"]) / "layers"
LIBRARY = LAYERS / "libVkLayer_shadervet.so"
SCHEMA = Path(__file__).resolve().parents[3] / "shared/data/layers_schema.json"


class Artifacts(unittest.TestCase):
    def test_only_the_loader_entry_point_is_exported(self):
        symbols = subprocess.check_output(["nm", "-D", "--defined-only", "-j", LIBRARY], text=True)
        self.assertEqual(symbols.split(), ["vkNegotiateLoaderLayerInterfaceVersion"])

    def test_the_library_brings_its_own_cpp_runtime(self):
        self.assertNotIn("libstdc++", subprocess.check_output(["readelf", "-d", LIBRARY], text=True))

    @unittest.skipUnless(SCHEMA.exists(), "vkconfig's schema is not beside the checkout")
    def test_the_manifest_fits_the_schema_of_vkconfig(self):
        import jsonschema

        validator = jsonschema.Draft7Validator(json.loads(SCHEMA.read_text()))
        manifest = json.loads((LAYERS / "VkLayer_shadervet.json").read_text())
        self.assertEqual([error.message for error in validator.iter_errors(manifest)], [])


if __name__ == "__main__":
    unittest.main()

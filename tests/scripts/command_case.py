"""Runs the shadervet command in a folder of its own, and has the shaders that several tests use."""

import json
import os
import shutil
import struct
import subprocess
import tempfile
import unittest
from pathlib import Path

BUILD = Path(os.environ["SHADERVET_BUILD_DIR"])
PROFILES = Path(__file__).resolve().parents[1] / "data/profiles"

CLEAN = "#version 450\nvoid main() {}\n"
DOUBLES = "#version 450\n// Size\nshared double d;\nvoid main() {\n    d = d * 2;\n}\n"
DEPTH = "#version 450\nvoid main() {\n    if (gl_FrontFacing) return;\n    gl_FragDepth = 0;\n}\n"
# An empty compute shader.
SPIRV = struct.pack(
    "<35I", 0x07230203, 0x10000, 0, 5, 0, 0x20011, 1, 0x3000E, 0, 1, 0x5000F, 5, 1, 0x6E69616D, 0, 0x60010, 1, 17, 1, 1,
    1, 0x20013, 2, 0x30021, 3, 2, 0x50036, 2, 1, 0, 3, 0x200F8, 4, 0x100FD, 0x10038
)


def stage(direction, glsl_type):
    return f"#version 450\nlayout(location = 0) flat {direction} {glsl_type} value;\nvoid main() {{}}\n"


class CommandTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp(prefix="shader vet 着色器 "))
        self.addCleanup(shutil.rmtree, self.folder)
        self.environment = {
            **{name: value for name, value in os.environ.items() if not name.startswith("VK_SHADERVET")},
            "XDG_CACHE_HOME": str(self.folder / "cache"),
            "XDG_DATA_HOME": str(self.folder),
        }

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def shadervet(self, *arguments, code=0, **variables):
        result = subprocess.run(
            [BUILD / "bin/shadervet", *arguments], cwd=self.folder, env={**self.environment, **variables},
            capture_output=True, encoding="utf-8"
        )
        self.assertEqual(result.returncode, code, result.stdout + result.stderr)
        return result

    def check(self, *arguments, code=0, **variables):
        return json.loads(self.shadervet("check", "--format", "json", *arguments, code=code, **variables).stdout)

    def sarif(self, *arguments, code=1, **variables):
        output = self.shadervet("check", "--format", "sarif", *arguments, code=code, **variables).stdout
        return json.loads(output)["runs"][0]

    def findings(self, *arguments, code=1):
        return [(message["file"], message["id"][-5:]) for message in self.check(*arguments, code=code)["messages"]]

"""Where the checkout, the build and its SDK are. Importing this also makes scripts/ importable."""

import os
import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["SHADERVET_BUILD_DIR"])


def cmake_path(variable):
    cache = (BUILD / "CMakeCache.txt").read_text(encoding="utf-8")
    return Path(re.search(rf"^{variable}:\w+=(.*)$", cache, re.MULTILINE)[1])


REGISTRY = cmake_path("SHADERVET_REGISTRY_DIR")
GRAMMAR = cmake_path("SHADERVET_SPIRV_GRAMMAR")

sys.path.insert(0, str(ROOT / "scripts"))

"""Running the workload program under a layer."""

import json
import os
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Sequence

OURS = "VK_LAYER_SHADERVET_shader_validation"
KHRONOS = "VK_LAYER_KHRONOS_validation"

# The Khronos layer's leanest setting that still checks shaders.
LEAN_KHRONOS = {
    f"VK_KHRONOS_VALIDATION_{key}": "false" for key in ("THREAD_SAFETY", "OBJECT_LIFETIME", "UNIQUE_HANDLES")
}


@dataclass
class Workload:
    program: Path
    library: Path

    def run(
        self, layer: str, cache_home: Path, *options: str, wrapper: Sequence[str] = (), **variables: str
    ) -> dict[str, Any]:
        """An empty `layer` runs with none. Each layer keeps its disk cache below `cache_home`."""
        environment = {**os.environ, **LEAN_KHRONOS, **variables, "SHADERVET_TEST_CACHE_HOME": str(cache_home)}
        command = [*wrapper, str(self.program), str(self.library), *(["--layer", layer] if layer else []), *options]
        output = subprocess.run(command, env=environment, check=True, stdout=subprocess.PIPE, text=True).stdout
        result: dict[str, Any] = json.loads(output.splitlines()[-1])
        return result

"""Holds the layer's verdicts on real shaders against those of other tools."""

import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from workload import OURS, Workload

# The workload's two devices, and what tells spirv-val the same.
DEVICES: dict[str, tuple[list[str], list[str]]] = {
    "every feature": (
        [],
        "--target-env vulkan1.4 --scalar-block-layout --workgroup-scalar-block-layout --allow-localsizeid "
        "--allow-offset-texture-operand --allow-vulkan-32-bit-bitwise".split(),
    ),
    "Vulkan 1.2 with no feature": (["--bare-device"], ["--target-env", "vulkan1.2"]),
}

# spirv-val does not know which features and extensions a device has.
DEVICE_RULES = ("-08740", "-08742")


def agrees_with_spirv_val(workload: Workload, spirv_val: Path) -> bool:
    all_agree = True
    for name, (options, flags) in DEVICES.items():
        with tempfile.TemporaryDirectory() as folder:
            run = workload.run(OURS, Path(folder), "--all-shaders", "--modules-only", "--dump", folder, *options)
            commands = [[str(spirv_val), *flags, f"{folder}/{index}.spv"] for index in range(run["shaders"])]
            with ThreadPoolExecutor() as pool:
                codes = list(pool.map(lambda words: subprocess.run(words, capture_output=True).returncode, commands))
        theirs = {index for index, code in enumerate(codes) if code != 0}
        ours = {message["shader"] for message in run["messages"] if not message["id"].endswith(DEVICE_RULES)}
        print(f"{name}: of {len(codes)} modules, spirv-val rejects {len(theirs)} and we reject {len(ours)}.")
        if ours != theirs:
            print(f"  The verdicts differ on: {sorted(ours ^ theirs)}")
            all_agree = False
    return all_agree

"""Fails unless spirv-val confirms each warning and error in the layer's JSON log, on the module that was saved."""

import argparse
import json
import subprocess
import sys
from pathlib import Path
from typing import Any

# With every relaxation that a device can allow, what spirv-val still refuses is wrong on any device.
LAXEST = [
    "--target-env",
    "vulkan1.4",
    "--scalar-block-layout",
    "--workgroup-scalar-block-layout",
    "--allow-localsizeid",
    "--allow-offset-texture-operand",
    "--allow-vulkan-32-bit-bitwise",
]


def is_confirmed(message: dict[str, Any], spirv_val: Path) -> bool:
    if not message["saved_code"]:
        return False
    run = subprocess.run([str(spirv_val), *LAXEST, message["saved_code"]], capture_output=True, text=True, check=False)
    return run.returncode == 1 and f"[{message['id']}]" in run.stderr


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("log", type=Path)
    parser.add_argument("--spirv-val", type=Path, required=True)
    parser.add_argument("--expected", nargs="*", default=[], help="The IDs that may occur")
    arguments = parser.parse_args()
    logged = [json.loads(line) for line in arguments.log.read_text(encoding="utf-8").splitlines()]
    messages = [message for message in logged if message["severity"] != "info"]
    doubtful = [
        message
        for message in messages
        if message["id"] not in arguments.expected or not is_confirmed(message, arguments.spirv_val)
    ]
    for message in doubtful:
        print(f"{message['id']}: {message['command']}(): {message['path']} {message['text']}")
    if not doubtful:
        print(f"spirv-val confirms its {len(messages)} messages" if messages else "it was silent")
    return 1 if doubtful else 0


if __name__ == "__main__":
    sys.exit(main())

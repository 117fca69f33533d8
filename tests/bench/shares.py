"""Where a first run's time goes, from the call stacks that perf samples."""

import re
import subprocess
import tempfile
from collections import Counter
from pathlib import Path
from typing import Iterator

from workload import OURS, Workload

LIBRARY = "libVkLayer_shadervet"
VALIDATOR = "The SPIRV-Tools validator"
# Frames that only lead to the interesting one.
PLUMBING = re.compile(r"spvValidateWithOptions|ValidateBinaryUsingContext|std::|shadervet::(Device|check_each)")


def stacks_of(data: Path) -> Iterator[list[tuple[str, str]]]:
    """Each sample's functions and their files, from the outermost in."""
    command = ["perf", "script", "-i", str(data), "-F", "ip,sym,dso", "--no-inline"]
    for sample in subprocess.run(command, check=True, capture_output=True, text=True).stdout.split("\n\n"):
        frames = (re.fullmatch(r"\s*[0-9a-f]+ (.*) \((.*)\)", line) for line in reversed(sample.splitlines()))
        yield [(frame[1].replace("(anonymous namespace)::", ""), frame[2]) for frame in frames if frame]


def place_of(stack: list[tuple[str, str]]) -> tuple[str, str]:
    names = [re.sub(r"[<(].*", "", name) for name, file in stack if LIBRARY in file]
    if "spvValidateWithOptions" in names:
        passes = [name for name in names[names.index("spvValidateWithOptions"):] if not PLUMBING.search(name)]
        return VALIDATOR, passes[0].split("::")[-1] if passes else "its main loop"
    own = [name for name in names if name.startswith("shadervet::") and not PLUMBING.search(name)]
    return "Shadervet's own code", own[-1].removeprefix("shadervet::") if own else "other"


def print_shares(workload: Workload, options: list[str]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        data = Path(folder) / "perf.data"
        record = ["perf", "record", "-q", "-F", "1999", "--call-graph", "dwarf,16384", "-o", str(data), "--"]
        workload.run(OURS, Path(folder), *options, wrapper=record)
        places = Counter(place_of(stack) for stack in stacks_of(data) if any(LIBRARY in file for _, file in stack))
    total = sum(places.values())
    print(f"{total} samples inside the layer")
    for group in dict.fromkeys(group for (group, _), _ in places.most_common()):
        parts = [(part, count) for (owner, part), count in places.most_common() if owner == group]
        print(f"{sum(count for _, count in parts) / total:6.1%}  {group}")
        for part, count in parts[:12]:
            print(f"  {count / total:6.1%}  {part}")


def print_lavapipe_overhead(workload: Workload, options: list[str]) -> None:
    """From samples, since two runs of the driver's compiler differ by more than the layer costs."""
    with tempfile.TemporaryDirectory() as folder:
        data = Path(folder) / "perf.data"
        record = ["perf", "record", "-q", "-F", "1999", "-o", str(data), "--"]
        for title in ("First run", "Warm"):
            arguments = ["--lavapipe", "--every", "8", *options]
            run = workload.run(OURS, Path(folder), *arguments, wrapper=record, MESA_SHADER_CACHE_DISABLE="true")
            command = ["perf", "script", "-i", str(data), "-F", "ip,dso"]
            samples = subprocess.run(command, check=True, capture_output=True, text=True).stdout.splitlines()
            ours = sum(LIBRARY in sample for sample in samples)
            print(f"{title}: {run['shaders']} shaders in {run['total']:.1f} s; {ours / len(samples):.2%} in the layer")

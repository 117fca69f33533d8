"""Times no layer, the Khronos layer and ours side by side."""

import tempfile
from pathlib import Path
from typing import Any

from workload import KHRONOS, OURS, Workload

LAYERS = {"no layer": "", "Khronos": KHRONOS, "Shadervet": OURS}
MEASURES = {"modules": "s", "pipelines": "s", "total": "s", "memory": "MB"}


def print_table(title: str, runs: dict[str, list[dict[str, Any]]]) -> None:
    print(f"\n{title}\n{'':16}" + "".join(f"{name:>12}" for name in [*LAYERS, "ratio"]))
    for measure, unit in MEASURES.items():
        # Other load on the machine only ever adds time.
        base, khronos, ours = (min(run[measure] for run in runs[name]) for name in LAYERS)
        ratio = f"{(ours - base) / (khronos - base):12.3f}" if khronos > base else ""
        print(f"{f'{measure} ({unit})':16}{base:12.3f}{khronos:12.3f}{ours:12.3f}{ratio}")


def compare_times(workload: Workload, repeats: int, options: list[str]) -> None:
    first: dict[str, list[dict[str, Any]]] = {name: [] for name in LAYERS}
    second: dict[str, list[dict[str, Any]]] = {name: [] for name in LAYERS}
    for repeat in range(repeats):
        print(f"Round {repeat + 1} of {repeats}", flush=True)
        for name, layer in LAYERS.items():
            with tempfile.TemporaryDirectory() as cache_home:
                first[name].append(workload.run(layer, Path(cache_home), *options))
                second[name].append(workload.run(layer, Path(cache_home), *options))
    sample = first["no layer"][0]
    print(f"\n{sample['shaders']} shaders, {sample['bytes'] / 1e6:.1f} MB. The best of {repeats} rounds.")
    print("The ratio is Shadervet over Khronos, with the no-layer run subtracted from both.")
    print_table("First run, empty caches", first)
    print_table("Second run, disk caches warm", second)

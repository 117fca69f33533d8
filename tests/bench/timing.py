"""Times no layer, the Khronos layer and ours side by side."""

import statistics
import tempfile
from pathlib import Path
from typing import Any

from workload import KHRONOS, OURS, Workload

LAYERS = {"no layer": "", "Khronos": KHRONOS, "Shadervet": OURS}
MEASURES = {"modules": "s", "pipelines": "s", "total": "s", "memory": "MB"}


def print_table(title: str, runs: dict[str, list[dict[str, Any]]]) -> None:
    print(f"\n{title}\n{'':16}" + "".join(f"{name:>12}" for name in [*LAYERS, "ratio"]))
    for measure, unit in MEASURES.items():
        columns = [[run[measure] for run in runs[name]] for name in LAYERS]
        base, khronos, ours = map(statistics.median, columns)
        # A shared machine's speed drifts, so only the runs of one round are compared with each other.
        ratios = [(own - none) / (peer - none) for none, peer, own in zip(*columns) if peer > none]
        ratio = f"{statistics.median(ratios):12.3f}" if ratios else ""
        print(f"{f'{measure} ({unit})':16}{base:12.3f}{khronos:12.3f}{ours:12.3f}{ratio}")


def compare_times(workload: Workload, repeats: int, options: list[str]) -> None:
    first: dict[str, list[dict[str, Any]]] = {name: [] for name in LAYERS}
    second: dict[str, list[dict[str, Any]]] = {name: [] for name in LAYERS}
    for repeat in range(repeats):
        print(f"Round {repeat + 1} of {repeats}", flush=True)
        with tempfile.TemporaryDirectory() as cache_home:
            for runs in (first, second):
                for name, layer in LAYERS.items():
                    runs[name].append(workload.run(layer, Path(cache_home), *options))
    sample = first["no layer"][0]
    print(f"\n{sample['shaders']} shaders, {sample['bytes'] / 1e6:.1f} MB. Medians of {repeats} rounds.")
    print("The ratio is Shadervet over Khronos, with the no-layer run subtracted from both.")
    print_table("First run, empty caches", first)
    print_table("Second run, disk caches warm", second)

"""What each way of running beside the Khronos layer costs, in CPU time."""

import resource
import statistics
import tempfile
from pathlib import Path

from workload import KHRONOS, LEAN_KHRONOS, OURS, Workload

KHRONOS_DEFAULTS = {key: "true" for key in LEAN_KHRONOS}
BOTH = {**KHRONOS_DEFAULTS, "VK_INSTANCE_LAYERS": OURS}
# The first is what the others are divided by.
WAYS: dict[str, tuple[str, dict[str, str]]] = {
    "The Khronos layer alone": (KHRONOS, KHRONOS_DEFAULTS),
    "Both, with their defaults": (KHRONOS, BOTH),
    "Both, DEBUG_DISABLE_SPIRV_VAL=true": (KHRONOS, {**BOTH, "VK_KHRONOS_VALIDATION_DEBUG_DISABLE_SPIRV_VAL": "true"}),
    "Both, CHECK_SHADERS=false": (KHRONOS, {**BOTH, "VK_KHRONOS_VALIDATION_CHECK_SHADERS": "false"}),
    "Shadervet alone": (OURS, {}),
}


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def first_and_warm(workload: Workload, layer: str, options: list[str], variables: dict[str, str]) -> list[float]:
    seconds = []
    with tempfile.TemporaryDirectory() as cache:
        for _ in range(2):
            before = children_seconds()
            workload.run(layer, Path(cache), *options, wrapper=(), **variables)
            seconds.append(children_seconds() - before)
    return seconds


def one_round(workload: Workload, options: list[str]) -> list[list[float]]:
    """For each way, the share of a first and of a warm run."""
    base = min(first_and_warm(workload, "", options, {}))
    times = [first_and_warm(workload, layer, options, variables) for layer, variables in WAYS.values()]
    return [[(own - base) / (alone - base) for own, alone in zip(runs, times[0])] for runs in times]


def print_costs_beside_khronos(workload: Workload, repeats: int, options: list[str]) -> None:
    rounds = [one_round(workload, options) for _ in range(repeats)]
    print("| Layers | First run (range) | Caches warm (range) |\n| --- | --- | --- |")
    for title, shares in zip(WAYS, zip(*rounds)):
        cells = [f"{statistics.median(run):.2f} ({min(run):.2f} to {max(run):.2f})" for run in zip(*shares)]
        print(f"| {title} | {' | '.join(cells)} |")

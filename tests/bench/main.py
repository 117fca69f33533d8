"""Benchmarks and comparisons on the ggml compute shaders. tests/bench/run supplies the paths."""

import argparse
import sys
from pathlib import Path

from agreement import agrees_with_spirv_val
from faults import agrees_with_spirv_opt, finds_what_khronos_finds
from timing import compare_times
from workload import Workload


def main() -> int:
    parser = argparse.ArgumentParser(prog="tests/bench/run", description=__doc__)
    for path in ("--program", "--library", "--spirv-val"):
        parser.add_argument(path, type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("task", nargs="?", choices=["time", "verdicts", "faults", "constants"], default="time")
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--seed", type=int, nargs="+", help="Vary the specialization constants; 0 keeps their defaults")
    arguments, workload_options = parser.parse_known_args()
    workload = Workload(arguments.program, arguments.library)
    if arguments.task == "verdicts":
        return 0 if agrees_with_spirv_val(workload, arguments.spirv_val) else 1
    if arguments.task in ("faults", "constants"):
        compare = finds_what_khronos_finds if arguments.task == "faults" else agrees_with_spirv_opt
        return 0 if compare(workload, arguments.seed or [0, 1, 2], workload_options) else 1
    for seed in arguments.seed or [0]:
        compare_times(workload, arguments.repeats, ["--seed", str(seed), *workload_options])
    return 0


if __name__ == "__main__":
    sys.exit(main())

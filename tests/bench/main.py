"""Benchmarks and comparisons on the ggml compute shaders. tests/bench/run supplies the paths."""

import argparse
import sys
from pathlib import Path

from agreement import agrees_with_spirv_val
from timing import compare_times
from workload import Workload


def main() -> int:
    parser = argparse.ArgumentParser(prog="tests/bench/run", description=__doc__)
    for path in ("--program", "--library", "--spirv-val"):
        parser.add_argument(path, type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("task", nargs="?", choices=["time", "verdicts"], default="time")
    parser.add_argument("--repeats", type=int, default=3)
    arguments, workload_options = parser.parse_known_args()
    workload = Workload(arguments.program, arguments.library)
    if arguments.task == "verdicts":
        return 0 if agrees_with_spirv_val(workload, arguments.spirv_val) else 1
    compare_times(workload, arguments.repeats, workload_options)
    return 0


if __name__ == "__main__":
    sys.exit(main())

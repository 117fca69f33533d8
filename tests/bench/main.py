"""Benchmarks, and comparisons with other tools on the ggml compute shaders. tests/bench/run supplies the paths."""

import argparse
import sys
from pathlib import Path

from agreement import agrees_with_spirv_val
from beside import print_costs_beside_khronos
from chart import draw
from faults import agrees_with_spirv_opt, finds_what_khronos_finds
from glsl_project import print_glsl_project_costs
from shares import print_lavapipe_overhead, print_shares
from targets import GROUPS, Bench, measure
from workload import Workload


def main() -> int:
    parser = argparse.ArgumentParser(prog="tests/bench/run", description=__doc__)
    for path in ("--program", "--library", "--spirv-val", "--command"):
        parser.add_argument(path, type=Path, required=True, help=argparse.SUPPRESS)
    tasks = ["time", "profile", "lavapipe", "beside", "glsl", "verdicts", "faults", "constants"]
    parser.add_argument("task", nargs="?", choices=tasks, default="time")
    parser.add_argument("--only", nargs="+", choices=list(GROUPS), default=list(GROUPS), help="Time only these")
    parser.add_argument("--chart", type=Path, help="Draw the ratios into this SVG file")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--files", type=int, default=5000, help="The size of the GLSL project")
    parser.add_argument("--seed", type=int, nargs="+", help="Vary the specialization constants; 0 keeps their defaults")
    arguments, workload_options = parser.parse_known_args()
    workload = Workload(arguments.program, arguments.library)
    if arguments.task == "glsl":
        print_glsl_project_costs(arguments.command, arguments.files)
        return 0
    if arguments.task == "verdicts":
        return 0 if agrees_with_spirv_val(workload, arguments.spirv_val) else 1
    if arguments.task in ("faults", "constants"):
        compare = finds_what_khronos_finds if arguments.task == "faults" else agrees_with_spirv_opt
        return 0 if compare(workload, arguments.seed or [0, 1, 2], workload_options) else 1
    options = ["--seed", str((arguments.seed or [0])[0]), *workload_options]
    if arguments.task in ("profile", "lavapipe"):
        (print_shares if arguments.task == "profile" else print_lavapipe_overhead)(workload, options)
        return 0
    if arguments.task == "beside":
        print_costs_beside_khronos(workload, arguments.repeats, options)
        return 0
    bench = Bench(workload, arguments.repeats, options)
    are_draws_free = bench.draws()
    figures = measure(bench, arguments.only)
    if arguments.chart:
        draw(figures, arguments.chart)
    return 0 if are_draws_free and all(figure.is_met for figure in figures) else 1


if __name__ == "__main__":
    sys.exit(main())

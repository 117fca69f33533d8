"""Holds what the layer finds in specialized pipelines against the Khronos layer, and against spirv-opt."""

import tempfile
from collections import defaultdict
from pathlib import Path

from workload import KHRONOS, OURS, Workload

# By shader and VUID, the text of one message.
Faults = dict[tuple[int, str], str]

# We leave out a fault that only follows from another. By the five digits: the consequence, and its cause.
CONSEQUENCES = {
    "10166": "10165",  # No multiplication is supported for a matrix type that is not.
    "10168": "06530",  # Workgroup memory above the whole limit is above the reduced one too.
}


def faults_of(workload: Workload, layer: str, options: list[str]) -> Faults:
    with tempfile.TemporaryDirectory() as cache_home:
        messages = workload.run(layer, Path(cache_home), *options)["messages"]
    # Warnings count: where a fault is only likely, ours is a warning under the same VUID.
    return {(one["shader"], one["id"]): one["text"] for one in messages if one["id"].startswith("VUID-")}


def print_by_rule(title: str, faults: Faults) -> None:
    shaders: dict[str, list[int]] = defaultdict(list)
    for shader, rule in sorted(faults):
        shaders[rule].append(shader)
    for rule, found in sorted(shaders.items()):
        print(f"  {title}: {rule} in {len(found)} shaders, first {found[:8]}")
        print(f"    {' '.join(faults[found[0], rule].split())[:400]}")


def finds_what_khronos_finds(workload: Workload, seeds: list[int], options: list[str]) -> bool:
    finds_all = True
    for seed in seeds:
        theirs, ours = (faults_of(workload, layer, ["--seed", str(seed), *options]) for layer in (KHRONOS, OURS))
        reported = {(shader, rule[-5:]) for shader, rule in ours}
        missed = {
            (shader, rule): text
            for (shader, rule), text in theirs.items()
            if (shader, rule) not in ours and (shader, CONSEQUENCES.get(rule[-5:])) not in reported
        }
        print(f"Seed {seed}: Khronos reports {len(theirs)} faults and we report {len(ours)}; we miss {len(missed)}.")
        print_by_rule("Missed", missed)
        print_by_rule("Only ours", {key: text for key, text in ours.items() if key not in theirs})
        finds_all &= not missed
    return finds_all


def agrees_with_spirv_opt(workload: Workload, seeds: list[int], options: list[str]) -> bool:
    all_agree = True
    for seed in seeds:
        with tempfile.TemporaryDirectory() as cache_home:
            run = workload.run("", Path(cache_home), "--against-optimizer", "--seed", str(seed), *options)
        print(
            f"Seed {seed}: {run['shaders']} shaders, {run['values']} values compared, {run['invalid']} invalid, "
            f"{run['needed_validator']} needed the validator, {run['inconclusive']} inconclusive, "
            f"{len(run['differences'])} differences."
        )
        for difference in run["differences"]:
            print(f"  {difference}")
        all_agree &= not run["differences"]
    return all_agree

"""The measures that the layer is held to. Each compares runs of one round, since a shared machine's speed drifts."""

import statistics
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Iterator

from workload import KHRONOS, OURS, Workload

Run = dict[str, Any]
Pair = tuple[float, float]


@dataclass
class Figure:
    """`pairs` holds what each round measured; the ratio is the first over the second."""

    title: str
    unit: str
    pairs: list[Pair]
    target: float
    is_ceiling: bool = False

    @property
    def ratios(self) -> list[float]:
        return sorted(first / max(second, 1e-6) for first, second in self.pairs)

    @property
    def ratio(self) -> float:
        return statistics.median(self.ratios)

    @property
    def is_met(self) -> bool:
        return self.ratio <= self.target if self.is_ceiling else self.ratio >= self.target

    def row(self) -> str:
        first, second = (f"{statistics.median(side):.3g} {self.unit}" for side in zip(*self.pairs))
        target = f"{'at most' if self.is_ceiling else 'at least'} {self.target:g}" if self.target else ""
        ratio = f"{self.ratio:.3g} ({self.ratios[0]:.3g} to {self.ratios[-1]:.3g})"
        return f"| {self.title} | {first} | {second} | {ratio} | {target}{'' if self.is_met else ': missed'} |"


class Bench:
    def __init__(self, workload: Workload, repeats: int, options: list[str]) -> None:
        self.workload, self.repeats, self.options = workload, repeats, options

    def run(self, layer: str, options: str, cache: Path, **variables: str) -> Run:
        return self.workload.run(layer, cache, *options.split(), *self.options, **variables)

    def runs(self, layer: str, options: str, count: int = 1, **variables: str) -> list[Run]:
        """The first has empty caches, and the others find what it left."""
        with tempfile.TemporaryDirectory() as cache:
            return [self.run(layer, options, Path(cache), **variables) for _ in range(count)]

    def added(self, layer: str, options: str, count: int = 1, **variables: str) -> list[Run]:
        """As runs(), less a run with no layer."""
        base = self.runs("", options, 1, **variables)[0]
        runs = self.runs(layer, options, count, **variables)
        if "--scenario" in options and "ggml" not in options and runs[0]["messages"]:
            raise RuntimeError(f"{options} is not valid: {runs[0]['messages'][0]['text']}")
        return [{key: run[key] - base[key] for key in base if isinstance(base[key], float)} for run in runs]

    def rounds(self, measure: Callable[[], Any]) -> list[Any]:
        return [measure() for _ in range(self.repeats)]

    def short_rounds(self, measure: Callable[[], Any]) -> list[Any]:
        """Without the Khronos layer a round is short, and so more at the mercy of the machine."""
        return [measure() for _ in range(3 * self.repeats)]

    def ggml(self) -> Iterator[Figure]:
        rounds = self.rounds(lambda: (self.added(KHRONOS, "", 2), self.added(OURS, "", 2)))
        for title, unit, run, key, target in (
            ("ggml, first run", "s", 0, "total", 3.5),
            ("ggml, first run: modules alone", "s", 0, "modules", 0),
            ("ggml, first run: pipelines alone", "s", 0, "pipelines", 0),
            ("ggml, disk caches warm", "s", 1, "total", 100),
            ("ggml, added peak memory", "MB", 0, "memory", 5),
        ):
            yield Figure(title, unit, [(theirs[run][key], ours[run][key]) for theirs, ours in rounds], target)

    def graphics(self) -> Iterator[Figure]:
        def one(layer: str) -> float:
            return float(self.added(layer, "--scenario graphics --count 10000")[0]["total"])

        yield Figure("10,000 graphics pipelines", "s", self.rounds(lambda: (one(KHRONOS), one(OURS))), 10)

    def small_shaders(self) -> Iterator[Figure]:
        options = "--scenario small-shaders --count 1000"
        rounds = self.rounds(lambda: (self.added(KHRONOS, options, 2), self.added(OURS, options, 2)))
        for run, title in enumerate(("first run", "disk caches warm")):
            pairs = [(theirs[run]["total"], ours[run]["total"]) for theirs, ours in rounds]
            yield Figure(f"2,000 small graphics shaders, {title}", "s", pairs, 0)

    def start_up(self) -> Iterator[Figure]:
        with tempfile.TemporaryDirectory() as name:
            for layer in (KHRONOS, OURS):
                self.run(layer, "--scenario tiny-modules --count 100000", Path(name))

            def one() -> list[Run]:
                return [self.run(on, "--scenario tiny-modules --count 1", Path(name)) for on in ("", KHRONOS, OURS)]

            rounds = self.rounds(one)
        for title, keys, target in (
            ("Instance and device, 100,000 records", ["start_up"], 1),
            ("The same and the first module", ["start_up", "work"], 0),
        ):
            times = [[1000 * sum(run[key] for key in keys) for run in runs] for runs in rounds]
            yield Figure(title, "ms", [(theirs - none, ours - none) for none, theirs, ours in times], target)

    def threads(self) -> Iterator[Figure]:
        def total(options: str, workers: str = "8") -> float:
            return float(self.added(OURS, options, VK_SHADERVET_WORKER_THREADS=workers)[0]["total"])

        pairs = self.short_rounds(lambda: (total(""), total("--threads 2")))
        yield Figure("Two application threads", "s", pairs, 1.8)
        for title, options in (
            ("Workers: 1,145 create infos", "--scenario ggml-one-call"),
            ("Workers: 64 ray tracing stages", "--scenario ray-tracing --count 64"),
        ):
            yield Figure(title, "s", self.short_rounds(lambda: (total(options, "0"), total(options))), 1.7)

    def scaling(self) -> Iterator[Figure]:
        for title, scenario, count in (
            ("modules", "modules", 500),
            ("pipelines", "graphics", 5000),
            ("functions in a module", "functions", 250),
            ("branches in a function", "branches", 300),
            ("early returns", "returns", 500),
            ("entry points that share a body", "entry-points", 50),
        ):
            sizes = [f"--scenario {scenario} --count {size}" for size in (10 * count, count)]
            rounds = self.short_rounds(lambda: [self.added(OURS, options)[0] for options in sizes])
            for measure, key, unit in (("time", "work", "s"), ("memory", "work_memory", "MB")):
                pairs = [(large[key], small[key]) for large, small in rounds]
                yield Figure(f"{10 * count:,} over {count:,} {title}: {measure}", unit, pairs, 12, is_ceiling=True)

    def draws(self) -> bool:
        theirs, ours = (self.runs(layer, "--scenario draws --lavapipe")[0] for layer in (KHRONOS, OURS))
        print(
            f"Of the commands for command buffers and queues on lavapipe, {theirs['in_a_layer']} of "
            f"{theirs['offered']} lead into the Khronos layer, and {ours['in_a_layer']} of {ours['offered']} "
            "into Shadervet."
        )
        return bool(ours["offered"] > 0 and ours["in_a_layer"] == 0)


GROUPS: dict[str, Callable[[Bench], Iterator[Figure]]] = {
    "ggml": Bench.ggml,
    "graphics": Bench.graphics,
    "small-shaders": Bench.small_shaders,
    "start-up": Bench.start_up,
    "threads": Bench.threads,
    "scaling": Bench.scaling,
}


def measure(bench: Bench, groups: list[str]) -> list[Figure]:
    print("| Measure | Over | Under | Ratio (range) | Target |\n| --- | --- | --- | --- | --- |")
    figures = []
    for group in groups:
        for figure in GROUPS[group](bench):
            print(figure.row(), flush=True)
            figures.append(figure)
    return figures

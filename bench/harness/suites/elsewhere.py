"""Workers in other processes, and PyVRP as the router."""

from dataclasses import replace
from functools import partial
from operator import truediv

from harness import tables
from harness.figures import Figure, Results, Sample, derive, speed_up
from harness.instances import Library
from harness.runs import PACKAGE, PARCELATE, PYVRP, Setting
from harness.suites.suite import Suite, every_pair
from harness.tables import Target

WORKERS = 2
MANY_WORKERS = 100
# Of the iterations that as many threads make.
LEAST_SHARE = 0.85


def workers(library: Library, stops: int = 100_000, seconds: float = 60) -> Suite:
    city = library.city(stops)
    threads = Setting(PARCELATE, seconds, WORKERS)
    dask, pool = (
        Setting(PACKAGE, seconds, WORKERS, ("--executor", kind)) for kind in ("dask", "processes")
    )
    pairs = every_pair([threads, dask, pool], [city])

    def report(results: Results) -> list[str]:
        counts = (results.of(setting, city).mean("iterations") for setting in (dask, threads))
        work = f"{city.name}, iterations of two Dask workers against two threads"
        fields = ["coordinator", "round_seconds", "round_bytes"]
        return [
            tables.targets(Target(work, derive(truediv, "{:.0%}", *counts), LEAST_SHARE, True)),
            tables.details(results, pairs, ["cost", "iterations", "calls"]),
            "The coordinator's share is the CPU time of the calling process, which holds Dask's "
            "scheduler too, against the wall time of the rounds. The bytes are those of all tasks "
            f"and answers. The figures for {MANY_WORKERS} workers are estimates, not measurements: "
            "the speed-up over one worker by Amdahl's law, with all the coordinator's work taken "
            "as serial, and the coordinator's traffic at that speed.",
            tables.table(
                [
                    "Setting",
                    *(tables.HEADINGS[field] for field in fields),
                    f"Speed-up of {MANY_WORKERS} (estimate)",
                    f"Traffic of {MANY_WORKERS} (estimate)",
                ],
                (
                    [setting.label, *map(sample.mean, fields), *_estimates(sample)]
                    for setting in (dask, pool)
                    for sample in [results.of(setting, city)]
                ),
            ),
        ]

    return Suite(pairs, report)


def estimated_speed_up(coordinator: float, count: int) -> float:
    """In each second, the coordinator worked for its share and each worker for the rest."""
    return speed_up(coordinator / (coordinator + WORKERS * max(0, 1 - coordinator)), count)


def _estimates(sample: Sample) -> list[Figure]:
    def traffic(gain: float, size: float, seconds: float) -> float:
        return gain * size / WORKERS / seconds / 1e6

    formula = partial(estimated_speed_up, count=MANY_WORKERS)
    gain = derive(formula, "{:.0f} times", sample.mean("coordinator"))
    rounds = sample.mean("round_bytes"), sample.mean("round_seconds")
    return [gain, derive(traffic, "{:.0f} MB/s", gain, *rounds)]


def router(library: Library, seconds: float = 60) -> Suite:
    names = ("Antwerp1", "Brussels1")
    instances = [library.planted(library.stored("cvrp-xxl", name, "nearest")) for name in names]
    alone = Setting(PYVRP, seconds, alone=True)
    routed = replace(alone, solver=PACKAGE, flags=("--router", "pyvrp"))
    pairs = every_pair([routed, alone], instances)

    def report(results: Results) -> list[str]:
        return [
            tables.targets(
                *(
                    Target(
                        f"{instance.name}, gap of PyVRP as the router against PyVRP alone",
                        results.of(routed, instance).mean("gap"),
                        results.of(alone, instance).mean("gap"),
                    )
                    for instance in instances
                )
            ),
            tables.details(results, pairs, ["cost", "gap", "first_plan", "overrun", "megabytes"]),
        ]

    return Suite(pairs, report)

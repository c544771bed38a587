"""The Python package against the command line, at equal work."""

import math
from dataclasses import replace

from harness import tables
from harness.figures import Results, derive, gap
from harness.instances import Library
from harness.runs import PACKAGE, PARCELATE, Instance, Setting
from harness.suites.suite import Suite, every_pair
from harness.tables import Target

WORK = ("--iterations", "1000000")
# In percent of the command line's time.
MOST_EXTRA_TIME = 2


def settings_for(threads: int) -> list[Setting]:
    """The command line, a call, and a call with a callback."""
    program = Setting(PARCELATE, math.inf, threads, WORK, alone=True)
    call = replace(program, solver=PACKAGE)
    return [program, call, replace(call, flags=(*WORK, "--callback"))]


def python(library: Library) -> Suite:
    cases = {
        library.stored("gh1000", "R1_10_1", "dimacs"): settings_for(threads=1),
        library.city(100_000): settings_for(threads=2),
    }
    pairs = [pair for case, settings in cases.items() for pair in every_pair(settings, [case])]

    def report(results: Results) -> list[str]:
        return [
            tables.targets(
                *(target for case in cases.items() for target in targets_for(results, *case))
            ),
            "The calls are `read`, `solve` and `write`. The wall time adds Python's start and the "
            "import of NumPy. Equal costs show that the work was the same.",
            tables.details(results, pairs, ["cost", "calls", "wall", "megabytes"]),
        ]

    return Suite(pairs, report)


def targets_for(results: Results, instance: Instance, settings: list[Setting]) -> list[Target]:
    program, *calls = (results.of(setting, instance) for setting in settings)
    return [
        Target(
            f"{instance.name}, time of {name} beyond the command line's",
            derive(gap, "{:+.1f}%", sample.mean("calls"), program.mean("wall")),
            MOST_EXTRA_TIME,
        )
        for name, sample in zip(("the calls", "the calls with a callback"), calls, strict=True)
    ]

"""Awkward shapes, which should be as fast as any other input of their size."""

from harness import tables
from harness.figures import Results
from harness.instances import Library
from harness.runs import PARCELATE, Instance, Setting
from harness.shapes import SHAPES
from harness.suites.suite import Suite, every_pair
from harness.tables import Target


def shapes(library: Library) -> Suite:
    instances = [
        Instance(f"shape/{name}", library.cache / f"shape-{name}.vrp", "nearest", shape.write)
        for name, shape in SHAPES.items()
    ]
    ours = Setting(PARCELATE, 5, threads=2)
    pairs = every_pair([ours], instances)

    def report(results: Results) -> list[str]:
        sample = results.of(ours, *instances)
        feasible = sample.feasible()
        return [
            # The bounds are those of ordinary input: the city of 100,000 stops, and the panel.
            tables.targets(
                Target("feasible plans in 5 s", feasible, feasible.runs, at_least=True),
                Target("first plan, worst shape", sample.worst("first_plan"), 2),
                Target("peak memory, worst shape", sample.worst("megabytes"), 300),
                Target("time past the limit, worst shape", sample.worst("overrun"), 0.2),
            ),
            tables.details(results, pairs, ["cost", "first_plan", "overrun", "megabytes"]),
        ]

    return Suite(pairs, report)

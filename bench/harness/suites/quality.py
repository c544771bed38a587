"""Gaps to the best-known solutions, on up to 1,000 stops."""

from harness import tables
from harness.figures import Results, Sample
from harness.instances import Library, by_class
from harness.runs import PARCELATE, PYVRP, Instance, Setting
from harness.suites.suite import Suite, every_pair
from harness.tables import Target


def panel(library: Library) -> Suite:
    instances = library.panel()
    short, medium, long = (Setting(PARCELATE, seconds) for seconds in (3, 10, 60))
    two_threads, peer = Setting(PARCELATE, 6, threads=2), Setting(PYVRP, 60)
    ours = [short, medium, long, two_threads]
    settings = [*ours, peer]

    def report(results: Results) -> list[str]:
        gap = {setting: results.of(setting, *instances).mean("gap") for setting in settings}
        all_ours = sum((results.of(setting, *instances) for setting in ours), Sample([]))
        return [
            tables.targets(
                Target("mean gap in 3 s, against PyVRP's in 60 s", gap[short], gap[peer]),
                Target("mean gap in 60 s", gap[long], 1.2),
                Target(
                    "mean gap of two threads in 6 s, against one in 10 s",
                    gap[two_threads],
                    gap[medium],
                ),
                Target("peak memory, worst run", all_ours.worst("megabytes"), 50),
                Target("time past the limit, worst run", all_ours.worst("overrun"), 0.2),
            ),
            tables.overview(results, settings, instances),
            tables.side_by_side(results, settings, tables.singly(instances)),
        ]

    return Suite(every_pair(settings, instances), report)


def gh1000(library: Library) -> Suite:
    instances = library.whole_set("gh1000", "dimacs")
    ours = Setting(PARCELATE, 5)

    def report(results: Results) -> list[str]:
        feasible = results.of(ours, *instances).feasible()
        return [
            tables.targets(Target("feasible plans in 5 s", feasible, feasible.runs, at_least=True)),
            tables.overview(results, [ours], instances),
            tables.side_by_side(results, [ours], by_class(instances)),
        ]

    return Suite(every_pair([ours], instances), report)


def ortec(library: Library) -> Suite:
    # The matrices hold whole seconds, which `nearest` leaves as they are.
    instances = library.whole_set("ortec", "nearest", "*.txt")
    return _beside_pyvrp(instances, tables.singly(instances), seconds=10, gap=1)


def solomon(library: Library) -> Suite:
    instances = library.whole_set("solomon", "dimacs")
    return _beside_pyvrp(instances, by_class(instances), seconds=1, gap=0.2)


def _beside_pyvrp(
    instances: list[Instance], groups: dict[str, list[Instance]], seconds: float, gap: float
) -> Suite:
    ours = Setting(PARCELATE, seconds)
    settings = [ours, Setting(PYVRP, seconds)]

    def report(results: Results) -> list[str]:
        measured = results.of(ours, *instances).mean("gap")
        return [
            tables.targets(Target(f"mean gap in {seconds} s", measured, gap)),
            tables.overview(results, settings, instances),
            tables.side_by_side(results, settings, groups),
        ]

    return Suite(every_pair(settings, instances), report)

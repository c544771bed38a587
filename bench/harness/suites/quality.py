"""Gaps to the best-known solutions, on up to 1,000 stops or with one vehicle."""

import operator

from harness import tables
from harness.figures import Figure, Results, Sample, derive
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
    quick, long, peer = Setting(PARCELATE, 0.5), Setting(PARCELATE, 60), Setting(PYVRP, 60)
    settings = [quick, Setting(PARCELATE, 1), long, peer]
    classes = by_class(instances)

    def report(results: Results) -> list[str]:
        def gap(setting: Setting, group: list[Instance] = instances) -> Figure:
            return results.of(setting, *group).mean("gap")

        return [
            tables.targets(
                Target("mean gap in 0.5 s, against PyVRP's in 60 s", gap(quick), gap(peer)),
                Target("mean gap in 60 s", gap(long), 0.5),
                *(
                    Target(f"{name} in 60 s", gap(long, each), 0.8)
                    for name, each in classes.items()
                ),
                *(
                    Target(f"{name} in 60 s, against PyVRP", gap(long, group), gap(peer, group))
                    for name, group in classes.items()
                ),
            ),
            tables.overview(results, settings, instances),
            tables.side_by_side(results, settings, classes | tables.singly(instances)),
        ]

    return Suite(every_pair(settings, instances), report)


def long_panel(library: Library) -> Suite:
    instances = library.panel()
    ours = Setting(PARCELATE, 300, threads=2)

    def report(results: Results) -> list[str]:
        gap = results.of(ours, *instances).mean("gap")
        return [
            tables.targets(Target("mean gap of two threads in 300 s", gap, 0.5)),
            tables.side_by_side(results, [ours], tables.singly(instances)),
        ]

    return Suite(every_pair([ours], instances), report)


def threads(library: Library) -> Suite:
    instances = library.half_panel()
    two = Setting(PARCELATE, 5, threads=2)
    # A second run beside them would slow these, and flatter the two threads.
    one, longer = (Setting(PARCELATE, seconds, alone=True) for seconds in (5, 10))
    settings = [one, two, longer]

    def report(results: Results) -> list[str]:
        count = {each: results.of(each, *instances).mean("iterations") for each in settings}
        ratio = derive(operator.truediv, "{:.2f}", count[two], count[one])
        # A larger budget makes each iteration broader and slower; the longer run has the same one.
        pace = derive(lambda ours, other: 2 * ours / other, "{:.2f}", count[two], count[longer])
        return [
            tables.targets(Target("iterations of two threads to one", ratio, 1.85, at_least=True)),
            f"Iterations per second, against one thread with twice the time: {pace}",
            tables.overview(results, settings, instances),
        ]

    return Suite(every_pair(settings, instances), report)


def ortec(library: Library) -> Suite:
    instances = library.ortec()
    return _beside_pyvrp(instances, tables.singly(instances), {10: 1, 60: 0.5})


def cvrp_x(library: Library) -> Suite:
    instances = library.cvrp_x()
    return _beside_pyvrp(instances, tables.singly(instances), {60: 0.4})


def cvrp_x_short(library: Library) -> Suite:
    instances = library.cvrp_x_short()
    return _beside_pyvrp(instances, tables.singly(instances), {30: 0.15})


def solomon(library: Library) -> Suite:
    instances = library.whole_set("solomon", "dimacs")
    return _beside_pyvrp(instances, by_class(instances), {1: 0.2})


def tsp(library: Library) -> Suite:
    instances = library.tsp()
    settings = [Setting(PARCELATE, 1), long := Setting(PARCELATE, 10)]

    def report(results: Results) -> list[str]:
        gap = results.of(long, *instances).mean("gap")
        return [
            tables.targets(Target("mean gap in 10 s", gap, 0.5)),
            tables.overview(results, settings, instances),
            tables.side_by_side(results, settings, tables.singly(instances)),
        ]

    return Suite(every_pair(settings, instances), report)


def _beside_pyvrp(
    instances: list[Instance], groups: dict[str, list[Instance]], gaps: dict[int, float]
) -> Suite:
    """`gaps` are the targets by time limit. PyVRP gets the longest."""
    ours = {seconds: Setting(PARCELATE, seconds) for seconds in gaps}
    longest = max(gaps)
    settings = [*ours.values(), peer := Setting(PYVRP, longest)]

    def report(results: Results) -> list[str]:
        gap = {setting: results.of(setting, *instances).mean("gap") for setting in settings}
        return [
            tables.targets(
                *(Target(f"mean gap in {each} s", gap[ours[each]], gaps[each]) for each in gaps),
                Target(f"mean gap in {longest} s, against PyVRP", gap[ours[longest]], gap[peer]),
            ),
            tables.overview(results, settings, instances),
            tables.side_by_side(results, settings, groups),
        ]

    return Suite(every_pair(settings, instances), report)

"""Several depots, mixed fleets, prizes, shipments, skills and breaks, on one thread."""

from harness import tables
from harness.figures import Figure, Results, Sample, derive
from harness.fleets import Day
from harness.instances import Library, by_class
from harness.runs import PARCELATE, PYVRP, Instance, Setting
from harness.suites.suite import Suite, every_pair
from harness.tables import Target

VARIANT_GAPS = {"mdvrptw": 0.8, "sdvrptw": 0.8, "hfvrp": 0.4, "pcvrptw": 0.4}


def variants(library: Library) -> Suite:
    sets = {folder: library.variant(folder) for folder in VARIANT_GAPS}
    instances = [instance for members in sets.values() for instance in members]
    ours, peer = Setting(PARCELATE, 30), Setting(PYVRP, 30)

    def report(results: Results) -> list[str]:
        targets = []
        for folder, members in sets.items():
            our_gap, peers_gap = (results.of(each, *members).mean("gap") for each in (ours, peer))
            targets.append(Target(f"{folder}, mean gap in 30 s", our_gap, VARIANT_GAPS[folder]))
            targets.append(Target(f"{folder}, against PyVRP's", our_gap, peers_gap))
        return [
            tables.targets(*targets),
            tables.overview(results, [ours, peer], instances),
            tables.side_by_side(results, [ours, peer], sets | tables.singly(instances)),
        ]

    return Suite(every_pair([ours, peer], instances), report)


def lilim(library: Library) -> Suite:
    instances = library.lilim()
    ours = Setting(PARCELATE, 10, flags=("--objective", "vehicles"))

    def report(results: Results) -> list[str]:
        fleets = {instance: _best_fleets(results, ours, [instance]) for instance in instances}
        missed = [
            [instance.name, results.of(ours, instance).mean("routes"), instance.best_known.routes]
            for instance, count in fleets.items()
            if instance.best_known and count.complete and count.value != 1
        ]
        rows = [
            [name, len(group), _best_fleets(results, ours, group), _gap(results.of(ours, *group))]
            for name, group in (by_class(instances) | {"all": instances}).items()
        ]
        work = f"instances of {len(instances)} at the best-known fleet size in 10 s"
        header = ["Class", "Instances", "Best-known fleet", "Gap in distance, at that fleet"]
        return [
            tables.targets(Target(work, _best_fleets(results, ours, instances), 54, at_least=True)),
            tables.table(header, rows),
            *([tables.table(["Instance", "Routes", "Best known"], missed)] if missed else []),
        ]

    return Suite(every_pair([ours], instances), report)


def _best_fleets(results: Results, setting: Setting, instances: list[Instance]) -> Figure:
    """On how many instances a plan has no more routes than the best known, as a mean over seeds."""

    def reached(instance: Instance) -> Figure:
        best = instance.best_known.routes if instance.best_known else None
        sample = results.of(setting, instance)
        return sample.count(lambda record: (record.routes or 0) <= (best or 0))

    return derive(lambda *each: sum(each) / len(results.seeds), "{:g}", *map(reached, instances))


def _gap(sample: Sample) -> Figure:
    """The mean over the plans that have a gap, which are those with the best-known fleet size."""
    return Sample([each for each in sample.records if each and each.gap is not None]).mean("gap")


def fleet_scale(library: Library) -> Suite:
    return large_day(library.day(Day(20_000, matrix=False)))


def large_day(instance: Instance) -> Suite:
    ours = Setting(PARCELATE, 60, alone=True)
    fields = ["served", "routes", "cost", "first_plan", "overrun", "megabytes", "iterations"]

    def report(results: Results) -> list[str]:
        sample = results.of(ours, instance)
        feasible = sample.feasible()
        return [
            tables.targets(
                Target("checked plans of 20,000 tasks in 60 s", feasible, feasible.runs, True),
                Target("peak memory", sample.worst("megabytes"), 500),
                Target("time past the limit", sample.worst("overrun"), 0.2),
            ),
            tables.details(results, [(ours, instance)], fields),
        ]

    return Suite([(ours, instance)], report)

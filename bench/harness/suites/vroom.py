"""Days with costs, breaks and mixed vehicles, beside VROOM. PyVRP plans no breaks."""

import math

from harness import days, tables
from harness.figures import Results, derive, gap
from harness.fleets import Day
from harness.instances import Library
from harness.runs import PARCELATE, PYVROOM, Instance, Setting
from harness.suites.suite import Suite, every_pair
from harness.tables import Target

DAYS = [
    *(Day(200, seed) for seed in (1, 2)),
    *(Day(200, seed, short_handed=True) for seed in (5, 6)),
    *(Day(500, seed, paid=True) for seed in (1, 2)),
    Day(1000, 1, paid=True),
]
PARCELS = 500
# VROOM has levels, not a limit. It runs at its usual one, which is its best, and at its quickest.
PEER = Setting(PYVROOM, math.inf)
HASTY_PEER = Setting(PYVROOM, math.inf, flags=("--level", "0"))
PACED = Setting(PARCELATE, 0.2, paced_by=PEER)
SETTINGS = [PEER, PACED, HASTY_PEER, Setting(PARCELATE, 1), Setting(PARCELATE, 10)]


def vroom(library: Library) -> Suite:
    instances = [library.day(day) for day in DAYS]
    if library.beside_data("tools/make_day.py").exists():
        parcels = library.made_day("parcels-paid", PARCELS)
        instances.append(library.changed(parcels, f"vans-{PARCELS}", days.state_for_vroom))

    def report(results: Results) -> list[str]:
        header = ["Day", "Setting", "Time", "Tasks served", "Routes", "Cost", "Against pyvroom's"]
        return [
            "At 0.2x, Parcelate's whole process gets a fifth of pyvroom's solving time. Cost is "
            "then a target unless Parcelate serves more tasks.",
            tables.targets(*(each for day in instances for each in _targets(results, day))),
            tables.table(header, (_row(results, *pair) for pair in pairs)),
        ]

    pairs = every_pair(SETTINGS, instances)
    return Suite(pairs, report)


def _targets(results: Results, day: Instance) -> list[Target]:
    ours, theirs = results.of(PACED, day), results.of(PEER, day)
    served = ours.mean("served"), theirs.mean("served")
    targets = [Target(f"{day.name}, tasks served", *served, at_least=True)]
    # Tasks rank before cost, so a plan that serves more may cost more.
    if (served[0].value or 0) <= (served[1].value or math.inf):
        targets.append(Target(f"{day.name}, cost", ours.mean("cost"), theirs.mean("cost")))
    return targets


def _row(results: Results, setting: Setting, day: Instance) -> list[object]:
    sample = results.of(setting, day)
    time = sample.mean("solving" if setting.solver == PYVROOM else "wall")
    excess = derive(gap, "{:+.2f}%", sample.mean("cost"), results.of(PEER, day).mean("cost"))
    return [day.name, setting.label, time, *map(sample.mean, ("served", "routes", "cost")), excess]

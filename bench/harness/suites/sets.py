"""Every public set but `gh1000` at one short limit, beside PyVRP where it reads the files."""

from harness import tables
from harness.checks import STORED_PRECISION
from harness.figures import Results
from harness.instances import VARIANTS, Library
from harness.runs import PARCELATE, PYVRP, Instance, Setting
from harness.suites.suite import Suite, every_pair

OURS, PEER = Setting(PARCELATE, 10), Setting(PYVRP, 10)


def sets(library: Library) -> Suite:
    beside_peer = {
        "ortec": library.ortec(),
        "cvrp-x": library.cvrp_x(),
        "cvrp-x-short": library.cvrp_x_short(),
        **{folder: library.variant(folder) for folder in VARIANTS},
    }
    alone = {"darp": library.darp(), "rush-hour": library.rush_hour(), "tsp": library.tsp()}

    def report(results: Results) -> list[str]:
        rows = [_row(results, name, members, PEER) for name, members in beside_peer.items()]
        rows += [_row(results, name, members) for name, members in alone.items()]
        header = ["Set", "Instances", "Tasks served, mean", "Gap", "PyVRP's", "PyVRP is ahead on"]
        return [tables.table(header, rows)]

    pairs = [pair for each in beside_peer.values() for pair in every_pair([OURS, PEER], each)]
    pairs += [pair for each in alone.values() for pair in every_pair([OURS], each)]
    return Suite(pairs, report)


def _row(
    results: Results, name: str, members: list[Instance], peer: Setting | None = None
) -> list[object]:
    ours = results.of(OURS, *members)
    row = [name, len(members), ours.mean("served"), ours.mean("gap")]
    if peer is None:
        return [*row, "", ""]
    theirs = results.of(peer, *members)
    costs = ours.paired(theirs, "cost")
    ahead = sum(other < own - STORED_PRECISION for own, other in costs)
    return [*row, theirs.mean("gap"), f"{ahead} of {len(costs)}"]

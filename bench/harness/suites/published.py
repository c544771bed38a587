"""The method as Kerscher and Minner published it."""

import statistics

from harness import paper_tables, tables
from harness.figures import FORMATS, Figure, Results, derive, gap
from harness.instances import Library, require
from harness.runs import PARCELATE, Instance, Setting
from harness.suites.suite import Suite, every_pair
from harness.tables import Target

LIMITS = (15, 60)
METHODS = {
    "k-medoids": ("--method", "kmedoids"),
    "fuzzy c-medoids": ("--method", "fuzzy"),
    **{
        f"agglomerative, {linkage} linkage": ("--method", "agglomerative", "--linkage", linkage)
        for linkage in ("single", "complete", "average")
    },
}


def paper(library: Library) -> Suite:
    require(library.beside_data("paper/runtimes.csv"))
    published = paper_tables.published(library, "runtimes", by="seconds")
    # The instances with 1,000 customers have _10_ in the name.
    names = [name for name, limit in published if "_10_" in name and limit == LIMITS[0]]
    instances = [library.stored("gh1000", name, "none") for name in names]
    ours = {limit: Setting(PARCELATE, limit, flags=("--preset", "paper")) for limit in LIMITS}

    def compare(results: Results, limit: int, group: list[Instance]) -> list[Figure]:
        cost = results.of(ours[limit], *group).mean("cost")
        theirs = statistics.fmean(published[each.path.stem, limit]["dri"] for each in group)
        reference = Figure(theirs, FORMATS["cost"])
        return [cost, reference, derive(gap, "{:+.2f}%", cost, reference)]

    def report(results: Results) -> list[str]:
        targets = []
        for limit in LIMITS:
            cost, reference, _ = compare(results, limit, instances)
            targets.append(Target(f"mean cost in {limit} s, against the paper's", cost, reference))
        columns = ("ours", "the paper's DRI", "difference")
        costs = tables.table(
            ["Cost", *(f"{limit} s, {column}" for limit in LIMITS for column in columns)],
            (
                [name, *(figure for limit in LIMITS for figure in compare(results, limit, group))]
                for name, group in (tables.singly(instances) | {"mean": instances}).items()
            ),
        )
        return [tables.targets(*targets), costs]

    return Suite(every_pair(list(ours.values()), instances), report)


def clustering(library: Library) -> Suite:
    instances = library.panel()
    settings = {
        name: Setting(PARCELATE, None, flags=flags, alone=True) for name, flags in METHODS.items()
    }

    def report(results: Results) -> list[str]:
        targets = (
            Target(name, results.of(setting, *instances).worst("wall"), 0.05)
            for name, setting in settings.items()
        )
        return [
            "Wall time of the whole `parcelate cluster` process on 1,000 stops and one thread: "
            "the best of several repeats, on the slowest instance of the panel.",
            tables.targets(*targets),
        ]

    return Suite(every_pair(list(settings.values()), instances), report)

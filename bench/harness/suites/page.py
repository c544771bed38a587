"""How long the HTML page of a large plan takes to open."""

from harness import tables
from harness.figures import Results
from harness.fleets import Day
from harness.instances import Library
from harness.runs import PARCELATE, Setting
from harness.suites.suite import Suite, every_pair
from harness.tables import Target

STOPS = 30_000


def page(library: Library) -> Suite:
    instances = [library.city(STOPS), library.day(Day(STOPS, matrix=False))]
    ours = Setting(PARCELATE, 10, threads=2, opens_page=True)
    pairs = every_pair([ours], instances)

    def report(results: Results) -> list[str]:
        slowest = results.of(ours, *instances).worst("page_opens")
        return [
            tables.targets(Target(f"opening the page of {STOPS:,} stops", slowest, 3)),
            tables.details(results, pairs, ["routes", "page_megabytes", "page_opens"]),
        ]

    return Suite(pairs, report)

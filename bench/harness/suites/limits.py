"""Input past a limit is refused at once, and the time limit holds."""

from dataclasses import replace

from harness import oversized, tables
from harness.figures import Results, Sample
from harness.instances import Library
from harness.runs import PARCELATE, USUAL, Instance, Setting
from harness.suites.reading import FORMATS, READ
from harness.suites.suite import Suite, every_pair
from harness.tables import Target


def limits(library: Library) -> Suite:
    refused = replace(READ, is_past_limit=True)
    files = [
        Instance(f"oversized/{name}", library.cache / f"oversized-{name}", USUAL, write)
        for name, write in oversized.WRITERS.items()
    ]

    def report(results: Results) -> list[str]:
        rows = [
            [file.name, *(results.of(refused, file).mean(each) for each in ("wall", "megabytes"))]
            for file in files
        ]
        slowest = results.of(refused, *files).worst("wall")
        return [
            tables.targets(Target("slowest refusal in 2 GB", slowest, 1)),
            tables.table(["File", "Wall time", "Peak memory"], rows),
        ]

    return Suite(every_pair([refused], files), report)


def deadline(library: Library) -> Suite:
    settings = [
        Setting(PARCELATE, 2, threads=2, flags=("--threads", each)) for each in ("2", "256")
    ]
    files = [replace(each.instance(library, each.stops[0]), plain=False) for each in FORMATS]

    def report(results: Results) -> list[str]:
        rows = [
            [file.name, *(results.of(each, file).worst("overrun") for each in settings)]
            for file in files
        ]
        worst = sum((results.of(each, *files) for each in settings), Sample([])).worst("overrun")
        return [
            tables.targets(Target("time past the limit, worst run", worst, 0.2)),
            tables.table(["Past the limit", *(" ".join(each.flags) for each in settings)], rows),
        ]

    return Suite(every_pair(settings, files), report)

"""Ten times the input should take about ten times the time and memory to read, in each format."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from operator import truediv
from pathlib import Path

from harness import formats, tables
from harness.figures import Figure, Results, derive
from harness.instances import Library
from harness.runs import PARCELATE, USUAL, Instance, Setting
from harness.suites.suite import Suite, every_pair
from harness.tables import Target

READ = Setting(PARCELATE, None, alone=True, only_reads=True)
TEN_TIMES_THE_ROWS = (20_000, 200_000)
TEN_TIMES_THE_CELLS = (1000, 3162)
# As for ten times the stops in `scale`.
MOST_GROWTH = {"wall": 13, "megabytes": 11}
RATIO = "{:.1f} times"


@dataclass(frozen=True)
class Format:
    name: str
    ending: str
    write: Callable[[int, Path], None]
    stops: tuple[int, int] = TEN_TIMES_THE_ROWS

    def instance(self, library: Library, stops: int) -> Instance:
        stem = f"{self.name}-{stops}"
        path = library.cache / f"reading-{stem}{self.ending}"
        return Instance(f"reading/{stem}", path, USUAL, partial(self.write, stops))


FORMATS = [
    Format("vrplib", ".vrp", formats.vrplib_coordinates),
    Format("vrplib-matrix", ".vrp", formats.vrplib_matrix, TEN_TIMES_THE_CELLS),
    Format("solomon", ".txt", formats.solomon),
    Format("json", ".json", formats.json_coordinates),
    Format("json-matrix", ".json", formats.json_matrix, TEN_TIMES_THE_CELLS),
    Format("csv", ".csv", formats.csv_sheet),
    Format("xlsx", ".xlsx", formats.xlsx_sheet),
]


def reading(library: Library) -> Suite:
    files = {each: [each.instance(library, stops) for stops in each.stops] for each in FORMATS}

    def report(results: Results) -> list[str]:
        rows = []
        ratios: dict[str, list[Figure]] = {field: [] for field in MOST_GROWTH}
        for each, instances in files.items():
            row: list[object] = [each.name, _both(*(f"{stops:,}" for stops in each.stops))]
            row.append(_both(*map(_size, instances)))
            for field in MOST_GROWTH:
                usual, large = (results.of(READ, instance).mean(field) for instance in instances)
                ratios[field].append(derive(truediv, RATIO, large, usual))
                row += [_both(usual, large), ratios[field][-1]]
            rows.append(row)
        targets = (
            Target(
                f"growth of {tables.HEADINGS[field].lower()}, worst format",
                derive(max, RATIO, *ratios[field]),
                bound,
            )
            for field, bound in MOST_GROWTH.items()
        )
        header = ["Format", "Stops", "File", "Wall time", "Growth", "Peak memory", "Growth"]
        return [
            "The whole process on one core, as the best of three. Its start is part of both "
            "figures, which keeps the growth of the quickest formats below ten.",
            tables.targets(*targets),
            tables.table(header, rows),
        ]

    return Suite(every_pair([READ], [file for pair in files.values() for file in pair]), report)


def _both(usual: object, large: object) -> str:
    return f"{usual} → {large}"


def _size(instance: Instance) -> str:
    return f"{instance.path.stat().st_size / 1e6:.1f} MB" if instance.path.exists() else "n/a"

"""Finds stored instances and generates large ones."""

import csv
import json
import re
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from harness import days
from harness.fleets import Day, Json
from harness.outputs import totals
from harness.runs import USUAL, BestKnown, Instance, SetupError
from harness.solvers import ROOT

SHARED = ROOT.parent / "shared"
PANEL = [
    *("C1_10_4", "C1_10_10", "C2_10_4", "C2_10_6", "R1_10_1", "R1_10_4"),
    *("R2_10_1", "R2_10_4", "RC1_10_1", "RC1_10_10", "RC2_10_6", "RC2_10_10"),
]
ONE_OF_EACH_CLASS = PANEL[::2]
# The rounding of each set of variants, and how many units of a stored cost make one of the file.
VARIANTS = {
    "mdvrptw": ("exact", 1000),
    "sdvrptw": ("exact", 1000),
    "hfvrp": ("exact", 1000),
    "pcvrptw": ("dimacs", 10),
    "mtvrptwr": ("dimacs", 10),
    "vrpb": ("nearest", 1),
    "gvrp": ("nearest", 1),
}


@dataclass(frozen=True)
class Library:
    """`data` holds a folder for each set of instances; `cache` holds the generated ones."""

    data: Path
    cache: Path = ROOT / "build" / "instances"

    def beside_data(self, name: str) -> Path:
        """Beside the usual data folder, if it is not beside this one."""
        path = self.data.parent / name
        return path if path.exists() or not (SHARED / name).exists() else SHARED / name

    def stored(self, folder: str, name: str, rounding: str) -> Instance:
        path = require(self.data / folder / f"{name}.vrp")
        return Instance(f"{folder}/{name}", path, rounding)

    def whole_set(self, folder: str, rounding: str, pattern: str = "*.vrp") -> list[Instance]:
        paths = sorted((self.data / folder).glob(pattern))
        if not paths:
            raise SetupError(f"there is no {pattern} in {self.data / folder}; see --data")
        return [Instance(f"{folder}/{path.stem}", path, rounding) for path in paths]

    def panel(self) -> list[Instance]:
        return [self.stored("gh1000", name, "dimacs") for name in PANEL]

    def half_panel(self) -> list[Instance]:
        return [self.stored("gh1000", name, "dimacs") for name in ONE_OF_EACH_CLASS]

    def cvrp_x(self) -> list[Instance]:
        return self.whole_set("cvrp-x", "nearest")

    def cvrp_x_short(self) -> list[Instance]:
        return self.whole_set("cvrp-x-short", "nearest")

    def tsp(self) -> list[Instance]:
        # The second checker needs a capacity, which these files lack.
        return [replace(each, plain=False) for each in self.whole_set("tsp", "nearest")]

    def ortec(self) -> list[Instance]:
        # The matrices hold whole seconds, which `nearest` leaves as they are.
        return self.whole_set("ortec", "nearest", "*.txt")

    def variant(self, folder: str) -> list[Instance]:
        rounding, scale = VARIANTS[folder]
        return [
            replace(instance, best_known=_best_of_variant(instance.path, scale), plain=False)
            for instance in self.whole_set(folder, rounding)
        ]

    def lilim(self) -> list[Instance]:
        best = self._fleet_records("lilim/bks.csv")
        return [
            replace(instance, best_known=best[instance.path.stem], plain=False)
            for instance in self.whole_set("lilim/100", "none", "*.txt")
        ]

    def lilim_panel(self) -> list[Instance]:
        """The twins of the panel, with shipments."""
        best = self._fleet_records("lilim/bks.csv")
        twins = {f"l{name.lower()}" for name in PANEL}
        return [
            replace(instance, best_known=best[instance.path.stem], plain=False)
            for instance in self.whole_set("lilim/1000", "none", "*.txt")
            if instance.path.stem in twins
        ]

    def panel_by_fleet(self) -> list[Instance]:
        """The panel with exact edges, and the records that rank the vehicles first."""
        best = self._fleet_records("bks-hierarchical.csv")
        return [
            replace(self.stored("gh1000", name, "none"), best_known=best[name]) for name in PANEL
        ]

    def _fleet_records(self, name: str) -> dict[str, BestKnown]:
        with require(self.data / name).open() as file:
            return {
                row["instance"]: BestKnown(float(row["distance"]), int(row["vehicles"]))
                for row in csv.DictReader(file)
            }

    def darp(self) -> list[Instance]:
        with require(self.data / "darp" / "optima.csv").open() as file:
            best = {row["instance"]: float(row["distance"]) for row in csv.DictReader(file)}
        return [
            replace(instance, best_known=BestKnown(best[instance.path.stem]), plain=False)
            for instance in self.whole_set("darp", "none", "*.txt")
        ]

    def rush_hour(self) -> list[Instance]:
        tool = require(self.beside_data("tools/to_json.py"))
        solutions = require(self.data / "rush-hour" / "solutions.json")
        best = {each["instance_name"]: each["value"] for each in json.loads(solutions.read_text())}

        def converted(name: str) -> Instance:
            source = require(solutions.with_stem(name))
            copy = self._json(f"rush-{name}", partial(_run_tool, tool, "rush-hour", str(source)))
            optimum = BestKnown(best[name])
            return replace(copy, name=f"rush-hour/{name}", best_known=optimum, replayed=True)

        return [converted(name) for name in sorted(best)]

    def day(self, day: Day) -> Instance:
        path = self.cache / f"day-{day.name}.json"
        return Instance(f"day/{day.name}", path, USUAL, day.write, plain=False)

    def written(self, name: str, make: Callable[[], Json]) -> Instance:
        return self._json(name, partial(days.write, make))

    def made_day(self, shape: str, tasks: int) -> Instance:
        tool = require(self.beside_data("tools/make_day.py"))
        return self._json(f"{shape}-{tasks}", partial(_run_tool, tool, shape, str(tasks)))

    def changed(self, source: Instance, name: str, change: Callable[[Json], None]) -> Instance:
        """A copy of a problem in JSON, which `change` has edited in place."""

        def make() -> Json:
            ensure_file(source)
            day: Json = json.loads(source.path.read_text())
            change(day)
            return day

        return replace(self.written(name, make), best_known=source.best_known)

    def as_json(
        self, source: Instance, form: str, change: Callable[[Json], None] | None = None
    ) -> Instance:
        """A VRPLIB file with windows, as a matrix of whole tenths: DIMACS's costs times ten."""
        tool = require(self.beside_data("tools/to_json.py"))
        stem = source.path.stem
        copy = self._json(f"json-{stem}", partial(_run_tool, tool, "windows", str(source.path)))
        copy = replace(copy, best_known=BestKnown(10 * _stored_cost(source.path)))
        return self.changed(copy, f"{form}-{stem}", change) if change else copy

    def _json(self, name: str, generate: Callable[[Path], None]) -> Instance:
        path = self.cache / f"made-{name}.json"
        return Instance(f"made/{name}", path, USUAL, generate, plain=False)

    def planted(self, source: Instance) -> Instance:
        return self._large("planted", source.path.stem, str(source.path))

    def city(self, stops: int) -> Instance:
        return self._large("city", str(stops), str(stops))

    def _large(self, kind: str, name: str, argument: str) -> Instance:
        tool = require(self.beside_data("tools/make_large.py"))
        generate = partial(_make_large, tool, kind, argument)
        return Instance(f"{kind}/{name}", self.cache / f"{kind}-{name}.vrp", "nearest", generate)


def require(path: Path) -> Path:
    if not path.exists():
        raise SetupError(f"{path} is missing; see --data")
    return path


def _stored_cost(instance: Path) -> float:
    solution = require(instance.with_suffix(".sol"))
    stored = totals(solution)
    if stored is None:
        raise SetupError(f"{solution} states no cost")
    return stored.cost


def _best_of_variant(instance: Path, scale: int) -> BestKnown:
    cost, solution = _stored_cost(instance), instance.with_suffix(".sol")
    # A cost with decimals is in the literature's units, of which hfvrp's files hold hundredths.
    has_decimals = re.search(r"^Cost:?\s+\d+\.", solution.read_text(), re.MULTILINE)
    return BestKnown(cost * 100 if has_decimals else cost / scale)


def by_class(instances: list[Instance]) -> dict[str, list[Instance]]:
    """Solomon's classes, such as RC2, which begin each instance's name."""
    classes = defaultdict(list)
    for instance in instances:
        classes[re.sub(r"(\d).*", r"\1", instance.path.stem)].append(instance)
    return dict(classes)


def ensure_file(instance: Instance) -> None:
    """Generates the instance unless it is cached. An interrupt leaves no half file behind."""
    if instance.priced_by:
        ensure_file(instance.priced_by)
    if instance.generate is None or instance.path.exists():
        return
    print(f"Generating {instance.name}", file=sys.stderr)
    cache = instance.path.parent
    cache.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=cache) as folder:
        instance.generate(Path(folder, instance.path.name))
        # In order of name, which puts a .sol in place before its .vrp.
        for path in sorted(Path(folder).iterdir()):
            path.replace(cache / path.name)


def _make_large(tool: Path, kind: str, argument: str, path: Path) -> None:
    subprocess.run([sys.executable, "-B", tool, kind, argument, path, "1"], check=True)


def _run_tool(tool: Path, kind: str, argument: str, path: Path) -> None:
    subprocess.run([sys.executable, "-B", tool, kind, argument, path], check=True)

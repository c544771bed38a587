"""What the drivers read and write."""

import argparse
import importlib
import time
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[np.int64]
# How many of a peer's integers make one unit, under each of our rounding rules.
SCALES = {"dimacs": 10, "nearest": 1, "exact": 1000, "none": 1000}


def timed_arguments(description: str | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("instance", type=Path)
    parser.add_argument("-o", dest="plan", type=Path, required=True)
    parser.add_argument("--trace", type=Path, required=True)
    parser.add_argument("--time-limit", type=float, required=True)
    parser.add_argument("--seed", type=int, required=True)
    parser.add_argument("--round", choices=SCALES, required=True)
    return parser.parse_args()


def to_integers(values: Any, rounding: str) -> Integers:
    # Rounded up, unrounded lengths let no plan through that is late.
    rule = {"dimacs": np.floor, "none": np.ceil}.get(rounding, np.round)
    return np.asarray(rule(SCALES[rounding] * np.asarray(values)), dtype=np.int64)


def read_vrplib(path: Path) -> dict[str, Any]:
    return dict(importlib.import_module("vrplib").read_instance(path))


def length_of(routes: Iterable[list[int]], lengths: Any) -> float:
    return float(sum(lengths[edge] for route in routes for edge in pairwise([0, *route, 0])))


@dataclass(frozen=True)
class Windowed:
    """A VRPLIB problem with one depot and windows, in integers. The depot is stop 0."""

    lengths: Integers
    windows: Integers
    service: Integers
    demands: list[int]
    capacity: int
    vehicles: int
    scale: int

    @staticmethod
    def read(path: Path, rounding: str) -> "Windowed":
        data = read_vrplib(path)
        service = np.broadcast_to(data["service_time"], data["dimension"]).copy()
        service[0] = 0
        return Windowed(
            to_integers(data["edge_weight"], rounding),
            to_integers(data["time_window"], rounding),
            to_integers(service, rounding),
            data["demand"].tolist(),
            data["capacity"],
            data["vehicles"],
            SCALES[rounding],
        )

    def write(self, routes: list[list[int]], path: Path) -> None:
        write_plan(dict(enumerate(routes)), length_of(routes, self.lengths) / self.scale, path)


def write_plan(routes: Mapping[int, list[int]], cost: float, path: Path) -> None:
    """`routes` are by vehicle, counted from 0."""
    with path.open("w") as plan:
        for vehicle in range(max(routes, default=-1) + 1):
            print(f"Route #{vehicle + 1}:", *routes.get(vehicle, []), file=plan)
        print("Cost", cost, file=plan)


class Trace:
    """When each new best cost was found, from the moment that the trace was made."""

    def __init__(self) -> None:
        self._started = time.perf_counter()
        self._rows: list[tuple[float, float]] = []

    def note(self, cost: float) -> None:
        if not self._rows or cost < self._rows[-1][1]:
            self._rows.append((time.perf_counter() - self._started, cost))

    def write(self, path: Path) -> None:
        path.write_text("seconds,cost\n" + "".join(f"{at},{cost}\n" for at, cost in self._rows))

"""Instances of awkward shape, each of which defeats a usual shortcut. Every demand is 1."""

import math
import random
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

Point = tuple[int, int]

SIDE = 10_000
CENTRE = (SIDE // 2, SIDE // 2)


def scattered(generator: random.Random) -> Point:
    return generator.randrange(SIDE), generator.randrange(SIDE)


@dataclass(frozen=True)
class Shape:
    stops: int
    capacity: int
    place: Callable[[random.Random], Point] = scattered
    depot: Point = CENTRE
    vehicles: int | None = None
    # The file holds every length in place of the coordinates.
    matrix: bool = False

    def write(self, path: Path) -> None:
        generator = random.Random(1)
        points = [self.depot, *(self.place(generator) for _ in range(self.stops))]
        lines = [
            f"NAME : {path.stem}",
            "TYPE : CVRP",
            f"DIMENSION : {len(points)}",
            f"CAPACITY : {self.capacity}",
            *([f"VEHICLES : {self.vehicles}"] if self.vehicles else []),
            *(_matrix_lines(points) if self.matrix else _coordinate_lines(points)),
            "DEMAND_SECTION",
            "1 0",
            *(f"{number} 1" for number in range(2, len(points) + 1)),
            *("DEPOT_SECTION", "1", "-1", "EOF"),
        ]
        path.write_text("\n".join(lines) + "\n")


def _coordinate_lines(points: list[Point]) -> list[str]:
    rows = (f"{number} {x} {y}" for number, (x, y) in enumerate(points, 1))
    return ["EDGE_WEIGHT_TYPE : EUC_2D", "NODE_COORD_SECTION", *rows]


def _matrix_lines(points: list[Point]) -> list[str]:
    header = ["EDGE_WEIGHT_TYPE : EXPLICIT", "EDGE_WEIGHT_FORMAT : FULL_MATRIX"]
    rows = (" ".join([str(round(math.dist(one, other))) for other in points]) for one in points)
    return [*header, "EDGE_WEIGHT_SECTION", *rows]


SHAPES = {
    "one-address": Shape(50_000, capacity=50, place=lambda _: (0, 0)),
    "line": Shape(
        50_000, capacity=50, place=lambda generator: (generator.randrange(100 * SIDE), CENTRE[1])
    ),
    "far-depot": Shape(50_000, capacity=50, depot=(100 * SIDE, 100 * SIDE)),
    "one-vehicle": Shape(20_000, capacity=20_000, vehicles=1),
    "one-stop-per-vehicle": Shape(50_000, capacity=1, vehicles=50_000),
}

"""Orders in Monaco, as a sheet or a VROOM file."""

import json
import random
from pathlib import Path

from road_servers import Point

DEPOT = (7.4197, 43.7311)
AT_DEPOT = ("--depot", f"{DEPOT[1]},{DEPOT[0]}")


def scattered(count: int) -> list[Point]:
    """Draw positions from a band along the coast."""
    draw = random.Random(1).uniform
    return [
        (
            round(7.409 + 0.03 * along + draw(-0.003, 0.003), 6),
            round(43.729 + 0.024 * along + draw(-0.002, 0.002), 6),
        )
        for along in [draw(0, 1) for _ in range(count)]
    ]


def sheet(points: list[Point], capacity: int = 20) -> tuple[object, ...]:
    """Write stops with the ids 1, 2 and so on, and return the arguments that read them."""
    rows = (f"{number},{y},{x},1\n" for number, (x, y) in enumerate(points, 1))
    Path("orders.csv").write_text("id,latitude,longitude,demand\n" + "".join(rows))
    return ("orders.csv", *AT_DEPOT, "--capacity", capacity)


def vroom_file(points: list[Point], capacity: int = 20, **more: object) -> tuple[object, ...]:
    vehicle = {"start": DEPOT, "end": DEPOT, "capacity": [capacity]}
    vehicles = [{"id": number, **vehicle} for number in range(len(points) // capacity + 2)]
    jobs = [{"id": n, "location": point, "delivery": [1]} for n, point in enumerate(points, 1)]
    Path("orders.json").write_text(json.dumps({"vehicles": vehicles, "jobs": jobs, **more}))
    return ("orders.json",)


def path_of(route) -> list[Point]:
    return [tuple(step["location"]) for step in route["steps"]]

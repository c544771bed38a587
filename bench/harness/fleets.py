"""Seeded problems in VROOM's JSON: a day of deliveries, collections and shipments in a region.

It needs only the standard library: `python3 bench/harness/fleets.py 200 -o day.json`.
"""

import argparse
import json
import math
import random
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Json = dict[str, Any]
Place = tuple[float, float]  # km east and north of the centre

HOUR = 3600
CENTRE = (9.0, 48.7)
KM_PER_DEGREE = 111.2
COOLED, TAIL_LIFT = 1, 2
# Of all tasks; a shipment is two.
SHIPMENT_SHARE = 0.3
# A vehicle manages about 32 tasks a day, so the second fleet leaves some out.
TASKS_PER_VEHICLE = {False: 18, True: 40}


@dataclass(frozen=True)
class Day:
    tasks: int
    seed: int = 1
    # The fleet is too small for all tasks.
    short_handed: bool = False
    # Without it, there are only coordinates.
    matrix: bool = True
    # Vehicles are paid by the hour and the kilometre, and not only for being used.
    paid: bool = False

    @property
    def name(self) -> str:
        traits = ["short"] * self.short_handed + ["coordinates"] * (not self.matrix)
        traits += ["paid"] * self.paid
        return "-".join([str(self.tasks), *traits, str(self.seed)])

    def problem(self) -> Json:
        return _Region(self).problem()

    def write(self, path: Path) -> None:
        path.write_text(json.dumps(self.problem(), separators=(",", ":")) + "\n")


class _Region:
    """Towns with open country between them. It grows with the tasks, at a constant density."""

    def __init__(self, day: Day) -> None:
        self.day = day
        self.random = random.Random(f"{day.tasks} {day.seed}")
        self.radius = 1.1 * math.sqrt(day.tasks)
        self.towns = [self._anywhere() for _ in range(3 + day.tasks // 80)]
        self.places: list[Place] = []

    def problem(self) -> Json:
        shipments = int(self.day.tasks * SHIPMENT_SHARE / 2)
        jobs = self.day.tasks - 2 * shipments
        problem: Json = {
            "jobs": [self._job(1 + number) for number in range(jobs)],
            "shipments": [self._shipment(1 + jobs + 2 * number) for number in range(shipments)],
            "vehicles": self._vehicles(),
        }
        if self.day.matrix:
            problem["matrices"] = {"car": self._matrices()}
        return problem

    def _anywhere(self) -> Place:
        distance = self.radius * math.sqrt(self.random.random())
        angle = self.random.uniform(0, math.tau)
        return distance * math.cos(angle), distance * math.sin(angle)

    def _around(self, place: Place, spread: float) -> Place:
        return self.random.gauss(place[0], spread), self.random.gauss(place[1], spread)

    def _address(self) -> Place:
        if self.random.random() < 0.25:
            return self._anywhere()
        return self._around(self.random.choice(self.towns), 2.5)

    def _located(self, place: Place, *keys: str) -> Json:
        """The members that put a task, or a vehicle's start and end, at a new location."""
        longitude = CENTRE[0] + place[0] / KM_PER_DEGREE / math.cos(math.radians(CENTRE[1]))
        position = [round(longitude, 6), round(CENTRE[1] + place[1] / KM_PER_DEGREE, 6)]
        members: Json = dict.fromkeys(keys, position)
        if self.day.matrix:
            members |= {f"{key}_index": len(self.places) for key in keys}
        self.places.append(place)
        return members

    def _task(self, number: int, place: Place, windows: list[list[int]]) -> Json:
        task = {"id": number, **self._located(place, "location")}
        task["service"] = 60 * self.random.choice([3, 5, 5, 8, 10, 15])
        return task | ({"time_windows": windows} if windows else {})

    def _amount(self) -> list[int]:
        """Kilograms and parcels."""
        parcels = self.random.choice([1, 1, 2, 3, 5, 8])
        return [parcels * self.random.randint(4, 24), parcels]

    def _skills(self) -> Json:
        skills = [skill for skill in (COOLED, TAIL_LIFT) if self.random.random() < 0.1]
        return {"skills": skills} if skills else {}

    def _job(self, number: int) -> Json:
        opening = self.random.randint(8, 14) * HOUR
        windows = self.random.choice(
            [
                [],
                [[opening, opening + 2 * HOUR]],
                [[opening, opening + 4 * HOUR]],
                [[8 * HOUR, 12 * HOUR], [14 * HOUR, 18 * HOUR]],
            ]
        )
        load = "pickup" if self.random.random() < 0.2 else "delivery"
        return (
            self._task(number, self._address(), windows) | {load: self._amount()} | self._skills()
        )

    def _shipment(self, number: int) -> Json:
        origin = self._address()
        ready = self.random.randint(8, 12) * HOUR
        return {
            "pickup": self._task(number, origin, [[ready, ready + 3 * HOUR]]),
            "delivery": self._task(
                number + 1, self._around(origin, 5), [[ready, ready + 6 * HOUR]]
            ),
            "amount": self._amount(),
            **self._skills(),
        }

    def _vehicles(self) -> list[Json]:
        towns = self.towns[: 2 + self.day.tasks // 300]
        depots = [self._located(self._around(town, 3), "start", "end") for town in towns]
        count = max(1, round(self.day.tasks / TASKS_PER_VEHICLE[self.day.short_handed]))
        return [
            {"id": 1 + number, **depots[number % len(depots)], **self._kit(number // len(depots))}
            for number in range(count)
        ]

    def _kit(self, rank: int) -> Json:
        """What the vehicle of this rank at its depot is like. The first can serve any task."""
        skills = [[COOLED, TAIL_LIFT], [], [COOLED], [TAIL_LIFT]][rank % 4]
        is_truck = TAIL_LIFT in skills
        start = self.random.choice([7, 8, 9]) * HOUR
        lunch = [start + 7 * HOUR // 2, start + 11 * HOUR // 2]
        return {
            "capacity": [1600, 110] if is_truck else [800, 60],
            "skills": skills,
            "time_window": [start, start + 9 * HOUR],
            "breaks": [{"id": 1, "time_windows": [lunch], "service": 45 * 60}],
            "costs": self._costs(is_truck),
        }

    def _costs(self, is_truck: bool) -> Json:
        if not self.day.paid:
            return {"fixed": 2400 if is_truck else 1200}
        fixed, per_km = (9000, 55) if is_truck else (5000, 30)  # cents
        return {"fixed": fixed, "per_km": per_km, "per_hour": 2500}

    def _matrices(self) -> Json:
        """Roads wind, long trips are faster, and the way back differs from the way there."""
        durations, distances = [], []
        for origin in self.places:
            lengths = [
                math.dist(origin, target) * self.random.uniform(1.2, 1.4) for target in self.places
            ]
            distances.append([round(1000 * km) for km in lengths])
            durations.append([round(HOUR * km / (65 - 40 / (1 + km / 8))) for km in lengths])
        return {"durations": durations, "distances": distances}


def main() -> None:
    parser = argparse.ArgumentParser(description="Writes a problem in VROOM's JSON.")
    parser.add_argument("tasks", type=int)
    parser.add_argument("-o", dest="path", type=Path, required=True)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--short-handed", action="store_true", help="too few vehicles for all")
    parser.add_argument("--no-matrix", action="store_true", help="coordinates only")
    parser.add_argument("--paid", action="store_true", help="costs per hour and kilometre")
    given = parser.parse_args()
    if given.tasks < 1:
        parser.error("expected at least one task")
    day = Day(given.tasks, given.seed, given.short_handed, not given.no_matrix, given.paid)
    day.write(given.path)


if __name__ == "__main__":
    main()

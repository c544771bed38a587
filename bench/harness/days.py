"""Days in JSON that isolate one rule: it never binds, or there is a great deal of it."""

import json
import math
import random
from collections.abc import Callable
from pathlib import Path

from harness.fleets import CENTRE, HOUR, KM_PER_DEGREE, Day, Json

DAY = 24 * HOUR
# Of each day on which growth is measured.
GROWTH_JOBS = 500
# Of streets against the straight line, and in km/h.
DETOUR, CITY_SPEED = 1.3, 40


def write(make: Callable[[], Json], path: Path) -> None:
    path.write_text(json.dumps(make(), separators=(",", ":")) + "\n")


def add_idle_rules(day: Json) -> None:
    """Adds a skill that every vehicle has, and a `max_tasks` that no route comes near.

    That limit is below the number of jobs, so a solver cannot tell at a glance that it is idle.
    """
    for job in day["jobs"]:
        job["skills"] = [1]
    for vehicle in day["vehicles"]:
        vehicle |= {"skills": [1], "max_tasks": len(day["jobs"]) // 2}


def add_idle_rules_and_break(day: Json) -> None:
    add_idle_rules(day)
    for vehicle in day["vehicles"]:
        vehicle["breaks"] = [{"id": 1, "service": 0}]


def remove_breaks(day: Json) -> None:
    for vehicle in day["vehicles"]:
        del vehicle["breaks"]


def state_for_vroom(day: Json) -> None:
    """VROOM estimates no travel and takes only whole loads, so it gets matrices and tenths."""
    places = [day["vehicles"][0]["start"], *(job["location"] for job in day["jobs"])]
    for index, job in enumerate(day["jobs"], 1):
        job |= {"location_index": index, "delivery": [round(10 * job["delivery"][0])]}
    for vehicle in day["vehicles"]:
        vehicle |= {"start_index": 0, "end_index": 0, "capacity": [10 * vehicle["capacity"][0]]}
    east = math.cos(math.radians(places[0][1]))
    points = [(east * KM_PER_DEGREE * x, KM_PER_DEGREE * y) for x, y in places]
    lengths = [[DETOUR * math.dist(origin, target) for target in points] for origin in points]
    distances = [[round(1000 * km) for km in row] for row in lengths]
    durations = [[round(HOUR * km / CITY_SPEED) for km in row] for row in lengths]
    day["matrices"] = {"car": {"durations": durations, "distances": distances}}


def working_day(tasks: int) -> Json:
    """A generated day with small vehicles that reload, a wage, due times and two rush hours."""
    day = Day(tasks, matrix=False).problem()
    for vehicle in day["vehicles"]:
        vehicle["capacity"] = [amount // 2 for amount in vehicle["capacity"]]
        vehicle |= {"max_trips": 3, "reload": {"service": 20 * 60}, "regular_time": 8 * HOUR}
        vehicle["costs"] |= {"per_hour": 1200, "per_working_hour": 2400, "per_overtime_hour": 1200}
    for job in day["jobs"]:
        if len(job.get("time_windows", [])) == 1:
            [[opens, closes]] = job["time_windows"]
            job |= {"time_windows": [[opens, closes + HOUR]], "due": closes, "per_late_hour": 7200}
    paces = {7: 1.4, 9: 1, 16: 1.3, 18: 1}
    day["traffic"] = [{"start": hour * HOUR, "factor": factor} for hour, factor in paces.items()]
    return day


def courier(shipments: int) -> Json:
    """One vehicle without a shift, which holds 20 of the shipments at a time."""
    generator = random.Random(1)
    return {
        "vehicles": [_vehicle(1) | {"capacity": [20]}],
        "shipments": [
            {
                "pickup": _task(2 * number, generator),
                "delivery": _task(2 * number + 1, generator),
                "amount": [1],
            }
            for number in range(shipments)
        ],
    }


def many_breaks(count: int) -> Json:
    """Each vehicle rests for an hour in all, in `count` breaks that are spread over the day."""
    day = _growth_day()
    for vehicle in day["vehicles"]:
        vehicle["breaks"] = [
            {"id": number, "service": HOUR // count, "time_windows": [window]}
            for number, window in enumerate(_spread(count, 0))
        ]
    return day


def many_windows(count: int) -> Json:
    """Each job is open for half of the day, in `count` windows."""
    day = _growth_day()
    generator = random.Random(2)
    for job in day["jobs"]:
        job["time_windows"] = _spread(count, generator.random())
    return day


def _spread(count: int, delay: float) -> list[list[int]]:
    """Windows that cover half of each of `count` periods. `delay`, from 0 to 1, says which half."""
    period = DAY // count
    first = int(delay * period / 2)
    return [[start, start + period // 2] for start in range(first, count * period, period)]


def _growth_day() -> Json:
    generator = random.Random(1)
    # Twice the vehicles that the load needs leave room for every job, whatever the timing.
    van = {"capacity": [100], "time_window": [0, DAY]}
    return {
        "vehicles": [_vehicle(number) | van for number in range(2 * GROWTH_JOBS // 100)],
        "jobs": [_task(number, generator) | {"delivery": [1]} for number in range(GROWTH_JOBS)],
    }


def _vehicle(number: int) -> Json:
    return {"id": number, "start": CENTRE, "end": CENTRE}


def _task(number: int, generator: random.Random) -> Json:
    location = [round(generator.gauss(middle, 0.03), 5) for middle in CENTRE]
    return {"id": number, "location": location, "service": 120}

"""Problems and plans in VROOM's JSON, as Python values."""

import json
from pathlib import Path
from typing import Any

from program import ROOT, run, solve

Json = dict[str, Any]
Task = tuple[str, int]

FLEET = ROOT / "examples" / "fleet.json"
TASK_TYPES = ("job", "pickup", "delivery")


def load(path: Path | str) -> Json:
    return json.loads(Path(path).read_text())


def save(document: Json, name: str = "problem.json") -> Path:
    Path(name).write_text(json.dumps(document))
    return Path(name)


def along_a_road(vehicles: list[Json], jobs: list[Json]) -> Json:
    """A problem with ten places in a row, 100 s apart."""
    durations = [[100 * abs(row - column) for column in range(10)] for row in range(10)]
    return {"vehicles": vehicles, "jobs": jobs, "matrices": {"car": {"durations": durations}}}


def van(id: int, **keys: object) -> Json:
    """It starts at place 0, and ends at its last task."""
    return {"id": id, "start_index": 0, **keys}


def job(id: int, **keys: object) -> Json:
    """Its id is also its place."""
    return {"id": id, "location_index": id, **keys}


def planned(problem: Json | Path, *flags: object) -> Json:
    """Solve into plan.json, which must then pass `check`."""
    path = problem if isinstance(problem, Path) else save(problem)
    result = solve(path, "-o", "plan.json", "--threads", 1, *flags)
    assert result.returncode == 0, result.stderr
    verdict = run("check", path, "plan.json")
    assert verdict.returncode == 0, verdict.stdout + verdict.stderr
    return load("plan.json")


def routes_of(plan: Json) -> dict[int, list[Task]]:
    """Each vehicle's tasks, by type and id."""
    return {
        route["vehicle"]: [
            (step["type"], step["id"]) for step in route["steps"] if step["type"] in TASK_TYPES
        ]
        for route in plan["routes"]
    }


def reasons_of(plan: Json) -> dict[int, str]:
    return {task["id"]: task["reason"]["kind"] for task in plan["unassigned"]}


def with_steps(problem: Json, routes: dict[int, list[Task]], **keys: object) -> Json:
    """A copy of the problem, in which the routes are the vehicles' steps."""
    vehicles = [
        vehicle
        | {
            "steps": [
                {"type": kind, "id": id, **keys} for kind, id in routes.get(vehicle["id"], [])
            ]
        }
        for vehicle in problem["vehicles"]
    ]
    return problem | {"vehicles": vehicles}

"""Solves VROOM's JSON, or a VRPLIB problem with windows, by pyvroom on one thread."""

import argparse
import json
import time
from pathlib import Path
from typing import Any

import vroom

from harness.peers.files import SCALES, Windowed

HIGHEST_LEVEL = 5


def request_of(problem: Windowed) -> dict[str, Any]:
    windows = problem.windows.tolist()
    vehicle = {"start_index": 0, "end_index": 0, "capacity": [problem.capacity]}
    return {
        "vehicles": [
            {"id": number, "time_window": windows[0], **vehicle}
            for number in range(problem.vehicles)
        ],
        "jobs": [
            {
                "id": stop,
                "location_index": stop,
                "delivery": [problem.demands[stop]],
                "service": int(problem.service[stop]),
                "time_windows": [windows[stop]],
            }
            for stop in range(1, len(windows))
        ],
        "matrices": {"car": {"durations": problem.lengths.tolist()}},
    }


def solve(request: Path, level: int, answer: Path) -> None:
    problem = vroom.Input.from_json(request)
    started = time.perf_counter()
    solution = problem.solve(exploration_level=level, nb_threads=1)
    print("solving", time.perf_counter() - started)
    solution.to_json(answer)


def solve_vrplib(problem: Windowed, level: int, plan: Path) -> None:
    request, answer = plan.with_suffix(".request"), plan.with_suffix(".answer")
    request.write_text(json.dumps(request_of(problem)))
    solve(request, level, answer)
    routes = json.loads(answer.read_text())["routes"]
    problem.write([[step["id"] for step in route["steps"][1:-1]] for route in routes], plan)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instance", type=Path)
    parser.add_argument("-o", dest="plan", type=Path, required=True)
    parser.add_argument("--round", choices=SCALES, help="for VRPLIB")
    parser.add_argument("--level", type=int, default=HIGHEST_LEVEL, help="of exploration")
    arguments = parser.parse_args()
    if arguments.round:
        problem = Windowed.read(arguments.instance, arguments.round)
        solve_vrplib(problem, arguments.level, arguments.plan)
    else:
        solve(arguments.instance, arguments.level, arguments.plan)


if __name__ == "__main__":
    main()

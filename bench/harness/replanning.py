"""Plans a day of 250 stops again after a breakdown and five rush orders, on one thread."""

import argparse
import json
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from harness import campaign, days, tables
from harness.fleets import HOUR, Day, Json
from harness.solvers import given_or_built

STOPS = 250
RUSH_ORDERS = 5
NOW = 10 * HOUR + 1800
TARGET_SECONDS = 1
# The limit is for the search and its output. The rest of the second is for starting the process.
LIMIT_SECONDS = 0.95
LONG_SECONDS = 10


def _with_trips(day: Json) -> Json:
    for vehicle in day["vehicles"]:
        vehicle |= {"max_trips": 2, "reload": {"service": 20 * 60}}
    return day


KINDS: dict[str, Callable[[int], Json]] = {
    "a matrix, one trip": lambda tasks: Day(tasks).problem(),
    "a matrix, two trips": lambda tasks: _with_trips(Day(tasks).problem()),
    "trips, wages, due times and traffic": days.working_day,
}


def _solve(program: Path, problem: Json, plan: Path, *flags: object) -> tuple[Json, float]:
    """The plan, once `check` accepts it, and the wall time of the whole process."""
    path = plan.with_suffix(".problem.json")
    path.write_text(json.dumps(problem))
    command = [program, "solve", path, "-o", plan, "--threads", 1, "--quiet", *flags]
    started = time.perf_counter()
    subprocess.run([str(word) for word in command], check=True, stdout=subprocess.DEVNULL)
    seconds = time.perf_counter() - started
    subprocess.run([program, "check", path, plan, "-q"], check=True, stdout=subprocess.DEVNULL)
    return json.loads(plan.read_text()), seconds


def _deliveries_ahead(route: Json) -> int:
    return sum(step["type"] == "job" and step["arrival"] > NOW for step in route["steps"])


def _measure(program: Path, folder: Path, make: Callable[[int], Json], seed: int) -> list[object]:
    day = make(STOPS + RUSH_ORDERS)
    rush = [job for job in day["jobs"] if "delivery" in job and "time_windows" not in job]
    known = day | {"jobs": [job for job in day["jobs"] if job not in rush[:RUSH_ORDERS]]}
    morning, _ = _solve(program, known, folder / "morning.json", "--time-limit", 2, "--seed", seed)
    out = [route for route in morning["routes"] if route["steps"][0]["arrival"] < NOW]
    flags = ["--initial", folder / "morning.json", "--now", NOW, "--seed", seed]
    flags += ["--out-of-service", max(out, key=_deliveries_ahead)["vehicle"]]
    quick, seconds = _solve(program, day, folder / "1.json", *flags, "--time-limit", LIMIT_SECONDS)
    slow, _ = _solve(program, day, folder / "2.json", *flags, "--time-limit", LONG_SECONDS)
    steps = [step for route in quick["routes"] for step in route["steps"]]
    return [
        f"{seconds:.2f} s",
        "yes" if seconds <= TARGET_SECONDS else "no",
        sum(len(step.get("collects", [])) for step in steps),
        f"{quick['summary']['unassigned']} ({slow['summary']['unassigned']})",
        f"{quick['summary']['cost'] / slow['summary']['cost'] - 1:+.2%}",
    ]


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/replanning", description=__doc__)
    parser.add_argument("--program", type=Path, help="use this program and build nothing")
    parser.add_argument("--seed", type=int, default=1, help="of the search")
    options = parser.parse_args()
    program = given_or_built(options.program)
    with tempfile.TemporaryDirectory() as folder:
        rows = [
            [kind, *_measure(program, Path(folder), make, options.seed)]
            for kind, make in KINDS.items()
        ]
    header = ["Day", "Checked plan in", f"Within {TARGET_SECONDS} s", "Orders collected"]
    header += [f"Unserved (in {LONG_SECONDS} s)", f"Cost above that in {LONG_SECONDS} s"]
    print(tables.table(header, rows))


if __name__ == "__main__":
    with campaign.exiting_as("bench/replanning"):
        main()

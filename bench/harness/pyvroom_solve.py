"""Solves with pyvroom at its highest exploration level, on one thread.

It runs in pyvroom's own virtual environment, so it imports nothing from the harness.
"""

import argparse
import time
from pathlib import Path

import vroom

HIGHEST_LEVEL = 5


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instance", type=Path)
    parser.add_argument("-o", dest="plan", type=Path, required=True)
    arguments = parser.parse_args()

    problem = vroom.Input.from_json(arguments.instance)
    started = time.perf_counter()
    solution = problem.solve(exploration_level=HIGHEST_LEVEL, nb_threads=1)
    seconds = time.perf_counter() - started
    solution.to_json(arguments.plan)
    print("solving", seconds)


if __name__ == "__main__":
    main()

"""Solves through the Python package, taking the flags and writing the files of `parcelate solve`.

It runs on the Python that the package was built for, so it imports nothing from the harness.
"""

import argparse
import time
from pathlib import Path

import parcelate


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instance", type=Path)
    parser.add_argument("-o", dest="plan", type=Path, required=True)
    parser.add_argument("--trace", type=Path)
    parser.add_argument("--time-limit", type=float)
    parser.add_argument("--iterations", type=int)
    parser.add_argument("--threads", type=int, required=True)
    parser.add_argument("--seed", type=int, required=True)
    parser.add_argument("--round")
    parser.add_argument("--callback", action="store_true", help="follow the progress")
    return parser.parse_args()


def main() -> None:
    arguments = parse_arguments()
    reports: list[parcelate.Progress] = []
    started = time.perf_counter()
    problem = parcelate.read(arguments.instance, round=arguments.round)
    reading = time.perf_counter() - started
    plan = parcelate.solve(
        problem,
        time_limit=arguments.time_limit and max(0, arguments.time_limit - reading),
        iterations=arguments.iterations,
        threads=arguments.threads,
        seed=arguments.seed,
        on_progress=reports.append if arguments.callback or arguments.trace else None,
    )
    plan.write(arguments.plan)
    print("calls", time.perf_counter() - started)
    print("iterations", plan.iterations)
    if arguments.trace and reports:
        arguments.trace.write_text(f"seconds\n{reading + reports[0].seconds}\n")


if __name__ == "__main__":
    main()

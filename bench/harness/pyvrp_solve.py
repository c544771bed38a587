"""Solves with PyVRP's defaults, taking the flags and writing the files of `parcelate solve`.

It runs in PyVRP's own virtual environment, so it imports nothing from the harness.
"""

import argparse
import sys
import time
from pathlib import Path

# For each of our rules: PyVRP's name for it, and how many of its integers make one unit. It
# scales windows, service times and loads alike.
ROUNDINGS = {"dimacs": ("dimacs", 10), "nearest": ("round", 1)}
# The cost that PyVRP gives an infeasible plan.
INFEASIBLE = 2**63 - 1


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instance", type=Path)
    parser.add_argument("-o", dest="plan", type=Path, required=True)
    parser.add_argument("--trace", type=Path, required=True)
    parser.add_argument("--time-limit", type=float, required=True)
    parser.add_argument("--seed", type=int, required=True)
    parser.add_argument("--round", choices=ROUNDINGS, required=True)
    return parser.parse_args()


def main() -> None:
    started = time.perf_counter()
    import pyvrp  # Loading it is part of the time to the first plan.
    from pyvrp.stop import MaxRuntime

    arguments = parse_arguments()
    rule, scale = ROUNDINGS[arguments.round]
    data = pyvrp.read(arguments.instance, round_func=rule)
    out_of_time = MaxRuntime(arguments.time_limit)
    first_plan: float | None = None

    def stop(best_cost: int) -> bool:
        nonlocal first_plan
        if first_plan is None and best_cost < INFEASIBLE:
            first_plan = time.perf_counter() - started
        return bool(out_of_time(best_cost))

    result = pyvrp.solve(data, stop, seed=arguments.seed, collect_stats=False)
    if not result.is_feasible():
        sys.exit("no feasible plan")

    with arguments.plan.open("w") as plan:
        for number, route in enumerate(result.best.routes(), 1):
            stops = [data.client(visit.idx).location for visit in route if visit.is_client()]
            print(f"Route #{number}:", *stops, file=plan)
        print("Cost", result.cost() / scale, file=plan)
    arguments.trace.write_text(f"seconds\n{first_plan}\n")
    print("iterations", result.num_iterations)


if __name__ == "__main__":
    main()

"""Solves with PyVRP's defaults, taking the flags and writing the files of `parcelate solve`.

It runs in PyVRP's own virtual environment, so it imports nothing from the harness.
"""

import argparse
import importlib
import sys
import time
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np

# For each of our rules: PyVRP's name for it, and how many of its integers make one unit. It
# scales windows, service times, loads, prizes and fixed costs alike.
ROUNDINGS: dict[str, tuple[Any, int]] = {
    "dimacs": ("dimacs", 10),
    "nearest": ("round", 1),
    "exact": ("exact", 1000),
    # PyVRP needs integers. Rounded up, they let no plan through that is late without rounding.
    "none": (lambda values: np.ceil(1000 * values).astype(np.int64), 1000),
}
# The cost that PyVRP gives an infeasible plan.
INFEASIBLE = 2**63 - 1
# PyVRP bars a vehicle from a stop with trips of 2**44. Times its penalty on lateness, those
# overflow, and its first descent never ends. This duration is still longer than any day.
BARRED = 2**32


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instance", type=Path)
    parser.add_argument("-o", dest="plan", type=Path, required=True)
    parser.add_argument("--trace", type=Path, required=True)
    parser.add_argument("--time-limit", type=float, required=True)
    parser.add_argument("--seed", type=int, required=True)
    parser.add_argument("--round", choices=ROUNDINGS, required=True)
    return parser.parse_args()


def stops_by_vehicle(data: Any, solution: Any) -> dict[int, list[int]]:
    # PyVRP merges like vehicles into a type, whose name lists their places in the file.
    idle = [map(int, vehicle_type.name.split(",")) for vehicle_type in data.vehicle_types()]
    return {next(idle[route.vehicle_type()]): stops_of(data, route) for route in solution.routes()}


def stops_of(data: Any, route: Any) -> list[int]:
    if hasattr(route, "visits"):  # version 0.12
        return list(route.visits())
    return [data.client(visit.idx).location for visit in route if visit.is_client()]


def unrounded_length(instance: Path, routes: list[list[int]]) -> float:
    edges = importlib.import_module("vrplib").read_instance(instance)["edge_weight"]
    return float(sum(edges[edge] for route in routes for edge in pairwise([0, *route, 0])))


def main() -> None:
    started = time.perf_counter()
    import pyvrp  # Loading it is part of the time to the first plan.
    from pyvrp.stop import MaxRuntime

    arguments = parse_arguments()
    rule, scale = ROUNDINGS[arguments.round]
    data = pyvrp.read(arguments.instance, round_func=rule)
    if data.num_profiles > 1:
        data = data.replace(
            duration_matrices=[np.minimum(each, BARRED) for each in data.duration_matrices()]
        )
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
        routes = stops_by_vehicle(data, result.best)
        for vehicle in range(max(routes, default=-1) + 1):
            print(f"Route #{vehicle + 1}:", *routes.get(vehicle, []), file=plan)
        cost = result.cost() / scale
        if arguments.round == "none":
            cost = unrounded_length(arguments.instance, list(routes.values()))
        print("Cost", cost, file=plan)
    arguments.trace.write_text(f"seconds\n{first_plan}\n")
    print("iterations", result.num_iterations)


if __name__ == "__main__":
    main()

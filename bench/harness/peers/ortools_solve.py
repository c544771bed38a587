"""Solves a problem with windows by OR-Tools' guided local search, which takes no seed."""

import sys
from typing import Any

from ortools.constraint_solver import pywrapcp, routing_enums_pb2

from harness.peers.files import Trace, Windowed, timed_arguments


def model_of(problem: Windowed) -> tuple[Any, Any]:
    """Matrices, unlike callbacks, keep Python out of the search."""
    indices = pywrapcp.RoutingIndexManager(len(problem.demands), problem.vehicles, 0)
    model = pywrapcp.RoutingModel(indices)
    model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitMatrix(problem.lengths.tolist()))
    demands = model.RegisterUnaryTransitVector(problem.demands)
    model.AddDimension(demands, 0, problem.capacity, True, "load")

    opens, closes = problem.windows[0].tolist()
    durations = model.RegisterTransitMatrix((problem.lengths + problem.service[:, None]).tolist())
    model.AddDimension(durations, closes, closes, False, "time")
    clock = model.GetDimensionOrDie("time")
    for stop, window in enumerate(problem.windows.tolist()[1:], 1):
        clock.CumulVar(indices.NodeToIndex(stop)).SetRange(*window)
    for vehicle in range(problem.vehicles):
        clock.CumulVar(model.Start(vehicle)).SetMin(opens)
    return indices, model


def stops_of(vehicle: int, indices: Any, model: Any, solution: Any) -> list[int]:
    stops = []
    index = model.Start(vehicle)
    while not model.IsEnd(index := solution.Value(model.NextVar(index))):
        stops.append(indices.IndexToNode(index))
    return stops


def main() -> None:
    trace = Trace()
    arguments = timed_arguments(__doc__)
    problem = Windowed.read(arguments.instance, arguments.round)
    indices, model = model_of(problem)
    model.AddAtSolutionCallback(lambda: trace.note(model.CostVar().Value() / problem.scale))

    search = pywrapcp.DefaultRoutingSearchParameters()
    # With windows, the usual start by cheapest arcs gives dearer plans on average.
    search.first_solution_strategy = (
        routing_enums_pb2.FirstSolutionStrategy.LOCAL_CHEAPEST_INSERTION
    )
    search.local_search_metaheuristic = (
        routing_enums_pb2.LocalSearchMetaheuristic.GUIDED_LOCAL_SEARCH
    )
    search.time_limit.FromMilliseconds(round(1000 * arguments.time_limit))
    solution = model.SolveWithParameters(search)
    if solution is None:
        sys.exit("no feasible plan")

    routes = [stops_of(vehicle, indices, model, solution) for vehicle in range(problem.vehicles)]
    problem.write([route for route in routes if route], arguments.plan)
    trace.write(arguments.trace)


if __name__ == "__main__":
    main()

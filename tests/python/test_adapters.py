"""The routers that ship with the package, against the real solvers."""

import os
import pickle
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import pyvrp

import parcelate
from parcelate import (
    InputError,
    Problem,
    Profile,
    Rates,
    Shipment,
    Stop,
    Vehicle,
    solve,
)
from parcelate.routers import ORTools, PyVRP, Subproblem
from sample_routers import assert_complete, town, unchanged
from samples import ROOT, city, street

pytestmark = pytest.mark.filterwarnings("error::parcelate.Notice")

IS_GENETIC = hasattr(pyvrp, "GeneticAlgorithm")
# scripts/setup.sh installs it there.
OLD_PYVRP = Path(sys.prefix, "pyvrp-0.12")


@pytest.fixture(params=[PyVRP, ORTools], ids=["pyvrp", "ortools"])
def router(request):
    return request.param()


def road(*changes, fleet, **keywords):
    """A depot at 0, and stops at 10, 20 and 30 with the given changes."""
    stops = [Stop((0, 0)), *(Stop((x, 0)) for x in (10, 20, 30))]
    for index, fields in enumerate(changes, start=1):
        stops[index] = replace(stops[index], **fields)
    return Problem(stops=stops, fleet=fleet, **keywords)


def pair(**fields):
    """A cheap vehicle with these limits, and one without any that costs ten times as much."""
    return [Vehicle(**fields), Vehicle(rates=Rates(per_distance=10))]


ALL_DEAR = [[], [1, 2, 3]]
ONE_WAY = np.array([[0, 1, 9, 9], [9, 0, 9, 1], [1, 9, 0, 9], [9, 9, 1, 0]], dtype=float)
NO_WAY = np.where(ONE_WAY == 1, 100, ONE_WAY)
NO_WAY[0, 2:] = np.inf

# Each has poor routes to start from, and the best cost, which would differ without the rule.
RULES = {
    "capacity": (road(fleet=None, demands=1, capacity=2, vehicles=2), [[1, 3], [2]], 80),
    "decimal loads": (road(*[{"demand": 0.1}] * 3, fleet=pair(capacity=0.3)), ALL_DEAR, 60),
    "windows": (
        road({"windows": (0, 10), "service": 5}, {}, {"windows": (0, 30)}, fleet=pair()),
        [[1], [3, 2]],
        260,
    ),
    "two loads": (
        road(*[{"demand": (1, 2)}] * 3, fleet=pair(capacity=(9, 4))),
        ALL_DEAR,
        260,
    ),
    "pickups": (
        road({"pickup": 2}, {"pickup": 2}, {"demand": 3}, fleet=pair(capacity=3)),
        ALL_DEAR,
        260,
    ),
    "several windows": (
        road({"windows": [(0, 5), (70, 80)]}, {}, {}, fleet=pair(shift=(0, 70))),
        ALL_DEAR,
        260,
    ),
    "skills": (
        road(
            {"skills": "cold"},
            fleet=[Vehicle(), Vehicle(skills="cold", rates=Rates(per_distance=10))],
        ),
        ALL_DEAR,
        260,
    ),
    "allowed stops": (road(fleet=pair(allowed_stops=(2, 3))), ALL_DEAR, 260),
    "stop limit": (road(fleet=pair(max_stops=2)), ALL_DEAR, 260),
    "distance limit": (
        road({"position": (-10, 0)}, fleet=pair(max_distance=70)),
        ALL_DEAR,
        260,
    ),
    "working time": (
        road({"service": 20}, fleet=pair(max_working_time=70)),
        ALL_DEAR,
        260,
    ),
    "no working time": (road(fleet=pair(max_working_time=0)), ALL_DEAR, 600),
    "service per type": (
        road({"service_per_type": {"van": 20}}, fleet=pair(type="van", shift=(0, 70))),
        ALL_DEAR,
        260,
    ),
    "speed": (road(fleet=pair(speed_factor=2, shift=(0, 30))), ALL_DEAR, 60),
    "open route": (road(fleet=[Vehicle(end=None)]), [[3, 1, 2]], 30),
    "open start": (road(fleet=[Vehicle(start=None)]), [[1, 2, 3]], 30),
    "fixed cost": (road(fleet=pair(rates=Rates(fixed=1000))), [[1, 2, 3]], 600),
    "cost of time": (
        road({"service": 100}, fleet=pair(rates=Rates(per_travel_time=1, per_service_time=5))),
        ALL_DEAR,
        320,
    ),
    "prizes": (
        road({}, {"prize": 25}, {"prize": 5}, fleet=[Vehicle()]),
        [[1, 3]],
        45,
    ),
    "unserved": (road(fleet=[Vehicle()], optional_stops=True), [[1]], 60),
    "depots": (
        road({"position": (40, 0)}, fleet=[Vehicle(), Vehicle(start=1, end=1)], depots=2),
        [[2, 3]],
        40,
    ),
    "cost matrix": (
        road(fleet=[Vehicle()], profiles=[Profile(durations=ONE_WAY.T, costs=ONE_WAY)]),
        [[1, 2, 3]],
        4,
    ),
    "missing edges": (
        road(fleet=[Vehicle()], profiles=[Profile(distances=NO_WAY, durations=NO_WAY)]),
        [[1, 3, 2]],
        127,
    ),
    "timestamps": (
        road({"windows": (1.7e9 + 70, 1.7e9 + 80)}, fleet=pair(shift=(1.7e9, 1.7e9 + 70))),
        ALL_DEAR,
        260,
    ),
    "shipments": (
        road({}, {}, {"demand": 1}, fleet=pair(capacity=3), shipments=[Shipment(2, 1, 3)]),
        [[], [2, 1, 3]],
        60,
    ),
    "travel time limit": (
        road({"position": (-10, 0)}, fleet=pair(max_travel_time=70)),
        ALL_DEAR,
        260,
    ),
    "locked steps": (road(fleet=pair(steps=(2, 1), locked=2)), [[2, 1], [3]], 80),
}
LACKING = {"travel time limit", "locked steps"} | ({"shipments"} if IS_GENETIC else set())


@pytest.mark.parametrize("rule", RULES)
def test_a_rule_is_kept_or_refused(router, rule):
    problem, routes, best = RULES[rule]
    assert parcelate.check(problem, routes)
    subproblem = Subproblem(problem, routes, iterations=100)
    if isinstance(router, PyVRP) and rule in LACKING:
        with pytest.raises(InputError, match=r"the PyVRP \S+ router does not support"):
            router(subproblem)
        return
    verdict = parcelate.check(problem, router(subproblem))
    assert (verdict.violations, verdict.cost) == ((), best)


@pytest.mark.parametrize("preset", ["default", "paper"])
def test_an_adapter_improves_the_plan_and_repeats_itself(router, preset):
    options = {"iterations": 24, "threads": 2, "cluster_size": 40, "preset": preset}
    problem = town(120)
    plan = solve(problem, router=router, improve=False, **options)
    assert_complete(plan)
    assert plan.cost < solve(problem, router=unchanged, improve=False, **options).cost
    copy = pickle.loads(pickle.dumps(router))
    assert solve(problem, router=copy, improve=False, **options) == plan


def appointments(stops):
    """Windows that are short beside the legs, so that being late would save much travel."""
    random = np.random.default_rng(1)
    openings = random.integers(360, 1500, stops)
    windows = [(0, 1900), *zip(openings, openings + 10, strict=True)]
    positions = [(250, 250), *random.integers(0, 500, (stops, 2))]
    return Problem(positions, demands=1, capacity=12, service=10, windows=windows)


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_a_short_search_of_pyvrp_improves_routes_under_tight_windows(seed):
    problem = appointments(200)
    first = solve(problem, router=unchanged, iterations=1, threads=1, preset="paper")
    routes = PyVRP()(Subproblem(problem, first.routes, iterations=20, seed=seed))
    verdict = parcelate.check(problem, routes)
    assert verdict.violations == ()
    assert verdict.cost < 0.97 * first.cost


@pytest.mark.parametrize("limit", [{"time_limit": 0.1}, {"patience": 5}, {"iterations": 5}])
@pytest.mark.parametrize("stops", [1, 3])
def test_each_limit_ends_the_search(router, limit, stops):
    problem = Problem([(x, 0) for x in range(stops + 1)], vehicles=1)
    routes = router(Subproblem(problem, [list(range(1, stops + 1))], **limit))
    assert parcelate.check(problem, routes).cost == 2 * stops


def test_one_iteration_of_ortools_is_one_move():
    problem, routes, _ = RULES["open route"]
    moved = ORTools()(Subproblem(problem, routes, iterations=1))
    assert parcelate.check(problem, moved).cost < parcelate.check(problem, routes).cost


def test_a_search_without_limit_is_refused(router):
    with pytest.raises(InputError, match="needs a time limit"):
        router(Subproblem(street(), [[1, 2], [3]]))


def test_the_solvers_own_settings_are_used():
    from ortools.constraint_solver import pywrapcp

    subproblem = Subproblem(RULES["open route"][0], [[3, 1, 2]], iterations=100)
    parameters = pywrapcp.DefaultRoutingSearchParameters()
    parameters.solution_limit = 1
    assert ORTools(parameters)(subproblem) == [[3, 1, 2]]
    with pytest.raises(AttributeError, match="neighbourhood"):
        PyVRP(parameters="fast")(subproblem)


@pytest.mark.skipif(IS_GENETIC, reason="this is that run")
def test_all_of_this_with_the_version_that_has_the_genetic_search():
    environment = os.environ | {"PYTHONPATH": str(OLD_PYVRP)}

    def python(*arguments):
        command = [sys.executable, *arguments]
        return subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True)

    assert python("-c", "import pyvrp; pyvrp.GeneticAlgorithm").returncode == 0
    paths = f"pythonpath={Path(parcelate.__file__).parents[1]}"
    done = python("-m", "pytest", "-q", "-o", paths, __file__, "-k", "pyvrp")
    assert done.returncode == 0, done.stdout


def mixed_day(seed):
    """Decimals everywhere, with each rule that all the adapters keep, and too few vehicles."""
    random = np.random.default_rng(seed)
    draw = random.uniform

    def sometimes(**fields):
        return {name: value for name, value in fields.items() if random.random() < 0.4}

    def stop():
        opening = draw(0, 300)
        return Stop(
            (draw(0, 100), draw(0, 100)),
            demand=(draw(0, 3), draw(0, 0.01)),
            service=draw(0, 9),
            **sometimes(
                pickup=draw(0, 3),
                windows=[(opening, opening + 50), (opening + 200, opening + 230)],
                skills="cold",
                priority=int(draw(0, 100)),
                service_per_type={"van": draw(0, 20)},
            ),
        )

    def vehicle():
        rules = sometimes(
            start=1,
            end=None,
            type="van",
            skills="cold",
            shift=(draw(0, 50), draw(400, 600)),
            speed_factor=draw(0.7, 1.5),
            rates=Rates(fixed=draw(0, 200), per_distance=draw(0.5, 2)),
            max_stops=7,
            max_distance=draw(200, 400),
            max_working_time=draw(300, 500),
        )
        return Vehicle(capacity=(draw(10, 20), 0.05), **rules)

    depots = [Stop((50, 50)), Stop((10, 80), windows=(20, 500))]
    stops = [*depots, *(stop() for _ in range(25))]
    return Problem(stops=stops, depots=2, fleet=[vehicle() for _ in range(4)], optional_stops=True)


def test_rounding_never_breaks_a_rule(router):
    changed = 0
    for seed in range(12):
        problem = mixed_day(seed)
        first = solve(problem, iterations=1, threads=1)
        routes = [[] for _ in problem.fleet]
        for vehicle, route in zip(first.vehicles, first.routes, strict=True):
            routes[vehicle] = route
        answer = router(Subproblem(problem, routes, iterations=20, seed=seed))
        assert parcelate.check(problem, answer).violations == ()
        changed += answer != routes
    assert changed >= 6


def test_an_adapter_improves_a_route_that_is_longer_than_a_subproblem(router):
    problem = city(200).replace(capacity=200)
    options = {"iterations": 16, "threads": 1, "cluster_size": 60}
    plan = solve(problem, router=router, **options)
    assert_complete(plan)
    assert plan.cost < solve(problem, router=unchanged, **options).cost

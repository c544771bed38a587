"""Each fleet feature, given in Python, changes the best plan of a problem on a line."""

import numpy as np
import pytest

import parcelate
from parcelate import Break, Problem, Profile, Rates, Shipment, Stop, Vehicle


def line(near=None, far=None, fleet=None, **keywords):
    """Stops at 10 and 20. One vehicle serves both for 40."""
    stops = [Stop((0, 0)), Stop((10, 0), **near or {}), Stop((20, 0), **far or {})]
    return Problem(stops=stops, fleet=fleet or [Vehicle()], **keywords)


def pair(**keywords):
    return [Vehicle(**keywords), Vehicle(**keywords)]


DEAR = Rates(per_distance=2)
NOW, LATER = {"windows": (10, 10)}, {"windows": (20, 20)}
CASES = {
    "nothing": (line(), 40, []),
    "open route": (line(fleet=[Vehicle(end=None)]), 20, []),
    "second depot": (line(fleet=[Vehicle(start=1, end=1)], depots=2), 20, []),
    "two loads": (line({"demand": (1, 2)}, {"demand": (1, 2)}, pair(capacity=(5, 3))), 60, []),
    "pickups": (line({"pickup": 2}, {"pickup": 2}, pair(capacity=3)), 60, []),
    "skills": (
        line({"skills": "cold"}, {}, [Vehicle(), Vehicle(skills="cold", rates=DEAR)]),
        80,
        [],
    ),
    "allowed stops": (line(fleet=[Vehicle(allowed_stops={1})]), 20, [2]),
    "shift": (line(fleet=[Vehicle(shift=(0, 30))]), 20, [2]),
    "speed": (line(fleet=[Vehicle(shift=(0, 30), speed_factor=2)]), 40, []),
    "two windows": (line({"windows": [(0, 5), (25, 35)]}, LATER), 40, []),
    "setup": (line({"setup": 1, **NOW}, LATER, pair()), 60, []),
    "service by type": (line({"service_per_type": {"a": 1}, **NOW}, LATER, pair(type="a")), 60, []),
    "break": (line(fleet=[Vehicle(shift=(0, 45), breaks=[Break(duration=10)])]), 20, [2]),
    "rates": (
        line({"service": 3}, {}, [Vehicle(rates=Rates(fixed=7, per_service_time=2))]),
        53,
        [],
    ),
    "most stops": (line(fleet=pair(max_stops=1)), 60, []),
    "most distance": (line(fleet=[Vehicle(max_distance=39)]), 20, [2]),
    "most travel": (line(fleet=[Vehicle(max_travel_time=39)]), 20, [2]),
    "most work": (line({}, {"service": 5}, [Vehicle(max_working_time=44)]), 20, [2]),
    "priority": (line({}, {"priority": 1}, [Vehicle(max_stops=1)], optional_stops=True), 40, [1]),
    "prize": (line({}, {"prize": 5}), 25, [2]),
    "shipment": (line(fleet=[Vehicle(end=None)], shipments=[Shipment(2, 1, 1)]), 30, []),
    "locked step": (line(fleet=[Vehicle(end=None, steps=[2], locked=1)]), 30, []),
    "profile": (
        line(
            fleet=[Vehicle(), Vehicle(profile=1)],
            profiles=[Profile(distances=n * (1 - np.eye(3))) for n in (9, 2)],
        ),
        6,
        [],
    ),
}


@pytest.mark.parametrize(("problem", "cost", "unserved"), CASES.values(), ids=CASES)
def test_the_feature_binds(problem, cost, unserved):
    plan = parcelate.solve(problem, iterations=200, threads=1)
    assert (plan.cost, plan.unserved) == (pytest.approx(cost), unserved)
    assert list(plan.reasons) == unserved
    assert parcelate.check(problem, plan).cost == pytest.approx(cost)


def test_the_objective_may_count_vehicles_first():
    matrix = [[0, 1, 1], [1, 0, 9], [1, 9, 0]]
    assert parcelate.solve(Problem(matrix=matrix), iterations=100).cost == 4
    assert parcelate.solve(Problem(matrix=matrix), iterations=100, objective="vehicles").cost == 11

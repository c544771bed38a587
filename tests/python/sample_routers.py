"""Routers and problems for the tests of routers and executors. Workers import it too."""

import os
import time

import numpy as np

import parcelate
from parcelate import Problem

# Several subproblems' worth, with windows.
TOWN_STOPS = 700


def town(stops: int = TOWN_STOPS) -> Problem:
    random = np.random.default_rng(1)
    openings = random.integers(200, 1500, stops)
    windows = [(0, 3000), *zip(openings, openings + 400, strict=True)]
    positions = [(100, 100), *random.integers(0, 200, (stops, 2))]
    return Problem(positions, demands=1, capacity=15, service=10, windows=windows, round="dimacs")


def unchanged(subproblem):
    return subproblem.routes


def nested(subproblem):
    """Parcelate itself, through nothing but the public interface."""
    return parcelate.solve(
        subproblem.problem,
        initial=subproblem.routes,
        iterations=1000,
        threads=1,
        seed=subproblem.seed,
    )


def jittery(subproblem):
    """Like `nested`, but which call ends first is a matter of chance."""
    time.sleep(os.urandom(1)[0] / 5000)
    return nested(subproblem)


def broken(subproblem):
    raise ValueError("no licence")


def assert_complete(plan):
    assert parcelate.check(plan.problem, plan).violations == ()
    assert plan.unserved == []

"""Problems and plans as pickles."""

import copy
import pickle
from dataclasses import asdict

import numpy as np
import pytest

import parcelate
from parcelate import InputError, Problem
from samples import BAKERY, city, everything, street

MEMBERS = [name for name in dir(Problem) if name[0] != "_" and name not in ("replace", "travel")]


def again(value: object) -> object:
    return pickle.loads(pickle.dumps(value))


@pytest.mark.parametrize(
    "problem",
    [
        everything(),
        street(vehicles=2, round="exact"),
        parcelate.read(BAKERY),
        Problem(matrix=np.random.default_rng(1).random((20, 20))),
        Problem([(0, 0)]),
    ],
)
def test_a_problem_keeps_every_member(problem: Problem) -> None:
    restored = again(problem)
    for name in MEMBERS:
        before, after = getattr(problem, name), getattr(restored, name)
        if name == "profiles":
            before, after = [asdict(one) for one in before], [asdict(one) for one in after]
        np.testing.assert_equal(after, before, err_msg=name)


def test_a_plan_keeps_every_member() -> None:
    plan = parcelate.solve(street(vehicles=1), iterations=100)
    plan.reasons = {plan.unserved[0]: parcelate.Reason("crowded_out", "no room")}
    plan.trace = [parcelate.Progress(0.5, 1, 30, 1, 1)]
    plan.stated_times = [[("stop", 1, 10, 0, 10)]]
    restored = again(plan)
    assert vars(restored) | {"problem": None} == vars(plan) | {"problem": None}
    assert parcelate.check(restored.problem, restored).cost == plan.cost


def test_a_deep_copy_of_a_plan_has_its_own_routes() -> None:
    plan = parcelate.Plan(street(), [[1, 2], [3]])
    copy.deepcopy(plan).routes[0].clear()
    assert plan.routes == [[1, 2], [3]]


def test_pickles_are_compact_and_name_no_private_module() -> None:
    problem = city(10_000)
    assert len(problem.stops) == 10_001  # What was looked at is not pickled.
    assert len(pickle.dumps(problem)) < 21 * len(problem)
    assert len(pickle.dumps(Problem(matrix=np.eye(100)))) < 4.1 * 100**2
    assert b"parcelate._" not in pickle.dumps(parcelate.solve(street(), iterations=10))


def test_another_version_is_refused() -> None:
    data, *rest = street().__getstate__()
    with pytest.raises(InputError, match="pickled in layout 9, but this Parcelate reads 1"):
        Problem.__new__(Problem).__setstate__((b"\x09" + data[1:], *rest))
    with pytest.raises(InputError, match="pickled in layout 9, but this Parcelate reads 1"):
        parcelate.Plan.__new__(parcelate.Plan).__setstate__((9, {}))


def test_a_cut_pickle_is_refused() -> None:
    data, *rest = everything().__getstate__()
    for size in range(len(data)):
        with pytest.raises(InputError, match="damaged"):
            Problem.__new__(Problem).__setstate__((data[:size], *rest))


def test_exceptions_cross_to_another_process() -> None:
    plan = parcelate.Plan(street(), [[1]])
    assert again(parcelate.Interrupted(plan)).plan == plan
    assert str(again(parcelate.RoadError("no answer"))) == "no answer"

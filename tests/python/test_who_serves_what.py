"""Who serves what, and a dispatcher's wishes."""

import dataclasses
import pickle

import pytest

import parcelate
from parcelate import Plan, Problem, Relation, Stop, Vehicle, Wishes

STOPS = (
    Stop((0, 0)),
    Stop((10, 0), only_vehicles=[1], goods="food"),
    Stop((20, 0), preferred_vehicle=0, other_vehicle_cost=5, goods="bleach"),
    Stop((30, 0)),
    Stop((90, 0)),
)
DAY = Problem(
    stops=STOPS,
    fleet=[Vehicle(id="van"), Vehicle(id="bus")],
    incompatible_goods=[("food", "bleach")],
    relations=[Relation("one_of", [4, 3])],
)


def test_the_rules_and_wishes_survive_a_pickle():
    stops = [*STOPS[:4], Stop((90, 0), status="done", done_at=95)]
    wishes = Wishes(balance="load", balance_strength=2, compact=0.5, change_cost=3)
    fleet = [Vehicle(), Vehicle(out_of_service=True)]
    copy = pickle.loads(pickle.dumps(DAY.replace(stops=stops, wishes=wishes, fleet=fleet, now=100)))
    assert (copy.wishes, copy.now, copy.fleet[1].out_of_service) == (wishes, 100, True)
    assert copy.relations == (Relation("one_of", (4, 3)),)
    assert copy.incompatible_goods == (("food", "bleach"),)
    assert copy.stops[1] == dataclasses.replace(STOPS[1], only_vehicles=(1,))
    assert copy.stops[2:] == tuple(stops[2:])
    assert pickle.loads(pickle.dumps(Plan(DAY, [], changed=2))).changed == 2


def test_a_plan_keeps_the_rules_and_misses_no_alternative(tmp_path):
    plan = parcelate.solve(DAY, iterations=500)
    assert dict(zip(plan.vehicles, map(set, plan.routes), strict=True)) == {0: {2, 3}, 1: {1}}
    assert (plan.unserved, plan.missed, plan.reasons[4].kind) == ([4], [], "alternative")
    assert repr(plan) == "<Plan: cost=80.0, routes=2, unserved=0>"
    for name in ("plan.json", "plan.sol"):
        plan.write(tmp_path / name)
        read = parcelate.read_plan(DAY, tmp_path / name)
        assert (read.unserved, read.reasons) == (plan.unserved, plan.reasons)


def test_a_frame_says_what_binds_each_stop():
    frame = Plan(DAY, [[2, 3], [1]], unserved=[4]).to_frame()
    served = frame[frame["type"] == "stop"]
    assert "unserved" not in set(frame["type"])
    assert list(served["goods"]) == ["bleach", "", "food"]
    assert list(served["only_vehicles"]) == ["", "", "bus"]
    assert list(served["preferred_vehicle"]) == ["van", "", ""]


def test_keywords_of_solve_replace_the_problems_wishes():
    plan = parcelate.solve(
        DAY.replace(wishes=Wishes(balance="load", balance_strength=3)),
        iterations=200,
        balance="stops",
        compact=True,
        change_cost=1000,
        initial=[[2], [1, 3]],
    )
    assert plan.problem.wishes == Wishes(
        balance="stops", balance_strength=3, compact=1, change_cost=1000
    )
    expected = {"spread": 2 / 3, "overlap": 0, "changed": 0, "kept_preferred": 1}
    assert plan.measures() == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"relations": [Relation("near", [1, 2])]}, r"relations\[0\].kind must be one of"),
        ({"relations": [("one_of", [1, 2])]}, "must be a parcelate.Relation"),
        ({"incompatible_goods": ["ab"]}, "must be a pair of names"),
        ({"wishes": Wishes(balance="money")}, "wishes.balance must be one of"),
        ({"fleet": None}, "stop 1 names vehicles, but the problem lists no fleet"),
    ],
)
def test_wrong_values_are_refused(changes, message):
    with pytest.raises(parcelate.InputError, match=message):
        DAY.replace(**changes)


def test_a_strength_needs_a_measure():
    with pytest.raises(parcelate.InputError, match="needs a measure"):
        parcelate.solve(DAY, balance_strength=2)

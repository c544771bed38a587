"""Summaries, comparisons of plans and of scenarios, and changes to a sheet's fleet."""

import math
import pickle
import warnings

import numpy as np
import pandas as pd
import pytest

import parcelate
from parcelate import InputError, Move, Notice, Plan
from parcelate._scenarios import chance_of_luck
from samples import BAKERY, EXAMPLES, street

pytestmark = pytest.mark.filterwarnings("ignore::parcelate.Notice")

ORDERS = pd.DataFrame(
    {
        "order": ["A", "B", "C"],
        "latitude": [48.14, 48.16, 48.11],
        "longitude": [11.57, 11.58, 11.54],
        "crates": [3, 4, 5],
        "window": ["08:00-10:00", "09:00-12:00", "02:00-04:00"],
    }
)


def sheet(orders=ORDERS, **keywords):
    return parcelate.read(orders, depot=(48.15, 11.55), **keywords)


def mixed():
    return parcelate.read(EXAMPLES / "orders.csv", fleet=EXAMPLES / "fleet.csv")


def test_a_summary_has_a_row_for_each_route_in_use():
    summary = Plan(street(), [[], [3], [1, 2]]).summary()
    columns = ["route", "stops", "cost", "distance", "peak_load", "violations"]
    assert summary[columns].values.tolist() == [[1, 1, 10, 10, 1, 0], [2, 2, 40, 40, 2, 0]]
    empty = Plan(street(), []).summary()
    assert (len(empty), empty.dtypes.to_dict()) == (0, summary.dtypes.to_dict())


def test_a_summary_adds_up_to_the_plan():
    plan = parcelate.solve(mixed(), iterations=100)
    summary = plan.summary()
    assert summary["cost"].sum() == pytest.approx(plan.cost)
    parts = summary[["travel_time", "service", "wait", "breaks", "reloading"]].sum(axis=1)
    assert parts.tolist() == summary["working_time"].tolist()
    assert parts.tolist() == (summary["finish"] - summary["departure"]).tolist()


def test_a_broken_plan_is_summed_up_and_written_if_that_is_allowed(tmp_path):
    plan = Plan(street(), [[1, 2, 3]])
    assert plan.summary()["violations"].tolist() == [1]
    with pytest.raises(InputError, match="breaks a rule"):
        plan.write(tmp_path / "plan.csv")
    plan.write(tmp_path / "plan.csv", allow_violations=True)
    assert "exceeds the capacity" in (tmp_path / "plan.csv").read_text()


def test_edited_lists_are_read_with_a_notice(tmp_path):
    day = sheet(ORDERS.drop(columns="window"))
    Plan(day, [[1, 2, 3]]).write(tmp_path / "plan.csv", arrival_band=30)
    lists = pd.read_csv(tmp_path / "plan.csv")
    assert lists["expected_until"][1] == "00:30:00"
    lists.iloc[[0, 3, 1, 2, 4]].to_csv(tmp_path / "plan.csv")
    with pytest.warns(Notice, match="were moved"):
        assert parcelate.read_plan(day, tmp_path / "plan.csv").routes == [[3, 1, 2]]
    with pytest.raises(InputError, match="arrival_band"):
        Plan(day, []).write(tmp_path / "plan.csv", arrival_band=0)


def test_compare():
    found = parcelate.compare(street(), [[1, 2], [3]], [[3, 2, 1]])
    assert (found.change["routes"], found.after["violations"]) == (-1, 1)
    assert (found.moved, found.reordered) == ((Move("stop", "3", "2", "1"),), ("1",))


def test_compare_says_what_its_problem_lacks():
    one, two = sheet(vehicles=1), sheet(vehicles=2)
    before, after = Plan(one, [[1]]), Plan(two, [[1], [2]])
    with pytest.warns(Notice, match="figures of after leave out vehicle 2,"):
        parcelate.compare(one, before, after)
    assert repr(parcelate.compare(two, before, after)).endswith("routes +1, unserved -1, 1 moved>")


@pytest.mark.parametrize(
    "changes",
    [
        {"capacity": 7},
        {"shift": "01:00-11:00"},
        {"capacity": [5], "shift": (0, 40_000)},
        {"vehicles": 1},
        {"vehicles": 5, "trips": 2, "reload": 20},
        {"wage": 25},
        {"wage": 0},
        {"traffic": ["07:00-09:00=1.4", "23:00-01:00=2"]},
    ],
)
def test_replace_gives_what_reading_again_would(changes):
    given = {"vehicles": 2, "capacity": 20, "shift": "07:00-15:00"}
    replaced, read = sheet(**given).replace(**changes), sheet(**given | changes)
    assert pickle.dumps(replaced) == pickle.dumps(read)


@pytest.mark.parametrize("orders", [ORDERS, ORDERS.drop(columns="crates")])
def test_a_capacity_binds_on_a_sheet_that_was_read_without_one(orders):
    replaced, read = sheet(orders).replace(capacity=2), sheet(orders, capacity=2)
    assert (replaced.fleet, replaced.stops) == (read.fleet, read.stops)


def test_replace_refuses_what_it_cannot_do_rightly():
    with pytest.raises(InputError, match=r"one value for each load \(crates\), not 2"):
        sheet().replace(capacity=[1, 2])
    with pytest.raises(InputError, match="read the sheet again"):
        sheet(shift="07:00-15:00").replace(shift="22:00-06:00")
    with pytest.raises(InputError, match="shift must be"):
        sheet().replace(shift="mornings")
    with pytest.raises(InputError, match="shift needs a fleet"):
        street().replace(shift=(0, 100))


@pytest.mark.parametrize(
    ("problem", "changes", "message"),
    [
        (mixed, {"vehicles": 3}, "those of this fleet differ"),
        (mixed, {"fleet": ORDERS, "trips": 2}, "list of parcelate.Vehicle, not this DataFrame"),
        (sheet, {"vehicles": 0}, "vehicles must be a whole number from 1"),
        (sheet, {"wage": "25"}, "wage must be a number"),
        (sheet, {"reload": 20}, "reload needs trips"),
        (lambda: sheet(ORDERS.assign(late_ok=10)), {"wage": 25}, "other prices are in metres"),
        (
            lambda: sheet(ORDERS.drop(columns="window"), shift="7-15", traffic="5-9=2"),
            {"shift": "22:00-06:00"},
            "rush hours on another day",
        ),
        (lambda: street(fleet=[parcelate.Vehicle()]), {"wage": 25}, "needs times in seconds"),
        (street, {"traffic": "7-9=2"}, "not those of a clock"),
    ],
)
def test_replace_says_why_it_cannot_change_a_fleet(problem, changes, message):
    with pytest.raises(InputError, match=message):
        problem().replace(**changes)


def test_a_mixed_fleet_keeps_its_other_rates_and_its_breaks():
    changed = mixed().replace(wage=36, trips=2)
    assert {(it.rates.per_working_time, it.max_trips) for it in changed.fleet} == {(0.01, 2)}
    rates = [[it.rates.per_distance for it in problem.fleet] for problem in (changed, mixed())]
    assert rates[0] == rates[1]
    with pytest.warns(Notice, match="breaks keep their times"):
        changed.replace(shift="14:00-22:00")


def test_scenarios_do_not_set_metres_against_money():
    day = sheet(vehicles=1, capacity=8)
    scenarios = {"today": day, "wage": day.replace(wage=25), "two": day.replace(vehicles=2, wage=9)}
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("default")
        found = parcelate.compare_scenarios(scenarios, iterations=20, threads=1)
    assert found["verdict"].tolist() == ["baseline", "other units", "fewer unserved"]
    assert found["cost_change"].isna().tolist() == [False, True, True]
    units, estimate = (str(warning.message) for warning in caught)
    assert "'wage', 'two' are not compared" in units
    assert "estimate" in estimate
    assert {warning.filename for warning in caught} == {__file__}


def test_a_slip_in_any_scenario_shows_before_the_first_is_solved():
    def fail(_):
        raise AssertionError

    scenarios = {"today": street(), "more": (street(), {"vehicles": 6})}
    with pytest.raises(TypeError, match=r"'vehicles'. It belongs to read"):
        parcelate.compare_scenarios(scenarios, on_progress=fail)
    with pytest.raises(TypeError, match="must be a dict"):
        parcelate.compare_scenarios([street()])


def test_scenarios_tell_noise_from_real_differences():
    bakery = parcelate.read(BAKERY)
    found = parcelate.compare_scenarios(
        {
            "today": bakery,
            "the same": (bakery, {"iterations": 51}),
            "small vans": bakery.replace(capacity=bakery.capacity / 2, vehicles=None),
            "one van": bakery.replace(vehicles=1),
        },
        iterations=50,
        threads=1,
    )
    assert found["verdict"].tolist() == ["baseline", "noise", "dearer", "more unserved"]
    today = found.loc["today"]
    assert today["cost_min"] < today["cost"] < today["cost_max"]
    assert today["best_plan"].cost == today["cost_min"]
    assert today["shortest_day"] < today["working_time"] / today["routes"] < today["longest_day"]
    assert found.loc["one van", "routes"] == 1
    with pytest.raises(InputError, match="4 different seeds"):
        parcelate.compare_scenarios({"today": bakery}, seeds=[1, 2, 3, 3])


def test_the_chance_of_luck():
    assert chance_of_luck(np.arange(5.0), np.arange(5.0) + 9) == 2 / math.comb(10, 5)
    assert chance_of_luck(np.full(5, 0.1), np.full(5, 0.1)) == 1
    assert chance_of_luck(np.arange(20.0), np.arange(20.0) + 30) < 0.001
    random = np.random.default_rng(1)
    alarms = sum(chance_of_luck(*random.exponential(size=(2, 5))) < 0.05 for _ in range(400))
    assert 8 <= alarms <= 32

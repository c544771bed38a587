"""Who serves what, and a dispatcher's wishes, through the program."""

import json
import random
import re
from pathlib import Path

import openpyxl
import pytest

from json_files import (
    along_a_road,
    job,
    load,
    planned,
    reasons_of,
    routes_of,
    save,
    van,
    with_steps,
)
from program import BAKERY, ROOT, assert_refused, run, solve, summary
from test_serve_description import described_keys, keys_within, validator
from test_working_day import DAYS, cost_by_the_other_checker, listed, needs_other_checker

GVRP = ROOT.parent / "shared" / "data" / "gvrp"
GROUPS = """NAME: groups
TYPE: GVRP
DIMENSION: 5
EDGE_WEIGHT_TYPE: EUC_2D
CAPACITY: 10
NODE_COORD_SECTION
1 0 0
2 0 10
3 0 50
4 0 20
5 0 90
DEMAND_SECTION
1 0
2 1
3 1
4 1
5 1
MUTUALLY_EXCLUSIVE_GROUP_SECTION
1 3 2 5
2 4
DEPOT_SECTION
1
EOF
"""


def every_rule():
    jobs = [
        job(1, vehicles=[2], goods="food"),
        job(2, preferred_vehicle=1, other_vehicle_cost=50, goods="bleach"),
        job(3, preferred_vehicle=1, other_vehicle_cost=7),
        *map(job, (4, 5)),
    ]
    for each in jobs:
        each["location"] = [each["id"], each["id"] % 2]
    return along_a_road([van(number, start=[0, 0]) for number in (1, 2)], jobs) | {
        "incompatible_goods": [["food", "bleach"]],
        "relations": [{"type": "one_of", "ids": [5, 4]}, {"type": "sequence", "ids": [1, 3]}],
        "objective": {"balance": "stops", "compact": True},
    }


def as_plan(routes):
    steps = {key: [{"type": "job", "id": id} for id in ids] for key, ids in routes.items()}
    return {"routes": [{"vehicle": key, "steps": value} for key, value in steps.items()]}


def report(*outputs):
    given = save(as_plan({1: [2], 2: [1, 3, 4]}), "given.json")
    result = run("report", save(every_rule()), given, *(f"-o{name}" for name in outputs))
    assert (result.returncode, result.stderr) == (0, "")
    return summary(result.stdout)


def test_summaries_state_the_measures_and_miss_no_alternative():
    told = report("plan.json", "plan.xlsx", "plan.html")
    assert (told["Cost"], told["Unserved"]) == ("607", "0")
    assert told["Spread"] == "1.000 of a vehicle's mean stops"
    assert told["Overlap"].startswith("0.0%")
    assert told["Preferred"] == "1 of 2 stops kept their vehicle"
    plan = load("plan.json")
    expected = {"spread": 1, "overlap": 0, "kept_preferred": 1, "unassigned": 0}
    assert {key: plan["summary"][key] for key in expected} == expected
    assert plan["unassigned"] == []
    assert [route["cost"] for route in plan["routes"]] == [200, 407]
    sheet = openpyxl.load_workbook("plan.xlsx")["Summary"]
    cells = {row[0]: row[1] for row in sheet.values}
    assert (cells["Spread"], cells["Preferred"], cells["Stops unserved"]) == (1, 1, 0)
    page = Path("plan.html").read_text()
    assert '"measures":[["spread","Spread",1,' in page
    assert '["goods","Goods",[[1,"food"],[2,"bleach"]]]' in page


def test_lists_say_what_binds_each_stop():
    report("plan.csv", "plan.geojson")
    keys = ("id", "only_vehicles", "preferred_vehicle", "goods", "relations")
    assert [tuple(map(row.get, keys)) for row in listed() if row["type"] != "start"] == [
        ("2", "", "1", "bleach", ""),
        ("1", "2", "", "food", "in this order: 1 and 3"),
        ("3", "", "1", "", "in this order: 1 and 3"),
        ("4", "", "", "", "one of: 5 and 4"),
    ]
    assert any(it["properties"].get("goods") == "food" for it in load("plan.geojson")["features"])


def test_the_schemas_know_the_keys(service):
    report("plan.json")
    for name, document in (("problem", every_rule()), ("plan", load("plan.json"))):
        schema = validator(service, name)
        schema.validate(document)
        assert keys_within(document) - {"car"} <= described_keys(schema.schema)


def test_check_names_each_broken_rule():
    result = run("check", save(every_rule()), save(as_plan({1: [3, 1, 2], 2: [4, 5]}), "bad.json"))
    assert (result.returncode, summary(result.stdout)["Violations"]) == (4, "4")
    for words in ("vehicle 2 only", "must be apart", "must follow it", "only one of them"):
        assert words in result.stdout


def test_plan_mode_names_each_broken_rule_at_its_step():
    routes = {1: [("job", id) for id in (3, 1, 2)], 2: [("job", 4)]}
    answer = json.loads(run("vroom", "-c", "-i", save(with_steps(every_rule(), routes))).stdout)
    causes = [[it["cause"] for it in step["violations"]] for step in answer["routes"][0]["steps"]]
    assert causes == [[], ["relation"], ["skills"], ["goods"], []]
    assert answer["unassigned"] == []


def test_flags_replace_the_problems_wishes():
    report("plan.json")
    told = summary(run("check", "problem.json", "plan.json", "--balance", "distance=2").stdout)
    assert "Overlap" in told
    assert told["Spread"].endswith("distance")
    off = run("check", "--compact", 0, "problem.json", "plan.json", "--balance", "none")
    assert off.returncode == 0
    assert not {"Spread", "Overlap"} & summary(off.stdout).keys()


def test_a_bare_compact_takes_no_file_for_its_strength():
    assert {"Spread", "Overlap"} <= summary(
        solve("--compact", BAKERY, "--balance", "load").stdout
    ).keys()


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (("--balance", "money"), "--balance must be hours, stops, load, distance or none"),
        (("--balance", "hours=0"), "not 'hours=0'"),
        (("--balance", "hours="), "not 'hours='"),
        (("--balance-strength", 2), "needs a measure"),
        (("--compact=-1",), "--compact must be"),
        (("--compact",), "compact routes need positions"),
        (("--change-cost", "inf"), "--change-cost must be"),
    ],
)
def test_wrong_flags_are_refused(flags, message):
    assert_refused(solve(save(along_a_road([van(1)], [job(1)])), *flags), message)


def relation(kind, *ids):
    return {"type": kind, "ids": ids}


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"relations": [relation("near", 1, 2)]}, "expected one of same_vehicle"),
        ({"relations": [relation("one_of")]}, "at least one job"),
        ({"relations": [{"ids": [1]}]}, "expected the key 'type'"),
        ({"relations": [relation("one_of", 1, 9)]}, "ids[1]: '9' is not the id of a job"),
        ({"relations": [relation("sequence", 1, 1)]}, "in this relation twice"),
        ({"relations": [relation("one_of", 1, 2), relation("one_of", 2)]}, "relations[0] too"),
        ({"relations": [relation("sequence", 1, 2), relation("sequence", 2, 1)]}, "contradict"),
        (
            {
                "relations": [relation("one_of", 7)],
                "shipments": [{"pickup": job(7), "delivery": job(8)}],
            },
            "relations are for jobs",
        ),
        ({"incompatible_goods": [["a", "a"]]}, "found 'a' twice"),
        ({"incompatible_goods": [["a", "b", "c"]]}, "expected a pair"),
        ({"objective": {"balance": "money"}}, "objective.balance: expected one of"),
        ({"objective": {"compact": -1}}, "objective.compact"),
    ],
)
def test_wrong_keys_are_refused(keys, message):
    assert_refused(solve(save(along_a_road([van(1)], [job(1), job(2)]) | keys)), message)


@pytest.mark.parametrize(
    ("of_job", "keys", "message"),
    [
        ({"preferred_vehicle": 1}, {}, "makes any other free"),
        ({"other_vehicle_cost": 5}, {}, "ignored on a job without 'preferred_vehicle'"),
        ({"preferred_vehicle": 9, "other_vehicle_cost": 5}, {}, "no vehicle has the id '9'"),
        ({"vehicles": [9]}, {}, "no vehicle has the id '9'"),
        ({"vehicles": []}, {}, "'vehicles' is empty"),
        ({"goods": "Food"}, {"incompatible_goods": [["food", "gas"]]}, "one has 'Food'"),
        ({}, {"objective": {"balance_strength": 2}}, "ignored without 'balance'"),
    ],
)
def test_half_a_rule_draws_a_warning(of_job, keys, message):
    problem = save(along_a_road([van(1)], [job(1, **of_job)]) | keys)
    result = run("check", problem, save({"routes": []}, "empty.json"))
    assert result.returncode == 0
    assert message in result.stderr


def test_a_shipment_has_vehicles_and_goods():
    shipment = {"pickup": job(2), "delivery": job(3), "vehicles": [2], "goods": "gas"}
    day = along_a_road([van(1), van(2)], [job(1, goods="food")])
    day |= {"shipments": [shipment], "incompatible_goods": [["gas", "food"]]}
    assert routes_of(planned(day)) == {1: [("job", 1)], 2: [("pickup", 2), ("delivery", 3)]}


def test_a_group_that_cannot_be_served_has_a_reason_for_each_job():
    day = along_a_road([van(1)], [job(1, skills=[1]), job(2, time_windows=[[0, 1]])])
    plan = planned(day | {"relations": [relation("one_of", 1, 2)]})
    assert reasons_of(plan) == {1: "skills", 2: "window"}


def test_the_changes_are_stated_and_read_back():
    day = along_a_road([van(1), van(2)], [job(1), job(2)])
    day = with_steps(day, {1: [("job", 1)], 2: [("job", 2)]})
    assert planned(day, "--change-cost", 1000)["summary"]["changed"] == 0
    assert planned(day, "--change-cost", 1)["summary"]["changed"] == 1
    told = summary(run("check", "problem.json", "plan.json", "--change-cost", 1).stdout)
    assert told["Changed"] == "1 stop got another vehicle"


def test_the_wholesaler_pays_for_each_regular_with_another_driver():
    sheet = DAYS / "wholesaler.xlsx"
    told = summary(solve(sheet, "--threads", 1, "-o", "plan.sol", "-o", "plan.csv").stdout)
    drivers = [row["vehicle"] for row in listed() if row["preferred_vehicle"] == "K1"]
    assert told["Preferred"] == f"{drivers.count('K1')} of 15 stops kept their vehicle"
    strangers = len(drivers) - drivers.count("K1") - drivers.count("")
    without = summary(run("check", sheet, "plan.sol", "--column", "preferred_vehicle=").stdout)
    assert float(told["Cost"]) - float(without["Cost"]) == pytest.approx(27 * strangers, abs=0.01)


def test_a_usual_driver_is_worth_a_detour_but_not_any():
    Path("fleet.csv").write_text(
        "Vehicle,Driver,Lat,Lon\nK1,Near,48,11\nK2,Far,48.05,11\nK3,Away,49,11\n"
    )
    for driver, vehicle in (("Far", "K2"), ("Away", "K1")):
        Path("orders.csv").write_text(f"Lat,Lon,Usual driver\n48.01,11,{driver}\n")
        solve("orders.csv", "--fleet", "fleet.csv", "-o", "plan.json")
        assert list(routes_of(load("plan.json"))) == [vehicle]


@needs_other_checker
@pytest.mark.parametrize("seed", range(8))
def test_the_other_checker_agrees(seed):
    draw = random.Random(seed)
    vans = [van(id, end_index=0, capacity=[3], max_trips=draw.choice((1, 2))) for id in (1, 2, 3)]
    jobs = [job(id, delivery=[1], goods=draw.choice("abcd")) for id in range(1, 10)]
    for each in draw.sample(jobs, 3):
        each["vehicles"] = draw.sample((1, 2, 3), draw.choice((1, 2)))
    for each in draw.sample(jobs, 4):
        each |= {"preferred_vehicle": draw.choice((1, 2, 3)), "other_vehicle_cost": 150}
    kinds = ("same_vehicle", "sequence", "different_vehicles", "one_of")
    relations = [relation(kind, *draw.sample(range(1, 10), draw.choice((2, 3)))) for kind in kinds]
    day = along_a_road(vans, jobs) | {"relations": relations, "incompatible_goods": [["a", "b"]]}
    plan = planned(day, "--balance", "stops") if seed % 2 else planned(day)
    assert cost_by_the_other_checker() == plan["summary"]["cost"] > 0


def test_a_gvrp_file_is_solved_without_missing_a_stop():
    Path("groups.vrp").write_text(GROUPS)
    result = solve("groups.vrp", "-o", "plan.sol")
    assert (result.returncode, summary(result.stdout)["Unserved"]) == (0, "0")
    assert Path("plan.sol").read_text() in {f"Route #1: {it}\nCost 40\n" for it in ("1 3", "3 1")}


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("2 4\nDEPOT", "2 4 2\nDEPOT", "line 20: node 2 is in a group already"),
        ("2 4\nDEPOT", "1 4\nDEPOT", "group 1 is given twice"),
        ("2 4\nDEPOT", "2 1\nDEPOT", "line 20: node 1 is a depot"),
        ("2 4\nDEPOT", "2 6\nDEPOT", "a node id"),
        ("2 4\nDEPOT", "2\nDEPOT", "a node id"),
        ("2 4\nDEPOT_SECTION\n1\nEOF\n", "", "expected EOF"),
        ("MUTUALLY_EXCLUSIVE_GROUP_SECTION\n1 3 2 5\n2 4\n", "", "expected MUTUALLY_EXCLUSIVE"),
    ],
)
def test_wrong_groups_are_refused(old, new, message):
    Path("groups.vrp").write_text(GROUPS.replace(old, new))
    assert_refused(solve("groups.vrp"), message)


@pytest.mark.skipif(not GVRP.exists(), reason="../shared is missing")
def test_the_stored_gvrp_plans_have_their_stated_costs():
    plans = sorted(GVRP.glob("*.sol"))
    assert plans
    for plan in plans:
        result = run("check", plan.with_suffix(".vrp"), plan)
        stated = re.search(r"Cost: (\d+)", plan.read_text())[1]
        assert (result.returncode, summary(result.stdout)["Cost"]) == (0, stated)

"""Trips and priced time, through the program."""

import csv
import json
import random
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

from json_files import along_a_road, job, load, planned, routes_of, save, van
from program import BAKERY, ROOT, assert_refused, run, solve, summary
from working_day import HOUR, STEPS, report_of_the_day, the_day

DAYS = ROOT / "tests" / "days"
OTHER_CHECKER = ROOT.parent / "shared" / "tools" / "check_day.py"
needs_other_checker = pytest.mark.skipif(not OTHER_CHECKER.exists(), reason="../shared is missing")
CRATES = "Order,Lat,Lon,Crates\nA,48.2,11,4\nB,48.2,11.1,4\nC,48.1,11.1,4\n"
ONE_VAN = ("--depot", "48.1,11", "--vehicles", 1, "--capacity", 5, "--shift", "08:00-18:00")


def listed(name="plan.csv"):
    with Path(name).open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def cost_by_the_other_checker():
    command = [sys.executable, "-B", OTHER_CHECKER, "problem.json", "plan.json"]
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    return float(result.stdout.split()[1].rstrip(","))


def test_a_json_plan_states_the_day():
    plan = report_of_the_day()
    [route] = plan["routes"]
    types = [step["type"] for step in route["steps"]]
    assert types == ["start", "job", "reload", "job", "break", "pickup", "delivery", "end"]
    reload = route["steps"][2]
    assert (reload["location_index"], reload["service"], reload["load"]) == (0, 1200, [3])
    assert [step["lateness"] for step in route["steps"]] == [0, 600, 0, 0, 0, 0, 0, 0]
    figures = {"trips": 2, "lateness": 600, "working_time": 17100, "overtime": 2700}
    for totals in (route, plan["summary"]):
        assert {key: totals[key] for key in figures} == figures
        assert totals["cost"] == pytest.approx(4.75 * 60 + 0.75 * 40 + 100)
    assert run("check", "problem.json", "plan.json").returncode == 0


def test_the_lists_state_the_day():
    report_of_the_day("plan.csv", "plan.xlsx", "plan.geojson")
    _, bakery, reload, mill, rest, _, delivery, _ = rows = listed()
    assert [row["trip"] for row in rows] == list("11222222")
    assert (bakery["due"], bakery["lateness"]) == ("08:20:00", "0:10:00")
    assert (reload["type"], reload["demand"], reload["pickup"]) == ("reload", "1", "3")
    assert (mill["release"], mill["depot"]) == ("09:00:00", reload["id"])
    assert (rest["type"], rest["service"], rest["latitude"]) == ("driving_break", "0:20:00", "")
    assert delivery["ride_time"] == "0:30:00"

    *_, titles, _, totals = openpyxl.load_workbook("plan.xlsx")["Summary"].values
    figures = {title: str(figure) for title, figure in zip(titles, totals, strict=True)}
    wanted = {"Trips": "2", "Reloading": "0:20:00", "Paid time": "4:45:00", "Lateness": "0:10:00"}
    assert figures.items() >= wanted.items()

    route = json.loads(Path("plan.geojson").read_text())["features"][0]
    line = route["geometry"]["coordinates"]
    assert [place == line[0] for place in line] == [True, False, True, False, False, False, True]
    assert (route["properties"]["trips"], route["properties"]["overtime"]) == (2, "0:45:00")


def test_locked_steps_keep_their_reload_and_the_summary_states_the_day():
    day = the_day()
    day["vehicles"][0]["steps"] = [*STEPS[:-1], STEPS[-1] | {"locked": True}]
    lines = summary(solve(save(day)).stdout)
    assert (lines["Trips"], lines["Overtime"], lines["Cost"]) == ("2", "45 min", "415")
    assert lines["Late"] == "1 stop, by 10 min"
    assert lines["Traffic"] == "11:00-12:00 \N{MULTIPLICATION SIGN} 2"
    assert "20 min reloading" in lines["Hours"]


def test_a_starting_plan_keeps_its_reloads():
    report_of_the_day()
    Path("plan.json").rename("first.json")
    plan = planned(Path("problem.json"), "--initial", "first.json", "--iterations", 0)
    assert plan["unassigned"] == []
    assert plan["summary"]["cost"] <= 415.001


def random_day(seed):
    dice = random.Random(seed)
    places = [(dice.uniform(0, 2400), dice.uniform(0, 2400)) for _ in range(24)]
    legs = [[round(abs(x - u) + abs(y - v)) for u, v in places] for x, y in places]

    def some(**keys):
        return {key: value for key, value in keys.items() if dice.random() < 0.5}

    def vehicle(number):
        return van(number, start_index=number % 2, capacity=[10], time_window=[0, 9 * HOUR]) | some(
            end_index=0,
            driving_break={"after": 5000, "service": 900, "driven": 1000},
            breaks=[{"id": 1, "service": 600, "time_windows": [[9000, 15000]]}],
            deliveries_first=True,
        )

    pay = {"costs": {"per_working_hour": 1800, "per_overtime_hour": 900}, "regular_time": 4 * HOUR}
    trips = {"max_trips": 3, "reload": {"service": 600, "at_index": [0, 1]}}
    jobs = [
        job(number, service=300, **{dice.choice(["delivery", "pickup"]): [dice.randint(2, 6)]})
        | some(release=dice.randrange(3 * HOUR), depot_index=number % 2)
        | dice.choice([{}, {"due": dice.randrange(4 * HOUR), "per_late_hour": 7200}])
        for number in range(2, 18)
    ]
    rides = [
        {"pickup": job(number), "delivery": job(number + 1), "amount": [1], "max_ride_time": 6000}
        for number in (18, 20, 22)
    ]
    return {
        "vehicles": [vehicle(number) | trips | pay for number in range(3)],
        "jobs": jobs,
        "shipments": rides,
        "matrices": {"car": {"durations": legs}},
    } | some(traffic=[{"start": HOUR, "factor": 1.7}, {"start": 3 * HOUR, "factor": 0.9}])


@needs_other_checker
@pytest.mark.parametrize("seed", range(8))
def test_plans_pass_the_other_checker(seed):
    plan = planned(random_day(seed), "--iterations", 300)
    assert plan["summary"]["trips"] > plan["summary"]["routes"]
    # Each route's cost may be rounded.
    assert cost_by_the_other_checker() == pytest.approx(plan["summary"]["cost"], abs=1.5)


def test_the_summary_names_the_flag_that_allows_more_trips():
    Path("orders.csv").write_text(CRATES)
    once = solve("orders.csv", *ONE_VAN).stdout
    assert "lack of room" in summary(once)["Advice"]
    assert "--trips N" in once
    thrice = summary(solve("orders.csv", *ONE_VAN, "--trips", 3, "--reload", 15).stdout)
    assert (thrice["Unserved"], thrice["Trips"], "Advice" in thrice) == ("0", "3", False)
    assert "30 min reloading" in thrice["Hours"]


def test_free_waiting_draws_advice_and_a_wage_ends_it():
    free = solve(DAYS / "wait-orders.csv", "--fleet", DAYS / "wait-fleet.csv").stdout
    assert "costs nothing" in summary(free)["Advice"]
    assert "'Wage per hour'" in free
    paid = (DAYS / "wait-fleet.csv").read_text().replace("Cost per hour", "Wage per hour")
    Path("fleet.csv").write_text(paid)
    lines = summary(solve(DAYS / "wait-orders.csv", "--fleet", "fleet.csv").stdout)
    assert (lines["Routes"], "Advice" in lines) == ("2", False)


def test_a_break_without_a_window_falls_near_the_middle():
    solve(DAYS / "break-orders.csv", "--fleet", DAYS / "break-fleet.csv", "-o", "plan.json")
    steps = load("plan.json")["routes"][0]["steps"]
    [rest] = [step for step in steps if step["type"] == "break"]
    start, end = steps[0]["arrival"], steps[-1]["arrival"]
    assert 0.3 < (rest["arrival"] - start) / (end - start) < 0.7


def test_a_passenger_does_not_wait_on_board():
    steps = planned(DAYS / "passenger-waits-aboard.json")["routes"][0]["steps"]
    assert [step["waiting_time"] for step in steps if step["type"] == "delivery"] == [0, 0]


def test_a_route_that_is_done_skips_its_break():
    day = load(DAYS / "late-break.json")
    day["vehicles"][0]["breaks"][0]["skip_if_done"] = True
    steps = planned(day)["routes"][0]["steps"]
    assert [step["type"] for step in steps] == ["start", "job", "end"]


def test_the_wholesalers_columns_bind_without_a_flag():
    result = solve(DAYS / "wholesaler.xlsx", "-o", "plan.csv", "--threads", 1)
    assert "warning" not in result.stderr
    assert "preferred_vehicle = 'Usual driver'" in result.stderr
    assert int(summary(result.stdout)["Trips"]) > 9
    warehouse = None
    for row in listed():
        if row["type"] in ("start", "reload"):
            warehouse = row["id"]
        elif row["type"] == "stop":
            assert row["Warehouse"] == warehouse
            assert row["lateness"] <= "0:15:00"


def test_traffic_slows_a_json_problem_within_its_hours():
    day = along_a_road([van(1, time_window=[7 * HOUR, 7 * HOUR + 250])], [job(1), job(2)])
    assert routes_of(planned(day)) == {1: [("job", 1), ("job", 2)]}
    result = solve("problem.json", "--traffic", "5:00-6:00=3", "--traffic", "07:00-09:00=1.5")
    assert summary(result.stdout)["Served"] == "1 of 2 stops"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("--traffic", "07:00-09:00"), "such as 07:00-09:00=1.4"),
        (("--traffic", "07:00-09:00=0"), "a factor from"),
        (("--traffic", "7-9=2", "--traffic", "8-10=2"), "overlap no others"),
        (("--traffic", "7-9=2"), "times are not those of a clock"),
        (("--trips", 0), "--trips"),
        (("--trips", 2), "only to order sheets"),
        (("--wage", -1), "--wage"),
    ],
)
def test_a_wrong_flag_is_refused(arguments, message):
    assert_refused(solve(BAKERY, *arguments), message)

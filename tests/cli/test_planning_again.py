"""Planning again during the day: `now`, statuses and vehicles that are out of service."""

import csv
import re
from itertools import pairwise
from pathlib import Path

import pytest

from json_files import along_a_road, job, load, planned, reasons_of, save, van, with_steps
from monaco import path_of, scattered, sheet
from program import ROOT, assert_refused, run, solve
from road_servers import grid_seconds, stand_in

LATE_LOCKED = Path(__file__).parent / "planning_again" / "late-locked.json"


def truck(id, **keys):
    return van(id, **{"end_index": 0, "capacity": [10], **keys})


def parcel(id, **keys):
    return job(id, **{"delivery": [1], "service": 50, **keys})


def ride(id, origin, destination, **keys):
    ends = {"pickup": origin, "delivery": destination}
    tasks = {half: {"id": id, "location_index": at, "service": 50} for half, at in ends.items()}
    return {**tasks, "amount": [1], **keys}


def day(now, *others, first=None, jobs=(), changes=None):
    """Truck 1 leaves at 0, serves 2, 4 and 6 at 200, 450 and 700, and is back at 1350."""
    parcels = [parcel(id, **(changes or {}).get(id, {})) for id in (2, 4, 6)]
    problem = along_a_road([truck(1, **(first or {})), *others], [*parcels, *jobs])
    return with_steps(problem, {1: [("job", 2), ("job", 4), ("job", 6)]}) | {"now": now}


def story(plan, vehicle=1):
    """Each step and its arrival. What is over is in brackets, and what is under way has a star."""
    words = []
    for step in next((it["steps"] for it in plan["routes"] if it["vehicle"] == vehicle), []):
        name = {"job": "", "pickup": "+", "delivery": "-"}.get(step["type"], step["type"])
        ids = [task["id"] for task in step.get("collects", [step]) if "id" in task]
        word = f"{name}{','.join(map(str, sorted(ids)))}@{step['arrival']:g}"
        words.append({"past": f"({word})", "under_way": f"{word}*"}.get(step.get("state"), word))
    return " ".join(words)


def message_for(plan, id):
    return next(task["reason"]["message"] for task in plan["unassigned"] if task["id"] == id)


def again(problem, now, *flags):
    """Plan again from plan.json."""
    Path("plan.json").rename("before.json")
    return planned(problem | {"now": now}, "--initial", "before.json", *flags)


def violations(plan):
    result = run("check", "problem.json", save(plan, "edited.json"))
    assert result.returncode == 4, result.stdout + result.stderr
    return result.stdout + result.stderr


def test_the_past_stays_and_the_leg_is_finished():
    plan = planned(day(300))
    assert story(plan).startswith("(start@0) (2@200) 4@450* 6@700 end@1350")
    assert plan["summary"]["cost"] == 1200


@pytest.mark.parametrize("now", [0, 200, 225, 250, 1000, 1350, 5000])
def test_a_day_that_goes_as_planned_costs_what_it_did(now):
    pay = {"costs": {"fixed": 7, "per_working_hour": 3600, "per_overtime_hour": 7200}}
    plan = planned(day(now, first=pay | {"regular_time": 1000}))
    assert plan["summary"]["cost"] == 7 + 1200 + 1350 + 2 * 350
    assert (plan["summary"]["working_time"], plan["summary"]["overtime"]) == (1350, 350)


def test_what_has_begun_is_a_fact_even_if_it_broke_a_rule():
    late = {2: {"time_windows": [[0, 100]], "skills": [9], "delivery": [20]}}
    assert story(planned(day(260, changes=late))) == "(start@0) (2@200) 4@450* 6@700 end@1350"


def test_the_flag_replaces_the_key():
    result = solve(save(day(0)), "--now", "00:05", "-o", "plan.json")
    assert "00:05, with 1 done, 1 under way and 1 to come" in result.stdout + result.stderr
    assert load("plan.json")["parcelate"]["past"]["now"] == 300


def test_a_vehicle_that_has_not_left_leaves_no_sooner_than_now():
    plan = planned(day(300, truck(2), jobs=[parcel(1)]))
    assert story(plan, 2) == "start@300 1@400 end@550"


def test_goods_on_board_stay_with_their_vehicle():
    cheap = truck(2, costs={"per_hour": 0})
    assert story(planned(day(0, cheap))) == ""
    plan = planned(day(1, cheap))
    assert (story(plan, 2), plan["summary"]["unassigned"]) == ("", 0)


def test_a_rush_order_waits_for_a_later_trip():
    reloads = {"max_trips": 2, "reload": {"service": 30}}
    plan = planned(day(300, first=reloads, jobs=[parcel(5)]))
    assert story(plan).endswith("4@450* 6@700 reload@1350 5@1880 end@2430")


def test_a_rush_order_that_nobody_can_load_says_so():
    plan = planned(day(300, jobs=[parcel(5)]))
    assert reasons_of(plan) == {5: "depot"}
    assert "must be loaded first" in message_for(plan, 5)


@pytest.mark.parametrize(("priority", "unserved"), [(0, [1, 3]), (1, [6])])
def test_goods_on_board_go_before_new_stops_of_their_priority(priority, unserved):
    rush = [job(id, priority=priority, time_windows=[[0, 900]]) for id in (1, 3)]
    plan = planned(day(300, jobs=rush, changes={6: {"time_windows": [[0, 700]]}}))
    assert list(reasons_of(plan)) == unserved


def test_a_rush_pickup_needs_no_loading():
    plan = planned(day(300, jobs=[job(5, pickup=[1])]))
    assert (plan["summary"]["unassigned"], plan["summary"]["cost"]) == (0, 1200)


@pytest.mark.parametrize(("now", "leaves"), [(1000, 1380), (2000, 2030)])
def test_a_vehicle_on_its_way_home_or_at_home_goes_out_again(now, leaves):
    plan = planned(day(now, first={"max_trips": 2, "reload": {"service": 30}}, jobs=[parcel(1)]))
    assert story(plan).endswith(f"(6@700) reload@1350 1@{leaves + 100} end@{leaves + 250}")


def test_a_reload_that_has_not_begun_is_still_open():
    problem = along_a_road([truck(1, max_trips=2)], [parcel(2), parcel(4), parcel(3)])
    steps = [{"type": "job", "id": 2}, {"type": "reload"}, {"type": "job", "id": 4}]
    problem["vehicles"][0]["steps"] = steps
    assert reasons_of(planned(problem | {"now": 449})) == {}
    assert reasons_of(planned(problem | {"now": 451})) == {3: "depot"}


def test_an_actual_time_delays_what_follows():
    plan = planned(day(500, changes={2: {"done_at": 490}}))
    assert story(plan) == "(start@0) (2@440) 4@690* 6@940 end@1590"


def test_a_stop_that_is_done_early_is_past_and_those_before_it_stay_open():
    plan = planned(day(420, changes={6: {"status": "done"}}))
    assert re.fullmatch(r"\(start@0\) \(2@\d+\) \(6@370\) 4@620 end@1070", story(plan))


def test_actual_times_tell_the_order():
    plan = planned(day(800, changes={2: {"done_at": 800}, 4: {"done_at": 450}}))
    assert story(plan).startswith("(start@0) (4@400) (2@750) 6@1200")


def test_a_delay_that_makes_a_stop_late_leaves_its_goods_on_board():
    changes = {2: {"done_at": 500}, 6: {"time_windows": [[0, 700]]}}
    plan = planned(day(500, truck(2), changes=changes))
    assert message_for(plan, 6).endswith("its goods are on board vehicle 1")
    assert plan["routes"][0]["steps"][-1]["load"] == [1]


def test_a_vehicle_that_cannot_keep_its_shift_goes_home():
    problem = day(1100, first={"time_window": [0, 1350]}, changes={4: {"done_at": 1100}})
    result = solve(save(problem), "-o", "plan.json")
    assert "vehicle 1 gets no further stop" in result.stderr
    assert story(load("plan.json")).endswith("(4@1050) end@1500")
    assert run("check", "problem.json", "plan.json").returncode == 0


def test_a_missed_break_is_taken_at_once():
    lunch = {"breaks": [{"id": 1, "service": 60, "time_windows": [[260, 300]]}]}
    plan = planned(day(500, first=lunch, changes={2: {"done_at": 500}}))
    assert re.search(r"\(2@450\) break1@5[0-6]\d 4@", story(plan))


def test_a_failed_stop_keeps_its_goods_on_board_where_they_take_up_room():
    rush = [job(7, pickup=[3])]
    assert reasons_of(planned(day(300, first={"capacity": [3]}, jobs=rush))) == {}
    failed = {2: {"status": "failed"}}
    plan = planned(day(300, first={"capacity": [3]}, jobs=rush, changes=failed))
    assert story(plan).startswith("(start@0) (visit2@200) 4@450*")
    assert reasons_of(plan) == {2: "failed", 7: "crowded_out"}


def test_a_failed_stop_is_tried_again_once_its_status_is_cleared():
    planned(day(300, changes={2: {"status": "failed"}}))
    plan = again(day(0, truck(2)), 460)
    assert story(plan).endswith("(visit2@200) 4@450* 6@700 2@1150 end@1400")


def test_a_cancelled_stop_is_dropped_but_the_leg_to_it_is_finished():
    cancelled = {"status": "cancelled"}
    plan = planned(day(300, changes={4: cancelled, 6: cancelled}))
    assert story(plan) == "(start@0) (2@200) visit4@450* end@850"
    assert reasons_of(plan) == {4: "cancelled", 6: "cancelled"}


def test_statuses_without_a_present_moment_only_leave_stops_out():
    statuses = {2: {"status": "done"}, 4: {"status": "Canceled"}}
    plan = planned(day(None, changes=statuses))
    assert story(plan) == "start@0 6@600 end@1250"
    assert reasons_of(plan) == {2: "done", 4: "cancelled"}


def test_a_failed_pickup_leaves_its_delivery_out():
    problem = along_a_road([truck(1)], []) | {"shipments": [ride(1, 2, 6)], "now": 250}
    problem["shipments"][0]["pickup"]["status"] = "failed"
    plan = planned(with_steps(problem, {1: [("pickup", 1), ("delivery", 1)]}))
    assert [task["reason"]["kind"] for task in plan["unassigned"]] == ["failed", "failed"]


@pytest.mark.parametrize(("longest", "unserved"), [(700, []), (699, ["ride_time"])])
def test_a_ride_counts_from_its_real_pickup(longest, unserved):
    problem = along_a_road([truck(1)], [job(1, service=100)])
    problem |= {"shipments": [ride(1, 2, 6, max_ride_time=longest)], "now": 260}
    plan = planned(with_steps(problem, {1: [("pickup", 1), ("job", 1), ("delivery", 1)]}))
    assert [task["reason"]["kind"] for task in plan["unassigned"]] == unserved


@pytest.mark.parametrize(
    "limit", [{"max_tasks": 3}, {"max_travel_time": 1399}, {"max_working_time": 1549}]
)
def test_limits_are_for_the_whole_day(limit):
    assert list(reasons_of(planned(day(300, first=limit, jobs=[job(7)])))) == [7]


def test_driving_before_now_counts_towards_the_next_break():
    rule = {"driving_break": {"after": 1100, "service": 10}}
    plan = planned(day(300, first=rule | {"time_window": [0, 9000]}))
    assert story(plan).count("break") == 1


@pytest.mark.parametrize(("now", "place"), [(225, 2), (340, 2), (360, 4)])
def test_goods_are_collected_at_the_place_nearest_to_a_breakdown(now, place):
    plan = planned(day(now, truck(2), first={"out_of_service": True}))
    assert plan["routes"][0]["out_of_service"]
    assert plan["routes"][0]["steps"][-1]["location_index"] == place
    collection = plan["routes"][1]["steps"][1]
    assert (collection["from"], collection["location_index"]) == (1, place)
    assert story(plan, 2).startswith(f"start@{now} collect4,6@{now + 100 * place}")
    assert (collection["load"], plan["summary"]["unassigned"]) == ([2], 0)


def test_a_collection_takes_the_reload_time_and_keeps_a_jobs_own_pickup():
    broken = {"out_of_service": True, "max_trips": 2, "reload": {"service": 30}}
    changes = {4: {"pickup": [2]}, 6: {"pickup": [2]}}
    plan = planned(day(250, truck(2, capacity=[3]), first=broken, changes=changes))
    assert plan["routes"][1]["steps"][1]["setup"] == 30
    assert "on board vehicle 1, which is out of service" in message_for(plan, 6)


def test_a_vehicle_that_has_not_left_just_stays_at_home():
    plan = planned(day(0, truck(2), first={"out_of_service": True}))
    assert (story(plan), story(plan, 2).count("collect"), reasons_of(plan)) == ("", 0, {})


def test_goods_that_nobody_collected_are_still_there_later():
    planned(day(250), "--out-of-service", 1)
    plan = again(day(0, truck(2)), 400)
    assert story(plan, 2).startswith("start@400 collect4,6@600")


def test_a_collector_may_break_down_too():
    planned(day(250, truck(2)), "--out-of-service", 1)
    plan = again(day(0, truck(2), truck(3)), 460, "--out-of-service", 2)
    assert story(plan, 2) == "(start@250) (collect4,6@450) (end@460)"
    assert plan["routes"][2]["steps"][1]["from"] == 2


def test_the_times_that_drivers_were_given_are_the_facts():
    planned(day(None, changes={2: {"time_windows": [[1000, 1000]]}, 4: {"due": 0}}))
    first = load("plan.json")["routes"][0]["steps"][:2]
    plan = again(day(None), first[1]["arrival"] + 1)
    assert [it["arrival"] for it in plan["routes"][0]["steps"][:2]] == [
        it["arrival"] for it in first
    ]
    assert first[0]["arrival"] > 0


@pytest.mark.parametrize("now", [1798191837, 1798192000, 1798193000])
def test_a_courier_that_runs_late_keeps_its_locked_steps(now):
    assert solve(LATE_LOCKED).returncode == 2
    plan = planned(load(LATE_LOCKED) | {"now": now})
    tasks = re.findall(r"[+-]\d+(?=@)", story(plan))
    assert tasks[:2] == ["+5", "+3"]
    assert {"-5", "-3"} <= set(tasks)


def test_a_clock_time_is_on_the_day_of_the_timestamps():
    for text in ("09:50", "2026-12-25T10:50+01:00"):
        assert solve(LATE_LOCKED, "--now", text, "-o", "plan.json").returncode == 0
        assert load("plan.json")["parcelate"]["past"]["now"] == 1798192200


def test_check_refuses_goods_that_change_vehicle():
    plan = planned(day(300, truck(2), jobs=[parcel(1)]))
    plan["routes"][1]["steps"].insert(2, plan["routes"][0]["steps"].pop(3))
    assert "is to serve stop 6, whose goods are on board vehicle 1" in violations(plan)


def test_check_refuses_a_rush_order_on_a_vehicle_that_has_left():
    plan = planned(day(300, truck(2), jobs=[parcel(1)]))
    plan["routes"][0]["steps"].insert(4, plan["routes"].pop()["steps"][1])
    assert "is to serve stop 1, but left without its goods" in violations(plan)


@pytest.mark.parametrize("keeps_its_past", [True, False])
def test_check_refuses_another_past(keeps_its_past):
    plan = planned(day(300))
    steps = plan["routes"][0]["steps"]
    steps[1], steps[3] = steps[3], steps[1]
    if not keeps_its_past:
        del plan["parcelate"]["past"]
    assert "has already set off for stop 2, but the plan does not" in violations(plan)


def test_check_refuses_a_delivery_without_its_collection():
    plan = planned(day(250, truck(2)), "--out-of-service", 1)
    del plan["routes"][1]["steps"][1]
    assert "does not collect its goods from vehicle 1" in violations(plan)


def test_a_report_shows_what_the_news_means_for_the_mornings_plan():
    planned(day(None), "--iterations", 0)
    save(day(None, changes={2: {"done_at": 500}, 6: {"time_windows": [[0, 700]]}}))
    flags = ("--now", 500, "--allow-violations", "-o", "shown.json")
    assert run("report", "problem.json", "plan.json", *flags).returncode == 4
    shown = load("shown.json")
    assert story(shown) == "(start@0) (2@450) 4@700 6@950 end@1600"
    assert [(it["id"], it["duration"]) for it in shown["summary"]["violations"]] == [(6, 250)]


def test_every_output_shows_the_whole_day():
    outputs = [f"--output=plan.{it}" for it in ("csv", "xlsx", "html", "sol")]
    result = solve(save(day(250, truck(2))), "--out-of-service", 1, *outputs)
    assert "vehicle 2 is to collect" in result.stdout + result.stderr
    with Path("plan.csv").open() as file:
        rows = [(it["type"], it["progress"], it["collects"]) for it in csv.DictReader(file)]
    assert rows[:4] == [
        ("start", "done", ""),
        ("stop", "done", ""),
        ("end", "out of service", ""),
        ("start", "", ""),
    ]
    assert re.fullmatch("collect (4 and 6|6 and 4) from vehicle 1", rows[4][2])
    assert '"past":[3,3],"outOfService":1' in Path("plan.html").read_text()
    assert_refused(run("check", "problem.json", "plan.csv"), "give the plan as .json")


def test_a_sheet_has_statuses_and_actual_times():
    header = "Order,Lat,Lon,Weight,Service,Status,Done at\n"
    rows = [f"A{it},48.{it}5,11.5,10,10" for it in range(1, 6)]
    Path("orders.csv").write_text(header + "".join(f"{row},,\n" for row in rows))
    Path("fleet.csv").write_text("Vehicle,Capacity,Shift,Out of service\nRed,99,08:00-18:00,\n")
    flags = ("orders.csv", "--fleet", "fleet.csv", "--depot", "48.1,11.5")
    steps = [{"type": "job", "id": f"A{it}"} for it in range(1, 6)]
    save({"routes": [{"vehicle": "Red", "steps": steps}]}, "morning.json")
    news = ["Delivered,08:30", "not home,09:10", "open,", "storniert,", "perhaps,"]
    Path("orders.csv").write_text(header + "".join(map("{},{}\n".format, rows, news)))
    Path("fleet.csv").write_text(
        "Vehicle,Capacity,Shift,Out of service\nRed,99,08:00-18:00,yes\nBlue,99,08:00-18:00,no\n"
    )
    result = solve(*flags, "--initial", "morning.json", "--now", "9:15", "-o", "plan.json")
    assert "the status 'perhaps' is not known" in result.stderr
    plan = load("plan.json")
    assert story(plan, "Red") == "(start@28800) (A1@30000) (visitA2@32400) (end@33300)"
    assert story(plan, "Blue").startswith("start@33300 collectA3,A5@")
    assert reasons_of(plan) == {"A2": "failed", "A4": "cancelled"}


def test_the_rest_of_the_day_follows_the_roads():
    with stand_in() as server:
        flags = (*sheet(scattered(9), capacity=5), "--vehicles", 3, "--threads", 1)
        flags += ("--osrm", server.url)
        assert solve(*flags, "-o", "morning.json").returncode == 0
        first = load("morning.json")["routes"][0]
        news = ("--now", first["steps"][1]["arrival"] + 1, "--out-of-service", first["vehicle"])
        result = solve(*flags, *news, "--initial", "morning.json", "-o", "plan.json")
    assert "is to collect" in result.stderr + result.stdout
    for route in load("plan.json")["routes"]:
        assert route["duration"] == sum(grid_seconds(*leg) for leg in pairwise(path_of(route)))


def test_the_service_plans_again(service):
    path = service.submit(day(None, truck(2)), now="00:04:10", out_of_service=1, iterations=200)
    assert service.ended(path)["state"] == "done"
    assert story(service.get(f"{path}/plan").json(), 2).startswith("start@250 collect4,6@450")
    assert "out of service" in service.get(f"{path}/plan", params={"format": "csv"}).text


def test_like_vehicles_of_a_benchmark_file_keep_their_numbers():
    bakery = ROOT / "examples" / "bakery.vrp"
    assert solve(bakery, "-o", "morning.json", "--threads", 1).returncode == 0
    morning = load("morning.json")
    now = morning["routes"][1]["steps"][2]["arrival"]
    flags = ("--initial", "morning.json", "--now", now, "--out-of-service", 1)
    assert solve(bakery, *flags, "-o", "plan.json").returncode in (0, 4)
    assert run("check", bakery, "plan.json").returncode in (0, 4)
    begun = [[it.get("id"), it["arrival"]] for it in morning["routes"][1]["steps"][:3]]
    second = load("plan.json")["routes"][1]
    assert [[it.get("id"), it["arrival"]] for it in second["steps"][:3]] == begun
    assert run("report", bakery, "plan.json", "-o", "again.json").returncode in (0, 4)
    assert load("again.json")["routes"] == load("plan.json")["routes"]


@pytest.mark.parametrize(
    ("problem", "flags", "message"),
    [
        (day(0), ["--now", "noonish"], "now must be a time such as 10:30"),
        (day(0), ["--now=-1"], "now must be"),
        (day(0), ["--now", "2030-01-31 10:30"], "without a date"),
        (day(0), ["--out-of-service", "11"], "no vehicle '11' to take out of service"),
        (day(60, changes={2: {"done_at": 120}}), [], "done at 00:02:00, but it is only 00:01:00"),
    ],
)
def test_bad_input_is_refused(problem, flags, message):
    assert_refused(solve(save(problem), *flags), message)


def test_a_lock_that_a_past_cannot_keep_is_refused():
    planned(day(300, truck(2)))
    problem = with_steps(day(400, truck(2)), {2: [("job", 6)]}, locked=True)
    assert_refused(solve(save(problem), "--initial", "plan.json"), "vehicle 2 is locked to stop 6")


def test_balance_counts_the_past():
    visits = [job(id, service=50) for id in range(1, 9)]
    steps = {1: [("job", id) for id in range(1, 8)], 2: [("job", 8)]}
    problem = with_steps(along_a_road([truck(1), truck(2)], visits), steps) | {"now": 500}
    plan = planned(problem | {"objective": {"balance": "stops", "balance_strength": 10}})
    assert plan["summary"]["spread"] == 0


def test_time_does_not_run_backwards():
    planned(day(300))
    result = solve(save(day(200)), "--initial", "plan.json")
    assert_refused(result, "the plan was made at 00:05:00, so it cannot be only 00:03:20 now")


def test_a_vehicle_of_the_plan_must_stay_in_the_fleet():
    planned(day(None))
    problem = along_a_road([truck(2)], [parcel(2)]) | {"now": 300}
    result = solve(save(problem), "--initial", "plan.json", "--quiet")
    assert_refused(result, "keep it in the fleet and take it out of service")


def test_vrooms_stand_in_passes_over_statuses_and_refuses_a_present_moment():
    problem = day(None, changes={2: {"status": "cancelled", "done_at": "noon"}})
    assert '"unassigned":0' in run("vroom", "-i", save(problem)).stdout
    assert run("vroom", "-i", save(day(300))).returncode == 2

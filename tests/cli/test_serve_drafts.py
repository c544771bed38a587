"""Planning a saved day, changing its plan by hand, and handing it out."""

import csv
import io
import json
from pathlib import Path

import pytest

from json_files import FLEET, along_a_road, job, van
from program import BAKERY, EXAMPLES, ROOT, run, summary
from saved_day import ORDERS, VANS, SavedDay, described, form, routes, stops_of, validator
from service import ENDLESS, TINY, serving

TWO_VANS = along_a_road([van(1), van(2, start_index=9)], [job(1), job(2), job(3), job(8)])
PRICED = [ROOT / "tests/days" / name for name in ("late-break.json", "passenger-waits-aboard.json")]


def shipment(id, pickup, delivery):
    return {
        "pickup": {"id": id, "location_index": pickup},
        "delivery": {"id": id, "location_index": delivery},
    }


@pytest.mark.parametrize(
    "file", [*EXAMPLES, FLEET, *PRICED, ROOT / "tests/days/wholesaler.xlsx"], ids=lambda it: it.name
)
def test_any_file_is_planned_and_its_plan_passes_check(service, file):
    day = SavedDay(service, input=file)
    view = day.plan(iterations=50)
    assert view["violations"] == []
    assert view["routes"]
    assert day.view() | {"draft": view["draft"]} == view
    Path("plan.json").write_bytes(day.get("/plan").content)
    verdict = run("check", file, "plan.json")
    assert verdict.returncode == 0, verdict.stdout
    assert float(summary(verdict.stdout)["Cost"]) == pytest.approx(view["cost"], abs=0.01)


def test_a_benchmark_files_own_plan_comes_back_as_sol(service):
    day = SavedDay(service, input=BAKERY)
    draft = day.plan()["draft"]
    draft["routes"][0]["vehicle"] = day.problem()["vehicles"][-1]["name"]
    day.save(draft=draft)
    Path("plan.sol").write_bytes(day.get("/plan", format="sol").content)
    assert run("check", BAKERY, "plan.sol").returncode == 0


def test_a_running_job_shows_its_plan_and_stops_with_it(service):
    day = SavedDay(service, input=ORDERS, fleet=VANS)
    path = day.try_job(**ENDLESS).headers["Location"]
    id = service.with_plan(path)["id"]
    assert day.view(job=id, reasons="false")["routes"]
    stopped = service.post(f"{path}/stop").json()
    assert day.view(job=id)["cost"] == pytest.approx(stopped["progress"]["cost"])
    assert [day.get().json()[key] for key in ("job", "revision")] == [id, 1]
    assert "view?job=" in service.get(f"{path}/plan").json()["error"]
    assert SavedDay(service, input=TINY).get("/view", job=id).status_code == 404


def test_a_moved_stop_has_its_times_cost_and_broken_rule(service):
    jobs = [job(1), job(2, time_windows=[[0, 250]]), job(3), job(8)]
    day = SavedDay(service, input=TWO_VANS | {"jobs": jobs})
    keys = day.problem()["keys"]
    draft = {"routes": routes((1, [1, 3]), (2, [8, 2]))}
    view = day.view(draft, vehicle="2")
    [route] = view["routes"]
    assert (route["name"], route["vehicle"], route["cost"], view["cost"]) == ("2", 1, 700, 1000)
    assert [step[2] for step in route["steps"]] == [0, 100, 700]
    [(kind, message, *place)] = view["violations"]
    assert (kind, place) == ("late", [0, 2, keys.index("stop:2"), 1])
    assert "closes at 00:04" in message
    assert day.view(draft, vehicle="1")["violations"][0][2:] == [-1, *place[1:]]
    assert day.get().json()["parts"] == ["input"]


def test_an_added_stop_goes_where_it_breaks_nothing_and_costs_least(service):
    jobs = [job(1, service=50), job(3), job(5), job(8), job(6, time_windows=[[0, 600]])]
    day = SavedDay(service, input=TWO_VANS | {"jobs": jobs, "shipments": [shipment(7, 7, 9)]})

    def with_added(stops, key):
        draft = {"routes": routes((1, stops), (2, [3]))}
        draft["routes"][0]["add"] = [key]
        return stops_of(day.view(draft)["draft"])

    assert with_added([1, 5, 8], "stop:3") == {"1": ["1", "3", "5", "8"]}
    assert with_added([1], "stop:6")["1"] == ["6", "1"]
    assert with_added([1, 8], "delivery:7")["1"] == ["1", "pickup:7", "8", "delivery:7"]
    assert with_added([], "stop:8")["1"] == ["8"]


def test_pins_bind_the_search_but_not_the_hand(service):
    day = SavedDay(service, input=TWO_VANS)
    free = {"1": ["1", "2", "3"], "2": ["8"]}
    assert stops_of(day.plan()["draft"]) == free

    draft = {"routes": routes((1, [8]), (2, [1, 2, 3])), "pinned": ["stop:2"]}
    for start in ("draft", "scratch"):
        day.save(draft=draft)
        planned = day.plan(**{"from": start})["draft"]
        assert stops_of(planned) == {"2": ["8", "3", "2", "1"]}
        assert planned["pinned"] == ["stop:2"]

    draft = {"routes": routes((1, [3, 1]))}
    draft["routes"][0]["pinned"] = True
    day.save(draft=draft)
    planned = day.plan()["draft"]
    assert stops_of(planned) == {"1": ["3", "1"], "2": ["8", "2"]}
    assert planned["routes"][0]["pinned"]
    planned["routes"][0]["stops"].reverse()
    assert day.view(planned)["violations"] == []

    day.save(draft={"routes": [{"vehicle": "1", "pinned": True}]})
    assert stops_of(day.plan()["draft"]) == {"2": ["8", "3", "2", "1"], "1": []}


def test_a_pinned_stop_is_not_given_up_for_others(service):
    jobs = [job(1, delivery=[1]), job(2, delivery=[1]), job(9, delivery=[2])]
    draft = {"routes": routes((1, [9])), "pinned": ["stop:9"]}
    day = SavedDay(service, input=along_a_road([van(1, capacity=[2])], jobs), draft=draft)
    assert stops_of(day.plan()["draft"]) == {"1": ["9"]}


def test_a_pinned_route_of_a_benchmark_file_stays(service):
    day = SavedDay(service, input=BAKERY)
    pinned = {"vehicle": "3", "stops": day.problem()["keys"][5:6], "pinned": True}
    day.save(draft={"routes": [pinned]})
    view = day.plan()
    assert pinned in view["draft"]["routes"]
    assert (view["unserved"], view["violations"]) == ([], [])


@pytest.mark.parametrize(
    ("changes", "pins", "message"),
    [
        ({"jobs": [job(1, vehicles=[2]), job(2)]}, {"pinned": ["stop:1"]}, "may not serve it"),
        ({"jobs": [job(1), job(2, time_windows=[[0, 50]])]}, {}, "locked"),
        ({"jobs": [job(1, vehicles=[2]), job(2)]}, {}, "locked"),
        ({"relations": [{"type": "different_vehicles", "ids": [1, 2]}]}, {}, "locked"),
        (
            {"vehicles": [van(1, steps=[{"type": "job", "id": 2, "locked": True}])]},
            {},
            "does not begin with its locked steps",
        ),
    ],
)
def test_a_pin_that_breaks_a_rule_is_refused(service, changes, pins, message):
    draft = {"routes": [routes((1, [1, 2]))[0] | {"pinned": not pins}]} | pins
    answer = SavedDay(service, input=TWO_VANS | changes, draft=draft).try_job()
    # Only the search finds that a route cannot be driven.
    error = service.ended(answer.headers["Location"])["error"] if answer.ok else answer.json()
    assert (error["code"], message in error["error"]) == (2, True)


def test_a_draft_outlives_changes_to_rows_without_ids(service):
    rows = [["name", "lat", "lon"], *(["Shop", 48 + at / 10, 11.5] for at in range(1, 4))]
    day = SavedDay(service, input={"tabs": [{"rows": rows}]}, options={"depot": "48,11.5"})
    day.save(draft={"routes": [{"vehicle": "1", "stops": day.problem()["keys"][1:3]}]})
    rows[1] = []
    day.save(input={"tabs": [{"rows": [*rows, ["Shop", 48.4, 11.5]]}]})
    problem, view = day.problem(), day.view()
    [[_, served, _]] = [route["steps"] for route in view["routes"]]
    assert problem["stops"][served[1]][1] == 48.2
    assert (view["unknown"], len(view["unserved"])) == (["stop@2"], 2)


def test_unserved_orders_say_why_and_what_would_help(service):
    jobs = [job(1, delivery=[9]), job(2, skills=[1]), job(3, delivery=[1])]
    day = SavedDay(service, input=along_a_road([van(1, capacity=[2])], jobs))
    view, keys = day.plan(), day.problem()["keys"]
    assert "no vehicle holds more than 2" in dict(view["unserved"])[keys.index("stop:1")]
    assert {it["kind"]: [keys[at] for at in it["stops"]] for it in view["help"]} == {
        "too_large": ["stop:1"],
        "skills": ["stop:2"],
    }
    assert [reason for _, reason in day.view(reasons="false")["unserved"]] == ["", ""]


@pytest.mark.parametrize(
    ("draft", "message"),
    [
        ({"pined": []}, "the nearest known key is 'pinned'"),
        ({"routes": [{"stops": []}]}, "expected the key 'vehicle'"),
        ({"statuses": {"stop:1": {"status": "lost"}}}, "other than planned, done"),
        ({"statuses": {"depot:0": {}}}, "a depot has no status"),
        ({"now": "noon"}, "draft, line 1: now"),
        ([], "expected a draft"),
    ],
)
def test_a_wrong_draft_is_refused_and_the_next_is_answered(service, draft, message):
    day = SavedDay(service, input=TINY)
    answer = day.try_view(draft)
    assert answer.status_code == 400
    assert message in answer.json()["error"]
    assert len(day.view({})["unserved"]) == 3


def test_any_draft_is_shown_however_odd(service):
    day = SavedDay(service, input=TWO_VANS)
    odd = [*routes((1, [1, 1, 7]), (1, [2]), ("gone", [3])), {"vehicle": 2, "stops": ["depot:0"]}]
    odd[0]["times"] = [[2, 0, 0, 0, 99], [6, 0, 0, 0, "stop:none"], [1, 9, 9, -9]]
    view = day.view({"routes": odd, "pinned": ["depot:0"]})
    assert {it[0] for it in view["violations"]} == {"repeated_stop", "fleet", "unknown_stop"}
    assert view["unknown"] == ["gone", "stop:7"]


def test_the_rest_of_a_day_is_planned_after_a_breakdown_and_a_rush_order(service):
    def order(id):
        return job(id, delivery=[1], service=100)

    vans = [van(1, capacity=[9]), van(2, capacity=[9])]
    problem = along_a_road(vans, [order(1), order(2), order(4), order(6)])
    morning = {"routes": routes((1, [1, 2, 4, 6]))}
    day = SavedDay(service, input=problem)
    marks = {"now": 350, "statuses": {"stop:6": {"status": "cancelled"}}}
    assert day.view(morning | marks)["routes"][0]["past"] == [2, 3]
    assert "now" not in day.view(morning)

    rush = problem | {"jobs": [order(3), *problem["jobs"]]}
    day.save(input=rush, draft=morning | marks | {"out_of_service": ["1"]})
    view, keys = day.plan(**{"from": "scratch"}), day.problem()["keys"]
    draft = view["draft"]
    assert stops_of(draft) == {"1": ["1", "2"], "2": ["3", "4"]}
    assert view["violations"] == []
    assert [keys[stop] for stop, _ in view["unserved"]] == ["stop:6"]
    helper = view["routes"][1]
    assert helper["steps"][0][4] >= marks["now"]
    assert [it[1:] for it in helper["collections"]] == [["1", [keys.index("stop:4")]]]
    assert day.view() | {"draft": draft} == view
    assert "collect" in day.get("/plan", format="csv").text

    own = service.get(f"/v1/drivers/{day.key_of('2')}").json()
    [(_, broken_down, [goods])] = own["view"]["routes"][0]["collections"]
    assert (broken_down, own["problem"]["stops"][goods][2], own["view"]["now"]) == ("1", "4", 350)

    undone = draft | {"routes": routes((1, [2]), (2, [3, 4, 1]))}
    assert "past" in {it[0] for it in day.view(undone)["violations"]}
    day.save(draft=draft | {"now": 2000})
    assert stops_of(day.plan()["draft"]) == stops_of(draft)


def test_nothing_is_added_in_the_past_and_a_pinned_route_keeps_its_order(service):
    day = SavedDay(service, input=TWO_VANS)
    draft = {"routes": routes((1, [2, 8, 3])), "now": 150}
    adding = draft | {"routes": [draft["routes"][0] | {"add": ["stop:1"]}]}
    assert stops_of(day.view(adding)["draft"]) == {"1": ["2", "1", "8", "3"]}
    draft["routes"][0]["pinned"] = True
    day.save(draft=draft)
    assert stops_of(day.plan()["draft"]) == {"1": ["2", "8", "3"], "2": ["1"]}


def test_a_past_outlives_the_deletion_of_a_row_without_an_id(service):
    rows = [["lat", "lon", "service"], *([48 + at / 100, 11.5, 30] for at in (9, 1, 2, 3))]
    day = SavedDay(service, input={"tabs": [{"rows": rows}]}, options={"depot": "48,11.5"})
    route = {"vehicle": "1", "stops": [f"stop@{row}" for row in (3, 4, 5, 2)]}
    day.save(draft={"routes": [route], "now": 3000})
    before = day.plan()["routes"][0]
    rows[1] = []
    day.save(input={"tabs": [{"rows": rows}]})
    view = day.view()
    assert view["violations"] == []
    assert [step[2] for step in view["routes"][0]["steps"][:3]] == [
        step[2] for step in before["steps"][:3]
    ]


def test_two_drafts_are_compared(service):
    day = SavedDay(service, input=TWO_VANS)
    drafts = {
        "before": {"routes": routes((1, [1, 2, 3]))},
        "after": {"routes": routes((1, [1, 2]), (2, [8, 3]))},
    }
    answer = service.post(f"{day.path}/comparison", files=form(drafts))
    found, keys = described(answer, "Comparison"), day.problem()["keys"]
    expected = {"cost": [300, 800], "working_time": [300, 800], "unserved": [1, 0]}
    for key, figures in expected.items():
        assert [found["before"][key], found["after"][key]] == figures
    moved = {keys[it["stop"]]: (it["before"], it["after"]) for it in found["moved"]}
    assert moved == {"stop:3": ("1", "2"), "stop:8": (None, "2")}


def test_a_plan_that_breaks_a_rule_comes_in_every_format(service):
    day = SavedDay(service, "Monday", input=ORDERS, fleet=VANS)
    day.save(draft={"routes": routes(("Van 1", ["M-101", "M-102"]))})
    assert [it[0] for it in day.view()["violations"]] == ["skills"]
    plans = {it: day.get("/plan", format=it) for it in ("json", "csv", "geojson", "html", "sol")}
    assert plans["json"].json()["summary"]["violations"][0]["id"] == "M-102"
    listed = csv.DictReader(io.StringIO(plans["csv"].content.decode("utf-8-sig")))
    assert [it["id"] for it in listed if it["type"] == "stop"] == ["M-101", "M-102"]
    assert plans["geojson"].json()["features"]
    assert '"violations":[["skills"' in plans["html"].text
    assert '"name":"Monday"' in plans["html"].text
    assert day.get("/plan", format="csv", arrival_band=30).text != plans["csv"].text
    assert plans["sol"].text.startswith("Route")
    workbook = day.get("/plan", format="xlsx")
    assert workbook.content.startswith(b"PK")
    assert workbook.headers["Content-Disposition"] == 'attachment; filename="plan.xlsx"'


def test_a_drivers_key_shows_that_route_and_nothing_else():
    with serving(token="secret") as service:
        driver = service.at(service.port)
        service.ask = lambda method, path, headers=None, **options: driver.ask(
            method, path, headers=(headers or {}) | {"Authorization": "secret"}, **options
        )
        day = SavedDay(service, "Monday", input=ORDERS, fleet=VANS)
        problem, view = day.problem(), day.plan()
        route = view["routes"][0]
        key = day.key_of(route["name"])
        assert day.key_of(route["name"]) == key != day.key_of("Van east")
        answer = driver.get(f"/v1/drivers/{key}")
        own = answer.json()
        validator("PageProblem").validate(own["problem"])
        validator("PagePlan").validate(own["view"])

        def visits(route, problem):
            stops = [step for step in route["steps"] if step[0] == 1]
            return [(problem["stops"][at], problem["goods"][at], rest) for _, at, *rest in stops]

        [shown] = own["view"]["routes"]
        assert visits(shown, own["problem"]) == visits(route, problem)
        assert (own["day"], own["view"]["cost"], shown["cost"]) == ("Monday", 0, 0)
        told = {stop[2] for stop in problem["stops"][2:] if json.dumps(stop[2]) in answer.text}
        assert told == {stop[2] for stop, _, _ in visits(route, problem)}
        assert driver.get(day.path).status_code == 401

        day.save(draft={})
        assert driver.get(f"/v1/drivers/{key}").json()["view"]["routes"] == []
        day.save(input="id,lat,lon\nx,Private,11\n")
        faulty = driver.get(f"/v1/drivers/{key}")
        assert (faulty.status_code, "Private" in faulty.text) == (409, False)
        service.ask("DELETE", f"{day.path}/drivers", params={"vehicle": route["name"]})
        assert driver.get(f"/v1/drivers/{key}").status_code == 404
        assert key not in service.log.read_text()

"""The routes of vroom-express, and its clients."""

import json
import shutil
import subprocess

import openrouteservice
import pytest
from openrouteservice.optimization import Job, Shipment, ShipmentStep, Vehicle

from json_files import along_a_road, job, van
from monaco import DEPOT, scattered
from program import PATIENCE_SECONDS, ROOT
from road_servers import decode_polyline, grid_seconds, stand_in
from service import TINY, TINY_COST, serving
from test_vroom import INPUTS, ON_THE_MAP

JS_CLIENT = ROOT / "build/ors-client/node_modules/openrouteservice-js/dist/ors-js-client.js"
NO_REQUEST = (
    "Invalid JSON object in request, please add vehicles and jobs or shipments to the object body"
)


@pytest.mark.parametrize("path", ["/", "/optimization", "/optimization/", "/vroom/v0?api_key=x"])
def test_it_solves(service, path):
    answer = service.post(path, json=TINY)
    assert (answer.status_code, answer.headers["Content-Type"]) == (200, "application/json")
    assert (answer.json()["code"], answer.json()["summary"]["cost"]) == (0, TINY_COST)


def test_health(service):
    assert [service.ask(method, "/health").status_code for method in ("GET", "HEAD")] == [200, 200]


def test_it_prices_as_vroom_does(service):
    answer = service.post("/", data=(INPUTS / "speed-factor-early.json").read_bytes())
    assert answer.json()["summary"]["cost"] == 14940


@pytest.mark.parametrize("body", ["", "{", "[]", "{}", '{"vehicles": []}', "id,lat,lon", "\0\1"])
def test_what_is_no_request_gets_its_error(service, body):
    answer = service.post("/", data=body)
    error = answer.json()
    assert (answer.status_code, error["code"], error["error"]) == (400, 2, NO_REQUEST)


def test_a_fault_of_syntax_is_told_beside_that_error(service):
    answer = service.post("/", data='{"vehicles": [],\n"jobs": [],\n}')
    assert answer.json()["detail"].startswith("input, line 3")


def test_bad_input_names_its_place_and_no_folder(service):
    answer = service.post("/", json=along_a_road([van(1)], [job(1, service="long")]))
    assert (answer.status_code, answer.json()["code"]) == (400, 2)
    assert answer.json()["error"].startswith("input, line 1: jobs[0].service (id 1): expected")


def test_options(service):
    def plan(problem, **options):
        return service.post("/", json=problem | {"options": options}).json()

    backwards = along_a_road(
        [van(1, steps=[{"type": "job", "id": id} for id in (2, 1)])], [job(1), job(2)]
    )
    assert [plan(backwards, c=c)["summary"]["cost"] for c in (True, 1, False, 0)] == [
        300,
        300,
        200,
        200,
    ]
    assert plan(TINY, x=0, t=1, l=60)["parcelate"]["iterations"] < 200
    assert plan(TINY, t="4; reboot", i="other.json", l=None)["summary"]["cost"] == TINY_COST
    assert plan(TINY, t=-1)["code"] == 2
    drawn = plan(ON_THE_MAP, g=True)
    assert decode_polyline(drawn["routes"][0]["geometry"], 5)[0] == DEPOT
    assert [
        "estimate" in drawn["parcelate"]["warnings"][0],
        "straight" in drawn["parcelate"]["warnings"][1],
    ] == [True] * 2


@pytest.mark.parametrize(
    ("options", "warning"),
    [
        ({"l": "5"}, "the option 'l' is ignored, as it is not a number"),
        ({"geometry": True}, "the option 'geometry' is ignored; the options are g, c, t, x and l"),
    ],
)
def test_an_option_that_does_not_count_draws_a_warning(service, options, warning):
    plan = service.post("/", json=TINY | {"options": options}).json()
    assert plan["parcelate"]["warnings"] == [warning]


def test_a_callers_own_status_does_not_disturb_plan_mode(service):
    steps = [{"type": "job", "id": 1, "service_at": 500}]
    problem = along_a_road([van(1, steps=steps)], [job(1, status="open")])
    plan = service.post("/", json=problem | {"options": {"c": True}}).json()
    assert plan["routes"][0]["steps"][1]["arrival"] == 500


def test_flags_stand_for_its_configuration(service):
    def plan(of, **options):
        return of.post("/", json=ON_THE_MAP | {"options": options}).json()

    def iterations(of, **options):
        return plan(of, **options)["parcelate"]["iterations"]

    with serving("--geometry", "--explore", 0, "--threads", 1) as configured:
        assert "geometry" in plan(configured, g=False)["routes"][0]
        assert iterations(configured) == iterations(service, x=0, t=1) < iterations(configured, x=5)
    with serving("--choose-eta") as configured:
        assert plan(configured)["summary"]["unassigned"] == 1


def test_it_says_at_the_start_that_it_has_no_roads():
    with stand_in() as roads:
        for flags in ([], ["--osrm", roads.url]):
            with serving(*flags) as service:
                lines = [service.process.stdout.readline() for _ in range(2)]
            assert ("is estimated; for roads, give --osrm" in lines[1]) == (not flags)


def test_too_many_is_code_4():
    with serving("--max-stops", 2, "--max-vehicles", 1) as service:
        for problem, message in [
            (TINY, "Too many locations ( 3 ) in query, maximum is set to 2"),
            (
                along_a_road([van(1), van(2)], [job(1)]),
                "Too many vehicles ( 2 ) in query, maximum is set to 1",
            ),
        ]:
            for path in ("/", "/v1/jobs"):
                answer = service.post(path, json=problem)
                assert (answer.status_code, answer.json()) == (413, {"code": 4, "error": message})
        assert service.get("/v1/jobs").json() == {"jobs": []}


def test_roads_are_the_operators():
    seconds = grid_seconds(DEPOT, scattered(1)[0])
    with stand_in() as roads, serving("--osrm", roads.url) as service:
        assert service.post("/", json=ON_THE_MAP).json()["summary"]["duration"] == seconds
        for problem, cost in [(ON_THE_MAP, seconds), (TINY, TINY_COST)]:
            assert service.ended(service.submit(problem))["progress"]["cost"] == cost
        roads.fault = lambda _: (400, '{"code": "InvalidQuery", "message": "no"}', {})
        moved = ON_THE_MAP | {"jobs": [{"id": 1, "location": scattered(2)[1]}]}
        answer = service.post("/", json=moved)
        assert (answer.status_code, answer.json()["code"]) == (500, 3)
        failed = service.ended(service.submit(moved))
        assert (failed["state"], failed["error"]["code"], failed["plans"]) == ("failed", 3, 0)


def test_the_python_client_of_openrouteservice(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    one, two, three = scattered(3)
    request = {
        "vehicles": [Vehicle(1, start=DEPOT, end=DEPOT, capacity=[4])],
        "jobs": [Job(1, location=one, amount=[1])],
        "shipments": [
            Shipment(ShipmentStep(2, two), ShipmentStep(3, three), [2], skills=[], priority=1)
        ],
    }
    with serving(token="key") as service:
        plan = openrouteservice.Client("key", service.url).optimization(**request, geometry=True)
        with pytest.raises(openrouteservice.exceptions.ApiError, match="401"):
            openrouteservice.Client("wrong", service.url).optimization(**request)
    assert plan["unassigned"] == []
    assert (
        len(openrouteservice.convert.decode_polyline(plan["routes"][0]["geometry"])["coordinates"])
        == 5
    )


@pytest.mark.skipif(not (JS_CLIENT.exists() and shutil.which("node")), reason="needs npm")
def test_the_javascript_client_of_openrouteservice(service):
    script = f"""
        import Ors from {json.dumps(JS_CLIENT.resolve().as_uri())};
        const client = new Ors.Optimization({{host: {json.dumps(service.url)}, timeout: 120000}});
        console.log(JSON.stringify(await client.optimize({json.dumps(TINY)})));
    """
    output = subprocess.check_output(
        ["node", "--input-type=module", "--eval", script], timeout=PATIENCE_SECONDS
    )
    assert json.loads(output)["summary"]["cost"] == TINY_COST

"""Jobs under /v1, and the store that keeps them."""

import io
import json
import os
import signal
import sqlite3
from contextlib import closing
from pathlib import Path

import openpyxl
import pytest

from json_files import along_a_road, job, save, van
from program import BAKERY, ROOT, assert_refused, run
from service import ENDLESS, TINY, TINY_COST, children_of, eventually, scattered, serving

ORDERS, FLEET = ROOT / "examples" / "orders.csv", ROOT / "examples" / "fleet.csv"
REPEATABLE = {"iterations": 500, "threads": 1, "seed": 3}


def test_a_job_gives_every_output_that_solve_would(service):
    files = {"input": ORDERS.read_bytes(), "fleet": FLEET.read_bytes()}
    path = service.submit(files=files, name="Monday", speed=30, **REPEATABLE)
    ended = service.ended(path)
    assert (ended["name"], ended["state"], ended["stops"]) == ("Monday", "done", 80)
    assert any("30 km/h" in notice for notice in ended["notices"])
    flags = [f"--{name}={value}" for name, value in REPEATABLE.items()]
    outputs = [f"--output=plan.{ending}" for ending in ("csv", "geojson", "sol")]
    assert run("solve", ORDERS, "--fleet", FLEET, "--speed", 30, *flags, *outputs).returncode == 0

    def fetched(ending):
        answer = service.get(f"{path}/plan", params={"format": ending})
        assert answer.status_code == 200, answer.text
        return answer.content

    for ending in ("csv", "geojson", "sol"):
        assert fetched(ending) == Path(f"plan.{ending}").read_bytes()
    assert json.loads(fetched("json"))["summary"]["cost"] == pytest.approx(
        ended["progress"]["cost"], abs=9
    )
    assert fetched("html").lower().startswith(b"<!doctype html>")
    assert len(openpyxl.load_workbook(io.BytesIO(fetched("xlsx"))).sheetnames) > 1


def test_any_input_may_be_the_body_or_a_part(service):
    workbook = ROOT / "tests" / "workbooks" / "merged.xlsx"
    for path in (
        service.submit(BAKERY, **REPEATABLE),
        service.submit(workbook, depot="52.5,13.4"),
        service.submit(files={"input": workbook.read_bytes()}, depot="52.5,13.4"),
        service.submit(ORDERS, depot="48.15,11.55", column=["demand=Crates"], **REPEATABLE),
    ):
        assert service.ended(path)["progress"]["unserved"] == 0


def test_a_job_may_start_from_a_plan(service):
    problem = along_a_road([van(1), van(2)], [job(1)])
    initial = {"routes": [{"vehicle": 2, "steps": [{"type": "job", "id": 1}]}]}
    path = service.submit(files={"input": json.dumps(problem), "initial": json.dumps(initial)})
    service.ended(path)
    assert service.get(f"{path}/plan").json()["routes"][0]["vehicle"] == 2


@pytest.mark.parametrize(
    ("request_", "status", "message"),
    [
        ({"data": "nonsense"}, 400, "input, line 1: expected an order sheet"),
        ({"json": TINY, "params": {"time_limt": 1}}, 400, "the nearest is 'time_limit'"),
        ({"json": TINY, "params": {"threads": 0}}, 400, "threads must be a whole number from 1"),
        ({"json": TINY, "params": {"seed": [1, 2]}}, 400, "twice"),
        ({"json": TINY, "params": {"depot": "1,2"}}, 400, "depot"),
        ({"json": TINY, "params": {"time_limit": 1e6}}, 413, "at most 21600"),
        ({"json": TINY | {"other": 1}, "params": {"strict": "true"}}, 400, "'other'"),
        ({"files": {"fleet": "a"}}, 400, "the part 'input'"),
        ({"files": {"../input": "a"}}, 400, "but not '../input'"),
        ({"files": [("input", "a"), ("input", "b")]}, 400, "twice"),
        ({"files": {"input": json.dumps(TINY), "initial": "{}"}}, 400, "initial, line 1"),
        ({"data": "x", "headers": {"Content-Type": "multipart/form-data"}}, 400, "not valid"),
        ({"data": "x", "headers": {"Content-Encoding": "gzip"}}, 415, "compressed"),
    ],
)
def test_a_bad_job_is_refused_at_once(service, request_, status, message):
    answer = service.post("/v1/jobs", **request_)
    assert answer.status_code == status
    assert message in answer.json()["error"]


@pytest.mark.parametrize("name", ["fleet", "initial", "output", "trace", "map", "osrm", "geocoder"])
def test_no_request_names_a_file_or_a_server(service, name):
    for path in ("/v1/jobs", "/v1/check"):
        answer = service.post(path, json=TINY, params={name: "stolen.csv"})
        assert f"no parameter '{name}'" in answer.json()["error"]


def test_a_value_cannot_pass_for_a_flag(service):
    answer = service.post("/v1/jobs", json=TINY, params={"shift": "--help"})
    assert "--shift must be" in answer.json()["error"]


def test_follow_fetch_stop_and_delete():
    problem = scattered(200)
    with serving("--jobs", 1) as service:
        path, waiting = (service.submit(problem, **ENDLESS) for _ in range(2))
        assert service.with_plan(path)["state"] == "running"
        so_far = service.get(f"{path}/plan").json()
        assert run("check", save(problem), save(so_far, "so-far.json")).returncode == 0
        assert service.get(f"{path}/plan?format=csv").text.count("\n") > 200
        assert service.get(f"{waiting}/plan").status_code == 409

        # A short job does not wait for the long ones.
        assert service.ended(service.submit(TINY))["progress"]["cost"] == TINY_COST
        listed = service.get("/v1/jobs").json()["jobs"]
        assert [it["state"] for it in listed] == ["done", "queued", "running"]
        assert service.get("/v1/jobs?limit=1&offset=1").json()["jobs"] == [listed[1]]

        assert service.post(f"{waiting}/stop").json()["state"] == "stopped"
        stopped = service.post(f"{path}/stop").json()
        assert (stopped["state"], stopped["error"]) == ("stopped", None)
        assert service.get(f"{path}/plan").json()["summary"]["cost"] <= so_far["summary"]["cost"]
        assert service.post(f"{path}/stop").json() == stopped

        running = service.submit(problem, **ENDLESS)
        service.with_plan(running)
        for each in (path, running):
            assert service.ask("DELETE", each).status_code == 204
            assert service.get(each).status_code == service.get(f"{each}/plan").status_code == 404
        eventually(lambda: not service.workers())


def test_the_limit_on_time_ends_a_search_with_its_plan():
    with serving("--max-time", 3) as service:
        ended = service.ended(service.submit(TINY, **ENDLESS))
        assert (ended["state"], ended["progress"]["cost"]) == ("done", TINY_COST)


def test_check(service):
    problem = along_a_road([van(1)], [job(1, time_windows=[[0, 150]]), job(2)])

    def verdict(*ids):
        plan = {"routes": [{"vehicle": 1, "steps": [{"type": "job", "id": id} for id in ids]}]}
        files = {"input": json.dumps(problem), "plan": json.dumps(plan)}
        return service.post("/v1/check", files=files).json()

    assert verdict(1) == {
        "feasible": True,
        "cost": 100,
        "routes": 1,
        "unserved": 1,
        "violations": [],
        "warnings": [],
    }
    [late] = verdict(2, 1)["violations"]
    assert (late["kind"], late["route"], late["stop"]) == ("late", 0, 1)
    assert "the part 'plan'" in service.post("/v1/check", json=problem).json()["error"]


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGTERM], ids=["kill", "term"])
def test_jobs_outlive_the_service(how):
    with serving("--jobs", 1) as service:
        done = service.submit(TINY)
        ended, plan = service.ended(done), service.get(f"{done}/plan").json()
        running = service.submit(TINY, **ENDLESS)
        service.with_plan(running)
        waiting = service.submit(TINY, iterations=10)
        launcher = service.launcher()
        workers = children_of(launcher)
        service.process.send_signal(how)
        service.process.wait()
    for pid in (launcher, *workers):
        eventually(lambda pid=pid: has_ended(pid))
    with serving() as service:
        assert (service.get(done).json(), service.get(f"{done}/plan").json()) == (ended, plan)
        assert service.with_plan(running)["attempts"] == 2
        service.post(f"{running}/stop")
        assert service.ended(waiting)["state"] == "done"


def has_ended(pid):
    try:
        return not Path(f"/proc/{pid}/cmdline").read_bytes()
    except OSError:
        return True


def test_a_crash_fails_only_its_job():
    with serving() as service:
        path = service.submit(TINY, **ENDLESS)
        service.with_plan(path)
        [worker] = eventually(lambda: len(it := service.workers()) == 1 and it)
        os.kill(worker, signal.SIGKILL)
        failed = service.ended(path)
        assert (failed["state"], failed["error"]["code"]) == ("failed", 1)
        assert service.get(f"{path}/plan").json()["summary"]["unassigned"] == 0
        assert service.ended(service.submit(TINY))["state"] == "done"


def test_a_backup_of_a_running_service_opens():
    Path("restored").mkdir()
    with serving() as service:
        ended = service.ended(path := service.submit(TINY))
        with (
            closing(sqlite3.connect("data/jobs.sqlite")) as live,
            closing(sqlite3.connect("restored/jobs.sqlite")) as copy,
        ):
            live.backup(copy)
    with serving(data="restored") as service:
        assert service.get(path).json() == ended
        assert service.get(f"{path}/plan").json()["summary"]["cost"] == TINY_COST


def test_old_jobs_go_and_leave_nothing_on_the_disk():
    secret = along_a_road([van(1)], [job(1, description="Mrs Unmistakable")])
    with serving() as service:
        service.ended(old := service.submit(secret))
    with serving("--keep-jobs", 1e-9) as service:
        eventually(lambda: service.get(old).status_code == 404)
        for file in Path("data").rglob("*"):
            assert not file.is_file() or b"Unmistakable" not in file.read_bytes()
    assert Path("data/jobs.sqlite").stat().st_mode & 0o077 == 0


@pytest.mark.parametrize(
    ("change", "message"),
    [("PRAGMA user_version = 2", "has version 2"), ("PRAGMA application_id = 1", "no store of")],
)
def test_a_store_that_we_do_not_know_is_left_alone(change, message):
    with serving():
        assert_refused(run("serve", "--port", 0, "--data", "data"), "another service uses")
    with closing(sqlite3.connect("data/jobs.sqlite")) as store:
        store.execute(change)
    before = Path("data/jobs.sqlite").read_bytes()
    assert_refused(run("serve", "--port", 0, "--data", "data"), message)
    assert Path("data/jobs.sqlite").read_bytes() == before

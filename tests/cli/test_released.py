"""What each release stored opens whole in the program. tests/python has the pickles."""

import csv
import json
import shutil
from pathlib import Path

import pytest

from json_files import load
from program import run
from released import arguments_for, assert_holds, beside, name_of, problem_of, stored
from service import eventually, serving

FOR_EVER = ("--keep-jobs", 10**6, "--keep-saved-days", 10**6)


def reported(plan, output, *flags):
    """With --strict, a key or a column that is no longer known is an error."""
    result = run("report", *arguments_for(problem_of(plan)), plan, "--strict", "-o", output, *flags)
    assert Path(output).exists(), result.stderr
    return Path(output)


def table_in(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return [row | {"reason": bool(row["reason"])} for row in csv.DictReader(file)]


def day_in(plan):
    """Lists keep the routes and their times, but not how the plan was made."""
    return {key: plan[key] for key in ("routes", "unassigned", "summary")}


@pytest.mark.parametrize("plan", stored("*.plan.*"), ids=name_of)
def test_a_plan_passes_the_checker(plan):
    result = run("check", *arguments_for(problem_of(plan)), plan, "--strict")
    assert result.returncode == 0, result.stdout + result.stderr


@pytest.mark.parametrize("plan", stored("*.plan.json"), ids=name_of)
def test_a_json_plan_keeps_every_value(plan):
    assert_holds(load(reported(plan, "plan.json")), load(plan))


@pytest.mark.parametrize("plan", stored("*.plan.sol"), ids=name_of)
def test_a_sol_plan_keeps_every_value(plan):
    assert reported(plan, "plan.sol").read_text() == plan.read_text()


@pytest.mark.parametrize("lists", stored("*.plan.csv"), ids=name_of)
def test_lists_keep_every_column(lists):
    assert_holds(table_in(reported(lists, "plan.csv")), table_in(lists))


@pytest.mark.parametrize("workbook", stored("*.plan.xlsx"), ids=name_of)
def test_a_workbook_gives_the_plan_that_it_was_written_from(workbook):
    plan = load(beside(problem_of(workbook), ".plan.json"))
    plan["summary"].pop("changed", None)
    assert_holds(day_in(load(reported(workbook, "plan.json"))), day_in(plan))


@pytest.mark.parametrize("shapes", stored("*.geojson"), ids=name_of)
def test_geojson_keeps_every_property(shapes):
    plan = beside(problem_of(shapes), ".plan.json")
    assert_holds(load(reported(plan, "plan.geojson")), load(shapes))


@pytest.mark.parametrize("lists", stored("*.edited.csv"), ids=name_of)
def test_edited_lists_mean_what_they_did(lists):
    problem = problem_of(lists)
    shown = load(reported(lists, "plan.json", "--allow-violations"))
    assert_holds(day_in(shown), day_in(load(beside(problem, ".edited.json"))))
    before = beside(problem, ".plan.json")
    compared = run("compare", *arguments_for(problem), before, lists, "-o", "-")
    assert_holds(json.loads(compared.stdout), load(beside(problem, ".compared.json")))


@pytest.fixture(scope="module", params=stored("service"), ids=name_of)
def restarted(request, tmp_path_factory):
    """A service on a copy of the store, and what the release's own service had answered."""
    data = tmp_path_factory.mktemp("released") / "data"
    data.mkdir()
    shutil.copy(request.param / "jobs.sqlite", data)
    with serving(*FOR_EVER, "--jobs", 2, data=data) as service:
        yield service, load(request.param / "answers.json"), request.param.parent


def test_a_finished_job_is_as_it_was(restarted):
    service, answers, _ = restarted
    finished = answers["finished"]
    path = f"/v1/jobs/{finished['job']['id']}"
    assert_holds(service.get(path).json(), finished["job"])
    assert_holds(service.get(f"{path}/plan").json(), finished["plan"])


def test_a_waiting_job_runs_with_its_parameters(restarted):
    service, answers, release = restarted
    waiting = answers["waiting"]
    path = f"/v1/jobs/{waiting['job']['id']}"
    job = service.ended(path)
    assert job["state"] == "done"
    assert_holds(job, {key: waiting["job"][key] for key in ("name", "stops", "created_at")})
    Path("plan.json").write_bytes(service.get(f"{path}/plan").content)
    flags = [f"--{name}={value}" for name, value in waiting["parameters"].items()]
    assert run("check", release / waiting["input"], "plan.json", *flags).returncode == 0
    assert load("plan.json")["summary"]["trips"] > 1


def test_a_job_that_was_running_runs_again(restarted):
    service, answers, _ = restarted
    path = f"/v1/jobs/{answers['running']['job']['id']}"
    attempts = answers["running"]["job"]["attempts"]
    eventually(lambda: service.get(path).json()["attempts"] == attempts + 1)
    assert service.with_plan(path)["state"] == "running"
    assert service.post(f"{path}/stop").json()["state"] == "stopped"


def test_a_saved_day_has_its_parts_and_its_plan(restarted):
    service, answers, _ = restarted
    saved = answers["saved"]
    path = f"/v1/days/{saved['day']['id']}"
    assert_holds(service.get(path).json(), saved["day"])
    for name, text in saved["parts"].items():
        assert service.get(f"{path}/part", params={"name": name}).content.decode() == text
    plan = service.get(f"{path}/plan", params={"format": "json"}).json()
    assert_holds(plan, saved["plan"])


def test_a_drivers_link_shows_that_route(restarted):
    service, answers, _ = restarted
    driver = answers["driver"]
    shown = service.get(f"/v1/drivers/{driver['key']}")
    assert (shown.status_code, shown.json()["vehicle"]) == (200, driver["vehicle"])
    assert [name for name in driver["stops"] if name not in shown.content.decode()] == []


def test_what_the_planner_kept_is_there(restarted):
    service, answers, _ = restarted
    for name, text in answers["kept"].items():
        assert service.get(f"/v1/kept/{name}").content.decode() == text

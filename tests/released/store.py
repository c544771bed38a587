"""Fills a release's folder from its problems. scripts/store-release runs this."""

import csv
import json
import pickle
import shutil
import sqlite3
import sys
import tempfile
import warnings
from contextlib import closing
from pathlib import Path

import parcelate
from program import ROOT, run
from released import RELEASED, RELEASES, arguments_for, beside, fleet_of, problems_in
from released_values import read, values_of
from samples import everything
from saved_day import BRIEFLY, SavedDay, form
from service import ENDLESS, TINY, serving

SHEET = "orders.csv"
LIKE_VEHICLES = {"vehicles": 1, "capacity": 30, "shift": "06:00-22:00"}
LIKE_VEHICLES |= {"trips": 9, "reload": 15, "wage": 20, "traffic": "07:00-09:00=1.4"}
# These belong to `parcelate vroom`, whose own tests pin them, or are VROOM's deprecated keys.
VROOM_KEYS = {"options", *"cgltx", "service_at", "service_after", "service_before", "matrix"}


def save(value, path):
    path.write_text(json.dumps(value, ensure_ascii=False, indent=1) + "\n")


def folder_with_only_problems():
    """A new release begins with the problems of the last."""
    folder = RELEASED / parcelate.__version__
    problems = problems_in(folder if folder.exists() else RELEASES[-1])
    files = [*problems, *filter(None, map(fleet_of, problems))]
    contents = {file.name: file.read_bytes() for file in files}
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    for name, content in contents.items():
        (folder / name).write_bytes(content)
    return folder


def keys_within(value):
    if isinstance(value, dict):
        return set(value).union(*map(keys_within, value.values()))
    return set().union(*map(keys_within, value)) if isinstance(value, list) else set()


def described_keys(schema):
    if isinstance(schema, dict):
        return set(schema.get("properties", [])).union(*map(described_keys, schema.values()))
    return set()


def require_every_key(folder):
    problems = [path for each in {*RELEASES, folder} for path in problems_in(each)]
    used = keys_within([json.loads(it.read_text()) for it in problems if it.suffix == ".json"])
    schema = json.loads((ROOT / "src/serve/spec/problem.json").read_text())
    if missing := sorted(described_keys(schema) - used - VROOM_KEYS):
        sys.exit(f"No stored problem has the keys {missing}. Add them to one in {folder}.")


def store_pickle(value, path):
    beside(path, ".pickle").write_bytes(pickle.dumps(value))
    save(values_of(value), beside(path, ".values.json"))


def store_plans(problem):
    plan = parcelate.solve(read(problem), iterations=2000, threads=1)
    store_pickle(plan, problem)
    is_benchmark = problem.suffix in (".vrp", ".txt")
    endings = [".plan.json"]
    if not is_benchmark:
        endings.append(".plan.xlsx")
    # Only JSON and the workbook keep a past.
    if plan.past is None:
        endings.append(".plan.sol")
    if plan.past is None and not is_benchmark:
        endings += [".plan.csv", ".geojson"]
    for ending in endings:
        plan.write(beside(problem, ending))


def store_edited_lists(problem):
    """The first stop goes to the end of the last route, where it breaks a rule."""
    with beside(problem, ".plan.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    moved = rows.pop([row["type"] for row in rows].index("stop"))
    end = max(at for at, row in enumerate(rows) if row["type"] == "end")
    rows.insert(end, moved | {"vehicle": rows[end]["vehicle"], "order": "", "trip": ""})
    edited = beside(problem, ".edited.csv")
    with edited.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, rows[0], delimiter=";")
        writer.writeheader()
        writer.writerows(rows)
    day = (*arguments_for(problem), "--strict")
    shown = run("report", *day, edited, "--allow-violations", "-o", beside(problem, ".edited.json"))
    assert shown.returncode == 4, shown.stderr
    before = beside(problem, ".plan.json")
    compared = run("compare", *day, before, edited, "-o", beside(problem, ".compared.json"))
    assert compared.returncode == 0, compared.stderr


def store_records(folder):
    """Some members can be set only from Python, and records can be pickled on their own."""
    problem = everything()
    store_pickle(problem, folder / "everything")
    names = ("stops", "depots", "note_headers", "shipments", "fleet", "profiles", "geography")
    store_pickle({name: getattr(problem, name) for name in names}, folder / "records")


def saved_day(service, sheet):
    """It is planned, and then planned again with a pin and a stop that is done."""
    day = SavedDay(service, "Monday", input=sheet, fleet=fleet_of(sheet))
    day.save(input=day.tables(), options={"traffic": ["07:00-09:00=1.4"]}, state={"tab": "plan"})
    draft = day.plan()["draft"]
    first, *_, last = draft["routes"][0]["stops"]
    done = {first: {"status": "done", "done_at": 7.75 * 3600}}
    day.save(draft=draft | {"now": 8 * 3600, "statuses": done, "pinned": [last]})
    day.plan()
    plan = day.get("/plan", format="json").json()
    parts = ("input", "fleet", "options", "draft", "state")
    vehicle, steps = plan["routes"][0]["vehicle"], plan["routes"][0]["steps"]
    return {
        "driver": {
            "key": day.key_of(vehicle),
            "vehicle": vehicle,
            "stops": [step["description"] for step in steps if step["type"] == "job"],
        },
        "saved": {
            "day": day.get().json(),
            "parts": {name: day.get("/part", name=name).content.decode() for name in parts},
            "plan": plan,
        },
    }


def jobs(service, sheet):
    """The service runs one job at a time, so the last waits behind the endless one."""
    files = form({"input": sheet, "fleet": fleet_of(sheet)})
    finished = service.submit(files=files, name="Finished", balance="hours", **BRIEFLY)
    answers = {"finished": {"job": service.ended(finished)}}
    answers["finished"]["plan"] = service.get(f"{finished}/plan").json()
    answers["running"] = {"job": service.with_plan(service.submit(TINY, name="Running", **ENDLESS))}
    plain = sheet.with_name("plain.csv")
    waiting = service.get(service.submit(plain, name="Waiting", **LIKE_VEHICLES, **BRIEFLY)).json()
    assert waiting["state"] == "queued"
    return answers | {"waiting": {"job": waiting, "input": plain.name, "parameters": LIKE_VEHICLES}}


def store_service(folder):
    target = folder / "service"
    target.mkdir()
    with tempfile.TemporaryDirectory() as scratch:
        data = Path(scratch) / "data"
        with serving("--jobs", 1, data=data) as service:
            kept = {"fleet": fleet_of(folder / SHEET).read_text()}
            service.ask("PUT", "/v1/kept/fleet", data=kept["fleet"].encode()).raise_for_status()
            answers = {"kept": kept} | saved_day(service, folder / SHEET)
            answers |= jobs(service, folder / SHEET)
            with closing(sqlite3.connect(data / "jobs.sqlite")) as store:
                store.execute("VACUUM INTO ?", [str(target / "jobs.sqlite")])
    save(answers, target / "answers.json")


def require_no_machine_path(folder):
    for file in folder.rglob("*.*"):
        for path in (ROOT, Path(tempfile.gettempdir())):
            assert f"{path}/".encode() not in file.read_bytes(), f"{file} names {path}"


def main():
    warnings.simplefilter("ignore", parcelate.Notice)
    folder = folder_with_only_problems()
    require_every_key(folder)
    for problem in problems_in(folder):
        store_plans(problem)
    store_edited_lists(folder / SHEET)
    store_records(folder)
    store_service(folder)
    require_no_machine_path(folder)
    print(f"Stored {folder.relative_to(ROOT)}")


if __name__ == "__main__":
    main()

"""What is public in the service stays: `service_surface.txt` may gain names, but never lose one.

The service takes its parameters and parts from the description, and `test_serve_description.py`
holds its answers against that. So most of the names are looked up there.
"""

import re
import sqlite3
from collections import defaultdict
from contextlib import closing
from pathlib import Path

from saved_day import SavedDay, described
from service import TINY, description, operations, serving

PINNED = Path(__file__).with_name("service_surface.txt")


def pinned_names():
    """Each entry is a subject, a colon and names, and may go on in indented lines."""
    entries = re.findall(r"^([^#\s].*?): (.*(?:\n .*)*)", PINNED.read_text(), re.MULTILINE)
    return {(subject, name) for subject, names in entries for name in names.split()}


def resolved(document, value):
    if not value.get("$ref", "").startswith("#/"):
        return value
    for key in value["$ref"].split("/")[1:]:
        document = document[key]
    return document


def names_in(document, schema, subject, found):
    """The keys of each object within it, and the values of each choice."""
    found[subject] |= {str(it) for it in schema.get("enum", []) if it is not None}
    for key, inner in schema.get("properties", {}).items():
        found[subject].add(key)
        names_in(document, inner, f"{subject}.{key}", found)
    entries = schema.get("items"), schema.get("additionalProperties")
    for inner in (*schema.get("anyOf", []), *schema.get("oneOf", []), *entries):
        if inner:
            names_in(document, inner, subject, found)
    if schema.get("$ref", "").startswith("#/"):
        names_in(document, resolved(document, schema), schema["$ref"].rpartition("/")[2], found)


def names_of_operation(document, route, operation, found):
    found[route].add(operation["operationId"])
    for parameter in (resolved(document, it) for it in operation.get("parameters", [])):
        found[f"{route} parameters"].add(parameter["name"])
        names_in(document, parameter["schema"], f"parameter {parameter['name']}", found)
    form = operation.get("requestBody", {}).get("content", {}).get("multipart/form-data", {})
    names_in(document, form.get("schema", {}), f"{route} parts", found)
    for status, response in operation["responses"].items():
        answer = resolved(document, response)
        if status.startswith("2"):
            found[route] |= {status, *answer.get("headers", [])}
        schema = answer.get("content", {}).get("application/json", {}).get("schema", {})
        names_in(document, schema, f"{route} keys", found)


def public_names(service):
    found = defaultdict(set)
    document = service.get("/v1/openapi.json").json()
    for route, operation in operations(document):
        if not operation.get("x-internal"):
            names_of_operation(document, route, operation, found)
    for name in ("problem", "plan"):
        schema, own = service.get(f"/v1/schemas/{name}.json").json(), defaultdict(set)
        names_in(schema, schema, "top", own)
        found |= {f"{name} {subject}": names for subject, names in own.items()}
    metrics = service.get("/metrics").text
    found["metrics"] = set(re.findall(r"^# TYPE (\w+)", metrics, re.MULTILINE))
    found["labels of metrics"] = set(re.findall(r'(\w+)="', metrics))
    return {(subject, name) for subject, names in found.items() for name in names}


def test_no_public_name_goes_and_each_new_one_is_pinned(service):
    public, pinned = public_names(service), pinned_names()
    assert sorted(pinned - public) == [], "callers rely on these"
    assert sorted(public - pinned) == [], f"add these to {PINNED.name}"


def test_each_described_route_exists(service):
    for route, _ in operations(description()):
        method, path = re.sub(r"\{\w+\}", "none", route).split()
        answer = service.ask(method, path)
        assert answer.status_code not in (405, 500), route
        assert "there is no such route" not in answer.text, route


def test_a_parameter_has_the_name_of_its_flag():
    parameters = description()["components"]["parameters"].values()
    flags = {it["name"]: it["x-flag"] for it in parameters if "x-flag" in it}
    assert len(flags) > 25
    assert flags == {name: "--" + name.replace("_", "-") for name in flags}


def test_answers_have_just_the_described_keys(service):
    job = service.ended(service.submit(TINY, iterations=10))
    answers = {
        "Job": job,
        "Progress": job["progress"],
        "Day": described(SavedDay(service).get(), "Day"),
        "Error": described(service.post("/", data="{"), "Error", 400),
    }
    for name, answer in answers.items():
        assert set(answer) == set(description()["components"]["schemas"][name]["properties"])


def test_the_stores_tables_change_only_with_its_version():
    with serving():
        pass
    with closing(sqlite3.connect("data/jobs.sqlite")) as store:
        assert store.execute("PRAGMA user_version").fetchone() == (1,)
        columns = store.execute(
            "SELECT t.name, group_concat(c.name, ' ') FROM sqlite_schema t,"
            " pragma_table_info(t.name) c WHERE t.name NOT LIKE 'sqlite%' GROUP BY t.name"
        ).fetchall()
    assert dict(columns) == {
        "jobs": "number id name options stops seconds state attempts created started finished"
        " plans progress notices error",
        "files": "job name piece bytes",
        "days": "id name options revision files_revision created changed change",
        "day_files": "day name piece bytes",
        "day_jobs": "number day job",
        "drivers": "key day vehicle",
        "kept": "revision name bytes",
    }

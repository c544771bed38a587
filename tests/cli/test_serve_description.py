"""The OpenAPI description and the JSON Schemas tell the truth about the service."""

import os
import re
import subprocess
import sys

import jsonschema
import pytest

from json_files import FLEET, load
from program import PATIENCE_SECONDS, ROOT, run
from random_json import RandomJson
from service import serving
from test_vroom import ON_THE_MAP

# They name files or servers, speak to a terminal, or tune the method.
NOT_FOR_CALLERS = """help quiet output trace initial fleet osrm valhalla ors map geocoder
    geocoder-rate truck-height truck-weight arrival-band"""


def validator(service, name):
    schema = service.get(f"/v1/schemas/{name}.json").json()
    jsonschema.Draft202012Validator.check_schema(schema)
    return jsonschema.Draft202012Validator(schema)


def described_keys(schema):
    if isinstance(schema, dict):
        return set(schema.get("properties", [])).union(*map(described_keys, schema.values()))
    return set()


def keys_within(value):
    if isinstance(value, dict):
        return set(value).union(*map(keys_within, value.values()))
    return set().union(*map(keys_within, value)) if isinstance(value, list) else set()


def test_problems_and_their_plans_fit_the_schemas(service):
    problems, plans = validator(service, "problem"), validator(service, "plan")
    timed = load(ROOT / "tests/fuzz/seeds/vroom/plan-mode")
    drawn = ON_THE_MAP | {"options": {"g": True}}
    with_own_rules = [load(ROOT / "tests/fuzz/seeds/json" / it) for it in ("trips", "relations")]
    random_ones = [RandomJson(seed).problem() for seed in range(3)]
    for problem in (load(FLEET), timed, drawn, *with_own_rules, *random_ones):
        problems.validate(problem)
        service.ended(path := service.submit(problem, iterations=100))
        for plan in (service.post("/", json=problem).json(), service.get(f"{path}/plan").json()):
            plans.validate(plan)
            assert keys_within(plan) <= described_keys(plans.schema)
    problems.validate({"vehicles": [{"id": 1, "start": [4, 50], "skills": None}], "jobs": []})
    assert not problems.is_valid({"vehicles": [{"id": 1}], "jobs": []})


def test_the_schema_has_every_key_that_the_reader_knows(service):
    reader = (ROOT / "src/io/json/stated_problem.cpp").read_text()
    known = set(re.findall(r'\{"(\w+)",\s', reader)) - {"routes"}
    assert len(known) > 40
    assert known <= described_keys(validator(service, "problem").schema)


@pytest.mark.parametrize(("command", "path"), [("solve", "/v1/jobs"), ("check", "/v1/check")])
def test_each_flag_is_a_parameter_or_withheld_on_purpose(service, command, path):
    description = service.get("/v1/openapi.json").json()
    parameters = [
        description["components"]["parameters"][it["$ref"].rpartition("/")[2]]
        for it in description["paths"][path]["post"]["parameters"]
    ]
    offered = {it["x-flag"].removeprefix("--") for it in parameters if "x-flag" in it}
    help_text = re.sub(r"\nMethod:\n(  .*\n)+", "", run(command, "--help").stdout)
    flags = set(re.findall(r"^  (?:-\w,)?--([a-z-]+)", help_text, re.MULTILINE))
    assert offered == flags - set(NOT_FOR_CALLERS.split())


def test_schemathesis():
    # No schema can say that an index is within its matrix, or that bytes are a sheet.
    checks = ["--checks", "all", "--exclude-checks", "positive_data_acceptance"]
    examples = os.environ.get("PARCELATE_SCHEMATHESIS_EXAMPLES")
    brief = ["--max-examples", "2", "--phases", "examples,fuzzing"]
    brief += ["--exclude-path-regex", "optimization|vroom"]
    effort = ["--max-examples", examples] if examples else brief
    with serving("--max-time", 30) as service:
        result = subprocess.run(
            [
                *(sys.executable, "-m", "schemathesis.cli", "run"),
                *(
                    f"{service.url}/v1/openapi.json",
                    "--seed",
                    "1",
                    "--suppress-health-check",
                    "all",
                ),
                *("--request-timeout", str(PATIENCE_SECONDS), *checks, *effort),
            ],
            capture_output=True,
            text=True,
            env=os.environ | {"no_proxy": "127.0.0.1"},
        )
    assert result.returncode == 0, result.stdout + result.stderr

"""The commands in the service's pages, and those of its unit and its image."""

import json
import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest

from json_files import load
from program import PATIENCE_SECONDS, PROGRAM, ROOT, assert_refused, run
from road_servers import stand_in
from service import TINY, TINY_COST, serving

needs_curl = pytest.mark.skipif(not shutil.which("curl"), reason="needs curl")
SERVE = re.compile(r"^(?:\./run|parcelate) serve(.*)\n", re.MULTILINE)


def blocks_of(page):
    return re.findall(r"```sh\n(.*?)```", (ROOT / "docs" / page).read_text(), re.DOTALL)


def follow(script):
    """Run it against a service and an OSRM server of our own. Returns the jobs, once they end."""
    Path("examples").symlink_to(ROOT / "examples")
    with stand_in() as roads:
        flags = "".join(SERVE.findall(script)).replace("http://localhost:5000", roads.url)
        with serving(*shlex.split(flags)) as service:
            script = SERVE.sub("", script).replace("./run", shlex.quote(str(PROGRAM)))
            script = script.replace("localhost:3000", f"127.0.0.1:{service.port}")
            assert "localhost" not in script + flags
            script = re.sub(r"time_limit=\d+", "iterations=200", script)
            subprocess.run(
                ["bash", "-euc", 'curl() { command curl --fail "$@"; }\n' + script],
                check=True,
                timeout=PATIENCE_SECONDS,
                env=os.environ | {"no_proxy": "127.0.0.1"},
            )
            paths = [f"/v1/jobs/{it['id']}" for it in service.get("/v1/jobs").json()["jobs"]]
            assert all(service.ended(path)["state"] == "done" for path in paths)
            return [service.get(f"{path}/plan").json() for path in paths]


@needs_curl
def test_the_start_page():
    again, morning = follow("".join(blocks_of("start/developers.md")))
    steps = load("plan.json")["routes"][0]["steps"]
    assert [step["type"] for step in steps] == ["start", "job", "reload", "job", "end"]
    assert load("morning.json") == morning
    assert "geometry" in morning["routes"][0]
    assert again["parcelate"]["past"]["now"] == 8 * 3600 + 300


@needs_curl
@pytest.mark.parametrize("page", ["service.md", "planner-api.md"])
def test_the_first_example(page):
    follow(blocks_of(page)[0])
    assert Path("plan.xlsx").read_bytes().startswith(b"PK")


def test_each_flag_is_in_the_manual():
    own_flags = run("serve", "--help").stdout.partition("\nRoads:")[0]
    flags = set(re.findall(r"^  (--[a-z-]+)", own_flags, re.MULTILINE))
    assert len(flags) > 20
    assert flags <= set(re.findall(r"--[a-z-]+", (ROOT / "docs/service.md").read_text()))


def test_the_units_command_serves():
    unit = (ROOT / "packaging/parcelate.service").read_text()
    flags = re.search(r"^ExecStart=/usr/bin/parcelate serve (.*) \$PARCELATE_FLAGS$", unit, re.M)[1]
    with serving(*flags.replace("/var/lib/", "").split()) as service:
        assert service.post("/", json=TINY).json()["summary"]["cost"] == TINY_COST
    assert Path("parcelate/jobs.sqlite").exists()


def test_the_images_command_is_not_open_to_all_by_itself(monkeypatch):
    monkeypatch.delenv("PARCELATE_TOKEN", raising=False)
    entry = re.search(r"^ENTRYPOINT (.*)", (ROOT / "Containerfile").read_text(), re.M)[1]
    arguments = json.loads(entry)[1:]
    assert_refused(run(*arguments, "--port", 0, "--data", "data"), "--allow-anyone")

"""--map: preparing, the engines' lives, and the roads of each profile."""

import csv
import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest

from json_files import load
from program import ENDLESS, PATIENCE_SECONDS, assert_refused, command, run, solve, summary
from road_servers import MONACO, OSRM
from village import DEPOT, engines_of, is_alive, needs_osrm, sheet, use_cache, write_map

pytestmark = needs_osrm
LIECHTENSTEIN = MONACO.with_name("liechtenstein.osm.pbf")
ON_MAP = ("--map", "village.osm", "--depot", DEPOT)


@pytest.fixture(autouse=True)
def village(monkeypatch, tmp_path):
    use_cache(monkeypatch, tmp_path / "cache")
    write_map(tmp_path / "village.osm")
    sheet("id,address", 'a,"Bergweg 2, Unterau"')


def wait_for(condition):
    give_up = time.monotonic() + PATIENCE_SECONDS
    while not (result := condition()):
        assert time.monotonic() < give_up
        time.sleep(0.02)
    return result


@contextmanager
def endless():
    arguments = command("solve", "orders.csv", *ON_MAP, *ENDLESS, "-o", "plan.json")
    with subprocess.Popen(arguments, stderr=subprocess.PIPE, start_new_session=True) as process:
        try:
            yield process
        finally:
            process.kill()


def test_every_command_takes_a_map_which_is_prepared_once():
    solved = solve("orders.csv", *ON_MAP, "-o", "plan.json")
    assert solved.stderr.count("preparing its") == 2
    assert summary(solved.stdout)["Roads"] == "from the map village.osm"
    # Round three sides of the block, and back.
    assert load("plan.json")["summary"]["distance"] == pytest.approx(2 * 1028, abs=10)

    Path("village.osm").rename("renamed")
    on_map = ("--map", "renamed", "--depot", DEPOT)
    for later in (
        run("check", "orders.csv", "plan.json", *on_map),
        run("report", "orders.csv", "plan.json", *on_map, "-o", "plan.html"),
        run("cluster", "orders.csv", *on_map),
    ):
        assert (later.returncode, "preparing" in later.stderr) == (0, False)


def test_a_changed_map_and_a_damaged_cache_are_prepared_again():
    solve("orders.csv", *ON_MAP)
    next(Path("cache").rglob("*.hsgr")).write_bytes(b"cut")
    assert solve("orders.csv", *ON_MAP).stderr.count("preparing its") == 1

    map_file, before = Path("village.osm"), Path("village.osm").stat()
    map_file.write_text(map_file.read_text().replace('v="path"', 'v="residential"'))
    os.utime(map_file, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert summary(solve("orders.csv", *ON_MAP).stdout)["Distance"] == "0.9 km"


def test_each_vehicle_takes_the_roads_of_its_profile():
    sheet("id,address,skills", *(f"{name},Bergweg 2,{name}" for name in ("car", "bike", "foot")))
    vehicles = ("van,,car", "cycle,Cargo bike,bike", "walker,foot,foot")
    fleet = sheet("id,profile,skills", *vehicles, name="fleet.csv")
    result = solve("orders.csv", *ON_MAP, "--fleet", fleet, "--strict", "-o", "plan.json")
    assert result.returncode == 0, result.stderr
    routes = {route["vehicle"]: route for route in load("plan.json")["routes"]}
    car, bike, foot = (routes[name] for name in ("van", "cycle", "walker"))
    assert car["distance"] > 2000 > 1000 > max(bike["distance"], foot["distance"])
    assert foot["duration"] > 1.5 * bike["duration"]
    assert car["geometry"] != bike["geometry"]


def test_roads_that_do_not_suit_the_vehicles_draw_a_warning_or_an_error():
    as_truck = ("orders.csv", *ON_MAP, "--quiet", "--profile", "truck")
    assert "warning: the profile 'truck' gets a car's roads" in solve(*as_truck).stderr
    assert_refused(solve(*as_truck, "--strict"), "gets a car's roads")
    assert_refused(solve(*as_truck, "--truck-height", 4), "only a Valhalla server")
    assert_refused(solve(*as_truck, "--profile", "boat"), "does not tell which roads")
    assert_refused(solve(*as_truck, "--speed", 30), "--speed does not go with --map")
    fleet = sheet("id,type", "one,bicycle", name="fleet.csv")
    assert "they have no profile" in solve("orders.csv", *ON_MAP, "--fleet", fleet).stderr


def test_runs_that_start_together_prepare_once():
    arguments = command("solve", "orders.csv", *ON_MAP, "--iterations", 1)
    pipes = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE, "text": True}
    runs = [subprocess.Popen(arguments, **pipes) for _ in range(3)]
    said = "".join(each.communicate(timeout=PATIENCE_SECONDS)[1] for each in runs)
    assert [each.returncode for each in runs] == [0, 0, 0]
    assert said.count("preparing its") == 2


def listening_addresses(process):
    sockets = {str(link.readlink()) for link in Path(f"/proc/{process}/fd").iterdir()}
    tables = Path(f"/proc/{process}/net").glob("tcp*")
    rows = [line.split() for table in tables for line in table.read_text().splitlines()[1:]]
    return [
        row[1].split(":")[0] for row in rows if row[3] == "0A" and f"socket:[{row[9]}]" in sockets
    ]


def serving_engine(process):
    for engine in engines_of(process.pid):
        with suppress(OSError):
            if addresses := listening_addresses(engine):
                return engine, addresses
    return None


@pytest.mark.parametrize("ending", [signal.SIGKILL, signal.SIGHUP, signal.SIGTERM])
def test_the_engine_is_on_loopback_and_ends_with_the_run(ending):
    with endless() as process:
        engine, addresses = wait_for(lambda: serving_engine(process))
        assert addresses == ["0100007F"]
        # Ctrl-C goes to the run's process group, but the best plan may still need the engine.
        assert os.getpgid(engine) != process.pid
        process.send_signal(ending)
        process.wait(PATIENCE_SECONDS)
    wait_for(lambda: not is_alive(engine))


def with_contract(monkeypatch, script):
    """Use OSRM with a shell script in place of its second step."""
    Path("osrm/bin").mkdir(parents=True)
    Path("osrm/share").symlink_to(OSRM / "share")
    for program in ("osrm-extract", "osrm-routed"):
        Path("osrm/bin", program).symlink_to(OSRM / "bin" / program)
    Path("osrm/bin/osrm-contract").write_text(f"#!/bin/sh\n{script}\n")
    Path("osrm/bin/osrm-contract").chmod(0o755)
    monkeypatch.setenv("PARCELATE_OSRM", "osrm")


@pytest.mark.parametrize(("ending", "status"), [(signal.SIGKILL, -9), (signal.SIGINT, 3)])
def test_an_interrupted_preparation_leaves_nothing_in_the_way(monkeypatch, ending, status):
    with monkeypatch.context() as stalled:
        with_contract(stalled, "exec sleep 600")
        with endless() as process:
            (step,) = wait_for(lambda: engines_of(process.pid, "sleep"))
            process.send_signal(ending)
            assert process.wait(PATIENCE_SECONDS) == status
    wait_for(lambda: not is_alive(step))
    assert summary(solve("orders.csv", *ON_MAP).stdout)["Unserved"] == "0"
    assert list(Path("cache").rglob("*.unfinished")) == []


def test_programs_that_fail_or_are_missing_give_status_3(monkeypatch):
    with_contract(monkeypatch, "echo '[12:00] [error] No space left'; echo goodbye; exit 1")
    failed = solve("orders.csv", *ON_MAP)
    assert failed.returncode == 3
    assert "osrm-contract ended with status 1: No space left" in failed.stderr
    monkeypatch.setenv("PARCELATE_OSRM", "nowhere")
    missing = solve("orders.csv", *ON_MAP)
    assert (missing.returncode, "pip install osrm-bindings" in missing.stderr) == (3, True)


def test_a_bad_map_or_cache_is_refused(monkeypatch):
    problem = ("orders.csv", "--quiet", "--depot", DEPOT, "--map")
    Path("cut.osm").write_bytes(Path("village.osm").read_bytes()[:700])
    assert_refused(solve(*problem, "cut.osm"), "cut.osm: the map is damaged or cut short")
    assert_refused(solve(*problem, "absent.pbf"), "cannot read the map")
    assert_refused(solve(*problem, "orders.csv"), "expected an OpenStreetMap extract")
    assert_refused(solve(*problem, "."), "a map must be a file")
    monkeypatch.setenv("PARCELATE_CACHE", "orders.csv")
    assert_refused(solve(*problem, "village.osm"), "cannot write to the cache")


def test_a_map_too_large_for_the_memory_is_refused_before_it_is_read(monkeypatch):
    problem = ("orders.csv", "--quiet", "--depot", DEPOT, "--map")
    with Path("planet.pbf").open("wb") as sparse:
        sparse.write(b"\0\0\0\x0d\x0a\x09OSMHeader")
        sparse.truncate(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGESIZE") // 9)
    assert_refused(solve(*problem, "planet.pbf"), "planet.pbf: the map is too large")
    os.truncate("planet.pbf", 101_000_000)
    monkeypatch.setenv("PARCELATE_MAP_MEMORY", "1")
    assert_refused(solve(*problem, "planet.pbf"), "preparing its 101 MB takes about 1.0 GB")
    assert not Path("cache").exists()
    os.truncate("planet.pbf", 100_000_000)
    assert_refused(solve(*problem, "planet.pbf"), "the map is damaged")
    monkeypatch.setenv("PARCELATE_MAP_MEMORY", "plenty")
    assert_refused(solve(*problem, "village.osm"), "must be a number of gigabytes")


def test_a_preparation_that_outgrows_the_memory_is_ended(monkeypatch):
    hog = "import time; held = b'x' * 250_000_000; time.sleep(600)"
    with_contract(monkeypatch, f'exec {sys.executable} -c "{hog}"')
    monkeypatch.setenv("PARCELATE_MAP_MEMORY", "0.2")
    assert_refused(solve("orders.csv", "--quiet", *ON_MAP), "has taken all the memory of 200 MB")
    assert list(Path("cache").rglob("*.unfinished")) == []


@pytest.mark.skipif(not LIECHTENSTEIN.exists(), reason="needs ../shared/data/osm")
def test_listed_addresses_of_liechtenstein_are_at_their_houses():
    listed = LIECHTENSTEIN.with_name("liechtenstein-addresses.csv").read_text().splitlines()
    sheet(*(line.rsplit(",", 2)[0] for line in listed))
    lines = run("geocode", "orders.csv", "--map", LIECHTENSTEIN).stdout.splitlines()
    wrong = []
    for given, found in zip(csv.DictReader(listed), csv.DictReader(lines), strict=True):
        position = [float(found[name] or 0) for name in ("latitude", "longitude")]
        if position != pytest.approx([float(given["lat"]), float(given["lon"])], abs=4e-4):
            wrong.append((given["street"], found["Match"]))
    # The map has this one at two houses far apart.
    assert wrong == [("Aeulestrasse", "not found")]

    Path("cut.pbf").write_bytes(LIECHTENSTEIN.read_bytes()[:100_000])
    assert_refused(run("geocode", "orders.csv", "-q", "--map", "cut.pbf"), "damaged or cut short")

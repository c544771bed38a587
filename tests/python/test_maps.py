"""`map=`, addresses, and a server for each profile."""

import gc
import os
import pickle
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pandas as pd
import pytest

import parcelate
from parcelate import Geography, InputError, Problem, Profile, Vehicle
from road_servers import OSRM, stand_in
from village import DEPOT, HOUSES, engines_of, needs_osrm, use_cache, write_map

pytestmark = pytest.mark.filterwarnings("ignore::parcelate.Notice")
POSITIONS = [HOUSES["Landstrasse", "1"], HOUSES["Bergweg", "2"]]


@pytest.fixture
def village(tmp_path, tmp_path_factory, monkeypatch):
    use_cache(monkeypatch, tmp_path_factory.getbasetemp() / "cache")
    return write_map(tmp_path / "village.osm")


@needs_osrm
def test_a_frame_of_addresses_is_planned_and_pickled(village):
    orders = pd.DataFrame({"street": ["Bergweg", "Talweg"], "house number": [2, 7]})
    problem = pickle.loads(pickle.dumps(parcelate.read(orders, map=village, depot=DEPOT)))
    assert (problem.map, problem.osrm) == (village, None)
    assert [bool(stop.unplaced) for stop in problem.stops] == [False, False, True]
    plan = parcelate.solve(problem, iterations=10)
    assert (list(plan.unserved), plan.cost) == ([2], pytest.approx(2056, abs=10))
    with pytest.raises(InputError, match="strict"):
        parcelate.read(orders[:1], map=village, depot=DEPOT, profile="truck", strict=True)


@needs_osrm
def test_a_warning_about_the_roads_stays_with_the_problem(village):
    orders = pd.DataFrame({"street": ["Bergweg"], "house number": [2]})
    problem = parcelate.read(orders, map=village, depot=DEPOT, profile="truck")
    [warning] = problem.warnings
    assert "truck" in warning
    assert problem.replace(vehicles=2).warnings == (warning,)


@needs_osrm
def test_problems_share_an_engine_which_ends_with_the_last(village, monkeypatch):
    # As the extra `map` installs it.
    monkeypatch.delenv("PARCELATE_OSRM")
    monkeypatch.syspath_prepend(OSRM.parent)
    gc.collect()
    before = set(engines_of())
    with ThreadPoolExecutor(3) as pool:
        problems = list(
            pool.map(lambda _: Problem(POSITIONS, geography=Geography(), map=village), range(3))
        )
    (engine,) = set(engines_of()) - before

    os.kill(engine, 9)
    while Path(f"/proc/{engine}").exists():
        time.sleep(0.01)
    assert Problem(POSITIONS, geography=Geography(), map=village).travel()[1][0, 1] > 1000
    problems.clear()
    gc.collect()
    assert set(engines_of()) == before


def test_each_profile_may_have_a_server():
    with stand_in() as cars, stand_in() as bikes:
        bikes.seconds = lambda *_: 7
        problem = Problem(
            POSITIONS,
            geography=Geography(),
            profiles=[Profile(name="car"), Profile(name="bike")],
            fleet=[Vehicle(profile=0), Vehicle(profile=1)],
            osrm={"car": cars.url, "bike": bikes.url},
        )
        assert [problem.travel(profile=at)[0][0, 1] for at in (0, 1)] == [41, 7]
        with pytest.raises(InputError, match="only a Valhalla server"):
            problem.replace(truck_height={"car": 3})

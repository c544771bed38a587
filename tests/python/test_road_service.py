"""`osrm=`, against a stand-in for the server."""

import gc
import pickle

import pandas as pd
import pytest

import parcelate
from parcelate import Geography, InputError, Problem, RoadError
from road_servers import stand_in

POSITIONS = [(7.41, 43.73), (7.42, 43.73)]


@pytest.fixture
def server():
    with stand_in() as running:
        yield running


def on_roads(server):
    return Problem(POSITIONS, geography=Geography(), osrm=server.url)


def test_travel_comes_from_the_server(server):
    problem = on_roads(server)
    assert problem.osrm == server.url
    assert problem.travel()[0].tolist() == [[0, 200], [100, 0]]
    assert parcelate.solve(problem, iterations=10).cost == 3000


@pytest.mark.filterwarnings("ignore::parcelate.Notice")
@pytest.mark.parametrize("form", [str, pd.read_csv])
def test_read_takes_a_server_in_place_of_any_speed(server, form, tmp_path):
    (tmp_path / "orders.csv").write_text("lat,lon\n43.73,7.42\n")
    orders = form(tmp_path / "orders.csv")
    fleet = pd.DataFrame({"id": ["van"], "speed": [80]})
    problem = parcelate.read(orders, depot=(43.73, 7.41), fleet=fleet, osrm=server.url)
    assert parcelate.solve(problem, iterations=5).to_frame()["arrival"].tolist() == [0, 200, 300]
    with pytest.raises(InputError, match=r"^speed does not go with osrm"):
        parcelate.read(orders, depot=(43.73, 7.41), speed=80, osrm=server.url)


def test_a_changed_problem_asks_again_only_if_its_stops_may_have_moved(server):
    problem = on_roads(server)
    asked = len(server.requests)
    assert problem.replace(service=5).travel()[0][0, 1] == 200
    assert len(server.requests) == asked
    assert problem.replace(positions=[*POSITIONS[:1], (7.43, 43.73)]).travel()[0][0, 1] == 400
    assert problem.replace(osrm=None).travel()[1][0, 1] == pytest.approx(803, abs=2)


def test_a_pickle_loads_without_the_server_and_asks_when_it_must(server):
    pickled = pickle.dumps(parcelate.solve(on_roads(server), iterations=10))
    asked = len(server.requests)
    plan = pickle.loads(pickled)
    assert "<svg" in plan._repr_html_()
    assert len(server.requests) == asked
    assert parcelate.check(plan.problem, plan).cost == 3000


def test_a_later_notice_is_a_warning_too(server, tmp_path):
    plan = parcelate.solve(on_roads(server), iterations=10)
    gc.collect()
    server.fault = lambda _: (400, '{"code": "NoRoute"}', {})
    with pytest.warns(parcelate.Notice, match="straight"):
        plan.write(tmp_path / "plan.geojson")


def test_failures(server):
    with pytest.raises(InputError, match="latitude and longitude"):
        Problem(POSITIONS, osrm=server.url)
    with pytest.raises(InputError, match="osrm must be text"):
        Problem(POSITIONS, geography=Geography(), osrm=[server.url])
    server.fault = lambda _: (404, "<html>", {})
    with pytest.raises(RoadError, match="404"):
        on_roads(server)

"""Planning again during the day."""

import dataclasses
import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest

import parcelate
from parcelate import Collection, Problem, Stop, Vehicle

QUICK = {"iterations": 200, "threads": 1}


def road(*points, **changes):
    """Stops along a road, named by where they lie, and two vans."""
    stops = [Stop(position=(0, 0), id="yard")]
    stops += [Stop(position=(x, 0), id=str(x), demand=1, service=5) for x in points]
    stops = [dataclasses.replace(stop, **changes.get(f"at{stop.id}", {})) for stop in stops]
    return Problem(stops=stops, fleet=[Vehicle(id="red"), Vehicle(id="blue")])


@pytest.fixture
def broken():
    problem = road(20, 40, 60)
    return parcelate.solve(problem, initial=[[1, 2, 3]], now=25, out_of_service="red", **QUICK)


def test_another_vehicle_collects_the_goods(broken):
    assert (broken.routes[0], sorted(broken.routes[1])) == ([1], [2, 3])
    [collection] = broken.collections
    in_order = dataclasses.replace(collection, collects=sorted(collection.collects))
    assert in_order == Collection(1, 0, [2, 3])
    assert broken.past.now == 25
    assert parcelate.check(broken.problem, broken).cost == broken.cost == 20 + 120


def test_a_change_to_the_past_is_a_violation(broken):
    broken.routes[1].insert(0, broken.routes[0].pop())
    assert "past" in {it.kind for it in parcelate.check(broken.problem, broken).violations}


def test_the_frame_marks_the_past(broken):
    pytest.importorskip("pandas")
    frame = broken.to_frame()
    assert list(frame.progress[:3]) == ["done", "done", "out of service"]
    assert frame.collects[frame.type == "collect"].item().endswith("from vehicle red")


def test_a_pickle_keeps_the_past(broken):
    again = pickle.loads(pickle.dumps(broken))
    assert (again.past, again.collections) == (broken.past, broken.collections)
    assert parcelate.check(again.problem, again)


def test_the_past_follows_its_stops_into_a_later_problem(broken):
    later = road(10, 20, 40, 60, at60={"status": "cancelled"})
    plan = parcelate.solve(later, initial=broken, now=30, **QUICK)
    assert plan.routes == [[2], [3]]
    assert {later.ids[stop]: why.kind for stop, why in plan.reasons.items()} == {
        "10": "depot",
        "60": "cancelled",
    }


def test_a_clock_time_needs_a_clock():
    with pytest.raises(parcelate.InputError, match="not those of a clock"):
        road(20).replace(now="10:30")
    on_earth = Problem([(11.5, 48.1), (11.6, 48.1)], geography=parcelate.Geography(), now="10:30")
    assert on_earth.now == 37800


def test_workers_plan_again_but_a_router_of_ones_own_does_not():
    news = {"initial": [[1, 2, 3]], "now": 25, "out_of_service": "red", **QUICK}
    with ThreadPoolExecutor(1) as executor:
        assert parcelate.solve(road(20, 40, 60), executor=executor, **news).cost == 140
    with pytest.raises(parcelate.InputError, match="only the built-in search"):
        parcelate.solve(road(20, 40, 60), router=lambda subproblem: [], **news)

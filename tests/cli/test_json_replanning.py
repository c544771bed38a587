"""Planning again: `--initial`, the vehicles' steps, and locks."""

import pytest

from json_files import along_a_road, job, load, planned, routes_of, save, van, with_steps
from program import assert_refused, solve
from random_json import RandomJson

NO_SEARCH = ("--iterations", 0)


def visits(*ids):
    return [("job", id) for id in ids]


def shipment(id, origin, destination):
    return {
        "pickup": {"id": id, "location_index": origin},
        "delivery": {"id": id, "location_index": destination},
    }


@pytest.fixture(params=[{}, {"max_tasks": 9}], ids=["plain", "rich"])
def problem(request):
    vans = [van(id, capacity=[3], **request.param) for id in (1, 2)]
    return along_a_road(vans, [job(id, delivery=[1]) for id in (1, 2, 3)])


def test_steps_are_where_the_search_starts(problem):
    detour = {2: visits(3, 1, 2)}
    assert routes_of(planned(with_steps(problem, detour), *NO_SEARCH)) == detour
    assert routes_of(planned(with_steps(problem, detour))) == {2: visits(1, 2, 3)}


def test_steps_that_break_a_rule_are_repaired(problem):
    problem["jobs"][0]["time_windows"] = [[0, 100]]
    plan = planned(with_steps(problem, {2: visits(3, 1, 2)}))
    assert list(routes_of(plan).values()) == [visits(1, 2, 3)]


def test_an_initial_plan_replaces_the_steps(problem):
    detour = {2: visits(3, 1, 2)}
    save(planned(with_steps(problem, detour, locked=True)), "yesterday.json")
    today = with_steps(problem, {1: visits(2, 1, 3)})
    assert routes_of(planned(today, "--initial", "yesterday.json", *NO_SEARCH)) == detour


def test_an_initial_plan_is_repaired_when_orders_change(problem):
    save(planned(with_steps(problem, {2: visits(3, 1, 2)}, locked=True)), "yesterday.json")
    problem["jobs"] = [job(4, delivery=[1]), job(3, delivery=[3]), job(2, delivery=[1])]
    result = solve(save(problem), "--initial", "yesterday.json", "-o", "plan.json")
    assert result.returncode == 0
    assert "job 1, which the problem lacks" in result.stderr
    assert sorted(routes_of(load("plan.json")).values()) == [visits(2, 4), visits(3)]


def test_the_tasks_of_a_vehicle_that_is_gone_are_planned_anew(problem):
    save(planned(with_steps(problem, {2: visits(3, 1, 2)}, locked=True)), "yesterday.json")
    del problem["vehicles"][1]
    assert routes_of(planned(problem, "--initial", "yesterday.json")) == {1: visits(1, 2, 3)}


@pytest.mark.parametrize("seed", range(10))
def test_the_plan_of_another_problem_is_never_rejected(seed):
    save(planned(RandomJson(seed).problem()), "yesterday.json")
    today = RandomJson(seed + 100).problem()
    afresh, repaired = planned(today), planned(today, "--initial", "yesterday.json")
    assert repaired["summary"]["priority"] == afresh["summary"]["priority"]
    assert repaired["summary"]["unassigned"] == afresh["summary"]["unassigned"]


def test_a_lock_holds_the_steps_up_to_it_and_no_others():
    problem = along_a_road([van(1), van(2)], [job(id) for id in (1, 2, 3, 4, 5)])
    save(planned(problem), "yesterday.json")
    problem = with_steps(problem, {2: visits(2, 1, 5, 3)})
    problem["vehicles"][1]["steps"][1]["locked"] = True
    expected = {2: visits(2, 1, 3, 4, 5)}
    assert routes_of(planned(problem)) == expected
    assert routes_of(planned(problem, "--initial", "yesterday.json")) == expected


def test_a_locked_pickup_is_delivered_before_any_priority():
    problem = along_a_road([van(1, max_tasks=2)], [job(1, priority=100)])
    problem["shipments"] = [shipment(7, 2, 5)]
    plan = planned(with_steps(problem, {1: [("pickup", 7)]}, locked=True))
    assert routes_of(plan) == {1: [("pickup", 7), ("delivery", 7)]}


def test_locked_steps_that_break_a_rule_are_refused():
    problem = along_a_road([van(1)], [job(1, time_windows=[[0, 100]]), job(2)])
    result = solve(save(with_steps(problem, {1: visits(2, 1)}, locked=True)))
    assert_refused(result, "the locked steps of vehicle 1 cannot be kept")
    assert "window" in result.stderr

"""The limits of the rules hold for a problem that is built in Python."""

import pytest

import parcelate
from parcelate import InputError, Problem, Relation, Stop, Traffic, Vehicle


def day(stops=3, **keywords):
    return Problem(stops=[Stop((number % 10, 0)) for number in range(stops)], **keywords)


def trips(count):
    return day(fleet=[Vehicle(max_trips=count)])


def reload_places(count):
    return day(count + 2, depots=count, fleet=[Vehicle(max_trips=2, reload_at=range(count))])


def periods(count):
    return day(traffic=[Traffic(start, 2) for start in range(count)])


def relation_size(count):
    return day(count + 1, relations=[Relation("one_of", range(1, count + 1))])


def relations_of_a_stop(count):
    return day(relations=[Relation("same_vehicle", [1, 2])] * count)


def goods(count):
    return day(incompatible_goods=[("food", str(other)) for other in range(1, count)])


@pytest.mark.parametrize(
    ("make", "limit"),
    [
        (trips, 1000),
        (reload_places, 100),
        (periods, 1000),
        (relation_size, 1000),
        (relations_of_a_stop, 100),
        (goods, 64),
    ],
)
def test_a_problem_at_a_limit_is_solved_and_one_past_it_refused(make, limit):
    assert parcelate.solve(make(limit), iterations=10).routes
    with pytest.raises(InputError, match=rf"(limit is|from 1 to) {limit}\b"):
        make(limit + 1)

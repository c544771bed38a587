"""The limits of the rules, on each way in: an input at one is solved, and one past it is refused.

tests/io/limits_test.cpp and tests/problem/limits_test.cpp have those that take millions of entries.
"""

from pathlib import Path

import pytest

from json_files import along_a_road, load, save, van
from program import run

DEPOT = ("--depot", "48,11")


def solved(*arguments):
    """Solve and check. Return the plan, or else the refusal."""
    result = run("solve", *arguments, "--iterations", 10, "--threads", 1, "-q", "-o", "plan.json")
    if result.returncode == 2:
        return result.stderr
    assert result.returncode == 0, result.stderr
    assert run("check", *arguments, "plan.json").returncode == 0
    return load("plan.json")


def jobs(count, **keys):
    return [{"id": id, "location_index": 1 + id % 9, **keys} for id in range(count)]


def json_day(count=3, vehicles=None, **keys):
    return [save(along_a_road(vehicles or [van(1)], jobs(count)) | keys)]


def sheets(headers, rows, *flags, fleet=None):
    lines = [f"48.{1 + row % 9},11.1,{cells}\n" for row, cells in enumerate(rows)]
    Path("orders.csv").write_text(f"lat,lon,{headers}\n" + "".join(lines))
    if fleet:
        Path("fleet.csv").write_text(fleet)
    return ["orders.csv", *DEPOT, *flags, *(["--fleet", "fleet.csv"] if fleet else [])]


def trips_by_flag(count):
    return sheets("Crates", [1] * 3, "--vehicles", 1, "--capacity", 1, "--trips", count)


def trips_in_sheet(count):
    return sheets("Crates", [1] * 3, fleet=f"id,Capacity,Max trips\nVan,1,{count}\n")


def traffic_in_json(count):
    return json_day(traffic=[{"start": start, "factor": 1 + start % 3} for start in range(count)])


def periods_in_json(count):
    usual = [[0, 900], [900, 0]]
    periods = [
        {"start": start, "durations": [[0, 900 + start], [900, 0]]} for start in range(count)
    ]
    return json_day(1, matrices={"car": {"durations": usual, "periods": periods}})


def traffic_by_flag(count):
    """Hours that follow each other make a period each, and their end one more."""
    clock = [f"{minute // 60}:{minute % 60:02}" for minute in range(count)]
    flags = [f"--traffic={clock[at]}-{clock[at + 1]}={2 + at % 2}" for at in range(count - 1)]
    return sheets("Crates", [1] * 3, *flags)


def relation_in_json(kind):
    def with_size(count):
        fleet = [van(id) for id in range(count if kind == "different_vehicles" else 2)]
        return json_day(count, fleet, relations=[{"type": kind, "ids": list(range(count))}])

    return with_size


def relation_in_sheet(count):
    return sheets("Same vehicle", ["north"] * count)


def relations_of_a_job(count):
    pairs = [{"type": "sequence", "ids": [0, other + 1]} for other in range(count)]
    return json_day(count + 1, relations=pairs)


def groups_of_an_order(count):
    names = [f"g{number}" for number in range(count)]
    return sheets("Same vehicle", [";".join(names), *names])


def goods_in_json(count):
    return json_day(
        vehicles=[van(1), van(2)],
        jobs=[job | {"goods": f"g{job['id']}"} for job in jobs(count)],
        incompatible_goods=[["g0", f"g{other}"] for other in range(1, count)],
    )


def goods_in_sheet(count):
    return sheets("Goods,Not with", ["g0,", *(f"g{other},g0" for other in range(1, count))])


def warehouses_in_json(count):
    places = [[11, 48 + place / 1000] for place in range(count)]
    truck = {"id": 1, "start": places[0], "max_trips": 3, "reload": {"at": places}}
    fetched = [{"id": id, "location": [11.1, 48], "depot": places[-id]} for id in (1, 2)]
    return [save({"vehicles": [truck], "jobs": fetched})]


def warehouses_in_sheet(count):
    names = [f"W{number}" for number in range(count)]
    rows = [f"{name},{48 + at / 1000},11,2,{';'.join(names)}\n" for at, name in enumerate(names)]
    fleet = "Depot,lat,lon,Max trips,Reload at\n" + "".join(rows)
    return sheets("Warehouse", names[-2:], fleet=fleet)


LIMITS = {
    "trips by flag": (trips_by_flag, 1000, "--trips must be a whole number from 1 to 1000"),
    "trips in a sheet": (trips_in_sheet, 1000, "expected a whole number from 1 to 1000"),
    "traffic in JSON": (traffic_in_json, 1000, "expected at most 1000 periods"),
    "periods in JSON": (periods_in_json, 1000, "expected at most 1000 periods"),
    "traffic by flag": (traffic_by_flag, 1000, "the limit of 1000 periods"),
    **{
        kind: (relation_in_json(kind), 1000, "of 1001 stops, but the limit is 1000")
        for kind in ("same_vehicle", "sequence", "different_vehicles", "one_of")
    },
    "a group in a sheet": (relation_in_sheet, 1000, "of 1001 stops, but the limit is 1000"),
    "relations of a job": (relations_of_a_job, 100, "in 101 relations, but the limit is 100"),
    "groups of an order": (groups_of_an_order, 100, "in 101 relations, but the limit is 100"),
    "goods in JSON": (goods_in_json, 64, "with others, but the limit is 64"),
    "goods in a sheet": (goods_in_sheet, 64, "with others, but the limit is 64"),
    "warehouses in JSON": (warehouses_in_json, 100, "places to reload, but the limit is 100"),
    "warehouses in a sheet": (warehouses_in_sheet, 100, "places to reload, but the limit is 100"),
}


@pytest.mark.parametrize(("make", "limit", "refusal"), LIMITS.values(), ids=LIMITS)
def test_an_input_at_a_limit_is_solved_and_one_past_it_refused(make, limit, refusal):
    assert refusal in solved(*make(limit + 1))
    assert solved(*make(limit))["unassigned"] == []


def test_a_vehicle_makes_1000_trips_and_json_is_warned_that_it_makes_no_more():
    shuttle = van(1, capacity=[1], max_trips=2**31 - 1)
    day = json_day(vehicles=[shuttle], jobs=jobs(1001, delivery=[1]))
    plan = solved(*day)
    assert (plan["summary"]["trips"], plan["summary"]["unassigned"]) == (1000, 1)
    assert plan["parcelate"]["warnings"] == [
        "a larger 'max_trips' counts as 1000, which is the limit"
    ]
    assert "--strict allows no warning" in solved(*day, "--strict")


def test_json_may_ask_for_any_number_of_trips_where_the_limit_cannot_bind():
    shuttle = van(1, capacity=[1], max_trips=2**31 - 1)
    plan = solved(*json_day(vehicles=[shuttle], jobs=jobs(3, delivery=[1])), "--strict")
    assert plan["summary"]["trips"] == 3

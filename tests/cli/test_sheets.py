"""Order sheets from the command line. Plans are driven again here, from the sheet's own numbers."""

import csv
import datetime
import json
import math
import re
from pathlib import Path
from typing import NamedTuple

import openpyxl
import pytest

from program import BAKERY, ROOT, assert_refused, run, solve, summary

ORDERS = ROOT / "examples" / "orders.csv"
FLEET = ROOT / "examples" / "fleet.csv"
VANS = ("--depot", "48.15,11.55", "--vehicles", 6, "--capacity", 40, "--shift", "07:00-18:00")
PUBLIC = ROOT.parent / "shared" / "data" / "orders"
needs_public_sheets = pytest.mark.skipif(not PUBLIC.is_dir(), reason="../shared is missing")
HOUR = 3600


class Order(NamedTuple):
    place: tuple[float, float]
    windows: list[tuple[int, int]]
    demand: float = 0
    service: float = 0


def table(path):
    with path.open(encoding="utf-8") as file:
        return list(csv.reader(file))


def windows(*cells):
    times = [re.search(r"(\d+):(\d+)", cell) for cell in cells if cell]
    seconds = [int(time[1]) * HOUR + int(time[2]) * 60 for time in times]
    return list(zip(seconds[::2], seconds[1::2], strict=True))


def example_orders():
    return {
        row[0]: Order(
            (float(row[2]), float(row[3])), windows(*row[6:10]), int(row[4]), int(row[5]) * 60
        )
        for row in table(ORDERS)[1:]
    }


def metres(one, other):
    north, east, other_north, other_east = map(math.radians, (*one, *other))
    chord = math.sin((north - other_north) / 2) ** 2
    chord += math.cos(north) * math.cos(other_north) * math.sin((east - other_east) / 2) ** 2
    return 1.3 * 2 * 6_371_000 * math.asin(math.sqrt(chord))


def plan_of(*arguments):
    result = solve(*arguments, "--threads", 1, "-o", "plan.json")
    assert result.returncode == 0, result.stderr
    return json.loads(Path("plan.json").read_text(encoding="utf-8"))


def ids_of(route):
    return [str(step["id"]) for step in route["steps"] if step["type"] == "job"]


def drive(plan, orders, depot, capacity=math.inf, shift=(0, math.inf), speed=40):
    """Assert that the plan serves every order and keeps every rule. Returns its metres."""
    assert sorted(name for route in plan["routes"] for name in ids_of(route)) == sorted(orders)
    total = 0
    for route in plan["routes"]:
        stops = [orders[name] for name in ids_of(route)]
        assert sum(stop.demand for stop in stops) <= capacity
        here, clock = depot, shift[0]
        for stop in [*stops, Order(depot, [shift])]:
            way = metres(here, stop.place)
            total += way
            clock += way / speed * 3.6 - 0.51  # each leg is rounded to a second
            starts = [max(clock, opens) for opens, closes in stop.windows if clock <= closes]
            assert starts or not stop.windows, stop
            here, clock = stop.place, min(starts, default=clock) + stop.service
    return total


@pytest.mark.parametrize("speed", [40, 30])
def test_the_example_is_served_in_full(speed):
    plan = plan_of(ORDERS, *VANS, "--speed", speed)
    assert len(plan["routes"]) <= 6
    driven = drive(plan, example_orders(), (48.15, 11.55), 40, (7 * HOUR, 18 * HOUR), speed)
    assert plan["summary"]["cost"] == pytest.approx(driven, abs=50)
    assert run("check", ORDERS, "plan.json", *VANS, "--speed", speed).returncode == 0


def test_the_summary_speaks_of_kilometres_hours_and_the_estimate():
    result = solve(ORDERS, *VANS)
    lines = summary(result.stdout)
    assert lines["Served"] == "80 of 80 stops"
    assert lines["Distance"] == f"{float(lines['Cost']) / 1000:.1f} km"
    assert lines["Roads"] == "an estimate: 1.3 times the straight line, at 40 km/h"
    minutes = sum(order.service for order in example_orders().values()) // 60
    assert f"{minutes // 60} h {minutes % 60:02} min at stops" in lines["Hours"]
    stops = re.findall(r"^  vehicle \d +(\d+) stops", result.stdout, re.MULTILINE)
    assert (len(stops), sum(map(int, stops))) == (int(lines["Routes"]), 80)
    assert "demand = 'Crates'" in result.stderr
    assert solve(ORDERS, *VANS, "--quiet").stderr == ""


def test_the_example_fleet_keeps_cooled_orders_to_its_trucks():
    plan = plan_of(ORDERS, "--fleet", FLEET)
    assert plan["unassigned"] == []
    cooled = {row[0] for row in table(ORDERS) if row[10] == "cooled"}
    for route in plan["routes"]:
        assert route["vehicle"].startswith("Cooled truck") or cooled.isdisjoint(ids_of(route))
        assert [step["type"] for step in route["steps"]].count("break") == 1


def test_unserved_orders_have_reasons_and_priority_decides():
    Path("few.csv").write_text(
        "id,lat,lon,demand,priority\n"
        "near,48.151,11.55,6,\nurgent,48.3,11.55,6,9\nhuge,48.2,11.55,11,\n"
    )
    result = solve("few.csv", "--depot", "48.15,11.55", "--vehicles", 1, "--capacity", 10)
    assert result.returncode == 0
    assert summary(result.stdout)["Unserved"] == "2 (stops near, huge)"
    assert re.search(r"^  huge: .*11.*10", result.stdout, re.MULTILINE)


def test_a_german_export_and_a_workbook_give_the_same_plan():
    header, *rows = table(ORDERS)
    with Path("export.txt").open("w", encoding="utf-16", newline="") as file:
        file.write("sep=;\r\nTouren am Montag\r\n\r\n")
        german = "Auftrag Kunde Breite Länge Kisten Standzeit von bis von2 bis2 Fähigkeiten Note"
        cells = ([cell.replace(".", ",") for cell in row] for row in rows)
        csv.writer(file, delimiter=";").writerows([german.split(), *cells])

    book = openpyxl.Workbook()
    book.active.append(["Read me first"])
    sheet = book.create_sheet("Monday")
    sheet.append(header)
    for row in rows:
        times = [datetime.time.fromisoformat(cell) if cell else None for cell in row[6:10]]
        sheet.append([*row[:2], *map(float, row[2:6]), *times, *row[10:]])
    book.save("book.xlsx")

    clean = plan_of(ORDERS, *VANS)["routes"]
    assert plan_of("export.txt", *VANS)["routes"] == clean
    assert plan_of("book.xlsx", *VANS)["routes"] == clean


def test_a_workbook_may_hold_its_fleet():
    book = openpyxl.Workbook()
    book.active.title = "Fahrzeuge"
    for row in [("Kennzeichen", "Breitengrad", "Längengrad"), ("M-1", 48.15, 11.55)]:
        book.active.append(row)
    orders = book.create_sheet("Aufträge")
    for row in [("Kunde", "Breitengrad", "Längengrad"), ("Mill", 48.2, 11.6)]:
        orders.append(row)
    book.save("book.xlsx")
    [route] = plan_of("book.xlsx")["routes"]
    assert (route["vehicle"], ids_of(route)) == ("M-1", ["Mill"])


def test_stdin_a_southern_depot_and_chosen_columns():
    columns = ("--column", "latitude=N", "--column", "longitude=E")
    result = solve("-", "--depot", "-33.87,151.21", *columns, input="N\tE\n-33.9\t151.2\n")
    way = metres((-33.87, 151.21), (-33.9, 151.2))
    assert float(summary(result.stdout)["Cost"]) == 2 * round(way)


def test_bad_rows_get_status_2_and_no_plan():
    Path("bad.csv").write_text("lat,lon,demand\n48.1,11.5,many\n48.1,11.5,1\n,11.5,1\n")
    result = solve("bad.csv", *VANS, "--quiet", "-o", "plan.json")
    assert (result.returncode, result.stdout) == (2, "")
    assert result.stderr.splitlines() == [
        "parcelate: bad.csv: 2 faults",
        "  row 2, column C ('demand'): expected a number of 0 or more, found 'many'",
        "  row 4, column A ('lat'): the coordinate is missing",
    ]
    assert not Path("plan.json").exists()


@pytest.mark.parametrize(
    ("flag", "value"),
    [
        ("--depot", "48.15"),
        ("--depot", "148.15,11.55"),
        ("--vehicles", "0"),
        ("--capacity", "-1"),
        ("--capacity", "40,"),
        ("--shift", "07:00"),
        ("--shift", "12:00-07:00"),
        ("--column", "demand"),
    ],
)
def test_a_wrong_value_names_its_flag(flag, value):
    assert_refused(solve(ORDERS, flag, value), f"{flag} must be")


def test_flags_that_do_not_go_together():
    assert_refused(solve(ORDERS, "--fleet", FLEET, "--vehicles", 2), "does not go with --fleet")
    assert_refused(solve(BAKERY, "--vehicles", 2), "only to order sheets")
    assert_refused(solve(ORDERS, "--fleet", "none.csv"), "none.csv: cannot read")
    Path("vans.csv").write_text("id\nVan\n")
    assert_refused(solve(ORDERS, "--fleet", "vans.csv", "--trace", "vans.csv"), "replace the fleet")


@needs_public_sheets
def test_cartoway():
    path = PUBLIC / "cartoway_benchmark_900.csv"
    orders = {
        row[0]: Order((float(row[1]), float(row[2])), windows(*row[3:])) for row in table(path)[1:]
    }
    assert len(orders) == 900
    drive(plan_of(path, "--depot", "48.87,2.35"), orders, (48.87, 2.35))


@needs_public_sheets
def test_nvidia():
    path = PUBLIC / "nvidia_orders_do.csv"
    orders = {
        row[2]: Order((float(row[1]), float(row[0])), windows(*row[3:5])) for row in table(path)[1:]
    }
    drive(plan_of(path, "--depot", "40.75,-73.98"), orders, (40.75, -73.98))


@needs_public_sheets
def test_openrouteservice():
    path = PUBLIC / "ors_idai_health_sites.csv"
    orders = {
        row[0]: Order((float(row[2]), float(row[1])), windows(*row[3:5]), int(row[5]))
        for row in table(path)[1:]
    }
    drive(plan_of(path, "--depot", "-19.82,34.84", "--capacity", 300), orders, (-19.82, 34.84), 300)


@needs_public_sheets
def test_here_is_refused_until_its_seconds_are_named():
    path = PUBLIC / "here_tpa_request.xlsx"
    assert_refused(solve(path, "--quiet"), "--column service_seconds='job_duration'")
    seconds = ("--column", "service_seconds=job_duration")
    rows = list(openpyxl.load_workbook(path)["plan"].values)[1:]
    orders = {row[0]: Order(row[4:6], [(8 * HOUR, 18 * HOUR)], service=row[6]) for row in rows}
    plan = plan_of(path, *seconds, "--depot", "52.43,13.49", "--vehicles", 1)
    drive(plan, orders, (52.43, 13.49))
    assert (plan["summary"]["delivery"], plan["summary"]["pickup"]) == ([1600], [300])

    # Its own fleet lacks the skill that every order asks for.
    result = solve(path, *seconds, "--column", "fleet.break_seconds=break_duration")
    assert summary(result.stdout)["Served"] == "0 of 5 stops"
    assert "16T" in result.stdout

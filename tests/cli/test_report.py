"""The report command, and the files for people as other programs read them."""

import csv
import json
from datetime import time, timedelta
from pathlib import Path

import openpyxl
import pytest

from json_files import load, reasons_of
from program import BAKERY, ENDLESS, ROOT, assert_refused, run, solve, summary

NAMES = ["=1+1", "@SUM(A1)", "</script>", "<r><t>x</t></r>", "http://a.example", "007", "Müller 🚚"]
FLEET = ("--depot", "48.1,11.5", "--vehicles", 1, "--capacity", 20, "--shift", "07:00-18:00")


@pytest.fixture
def plan():
    assert solve(BAKERY, "-o", "plan.sol", "-o", "solved.csv").returncode == 0
    return Path("plan.sol")


@pytest.fixture
def orders():
    """A stop for each of NAMES, and one that is too large."""
    with Path("orders.csv").open("w", newline="", encoding="utf-8") as file:
        sheet = csv.writer(file)
        sheet.writerow(["id", "name", "lat", "lon", "demand", "service", "window", "=Remark"])
        for at, name in enumerate(NAMES):
            sheet.writerow([f"A{at}", name, 48.11 + at / 100, 11.5, 1, 5, "09:00-12:00", name])
        sheet.writerow(["B", "Piano", 48.12, 11.51, 99, 5, "", ""])
    return Path("orders.csv")


def records(path):
    with Path(path).open(newline="", encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def cells_by_title(sheet):
    titles, *rows = sheet.iter_rows()
    return [{title.value: cell for title, cell in zip(titles, row, strict=True)} for row in rows]


def test_report_writes_what_solve_writes(plan):
    result = run("report", BAKERY, plan, "-o", "plan.html", "-o", "plan.csv")
    assert result.returncode == 0
    assert summary(result.stdout)["Cost"] == summary(run("check", BAKERY, plan).stdout)["Cost"]
    assert Path("plan.csv").read_text() == Path("solved.csv").read_text()
    piped = run("report", BAKERY, "-", "-o", "-", input=plan.read_text())
    assert piped.stdout == Path("plan.html").read_text()


def test_report_refuses_bad_outputs(plan):
    saved = plan.read_text()
    assert_refused(run("report", BAKERY, plan), "needs an output")
    assert_refused(run("report", BAKERY, plan, "-o", "plan.pdf"), ".geojson or .html")
    assert_refused(run("report", BAKERY, plan, "-o", "./plan.sol"), "would replace the plan")
    assert plan.read_text() == saved


def test_report_refuses_a_broken_plan():
    Path("twice.sol").write_text("Route #1: 1 1\n")
    assert_refused(run("report", BAKERY, "twice.sol", "-o", "plan.html"), "breaks a rule")
    assert not Path("plan.html").exists()


def test_report_explains_the_stops_that_a_plan_leaves_out():
    Path("one.sol").write_text("Route #1: 1\n")
    result = run("report", BAKERY, "one.sol", "-o", "plan.csv")
    unserved = [row for row in records("plan.csv") if row["type"] == "unserved"]
    assert result.returncode == 4
    assert len(unserved) == int(summary(result.stdout)["Unserved"].split()[0]) > 0
    assert all(row["reason"] for row in unserved)


def test_geojson_without_positions_is_refused_before_the_search():
    streets = ROOT / "examples" / "one-way-streets.vrp"
    result = run("solve", streets, *ENDLESS, "-o", "plan.geojson")
    assert_refused(result, "GeoJSON needs positions")


def test_a_workbook_holds_times_as_times_and_text_as_text(orders):
    assert solve(orders, *FLEET, "-o", "plan.xlsx", "-o", "plan.csv").returncode == 0
    book = openpyxl.load_workbook("plan.xlsx")
    assert book.sheetnames == ["Summary", "Routes", "Unserved", "Customers"]
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert not [cell for cell in cells if cell.data_type == "f"]
    assert {cell.value[:4] for cell in cells if cell.hyperlink} == {"Go t", "Next"}

    stops = cells_by_title(book["Routes"])[1:-1]
    for title in ("Description", "=Remark"):
        assert sorted(stop[title].value for stop in stops) == sorted(NAMES)
    assert {stop["Service"].value for stop in stops} == {timedelta(minutes=5)}
    assert [stop["Arrival"].value for stop in stops] == [
        time.fromisoformat(row["arrival"]) for row in records("plan.csv") if row["type"] == "stop"
    ]
    [piano] = cells_by_title(book["Unserved"])
    assert piano["Description"].value == "Piano"
    assert "99" in piano["Reason"].value


def test_csv_defuses_formulas_and_geojson_keeps_text(orders):
    assert solve(orders, *FLEET, "-o", "plan.csv", "-o", "plan.geojson").returncode == 0
    remarks = {row["'=Remark"] for row in records("plan.csv") if row["type"] == "stop"}
    assert remarks == {"'=1+1", "'@SUM(A1)", *NAMES[2:]}
    features = json.loads(Path("plan.geojson").read_bytes())["features"]
    stops = [each["properties"] for each in features if each["properties"]["type"] == "stop"]
    assert {stop["description"] for stop in stops} == set(NAMES)


def test_a_plan_without_reasons_gets_them_in_json():
    day = ROOT / "tests" / "released" / "0.1.0" / "day.json"
    written = run("report", day, f"{day}.plan.sol", "-o", "plan.json")
    assert written.returncode == 0, written.stderr
    assert reasons_of(load("plan.json")) == {3: "too_large"}

"""Plans that break rules: `report --allow-violations` and `compare`."""

import json
import re
from pathlib import Path

import jsonschema
import openpyxl
import pytest

from json_files import along_a_road, job, load, save, van
from program import BAKERY, ROOT, assert_refused, run, solve, summary
from small_day import DAY, PLANNED, rows_of, show, write_day, write_plan

BROKEN = {"Red": "EFGACB", "Blue": "DZ"}
LATE = "reaches stop B at 09:12, but the window closes at 09:00"
HEAVY = "carries 6 of 'Crates' at the start, above its capacity of 5"
UNKNOWN = "the plan names job Z, which the problem does not have"


@pytest.fixture(autouse=True)
def plans(work_in_an_empty_folder):
    write_day()
    write_plan("planned.json", PLANNED)
    write_plan("broken.json", BROKEN)


def test_without_the_flag_it_is_refused():
    assert_refused(run("report", *DAY, "-q", "broken.json", "-o", "a.csv"), "--allow-violations")


def test_a_legal_plan_comes_out_as_without_the_flag():
    assert show("planned.json", "with.csv", "with.html").returncode == 0
    run("report", *DAY, "planned.json", "-o", "without.csv", "-o", "without.html")
    for ending in ("csv", "html"):
        assert Path(f"with.{ending}").read_text() == Path(f"without.{ending}").read_text()


def test_json_has_each_at_its_step():
    result = show("broken.json", "shown.json")
    assert (result.returncode, summary(result.stdout)["Violations"]) == (4, "3")
    plan = load("shown.json")
    jsonschema.validate(plan, load(ROOT / "src" / "serve" / "spec" / "plan.json"))
    late = plan["routes"][0]["steps"][6]
    assert late["violations"] == [
        {"cause": "late", "message": LATE, "duration": late["arrival"] - 9 * 3600}
    ]
    assert [it["step"] for it in plan["routes"][0]["violations"]] == [0, 6]
    assert [
        (it["message"], it.get("vehicle"), it.get("id")) for it in plan["summary"]["violations"]
    ] == [
        (UNKNOWN, None, None),
        (HEAVY, "Red", None),
        (LATE, "Red", "B"),
    ]
    assert plan["unassigned"][0]["reason"]["message"] == "the plan leaves it out"


def test_the_lists_the_map_and_the_page_have_each_at_its_stop():
    show("broken.json", "a.csv", "a.xlsx", "a.geojson", "a.html")
    marked = {"depot": HEAVY, "B": LATE}
    rows = rows_of("a.csv")
    assert {it["id"]: it["violations"] for it in rows if it["violations"]} == marked | {"": UNKNOWN}

    book = openpyxl.load_workbook("a.xlsx")
    titles, *cells = book["Routes"].values
    rows = [dict(zip(titles, it, strict=True)) for it in cells]
    assert {it["Stop"]: it["Broken rules"] for it in rows if it["Broken rules"]} == marked
    assert {UNKNOWN, f"vehicle Red: {LATE}"} < {it[0] for it in book["Summary"].values}

    geo = load("a.geojson")
    found = [it["properties"] for it in geo["features"] if "violations" in it["properties"]]
    assert {it.get("id"): it["violations"] for it in found} == marked | {None: f"{HEAVY}; {LATE}"}
    assert geo["violations"] == UNKNOWN

    data = re.search(r'id="data"[^>]*>(.*?)</script>', Path("a.html").read_text())[1]
    assert json.loads(data)["violations"][2] == ["late", LATE, 0, 6, 2]


def test_a_mark_finds_its_step_on_an_open_route_and_where_there_is_no_road():
    problem = along_a_road([van(1)], [job(1), job(2, skills=[7])])
    problem["vehicles"][0]["end_index"] = problem["vehicles"][0].pop("start_index")
    problem["matrices"]["car"]["durations"][2][1] = None
    steps = [{"type": "job", "id": id} for id in (2, 1)]
    plan = save({"routes": [{"vehicle": 1, "steps": steps}]}, "plan.json")
    run("report", save(problem), plan, "--allow-violations", "-o", "shown.json")
    causes = [
        [it["cause"] for it in step["violations"]]
        for step in load("shown.json")["routes"][0]["steps"]
    ]
    assert causes == [[], ["skills"], ["unreachable"], []]


def test_a_required_stop_that_is_left_out_is_marked():
    Path("few.sol").write_text("Route #1: 1\n")
    assert run("report", BAKERY, "few.sol", "--allow-violations", "-o", "a.csv").returncode == 4
    assert rows_of("a.csv")[-1]["violations"].endswith("is not served")


def test_compare_for_programs():
    assert run("compare", *DAY, "planned.json", "broken.json", "-o", "both.json").returncode == 0
    found = load("both.json")
    show("broken.json", "shown.json")
    shown = load("shown.json")["summary"]
    assert (found["after"]["cost"], found["after"]["distance"]) == (
        shown["cost"],
        shown["distance"],
    )
    assert found["change"]["cost"] == found["after"]["cost"] - found["before"]["cost"] > 0
    assert found["change"]["lateness"] == shown["violations"][2]["duration"]
    assert (found["change"]["late_stops"], found["change"]["violations"]) == (1, 3)
    assert [(it["id"], it["before"], it["after"]) for it in found["moved"]] == [
        ("D", "Red", "Blue"),
        *((id, "Blue", "Red") for id in "EFG"),
    ]
    assert [it["reordered"] for it in found["routes"]] == [True, False]


def test_compare_for_people():
    write_plan("other.json", {"Red": "ABC", "Spare": "EFGH"})
    text = run("compare", *DAY, "planned.json", "other.json").stdout
    assert summary(text) == {
        "Changed": "3 of 3 routes",
        "Stops": "1 dropped, 3 moved, 1 added; 0 would move if whole routes changed vehicles",
    }
    assert "  D: from Red to unserved\n" in text
    assert re.search(r"Blue +3 to 0 stops +-8.7 km +-43 min +no longer in use", text)


def test_compare_pairs_the_routes_of_a_benchmark_by_their_stops():
    solve(BAKERY, "-o", "plan.sol")
    routes = [it.partition(":")[2] for it in Path("plan.sol").read_text().splitlines()[:-1]]
    lines = [f"Route #{number}:{stops}\n" for number, stops in enumerate(reversed(routes), 1)]
    Path("other.sol").write_text("".join(lines))
    found = json.loads(run("compare", BAKERY, "plan.sol", "other.sol", "-o", "-").stdout)
    assert (found["moved"], set(found["change"].values())) == ([], {0})


@pytest.mark.parametrize(
    ("output", "message"), [("a.csv", "ends in .json"), ("broken.json", "would replace the plan")]
)
def test_compare_refuses_an_output(output, message):
    assert_refused(run("compare", *DAY, "planned.json", "broken.json", "-o", output), message)

import json
import subprocess
import sys
from itertools import pairwise
from pathlib import Path

import pytest

from program import BAKERY, EXAMPLES, PARCELS, ROOT, edited, rows, run, solve, summary

OTHER_CHECKER = ROOT.parent / "shared" / "tools" / "check_plan.py"


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.name)
def test_each_example_gives_plans_that_check_at_the_summary_cost(example: Path) -> None:
    result = solve("-o", "plan.sol", "-o", "plan.json", example)
    assert (result.returncode, result.stderr) == (0, "")
    solved = summary(result.stdout)
    assert list(solved) == ["Cost", "Routes", "Unserved", "Rounding", "Iterations", "Time"]
    for plan in ("plan.sol", "plan.json"):
        checked = summary(run("check", example, plan).stdout)
        assert checked.pop("Violations") == "0"
        assert checked.items() <= solved.items()


@pytest.mark.skipif(not OTHER_CHECKER.exists(), reason="the independent checker is not here")
@pytest.mark.parametrize("rounding", ["dimacs", "nearest", "none"])
@pytest.mark.parametrize("name", ["bakery", "parcels", "one-way-streets"])
def test_an_independent_checker_agrees(name: str, rounding: str) -> None:
    example = ROOT / "examples" / f"{name}.vrp"
    solved = summary(solve(example, "--round", rounding, "-o", "plan.sol").stdout)
    cost = subprocess.check_output([sys.executable, OTHER_CHECKER, example, "plan.sol", rounding])
    assert solved["Rounding"] == rounding
    assert float(cost) == pytest.approx(float(solved["Cost"]), abs=0.005)


@pytest.mark.parametrize("threads", [1, 3])
def test_the_seed_decides_the_plan(threads: int) -> None:
    first, again, other = (
        solve(PARCELS, "--threads", threads, "--seed", seed, "-o", "-").stdout for seed in (5, 5, 6)
    )
    assert first == again != other


def test_a_plan_on_stdout_moves_the_summary_to_stderr() -> None:
    piped = solve("-", "-o", "-", "-o", "plan.sol", input=BAKERY.read_text())
    assert piped.stdout == Path("plan.sol").read_text()
    assert piped.stdout.endswith(f"Cost {summary(piped.stderr)['Cost']}\n")
    quiet = solve(BAKERY, "-o", "-", "--quiet")
    assert (quiet.stdout, quiet.stderr) == (piped.stdout, "")


@pytest.mark.parametrize("vehicles", [0, 2])
def test_too_few_vehicles_give_status_4_and_a_plan(vehicles: int) -> None:
    problem = edited(BAKERY, "VEHICLES : 10", f"VEHICLES : {vehicles}")
    result = solve(problem, "-o", "plan.sol", "-o", "plan.json")
    assert result.returncode == 4
    unserved = summary(Path("plan.sol").read_text().split("Cost")[0])["Unserved"].split()
    plan = json.loads(Path("plan.json").read_text())
    assert [str(stop["id"]) for stop in plan["unassigned"]] == unserved
    assert len(plan["routes"]) == vehicles
    assert summary(result.stdout)["Unserved"].startswith(f"{len(unserved)} (stops ")


def test_a_depot_alone_gives_an_empty_plan() -> None:
    header = "DIMENSION: 1\nCAPACITY: 1\nEDGE_WEIGHT_TYPE: EUC_2D\n"
    result = solve(
        "-", "-o", "-", input=header + "NODE_COORD_SECTION\n1 0 0\nDEMAND_SECTION\n1 0\n"
    )
    assert (result.returncode, result.stdout) == (0, "Cost 0\n")


def test_the_trace_improves_row_by_row_to_the_final_plan() -> None:
    solved = summary(solve(PARCELS, "--iterations", 20000, "--trace", "trace.csv").stdout)
    trace = rows(Path("trace.csv"))
    assert list(trace[0]) == ["seconds", "iterations", "cost", "routes", "unserved"]
    assert len(trace) > 1
    for row, later in pairwise(trace):
        assert later["seconds"] >= row["seconds"]
        assert later["iterations"] >= row["iterations"]
        assert (later["unserved"], later["cost"]) < (row["unserved"], row["cost"])
    assert trace[-1]["cost"] == float(solved["Cost"])


def test_the_json_plan_records_the_phases() -> None:
    solve(PARCELS, "--preset", "paper", "--clusters", 3, "-o", "plan.json")
    plan = json.loads(Path("plan.json").read_text())
    phases = plan["parcelate"]["phases"]
    assert [phase["name"] for phase in phases] == ["decompose", "route", "improve"]
    assert phases[1]["cost"] >= phases[2]["cost"] == plan["summary"]["cost"]


@pytest.mark.parametrize("flags", ["--time-limit 0", "--time-limit 0.1", "--patience 50", ""])
def test_each_way_to_end_the_search_gives_a_full_plan(flags: str) -> None:
    assert run("solve", PARCELS, "-o", "plan.sol", *flags.split()).returncode == 0
    assert run("check", PARCELS, "plan.sol").returncode == 0

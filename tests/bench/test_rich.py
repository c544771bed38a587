"""What the suites for fleets add: generated days, best-known figures and limits set by a peer."""

import json
import math

import pytest

from harness import days
from harness.checks import reference_cost
from harness.figures import Results
from harness.fleets import Day
from harness.instances import Library
from harness.outputs import Totals, totals
from harness.runs import PARCELATE, PYVROOM, Record, Run, Setting, SetupError
from harness.schedule import paced
from harness.suites import rich, vroom

PEER = Setting(PYVROOM, math.inf)
OURS = Setting(PARCELATE, 0.2, paced_by=PEER)


@pytest.fixture
def library(tmp_path):
    (tmp_path / "lilim" / "100").mkdir(parents=True)
    (tmp_path / "lilim" / "bks.csv").write_text(
        "instance,vehicles,distance\nlc101,10,800\nlr101,19,1600\n"
    )
    for name in ("lc101", "lr101"):
        (tmp_path / "lilim" / "100" / f"{name}.txt").touch()
    return Library(tmp_path, tmp_path)


def generated(day, folder):
    day.write(folder / "day.json")
    return json.loads((folder / "day.json").read_text())


def test_a_day_has_its_tasks_and_depends_only_on_its_seed(tmp_path):
    problem = generated(Day(41), tmp_path)
    halves = [
        shipment[half] for shipment in problem["shipments"] for half in ("pickup", "delivery")
    ]
    assert [task["id"] for task in problem["jobs"] + halves] == list(range(1, 42))
    assert len(problem["matrices"]["car"]["durations"]) == 41 + 2
    assert generated(Day(41), tmp_path) == problem != generated(Day(41, seed=2), tmp_path)


def test_a_day_without_a_matrix_has_no_indices(tmp_path):
    text = json.dumps(generated(Day(40, matrix=False), tmp_path))
    assert "_index" not in text
    assert "matrices" not in text


def test_a_paid_day_differs_only_in_its_costs(tmp_path):
    plain, paid = (generated(Day(40, paid=each), tmp_path) for each in (False, True))
    costs = [vehicle.pop("costs") for vehicle in paid["vehicles"]]
    assert all(each["per_km"] > 0 and each["per_hour"] > 0 for each in costs)
    for vehicle in plain["vehicles"]:
        del vehicle["costs"]
    assert paid == plain


def test_a_day_for_vroom_has_matrices_and_whole_loads():
    day = {
        "vehicles": [{"start": [9, 60], "capacity": [90]}],
        "jobs": [{"location": [9.2, 60], "delivery": [1.7]}],
    }
    days.state_for_vroom(day)
    assert (day["vehicles"][0]["capacity"], day["jobs"][0]["delivery"]) == ([900], [17])
    # A fifth of a degree is 11.12 km there.
    matrices = {"distances": [[0, 14456], [14456, 0]], "durations": [[0, 1301], [1301, 0]]}
    assert day["matrices"] == {"car": matrices}


def test_totals_leave_out_idle_vehicles_and_breaks(tmp_path):
    (tmp_path / "plan.sol").write_text("Route #1:\nRoute #2: 4 5 6\nUnserved: 7\nCost: 9.5\n")
    assert totals(tmp_path / "plan.sol") == Totals(9.5, routes=1, served=3)
    steps = [{"type": kind} for kind in ("start", "pickup", "break", "job", "delivery", "end")]
    plan = {"summary": {"cost": 8}, "routes": [{"steps": steps}]}
    (tmp_path / "plan.json").write_text(json.dumps(plan))
    assert totals(tmp_path / "plan.json") == Totals(8, routes=1, served=3)


@pytest.mark.parametrize(
    ("folder", "stated", "cost"),
    [("hfvrp", "12.50", 1250), ("hfvrp", "1250000", 1250), ("pcvrptw", "125", 12.5)],
)
def test_best_known_costs_are_in_the_units_of_the_instance(library, folder, stated, cost):
    (library.data / folder).mkdir()
    (library.data / folder / "one.vrp").touch()
    (library.data / folder / "one.sol").write_text(f"Route #1: 1\nCost: {stated}\n")
    assert library.variant(folder)[0].best_known.cost == cost


def test_only_the_best_known_fleet_has_a_gap(library):
    instance = library.lilim()[0]
    assert reference_cost(Totals(1000, routes=10, served=0), instance) == 800
    assert reference_cost(Totals(700, routes=11, served=0), instance) is None


def test_the_lilim_report_counts_fleets_and_lists_those_missed(library):
    suite = rich.lilim(library)
    first, second = (run.label for run in suite.runs([1]))
    records = {first: Record(first, "", routes=10, gap=1), second: Record(second, "", routes=20)}
    report = "\n".join(suite.report(Results(records, [1])))
    assert "| all | 2 | 1 | 1.00% |" in report
    assert "| lilim/100/lr101 | 20 | 19 |" in report


def test_a_paced_run_gets_its_share_of_the_peers_time(library):
    run = Run(OURS, library.day(Day(200)), seed=2)
    with pytest.raises(SetupError):
        paced([run], {})
    peer = Run(PEER, run.instance, seed=1).label
    records = {peer: Record(peer, "", solving=10)}
    assert [each.limit for each in paced([run], records)] == [2]
    records[run.label] = Record(run.label, "", limit=2)
    assert paced([run], records) == []
    records[peer].solving = 20
    assert [each.limit for each in paced([run], records)] == [4]


@pytest.mark.parametrize(
    ("served", "cost", "verdicts"),
    [
        (190, 100, ["yes", "yes"]),
        (190, 101, ["yes", "no"]),
        (189, 9, ["no", "yes"]),
        (191, 101, ["yes"]),
    ],
)
def test_tasks_rank_before_cost(library, served, cost, verdicts):
    suite = vroom.vroom(library)
    peer, ours = (run.label for run in suite.runs([1])[:2])
    records = {
        peer: Record(peer, "", served=190, cost=100),
        ours: Record(ours, "", served=served, cost=cost),
    }
    rows = suite.report(Results(records, [1]))[1].splitlines()
    assert [row.split()[-2] for row in rows if "day/200-1," in row] == verdicts

"""Checking, writing and showing plans."""

import re
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from matplotlib.figure import Figure

import parcelate
from parcelate import Break, InputError, Plan, Problem, Stop, Vehicle
from samples import BAKERY, EXAMPLES, PROGRAM, city, everything, run, street


def kinds(verdict):
    return [violation.kind for violation in verdict.violations]


def test_check_recomputes_and_names_each_broken_rule():
    verdict = parcelate.check(street(), [[1, 2], [3]])
    assert (bool(verdict), verdict.cost) == (True, 50)
    overloaded = parcelate.check(street(), [[1, 2, 3]])
    assert not overloaded
    assert (kinds(overloaded), overloaded.violations[0].route) == (["capacity"], 0)
    assert kinds(parcelate.check(street(), [[1, 2]])) == ["unserved_stop"]
    assert kinds(parcelate.check(street(), [[1, 2], [3, 9]])) == ["unknown_stop"]
    assert kinds(parcelate.check(street(), Plan(street(), [[1, 2], [3]], cost=40))) == ["cost"]


def test_check_has_the_messages_of_the_command_line(tmp_path):
    path = tmp_path / "plan.sol"
    path.write_text("Route #1: 1 2 2\n")
    printed = run(PROGRAM, "check", BAKERY, path).stdout
    violations = parcelate.check(parcelate.read(BAKERY), path).violations
    assert len(violations) > 2
    assert all(violation.message in printed for violation in violations)


def test_a_plan_follows_the_ids_into_another_problem():
    depot, a, b, c = (Stop((x, 0), id=name) for x, name in enumerate("dabc"))
    yesterday = Plan(Problem(stops=[depot, a, b]), [[1, 2]])
    assert parcelate.check(Problem(stops=[depot, b, a]), yesterday).cost == 4
    today = Problem(stops=[depot, c, b])
    assert sorted(kinds(parcelate.check(today, yesterday))) == ["unknown_stop", "unserved_stop"]
    with pytest.warns(parcelate.Notice, match="stop a"):
        plan = parcelate.solve(today, initial=yesterday, iterations=20)
    assert (plan.cost, plan.unserved) == (6, [])


@pytest.mark.parametrize("ending", ["sol", "json"])
def test_a_written_plan_is_read_back(ending, tmp_path):
    problem = parcelate.read(BAKERY)
    plan = parcelate.solve(problem, iterations=20)
    plan.write(tmp_path / f"plan.{ending}")
    assert parcelate.read_plan(problem, tmp_path / f"plan.{ending}").routes == plan.routes


@pytest.mark.parametrize(
    ("ending", "part"), [("xlsx", b"xl/"), ("geojson", b"LineString"), ("html", b"<html")]
)
@pytest.mark.filterwarnings("ignore::parcelate.Notice")
def test_the_ending_chooses_the_format(ending, part, tmp_path):
    plan = parcelate.solve(parcelate.read(EXAMPLES / "fleet.json"), iterations=20)
    plan.write(str(tmp_path / f"plan.{ending}"))
    assert part in (tmp_path / f"plan.{ending}").read_bytes()


def test_a_broken_plan_is_not_written(tmp_path):
    plan = parcelate.solve(street(), iterations=20)
    with pytest.raises(InputError, match=r"\.sol"):
        plan.write(tmp_path / "plan.doc")
    plan.routes[0] += plan.routes[1]
    with pytest.raises(InputError, match="not written"):
        plan.write(tmp_path / "plan.sol")
    assert list(tmp_path.iterdir()) == []


def test_clusters_are_written_as_by_the_command_line(tmp_path):
    run(PROGRAM, "cluster", BAKERY, "--method=fuzzy", "--clusters=3", "-o", tmp_path / "theirs.csv")
    clusters = parcelate.cluster(parcelate.read(BAKERY), method="fuzzy", clusters=3)
    clusters.write(tmp_path / "ours.csv")
    assert (tmp_path / "ours.csv").read_text() == (tmp_path / "theirs.csv").read_text()
    for change in ({"count": 2}, {"cluster_of": [-1, 0]}, {"memberships": [[1]]}):
        with pytest.raises(InputError):
            replace(clusters, **change).write(tmp_path / "wrong.html")


def test_the_frame_has_a_row_for_each_step():
    rest = Break(id="tea", windows=(12, 12), duration=3)
    problem = Problem(
        stops=[
            Stop((0, 0), id="yard", windows=(0, 100)),
            Stop((10, 0), id="a", demand=(1, 4), service=2, windows=(10, 10)),
            Stop((10, 5), id="b", demand=(2, 0), windows=(25, 30)),
            Stop((1, 1), id="heavy", demand=(99, 0)),
        ],
        fleet=[
            Vehicle(id="idle", capacity=(0, 0)),
            Vehicle(id="van", capacity=(9, 9), end=None, breaks=[rest]),
        ],
        optional_stops=True,
    )
    frame = parcelate.solve(problem, iterations=20).to_frame()
    assert frame["type"].tolist() == ["start", "stop", "break", "stop", "unserved"]
    assert frame["id"].tolist() == ["yard", "a", "tea", "b", "heavy"]
    assert frame["stop"].fillna(-1).tolist() == [0, 1, -1, 2, 3]
    served = frame[:4]
    assert served["vehicle"].tolist() == ["van"] * 4
    assert served["arrival"].tolist() == [0, 10, 12, 20]
    assert served["departure"].tolist() == [0, 12, 15, 25]
    assert served["distance"].tolist() == [0, 10, 10, 15]
    assert served[["load_1", "load_2"]].to_numpy().tolist() == [[3, 4], [2, 0], [2, 0], [0, 0]]
    assert frame.loc[3, ["x", "y"]].tolist() == [10, 5]
    assert frame.loc[4, ["route", "vehicle", "arrival"]].isna().all()
    assert "99" in frame.loc[4, "reason"]


def test_the_frame_names_the_halves_of_a_shipment():
    stops = [Stop((x, 0)) for x in range(4)]
    problem = Problem(stops=stops, shipments=[parcelate.Shipment(3, 1)])
    types = Plan(problem, [[3, 2, 1]]).to_frame()["type"]
    assert types.tolist() == ["start", "pickup", "stop", "delivery", "end"]


def test_the_frame_carries_descriptions_and_notes():
    stops = [Stop((0, 0)), Stop((1, 0), description="Mill", notes=["ring", "B"])]
    frame = Plan(Problem(stops=stops, note_headers=["Remark", "type"]), [[1]]).to_frame()
    assert frame.loc[1, ["description", "Remark", "type", "type_note"]].tolist() == [
        *("Mill", "ring", "stop", "B")
    ]


def test_the_plot_draws_each_route_from_its_depot():
    plan = Plan(street(), [[1, 2], []], unserved=[3], cost=40)
    axes = plan.plot(Figure().subplots())
    (line,) = axes.collections[0].get_segments()
    assert line[:, 0].tolist() == [0, 10, 20, 0]
    assert {dots.get_label(): list(dots.get_xdata()) for dots in axes.lines}["unserved"] == [-5]
    assert axes.get_title() == "1 route, cost 40, 1 unserved"


def test_the_plot_makes_its_own_axes(monkeypatch):
    monkeypatch.setenv("MPLBACKEND", "agg")
    assert len(Plan(street(), [[1], [2, 3]]).plot().collections[0].get_segments()) == 2


def test_a_notebook_gets_a_summary_and_a_picture():
    plan = parcelate.solve(street(name="<b>&", vehicles=1), iterations=20)
    page = ElementTree.fromstring(plan._repr_html_())
    rows = {row[0].text: row[1].text for row in page.iter("tr")}
    assert (rows["Problem"], rows["Routes"], rows["Unserved"]) == ("<b>&", "1", "1")
    assert rows[f"Stop {plan.unserved[0]}"] == plan.reasons[plan.unserved[0]].message
    assert [shape.tag for shape in page.find("svg")] == ["polyline", "circle", "rect"]


def test_a_notebook_stays_small():
    assert len(Plan(city(20_000), [], unserved=list(range(1, 20_001)))._repr_html_()) < 2000


def test_a_plan_without_positions_or_stops_still_shows():
    plan = parcelate.solve(Problem(matrix=[[0, 2], [3, 0]]), iterations=5)
    assert plan.to_frame()["arrival"].tolist() == [0, 2, 5]
    assert "<svg" not in plan._repr_html_()
    with pytest.raises(InputError, match="no positions"):
        plan.plot()
    empty = parcelate.solve(Problem([(0, 0)]), iterations=5)
    assert (empty.cost, len(empty.to_frame())) == (0, 0)
    assert "<svg" in empty._repr_html_()


@pytest.mark.parametrize("problem", [street(), everything()], ids=["plain", "rich"])
@pytest.mark.parametrize(
    "changes",
    [
        {"routes": [[99]]},
        {"routes": [[-1]]},
        {"routes": [[2**40]]},
        {"routes": [[None]]},
        {"routes": [[3]], "vehicles": [0, 0]},
        {"routes": [[3], [2]], "vehicles": [7]},
        {"routes": [[3]], "unserved": [99]},
        {"routes": [[3]], "unserved": [-1]},
    ],
    ids=lambda changes: re.sub(r"\W+", " ", str(changes)),
)
def test_a_mangled_plan_is_refused_by_every_view(problem, changes):
    plan = Plan(problem, **changes)
    for view in (plan.to_frame, plan._repr_html_, lambda: plan.plot(Figure().subplots())):
        with pytest.raises(InputError):
            view()

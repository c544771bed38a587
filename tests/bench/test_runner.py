"""The harness against the real program, whose flags and output it depends on."""

from dataclasses import replace

import pytest
from real_program import NO_SECOND_CHECKER, PROGRAM, runner_of

from harness.checks import RejectedError, checked_totals
from harness.runs import PARCELATE, Instance, Run, Setting
from harness.shapes import Shape
from harness.suites.published import METHODS

# Four stops 5 away from the depot, two to a vehicle: every full plan of two routes costs 20.
SHAPE = Shape(4, capacity=2, place=lambda _: (3, 4), depot=(0, 0))


@pytest.fixture
def instance(tmp_path):
    SHAPE.write(tmp_path / "four.vrp")
    return Instance("four", tmp_path / "four.vrp", "nearest")


def test_a_run_records_its_figures(instance):
    instance.path.with_suffix(".sol").write_text("Cost 16\n")
    record = runner_of()(
        Run(Setting(PARCELATE, 60, flags=("--iterations", "1200")), instance, seed=1)
    )
    assert (record.failure, record.cost, record.gap, record.iterations) == (None, 20, 25, 1200)
    assert 0 <= record.first_plan <= record.wall
    assert record.overrun == record.wall - 60


def test_unserved_stops_fail_the_run(instance):
    replace(SHAPE, vehicles=1).write(instance.path)
    record = runner_of()(Run(Setting(PARCELATE, 0.1), instance, seed=1))
    assert record.failure.startswith("status 4")
    assert record.cost is None


@pytest.mark.parametrize("flags", METHODS.values(), ids=METHODS)
def test_every_clustering_method_runs(instance, flags):
    assert runner_of()(Run(Setting(PARCELATE, None, flags=flags), instance, seed=1)).failure is None


@pytest.mark.parametrize(
    "text",
    ["Route #1: 1 2 3 4\nCost 10\n", "Route #1: 1 2\nRoute #2: 3 4\nCost 19\n", ""],
    ids=["overloaded", "wrong cost", "empty"],
)
def test_a_wrong_plan_is_rejected(instance, tmp_path, text):
    (tmp_path / "plan.sol").write_text(text)
    with pytest.raises(RejectedError):
        checked_totals(PROGRAM, NO_SECOND_CHECKER, instance, tmp_path / "plan.sol")

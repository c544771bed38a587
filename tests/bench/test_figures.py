from operator import truediv

import pytest

from harness.figures import Figure, Sample, derive, serial_share, speed_up
from harness.runs import Record
from harness.tables import Target, targets

FAILED = Record("run", "build", failure="late at stop 3")


def gaps(*values):
    return Sample([Record("run", "build", gap=value) for value in values])


def test_mean_and_worst():
    assert str(gaps(1, 2, 6).mean("gap")) == "3.00%"
    assert str(gaps(1, 6, 2).worst("gap")) == "6.00%"


def test_a_figure_counts_the_runs_that_it_leaves_out():
    sample = gaps(1, 2) + Sample([FAILED, None, None])
    assert str(sample.mean("gap")) == "1.50% (1 of 5 failed, 2 of 5 not run)"
    assert sample.feasible().value == 2
    assert str(Sample([FAILED]).mean("gap")) == "failed"
    assert str(Sample([None]).mean("gap")) == "not run"


def test_a_mean_is_unknown_if_one_of_its_values_is():
    assert str(gaps(1, None).mean("gap")) == "n/a"


def test_a_derived_figure_inherits_failures():
    ratio = derive(truediv, "{:.1f}", (gaps(6) + Sample([FAILED])).mean("gap"), gaps(4).mean("gap"))
    assert str(ratio) == "1.5 (1 of 3 failed)"


@pytest.mark.parametrize(
    ("sample", "bound", "verdict"),
    [
        (gaps(1, 2), 1.5, "yes"),
        (gaps(1, 2), 1.499, "no"),
        (gaps(1) + Sample([FAILED]), 5, "no"),
        (gaps(1) + Sample([None]), 5, "unknown"),
        (gaps(1), gaps(2).mean("gap"), "yes"),
        (gaps(1), (gaps(2) + Sample([FAILED])).mean("gap"), "unknown"),
    ],
)
def test_only_a_complete_figure_meets_a_target(sample, bound, verdict):
    assert Target("work", sample.mean("gap"), bound).verdict == verdict


def test_a_target_is_printed_beside_its_figure():
    table = targets(Target("plans", Figure(59, "{}"), 60, at_least=True))
    assert table.splitlines()[2] == "| plans | ≥ 60 | 59 | no |"


def test_amdahls_law():
    # 2 s on one thread, then 9 s on two: 2 of 20 s of work are serial.
    assert serial_share(wall=11, cpu=20, threads=2) == pytest.approx(0.1)
    assert speed_up(0.1, cores=16) == pytest.approx(6.4)
    assert serial_share(wall=10, cpu=20.01, threads=2) == 0
    assert serial_share(wall=10, cpu=9, threads=2) == 1

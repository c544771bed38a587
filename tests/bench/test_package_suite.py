"""The driver of the Python package, against the real package."""

from dataclasses import replace

import pytest
from real_program import PROGRAM, runner_of

from harness.runs import PACKAGE, Instance, Run, SetupError
from harness.shapes import Shape
from harness.solvers import prepare_package
from harness.suites.package import settings_for


@pytest.mark.parametrize("setting", settings_for(threads=1)[1:], ids=["plain", "callback"])
def test_a_call_records_its_time(setting, tmp_path):
    Shape(4, capacity=2, place=lambda _: (3, 4), depot=(0, 0)).write(tmp_path / "four.vrp")
    instance = Instance("four", tmp_path / "four.vrp", "nearest")
    runner = runner_of(PACKAGE, prepare_package(PROGRAM))
    short = replace(setting, flags=(*setting.flags, "--iterations", "100"))
    record = runner(Run(short, instance, seed=1))
    assert (record.failure, record.cost, record.iterations) == (None, 20, 100)
    assert 0 < record.calls < record.wall


def test_a_program_without_a_package_is_refused(tmp_path):
    with pytest.raises(SetupError, match="PARCELATE_PYTHON"):
        prepare_package(tmp_path / "parcelate")

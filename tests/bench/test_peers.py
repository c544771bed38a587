"""The drivers that run other solvers as peers."""

import math
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from real_program import runner_of

from harness.figures import Sample
from harness.instances import SHARED
from harness.outputs import totals
from harness.runs import ORTOOLS, PYVROOM, PYVRP, Instance, Record, Run, Setting
from harness.solvers import ROOT, Solver, peer_command
from harness.suites.race import mean_gap_at

INSTANCE = SHARED / "data" / "sdvrptw" / "PR06.vrp"


@pytest.mark.skipif(not INSTANCE.exists(), reason="needs ../shared")
def test_allowed_vehicles_do_not_hang_pyvrp(tmp_path):
    flags = ["--round", "exact", "--seed", "1", "--time-limit", "3", "--trace", tmp_path / "trace"]
    command = [
        *peer_command("pyvrp", sys.executable),
        INSTANCE,
        "-o",
        tmp_path / "plan.sol",
        *flags,
    ]
    subprocess.run(command, check=True, timeout=300)
    assert totals(tmp_path / "plan.sol").served == 288


@pytest.mark.parametrize(
    "setting",
    [
        Setting(PYVRP, 1, keeps_curve=True),
        Setting(ORTOOLS, 2, keeps_curve=True),
        Setting(PYVROOM, math.inf, flags=("--level", "0")),
    ],
    ids=lambda setting: setting.solver,
)
def test_each_peer_writes_a_plan_that_passes_the_checker(tmp_path, setting):
    path = Path(shutil.copy(ROOT / "examples" / "bakery.vrp", tmp_path))
    path.with_suffix(".sol").write_text("Cost 100\n")
    solver = Solver(peer_command(setting.solver, sys.executable), "build")
    runner = runner_of(setting.solver, solver)
    record = runner(Run(setting, Instance("bakery", path, "dimacs"), seed=1))
    assert (record.failure, record.served) == (None, 60)
    if setting.keeps_curve:
        assert record.curve[-1][1] == pytest.approx(record.gap)


def test_a_mean_curve_starts_when_every_run_has_a_plan():
    early = Record("early", "build", curve=[[1, 10], [3, 4]])
    late = Record("late", "build", curve=[[2, 20]])
    gaps = [mean_gap_at(seconds, Sample([early, late])) for seconds in (1, 2, 3)]
    assert gaps == [None, 15, 12]
    assert mean_gap_at(3, Sample([early, None])) is None

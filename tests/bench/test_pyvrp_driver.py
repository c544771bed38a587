"""The driver that runs PyVRP as a peer."""

import subprocess
import sys

import pytest

from harness.checks import totals
from harness.instances import SHARED
from harness.solvers import ROOT

INSTANCE = SHARED / "data" / "sdvrptw" / "PR06.vrp"


@pytest.mark.skipif(not INSTANCE.exists(), reason="needs ../shared")
def test_allowed_vehicles_do_not_hang_it(tmp_path):
    driver = ROOT / "bench" / "harness" / "pyvrp_solve.py"
    flags = ["--round", "exact", "--seed", "1", "--time-limit", "3", "--trace", tmp_path / "trace"]
    command = [sys.executable, "-I", driver, INSTANCE, "-o", tmp_path / "plan.sol", *flags]
    subprocess.run(command, check=True, timeout=300)
    assert totals(tmp_path / "plan.sol").served == 288

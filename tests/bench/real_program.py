"""The program under test, and a runner that checks plans with it alone."""

import os
from pathlib import Path

from harness.runner import Runner
from harness.runs import PARCELATE
from harness.solvers import ROOT, Solver

PROGRAM = Path(os.environ.get("PARCELATE", ROOT / "build" / "parcelate"))
OURS = Solver((str(PROGRAM), "solve"), "build")
NO_SECOND_CHECKER = Path(__file__).with_name("absent.py")


def runner_of(name: str = PARCELATE, solver: Solver = OURS) -> Runner:
    return Runner(PROGRAM, {name: solver}, NO_SECOND_CHECKER, 10**10, "hardware")

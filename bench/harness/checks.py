"""Checks what a solver wrote, and compares it with the reference solution."""

import csv
import math
import re
import subprocess
import sys
from pathlib import Path

from harness.process import last_line
from harness.runs import Instance


class RejectedError(Exception):
    """A solver's output is missing or wrong."""


def stated_cost(plan: Path) -> float | None:
    text = plan.read_text() if plan.exists() else ""
    match = re.search(r"^Cost:?\s+(\S+)", text, re.MULTILINE)
    return float(match[1]) if match else None


def gap(cost: float, reference: float) -> float:
    return 100 * (cost / reference - 1)


def gap_to_best_known(cost: float, instance: Instance) -> float | None:
    # Stored solutions state rounded costs, which say nothing exact about unrounded ones.
    if instance.rounding == "none":
        return None
    reference = stated_cost(instance.path.with_suffix(".sol"))
    return None if reference is None else gap(cost, reference)


def checked_cost(program: Path, second_checker: Path, instance: Instance, plan: Path) -> float:
    """The plan's stated cost, once `parcelate check` and the second checker confirm it."""
    cost = stated_cost(plan)
    if cost is None:
        raise RejectedError("no plan with a cost was written")
    _run_checker([program, "check", instance.path, plan, "--round", instance.rounding])
    if second_checker.exists():
        command: list[str | Path] = [sys.executable, "-B", second_checker, instance.path, plan]
        recomputed = float(_run_checker([*command, instance.rounding]))
        # The second checker prints two decimals.
        if not math.isclose(cost, recomputed, abs_tol=0.011):
            raise RejectedError(f"the plan states a cost of {cost} but has {recomputed}")
    return cost


def check_clusters(instance: Instance, assignment: Path) -> None:
    if not assignment.exists():
        raise RejectedError("no clusters were written")
    with assignment.open() as file:
        ids = [row["id"] for row in csv.DictReader(file) if int(row["cluster"]) >= 0]
    dimension = re.search(r"DIMENSION\s*:\s*(\d+)", instance.path.read_text())
    if dimension is None or not len(ids) == len(set(ids)) == int(dimension[1]) - 1:
        raise RejectedError("not every stop is in exactly one cluster")


def _run_checker(command: list[str | Path]) -> str:
    done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode != 0:
        raise RejectedError(f"rejected: {last_line(done.stdout + done.stderr)}")
    return done.stdout

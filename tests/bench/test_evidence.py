"""The study's statistics and verdicts."""

import math
from pathlib import Path

import pytest

from harness.figures import Results
from harness.runs import PARCELATE, Instance, Record, Run, Setting
from harness.study.evidence import (
    Claim,
    Estimate,
    cheaper,
    difference,
    estimate,
    fixed,
    hardly_cheaper,
    level,
    verdict_on,
    wins,
)

ONE, OTHER = (fixed(name, Setting(PARCELATE, 1, flags=(name,))) for name in ("one", "other"))
INSTANCES = [Instance(name, Path(name), "none") for name in "ab"]
FAILED = "failed"


def results_of(one, other):
    """Each arm's costs by instance, then by seed. None stands for a run that was not made."""
    records = {}
    for arm, table in ((ONE, one), (OTHER, other)):
        for instance, costs in zip(INSTANCES, table, strict=True):
            for seed, cost in enumerate(costs, 1):
                label = Run(arm.setting(instance), instance, seed).label
                if cost == FAILED:
                    records[label] = Record(label, "build", failure="no plan")
                elif cost is not None:
                    records[label] = Record(label, "build", cost=cost)
    return Results(records, [1, 2])


def test_the_interval_is_students():
    # The standard error is 1, and tables give 2.776 for four degrees of freedom.
    found = estimate([value * math.sqrt(2) for value in (-2, -1, 0, 1, 2)])
    assert (found.low, found.mean, found.high) == pytest.approx((-2.776, 0, 2.776), abs=1e-3)


def test_one_value_proves_nothing():
    assert cheaper("", estimate([-50])).verdict == "within noise"
    assert str(estimate([-50])) == "\N{MINUS SIGN}50.00%"
    assert cheaper("", estimate([])).verdict == "not run"


def test_each_instance_gives_one_value_however_large_it_is():
    results = results_of([[99, 97], [9600, 9600]], [[100, 100], [10_000, 10_000]])
    found = difference(results, [(ONE, OTHER)], INSTANCES)
    assert (found.mean, found.high - found.mean) == pytest.approx((-3, 12.706), abs=1e-3)


def test_pairs_with_a_failed_or_missing_run_are_counted():
    results = results_of([[90, FAILED], [90, 50]], [[100, 100], [100, None]])
    assert str(difference(results, [(ONE, OTHER)], INSTANCES)).endswith(
        "10.00% ± 0.00 (2 pairs lost)"
    )


def test_a_failed_run_loses_and_a_tie_is_shared():
    results = results_of([[500, 100], [FAILED, 1]], [[FAILED, 100], [100, None]])
    assert wins(results, [[ONE, OTHER]], 0, INSTANCES).mean == (75 + 0) / 2


@pytest.mark.parametrize(
    ("claim", "low", "high", "verdict"),
    [
        (cheaper, -2, -1, "confirmed"),
        (cheaper, -2, 1, "within noise"),
        (cheaper, 0, 0, "within noise"),
        (cheaper, 1, 2, "contradicted"),
        (level, -0.2, 0.2, "confirmed"),
        (level, -0.2, 2, "within noise"),
        (level, -2, -1, "contradicted"),
        (hardly_cheaper, -0.2, 2, "confirmed"),
        (hardly_cheaper, -2, -1, "contradicted"),
    ],
)
def test_a_verdict_needs_the_whole_interval(claim, low, high, verdict):
    assert claim("", Estimate((low + high) / 2, low, high)).verdict == verdict


def test_a_finding_is_as_weak_as_its_weakest_claim():
    holds, unclear, fails = (Claim("", Estimate(x, x - 1, x + 1), above=0) for x in (5, 0, -5))
    assert verdict_on([holds, holds]) == "confirmed"
    assert verdict_on([holds, unclear]) == "within noise"
    assert verdict_on([holds, unclear, fails]) == "contradicted"

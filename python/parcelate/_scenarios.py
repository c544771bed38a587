"""Compares scenarios over several seeds, to tell real differences from the luck of the search."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _core
from ._arrays import Floats
from ._errors import InputError, require_keywords, require_package, require_type, warn
from ._fleet_changes import counts_metres
from ._plan import Plan
from ._problem import Problem
from ._solve import SOLVE_KEYWORDS, solve

if TYPE_CHECKING:
    import pandas as pd

Scenario = Problem | tuple[Problem, Mapping[str, Any]]

_LEVEL = 0.05
# With three runs each, even the clearest difference comes about by luck one time in ten.
_FEWEST_SEEDS = 4
_MOST_SPLITS = 20_000
_SUMMED = ("distance", "working_time", "lateness")


def compare_scenarios(
    scenarios: Mapping[str, Scenario], *, seeds: int | Iterable[int] = 5, **options: Any
) -> pd.DataFrame:
    """Solve each scenario with each seed, and return a row of means for each scenario.

    A scenario is a problem, or a problem and keywords of `solve` that it alone gets. `options` go
    to every `solve`. The column `verdict` sets each against the first: "noise" unless the unserved
    stops, or else the costs, differ by more than the luck of the search explains. `best_plan` is
    the cheapest of a scenario's plans that serve the most stops.
    """
    require_package("pandas")
    import pandas as pd

    if not isinstance(scenarios, Mapping):
        raise TypeError(f"scenarios must be a dict by name, not {type(scenarios).__name__}")
    numbers = _seeds_from(seeds)
    settings = {name: _settings(name, scenario, options) for name, scenario in scenarios.items()}
    if not settings:
        raise InputError("scenarios is empty")
    first = next(iter(settings.values()))[0]
    unlike = [name for name, (problem, _) in settings.items() if _differ_in_units(first, problem)]
    if unlike:
        warn(
            f"the costs of {', '.join(map(repr, unlike))} are not compared with the first "
            "scenario's, as one is in metres and the other is not; give prices to all, or to none"
        )
    # No call of pandas comes between two of `solve`, as Python would then repeat their notices.
    runs = {name: _runs(*setting, numbers) for name, setting in settings.items()}
    tables = {name: pd.DataFrame(figures) for name, (figures, _) in runs.items()}
    baseline = next(iter(tables.values()))
    rows = [
        _row(tables[name], baseline, name not in unlike) | {"best_plan": best}
        for name, (_, best) in runs.items()
    ]
    rows[0] |= {"p_value": math.nan, "verdict": "baseline"}
    return pd.DataFrame(rows, index=pd.Index(list(settings), name="scenario"))


def _seeds_from(seeds: int | Iterable[int]) -> list[int]:
    numbers = list(dict.fromkeys(seeds) if isinstance(seeds, Iterable) else range(1, seeds + 1))
    if len(numbers) < _FEWEST_SEEDS:
        raise InputError(
            f"it takes {_FEWEST_SEEDS} different seeds to tell a difference from noise, "
            f"not {len(numbers)}"
        )
    return numbers


def _settings(
    name: str, scenario: Scenario, options: Mapping[str, Any]
) -> tuple[Problem, dict[str, Any]]:
    problem, own = scenario if isinstance(scenario, tuple) else (scenario, {})
    require_type(f"scenarios[{name!r}]", problem, Problem)
    keywords = {**options, **own}
    if "seed" in keywords:
        raise TypeError("compare_scenarios() takes seeds, not seed")
    # A slip in the last scenario must not show only after the others are solved.
    require_keywords("solve", keywords, SOLVE_KEYWORDS)
    return problem, keywords


def _differ_in_units(one: Problem, other: Problem) -> bool:
    """A sheet without prices counts metres, and one with any price counts money."""

    def has_other_unit(problem: Problem) -> bool:
        return bool(problem.fleet) and all(it.rates.per_distance != 1 for it in problem.fleet)

    pairs = ((one, other), (other, one))
    return any(counts_metres(a._data, a.fleet) and has_other_unit(b) for a, b in pairs)


def _runs(
    problem: Problem, keywords: Mapping[str, Any], seeds: list[int]
) -> tuple[list[dict[str, Any]], Plan]:
    """Return the figures of each seed's plan, and the best of those plans."""
    plans = [solve(problem, seed=seed, **keywords) for seed in seeds]
    return list(map(_figures, plans)), min(plans, key=lambda plan: (len(plan.missed), plan.cost))


def _figures(plan: Plan) -> dict[str, Any]:
    routes, unserved, _ = _core.figures(plan.problem._native, plan._fields())
    sums = {name: sum(route[name] for route in routes) for name in _SUMMED}
    days = [route["working_time"] for route in routes] or [0]
    extremes = {"shortest_day": min(days), "longest_day": max(days)}
    return {"cost": plan.cost, "unserved": unserved, "routes": len(routes), **sums, **extremes}


def _row(runs: pd.DataFrame, baseline: pd.DataFrame, has_same_units: bool) -> dict[str, Any]:
    row: dict[str, Any] = {str(name): mean for name, mean in runs.mean().items()}
    row |= {
        "cost_min": runs["cost"].min(),
        "cost_max": runs["cost"].max(),
        "cost_change": row["cost"] - baseline["cost"].mean() if has_same_units else math.nan,
    }
    # A plan that serves more is the better one at any cost, so the unserved stops decide first.
    for figure, verdicts in (
        ("unserved", ("fewer unserved", "more unserved")),
        ("cost", ("cheaper", "dearer")),
    ):
        if figure == "cost" and not has_same_units:
            return row | {"p_value": math.nan, "verdict": "other units"}
        p_value = chance_of_luck(runs[figure].to_numpy(float), baseline[figure].to_numpy(float))
        if p_value < _LEVEL:
            verdict = verdicts[int(row[figure] > baseline[figure].mean())]
            return row | {"p_value": p_value, "verdict": verdict}
    return row | {"p_value": p_value, "verdict": "noise"}


def chance_of_luck(one: Floats, other: Floats) -> float:
    """Return how often as large a gap of means arises when the runs are dealt out at random.

    This permutation test assumes no distribution, as a search's costs are seldom normal.
    """
    runs = np.concatenate([one, other])
    if math.comb(len(runs), len(one)) <= _MOST_SPLITS:
        splits = np.array(list(itertools.combinations(range(len(runs)), len(one))))
    else:
        orders = np.tile(np.arange(len(runs)), (_MOST_SPLITS, 1))
        splits = np.random.default_rng(1).permuted(orders, axis=1)[:, : len(one)]
        splits[0] = np.arange(len(one))
    gaps = np.abs(runs[splits].mean(axis=1) - runs.mean())
    rounding = 1e-9 * np.abs(runs).max()
    return float(np.mean(gaps >= abs(one.mean() - runs.mean()) - rounding))

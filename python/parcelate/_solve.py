"""`solve` and `cluster`."""

from __future__ import annotations

import dataclasses
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any, Literal, TypedDict

import numpy as np

from . import _core
from ._clock import Moment
from ._clusters import Clusters
from ._dispatch import dispatching
from ._errors import InputError, require_keywords, require_type
from ._plan import FileName, Plan, Routes, fields_for
from ._problem import Problem
from ._records import Balance, Ids, Progress
from ._subproblem import Router

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from distributed import Client
    from typing_extensions import Unpack

Preset = Literal["default", "paper"]
Metric = Literal["std", "travel"]


class ClusterParameters(TypedDict, total=False):
    metric: Metric
    angle_weight: float
    method: Literal["kmedoids", "fuzzy", "agglomerative"]
    linkage: Literal["single", "complete", "average"]
    fuzziness: float
    fuzzy_tolerance: float
    clusters: int | Literal["solver", "fleet"] | None
    cluster_size: int | None


class MethodParameters(ClusterParameters, total=False):
    routing_share: float
    patience: int | None
    improve: bool
    neighbour_metric: Metric
    near_clusters: int
    near_stops: int
    membership_limit: float
    descent: Literal["first", "steepest"]


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped `solve`. `plan` is the best that it had found, and is checked as any other."""

    __module__ = "parcelate"

    def __init__(self, plan: Plan) -> None:
        super().__init__(plan)
        self.plan = plan


def solve(
    problem: Problem,
    *,
    time_limit: float | None = None,
    iterations: int | None = None,
    threads: int | None = None,
    seed: int = 1,
    objective: Literal["distance", "vehicles"] = "distance",
    preset: Preset = "default",
    initial: Plan | FileName | Routes | None = None,
    router: Router | None = None,
    executor: Executor | Client | None = None,
    on_progress: Callable[[Progress], object] | None = None,
    balance: Balance | None = None,
    balance_strength: float | None = None,
    compact: bool | float | None = None,
    change_cost: float | None = None,
    now: Moment | None = None,
    out_of_service: Ids | None = None,
    **parameters: Unpack[MethodParameters],
) -> Plan:
    """Return a checked plan. Stops that do not fit in are listed in its `unserved`.

    The keywords are the flags of `parcelate solve`, the method's `parameters` included. Without
    `time_limit`, `iterations` or `patience`, the search takes a second per 100 stops, from 1 to
    120, and a small problem ends sooner. `on_progress` runs on the calling thread, and stops the
    search by returning True. Ctrl-C raises `Interrupted`, which holds the best plan so far.

    `router` takes the place of the built-in search: see `parcelate.routers`. With an `executor`,
    subproblems are routed on its workers, and `threads` is how many at a time: all, by default.

    `balance`, `balance_strength`, `compact` (True, or a strength) and `change_cost` replace those
    of `Problem.wishes`. The plan's `problem` is then a copy that has them.

    With `now`, what `initial` began before then is kept, and the vehicles whose ids are in
    `out_of_service` stop where they are. These too make a copy of the problem.
    """
    require_type("problem", problem, Problem)
    require_keywords("solve", parameters, SOLVE_KEYWORDS)
    start = None if initial is None else fields_for(problem, initial)
    problem = _with_the_present(problem, now, out_of_service)
    problem = _with_wishes(
        problem,
        balance=balance,
        balance_strength=balance_strength,
        compact=compact,
        change_cost=change_cost,
    )
    keywords = {
        "time_limit": time_limit,
        "iterations": iterations,
        "threads": threads,
        "seed": seed,
        "objective": objective,
        "preset": preset,
        "initial": start,
        **parameters,
    }
    should_stop = None if on_progress is None else _stop_on_true(on_progress)
    with dispatching(problem, router, executor, threads) as elsewhere:
        fields, interrupted = _core.solve(problem._native, keywords | elsewhere, should_stop)
    plan = Plan._of(problem, fields)
    if interrupted:
        raise Interrupted(plan)
    return plan


SOLVE_KEYWORDS = (*MethodParameters.__annotations__, *(solve.__kwdefaults__ or ()))


def _with_the_present(problem: Problem, now: Moment | None, stopped: Ids | None) -> Problem:
    """Vehicles that the problem has out of service stay so."""
    changes: dict[str, object] = {} if now is None else {"now": now}
    if stopped is not None:
        if isinstance(stopped, str) or not isinstance(stopped, Iterable):
            stopped = [stopped]
        changes["out_of_service"] = [*problem.out_of_service, *stopped]
    return problem.replace(**changes) if changes else problem


def _with_wishes(problem: Problem, **wishes: Any) -> Problem:
    given = {name: wish for name, wish in wishes.items() if wish is not None}
    if not given:
        return problem
    merged = dataclasses.replace(problem.wishes, **given)
    if "balance_strength" in given and merged.balance == "none":
        raise InputError("balance_strength needs a measure, such as balance='hours'")
    return problem.replace(wishes=merged)


def _stop_on_true(on_progress: Callable[[Progress], object]) -> Callable[[Progress], bool]:
    """Other true values do not stop the search: `file.write` returns one, for example."""
    if not callable(on_progress):
        raise TypeError(f"on_progress must be callable, not {type(on_progress).__name__}")

    def should_stop(progress: Progress) -> bool:
        answer = on_progress(progress)
        return answer is True or answer is np.True_

    return should_stop


def cluster(
    problem: Problem,
    *,
    threads: int | None = None,
    seed: int = 1,
    preset: Preset = "default",
    **parameters: Unpack[ClusterParameters],
) -> Clusters:
    """Run the first phase of `solve` alone. The keywords are the flags of `parcelate cluster`."""
    require_type("problem", problem, Problem)
    require_keywords("cluster", parameters, ClusterParameters.__annotations__)
    keywords = {"threads": threads, "seed": seed, "preset": preset, **parameters}
    return Clusters(problem, *_core.cluster(problem._native, keywords))

"""What a router is given, and what it returns."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass

from ._plan import Plan, Routes
from ._problem import Problem


@dataclass(frozen=True)
class Subproblem:
    """A part of the plan as a small problem of its own.

    At least one of the three limits is set, and the first that is reached should end the search.
    """

    problem: Problem
    routes: list[list[int]]
    """Feasible routes to improve on. Route k belongs to vehicle k."""
    _: KW_ONLY
    indices: tuple[int, ...] = ()
    """For each of the problem's stops, its index in the whole problem."""
    time_limit: float | None = None
    """In seconds from the call."""
    iterations: int | None = None
    """What counts as one is up to the router."""
    patience: int | None = None
    """Iterations in a row without a new best."""
    seed: int = 0


Router = Callable[[Subproblem], Routes | Plan]

"""The routers that ship with the package. Each imports its solver only when it is used."""

from __future__ import annotations

import math
import time
from abc import ABC, abstractmethod
from collections.abc import Collection
from typing import Any

from . import _core
from ._errors import InputError, require_extra
from ._integer_model import IntegerModel
from ._problem import Problem
from ._subproblem import Subproblem


class Limits:
    """Follows a search, and tells when the subproblem's limits end it."""

    def __init__(self, subproblem: Subproblem) -> None:
        if (subproblem.time_limit, subproblem.iterations, subproblem.patience) == (None,) * 3:
            raise InputError("the subproblem needs a time limit, iterations or patience")
        self._end = time.monotonic() + _or_endless(subproblem.time_limit)
        self._iterations_left = _or_endless(subproblem.iterations)
        self._patience = _or_endless(subproblem.patience)
        self._stalled = 0
        self._best = math.inf

    def seconds_left(self) -> float:
        return max(0, self._end - time.monotonic())

    def __call__(self, cost: float) -> bool:
        """Take the cost at the start or after an iteration, and return whether to stop."""
        self._stalled = 0 if cost < self._best else self._stalled + 1
        self._best = min(self._best, cost)
        self._iterations_left -= 1
        spent = self._iterations_left < 0 or self._stalled >= self._patience
        return spent or self.seconds_left() == 0


def _or_endless(limit: float | None) -> float:
    return math.inf if limit is None else limit


class Adapter(ABC):
    def __init__(self) -> None:
        # This loads the solver, which would otherwise add to the first search's time.
        self._name_and_lacks()

    def __call__(self, subproblem: Subproblem) -> list[list[int]]:
        limits = Limits(subproblem)
        self._require_support(subproblem.problem)
        routes = self._route(IntegerModel(subproblem), limits, subproblem.seed)
        return subproblem.routes if routes is None else routes

    def _require_support(self, problem: Problem) -> None:
        name, lacks = self._name_and_lacks()
        if refused := [rule for rule in _core.uncommon_rules(problem._native) if rule in lacks]:
            raise InputError(f"the {name} router does not support {', nor '.join(refused)}")

    @abstractmethod
    def _name_and_lacks(self) -> tuple[str, Collection[str]]:
        """Return the solver's name, and those of `_core.uncommon_rules` that it cannot keep."""

    @abstractmethod
    def _route(self, model: IntegerModel, limits: Limits, seed: int) -> list[list[int]] | None:
        """Return a route for each vehicle, or None if the solver found nothing feasible."""


class PyVRP(Adapter):
    """Routes with the installed PyVRP: iterated local search from 0.14 on, or HGS in 0.12.

    `parameters` is a `pyvrp.SolveParams`, in place of its defaults.
    """

    __module__ = "parcelate.routers"

    def __init__(self, parameters: Any = None) -> None:
        require_extra("pyvrp", "pyvrp")
        super().__init__()
        self._parameters = parameters

    def _name_and_lacks(self) -> tuple[str, Collection[str]]:
        from ._pyvrp_search import name_and_lacks

        return name_and_lacks()

    def _route(self, model: IntegerModel, limits: Limits, seed: int) -> list[list[int]] | None:
        from ._pyvrp_search import route

        return route(model, limits, seed, self._parameters)


class ORTools(Adapter):
    """Routes with OR-Tools' routing solver. An iteration is a solution that it accepts.

    `parameters` is a `RoutingSearchParameters`, in place of guided local search.
    """

    __module__ = "parcelate.routers"

    def __init__(self, parameters: Any = None) -> None:
        require_extra("ortools", "ortools")
        super().__init__()
        self._parameters = None if parameters is None else parameters.SerializeToString()

    def _name_and_lacks(self) -> tuple[str, Collection[str]]:
        from ._ortools_search import LACKS

        return "OR-Tools", LACKS

    def _route(self, model: IntegerModel, limits: Limits, seed: int) -> list[list[int]] | None:
        from ._ortools_search import route

        return route(model, limits, seed, self._parameters)

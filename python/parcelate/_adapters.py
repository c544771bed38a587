"""The routers that ship with the package. Each imports its solver only when it is used."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Collection
from typing import Any

from . import _core
from ._errors import InputError, require_package
from ._integer_model import IntegerModel
from ._problem import Problem
from ._search_limits import Limits
from ._subproblem import Subproblem


class Adapter(ABC):
    def __init__(self) -> None:
        # This loads the solver, which would otherwise add to the first search's time.
        self._name_and_rules()

    def __call__(self, subproblem: Subproblem) -> list[list[int]]:
        limits = Limits(subproblem)
        self._require_support(subproblem.problem, _rules_of_the_present(subproblem.problem))
        routes = self._route(IntegerModel(subproblem), limits, subproblem.seed)
        return subproblem.routes if routes is None else routes

    def _require_support(self, problem: Problem, others: Collection[str] = ()) -> None:
        name, known = self._name_and_rules()
        rules = (*_core.uncommon_rules(problem._native), *others)
        if refused := [rule for rule in rules if rule not in known]:
            raise InputError(f"the {name} router does not support {', nor '.join(refused)}")

    @abstractmethod
    def _name_and_rules(self) -> tuple[str, Collection[str]]:
        """Return the solver's name, and those of `_core.uncommon_rules` that it can keep."""

    @abstractmethod
    def _route(self, model: IntegerModel, limits: Limits, seed: int) -> list[list[int]] | None:
        """Return a route for each vehicle, or None if the solver found nothing feasible."""


def _rules_of_the_present(problem: Problem) -> list[str]:
    """`solve` settles these before it cuts subproblems, so only a direct call can bring them."""
    rules = {
        "now": problem.now is not None,
        "vehicles that are out of service": bool(problem.out_of_service),
        "statuses": any(it.status != "planned" or it.done_at is not None for it in problem.stops),
    }
    return [name for name, is_used in rules.items() if is_used]


class PyVRP(Adapter):
    """Routes with the installed PyVRP: iterated local search from 0.14 on, or HGS in 0.12.

    `parameters` is a `pyvrp.SolveParams`, in place of its defaults.
    """

    __module__ = "parcelate.routers"

    def __init__(self, parameters: Any = None) -> None:
        require_package("pyvrp")
        super().__init__()
        self._parameters = parameters

    def _name_and_rules(self) -> tuple[str, Collection[str]]:
        from ._pyvrp_search import name_and_rules

        return name_and_rules()

    def _route(self, model: IntegerModel, limits: Limits, seed: int) -> list[list[int]] | None:
        from ._pyvrp_search import route

        return route(model, limits, seed, self._parameters)


class ORTools(Adapter):
    """Routes with OR-Tools' routing solver. An iteration is a solution that it accepts.

    `parameters` is a `RoutingSearchParameters`, in place of guided local search.
    """

    __module__ = "parcelate.routers"

    def __init__(self, parameters: Any = None) -> None:
        require_package("ortools")
        super().__init__()
        self._parameters = None if parameters is None else parameters.SerializeToString()

    def _name_and_rules(self) -> tuple[str, Collection[str]]:
        from ._ortools_search import UNCOMMON_RULES

        return "OR-Tools", UNCOMMON_RULES

    def _route(self, model: IntegerModel, limits: Limits, seed: int) -> list[list[int]] | None:
        from ._ortools_search import route

        return route(model, limits, seed, self._parameters)

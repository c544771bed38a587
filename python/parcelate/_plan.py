"""Plans: reading, checking and writing them."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from dataclasses import KW_ONLY, astuple, dataclass, field
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any

from . import _core
from ._errors import InputError, require_extra, require_type, warn
from ._matching import carry_over
from ._notebook import plan_html
from ._plan_view import PlanView
from ._problem import Problem
from ._records import Collection, Past, Phase, Progress, Reason, StatedStep, VehiclePast, Verdict

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes

FileName = str | os.PathLike[str]
Routes = Iterable[Iterable[int]]

_PICKLE_VERSION = 2


@dataclass(repr=False)
class Plan:
    """Routes for a problem. The lists are the plan itself: its methods see any change to them."""

    problem: Problem = field(compare=False)
    routes: list[list[int]]
    """The stops of each route in order, as indices into the problem's. A depot is a reload."""
    _: KW_ONLY
    vehicles: list[int] = field(default_factory=list)
    """Each route's index into the fleet. If empty, route k belongs to vehicle k."""
    unserved: list[int] = field(default_factory=list)
    cost: float | None = None
    """What `solve` found, or a file stated. `check` recomputes it."""
    reasons: dict[int, Reason] = field(default_factory=dict, compare=False)
    """Why each of `unserved` was left out."""
    phases: list[Phase] = field(default_factory=list, compare=False)
    iterations: int = field(default=0, compare=False)
    trace: list[Progress] = field(default_factory=list, compare=False)
    """The best plan over time."""
    unknown: list[str] = field(default_factory=list, compare=False)
    """What a plan's file names but the problem lacks."""
    stated_times: list[list[StatedStep]] = field(default_factory=list, compare=False)
    """For each route, the (kind, index, arrival, wait, departure) that a file or the search gave
    its steps, where the rules leave a choice. Times that no longer fit the route are ignored."""
    changed: int | None = field(default=None, compare=False)
    """With a starting plan, how many of its stops another vehicle now serves."""
    past: Past | None = field(default=None, compare=False)
    """If it was made during the day, what had happened. The routes are those of the whole day."""
    collections: list[Collection] = field(default_factory=list, compare=False)
    """Who is to fetch which goods from a vehicle that is out of service."""

    def __post_init__(self) -> None:
        require_type("problem", self.problem, Problem)

    @classmethod
    def _of(cls, problem: Problem, fields: dict[str, Any]) -> Plan:
        routes = [list(route) for route in fields["routes"]]
        return cls(
            problem,
            routes,
            vehicles=list(fields["vehicles"] or range(len(routes))),
            unserved=list(fields["unserved"]),
            cost=fields["cost"],
            reasons=dict(zip(fields["unserved"], fields["reasons"], strict=False)),
            phases=list(fields["phases"]),
            iterations=fields["iterations"],
            trace=list(fields["trace"]),
            unknown=list(fields["unknown"]),
            stated_times=[list(steps) for steps in fields["stated_times"]],
            changed=fields["changed"],
            past=fields["past"],
            collections=list(fields["collections"]),
        )

    def _fields(self) -> SimpleNamespace:
        """Return the members of the C++ struct."""
        fields = SimpleNamespace(**vars(self))
        explained = all(stop in self.reasons for stop in self.unserved)
        fields.reasons = [self.reasons[stop] for stop in self.unserved] if explained else []
        if len(self.stated_times) != len(self.routes):
            fields.stated_times = []
        vehicles = list(self.vehicles)
        fields.vehicles = [] if vehicles == list(range(len(vehicles))) else vehicles
        return fields

    def _fleet_indices(self) -> Sequence[int]:
        return self._fields().vehicles or range(len(self.routes))

    def _view(self) -> PlanView:
        vehicles = self._fleet_indices()
        return PlanView(self.problem, self.routes, vehicles, self.missed, self.reasons, self.cost)

    @property
    def missed(self) -> list[int]:
        """`unserved`, without the stops that another of their "one_of" relation stands for."""
        groups = [it.stops for it in self.problem.relations if it.kind == "one_of"]
        served = {stop for route in self.routes for stop in route} if groups else set()
        spare = {stop for group in groups if not served.isdisjoint(group) for stop in group}
        return (
            [stop for stop in self.unserved if stop not in spare] if spare else list(self.unserved)
        )

    def measures(self) -> dict[str, float]:
        """Return "spread", "overlap", "changed" and "kept_preferred", where they are wished for."""
        return _core.measures(self.problem._native, self._fields())

    def write(
        self, path: FileName, *, allow_violations: bool = False, arrival_band: int | None = None
    ) -> None:
        """Check the plan and write it, whole or not at all, in the format of the path's ending.

        With `allow_violations`, a plan that breaks rules is written too, with each marked at its
        stop. `arrival_band` is the width of the customers' arrival times, in minutes.
        """
        keywords = {"allow_violations": allow_violations, "arrival_band": arrival_band}
        _core.write(self.problem._native, self._fields(), keywords | {"path": path})

    def summary(self) -> pd.DataFrame:
        """Return a row for each route that serves a stop. The plan may break rules."""
        require_extra("pandas", "pandas")
        from ._frame import summary_frame

        routes, _, dimensions = _core.figures(self.problem._native, self._fields())
        return summary_frame(routes, dimensions)

    def to_frame(self) -> pd.DataFrame:
        """Return a row for each step of each route, and then for each unserved stop."""
        require_extra("pandas", "pandas")
        from ._frame import plan_frame

        return plan_frame(self._view(), _core.steps(self.problem._native, self._fields()))

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the routes with matplotlib, on new axes unless some are given."""
        require_extra("matplotlib", "plot")
        from ._plot import plot_plan

        return plot_plan(self._view(), ax)

    def __repr__(self) -> str:
        routes = sum(len(route) > 0 for route in self.routes)
        return f"<Plan: cost={self.cost}, routes={routes}, unserved={len(self.missed)}>"

    def _repr_html_(self) -> str:
        return plan_html(self._view())

    def __getstate__(self) -> tuple[int, dict[str, Any]]:
        # Plain values, so that a pickle names no private module.
        return _PICKLE_VERSION, vars(self) | {
            "reasons": {stop: astuple(reason) for stop, reason in self.reasons.items()},
            "phases": [astuple(phase) for phase in self.phases],
            "trace": [astuple(progress) for progress in self.trace],
            "past": self.past and astuple(self.past),
            "collections": [astuple(collection) for collection in self.collections],
        }

    def __setstate__(self, state: tuple[int, dict[str, Any]]) -> None:
        version, fields = state
        if not 1 <= version <= _PICKLE_VERSION:
            raise InputError(
                f"the plan was pickled in layout {version}, "
                f"but this Parcelate reads 1 to {_PICKLE_VERSION}"
            )
        # Earlier layouts lack some members, which keep their defaults.
        vars(self).update(vars(Plan(fields["problem"], [])) | fields)
        if fields.get("past"):
            now, vehicles = fields["past"]
            self.past = Past(now, tuple(VehiclePast(*each) for each in vehicles))
        self.collections = [Collection(*each) for each in fields.get("collections", ())]
        self.reasons = {stop: Reason(*reason) for stop, reason in fields["reasons"].items()}
        self.phases = [Phase(*phase) for phase in fields["phases"]]
        self.trace = [Progress(*progress) for progress in fields["trace"]]


# Only now, for `dataclass` looks up annotations in the class's module.
Plan.__module__ = "parcelate"


def read_plan(problem: Problem, path: FileName) -> Plan:
    """Read a plan for the problem: .sol, JSON, or the lists of a .csv or .xlsx file.

    It is not checked. Where edited lists say two things, a `Notice` tells which was followed.
    """
    require_type("problem", problem, Problem)
    fields, warnings = _core.read_plan(problem._native, path)
    for warning in warnings:
        warn(warning)
    return Plan._of(problem, fields)


def fields_for(problem: Problem, plan: Plan | FileName | Routes) -> SimpleNamespace:
    """Return the members of the C++ struct, for a plan in any form that a caller may give."""
    if isinstance(plan, str | os.PathLike):
        return read_plan(problem, plan)._fields()
    if not isinstance(plan, Plan):
        fields = Plan(problem, [])._fields()
        fields.routes = plan
        return fields
    fields = plan._fields()
    if plan.problem is not problem:
        carry_over(fields, plan.problem, problem)
    return fields


def check(problem: Problem, plan: Plan | FileName | Routes) -> Verdict:
    """Recompute a plan, a plan's file or bare routes, and list every rule that is broken.

    A plan that was made for another problem is matched to this one by ids.
    """
    require_type("problem", problem, Problem)
    return _core.check(problem._native, fields_for(problem, plan))

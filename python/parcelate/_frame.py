"""A plan as a pandas DataFrame."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from . import _core
from ._matching import vehicle_id
from ._plan_view import PlanView
from ._problem import Problem

_KINDS = (*_core.step_kinds, "pickup", "delivery", "unserved")
# Programs may rely on the codes of the first release's categories, so later ones follow them.
_LATER_KINDS = ("reload", "driving_break", "collect", "visit")
_FIGURES = ("arrival", "wait", "setup", "service", "departure", "travel_time", "distance")
# With their types, which a plan without routes could not tell.
_SUMMARY: tuple[tuple[str, type], ...] = (
    ("route", int),
    ("vehicle", object),
    ("stops trips", int),
    ("cost distance departure finish working_time travel_time service wait", float),
    ("breaks reloading overtime lateness", float),
    ("late_stops violations", int),
)


def plan_frame(plan: PlanView, steps: dict[str, NDArray[Any]]) -> pd.DataFrame:
    problem = plan.problem
    served = len(steps["kind"])
    unserved = np.array(plan.unserved, dtype=int)

    def padded(column: NDArray[Any], filler: float = np.nan) -> NDArray[Any]:
        return np.concatenate([column, np.full(len(unserved), filler)])

    kind = padded(steps["kind"], _KINDS.index("unserved"))
    route = padded(steps["route"], -1)
    is_break = np.isin(kind, [_KINDS.index("break"), _KINDS.index("driving_break")])
    stop = np.where(is_break, 0, np.concatenate([steps["index"], unserved]))
    for half in ("pickup", "delivery"):
        halves = [getattr(shipment, half) for shipment in problem.shipments]
        kind[(kind == _KINDS.index("stop")) & np.isin(stop, halves)] = _KINDS.index(half)

    # The last entry is for the unserved stops, whose route is -1.
    vehicles = np.array([*(vehicle_id(problem, index) for index in plan.vehicles), None], object)
    ids = np.array(problem.ids, object)[stop]
    ids[is_break] = None
    for row in np.flatnonzero(kind == _KINDS.index("break")):
        ids[row] = problem.fleet[plan.vehicles[route[row]]].breaks[steps["index"][row]].id or None

    columns: dict[str, Any] = {
        "route": pd.arrays.IntegerArray(route, route < 0),
        "vehicle": vehicles[route],
        "type": _categories(kind),
        "stop": pd.arrays.IntegerArray(stop, is_break),
        "id": ids,
    }
    if problem.positions is not None:
        names = ("x", "y") if problem.geography is None else ("longitude", "latitude")
        for name, values in zip(names, problem.positions[stop].T, strict=True):
            columns[name] = np.where(is_break, np.nan, values)
    columns |= {name: padded(steps[name]) for name in _FIGURES}
    if "lateness" in steps:
        columns["lateness"] = padded(steps["lateness"])
    if "trip" in steps:
        columns["trip"] = pd.arrays.IntegerArray(padded(steps["trip"], 0), route < 0)
    for name in ("progress", "collects"):
        if name in steps:
            columns[name] = [text or None for text in steps[name]] + [None] * len(unserved)
    loads = steps["load"].T
    for number, load in enumerate(loads, 1):
        columns["load" if len(loads) == 1 else f"load_{number}"] = padded(load)
    reasons = [plan.reasons.get(stop) for stop in plan.unserved]
    columns["reason"] = [None] * served + [reason and reason.message for reason in reasons]
    for header, texts in _texts(problem):
        name = header
        while name in columns:
            name += "_note"
        columns[name] = np.array([*texts, None], object)[np.where(is_break, -1, stop)]
    return pd.DataFrame(columns)


def summary_frame(routes: list[dict[str, Any]], dimensions: int) -> pd.DataFrame:
    columns = {
        name: pd.Series([route[name] for route in routes], dtype=kind)
        for names, kind in _SUMMARY
        for name in names.split()
    }
    for dimension in range(dimensions):
        name = "peak_load" if dimensions == 1 else f"peak_load_{dimension + 1}"
        columns[name] = pd.Series([route["peak_load"][dimension] for route in routes], dtype=float)
    return pd.DataFrame(columns)


def _categories(codes: NDArray[Any]) -> pd.Categorical[str]:
    kinds = pd.Categorical.from_codes(codes, pd.Index(_KINDS))
    usual = [kind for kind in _KINDS if kind not in _LATER_KINDS]
    return kinds.set_categories([*usual, *(kind for kind in _LATER_KINDS if kind in kinds)])


def _texts(problem: Problem) -> Iterator[tuple[str, Sequence[str]]]:
    """Yield the descriptions, who serves what and the notes, each with a text for each stop."""
    descriptions, *notes = problem._data.texts()
    if any(descriptions):
        yield "description", descriptions
    yield from problem._data.remarks().items()
    yield from zip(problem.note_headers, notes, strict=True)

"""How two plans differ."""

from __future__ import annotations

import json
from dataclasses import dataclass
from typing import Any

from . import _core
from ._errors import require_type
from ._plan import FileName, Plan, Routes, fields_for
from ._problem import Problem


@dataclass(frozen=True)
class Move:
    """A stop that has another vehicle. None stands for a plan that leaves it out."""

    type: str
    id: str
    before: str | None
    after: str | None


@dataclass(frozen=True)
class Comparison:
    """What `compare` found. The figures have the keys of `parcelate compare`'s JSON."""

    before: dict[str, float]
    after: dict[str, float]
    change: dict[str, float]
    moved: tuple[Move, ...]
    reordered: tuple[str, ...]
    """The vehicles that serve the stops that they keep in another order."""
    regrouped: int
    """How many stops would still move if whole routes could change vehicles."""


# Only now, for `dataclass` looks up annotations in the class's module.
Move.__module__ = Comparison.__module__ = "parcelate"


def compare(
    problem: Problem, before: Plan | FileName | Routes, after: Plan | FileName | Routes
) -> Comparison:
    """Tell how two plans differ. Each is in any form that `check` takes, and may break rules."""
    require_type("problem", problem, Problem)
    found = json.loads(
        _core.compare(problem._native, fields_for(problem, before), fields_for(problem, after))
    )
    return Comparison(
        found["before"],
        found["after"],
        found["change"],
        tuple(
            Move(move["type"], str(move["id"]), _name(move["before"]), _name(move["after"]))
            for move in found["moved"]
        ),
        tuple(str(pair["before"]["vehicle"]) for pair in found["routes"] if pair["reordered"]),
        found["regrouped"],
    )


def _name(vehicle: Any) -> str | None:
    return None if vehicle is None else str(vehicle)

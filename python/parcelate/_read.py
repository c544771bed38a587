"""Reads problems."""

from __future__ import annotations

from collections.abc import Mapping

from . import _core
from ._plan import FileName
from ._problem import Problem
from ._records import Amounts, Pair, Rounding


def read(
    source: FileName,
    *,
    round: Rounding | None = None,
    speed: float | None = None,
    depot: Pair | None = None,
    vehicles: int | None = None,
    capacity: Amounts | None = None,
    shift: Pair | None = None,
    fleet: FileName | None = None,
    columns: Mapping[str, str] | None = None,
) -> Problem:
    """Read a problem from a file of any supported format."""
    keywords = {
        "round": round,
        "speed": speed,
        "depot": depot,
        "vehicles": vehicles,
        "capacity": capacity,
        "shift": shift,
        "fleet": fleet,
        "columns": columns,
    }
    given = {name: value for name, value in keywords.items() if value is not None}
    return Problem._of(_core.read({"source": source, **given}))

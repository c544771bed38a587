"""Reads problems."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, TypeGuard

from . import _core
from ._clock import Shift, with_times_as_text
from ._errors import InputError
from ._plan import FileName
from ._problem import Problem
from ._records import Amounts, Pair, Rounding, RushHours, Traffic
from ._roads import MapFile, Servers, Sizes, road_keywords
from ._wording import shown

if TYPE_CHECKING:
    import pandas as pd


def read(
    source: FileName | pd.DataFrame,
    *,
    round: Rounding | None = None,
    speed: float | None = None,
    osrm: Servers | None = None,
    depot: Pair | str | None = None,
    vehicles: int | None = None,
    capacity: Amounts | None = None,
    shift: Shift | None = None,
    fleet: FileName | pd.DataFrame | None = None,
    columns: Mapping[str, str | Sequence[str]] | None = None,
    detour: float | None = None,
    tab: str | None = None,
    fleet_tab: str | None = None,
    strict: bool = False,
    trips: int | None = None,
    reload: float | None = None,
    wage: float | None = None,
    traffic: RushHours | Iterable[Traffic] | None = None,
    map: MapFile | None = None,
    valhalla: Servers | None = None,
    ors: Servers | None = None,
    truck_height: Sizes | None = None,
    truck_weight: Sizes | None = None,
    profile: str | None = None,
    geocoder: str | None = None,
    geocoder_rate: float | None = None,
) -> Problem:
    """Read a problem from a file of any supported format, or from a DataFrame of orders.

    The keywords are the flags of `parcelate solve`. `depot` is (latitude, longitude) or an address,
    `shift` is "08:00-18:00", two times or two counts of seconds, and `columns` maps each field to a
    header or, for skills, loads and addresses, to several. `reload` is in minutes, `wage` is for an
    hour, and `traffic` is one or more texts such as "07:00-09:00=1.4". With `strict`, what would be
    in `Problem.warnings` raises `InputError`.
    """
    given = {name: value for name, value in locals().items() if value is not None}
    keywords = with_times_as_text(given) | {"source": source}
    for name in keywords.keys() & {"source", "fleet"}:
        keywords |= _file_or_table(name, keywords.pop(name))
    try:
        data = _core.read(keywords)
    except InputError as error:
        if not _is_turned_round(columns, source, error):
            raise
        raise InputError(f"{error}; columns maps each field to its header") from None
    problem = Problem._of(data, road_keywords(given))
    if strict and problem.warnings:
        raise InputError(f"strict allows no warning, but {problem.warnings[0]}")
    return problem


def _file_or_table(name: str, source: object) -> dict[str, object]:
    if isinstance(source, str | bytes | os.PathLike):
        return {name: source}
    if not _is_frame(source):
        raise InputError(f"{name} must be a file name or a DataFrame, not {shown(source)}")
    from ._table import to_columns

    return {f"{name}_table": to_columns(source)}


def _is_turned_round(columns: object, source: object, error: InputError) -> bool:
    """Whether `columns` failed as they go from header to field, like those of pandas' `rename`."""
    if not (isinstance(columns, Mapping) and _is_frame(source)):
        return False
    is_unknown = "is no field" in str(error) or "of its own" in str(error)
    return is_unknown and any(key in source.columns for key in columns)


def _is_frame(value: object) -> TypeGuard[pd.DataFrame]:
    """Whoever has one has imported pandas, which others need not wait for."""
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(value, pandas.DataFrame)

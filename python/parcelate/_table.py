"""Turns a DataFrame into the cells of an order sheet: numbers, and text for all else."""

import datetime
import math
import re
from collections.abc import Iterable
from decimal import Decimal
from typing import Any

import numpy as np
import pandas as pd

Cell = float | str


def to_columns(frame: pd.DataFrame) -> list[tuple[str, list[Cell]]]:
    """An index with a name counts as a column."""
    named = [name for name in frame.index.names if name is not None and name not in frame.columns]
    if named:
        frame = frame.reset_index(named)
    return [(_header(label), list(map(_cell, _values(cells)))) for label, cells in frame.items()]


def _header(label: object) -> str:
    return " ".join(map(str, label)).strip() if isinstance(label, tuple) else str(label)


def _values(column: "pd.Series[Any]") -> Iterable[object]:
    return column.array if str(column.dtype).lower() == "float32" else column.tolist()


def _cell(value: object) -> Cell:
    """Integers become text, as a long id would lose digits as a float."""
    if isinstance(value, str):
        return value
    if isinstance(value, float | np.floating | Decimal):
        # By way of text, or the 32-bit 0.1 would become 0.10000000149.
        number = value if type(value) is float else float(str(value))
        return "" if number == math.inf else number
    if value is None or value is pd.NA or value is pd.NaT:
        return ""
    if isinstance(value, datetime.timedelta):
        return _clock(value)
    if isinstance(value, list | tuple | set | frozenset | np.ndarray):
        return _several(sorted(value, key=str) if isinstance(value, set | frozenset) else value)
    if isinstance(value, pd.Interval):
        return _several((value.left, value.right))
    return str(value)


def _clock(duration: datetime.timedelta) -> str:
    seconds = round(duration.total_seconds())
    minutes, rest = divmod(abs(seconds), 60)
    return f"{'-' if seconds < 0 else ''}{minutes // 60}:{minutes % 60:02}:{rest:02}"


def _several(values: Iterable[object]) -> str:
    """Two times are a window. Anything else is a list: of skills, windows or coordinates."""
    items = list(values)
    times = datetime.time | datetime.datetime | datetime.timedelta
    is_window = len(items) == 2 and all(
        isinstance(item, times) or (isinstance(item, str) and re.fullmatch(r"\d+(:\d+)+", item))
        for item in items
    )
    return (" to " if is_window else "; ").join(
        str(_cell(item)).removesuffix(".0") for item in items
    )

"""Times of day, which the extension reads as text."""

import datetime
from collections.abc import Mapping
from typing import Any

Moment = float | str | datetime.time | datetime.datetime
"""A number in the problem's units, or a time such as "10:30"."""
Shift = str | tuple[float, float] | tuple[str, str] | tuple[datetime.time, datetime.time]
"""Text such as "08:00-18:00", or its two ends."""


def with_times_as_text(keywords: Mapping[str, Any]) -> dict[str, Any]:
    texts = dict(keywords)
    if "now" in texts:
        texts["now"] = _text(texts["now"])
    if isinstance(texts.get("shift"), tuple | list):
        texts["shift"] = tuple(map(_text, texts["shift"]))
    return texts


def _text(time: object) -> object:
    if isinstance(time, datetime.time | datetime.datetime):
        return time.isoformat(timespec="seconds")
    return time

"""The members of problems, plans and records as plain values, which JSON can keep."""

import dataclasses
import inspect
import math
from collections.abc import Mapping

import numpy as np

import parcelate
from released import fleet_of

# Their form is not public. What they hold shows in the plan's JSON.
OPAQUE = ("past", "stated_times")


def read(problem):
    return parcelate.read(problem, fleet=fleet_of(problem), strict=True)


def members_of(value):
    if isinstance(value, parcelate.Problem):
        keywords = inspect.signature(parcelate.Problem).parameters
        return ["ids", *(name for name in keywords if hasattr(value, name))]
    return [field.name for field in dataclasses.fields(value) if field.name not in OPAQUE]


def values_of(value):
    if isinstance(value, parcelate.Problem) or dataclasses.is_dataclass(value):
        return {name: values_of(getattr(value, name)) for name in members_of(value)}
    if isinstance(value, np.ndarray):
        return values_of(value.tolist())
    if isinstance(value, Mapping):
        return {str(key): values_of(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [values_of(item) for item in value]
    return str(value) if isinstance(value, float) and not math.isfinite(value) else value

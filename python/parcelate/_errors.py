"""Exceptions and warnings."""

import difflib
import importlib
import os
import sys
import warnings
from collections.abc import Collection, Iterable
from types import FrameType

from ._wording import function_with, with_keywords


class InputError(ValueError):
    """A file, a problem or an option is wrong. The message says where, and what was expected."""

    __module__ = "parcelate"


class RoadError(OSError):
    """The road service could not be reached, or gave no usable answer."""

    __module__ = "parcelate"


class RouterError(RuntimeError):
    """The router gave no usable answer to any subproblem."""

    __module__ = "parcelate"


class Notice(UserWarning):
    """Something was assumed, ignored or cut short, and the work went on."""

    __module__ = "parcelate"


def warn(message: str) -> None:
    """Issue a notice, in the name of the line that called into the package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    warnings.warn(with_keywords(message), Notice, stacklevel=level)


def require_keywords(function: str, given: Iterable[str], known: Collection[str]) -> None:
    for name in given:
        if name not in known:
            hint = _hint(name, known)
            raise TypeError(f"{function}() got an unexpected keyword argument {name!r}{hint}")


def _hint(name: str, known: Collection[str]) -> str:
    if other := function_with(name):
        return f". It belongs to {other}()"
    nearest = difflib.get_close_matches(name, known, n=1)
    return f". Did you mean {nearest[0]!r}?" if nearest else ""


def require_type(name: str, value: object, kind: type) -> None:
    if isinstance(value, kind):
        return
    is_source = isinstance(value, str | os.PathLike) or hasattr(value, "columns")
    hint = ": parcelate.read() makes one from a file or a DataFrame" if is_source else ""
    raise TypeError(f"{name} must be a parcelate.{kind.__name__}, not {type(value).__name__}{hint}")


def require_package(name: str) -> None:
    """Import an optional dependency, or say how to install it."""
    try:
        importlib.import_module(name)
    except ModuleNotFoundError as error:
        raise ModuleNotFoundError(f"this needs {name}: pip install {name}", name=name) from error

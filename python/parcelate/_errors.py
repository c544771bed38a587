"""Exceptions and warnings."""

import difflib
import importlib
import sys
import warnings
from collections.abc import Collection, Iterable
from types import FrameType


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
    warnings.warn(message, Notice, stacklevel=level)


def require_keywords(function: str, given: Iterable[str], known: Collection[str]) -> None:
    for name in given:
        if name not in known:
            nearest = difflib.get_close_matches(name, known, n=1)
            hint = f". Did you mean {nearest[0]!r}?" if nearest else ""
            raise TypeError(f"{function}() got an unexpected keyword argument {name!r}{hint}")


def require_type(name: str, value: object, kind: type) -> None:
    if not isinstance(value, kind):
        raise TypeError(f"{name} must be a parcelate.{kind.__name__}, not {type(value).__name__}")


def require_extra(module: str, extra: str) -> None:
    """Import an optional dependency, or say how to install it."""
    try:
        importlib.import_module(module)
    except ModuleNotFoundError as error:
        raise ModuleNotFoundError(
            f'this needs {module}: pip install "parcelate[{extra}]"', name=module
        ) from error

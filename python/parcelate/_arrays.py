"""Turns what a caller gives into the arrays that the extension reads."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InputError

Floats = NDArray[np.float64]

# NumPy would make numbers of these without a word, in units that nobody meant.
_NOT_NUMBERS = {
    "M": "dates",
    "m": "timedeltas",
    "c": "complex numbers",
    "S": "text",
    "T": "text",
    "U": "text",
    "V": "records",
}


def to_floats(value: ArrayLike, name: str) -> Floats:
    if np.ma.isMaskedArray(value) and np.ma.is_masked(value):
        raise InputError(f"{name} must hold numbers, not masked values")
    try:
        array = np.asarray(value)
        if array.dtype.kind not in _NOT_NUMBERS:
            return np.require(array, np.float64, ["C", "ALIGNED"])
    except (TypeError, ValueError, OverflowError) as error:
        is_sheet = name == "positions" and hasattr(value, "columns")
        hint = "; parcelate.read() takes a DataFrame of orders" if is_sheet else ""
        raise InputError(f"{name} must be an array of numbers: {error}{hint}") from None
    raise InputError(f"{name} must hold numbers, not {_NOT_NUMBERS[array.dtype.kind]}")

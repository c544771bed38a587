"""Words the solver's messages for a caller in Python, who gives keywords and not flags."""

import re
import reprlib
from collections.abc import Callable

_STARTS = r"(?<![^\s(])--"
# A header is quoted as for a shell, or is a placeholder, or is left empty.
_CHOICE = r"column ([\w.]+)=((?:'[^']*'|\\')+|HEADER|)"
_CHOICES = re.compile(rf"{_STARTS}{_CHOICE}(?: --{_CHOICE})*")
_FIELD = re.compile(rf"{_STARTS}column (\S+)(?= needs )")
_FLAG = re.compile(rf"{_STARTS}([a-z-]+)(?: (LAT,LON|FILE[.a-z]*|URL|nearest|'[^']*'))?")
_VALUES = {"LAT,LON": "(LAT, LON)", "nearest": "'nearest'"}
_LONGEST_VALUE = 60
_FUNCTION_WITH: dict[str, str] = {}


def with_keywords(message: str) -> str:
    message = _CHOICES.sub(_columns, message)
    message = _FIELD.sub(r"columns['\1']", message)
    return _FLAG.sub(_keyword, message)


def _columns(choices: re.Match[str]) -> str:
    headers: dict[str, list[str]] = {}
    for field, word in re.findall(_CHOICE, choices[0]):
        header = word if word == "HEADER" else repr(word[1:-1].replace("'\\''", "'"))
        headers.setdefault(field, []).append(header)
    entries = (
        f"{field!r}: {names[0] if len(names) == 1 else '[' + ', '.join(names) + ']'}"
        for field, names in headers.items()
    )
    return f"columns={{{', '.join(entries)}}}"


def _keyword(flag: re.Match[str]) -> str:
    name = "columns" if flag[1] == "column" else flag[1].replace("-", "_")
    if function_with(name) is None:
        return flag[0]
    return name if flag[2] is None else f"{name}={_VALUES.get(flag[2], flag[2])}"


def learn_keywords(*functions: Callable[..., object]) -> None:
    """Note which keywords the package's functions take, as this module cannot import them."""
    for function in functions:
        for keyword in function.__kwdefaults__ or ():
            _FUNCTION_WITH.setdefault(keyword, function.__name__)


def function_with(keyword: str) -> str | None:
    """Return "read" or "solve" if that function takes the keyword."""
    return _FUNCTION_WITH.get(keyword)


def shown(value: object) -> str:
    """Return a wrong value as a message quotes it. A long one is told by its type."""
    brief = reprlib.Repr()
    brief.maxother = brief.maxstring = _LONGEST_VALUE
    text = brief.repr(value)
    is_cut = len(text) >= _LONGEST_VALUE or "\n" in text
    return f"this {type(value).__name__}" if is_cut and not isinstance(value, str) else text

"""Fails on an include that goes against the layering in docs/architecture.md."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

PUBLIC = "parcelate"
# What each folder of src may include, beside itself and the public headers.
USES = {
    "model": set(),
    "decompose": {"model"},
    "route": {"model"},
    "improve": {"model"},
    "solve": {"model", "decompose", "route", "improve"},
    "io": {"model"},
    "roads": {"model"},
    "report": {"model"},
    "api": {"model", "io", "report"},
}
FRONT_ENDS = {"cli", "apps", "python", "tests", "support"}
INCLUDE = re.compile(r'\s*#\s*include\s*["<]([^/">]+)/')


def breaches_in(file: Path, allowed: set[str], ours: set[str]) -> Iterator[str]:
    for number, line in enumerate(file.read_text().splitlines(), 1):
        include = INCLUDE.match(line)
        if include and include[1] in ours - allowed:
            yield f"{file}:{number}: must not include from {include[1]}/"


def breaches(root: Path) -> Iterator[str]:
    layers = sorted(folder for folder in (root / "src").iterdir() if folder.is_dir())
    ours = {*USES, *(layer.name for layer in layers), *FRONT_ENDS, "src", ".", ".."}
    for file in sorted((root / "include").rglob("*.hpp")):
        yield from breaches_in(file, {PUBLIC}, ours)
    for layer in layers:
        if layer.name not in USES:
            yield f"{layer}: add this layer to {Path(__file__).name}"
            continue
        for file in sorted(layer.rglob("*.[ch]pp")):
            yield from breaches_in(file, {layer.name, *USES[layer.name]}, ours)


if __name__ == "__main__":
    found = list(breaches(Path(sys.argv[1])))
    sys.exit("\n".join(found) or None)

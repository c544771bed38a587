"""Runs the program that the environment variable PARCELATE names."""

import csv
import os
import select
import subprocess
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
BAKERY = ROOT / "examples" / "bakery.vrp"
PARCELS = ROOT / "examples" / "parcels.vrp"
EXAMPLES = sorted([*ROOT.glob("examples/*.vrp"), *ROOT.glob("examples/*.txt")])
PROGRAM = Path(os.environ.get("PARCELATE", ROOT / "build" / "parcelate")).resolve()

# A search that outlasts every test: a run that returns has either not searched or been stopped.
ENDLESS = ("--iterations", "1e15")
PATIENCE_SECONDS = 120

Result = subprocess.CompletedProcess[str]


def command(*arguments: object) -> list[str]:
    return [str(argument) for argument in (PROGRAM, *arguments)]


def run(*arguments: object, **options: Any) -> Result:
    return subprocess.run(
        command(*arguments), capture_output=True, text=True, timeout=PATIENCE_SECONDS, **options
    )


def solve(*arguments: object, **options: Any) -> Result:
    return run("solve", "--iterations", 2000, *arguments, **options)


def read_until(terminal: int, text: str) -> str:
    shown = ""
    while text not in shown:
        assert select.select([terminal], [], [], PATIENCE_SECONDS)[0], shown
        shown += os.read(terminal, 4096).decode()
    return shown


def summary(text: str) -> dict[str, str]:
    pairs = (line.split(":", 1) for line in text.splitlines() if not line.startswith(" "))
    return {label: value.strip() for label, value in pairs}


def rows(path: Path) -> list[dict[str, float]]:
    with path.open() as file:
        return [{key: float(value) for key, value in row.items()} for row in csv.DictReader(file)]


def edited(source: Path, old: str, new: str) -> Path:
    """Write a changed copy of an example to the working folder."""
    assert old in source.read_text()
    copy = Path("edited.vrp")
    copy.write_text(source.read_text().replace(old, new))
    return copy


def assert_refused(result: Result, message: str) -> None:
    assert (result.returncode, result.stdout) == (2, "")
    assert message in result.stderr
    assert len(result.stderr.splitlines()) == 1

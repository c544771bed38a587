"""The command line of bench/run."""

import argparse
import re
from pathlib import Path

from harness import machine
from harness.solvers import ROOT
from harness.suites import SUITES


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="bench/run", description="Runs benchmark suites and prints Markdown tables."
    )
    add = parser.add_argument
    add("suites", nargs="+", choices=SUITES, metavar="SUITE", help=", ".join(SUITES))
    add(
        "--data",
        type=_folder,
        default=ROOT.parent / "shared" / "data",
        metavar="FOLDER",
        help="the instances (default: ../shared/data, beside the checkout)",
    )
    add(
        "--out",
        type=_folder,
        default=ROOT / "build" / "bench",
        metavar="FOLDER",
        help="where results.jsonl is kept (default: build/bench)",
    )
    add("--seeds", type=_seeds, default=[1], metavar="N,N", help="solver seeds (default: 1)")
    add("--jobs", type=_positive, default=1, metavar="N", help="one-thread runs at a time")
    add("--program", type=Path, metavar="FILE", help="use this program and build nothing")
    add("--only", type=_pattern, default="", metavar="REGEX", help="make only matching runs")
    add(
        "--memory-cap",
        type=_positive,
        default=max(1, int(0.75 * machine.memory_bytes() / 1e9)),
        metavar="GB",
        help="address space for each run (default: three quarters of the memory)",
    )
    add("--report", action="store_true", help="run nothing; print the latest stored results")
    return parser.parse_args()


def _folder(text: str) -> Path:
    return Path(text).resolve()


def _seeds(text: str) -> list[int]:
    if not re.fullmatch(r"[0-9]+(,[0-9]+)*", text):
        raise argparse.ArgumentTypeError("expected whole numbers with commas between, as in 1,2,3")
    return sorted({int(word) for word in text.split(",")})


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError("expected a whole number above 0")
    return int(text)


def _pattern(text: str) -> re.Pattern[str]:
    try:
        return re.compile(text)
    except re.error as error:
        raise argparse.ArgumentTypeError(f"not a regular expression: {error}") from error

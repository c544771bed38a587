"""The command line of bench/run, and the options that bench/study shares with it."""

import argparse
import re
from pathlib import Path

from harness import machine
from harness.instances import SHARED
from harness.solvers import ROOT
from harness.suites import SUITES


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="bench/run", description="Runs benchmark suites and prints Markdown tables."
    )
    parser.add_argument(
        "suites", nargs="+", choices=SUITES, metavar="SUITE", help=", ".join(SUITES)
    )
    add_run_options(parser, out="build/bench", seeds="1", jobs=1)
    return parser.parse_args()


def add_run_options(parser: argparse.ArgumentParser, out: str, seeds: str, jobs: int) -> None:
    """The other arguments are defaults."""
    add = parser.add_argument
    add(
        "--data",
        type=_folder,
        default=SHARED / "data",
        metavar="FOLDER",
        help="the instances (default: ../shared/data, beside the checkout)",
    )
    add(
        "--out",
        type=_folder,
        default=ROOT / out,
        metavar="FOLDER",
        help=f"where the results are kept (default: {out})",
    )
    add(
        "--seeds",
        type=_seeds,
        default=seeds,
        metavar="N,N",
        help=f"solver seeds (default: {seeds})",
    )
    add(
        "--jobs",
        type=_positive,
        default=jobs,
        metavar="N",
        help=f"one-thread runs at a time (default: {jobs})",
    )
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

"""Prints the trade-off of each wish over its strength, on one thread."""

import argparse
import re
from pathlib import Path

from harness import campaign
from harness.fleets import Day
from harness.instances import SHARED, Library, ensure_file
from harness.solvers import given_or_built
from harness.wishes import trade_offs
from harness.wishes.plans import Solver

TABLES = {"balance": trade_offs.balance, "compact": trade_offs.compact, "change": trade_offs.change}


def days_in(library: Library) -> dict[str, Path]:
    made = {
        "parcels-paid 1,500": library.made_day("parcels-paid", 1500),
        "homes 1,000": library.made_day("homes", 1000),
        "mixed fleet 600": library.day(Day(600, matrix=False)),
    }
    for instance in made.values():
        ensure_file(instance)
    wholesaler = library.beside_data("faults/plans/wholesaler.xlsx")
    return {**{name: each.path for name, each in made.items()}, "wholesaler 250": wholesaler}


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/wishes", description=__doc__)
    parser.add_argument("tables", nargs="+", choices=TABLES)
    parser.add_argument("--program", type=Path, help="use this program and build nothing")
    parser.add_argument("--seeds", default="1,2")
    parser.add_argument("--strengths", default="0.5,1,2")
    parser.add_argument("--jobs", type=int, default=1, help="runs at a time")
    parser.add_argument("--only", default="", help="only the days whose name matches")
    parser.add_argument("--iterations", help="for each run, in place of 10 s")
    options = parser.parse_args()
    program = given_or_built(options.program)
    limit = ["--iterations", options.iterations] if options.iterations else ["--time-limit", "10"]
    days = days_in(Library(SHARED / "data"))
    trial = trade_offs.Trial(
        Solver(program, limit),
        {name: path for name, path in days.items() if re.search(options.only, name)},
        [int(seed) for seed in options.seeds.split(",")],
        [float(strength) for strength in options.strengths.split(",")],
        options.jobs,
    )
    print("\n\n".join(TABLES[name](trial) for name in options.tables))


if __name__ == "__main__":
    with campaign.exiting_as("bench/wishes"):
        main()

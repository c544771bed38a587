"""Prints each measure beside its target."""

import argparse
import tempfile
from pathlib import Path

from harness import campaign, tables
from harness.service import load, planner, small
from harness.solvers import ROOT, given_or_built

MEASURES = {
    "latency": small.latency,
    "pyvroom": small.against_pyvroom,
    "early": small.early_end,
    "clients": load.clients,
    "beside": load.beside_a_job,
    "kills": load.kills,
    "planner": planner.planner,
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="bench/service", description=__doc__)
    parser.add_argument("measures", nargs="+", choices=MEASURES)
    parser.add_argument("--program", type=Path, help="use this program and build nothing")
    options = parser.parse_args()
    program = given_or_built(options.program)
    rows = []
    for name in options.measures:
        # The store must be on a real disk, which /tmp may not be.
        (ROOT / "build").mkdir(exist_ok=True)
        with tempfile.TemporaryDirectory(dir=ROOT / "build") as folder:
            rows += MEASURES[name](program, Path(folder))
    print(tables.table(["Work", "Target", "Measured"], rows))


if __name__ == "__main__":
    with campaign.exiting_as("bench/service"):
        main()

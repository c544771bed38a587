"""Makes the runs that have no result yet, then prints the report."""

from argparse import Namespace

from harness import arguments, campaign, report
from harness.figures import Results
from harness.instances import Library
from harness.runs import runs_of
from harness.suites import SUITES


def main(options: Namespace) -> None:
    library = Library(options.data)
    suites = {name: SUITES[name](library) for name in options.suites}
    runs = runs_of((suite.pairs for suite in suites.values()), options.seeds)
    results = Results(campaign.records_of(runs, options, library), options.seeds)
    print("\n".join(report.section(name, suite, results) for name, suite in suites.items()), end="")
    for name, suite in suites.items():
        if suite.plot is not None:
            suite.plot(results, picture := options.out / f"{name}.png")
            print(f"\n![{name}]({picture})")


if __name__ == "__main__":
    with campaign.exiting_as("bench/run"):
        main(arguments.parse())

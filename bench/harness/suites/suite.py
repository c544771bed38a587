from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from harness.figures import Results
from harness.runs import Instance, Run, Setting, runs_of


@dataclass(frozen=True)
class Suite:
    pairs: list[tuple[Setting, Instance]]
    # Returns blocks of Markdown.
    report: Callable[[Results], list[str]]
    # Draws a picture of the results into a file.
    plot: Callable[[Results, Path], None] | None = None

    def runs(self, seeds: list[int]) -> list[Run]:
        return runs_of([self.pairs], seeds)


def every_pair(
    settings: list[Setting], instances: list[Instance]
) -> list[tuple[Setting, Instance]]:
    # By instance first, so that solvers that are compared run at about the same time.
    return [(setting, instance) for instance in instances for setting in settings]

"""Markdown tables."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from harness.figures import Figure, Results
from harness.runs import Instance, Setting

HEADINGS = {
    "cost": "Cost",
    "gap": "Gap",
    "wall": "Wall time",
    "overrun": "Past the limit",
    "megabytes": "Peak memory",
    "iterations": "Iterations",
    "first_plan": "First plan",
    "routes": "Routes",
    "served": "Tasks served",
    "page_megabytes": "Size of the page",
    "page_opens": "Opens in",
    "calls": "Time in the calls",
    "coordinator": "Coordinator's share",
    "round_seconds": "Length of a round",
    "round_bytes": "Bytes per round",
    "improving": "Time of phase 3",
    "edge_share": "Edge share",
}


@dataclass(frozen=True)
class Target:
    """`measured` should be at most `bound`, or with `at_least`, at least."""

    work: str
    measured: Figure
    bound: Figure | float
    at_least: bool = False

    @property
    def limit(self) -> Figure:
        bound = self.bound
        return bound if isinstance(bound, Figure) else Figure(bound, self.measured.format)

    @property
    def verdict(self) -> str:
        value, limit = self.measured.value, self.limit.value
        if self.measured.failed:
            return "no"
        if value is None or limit is None or not (self.measured.complete and self.limit.complete):
            return "unknown"
        return "yes" if (value >= limit if self.at_least else value <= limit) else "no"


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(
        "| " + " | ".join(str(cell).replace("|", "\\|") for cell in line) + " |" for line in lines
    )


def targets(*rows: Target) -> str:
    return table(
        ["Work", "Target", "Measured", "Met"],
        (
            [row.work, f"{'≥' if row.at_least else '≤'} {row.limit}", row.measured, row.verdict]
            for row in rows
        ),
    )


def side_by_side(
    results: Results, settings: list[Setting], groups: dict[str, list[Instance]], field: str = "gap"
) -> str:
    """The mean of one field, with a row for each group of instances and a column per setting."""
    return table(
        [HEADINGS[field], *(setting.label for setting in settings)],
        (
            [name, *(results.of(setting, *group).mean(field) for setting in settings)]
            for name, group in groups.items()
        ),
    )


def singly(instances: list[Instance]) -> dict[str, list[Instance]]:
    return {instance.name: [instance] for instance in instances}


def overview(results: Results, settings: list[Setting], instances: list[Instance]) -> str:
    """A row for each setting: the mean gap and iterations, and the worst of what a user pays."""
    means, worsts = ["gap", "iterations"], ["first_plan", "overrun", "megabytes"]
    samples = {setting.label: results.of(setting, *instances) for setting in settings}
    return table(
        [
            "Setting",
            *(f"{HEADINGS[field]}, mean" for field in means),
            *(f"{HEADINGS[field]}, worst" for field in worsts),
        ],
        (
            [label, *map(sample.mean, means), *map(sample.worst, worsts)]
            for label, sample in samples.items()
        ),
    )


def details(results: Results, pairs: Iterable[tuple[Setting, Instance]], fields: list[str]) -> str:
    """A row for each setting and instance, with means over the seeds."""
    return table(
        ["Instance", "Setting", *(HEADINGS[field] for field in fields)],
        (
            [instance.name, setting.label, *map(results.of(setting, instance).mean, fields)]
            for setting, instance in pairs
        ),
    )

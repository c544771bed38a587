"""Gap against time for Parcelate and its peers, on one instance of each class of `gh1000`."""

import math
import statistics
from pathlib import Path

from matplotlib.figure import Figure
from matplotlib.ticker import NullFormatter, StrMethodFormatter

from harness import tables
from harness.figures import Results, Sample
from harness.instances import Library
from harness.runs import HGS, ORTOOLS, PARCELATE, PYVROOM, PYVRP, Instance, Setting
from harness.suites.suite import Suite, every_pair

LIMITS = (0.25, 1, 4, 15, 60)
# Our schedule follows from the limit, so each point is a run. VROOM has levels, not a limit,
# and its lowest takes longer than these.
OURS = [Setting(PARCELATE, seconds) for seconds in LIMITS]
VROOM = Setting(PYVROOM, math.inf, flags=("--level", "0"))
STEADY_PEERS = {
    name: Setting(solver, LIMITS[-1], keeps_curve=True)
    for name, solver in {"PyVRP": PYVRP, "PyVRP 0.12.2 (HGS)": HGS, "OR-Tools": ORTOOLS}.items()
}
SETTINGS = [*OURS, *STEADY_PEERS.values(), VROOM]

# Seconds, and the mean gap then.
Point = tuple[float, float]


def race(library: Library) -> Suite:
    instances = library.half_panel()

    def report(results: Results) -> list[str]:
        rows = [
            [name, f"{seconds:.3g} s", f"{gap:.2f}%"]
            for name, points in _lines(results, instances, LIMITS).items()
            for seconds, gap in points
        ]
        return [
            tables.table(["Solver", "Time", "Mean gap"], rows),
            tables.side_by_side(results, SETTINGS, tables.singly(instances)),
        ]

    def plot(results: Results, path: Path) -> None:
        steps = 60
        times = [LIMITS[0] * (LIMITS[-1] / LIMITS[0]) ** (n / steps) for n in range(steps + 1)]
        _draw(_lines(results, instances, tuple(times)), path)

    return Suite(every_pair(SETTINGS, instances), report, plot)


def mean_gap_at(seconds: float, sample: Sample) -> float | None:
    """None until every run has a plan."""
    gaps = [
        min((gap for at, gap in record.curve or [] if at <= seconds), default=math.inf)
        if record
        else math.inf
        for record in sample.records
    ]
    return None if not gaps or math.inf in gaps else statistics.fmean(gaps)


def _lines(
    results: Results, instances: list[Instance], times: tuple[float, ...]
) -> dict[str, list[Point]]:
    def end_points(settings: list[Setting], time_field: str) -> list[Point]:
        samples = [results.of(setting, *instances) for setting in settings]
        pairs = [(sample.mean(time_field), sample.mean("gap")) for sample in samples]
        return [(at.value or 0, gap.value or 0) for at, gap in pairs if gap.complete]

    def course(name: str, setting: Setting) -> tuple[str, list[Point]]:
        """Runs that found no plan are left out, and the name says so."""
        records = results.of(setting, *instances).records
        passed = Sample([record for record in records if not (record and record.failure)])
        if len(passed.records) < len(records):
            name += f", on the {len(passed.records)} of {len(records)} it solved"
        gaps = {at: mean_gap_at(at, passed) for at in times}
        return name, [(at, gap) for at, gap in gaps.items() if gap is not None]

    return {
        "Parcelate": end_points(OURS, "wall"),
        **dict(course(name, setting) for name, setting in STEADY_PEERS.items()),
        "VROOM": end_points([VROOM], "solving"),
    }


def _draw(lines: dict[str, list[Point]], path: Path) -> None:
    figure = Figure((8, 4.5), layout="constrained")
    axes = figure.add_subplot(xscale="log", yscale="log")
    for name, points in lines.items():
        marker = "o" if name in ("Parcelate", "VROOM") else None
        axes.plot([at for at, _ in points], [gap for _, gap in points], marker=marker, label=name)
    axes.set_xticks(LIMITS)
    axes.set_yticks([0.5, 1, 2, 5, 10, 20, 50, 100])
    for axis, unit in ((axes.xaxis, " s"), (axes.yaxis, "%")):
        axis.set_major_formatter(StrMethodFormatter("{x:g}" + unit))
        axis.set_minor_formatter(NullFormatter())
    axes.set(xlabel="time on one thread", ylabel="mean gap to the best-known solutions")
    axes.set_title("1,000 stops with time windows; lower is better", loc="left")
    axes.grid(alpha=0.3)
    axes.spines[["top", "right"]].set_visible(False)
    figure.legend(frameon=False, loc="outside lower center", ncols=3)
    path.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(path, dpi=110)

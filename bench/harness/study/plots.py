"""Draws an experiment's differences with their confidence intervals."""

import math
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from harness.figures import Results
from harness.study.experiment import Comparison, Experiment

# Inches.
PANEL_WIDTH = 6.5
PANEL_HEIGHT = 3.2


def draw(experiment: Experiment, results: Results, path: Path) -> None:
    count = len(experiment.comparisons)
    columns = min(2, count)
    rows = math.ceil(count / columns)
    figure = Figure((columns * PANEL_WIDTH, rows * PANEL_HEIGHT + 0.4), layout="constrained")
    figure.suptitle(f"{experiment.key}. {experiment.topic}", fontweight="bold")
    for number, comparison in enumerate(experiment.comparisons, 1):
        _draw_panel(figure.add_subplot(rows, columns, number), comparison, results)
    figure.savefig(path, dpi=90)


def _draw_panel(axes: Axes, comparison: Comparison, results: Results) -> None:
    step = 0.7 / len(comparison.arms)
    for index, arm in enumerate(comparison.arms):
        estimates = comparison.estimates(results, arm)
        offset = step * (index - (len(comparison.arms) - 1) / 2)
        axes.errorbar(
            [place + offset for place in range(len(estimates))],
            [each.mean for each in estimates],
            [each.high - each.mean if math.isfinite(each.high) else 0 for each in estimates],
            fmt="o",
            markersize=4,
            capsize=2,
            label=arm.name,
        )
    axes.axhline(0, color="grey", linewidth=0.8)
    axes.set_xticks(range(len(comparison.groups)), list(comparison.groups))
    axes.set_xlim(-0.5, len(comparison.groups) - 0.5)
    axes.set_title(comparison.caption, fontsize=9, loc="left")
    axes.set_ylabel("difference, %")
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(fontsize=8, frameon=False, loc="upper left", bbox_to_anchor=(1, 1))

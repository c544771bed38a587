"""Draws a plan with matplotlib."""

from __future__ import annotations

import itertools

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from ._drawing import COLOURS, UNSERVED_COLOUR, aspect, route_paths
from ._errors import InputError
from ._plan_view import PlanView


def plot_plan(plan: PlanView, ax: Axes | None) -> Axes:
    problem = plan.problem
    positions = problem.positions
    if positions is None:
        raise InputError("the problem has no positions to plot")
    paths = route_paths(plan)
    if ax is None:
        # Only now, for pyplot chooses a backend, which a server may lack.
        from matplotlib import pyplot

        _, ax = pyplot.subplots()

    # Lines and dots shrink as the stops get denser.
    width = float(np.clip(30 / np.sqrt(len(problem)), 0.2, 1.5))
    colours = list(itertools.islice(itertools.cycle(COLOURS), len(paths)))
    lines = [positions[path] for path in paths]
    ax.add_collection(LineCollection(lines, colors=colours, linewidths=width))
    stops, depots = positions[problem.depots :], positions[: problem.depots]
    ax.plot(*stops.T, ".", color="dimgrey", markersize=3 * width, label="stops")
    ax.plot(*depots.T, "s", color="black", label="depots")
    if plan.unserved:
        ax.plot(*positions[plan.unserved].T, "x", color=UNSERVED_COLOUR, label="unserved")
    ax.set_aspect(aspect(plan, positions))
    cost = "" if plan.cost is None else f", cost {plan.cost:,.10g}"
    unserved = f", {len(plan.unserved):,} unserved" if plan.unserved else ""
    ax.set_title(f"{len(paths)} route{'' if len(paths) == 1 else 's'}{cost}{unserved}")
    return ax

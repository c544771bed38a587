"""Regenerates linkages.txt: SciPy's clusters on the STD distances of some random stops.

Run it with NumPy and SciPy installed. The file holds the number of stops and the capacity, a line
for the depot and for each stop (x, y, earliest, latest, service, demand), and then a line for each
linkage and number of clusters, with every stop's cluster numbered in order of appearance.
"""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.cluster.hierarchy import cut_tree, linkage
from scipy.spatial.distance import squareform

STOPS = 60
CAPACITY = 100
DEPOT = (5.0, 5.0, 0.0, 100.0, 0.0, 0.0)


def random_stops() -> NDArray[np.float64]:
    """The square is small, so that the published angle term matters."""
    uniform = np.random.default_rng(1).uniform
    x, y, service = uniform(0, 10, (3, STOPS))
    earliest = uniform(0, 70, STOPS)
    latest = earliest + uniform(0, 30, STOPS)
    return np.column_stack([x, y, earliest, latest, service, uniform(1, 30, STOPS)]).round(3)


def std_distances(stops: NDArray[np.float64]) -> NDArray[np.float64]:
    """Rows are where an arc starts, columns where it ends."""
    x, y, earliest, latest, service, demand = stops.T[:, :, None]
    angle = np.arctan2(y - DEPOT[1], x - DEPOT[0])
    arc = np.angle(np.exp(1j * (angle - angle.T)))
    travel = np.hypot(x - x.T, y - y.T)
    slack = latest.T - (earliest + service + travel)
    waiting = np.maximum(earliest.T - (latest + service + travel), 0)
    penalty = 2 - (slack - waiting) / (DEPOT[3] - DEPOT[2]) + (demand + demand.T) / CAPACITY
    directed = np.hypot(travel, arc) * penalty
    symmetric: NDArray[np.float64] = np.minimum(directed, directed.T)
    return symmetric


def main() -> None:
    stops = random_stops()
    lines = [f"{STOPS} {CAPACITY}"]
    lines += [" ".join(f"{value:g}" for value in stop) for stop in [DEPOT, *stops.tolist()]]
    for method in ("single", "complete", "average"):
        tree = linkage(squareform(std_distances(stops)), method)
        for count in (2, 3, 7, 20, 45):
            numbers: dict[int, int] = {}
            labels = [numbers.setdefault(c, len(numbers)) for c in cut_tree(tree, count).ravel()]
            lines.append(" ".join(map(str, [method, count, *labels])))
    Path(__file__).with_name("linkages.txt").write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main()

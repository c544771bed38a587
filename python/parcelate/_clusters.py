"""The result of `cluster`."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._errors import require_type
from ._plan import FileName
from ._problem import Problem


@dataclass(frozen=True, eq=False)
class Clusters:
    """A split of the stops into clusters, which are numbered from 0."""

    problem: Problem
    count: int
    cluster_of: NDArray[np.int32]
    """For each stop; -1 for depots."""
    memberships: NDArray[np.float32] | None = None
    """After fuzzy clustering, a row for each stop and a column for each cluster."""

    def __post_init__(self) -> None:
        require_type("problem", self.problem, Problem)

    def write(self, path: FileName) -> None:
        """Write a .csv table or an .html map, as `parcelate cluster` does."""
        _core.write_clusters(self.problem._data, vars(self) | {"path": path})


Clusters.__module__ = "parcelate"

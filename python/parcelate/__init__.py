"""Plans vehicle routes, from ten stops to a million.

problem = parcelate.read("orders.vrp")
plan = parcelate.solve(problem, time_limit=10)
plan.write("plan.sol")
"""

from . import _core, routers
from ._clusters import Clusters
from ._compare import Comparison, Move, compare
from ._errors import InputError, Notice, RoadError, RouterError
from ._plan import Plan, check, read_plan
from ._problem import Problem
from ._read import read
from ._records import (
    Break,
    Collection,
    DrivingBreak,
    Geography,
    Period,
    Phase,
    Profile,
    Progress,
    Rates,
    Reason,
    Relation,
    Shipment,
    Stop,
    Traffic,
    Vehicle,
    Verdict,
    Violation,
    Wishes,
)
from ._scenarios import compare_scenarios
from ._solve import Interrupted, cluster, solve
from ._wording import learn_keywords as _learn_keywords

__version__ = _core.version

__all__ = [
    "Break",
    "Clusters",
    "Collection",
    "Comparison",
    "DrivingBreak",
    "Geography",
    "InputError",
    "Interrupted",
    "Move",
    "Notice",
    "Period",
    "Phase",
    "Plan",
    "Problem",
    "Profile",
    "Progress",
    "Rates",
    "Reason",
    "Relation",
    "RoadError",
    "RouterError",
    "Shipment",
    "Stop",
    "Traffic",
    "Vehicle",
    "Verdict",
    "Violation",
    "Wishes",
    "check",
    "cluster",
    "compare",
    "compare_scenarios",
    "read",
    "read_plan",
    "routers",
    "solve",
]

_learn_keywords(read, solve)

"""Other solvers as the router. docs/routers.md has the whole contract.

plan = parcelate.solve(problem, router=parcelate.routers.PyVRP())
"""

from ._adapters import ORTools, PyVRP
from ._subproblem import Router, Subproblem

__all__ = ["ORTools", "PyVRP", "Router", "Subproblem"]

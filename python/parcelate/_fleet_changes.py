"""What `Problem.replace` does to a listed fleet, such as a sheet's, with the keywords of `read`."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from . import _core
from ._errors import InputError, warn
from ._records import Pair, Rates, Vehicle
from ._wording import shown

# The constructor of a problem lacks these.
VEHICLE_KEYWORDS = ("shift", "trips", "reload", "wage")
# Without a listed fleet, or beside a new one, these mean what they do to the constructor.
_SHARED_KEYWORDS = ("capacity", "vehicles")

_DAY = 86_400
# From here on, times are seconds since 1970.
_FIRST_TIMESTAMP = 1e8

Fleet = tuple[Vehicle, ...]


def with_fleet_changes(problem: _core.Problem, changes: dict[str, Any]) -> dict[str, Any]:
    """Return the changes, with those that are meant for the fleet's vehicles made in `fleet`."""
    changes = dict(changes)
    given = {name: changes.pop(name, None) for name in VEHICLE_KEYWORDS}
    given = {name: value for name, value in given.items() if value is not None}
    if "fleet" in changes:
        fleet = _new_fleet(changes["fleet"]) if given else ()
    else:
        shared = [name for name in _SHARED_KEYWORDS if changes.get(name) is not None]
        fleet = problem.fleet() if given or shared or "out_of_service" in changes else ()
        given |= {name: changes.pop(name) for name in shared if fleet}
        if "out_of_service" in changes:
            fleet = _each(fleet, out_of_service=False)
    if not fleet:
        if given:
            raise InputError(f"{next(iter(given))} needs a fleet: give fleet=[Vehicle(...), ...]")
        return changes
    if "capacity" in given:
        fleet = _each(fleet, capacity=given["capacity"])
        if not changes.keys() & {"demands", "pickups", "stops", "shipments"}:
            changes |= _loads_for(problem, given["capacity"])
    return changes | {"fleet": _changed(problem, fleet, given, "traffic" in changes)}


def _new_fleet(given: Any) -> Fleet:
    if given is None:
        return ()
    fleet = tuple(given) if isinstance(given, Iterable) else (None,)
    if not all(isinstance(vehicle, Vehicle) for vehicle in fleet):
        raise InputError(f"fleet must be a list of parcelate.Vehicle, not {shown(given)}")
    return fleet


def _each(fleet: Fleet, **fields: Any) -> Fleet:
    return tuple(replace(vehicle, **fields) for vehicle in fleet)


def _changed(
    problem: _core.Problem, fleet: Fleet, given: dict[str, Any], has_new_traffic: bool
) -> Fleet:
    options = _core.fleet_options({key: given[key] for key in given.keys() - {"capacity"}})
    for name in ("reload", "wage"):
        if name in given and problem.geography() is None and not problem.profiles():
            raise InputError(f"{name} needs times in seconds; set the fields of Vehicle instead")
    if "vehicles" in given:
        fleet = _resized(fleet, options["vehicles"])
    if "shift" in given:
        if isinstance(given["shift"], str) or isinstance(next(iter(given["shift"])), str):
            _require_same_days(problem, options["shift"], has_new_traffic)
        fleet = _each(fleet, shift=options["shift"])
        _warn_of_lost_breaks(fleet, options["shift"])
    if "trips" in given:
        fleet = _each(fleet, max_trips=options["trips"])
    if "reload" in given:
        if all(vehicle.max_trips == 1 for vehicle in fleet):
            raise InputError("reload needs trips of 2 or more")
        fleet = _each(fleet, reload_time=options["reload_time"])
    if "wage" in given:
        fleet = _with_wage(problem, fleet, options["wage"])
    return fleet


def _resized(fleet: Fleet, count: int) -> Fleet:
    """Further vehicles have no name, and so go by their numbers."""
    model, *others = _each(fleet, id="", description="")
    if any(other != model for other in others):
        raise InputError(
            "vehicles counts like vehicles, but those of this fleet differ: give fleet= with "
            "those that you want, such as problem.fleet[:3]"
        )
    return fleet[:count] + (model,) * (count - len(fleet))


def counts_metres(problem: _core.Problem, fleet: Fleet) -> bool:
    """Whether a plan's cost is its metres, as for a sheet without any price."""
    return problem.geography() is not None and all(it.rates == Rates() for it in fleet)


def _with_wage(problem: _core.Problem, fleet: Fleet, wage: float) -> Fleet:
    rates = {"per_working_time": wage / 3600}
    if wage > 0 and counts_metres(problem, fleet):
        prices = (it.prize + it.per_late_time + it.other_vehicle_cost for it in problem.stops())
        if any(prices) or problem.wishes().change_cost > 0:
            raise InputError(
                "the problem's other prices are in metres, and wage is in money: read the sheet "
                "again with wage="
            )
        rates["per_distance"] = 1 / 1000
        warn("assumed: a cost of 1 per km")
    return tuple(replace(it, rates=replace(it.rates, **rates)) for it in fleet)


def _warn_of_lost_breaks(fleet: Fleet, shift: Pair) -> None:
    for rest in (rest for vehicle in fleet for rest in vehicle.breaks):
        opens, closes = np.reshape(rest.windows, (-1, 2)).T
        fits = (closes >= shift[0]) & ((opens + rest.duration <= shift[1]) | rest.skip_if_done)
        if fits.size > 0 and not fits.any():
            warn("breaks keep their times, so a vehicle whose break misses this shift stays idle")
            return


def _loads_for(problem: _core.Problem, capacity: Any) -> dict[str, Any]:
    """Return what else must change for the capacity to bind."""
    demands = problem.demands()
    # A value too few would lift the limit on a load.
    loads = 1 if demands.ndim == 1 else demands.shape[1]
    if np.size(capacity) != loads:
        names = ", ".join(problem.load_names()) or loads
        raise InputError(
            f"capacity needs one value for each load ({names}), not {np.size(capacity)}"
        )
    amounts = (demands, problem.pickups(), *(shipment.amount for shipment in problem.shipments()))
    if loads > 1 or problem.load_names() or any(np.any(each) for each in amounts):
        return {}
    warn("no order has a load, so the capacity counts orders")
    ones = np.ones(problem.size())
    ones[: problem.depots()] = 0
    for shipment in problem.shipments():
        ones[[shipment.pickup, shipment.delivery]] = 0
    shipments = [replace(shipment, amount=1) for shipment in problem.shipments()]
    return {"demands": ones, "shipments": shipments}


def _require_same_days(problem: _core.Problem, shift: Pair, has_new_traffic: bool) -> None:
    """Windows and rush hours were put on the days that the shifts reached, and cannot move now."""
    fleet = problem.fleet()
    opens, closes = problem.windows().T
    if max([opens.max(), *(vehicle.shift[0] for vehicle in fleet)]) >= _FIRST_TIMESTAMP:
        raise InputError("the problem's times are timestamps, so shift must be two of those")
    if not has_new_traffic:
        starts, factors = np.reshape([(it.start, it.factor) for it in problem.traffic()], (-1, 2)).T
        is_slow = factors[:-1] != 1
        opens = np.append(opens, starts[:-1][is_slow])
        closes = np.append(closes, starts[1:][is_slow])
    old = (
        min((vehicle.shift[0] for vehicle in fleet), default=0),
        max((_DAY if np.isinf(it.shift[1]) else it.shift[1] for it in fleet), default=_DAY),
    )

    def reaches(span: Pair, later: float) -> Any:
        return np.isfinite(closes) & (opens + later < span[1]) & (closes + later > span[0])

    if any((reaches(shift, later) & ~reaches(old, later)).any() for later in (-_DAY, _DAY)):
        raise InputError(
            "this shift would meet windows or rush hours on another day than the old ones did: "
            "read the sheet again with shift=, or give it in seconds to leave them as they are"
        )

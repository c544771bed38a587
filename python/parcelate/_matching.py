"""Carries a plan over to another problem, where the same stop may have another index."""

from collections.abc import Mapping, Sequence
from types import SimpleNamespace
from typing import Any

from ._errors import InputError
from ._problem import Problem
from ._records import Collection, Past, VehiclePast


def vehicle_id(problem: Problem, vehicle: int) -> str:
    named = 0 <= vehicle < len(problem.fleet) and problem.fleet[vehicle].id != ""
    return str(problem.fleet[vehicle].id if named else vehicle + 1)


def _stop_names(problem: Problem) -> list[str]:
    """A job, a pickup and a delivery may share an id, so the name holds the role too."""
    roles = ["depot"] * problem.depots + ["stop"] * (len(problem) - problem.depots)
    for shipment in problem.shipments:
        roles[shipment.pickup], roles[shipment.delivery] = "pickup", "delivery"
    return [f"{role} {stop_id}" for role, stop_id in zip(roles, problem.ids, strict=True)]


def carry_over(fields: SimpleNamespace, old: Problem, new: Problem) -> None:
    """Renumber a plan's stops and vehicles. Those that `new` lacks move to `unknown`."""
    old_names = _stop_names(old)
    new_stops = {name: stop for stop, name in enumerate(_stop_names(new))}
    new_vehicles = {vehicle_id(new, vehicle): vehicle for vehicle in range(len(new.fleet))}
    renumbering = {stop: new_stops.get(name, -1) for stop, name in enumerate(old_names)}
    unknown = list(fields.unknown)

    def renumbered(stops: Sequence[int], lost: list[str]) -> list[int]:
        for stop in stops:
            if not 0 <= stop < len(old_names):
                raise InputError(f"the plan has stop {stop}, which its own problem lacks")
        names = [old_names[stop] for stop in stops]
        lost.extend(name for name in names if name not in new_stops)
        return [new_stops[name] for name in names if name in new_stops]

    def retimed(index: int) -> list[tuple[Any, ...]]:
        """The index of a break is no stop's. A stop that is lost makes the times unfit."""
        steps = fields.stated_times[index] if fields.stated_times else []
        return [
            (kind, at if kind.endswith("break") else renumbering.get(at, -1), *times)
            for kind, at, *times in steps
        ]

    if fields.vehicles and len(fields.vehicles) != len(fields.routes):
        return  # The extension refuses it.
    routes, vehicles, stated_times = [], [], []
    for index, route in enumerate(fields.routes):
        name = vehicle_id(old, fields.vehicles[index] if fields.vehicles else index)
        if not new_vehicles or name in new_vehicles:
            routes.append(renumbered(route, unknown))
            stated_times.append(retimed(index))
            vehicles += [new_vehicles[name]] if new_vehicles else []
        elif len(route) > 0:
            unknown.append(f"vehicle {name}")
    fields.routes, fields.vehicles, fields.unknown = routes, vehicles, unknown
    fields.stated_times = stated_times if any(stated_times) else []
    fields.unserved, fields.reasons = renumbered(fields.unserved, []), []
    if fields.past is not None:
        _carry_past_over(fields, old, new_vehicles, renumbering)


def _carry_past_over(
    fields: SimpleNamespace, old: Problem, new_vehicles: Mapping[str, int], stops: Mapping[int, int]
) -> None:
    """What is lost is passed over. A step that is only at a lost place stays at the one before."""

    def vehicle_for(index: int) -> int:
        return new_vehicles.get(vehicle_id(old, index), -1) if new_vehicles else index

    def known(goods: Sequence[int]) -> tuple[int, ...]:
        return tuple(stops[stop] for stop in goods if stops.get(stop, -1) >= 0)

    def steps_of(past: VehiclePast) -> tuple[Any, ...]:
        steps: list[tuple[Any, ...]] = []
        place = 0
        given: Sequence[tuple[Any, ...]] = past.steps
        for kind, index, arrival, wait, departure, *loaded in given:
            if not kind.endswith("break"):
                if not known([index]) and kind in ("stop", "visit"):
                    continue
                place = (*known([index]), place)[0]
            goods = (known(loaded[0]), max(0, vehicle_for(loaded[1]))) if loaded else ()
            at = index if kind.endswith("break") else place
            steps.append((kind, at, arrival, wait, departure, *goods))
        return tuple(steps)

    kept = [past for past in fields.past.vehicles if vehicle_for(past.vehicle) >= 0]
    fields.past = Past(
        fields.past.now,
        tuple(VehiclePast(vehicle_for(it.vehicle), steps_of(it), it.out_of_service) for it in kept),
    )
    fields.collections = [
        Collection(vehicle_for(it.vehicle), it.position, known(it.collects))
        for it in fields.collections
    ]

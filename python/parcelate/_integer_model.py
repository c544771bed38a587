"""A subproblem in whole numbers, as other solvers need it.

Times, distances and loads are rounded to the safe side, so that routes that are feasible here are
feasible in the user's numbers.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._records import Stop, Vehicle
from ._subproblem import Subproblem

Integers = NDArray[np.int64]
Window = tuple[int, int]

# Stands for no limit. Sums of thousands of these fit in 64 bits, even times a penalty.
ENDLESS = 2**40
# The cost of an edge that a vehicle may not take: more than any prize or fixed cost.
BARRED = 10**11
_DEAREST = 10**9
# Units are chosen so that a typical value is at least this, and less than ten times as much.
_TYPICAL_EDGE = 10**4
_TYPICAL_LOAD = 10**3
# In units. It keeps the noise in a product that is really whole from being rounded away.
_NOISE = 1e-6


@dataclass(frozen=True, eq=False)
class Travel:
    """Matrices over the nodes, which like vehicles share. Service belongs to the edges out."""

    costs: Integers
    times: Integers
    driving: Integers
    distances: Integers
    barred: frozenset[int]
    """The stops that these vehicles may not serve."""


@dataclass(frozen=True)
class Driver:
    """A vehicle. The limits are None where it has none."""

    start: int
    end: int
    leave_within: Window
    end_by: int
    capacity: tuple[int, ...]
    travel: Travel
    fixed_cost: int
    max_stops: int | None
    max_driving: int | None
    max_distance: int | None
    max_distance_cost: int | None
    max_working_time: int | None
    locked: tuple[int, ...]


class IntegerModel:
    """Its nodes are the problem's stops, and then one where open routes start and end."""

    def __init__(self, subproblem: Subproblem) -> None:
        self._problem = problem = subproblem.problem
        self.nowhere = len(problem)
        self.stops = range(problem.depots, len(problem))
        self.shipments = [(each.pickup, each.delivery) for each in problem.shipments]
        count = len(problem) if problem.vehicles is None else problem.vehicles
        fleet = problem.fleet or (Vehicle(capacity=(problem.capacity,)),) * count
        self.routes = [*subproblem.routes, *([] for _ in fleet[len(subproblem.routes) :])]
        self.positions = np.zeros((len(problem) + 1, 2))
        if problem.positions is not None:
            self.positions[:-1] = problem.positions

        self._legs = {each: problem.travel(profile=each) for each in {v.profile for v in fleet}}
        self._choose_units(fleet)
        self._scale_loads()
        self.windows = [self._windows_of(stop) for stop in problem.stops] + [[(0, ENDLESS)]]
        self._travels: dict[object, Travel] = {}
        drivers = {id(vehicle): vehicle for vehicle in fleet}
        by_id = {key: self._driver_of(vehicle) for key, vehicle in drivers.items()}
        self.drivers = [by_id[id(vehicle)] for vehicle in fleet]
        self.prizes = self._prizes()
        """For each stop that may be left out, what that costs."""

    def _choose_units(self, fleet: tuple[Vehicle, ...]) -> None:
        durations, distances = self._legs[fleet[0].profile]
        self._origin = min(vehicle.shift[0] for vehicle in fleet)
        self._origin = max(self._origin, self._problem.windows[:, 0].min())
        self._per_time = _scale_for(durations, _TYPICAL_EDGE, at_least=1)
        self._per_distance = _scale_for(distances, _TYPICAL_EDGE, at_least=1)
        self._per_cost = _scale_for(self._edge_costs(fleet[0]), _TYPICAL_EDGE)
        # Coarser units are better than times that overflow.
        times = np.append(self._problem.windows - self._origin, self._problem.service.sum())
        latest = times[np.isfinite(times)].max()
        while latest * self._per_time > ENDLESS / 4:
            self._per_time /= 10

    def _scale_loads(self) -> None:
        problem = self._problem
        deliveries = problem.demands.reshape(len(problem), -1)
        pickups = problem.pickups.reshape(len(problem), -1)
        amounts = np.zeros_like(deliveries)
        for shipment in problem.shipments:
            amount = np.atleast_1d(shipment.amount)
            amounts[shipment.pickup, : len(amount)] = amount
        loads = np.concatenate([deliveries, pickups, amounts])
        self._per_load = np.array([_scale_for(each, _TYPICAL_LOAD, at_least=1) for each in loads.T])
        self.deliveries, self.pickups, self.amounts = (
            _up(np.pad(table, ((0, 1), (0, 0))) * self._per_load)
            for table in (deliveries, pickups, amounts)
        )

    def _window(self, window: Any) -> Window:
        earliest, latest = ((time - self._origin) * self._per_time for time in window)
        opening = math.ceil(max(0, earliest) - _NOISE)
        closing = math.floor(min(latest, ENDLESS) + _NOISE)
        return opening, closing

    def _windows_of(self, stop: Stop) -> list[Window]:
        """A window that rounding would close stays open for a moment. The checker has the say."""
        windows = [self._window(window) for window in stop.windows] or [(0, ENDLESS)]
        return [(opening, max(opening, closing)) for opening, closing in windows]

    def _edge_costs(self, vehicle: Vehicle) -> NDArray[np.float64]:
        problem = self._problem
        durations, distances = self._legs[vehicle.profile]
        matrix = problem.profiles[vehicle.profile].costs if problem.profiles else None
        if matrix is not None:
            rows = [i if s.location is None else s.location for i, s in enumerate(problem.stops)]
            return np.asarray(matrix, dtype=np.float64)[np.ix_(rows, rows)]
        rate = vehicle.rates.per_travel_time / vehicle.speed_factor
        # Zero times an endless edge is no number, but such edges are barred anyway.
        with np.errstate(invalid="ignore"):
            return rate * durations + vehicle.rates.per_distance * distances

    def _barred_stops(self, vehicle: Vehicle) -> frozenset[int]:
        skills = _as_set(vehicle.skills)
        allowed = self.stops if vehicle.allowed_stops is None else set(vehicle.allowed_stops)
        stops = self._problem.stops
        return frozenset(
            stop
            for stop in self.stops
            if stop not in allowed or not skills.issuperset(_as_set(stops[stop].skills))
        )

    def _travel_of(self, vehicle: Vehicle) -> Travel:
        barred = self._barred_stops(vehicle)
        stops = self._problem.stops
        service = tuple(stop.service_per_type.get(vehicle.type, stop.service) for stop in stops)
        rates = replace(vehicle.rates, fixed=0)
        key = (vehicle.profile, vehicle.speed_factor, rates, barred, service)
        if key not in self._travels:
            self._travels[key] = self._measure(vehicle, np.array([*service, 0]), barred)
        return self._travels[key]

    def _measure(self, vehicle: Vehicle, service: NDArray[Any], barred: frozenset[int]) -> Travel:
        legs = (*self._legs[vehicle.profile], self._edge_costs(vehicle))
        durations, distances, costs = (np.pad(matrix, (0, 1)) for matrix in legs)
        no_way = ~np.isfinite(durations)
        durations[no_way] = distances[no_way] = costs[no_way] = 0
        durations /= vehicle.speed_factor
        costs += vehicle.rates.per_service_time * service[:, None]
        # Where cost stands in for distance in a limit, it must be rounded to the safe side too.
        whole_costs = np.minimum(_up(costs * self._per_cost), _DEAREST)
        whole_costs[no_way] = whole_costs[:, list(barred)] = BARRED
        matrices = (
            whole_costs,
            _up((durations + service[:, None]) * self._per_time),
            _up(durations * self._per_time),
            _up(distances * self._per_distance),
        )
        for matrix in matrices:
            np.fill_diagonal(matrix, 0)
        return Travel(*matrices, barred)

    def _driver_of(self, vehicle: Vehicle) -> Driver:
        start = self.nowhere if vehicle.start is None else vehicle.start
        end = self.nowhere if vehicle.end is None else vehicle.end
        begins, ends = self._window(vehicle.shift)
        opening = max(begins, self.windows[start][0][0])
        end_by = max(opening, min(ends, self.windows[end][-1][1]))
        capacity = np.full(len(self._per_load), np.inf)
        stated = np.atleast_1d(vehicle.capacity)[: len(capacity)]
        capacity[: len(stated)] = stated
        return Driver(
            start=start,
            end=end,
            leave_within=(opening, max(opening, min(end_by, self.windows[start][-1][1]))),
            end_by=end_by,
            capacity=tuple(_down(each) for each in capacity * self._per_load),
            travel=self._travel_of(vehicle),
            fixed_cost=min(round(vehicle.rates.fixed * self._per_cost), _DEAREST),
            max_stops=vehicle.max_stops,
            max_driving=_limit(vehicle.max_travel_time, self._per_time),
            max_distance=_limit(vehicle.max_distance, self._per_distance),
            max_distance_cost=_limit(
                vehicle.max_distance, vehicle.rates.per_distance * self._per_cost
            ),
            max_working_time=_limit(vehicle.max_working_time, self._per_time),
            locked=tuple(vehicle.steps[: vehicle.locked]),
        )

    def _prizes(self) -> dict[int, int]:
        """Stops that are served stay so, unless they have a prize. Others are worth any detour."""
        served = {stop for route in self.routes for stop in route}
        any_detour = 200 * _TYPICAL_EDGE + max(driver.fixed_cost for driver in self.drivers)
        prizes = {}
        for index in self.stops:
            stop = self._problem.stops[index]
            if stop.prize > 0:
                prizes[index] = min(round(stop.prize * self._per_cost), _DEAREST)
            elif index not in served and self._problem.optional_stops:
                prizes[index] = any_detour + any_detour * stop.priority // 20
        return prizes


def _as_set(skills: Any) -> set[object]:
    return set(skills) if isinstance(skills, Iterable) else {skills}


def _scale_for(values: NDArray[Any], typical: int, at_least: float = 0) -> float:
    """Return the power of ten that takes the mean of the values to between 1 and 10 `typical`."""
    telling = values[np.isfinite(values) & (values > 0)]
    mean = float(telling.mean()) if telling.size else 1
    scale = 10.0 ** math.ceil(math.log10(typical / mean))
    # Large whole numbers stay whole, as long as their sums fit.
    return max(scale, at_least) if mean < 1e8 else scale


def _up(values: ArrayLike) -> Integers:
    return np.ceil(np.minimum(values, ENDLESS) - _NOISE).astype(np.int64)


def _down(value: float) -> int:
    return math.floor(min(value, ENDLESS) + _NOISE)


def _limit(value: float, scale: float) -> int | None:
    return None if math.isinf(value) else _down(value * scale)

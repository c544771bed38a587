"""A routing problem."""

from __future__ import annotations

import inspect
from collections.abc import Iterable, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any, NoReturn

from numpy.typing import ArrayLike

from . import _core
from ._arrays import Floats
from ._clock import Moment, with_times_as_text
from ._errors import require_keywords
from ._fleet_changes import VEHICLE_KEYWORDS, with_fleet_changes
from ._records import (
    Geography,
    Ids,
    Profile,
    Relation,
    Rounding,
    RushHours,
    Shipment,
    Stop,
    Traffic,
    Vehicle,
    Wishes,
)
from ._roads import MapFile, Servers, Sizes, road_keywords, with_roads
from ._wording import with_keywords


class Problem:
    """A routing problem, in the user's own units. It never changes: see `replace`.

    Give the stops as arrays with a row for each, or as `Stop` objects; beside `stops`, an array
    sets its field for all of them. The first `depots` rows are depots. `demands` and `pickups`
    have a column for each load dimension, and for these and `service` one number stands for every
    stop but the depots. `capacity` and `vehicles` describe like vehicles at the first depot, and
    `fleet` any others. `map` is an OpenStreetMap extract that tells the travel between positions,
    and `osrm`, `valhalla` and `ors` are servers that do: one URL, or one for each profile's name.
    `truck_height` is in metres and `truck_weight` in tonnes, and both need Valhalla.
    `traffic` is a list of `Traffic`, or one or more rush hours such as "07:00-09:00=1.4".
    `now` is a number or a time such as "10:30", and `out_of_service` has the ids of vehicles.
    """

    __module__ = "parcelate"
    _data: _core.Problem
    _roads: dict[str, Any]

    def __init__(
        self,
        positions: ArrayLike | None = None,
        *,
        matrix: ArrayLike | None = None,
        demands: ArrayLike | None = None,
        pickups: ArrayLike | None = None,
        service: ArrayLike | None = None,
        windows: ArrayLike | None = None,
        stops: Iterable[Stop] | None = None,
        depots: int = 1,
        capacity: float | None = None,
        vehicles: int | None = None,
        fleet: Iterable[Vehicle] | None = None,
        shipments: Iterable[Shipment] = (),
        profiles: Iterable[Profile] = (),
        geography: Geography | None = None,
        osrm: Servers | None = None,
        optional_stops: bool = False,
        round: Rounding = "none",
        name: str = "",
        note_headers: Sequence[str] = (),
        load_names: Sequence[str] = (),
        traffic: RushHours | Iterable[Traffic] = (),
        map: MapFile | None = None,
        valhalla: Servers | None = None,
        ors: Servers | None = None,
        truck_height: Sizes | None = None,
        truck_weight: Sizes | None = None,
        incompatible_goods: Iterable[tuple[str, str]] = (),
        relations: Iterable[Relation] = (),
        wishes: Wishes | None = None,
        now: Moment | None = None,
        out_of_service: Ids = (),
    ) -> None:
        arguments = locals()
        given = {key: arguments[key] for key in _KEYWORDS if arguments[key] is not None}
        self._hold(_core.build(with_times_as_text(given)), road_keywords(given))._connect()

    def _hold(self, data: _core.Problem, roads: dict[str, Any]) -> Problem:
        vars(self).clear()
        vars(self).update(_data=data, _roads=roads)
        return self

    @classmethod
    def _of(cls, data: _core.Problem, roads: dict[str, Any] | None = None) -> Problem:
        return cls.__new__(cls)._hold(data, roads or {})._connect()

    def _connect(self) -> Problem:
        """Ask the road service now, so that its failure shows where it was named."""
        _ = self._native
        return self

    @cached_property
    def _native(self) -> _core.Problem:
        """The data with its roads. It is lazy so that a pickle loads without the server."""
        return with_roads(self._data, self._roads) if self._roads else self._data

    def replace(self, **changes: Any) -> Problem:
        """Return a copy with other values for some of the constructor's keywords.

        Where the fleet is listed, as a sheet's is, `capacity`, `shift`, `trips`, `reload` and
        `wage` go to every vehicle, and `vehicles` counts them if they are alike. All take the forms
        that `read` does.
        """
        require_keywords("replace", changes, [*_KEYWORDS, *VEHICLE_KEYWORDS])
        changes = with_fleet_changes(self._data, with_times_as_text(changes))
        data = self._data.changed(changes)
        if not self._roads or not changes.keys() <= _KEEP_ROADS:
            return self._of(data, road_keywords(self._roads | changes))
        copy = type(self).__new__(type(self))._hold(data, self._roads)
        vars(copy)["_native"] = data.with_roads_of(self._native)
        return copy

    def travel(
        self,
        origins: Iterable[int] | None = None,
        destinations: Iterable[int] | None = None,
        *,
        profile: int = 0,
    ) -> tuple[Floats, Floats]:
        """Return the durations and the distances between stops, all of them by default.

        They are rounded as the solver sees them, before traffic and any vehicle's speed factor.
        """
        return self._native.travel(
            {"origins": origins, "destinations": destinations, "profile": profile}
        )

    @cached_property
    def positions(self) -> Floats | None:
        return self._data.positions()

    @cached_property
    def matrix(self) -> Floats | None:
        """The matrix that was given, if any. `travel` knows the edges of every problem."""
        return self._data.matrix()

    @cached_property
    def demands(self) -> Floats:
        """A vector, or a column for each load dimension if there are several."""
        return self._data.demands()

    @cached_property
    def pickups(self) -> Floats:
        return self._data.pickups()

    @cached_property
    def service(self) -> Floats:
        return self._data.service()

    @cached_property
    def windows(self) -> Floats:
        """Each stop's first opening and last closing. `stops` has the gaps between them."""
        return self._data.windows()

    @cached_property
    def ids(self) -> tuple[str, ...]:
        return self._data.ids()

    @cached_property
    def stops(self) -> tuple[Stop, ...]:
        """The depots, then the other stops. For a large problem the arrays are far quicker."""
        return self._data.stops()

    @cached_property
    def fleet(self) -> tuple[Vehicle, ...]:
        """Empty if `capacity` and `vehicles` describe the vehicles."""
        return self._data.fleet()

    @cached_property
    def shipments(self) -> tuple[Shipment, ...]:
        return self._data.shipments()

    @cached_property
    def profiles(self) -> tuple[Profile, ...]:
        return self._data.profiles()

    @property
    def traffic(self) -> tuple[Traffic, ...]:
        return self._data.traffic()

    @property
    def incompatible_goods(self) -> tuple[tuple[str, str], ...]:
        """Pairs of `Stop.goods` that never share a trip."""
        return self._data.incompatible_goods()

    @cached_property
    def relations(self) -> tuple[Relation, ...]:
        return self._data.relations()

    @property
    def wishes(self) -> Wishes:
        return self._data.wishes()

    @property
    def now(self) -> float | None:
        """What the starting plan began before this time is a fact."""
        return self._data.now()

    @property
    def out_of_service(self) -> tuple[str, ...]:
        """The ids of the vehicles that stop where they are."""
        stopped = (index for index, vehicle in enumerate(self.fleet) if vehicle.out_of_service)
        return tuple(map(self._vehicle_id, stopped))

    def _vehicle_id(self, vehicle: int) -> str:
        is_named = 0 <= vehicle < len(self.fleet) and self.fleet[vehicle].id != ""
        return str(self.fleet[vehicle].id if is_named else vehicle + 1)

    @property
    def depots(self) -> int:
        return self._data.depots()

    @property
    def capacity(self) -> float:
        """That of like vehicles. Those of a `fleet` have their own."""
        return self._data.capacity()

    @property
    def vehicles(self) -> int | None:
        """None if there are as many as needed, or if `fleet` lists them."""
        return self._data.vehicles()

    @property
    def geography(self) -> Geography | None:
        return self._data.geography()

    @property
    def osrm(self) -> Servers | None:
        return road_keywords(self._roads).get("osrm")

    @property
    def map(self) -> Path | None:
        return road_keywords(self._roads).get("map")

    @property
    def valhalla(self) -> Servers | None:
        return road_keywords(self._roads).get("valhalla")

    @property
    def ors(self) -> Servers | None:
        return road_keywords(self._roads).get("ors")

    @property
    def truck_height(self) -> Sizes | None:
        return road_keywords(self._roads).get("truck_height")

    @property
    def truck_weight(self) -> Sizes | None:
        return road_keywords(self._roads).get("truck_weight")

    @property
    def optional_stops(self) -> bool:
        return self._data.optional_stops()

    @property
    def round(self) -> Rounding:
        return self._data.round()

    @property
    def name(self) -> str:
        return self._data.name()

    @property
    def note_headers(self) -> tuple[str, ...]:
        return self._data.note_headers()

    @property
    def load_names(self) -> tuple[str, ...]:
        """What messages and outputs call each load dimension."""
        return self._data.load_names()

    @property
    def warnings(self) -> tuple[str, ...]:
        """What `read` found in the input or the roads but could not honour, or doubts."""
        return tuple(map(with_keywords, self._native.warnings()))

    def __len__(self) -> int:
        """The number of rows in its arrays: stops and depots."""
        return self._data.size()

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"a problem cannot be changed: use problem.replace({name}=...)")

    def __getstate__(self) -> tuple[bytes, dict[str, Any]]:
        return self._data.pickled(), self._roads

    def __setstate__(self, state: tuple[bytes, dict[str, Any] | str | None]) -> None:
        # Version 0.1.0 kept only an OSRM server's URL.
        roads = state[1] if isinstance(state[1], dict) else road_keywords({"osrm": state[1]})
        self._hold(_core.unpickled(state[0]), roads)

    def __copy__(self) -> Problem:
        return self

    def __deepcopy__(self, memo: object) -> Problem:
        return self

    def __repr__(self) -> str:
        name = f" {self.name!r}" if self.name else ""
        vehicles = len(self.fleet) or self.vehicles
        return (
            f"<Problem{name}: stops={len(self) - self.depots}, depots={self.depots}, "
            f"vehicles={'unlimited' if vehicles is None else vehicles}>"
        )


_KEYWORDS = tuple(inspect.signature(Problem).parameters)
# A change to these moves no stop, so what the road service has told still holds.
_KEEP_ROADS = frozenset(
    {"demands", "pickups", "service", "windows", "shipments"}
    | {"capacity", "vehicles", "fleet", "optional_stops", "name", "load_names", "traffic"}
    | {"incompatible_goods", "relations", "wishes", "now", "out_of_service"}
)

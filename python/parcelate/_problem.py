"""A routing problem."""

from __future__ import annotations

import inspect
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, NoReturn

from numpy.typing import ArrayLike

from . import _core
from ._arrays import Floats
from ._errors import require_keywords
from ._records import Geography, Profile, Rounding, Shipment, Stop, Vehicle


class Problem:
    """A routing problem, in the user's own units. It never changes: see `replace`.

    Give the stops as arrays with a row for each, or as `Stop` objects; beside `stops`, an array
    sets its field for all of them. The first `depots` rows are depots. `demands` and `pickups`
    have a column for each load dimension, and for these and `service` one number stands for every
    stop but the depots. `capacity` and `vehicles` describe like vehicles at the first depot, and
    `fleet` any others.
    """

    __module__ = "parcelate"
    _native: _core.Problem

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
        optional_stops: bool = False,
        rounding: Rounding = "none",
        name: str = "",
        note_headers: Sequence[str] = (),
    ) -> None:
        arguments = locals()
        given = {key: arguments[key] for key in _KEYWORDS if arguments[key] is not None}
        self._hold(_core.build(given))

    def _hold(self, native: _core.Problem) -> Problem:
        vars(self).clear()
        vars(self)["_native"] = native
        return self

    @classmethod
    def _of(cls, native: _core.Problem) -> Problem:
        return cls.__new__(cls)._hold(native)

    def replace(self, **changes: Any) -> Problem:
        """Return a copy with other values for some of the constructor's keywords."""
        require_keywords("replace", changes, _KEYWORDS)
        return self._of(self._native.changed(changes))

    def travel(
        self,
        origins: Iterable[int] | None = None,
        destinations: Iterable[int] | None = None,
        *,
        profile: int = 0,
    ) -> tuple[Floats, Floats]:
        """Return the durations and the distances between stops, all of them by default.

        They are rounded as the solver sees them, before any vehicle's speed factor.
        """
        return self._native.travel(
            {"origins": origins, "destinations": destinations, "profile": profile}
        )

    @cached_property
    def positions(self) -> Floats | None:
        return self._native.positions()

    @cached_property
    def matrix(self) -> Floats | None:
        """The matrix that was given, if any. `travel` knows the edges of every problem."""
        return self._native.matrix()

    @cached_property
    def demands(self) -> Floats:
        """A vector, or a column for each load dimension if there are several."""
        return self._native.demands()

    @cached_property
    def pickups(self) -> Floats:
        return self._native.pickups()

    @cached_property
    def service(self) -> Floats:
        return self._native.service()

    @cached_property
    def windows(self) -> Floats:
        """Each stop's first opening and last closing. `stops` has the gaps between them."""
        return self._native.windows()

    @cached_property
    def ids(self) -> tuple[str, ...]:
        return self._native.ids()

    @cached_property
    def stops(self) -> tuple[Stop, ...]:
        """The depots, then the other stops. For a large problem the arrays are far quicker."""
        return self._native.stops()

    @cached_property
    def fleet(self) -> tuple[Vehicle, ...]:
        """Empty if `capacity` and `vehicles` describe the vehicles."""
        return self._native.fleet()

    @cached_property
    def shipments(self) -> tuple[Shipment, ...]:
        return self._native.shipments()

    @cached_property
    def profiles(self) -> tuple[Profile, ...]:
        return self._native.profiles()

    @property
    def depots(self) -> int:
        return self._native.depots()

    @property
    def capacity(self) -> float:
        return self._native.capacity()

    @property
    def vehicles(self) -> int | None:
        return self._native.vehicles()

    @property
    def geography(self) -> Geography | None:
        return self._native.geography()

    @property
    def optional_stops(self) -> bool:
        return self._native.optional_stops()

    @property
    def rounding(self) -> Rounding:
        return self._native.rounding()

    @property
    def name(self) -> str:
        return self._native.name()

    @property
    def note_headers(self) -> tuple[str, ...]:
        return self._native.note_headers()

    def __len__(self) -> int:
        """The number of rows in its arrays: stops and depots."""
        return self._native.size()

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"a problem cannot be changed: use problem.replace({name}=...)")

    def __getstate__(self) -> tuple[bytes, str | None]:
        return self._native.pickled(), self._native.osrm()

    def __setstate__(self, state: tuple[bytes, str | None]) -> None:
        self._hold(_core.unpickled(state[0]))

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

"""The parts of problems and results. They mirror the structs in include/parcelate.

All are frozen, because a problem hands out copies: use `dataclasses.replace` for a changed one.
A problem checks the values when it takes them.
"""

import math
from collections import abc
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Literal

from numpy.typing import ArrayLike

Rounding = Literal["dimacs", "nearest", "exact", "none"]
Balance = Literal["none", "hours", "stops", "load", "distance"]
Pair = tuple[float, float]
# Kind, index, arrival, wait and departure; where goods come on board, also whose and from which
# vehicle.
StatedStep = (
    tuple[str, int, float, float, float] | tuple[str, int, float, float, float, Sequence[int], int]
)
# In each of these, one item stands for a list of one.
Amounts = float | Sequence[float]
Windows = Pair | Sequence[Pair]
Skills = str | int | abc.Collection[str | int]


class FrozenDict(Mapping[str, float]):
    """Unlike a mapping proxy, it can be hashed and pickled."""

    def __init__(self, values: Mapping[str, float]) -> None:
        self._values = dict(values)

    def __getitem__(self, key: str) -> float:
        return self._values[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __hash__(self) -> int:
        return hash(frozenset(self._values.items()))

    def __repr__(self) -> str:
        return repr(self._values)


NO_VALUES = FrozenDict({})


@dataclass(frozen=True)
class Stop:
    """A place to serve, or a depot."""

    position: Pair | None = None
    """(x, y), or (longitude, latitude) in a problem with a `Geography`."""
    _: KW_ONLY
    id: str | int = ""
    """Its name in plans and messages; its index, if empty."""
    description: str = ""
    notes: Sequence[str] = ()
    """One for each of `Problem.note_headers`. They are only carried into the outputs."""
    location: int | None = None
    """Its row and column in the profiles' matrices; its own index, if None."""
    demand: Amounts = ()
    """Brought from the route's start, for each load dimension."""
    pickup: Amounts = ()
    """Taken to the route's end, for each load dimension."""
    windows: Windows = ()
    """When service may start: (earliest, latest) pairs, in order and apart."""
    service: float = 0
    setup: float = 0
    """Added to the service, unless the vehicle comes from the same location."""
    service_per_type: Mapping[str, float] = NO_VALUES
    """Replaces `service` for vehicles of the named `Vehicle.type`."""
    setup_per_type: Mapping[str, float] = NO_VALUES
    skills: Skills = ()
    """The vehicle must have them all."""
    priority: int = 0
    """From 0 to 100. Plans are ranked by the priority served, then the stops served, then cost."""
    prize: float = 0
    """Above zero, it is served only where that pays: leaving it out adds this to the cost."""
    release: float = 0
    """The trip that serves it is loaded, or leaves the start, no earlier."""
    depot: int | None = None
    """The depot where its goods lie. The trip that serves it must begin at that location."""
    due: float = math.inf
    """Service that begins later costs `per_late_time`. The windows still bind."""
    per_late_time: float = 0
    unplaced: str = ""
    """If not empty, why its place is unknown. No vehicle serves it; its position is a stand-in."""
    only_vehicles: abc.Collection[int] | None = None
    """If not None, the only vehicles that may serve it, as indices into the fleet."""
    preferred_vehicle: int | None = None
    """An index into the fleet. Any other vehicle costs `other_vehicle_cost` more."""
    other_vehicle_cost: float = 0
    goods: str | int = ""
    """See `Problem.incompatible_goods`. Both stops of a shipment have the same."""
    status: Literal["planned", "done", "failed", "cancelled"] = "planned"
    """What became of it by `Problem.now`."""
    done_at: float | None = None
    """When the vehicle really left it."""


@dataclass(frozen=True)
class Shipment:
    """Goods that one vehicle takes from one stop to a later one. Both are served, or neither."""

    pickup: int
    delivery: int
    amount: Amounts = ()
    max_ride_time: float = math.inf
    """From leaving the pickup to beginning the delivery. The vehicle may wait before the pickup."""


@dataclass(frozen=True, kw_only=True)
class Break:
    """A rest, which starts within one of its windows: before or after a stop, or on the road."""

    id: str | int = ""
    description: str = ""
    windows: Windows = ()
    duration: float = 0
    max_load: Amounts = ()
    """The most that may be on board meanwhile."""
    skip_if_done: bool = False
    """Whether a route that ends by the closing of the last window goes without it."""


@dataclass(frozen=True, kw_only=True)
class DrivingBreak:
    """The vehicle drives for at most `after` without a rest of at least `duration`."""

    after: float = math.inf
    duration: float = 0
    driven: float = 0
    """The driving since the last rest when the route begins."""


@dataclass(frozen=True, kw_only=True)
class Rates:
    """What a route costs. A vehicle that serves no stop costs nothing."""

    fixed: float = 0
    per_distance: float = 1
    per_travel_time: float = 0
    per_service_time: float = 0
    """Setup included."""
    per_working_time: float = 0
    """From leaving to ending, with waiting, breaks and reloads."""
    per_overtime: float = 0
    """On top of that, for working time beyond `Vehicle.regular_time`."""


@dataclass(frozen=True, kw_only=True)
class Vehicle:
    """One vehicle of a fleet. Stops and depots are indices into the problem's stops."""

    id: str | int = ""
    """Its name in plans and messages; its number counted from 1, if empty."""
    description: str = ""
    type: str = ""
    start: int | None = 0
    """A depot. With None, the route starts at its first stop."""
    end: int | None = 0
    shift: Pair = (0, math.inf)
    capacity: Amounts = ()
    """For each load dimension. One that is missing has no limit."""
    skills: Skills = ()
    allowed_stops: abc.Collection[int] | None = None
    """If not None, the only stops that it may serve."""
    profile: int = 0
    """An index into `Problem.profiles`."""
    speed_factor: float = 1
    """Travel times are divided by this."""
    rates: Rates = Rates()
    max_stops: int | None = None
    max_travel_time: float = math.inf
    max_distance: float = math.inf
    max_working_time: float = math.inf
    """From leaving to ending, with service, waiting and breaks."""
    breaks: Sequence[Break] = ()
    """A vehicle that serves any stop takes them all, in this order."""
    steps: Sequence[int] = ()
    """Stops to start the search from, in order. A depot among them is a reload."""
    locked: int = 0
    """How many of `steps` must begin its route."""
    max_trips: int = 1
    """Between two trips is a reload: pickups leave, and the next trip's demands come on board."""
    reload_time: float = 0
    reload_at: Sequence[int] = ()
    """The depots where it may reload; its start, if there are none."""
    deliveries_first: bool = False
    """On each trip, no stop with a demand follows one with a pickup."""
    needs_delivery: bool = False
    """Whether each trip needs a stop with a demand before any with a pickup."""
    regular_time: float = math.inf
    driving_break: DrivingBreak = DrivingBreak()
    out_of_service: bool = False
    """It stops where it is at `Problem.now`, and others may collect its goods there."""


@dataclass(frozen=True)
class Relation:
    """A rule for several stops, none of them part of a shipment."""

    kind: Literal["same_vehicle", "sequence", "different_vehicles", "one_of"]
    """The first three bind the stops that are served. Of "one_of", the rest are not missed."""
    stops: Sequence[int]


@dataclass(frozen=True, kw_only=True)
class Wishes:
    """What steers the search besides the cost. None of it is part of a plan's cost."""

    balance: Balance = "none"
    """What the vehicles in use should have about as much of."""
    balance_strength: float = 1
    """1 suits most days. A higher strength pays more for the wish."""
    compact: float = 0
    """Above 0, routes keep out of each other's areas, with this strength."""
    change_cost: float = 0
    """With a starting plan, each stop that gets another vehicle counts as this much more."""


@dataclass(frozen=True)
class Traffic:
    """From `start` to that of the next, legs take `factor` times as long."""

    start: float
    factor: float


@dataclass(frozen=True, eq=False)
class Period:
    """From `start` to that of the next, this matrix replaces `Profile.durations`."""

    start: float
    durations: ArrayLike


@dataclass(frozen=True, kw_only=True, eq=False)
class Profile:
    """How one sort of vehicle travels: square matrices, with infinity where there is no way."""

    name: str = ""
    durations: ArrayLike | None = None
    distances: ArrayLike | None = None
    costs: ArrayLike | None = None
    """If given, it replaces the rates per distance and per travel time."""
    periods: Sequence[Period] = ()
    """In order, and in place of `Problem.traffic`."""


@dataclass(frozen=True, kw_only=True)
class Geography:
    """Makes positions (longitude, latitude), times seconds and distances metres."""

    speed: float = 40
    """In km/h, where travel is estimated."""
    detour: float = 1
    """An estimated edge is the great circle times this."""


@dataclass(frozen=True)
class Phase:
    """Where the solver stood at the end of one phase."""

    name: str
    seconds: float
    cost: float | None


@dataclass(frozen=True)
class Progress:
    """The best plan so far."""

    seconds: float
    iterations: int
    cost: float
    routes: int
    unserved: int


@dataclass(frozen=True)
class Reason:
    """Why a plan leaves a stop out."""

    kind: str
    message: str


@dataclass(frozen=True)
class VehiclePast:
    """What one vehicle had done, or had to finish, when a plan was made."""

    vehicle: int
    steps: Sequence[StatedStep]
    out_of_service: bool


@dataclass(frozen=True)
class Past:
    """The facts that a plan rests on, if it was made during the day."""

    now: float
    vehicles: Sequence[VehiclePast]


@dataclass(frozen=True)
class Collection:
    """A vehicle fetches goods from one that is out of service."""

    vehicle: int
    position: int
    """How many entries of its route come before."""
    collects: Sequence[int]
    """The stops whose goods they are."""


@dataclass(frozen=True)
class Violation:
    """One rule that a plan breaks."""

    kind: str
    route: int | None
    stop: int | None
    message: str


@dataclass(frozen=True)
class Verdict:
    """What `check` found. It is true if the plan breaks no rule."""

    cost: float
    violations: tuple[Violation, ...]

    def __bool__(self) -> bool:
        return not self.violations

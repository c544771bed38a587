"""Each rule that the adapters lack can be stated, read back, pickled, replaced and solved."""

import pickle
from dataclasses import asdict, fields, replace

import numpy as np
import pytest

import parcelate
from parcelate import (
    Break,
    DrivingBreak,
    InputError,
    Period,
    Problem,
    Profile,
    Rates,
    Relation,
    Shipment,
    Stop,
    Traffic,
    Vehicle,
    Wishes,
)
from parcelate.routers import ORTools, PyVRP, Subproblem

pytestmark = pytest.mark.filterwarnings("ignore::parcelate.Notice")

STOPS = tuple(Stop((10 * index, 0)) for index in range(4))
LEGS = 10 - 10 * np.eye(4)
PLAIN = {
    "stops": STOPS,
    "fleet": (Vehicle(), Vehicle()),
    "shipments": (),
    "profiles": (),
    "traffic": (),
    "incompatible_goods": (),
    "relations": (),
    "wishes": Wishes(),
    "now": None,
}


def stops(first, second=None):
    changed = (replace(STOPS[1], **first), replace(STOPS[2], **second or {}))
    return {"stops": (STOPS[0], *changed, STOPS[3])}


def fleet(**given):
    return {"fleet": (Vehicle(**given), Vehicle())}


RULES = [
    ("setup times", stops({"setup": 5})),
    ("setup times", stops({"setup_per_type": {"": 5}})),
    ("breaks", fleet(breaks=(Break(duration=5),))),
    ("several trips", fleet(max_trips=2, reload_time=5, reload_at=(0,))),
    ("release times", stops({"release": 5})),
    ("goods at a given depot", stops({"depot": 0})),
    ("deliveries before pickups", fleet(deliveries_first=True)),
    ("deliveries before pickups", fleet(needs_delivery=True)),
    ("wages", fleet(rates=Rates(per_working_time=1))),
    ("overtime", fleet(regular_time=9, rates=Rates(per_overtime=1))),
    ("due times", stops({"due": 5, "per_late_time": 1})),
    ("limits on ride time.*", {"shipments": (Shipment(1, 2, (1,), 50),)}),
    ("driving breaks", fleet(driving_break=DrivingBreak(after=25, duration=1, driven=2))),
    (
        "breaks, nor breaks that may be skipped",
        fleet(breaks=(Break(windows=((0, 99),), skip_if_done=True),)),
    ),
    ("traffic", {"traffic": (Traffic(5, 2),)}),
    ("traffic", {"profiles": (Profile(durations=LEGS, periods=(Period(5, 2 * LEGS),)),)}),
    ("stops for certain vehicles", stops({"only_vehicles": (1,)})),
    ("preferred vehicles", stops({"preferred_vehicle": 1, "other_vehicle_cost": 5})),
    (
        "incompatible goods",
        stops({"goods": "a"}, {"goods": "b"}) | {"incompatible_goods": (("a", "b"),)},
    ),
    *(
        ("relations between stops", {"relations": (Relation(kind, (2, 1)),)})
        for kind in ("same_vehicle", "sequence", "different_vehicles", "one_of")
    ),
    ("balance", {"wishes": Wishes(balance="stops", balance_strength=2)}),
    ("compact routes", {"wishes": Wishes(compact=True)}),
    ("a change cost", {"wishes": Wishes(change_cost=5)}),
]
# `solve` settles these itself, so a router is refused them only when it is called directly.
PRESENT = [
    ("now", {"now": 5}),
    ("statuses", stops({"status": "cancelled"})),
    ("statuses", stops({"status": "done", "done_at": 4})),
    ("vehicles that are out of service", fleet(out_of_service=True)),
]


def each(rules):
    return pytest.mark.parametrize(("name", "keywords"), rules, ids=[name for name, _ in rules])


def stated(problem):
    return {key: getattr(problem, key) for key in PLAIN}


def assert_has(problem, keywords):
    def comparable(values):
        return values | {"profiles": [asdict(profile) for profile in values["profiles"]]}

    np.testing.assert_equal(comparable(stated(problem)), comparable(PLAIN | keywords))


@each(RULES + PRESENT)
def test_it_is_stated_read_back_pickled_and_replaced(name, keywords):
    problem = Problem(**PLAIN | keywords)
    assert_has(problem, keywords)
    assert_has(Problem(**stated(problem)), keywords)
    assert_has(pickle.loads(pickle.dumps(problem)), keywords)
    assert_has(Problem(**PLAIN).replace(**keywords), keywords)
    assert_has(problem.replace(**{key: PLAIN[key] for key in keywords}), {})
    plan = pickle.loads(pickle.dumps(parcelate.solve(problem, iterations=20, threads=1)))
    verdict = parcelate.check(plan.problem, plan)
    assert (verdict.violations, verdict.cost, plan.missed) == ((), plan.cost, [])


@pytest.mark.parametrize("adapter", [PyVRP, ORTools])
@each(RULES)
def test_an_adapter_refuses_it_by_name(adapter, name, keywords):
    with pytest.raises(InputError, match=f"router does not support {name}$"):
        parcelate.solve(Problem(**PLAIN | keywords), router=adapter())


@pytest.mark.parametrize("adapter", [PyVRP, ORTools])
@each(PRESENT)
def test_solve_settles_the_present_for_an_adapter(adapter, name, keywords):
    problem = Problem(**PLAIN | keywords)
    with pytest.raises(InputError, match=f"router does not support {name}$"):
        adapter()(Subproblem(problem, [[], [3]], iterations=5))
    assert parcelate.solve(problem, router=adapter(), iterations=5, threads=1).cost == 60


# The adapters keep these, as test_adapters.py shows, or they bind nothing.
KEPT = {
    Stop: "position id description notes location demand pickup windows service service_per_type "
    "skills priority prize unplaced",
    Vehicle: "id description type start end shift capacity skills allowed_stops profile "
    "speed_factor max_stops max_travel_time max_distance max_working_time steps locked",
    Rates: "fixed per_distance per_travel_time per_service_time",
    Wishes: "",
}


@pytest.mark.parametrize("record", KEPT)
def test_a_new_field_is_kept_by_the_adapters_or_listed_here(record):
    values = [PLAIN | keywords for _, keywords in RULES + PRESENT]
    vehicles = [vehicle for it in values for vehicle in it["fleet"]]
    records = [*vehicles, *(vehicle.rates for vehicle in vehicles)]
    records += [one for it in values for one in (*it["stops"], it["wishes"])]
    untried = {
        field.name
        for field in fields(record)
        if all(getattr(it, field.name) == field.default for it in records if type(it) is record)
    }
    assert untried - set(KEPT[record].split()) == set()

"""The flags, keys and columns that programs rely on. Names may join these lists, but not leave.

The files of tests/released pin the keys of problems, and many more of those that are written.
"""

import csv
import json
import re
from pathlib import Path

import pytest

from json_files import load
from program import BAKERY, run, solve
from released import RELEASED, arguments_for
from saved_day import ORDERS, VANS, SavedDay
from working_day import report_of_the_day

ROADS = "map osrm valhalla ors truck-height truck-weight"
READING = f"""help quiet round speed detour strict depot vehicles capacity shift fleet tab fleet-tab
    column trips reload wage traffic profile geocoder geocoder-rate {ROADS}"""
CLUSTERING = """output threads seed preset metric angle-weight method linkage fuzziness
    fuzzy-tolerance clusters cluster-size"""
SEARCH = """time-limit iterations trace objective initial routing-share patience no-improve
    neighbour-metric near-clusters near-stops membership-limit descent arrival-band"""
PRESENT = "now out-of-service"
WISHES = "balance balance-strength compact change-cost"
FLAGS = {
    "solve": f"{READING} {CLUSTERING} {SEARCH} {WISHES} {PRESENT}",
    "check": f"{READING} {WISHES} {PRESENT}",
    "cluster": f"{READING} {CLUSTERING}",
    "report": f"{READING} {WISHES} {PRESENT} output allow-violations arrival-band",
    "compare": f"{READING} {PRESENT} output",
    "fleet-size": f"{READING} output threads seed preset sizes time-limit iterations",
    "geocode": "help quiet output map geocoder geocoder-rate tab column",
    "serve": f"""help host port data keep-jobs drain name keep-saved-days tiles token-file
        allow-anyone allow-origin allow-host max-body max-stops max-vehicles max-time max-memory
        max-connections read-timeout workers jobs queue geocoder geocoder-rate geometry choose-eta
        threads explore {ROADS}""",
    "vroom": f"""help version input output geometry choose-eta limit threads explore router host
        port estimate {ROADS}""",
}
SHORT_FLAGS = {"help": "-h", "quiet": "-q", "output": "-o"}
SHORT_FLAGS_OF_VROOM = {"version": "-v", "input": "-i", "geometry": "-g", "choose-eta": "-c"}
SHORT_FLAGS_OF_VROOM |= {"limit": "-l", "threads": "-t", "explore": "-x", "router": "-r"}
SHORT_FLAGS_OF_VROOM |= {"host": "-a", "port": "-p"}
ORDER_FIELDS = """note id name type latitude longitude coordinates depot_latitude depot_longitude
    depot_coordinates address demand pickup service from to window date skills priority is_depot
    is_pickup pickup_latitude pickup_longitude pickup_coordinates pickup_from pickup_to
    pickup_window pickup_service release warehouse late_ok cost_per_late_hour max_ride_time
    only_vehicles preferred_vehicle other_vehicle_cost goods incompatible_goods group group_rule
    sequence same_vehicle different_vehicles one_of status done_at"""
FLEET_FIELDS = """note id count available out_of_service name type profile start_latitude
    start_longitude start_coordinates end_latitude end_longitude end_coordinates capacity
    shift_start shift_end shift skills fixed_cost cost_per_km cost_per_hour speed max_stops
    max_distance max_travel_time max_working_time break break_from break_to break_window
    skip_if_done warehouse max_trips reload_time reload_at deliveries_first cost_per_working_hour
    regular_time cost_per_overtime_hour driving_break_after driving_break driving_break_driven"""
TOTALS = """cost duration distance waiting_time setup service delivery amount pickup priority
    violations"""


def keys_of(objects):
    return {key for each in objects for key in each}


def header_of(name):
    with Path(name).open(encoding="utf-8-sig") as file:
        return " ".join(next(csv.reader(file)))


@pytest.mark.parametrize("name", FLAGS)
def test_flags(name):
    listed = re.findall(r"^  (?:(-\w),)?--([a-z-]+)", run(name, "--help").stdout, re.MULTILINE)
    assert sorted(flag for _, flag in listed) == sorted(FLAGS[name].split())
    letters = SHORT_FLAGS | (SHORT_FLAGS_OF_VROOM if name == "vroom" else {})
    assert [short for short, _ in listed] == [letters.get(flag, "") for _, flag in listed]


def test_commands():
    listed = run("--help").stdout.partition("Subcommands:")[2]
    assert re.findall(r"^  ([a-z-]+)", listed, re.MULTILINE) == list(FLAGS)


def test_fields_of_sheets(service):
    """The reading lists the names that `--column` takes."""
    sheets = SavedDay(service, input=ORDERS, fleet=VANS).reading()["sheets"]
    assert [set(sheet["fields"]) for sheet in sheets] == [
        set(ORDER_FIELDS.split()),
        set(FLEET_FIELDS.split()),
    ]


@pytest.mark.parametrize(
    ("prefix", "fields"), [("", ORDER_FIELDS), ("fleet.", FLEET_FIELDS)], ids=["orders", "fleet"]
)
def test_column_takes_each_field(prefix, fields):
    choices = [f"--column={prefix}{field}=" for field in [*fields.split(), "no_such_field"]]
    refusal = run("solve", ORDERS, "--fleet", VANS, *choices).stderr
    assert "no_such_field" in refusal


def test_keys_of_a_json_plan():
    plan = json.loads(solve(RELEASED / "0.1.0" / "day.json", "-o", "-").stdout)
    own = plan["parcelate"]
    steps = [step for route in plan["routes"] for step in route["steps"]]
    for objects, keys in [
        ([plan], "code routes unassigned summary parcelate"),
        (plan["routes"], f"vehicle description steps {TOTALS}"),
        ([plan["summary"]], f"routes unassigned {TOTALS}"),
        (
            steps,
            "type id job description location location_index arrival waiting_time setup service "
            "load duration distance violations",
        ),
        (plan["unassigned"], "type id location location_index reason"),
        ([plan["unassigned"][0]["reason"]], "kind message"),
        ([own], "format_version round iterations exact_cost phases trace"),
        (own["phases"], "name seconds cost"),
        (own["trace"], "seconds iterations cost routes unserved"),
    ]:
        assert keys_of(objects) == set(keys.split())


def test_columns_and_properties():
    day = RELEASED / "0.1.0" / "day.json"
    solve(day, "-o", "plan.csv", "-o", "plan.geojson", "--trace", "trace.csv")
    run("cluster", BAKERY, "--method", "fuzzy", "--clusters", 2, "-o", "clusters.csv")
    lists = (
        "vehicle order type id description arrival wait service departure window "
        "demand pickup load distance_km"
    )
    assert header_of("plan.csv") == f"{lists} latitude longitude reason stop_link route_link"
    assert header_of("trace.csv") == "seconds iterations cost routes unserved"
    assert header_of("clusters.csv") == "id cluster membership_0 membership_1"
    features = json.loads(Path("plan.geojson").read_text())["features"]
    properties = keys_of(feature["properties"] for feature in features)
    assert properties == {*f"{lists} reason stops travel_time cost stop_link route_link".split()}


def test_what_trips_and_priced_time_add():
    plan = report_of_the_day("plan.json", "plan.csv", "plan.geojson")
    totals = {*TOTALS.split(), "trips", "lateness", "working_time", "overtime"}
    assert set(plan["summary"]) == totals | {"routes", "unassigned"}
    assert keys_of(plan["routes"]) == totals | {"vehicle", "steps"}
    assert header_of("plan.csv") == (
        "vehicle trip order type id description arrival wait service departure window due lateness "
        "ride_time release depot demand pickup load distance_km latitude longitude reason "
        "stop_link route_link"
    )
    route = json.loads(Path("plan.geojson").read_text())["features"][0]["properties"]
    assert list(route)[-4:] == ["trips", "lateness", "working_time", "overtime"]


def test_what_planning_again_adds_to_the_lists():
    noon = RELEASED / "0.2.0" / "noon.json"
    run("report", noon, f"{noon}.plan.json", "--arrival-band", 30, "-o", "plan.csv")
    assert header_of("plan.csv") == (
        "vehicle trip order type id progress collects arrival wait service departure window depot "
        "demand pickup load reason expected_from expected_until"
    )


def test_where_broken_rules_are_marked():
    sheet = RELEASED / "0.2.0" / "orders.csv"
    outputs = ("-o", "plan.csv", "-o", "plan.geojson")
    run("report", *arguments_for(sheet), f"{sheet}.edited.csv", "--allow-violations", *outputs)
    assert "violations" in header_of("plan.csv").split()
    assert "violations" in keys_of(it["properties"] for it in load("plan.geojson")["features"])


def test_columns_of_fleet_sizes():
    briefly = ("--sizes", 5, "--iterations", 10, "-o", "sizes.csv")
    run("fleet-size", ORDERS, "--fleet", VANS, *briefly)
    columns = "vehicles used unserved cost distance_km hours longest_day fleet"
    assert header_of("sizes.csv") == columns
    run("fleet-size", BAKERY, *briefly)
    assert header_of("sizes.csv") == "vehicles used unserved cost distance time longest_day"

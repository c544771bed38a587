"""Problems from files and DataFrames."""

import ast
import datetime as dt
import pickle
import re

import numpy as np
import pandas as pd
import pytest

import parcelate
from parcelate import InputError
from samples import BAKERY, EXAMPLES, PROGRAM, run

pytestmark = pytest.mark.filterwarnings("ignore::parcelate.Notice")

ORDERS, FLEET = EXAMPLES / "orders.csv", EXAMPLES / "fleet.csv"
DEPOT = (48.15, 11.55)
HOUR = 3600


def stops_of(**columns):
    """Read two orders that have these columns beside their coordinates."""
    frame = pd.DataFrame({"lat": [48.1, 48.2], "lon": [11.5, 11.6], **columns})
    return parcelate.read(frame, depot=DEPOT).stops[1:]


def same(one, other):
    return pickle.dumps(one.replace(name="")) == pickle.dumps(other.replace(name=""))


@pytest.mark.parametrize(
    ("name", "keywords", "flags"),
    [
        ("pharmacies.txt", {"round": "exact"}, ["--round=exact"]),
        ("one-way-streets.vrp", {}, []),
        ("fleet.json", {"speed": 30}, ["--speed=30"]),
        ("orders.csv", {"fleet": FLEET}, ["--fleet", FLEET]),
        (
            "orders.csv",
            {"depot": DEPOT, "vehicles": 3, "capacity": 40, "shift": "07:00-15:00"},
            ["--depot=48.15,11.55", "--vehicles=3", "--capacity=40", "--shift=07:00-15:00"],
        ),
        (
            "orders.csv",
            {"depot": DEPOT, "shift": (7 * HOUR, 9 * HOUR), "columns": {"service": ""}},
            ["--depot=48.15,11.55", "--shift=07:00-09:00", "--column=service="],
        ),
    ],
)
def test_any_file_gives_the_plan_of_the_command_line(name, keywords, flags, tmp_path):
    theirs, ours = tmp_path / "command.csv", tmp_path / "package.csv"
    run(PROGRAM, "solve", EXAMPLES / name, "--iterations=50", "--threads=1", "-o", theirs, *flags)
    problem = parcelate.read(EXAMPLES / name, **keywords)
    parcelate.solve(problem, iterations=50, threads=1).write(ours)
    assert ours.read_text() == theirs.read_text()


@pytest.mark.parametrize("orders", [str, pd.read_csv, lambda f: pd.read_csv(f).convert_dtypes()])
@pytest.mark.parametrize("fleet", [pd.read_csv, lambda file: pd.read_csv(file, index_col=0), str])
def test_frames_are_read_as_their_files_are(orders, fleet):
    problem = parcelate.read(orders(ORDERS), fleet=fleet(FLEET))
    assert same(problem, parcelate.read(ORDERS, fleet=FLEET))
    assert problem.fleet[0].breaks[0].duration == 45 * 60


def test_numbers_keep_their_values():
    assert [stop.demand for stop in stops_of(demand=[1.234, 1e-5])] == [(1.234,), (1e-5,)]
    assert [stop.demand for stop in stops_of(demand=[1234, np.nan])] == [(1234,), ()]
    assert stops_of(demand=np.float32([0.1, 2]))[0].demand == (0.1,)
    assert [stop.id for stop in stops_of(id=[17.0, 18.0])] == ["17", "18"]
    assert stops_of(id=[2**63 - 1, 1])[0].id == str(2**63 - 1)


def test_three_decimals_are_no_thousands():
    frame = pd.DataFrame({"lat": [48], "lon": [11], "demand": [1.234]})
    assert parcelate.read(frame, depot=DEPOT).demands.tolist() == [0, 1.234]


@pytest.mark.parametrize(
    "columns",
    [
        {"from": ["08:30", None], "to": ["12:00", None]},
        {"from": [dt.time(8, 30), None], "to": [dt.time(12), None]},
        {"from": pd.to_timedelta(["8.5h", None]), "to": pd.to_timedelta(["12h", None])},
        {"window": [(dt.time(8, 30), dt.time(12)), None]},
        {"window": [[("8:30", "12:00")], []]},
        {"window": [pd.Interval(pd.Timedelta("8.5h"), pd.Timedelta("12h")), pd.NA]},
        {
            "from": pd.to_datetime(["2030-01-31 08:30", None]),
            "to": pd.to_datetime(["2030-01-31 12:00", None]),
        },
        {
            "from": pd.to_datetime(["2030-01-31 08:30", None]).tz_localize("Europe/Berlin"),
            "to": pd.to_datetime(["2030-01-31 11:00", None], utc=True),
        },
    ],
)
def test_times_of_any_type(columns):
    assert [stop.windows for stop in stops_of(**columns)] == [((8.5 * HOUR, 12 * HOUR),), ()]


def test_durations_lists_and_text():
    first, second = stops_of(
        service=pd.to_timedelta(["90s", "25h"]),
        skills=[{"lift", "cold"}, np.array(["cold"])],
        window=[[("8:00", "9:00"), ("14:00", "15:00")], None],
        name=pd.Categorical(['Café "Süd"; 2, left', "東京"]),
    )
    assert (first.service, second.service) == (90, 25 * HOUR)
    assert (sorted(first.skills), second.skills) == (["cold", "lift"], ("cold",))
    assert first.windows == ((8 * HOUR, 9 * HOUR), (14 * HOUR, 15 * HOUR))
    assert (first.id, second.id) == ('Café "Süd"; 2, left', "東京")


def test_a_named_index_is_a_column_and_the_frame_is_left_alone():
    frame = pd.DataFrame({"coordinates": [(48.1, 11.5)]}, index=pd.Index(["A7"], name="order"))
    before = frame.copy()
    stop = parcelate.read(frame, depot=DEPOT).stops[1]
    assert (stop.id, stop.position) == ("A7", (11.5, 48.1))
    assert frame.equals(before)


def test_a_bad_cell_is_named():
    with pytest.raises(InputError, match=r"row 1, column C \('demand'\)"):
        stops_of(demand=[1, "many"])
    with pytest.raises(InputError, match="row 0"):
        stops_of(service=pd.to_timedelta(["-5min", "5min"]))


@pytest.mark.parametrize(
    ("source", "keywords", "message"),
    [
        (pd.DataFrame(), {}, "orders: the sheet is empty"),
        (pd.DataFrame({"x": [1], "y": [2]}), {}, "orders need coordinates"),
        (BAKERY, {"fleet": pd.DataFrame({"count": [1]})}, "fleet goes only with an order sheet"),
        (BAKERY, {"capacity": 5}, "'capacity' does not apply"),
        (ORDERS, {"shift": "early"}, "shift must be two times"),
        (ORDERS, {"depot": (91, 0)}, "the latitude of depot"),
        (ORDERS, {}, "give depot=(LAT, LON), or their starts in a fleet sheet"),
        (ORDERS, {"depot": "Main Street 1"}, "an address needs map or geocoder"),
        (ORDERS, {"depot": DEPOT, "reload": 5}, "reload needs trips of 2 or more"),
        (ORDERS, {"reload": dt.timedelta(minutes=5)}, "not datetime.timedelta(seconds=300)"),
        (pd.DataFrame({"lat": [48]}), {}, "columns={'latitude': HEADER, 'longitude': HEADER}"),
        (
            pd.DataFrame({"lat": [48], "lon": [11], "Kegs": [1]}),
            {"columns": {"Kegs": "demand"}},
            "columns maps each field to its header",
        ),
        ([{"lat": 48.123456, "lon": 11.123456}] * 9, {}, "or a DataFrame, not this list"),
        (EXAMPLES / "missing.vrp", {}, "missing.vrp"),
        (None, {}, "source must be a file name or a DataFrame, not None"),
        ("a\0b", {}, "source must be a file name"),
    ],
)
def test_bad_input_is_refused(source, keywords, message):
    with pytest.raises(InputError, match=re.escape(message)):
        parcelate.read(source, **keywords)


def test_a_depot_may_be_written_as_for_the_flag():
    assert same(parcelate.read(ORDERS, depot="48.15,11.55"), parcelate.read(ORDERS, depot=DEPOT))


def test_the_advice_of_a_warning_can_be_pasted():
    orders = pd.DataFrame({"lat": [48.2], "lon": [11.5], "Bob's": ["08:00-10:00"]})
    [warning] = parcelate.read(orders, depot=DEPOT).warnings
    columns = ast.literal_eval(re.search(r"columns=({.*?})", warning)[1])
    assert columns == {"window": "Bob's"}


def test_what_is_no_problem_is_pointed_to_read():
    orders = pd.read_csv(ORDERS)
    for call in (parcelate.solve, parcelate.Problem):
        with pytest.raises((TypeError, InputError), match=r"parcelate.read\(\)"):
            call(orders)
    with pytest.raises(TypeError, match=r"'speed'. It belongs to read\(\)"):
        parcelate.read(BAKERY).replace(speed=30)


def test_assumptions_are_warnings():
    with pytest.warns(parcelate.Notice) as caught:
        stops_of()
    assert any("no service time" in str(warning.message) for warning in caught)


def test_a_shift_is_text_or_seconds_but_not_hours():
    orders = pd.DataFrame({"lat": [48.2], "lon": [11.5]})
    for shift in ("8-17", ("08:00", "17:00"), (dt.time(8), dt.time(17)), (28800, 61200)):
        problem = parcelate.read(orders, depot=(48.1, 11.5), shift=shift)
        assert problem.fleet[0].shift == (28800, 61200)
    with pytest.raises(parcelate.InputError, match="shift must be in seconds"):
        parcelate.read(orders, depot=(48.1, 11.5), shift=(8, 17))


def test_what_is_not_honoured_stays_with_the_problem():
    orders = pd.DataFrame({"lat": [48.2], "lon": [11.5], "Promised": ["08:00-10:00"]})
    problem = parcelate.read(orders, depot=DEPOT)
    [warning] = problem.warnings
    assert "columns={'window': 'Promised'}" in warning
    assert pickle.loads(pickle.dumps(problem)).warnings == (warning,)
    with pytest.raises(InputError, match="column 'Promised' holds times"):
        parcelate.read(orders, depot=DEPOT, strict=True)
    assert not parcelate.read(orders, depot=DEPOT, columns={"note": "Promised"}).warnings


def test_booleans_are_skills_and_a_field_may_have_several_columns():
    orders = pd.DataFrame(
        {"lat": [48.1, 48.2], "lon": 11.5, "A": [1, 2], "B": [30, 40], "Piano": [True, False]}
    )
    fleet = pd.DataFrame({"id": ["van"], "P": [5], "Q": [90], "Piano": [True]})
    columns = {"demand": ["A", "B"], "fleet.capacity": ["P", "Q"]}
    problem = parcelate.read(
        orders, depot=DEPOT, fleet=fleet, columns=columns, detour=1.1, strict=True
    )
    assert problem.load_names == ("A", "B")
    assert problem.fleet[0].capacity == (5, 90)
    assert [stop.skills for stop in problem.stops[1:]] == [("Piano",), ()]
    assert problem.geography.detour == 1.1

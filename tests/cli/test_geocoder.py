"""--geocoder, against stand-ins that are written from Nominatim's and Photon's documentation."""

import csv
from itertools import pairwise
from pathlib import Path

import pytest

from json_servers import json_server
from program import assert_refused, run, solve, summary
from village import sheet, use_cache

FAST = ("--geocoder-rate", 1000)


def nominatim(asked):
    """Like the real ones, both stand-ins offer their nearest house for anything."""
    if asked.path != "/search":
        return 404, {}
    address = {"house_number": "2", "road": "Bergweg", "village": "Unterau", "postcode": "9400"}
    return 200, [{"lat": "47.0961", "lon": "9.5001", "category": "building", "address": address}]


def photon(asked):
    if asked.path != "/api":
        return 404, {}
    house = {"housenumber": "2", "street": "Bergweg", "city": "Unterau", "postcode": "9400"}
    return 200, {
        "features": [{"geometry": {"coordinates": [9.5001, 47.0961]}, "properties": house}]
    }


@pytest.fixture(autouse=True)
def orders(monkeypatch, tmp_path):
    use_cache(monkeypatch, tmp_path / "cache")
    addresses = ("Bergweg 2 FL-9400 Unterau", "Talweg 2 Unterau", "Bergweg 2 Oberhof")
    sheet("name,address", *(f"Secret,{address}" for address in (*addresses, addresses[0])))


@pytest.mark.parametrize(
    ("answer", "ending", "requests"),
    [(nominatim, "", 3), (nominatim, "/search", 3), (photon, "/api/", 3), (photon, "", 4)],
)
def test_answers_are_matched_strictly_and_kept(answer, ending, requests):
    with json_server(answer) as server:
        for _ in range(2):
            result = run("geocode", "orders.csv", "--geocoder", server.url + ending, *FAST)
            rows = list(csv.DictReader(result.stdout.splitlines()))
            assert [row["latitude"] for row in rows] == ["47.0961000", "", "", "47.0961000"]
            assert len(server.asked) == requests
    assert server.asked[0].query["q"] == "Bergweg 2 9400 Unterau"
    assert "Secret" not in str(server.asked)


def test_a_text_too_long_for_an_address_is_not_sent():
    with json_server(nominatim) as server:
        result = run("geocode", sheet("id,address", "a," + "x" * 301), "--geocoder", server.url)
    assert (result.returncode, server.asked) == (0, [])
    assert "not found,an address may have at most 300 characters" in result.stdout


def test_requests_keep_their_distance_across_runs():
    with json_server(nominatim) as server:
        flags = ("--geocoder", server.url, "--geocoder-rate", 5)
        run("geocode", "orders.csv", *flags)
        result = solve("orders.csv", *flags, "--depot", "Bergweg 2, Unterau")
    assert summary(result.stdout)["Served"] == "2 of 4 stops"
    assert len(server.asked) == 4
    assert min(after.time - before.time for before, after in pairwise(server.asked)) >= 0.19


@pytest.mark.parametrize(
    ("reply", "message"),
    [
        ((403, "blocked"), "HTTP 403"),
        ((200, {"error": "no"}), "without Nominatim or Photon's JSON"),
        ((200, [{"lat": "95", "lon": "9"}]), "a result without a position"),
    ],
)
def test_a_fault_gives_status_3_and_is_not_kept(reply, message):
    with json_server(lambda _: reply) as server:
        arguments = ("geocode", "orders.csv", "--geocoder", server.url, *FAST, "-o", "out.csv")
        result = run(*arguments)
        assert (result.returncode, message in result.stderr) == (3, True)
        assert not Path("out.csv").exists()
        server.answer = nominatim
        assert summary(run(*arguments).stdout)["House"] == "2"


def test_rows_with_coordinates_are_not_sent():
    with json_server(nominatim) as server:
        orders = (sheet("address,lat,lon", "Bergweg 2,47.1,9.6"), "--depot", "47.1,9.5", "--quiet")
        assert solve(*orders, "--geocoder", server.url).returncode == 0
    assert server.asked == []
    assert_refused(solve(*orders, "--geocoder-rate", 2), "needs --geocoder")

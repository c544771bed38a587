"""Searches: following and stopping them, their choices, pins, and planning again during the day."""

import json
import re

from playwright.sync_api import expect

from dispatcher import EAST, FLEET, ORDERS, WEST, middle
from tile_server import serving_tiles


def search_without_end(desk):
    desk.click("Open the example")
    desk.await_plan()
    desk.click("Plan again")
    desk.dialog.get_by_label("Scratch").check()
    desk.dialog.get_by_label("Search for").select_option(label="30 minutes")
    # A day of this size is too large for the search to end by itself.
    with desk.page.expect_response(re.compile(r"/view\?job=")):
        desk.confirm("Plan")


def test_a_search_shows_live_survives_a_reload_and_stops(desk):
    search_without_end(desk)
    expect(desk(".search-progress")).to_contain_text("of 30 min")
    # The first pass of so long a search takes a minute, and the rough plan must not wait for it.
    expect(desk(".search-progress")).to_have_text(re.compile(r"of 30 min$"))
    desk.page.reload()
    expect(desk.button("Stop")).to_be_visible()
    desk("#panel-list tbody tr").first.click()
    desk("#panel-list tbody tr").nth(1).click()
    desk.press("Delete")
    desk.told("Stop the search first")

    desk.click("Stop")
    desk.await_plan()
    assert desk.service.get("/v1/jobs").json()["jobs"][0]["state"] == "stopped"
    routes = desk.stored("draft").json()["routes"]
    assert sum(len(route["stops"]) for route in routes) == 80


def test_the_wishes_reach_the_search(planned):
    planned.click("Plan again")
    planned.dialog.get_by_label("Share the work evenly").select_option(label="Similar hours")
    planned.dialog.get_by_label("Give each driver an area").check()
    planned.confirm("Plan")
    planned.await_plan()
    expect(planned.figure("Spread")).to_have_text("0%")
    expect(planned.figure("Overlap")).to_have_text("0%")
    planned.press("Control+z")
    expect(planned.figure("Overlap")).to_have_count(0)


def test_an_unserved_order_says_why_and_what_would_help(desk):
    desk.drop(orders=ORDERS + "P-1,Piano,48.12,11.55,99,10,,\n", fleet=FLEET)
    desk.await_plan()
    expect(desk.row("Piano").locator(".reason")).to_contain_text("99")
    expect(desk("#unserved .help")).to_contain_text("larger")
    desk.row("Piano").click()
    desk.choose("More for these stops", "Edit the order")
    desk.dialog.get_by_label("Crates").fill("1")
    desk.confirm("Save")
    desk.plan_again()
    expect(desk.figure("Unserved")).to_have_text("0")


def test_a_plan_that_serves_all_still_gets_advice(desk):
    desk.drop(orders=ORDERS.replace("10:30,16:00", "15:00,16:00"), fleet=FLEET)
    desk.await_plan()
    expect(desk.figure("Unserved")).to_have_text("0")
    expect(desk("#panel-facts")).to_contain_text("Give them a wage")


def move_kiosk_east(planned):
    planned.lane("West").click()
    planned.drag(middle(planned.row("Kiosk")), middle(planned.lane("East")))
    planned.told("Moved Kiosk to East")


def test_a_pinned_stop_stays_with_its_vehicle(planned):
    move_kiosk_east(planned)
    planned.lane("East").click()
    planned.row("Kiosk").click()
    planned.click("Pin")
    planned.plan_again("Scratch")
    expect(planned("#panel-list").get_by_text("Kiosk")).to_be_visible()
    planned.click("Pin")
    planned.plan_again("Scratch")
    planned.expect_route("East", EAST)


def test_a_pinned_route_stays_as_it_is(planned):
    move_kiosk_east(planned)
    planned.click("Pin this route")
    expect(planned.button("Pin this route")).to_have_attribute("aria-pressed", "true")
    planned.plan_again("Scratch")
    planned.expect_route("West", ["School", "Hotel"])


def plan_from(desk, time):
    desk.dialog.get_by_label("Time", exact=True).fill(time)
    desk.confirm("Plan")
    desk.await_plan()


def test_a_rush_order_is_loaded_before_it_is_delivered(desk):
    desk.drop(orders=ORDERS, fleet=FLEET + "Spare,48.10,11.55,4,08:00-18:00,3\n")
    desk.await_plan()
    desk.lane("East").click()
    desk.row("Bakery").click()
    desk.press("d")
    expect(desk.row("Bakery")).to_contain_text("Done")
    desk.press("Delete")
    desk.told("stays where it is")

    desk.click("Rush order")
    desk.dialog.get_by_label("Name").fill("Clinic")
    desk.dialog.get_by_label("Crates").fill("1")
    desk.confirm("Place on the map")
    desk.dialog.get_by_label("Latitude, longitude").fill("48.12, 11.65")
    desk.confirm("Use this place")
    expect(desk.dialog.get_by_label("Longitude")).to_have_value("11.65")
    desk.confirm("Add")
    desk.click("Plan again from now")
    plan_from(desk, "09:30")
    # East passes its door, but has left without the goods.
    desk.expect_route("Spare", ["Clinic"])
    expect(desk("#panel-list tbody tr").first).to_contain_text("09:30")
    desk.expect_route("East", EAST)
    expect(desk.row("Florist")).to_contain_text("Done")
    expect(desk.figure("Broken rules")).to_have_count(0)


def test_the_goods_of_a_vehicle_that_is_out_are_collected(planned):
    planned.lane("West").click()
    planned.choose("More for this route", "Take out of service")
    planned.click("Plan again from now")
    plan_from(planned, "09:05")
    planned.expect_route("West", ["School", "Hotel"])
    expect(planned("#panel-title")).to_contain_text("Out of service")
    planned.lane("East").click()
    expect(planned("#panel-list")).to_contain_text(re.compile("Collect from West.*Kiosk"))

    planned.press("Control+z", "Control+z")
    planned.expect_route("West", WEST)
    expect(planned("#panel-title")).not_to_contain_text("Out of service")


def test_a_vehicle_that_is_out_from_the_start_gets_no_stops(planned):
    planned.lane("West").click()
    planned.choose("More for this route", "Take out of service")
    planned.plan_again("The present plan")
    expect(planned.figure("Routes")).to_have_text("1")
    planned.expect_route("West", [])
    planned.choose("More for this route", "Put back in service")
    planned.plan_again("Scratch")
    planned.expect_route("West", WEST)


def test_failed_and_cancelled_stops_are_not_planned_again(planned):
    for vehicle, name, status in (("East", "Bakery", "Failed"), ("West", "Kiosk", "Cancelled")):
        planned.lane(vehicle).click()
        planned.row(name).click()
        planned.choose("More for these stops", status)
        planned.told(f"Marked {name} as {status.lower()}")
    planned.click("Plan again")
    plan_from(planned, "09:05")
    planned.press("Escape")
    expect(planned("#unserved-list .badge")).to_have_text(["Failed", "Cancelled"])
    expect(planned.figure("Stops served")).to_have_text("4")


def test_a_file_of_a_day_under_way_keeps_its_past(desk, tmp_path):
    jobs = [{"id": at, "location": [11.5, 48 + at / 100], "service": 600} for at in (1, 2, 3)]
    steps = [{"type": "job", "id": at} for at in (3, 1, 2)]
    van = {"id": 1, "start": [11.5, 48], "time_window": [28800, 64800], "steps": steps}
    (tmp_path / "day.json").write_text(json.dumps({"jobs": jobs, "vehicles": [van], "now": 29400}))
    desk.drop(day=tmp_path / "day.json")
    desk.await_plan()
    desk.expect_route("Vehicle 1", ["Stop 3", "Stop 2", "Stop 1"])


def test_tiles_come_only_from_the_services_own_choice(sit_down, serve):
    with serving_tiles() as tiles:
        desk = sit_down(serve("--tiles", f"{tiles}/200/{{z}}/{{x}}/{{y}}.png"))
        desk.hosts += (tiles,)
        desk.drop(orders=ORDERS, fleet=FLEET)
        desk.await_plan()
        expect(desk(".leaflet-tile-loaded").first).to_be_visible()
        desk.page.get_by_label("Streets").uncheck()
        desk.page.reload()
        expect(desk.page.get_by_label("Streets")).not_to_be_checked()
        expect(desk(".leaflet-tile")).to_have_count(0)

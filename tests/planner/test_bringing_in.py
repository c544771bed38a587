"""Files, their columns and faults, the fleet, and addresses."""

import json
import re

import openpyxl
import pytest
from playwright.sync_api import expect

from dispatcher import EAST, FLEET, ORDERS, middle
from program import BAKERY, ROOT
from village import DEPOT, needs_osrm, use_cache, write_map

MARKUP = "<img src=x onerror=window.ran=1></script>"


def test_the_example_is_planned_and_leaves_no_fleet_behind(desk):
    desk.click("Open the example")
    desk.await_plan()
    expect(desk.figure("Stops served")).to_have_text("80")
    expect(desk.figure("Cost")).to_have_text(re.compile(r"^[\d,]+(\.\d\d)?$"))
    assert desk.service.get("/v1/kept/fleet").status_code == 404


def test_faults_show_at_their_rows_and_are_mended_in_place(desk):
    desk.drop(
        orders=ORDERS.replace("48.13,11.64", ",11.64").replace("10:30", "soon", 1), fleet=FLEET
    )
    expect(desk(".findings li.faulty")).to_contain_text(["Row 3", "Row 4"])
    expect(desk.cell(4, 6)).to_have_class("faulty")
    expect(desk("[data-row='4'] .remark")).to_contain_text("soon")
    desk.page.get_by_role("checkbox", name="Only rows to check").check()
    expect(desk(".grid-body .grid-row")).to_have_count(2)

    desk.button("Show").first.click()
    desk.page.keyboard.type("48.13\n")
    expect(desk(".findings li")).to_contain_text(["Row 4"])
    expect(desk(".findings li")).to_have_count(1)
    desk.type_into(4, 6, "10:30")
    expect(desk(".findings")).to_have_count(0)

    desk.go_to("Plan")
    expect(desk.figure("Stops to plan")).to_have_text("6")
    desk.click("Plan routes")
    desk.confirm("Plan")
    desk.await_plan()
    desk.expect_route("East", EAST)


def test_a_columns_meaning_and_the_fleet_are_kept_for_the_next_day(desk):
    orders = ORDERS.replace("Service (min)", "Zork")
    desk.drop(orders=orders, fleet=FLEET)
    desk.await_plan()
    expect(desk.figure("Service")).to_have_text("0 min")
    desk.go_to("Orders")
    expect(desk.page.get_by_label("Meaning of Crates")).to_have_value("demand")
    with desk.page.expect_response(lambda answer: answer.request.method == "PUT"):
        desk.page.get_by_label("Meaning of Zork").select_option(label="Minutes at the stop")
    desk.go_to("Fleet")
    with desk.page.expect_response("**/kept/fleet"):
        desk.type_into(2, 0, "Orient")

    desk.go_to("Orders")
    desk.drop(tuesday=orders.replace("Kiosk", "Butcher"))
    desk.await_plan()
    expect(desk.page.get_by_label("Name of the day")).to_have_value("tuesday")
    expect(desk.figure("Service")).to_have_text("1 h 00")
    desk.expect_route("Orient", EAST)


def test_a_depot_in_the_sheet_wins_over_the_kept_one(desk):
    desk.drop(orders=ORDERS)
    with desk.page.expect_response(lambda answer: answer.request.method == "PUT"):
        desk(".depot input").fill("48.2, 11.9")
        desk.press("Enter")
    desk.go_to("Orders")
    for orders, longitude in ((ORDERS, 11.9), (ORDERS + "Depot,Depot,48.1,11.55,,,,\n", 11.55)):
        desk.drop(orders=orders)
        desk.await_plan()
        assert desk.page.evaluate("planMap.scene.plan.depots.map(({ x }) => x)") == [longitude]


def test_a_warning_offers_its_remedies(desk):
    fleet = FLEET.replace("km\n", "km,Contracted hours\n").replace(",1\n", ",1,8\n")
    desk.drop(orders=ORDERS, fleet=fleet)
    expect(desk(".findings")).to_contain_text("'Contracted hours' is not used")
    expect(desk(".findings")).not_to_contain_text("--column")
    desk.click("Use as: Max working time")
    expect(desk(".findings")).to_have_count(0)
    expect(desk.page.get_by_label("Meaning of Contracted hours")).to_have_value("max_working_time")


def test_a_workbooks_hidden_fleet_can_be_chosen(desk, tmp_path):
    book = openpyxl.Workbook()
    for tab, text in ((book.active, ORDERS), (book.create_sheet("Fleet"), FLEET)):
        for line in text.splitlines():
            tab.append(line.split(","))
    book["Fleet"].sheet_state = "hidden"
    book.save(tmp_path / "day.xlsx")
    desk.drop(day=tmp_path / "day.xlsx")
    expect(desk(".findings")).to_contain_text("hidden")
    desk.click("Choose the tab")
    desk.dialog.get_by_role("combobox").select_option("Fleet")
    with desk.page.expect_response("**/kept/fleet"):
        desk.confirm("Use this tab")
    expect(desk.cell(2, 0)).to_have_text("East")

    desk.go_to("Orders")
    desk.drop(tuesday=ORDERS)
    desk.await_plan()
    desk.expect_route("East", EAST)


def test_a_day_without_a_fleet_asks_for_the_depot(desk):
    desk.drop(orders=ORDERS)
    expect(desk(".findings")).to_contain_text("Say where the depot is")
    desk.click("Place the depot")
    desk.page.mouse.click(*middle(desk(".place-map")))
    typed = desk.dialog.get_by_label("Latitude, longitude")
    expect(typed).to_have_value(re.compile(r"^48\.1\d*, 11\.5\d*$"))
    desk.confirm("Use this place")
    expect(desk(".findings")).to_have_count(0)

    desk.page.get_by_label("Working hours").fill("late")
    desk.press("Enter")
    expect(desk(".findings, .toast.alarm")).to_contain_text("late")
    for label, value in (("Working hours", "8-18"), ("Vehicles", "2"), ("Capacity of each", "2")):
        desk(".fleet-form").get_by_label(label).fill(value)
        desk.press("Enter")
    desk.click("List the vehicles")
    expect(desk(".grid-body [role=gridcell]")).to_have_text(["Van", "2", "2", "8-18"])
    desk.go_to("Plan")
    desk.click("Plan routes")
    desk.confirm("Plan")
    desk.await_plan()
    expect(desk.figure("Unserved")).to_have_text("2")
    expect(desk("#lanes .label")).to_have_text(["Van 1", "Van 2"])


def test_orders_are_added_and_deleted_under_a_plan(planned):
    planned.go_to("Orders")
    planned.cell(3, 1).click()
    planned.click("Delete the row")
    planned.click("Add an order")
    expect(planned.dialog.get_by_label("Order")).to_have_value("W-4")
    for label, value in (("Name", "Garage"), ("Latitude", "48.12"), ("Longitude", "11.45")):
        planned.dialog.get_by_label(label).fill(value)
    planned.confirm("Add")
    expect(planned.cell(8, 1)).to_have_text("Garage")
    planned.choose("More for this sheet", "Add a column")
    planned.dialog.get_by_label("It holds").select_option("priority")
    planned.confirm("Add")
    expect(planned.page.get_by_label("Meaning of Priority")).to_have_value("priority")

    planned.go_to("Plan")
    expect(planned("#unserved-list td b")).to_have_text(["Garage"])
    planned.expect_route("East", ["Bakery", "Müller"])
    planned.press(*["Control+z"] * 3)
    expect(planned("#panel-list td b")).to_have_text(EAST)


def test_an_empty_day_is_typed_in(planned):
    planned.page.get_by_role("link", name="Parcelate").click()
    planned.click("Start empty")
    planned.click("Add an order")
    for label, value in (("Name", "Garage"), ("Latitude", "48.12"), ("Longitude", "11.45")):
        planned.dialog.get_by_label(label).fill(value)
    planned.confirm("Add")
    planned.go_to("Plan")
    expect(planned("#unserved-list td b")).to_have_text(["Garage"])


def test_json_is_edited_as_rows_and_keeps_all_else(desk, tmp_path):
    problem = json.loads((ROOT / "examples" / "fleet.json").read_text())
    problem["jobs"][1]["id"] = 2**63 - 1
    (tmp_path / "ghent.json").write_text(json.dumps(problem))
    desk.drop(ghent=tmp_path / "ghent.json")
    desk.await_plan()
    desk.go_to("Orders")
    expect(desk.cell(1, 6)).to_have_text("07:30-08:30")
    desk.type_into(1, 6, "07:30-09:00")
    desk.type_into(1, 5, "20")
    problem["jobs"][0] |= {"time_windows": [[27000, 32400]], "service": 1200}
    assert desk.stored("input").json() == problem

    desk.go_to("Plan")
    pickup, delivery = (
        problem["shipments"][0][end]["description"] for end in ("pickup", "delivery")
    )
    desk.page.fill("#search", pickup)
    expect(desk("#panel-list")).to_contain_text(f"deliver to {delivery}")


def test_a_broken_benchmark_file_is_mended_as_text(desk, tmp_path):
    (tmp_path / "bakery.vrp").write_text(BAKERY.read_text().replace("EUC_2D", "EUC_9D"))
    desk.drop(bakery=tmp_path / "bakery.vrp")
    expect(desk(".findings")).to_contain_text("EUC_9D")
    desk.click("Edit as text")
    desk.dialog.get_by_role("textbox").fill(BAKERY.read_text())
    desk.confirm("Save")
    desk.go_to("Plan")
    desk.click("Plan routes")
    desk.confirm("Plan")
    desk.await_plan()
    expect(desk.figure("Unserved")).to_have_text("0")


def test_a_file_that_is_none_of_ours_says_so(desk, tmp_path):
    (tmp_path / "photo.png").write_bytes(b"\x89PNG\r\n\x1a\n" + bytes(range(256)))
    desk.drop(photo=tmp_path / "photo.png")
    expect(desk(".findings li.faulty")).to_be_visible()
    expect(desk.button("Choose another file")).to_be_visible()


def test_users_text_stays_text(desk):
    orders = ORDERS.replace("Bakery", MARKUP).replace("Name", f"Name,{MARKUP}")
    desk.drop(orders=re.sub(r",48\.", ",x,48.", orders), fleet=FLEET.replace("East", MARKUP))
    desk.await_plan()
    desk.expect_route(MARKUP, [MARKUP, "Florist", "Müller"])
    desk.row(MARKUP).click()
    desk.press("m")
    expect(desk.dialog).to_contain_text(f"Move {MARKUP}")
    desk.confirm("Move")
    desk.told(f"Moved {MARKUP} to West")
    for tab in ("Orders", "Fleet", "Hand out"):
        desk.go_to(tab)
        expect(desk(".tab")).to_contain_text(MARKUP)
    assert desk.page.evaluate("[window.ran, document.images.length]") == [None, 1]


@pytest.fixture
def village_desk(sit_down, serve, tmp_path, monkeypatch):
    use_cache(monkeypatch, tmp_path / "cache")
    return sit_down(serve("--map", write_map(tmp_path / "village.osm")))


@needs_osrm
def test_a_doubtful_address_is_placed_on_the_streets(village_desk):
    desk = village_desk
    desk.drop(
        orders="Name,Address\nFarm,Landstrasse 80\nMill,Mühlegasse 5\nHut,Nowhere 1\n",
        fleet=f'Vehicle,Start address\nVan,"{DEPOT}"\n',
    )
    expect(desk("[data-row='4'] .remark")).to_contain_text("Not found")
    desk.click("Check them on the map")
    expect(desk.dialog).to_contain_text("Where is Hut?")
    expect(desk.dialog.get_by_label("Streets")).to_be_checked()
    desk.dialog.get_by_label("Latitude, longitude").fill("47.096, 9.501")
    desk.confirm("Use this place")
    expect(desk(".findings")).to_have_count(0)

    desk.click("Plan routes")
    desk.confirm("Plan")
    desk.await_plan()
    expect(desk.figure("Stops served")).to_have_text("3")
    expect(desk(".basis")).to_contain_text("roads")
    follows_roads = "() => planMap.scene.plan.groups[0].line.length > 5"
    desk.page.wait_for_function(follows_roads)
    assert desk.page.evaluate("planMap.background.own.streets.length") > 3
    desk.lane("Van").click()
    desk("#panel-list tbody tr").nth(1).click()
    desk.click("Later")
    desk.told("later")
    desk.page.wait_for_function(follows_roads)


@needs_osrm
def test_doubtful_addresses_are_checked_in_turn(village_desk):
    desk = village_desk
    desk.drop(orders="Name,Street,Town\nHut,Nowhere 1,\nFarm,Landstrase 80,\nInn,Burgweg 2,\n")
    depot = desk.page.get_by_role("textbox", name="Depot")
    depot.fill("Nowhere 2")
    desk.press("Tab")
    expect(desk(".findings")).to_contain_text("The depot 'Nowhere 2' is not found")
    depot.fill(DEPOT)
    desk.page.get_by_label("Wage per hour").fill("32,50")
    desk.press("Tab")
    expect(desk.page.get_by_label("Wage per hour")).to_have_value("32.50")

    desk.go_to("Orders")
    expect(desk(".findings li")).to_contain_text(["3 addresses are in doubt. 2 are not found"])
    expect(desk(".findings li")).to_have_count(1)
    desk.click("Check them on the map")
    expect(desk.dialog).to_contain_text("Not found: the map has no such street")
    desk.confirm("Skip")
    expect(desk.dialog).to_contain_text("the street is spelled otherwise")
    desk.confirm("Use this place")
    desk.dialog.get_by_role("button", name="Bergweg 2").click()
    desk.confirm("Use this place")
    expect(desk(".findings li")).to_contain_text("1 address is in doubt")

    # The place that was chosen for the old address must not stay.
    expect(desk.cell(4, 3)).to_contain_text("47.096")
    desk.type_into(4, 1, "Mühlegasse 5")
    expect(desk.cell(4, 3)).to_have_text("")
    desk.type_into(4, 2, "Unterau")
    desk.click("Plan routes")
    desk.confirm("Plan")
    desk.await_plan()
    desk.lane("Vehicle 1").click()
    expect(desk.row("Inn").locator(".notes")).to_have_text("Mühlegasse 5, Unterau")

    desk.click("Rush order")
    desk.dialog.get_by_label("Street").fill("Nowhere 3")
    desk.confirm("Add")
    desk.told("check its address. Not found")


@needs_osrm
def test_a_stop_far_from_the_roads_is_pointed_out(village_desk):
    desk = village_desk
    desk.drop(
        orders="Name,Latitude,Longitude\nAlp,47.12,9.5\n",
        fleet=f'Vehicle,Start address\nVan,"{DEPOT}"\n',
    )
    desk.await_plan()
    desk.click("1 warning about the input")
    expect(desk(".findings")).to_contain_text(re.compile("Far from the nearest road.*Alp"))


@needs_osrm
def test_a_depot_beyond_the_map_is_mended_in_its_sheet(village_desk):
    desk = village_desk
    expect(desk.button("Start empty")).to_be_visible()
    expect(desk.button("Open the example")).to_have_count(0)
    desk.drop(
        orders="Name,Address\nMill,Mühlegasse 5\n",
        fleet="Vehicle,Start latitude,Start longitude\nVan,41.7,9.5\n",
    )
    expect(desk(".findings")).to_contain_text("no road within 5 km of the depot")
    desk.type_into(2, 1, "47.1")
    expect(desk.button("Plan routes")).to_be_visible()

"""Follows docs/start/dispatchers.md, with its own command, sheet and depot."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from program import ROOT
from road_servers import MONACO
from village import needs_osrm, use_cache

PAGE = (ROOT / "docs" / "start" / "dispatchers.md").read_text()
LIECHTENSTEIN = MONACO.with_name("liechtenstein.osm.pbf")


@needs_osrm
@pytest.mark.skipif(not LIECHTENSTEIN.exists(), reason="needs ../shared/data/osm")
def test_its_steps_lead_to_a_plan(sit_down, serve, tmp_path, monkeypatch):
    def named(label):
        assert f"**{label}**" in PAGE
        return label

    use_cache(monkeypatch, tmp_path / "cache")
    Path("region.osm.pbf").symlink_to(LIECHTENSTEIN)
    desk = sit_down(serve(*re.search(r"^\./run serve (.*)", PAGE, re.MULTILINE)[1].split()))
    desk.drop(orders=re.search(r"```csv\n(.*?)```", PAGE, re.DOTALL)[1])
    depot = re.search(r"depot's address, such as `(.*?)`", PAGE)[1]
    desk.page.get_by_role("textbox", name="Depot").fill(depot)
    desk.go_to(named("Orders"))
    desk.click(named("Check them on the map"))
    expect(desk.dialog).to_contain_text("Landstrasse 315")
    desk.confirm("Use this place")
    expect(desk(".findings")).to_have_count(0)
    desk.click(named("Plan routes"))
    desk.confirm(named("Plan"))
    desk.await_plan()
    expect(desk.figure("Stops served")).to_have_text("3")
    expect(desk.figure("Service")).to_have_text("30 min")
    desk.go_to(named("Hand out"))
    expect(desk.button(named("Print all sheets"))).to_be_visible()
    desk.button("Phone page").first.click()
    desk.page.goto(desk.dialog.get_by_label("Link").input_value())
    bakery = desk("li").filter(has_text="Bakery").locator("p")
    expect(bakery).to_contain_text([re.compile("^Unload 40 kg$"), "Herrengasse 27, Vaduz · Notes"])

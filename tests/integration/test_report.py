"""The report in a real browser."""

import json
import os
import shutil
from pathlib import Path

import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

from support.harness import SMALL_TOWN, evsite, grid, write_layer

HOSTILE = '</title></svg><script>document.title="x"</script><img src=x onerror="document.title=1">{{script}}'


@pytest.fixture
def browser(tmp_path):
    options = webdriver.ChromeOptions()
    quiet = "disable-gpu disable-quic no-first-run disable-background-networking disable-component-update disable-sync"
    for flag in ["headless", "window-size=1100,1400", f"user-data-dir={tmp_path}/profile", *quiet.split()]:
        options.add_argument(f"--{flag}")
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as driver:
        yield driver


@pytest.mark.parametrize("command", [["site", "-p", 2], ["sweep", "-p", "1..2", "--omega", 0.1, "--omega", 0.5]])
def test_it_loads_offline_pans_zooms_and_keeps_names_as_text(browser, command):
    evsite(*command, write_layer("roads.gpkg", grid(name=HOSTILE)), "--report", "plan.html")
    address = Path("plan.html").resolve().as_uri()
    browser.get(address)
    assert (
        browser.title == "Rapid charging stations: roads.gpkg" and HOSTILE in browser.find_element(By.TAG_NAME, "body").text
    )
    assert len(browser.find_elements(By.CSS_SELECTOR, "#map circle.new")) == 2

    def view():
        return browser.execute_script(
            "const view = document.getElementById('map').viewBox.baseVal; return [view.x, view.width]"
        )

    whole = view()
    browser.find_element(By.ID, "zoom-in").click()
    zoomed = view()
    webdriver.ActionChains(browser).drag_and_drop_by_offset(browser.find_element(By.ID, "map"), 80, 0).perform()
    assert zoomed[1] < whole[1] and view()[0] < zoomed[0]

    assert browser.get_log("browser") == []
    events = [json.loads(entry["message"])["message"] for entry in browser.get_log("performance")]
    requests = [event["params"] for event in events if event["method"] == "Network.requestWillBeSent"]
    assert [request["request"]["url"] for request in requests if request["documentURL"] == address] == [address]


def test_a_rollouts_slider_shows_each_years_stations(browser):
    years = evsite(
        "rollout",
        *SMALL_TOWN,
        "--years",
        "2030..2032",
        "--ev-share",
        "2030=0.05",
        "--ev-share",
        "2032=0.9",
        "--report",
        "plan.html",
    )["years"]
    assert years[0]["stations"] < years[-1]["stations"]
    browser.get(Path("plan.html").resolve().as_uri())
    for year in reversed(years):
        shown = [mark for mark in browser.find_elements(By.CSS_SELECTOR, "#map circle.new") if mark.is_displayed()]
        assert len(shown) == year["stations"] and browser.find_element(By.ID, "year-caption").text.startswith(
            str(year["year"])
        )
        browser.find_element(By.ID, "year").send_keys(Keys.LEFT)

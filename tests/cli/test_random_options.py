"""Whatever the options, a run ends: with a plan that keeps its limits, or with a clear refusal."""

import json
import random
import subprocess

import pytest

from support.harness import EVSITE, SMALL_TOWN, TOWN, evsite

# Far beyond the time limit that the runs are given: only one that never ends reaches it.
NEVER_SECONDS = 300
CHOICES = {
    "-p": [1, 2, 5, 12],
    "--ports": [4, 30, 500],
    "--evs": [0, 30, 20000, 3000000],
    "--ev-share": [0, 0.001, 0.3, 1],
    "--min-ports": [1, 6, 40],
    "--port-power": ["22kW", "50kW", "350kW"],
    "--charge-time": ["2min", "5h"],
    "--choice-spread": ["0.1min", "30min"],
    "--give-up": ["0min", "25min"],
    "--min-spacing": ["0km", "4km"],
    "--existing": [TOWN / "existing.csv"],
    "--candidates": [TOWN / "car_parks.csv"],
}
MONEY = {"--budget": [1e5, 1e6, 3e7, 1e11], "--site-cost": [0, 1e5, 2e6], "--port-cost": [0, 500, 5e4]}


def random_options(seed):
    draw = random.Random(seed)
    options = {name: draw.choice(values) for name, values in CHOICES.items() if draw.random() < 0.3}
    if "-p" not in options or draw.random() < 0.4:
        options |= {name: draw.choice(values) for name, values in MONEY.items()}
    flags = ["--expand-existing"] * ("--existing" in options and draw.random() < 0.5)
    return options, flags


@pytest.mark.parametrize("seed", range(40))
def test_the_everyday_model_ends_and_keeps_its_limits(seed):
    options, flags = random_options(seed)
    words = [word for pair in options.items() for word in pair]
    command = [EVSITE, "site", *SMALL_TOWN, "--model", "everyday", "--time-limit", "2s", "--json", *words, *flags]
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True, timeout=NEVER_SECONDS)
    if done.returncode != 0:
        assert done.returncode in (1, 2) and "fault in evsite" not in done.stderr and "--" in done.stderr, done.stderr
        return
    stations = json.loads(done.stdout)["stations"]
    new = [station for station in stations if station["status"] == "new"]
    assert len(new) == options.get("-p", len(new))
    assert all(station["ports"] >= options.get("--min-ports", 2) for station in new)
    assert all(station["occupancy"] <= 1 for station in stations)
    assert sum(station["cost"] or 0 for station in stations) <= options.get("--budget", float("inf")) * (1 + 1e-9)
    if "--ports" in options:
        assert sum(station["new_ports"] for station in stations) == options["--ports"]


def test_a_budget_plan_may_close_the_station_that_wants_every_port():
    money = ["--budget", 1000000, "--site-cost", 100000, "--port-cost", 50000]
    result = evsite("site", *SMALL_TOWN, "--model", "everyday", *money, "--evs", 20000)
    assert sum(station["cost"] for station in result["stations"]) == 1000000


ROLLOUT_CHOICES = {
    **{name: values for name, values in {**CHOICES, **MONEY}.items() if name != "--ports"},
    "--yearly-budget": [1e5, 1e6],
    "--access-share": [0.5, 1],
    "--access-time": ["1min"],
    "--max-fill": ["none", 0.05, 1],
    "--max-ports": ["none", 40],
    "--margin": [0, 5],
    "--value-of-time": [0, 500],
    "--running-cost": [0],
    "--discount-rate": [0, 1],
    "--grid": [TOWN / "substations.csv"],
}


@pytest.mark.parametrize("seed", range(30))
def test_a_rollout_ends_and_keeps_its_limits(seed):
    draw = random.Random(seed)
    options = {name: draw.choice(values) for name, values in ROLLOUT_CHOICES.items() if draw.random() < 0.25}
    flags = ["--expand-existing"] * ("--existing" in options and draw.random() < 0.5)
    words = [word for pair in options.items() for word in pair]
    command = [EVSITE, "rollout", *SMALL_TOWN, "--years", "2030..2032", "--time-limit", "1s", "--json", *words, *flags]
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True, timeout=NEVER_SECONDS)
    if done.returncode != 0:
        assert done.returncode in (1, 2) and "fault in evsite" not in done.stderr and "--" in done.stderr, done.stderr
        return
    result = json.loads(done.stdout)
    new = [station["ports_by_year"] for station in result["stations"] if station["status"] == "new"]
    assert len(new) == options.get("-p", len(new)) and result["net_present_value"] is not None
    assert all(ports == sorted(ports) and min(filter(None, ports)) >= options.get("--min-ports", 2) for ports in new)
    for count, year in enumerate(result["years"], 1):
        assert year["cost"] <= min(options.get("--budget", 1e99), count * options.get("--yearly-budget", 1e99)) + 1e-3
    assert all(substation["upgrade_kw"] == 0 for substation in result.get("substations", []))

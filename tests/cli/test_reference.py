"""The model against answers that were worked out elsewhere."""

import os
import random
import shutil
import subprocess
import sys

import numpy as np
import pytest
from scipy.optimize import linprog
from scipy.sparse.csgraph import shortest_path

from support.harness import PAPER_CASE, PAPER_UNITS, ROOT, benchmark_network, evsite, node_ids, reference_rows, shared, write

FIGURES = ["objective", "failed_trips", "failed_km", "charging_trips", "travel_hours"]


def site(row, *more):
    count = len(row["stations"].split())
    return evsite("site", benchmark_network(row["network"]), *row["options"].split(), "-p", count, *more)


@pytest.mark.parametrize("row", reference_rows("assignment.csv"))
def test_beckmann_objective(row):
    result = evsite("assign", benchmark_network(row["network"]), "--time-unit", "1h", "--gap", "1e-12")
    assert result["relative_gap"] <= 1e-12
    assert result["beckmann"] == pytest.approx(float(row["beckmann"]), rel=1e-8)


@pytest.mark.parametrize("row", reference_rows("siting.csv", "evaluate", "optimum"))
def test_scores(row):
    plan = row["stations"].replace(" ", ",")
    result = evsite("evaluate", benchmark_network(row["network"]), *row["options"].split(), "--plan", plan)
    assert [result[key] for key in FIGURES] == pytest.approx([float(row[key]) for key in FIGURES], rel=1e-6)


@pytest.mark.slow
@pytest.mark.parametrize("row", reference_rows("siting.csv", "optimum"))
def test_the_default_search_finds_the_optimum(row):
    for seed in (1, 2):
        assert node_ids(site(row, "--seed", seed)) == [int(node) for node in row["stations"].split()]


@pytest.mark.slow
@pytest.mark.parametrize("row", reference_rows("siting.csv", "best-known"))
def test_the_default_search_matches_the_best_known(row):
    assert site(row)["objective"] <= float(row["objective"]) * (1 + 1e-7)


@pytest.mark.parametrize("method", [["exhaustive"], ["anneal", "--anneal-plans", 200]])
def test_the_other_methods_agree(method):
    assert node_ids(evsite("site", benchmark_network("SiouxFalls"), *PAPER_CASE, "-p", 2, "--method", *method)) == [12, 16]


def test_a_solve_that_misses_its_gap_says_so():
    result = evsite("assign", benchmark_network("SiouxFalls"), *PAPER_UNITS, "--solver", "frank-wolfe", "--gap", "1e-12")
    assert 1e-12 < result["relative_gap"] < 1e-3
    assert "did not converge" in result["warnings"][0]


def linear_program(km, origin, destination, stations, omega, full_range):
    """Equations 22 to 27 for one trip with uniform charge: the share that fails, then each station's."""
    direct = km[origin, destination]
    stations = [k for k in stations if km[origin, k] < direct]
    detours = [max(0, km[origin, k] + km[k, destination] - direct) for k in stations]
    # Those who cannot reach a station fail, or charge at a nearer one.
    nearer = [[-1] + [-int(km[origin, other] < km[origin, k]) for other in stations] for k in stations]
    solution = linprog(
        [omega * direct] + [(1 - omega) * detour for detour in detours],
        A_ub=nearer or None,
        b_ub=[-km[origin, k] / full_range for k in stations] or None,
        A_eq=[[1] * (len(stations) + 1)],
        b_eq=[direct / full_range],
    )
    assert solution.success
    return solution.fun


@pytest.mark.parametrize("seed", range(12))
def test_allocation_against_the_linear_program(seed):
    dice, size = random.Random(seed), 9
    pairs = {(node, (node + 1) % size) for node in range(size)} | {tuple(dice.sample(range(size), 2)) for _ in range(16)}
    lengths = np.zeros((size, size))
    for pair in sorted(pairs):
        lengths[pair] = dice.randint(1, 6)
    links = "".join(f"{a + 1} {b + 1} 1 {lengths[a, b]} 1 0 4 ;\n" for a, b in pairs)
    trips = {(a, b): dice.randint(1, 50) for a in range(size) for b in range(size) if a != b}
    write("net.tntp", f"<NUMBER OF ZONES> {size}\n{links}")
    write("trips.tntp", "".join(f"Origin {a + 1}\n{b + 1} : {count};\n" for (a, b), count in trips.items()))
    stations, omega = dice.sample(range(size), dice.randint(1, 4)), dice.uniform(0.05, 0.95)

    plan = ",".join(str(node + 1) for node in stations)
    result = evsite("evaluate", "net.tntp", "--plan", plan, "--omega", omega, "--range", "60km", "--ev-share", 1)
    km = shortest_path(lengths)
    expected = sum(count * linear_program(km, *pair, stations, omega, 60) for pair, count in trips.items())
    detour_km = result["mean_detour_km"] * result["charging_trips"]
    assert omega * result["failed_km"] + (1 - omega) * detour_km == pytest.approx(expected, rel=1e-7)


@pytest.mark.slow
@pytest.mark.parametrize("place", ["Anaheim", "Newport"])
def test_the_floor_is_within_three_per_cent(place):
    roads = [benchmark_network("Anaheim"), "--length-unit", "1ft", "--range", "60km", "--ev-share", 1]
    if place == "Newport":
        roads = [shared("data/osm-newport/newport-2023-06-13.osm.pbf")]
    result = evsite("site", *roads, "-p", 8, "--objective", "failed-km")
    assert (
        0.97 * result["failed_km"] <= result["failed_km_floor"] <= result["failed_km"] == pytest.approx(result["objective"])
    )


@pytest.mark.parametrize("ci, outcome", [("true", "1 error"), ("", "1 skipped")])
def test_missing_reference_rows_fail_in_ci_and_skip_elsewhere(ci, outcome):
    shutil.copytree(ROOT / "tests", "checkout/tests", ignore=shutil.ignore_patterns("fixtures"))
    command = [sys.executable, "-m", "pytest", "-q", "cli/test_reference.py", "-k", "test_beckmann_objective"]
    environment = {**os.environ, "CI": ci, "PYTHONPATH": "."}
    assert outcome in subprocess.run(command, cwd="checkout/tests", env=environment, capture_output=True, text=True).stdout

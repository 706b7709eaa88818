"""The everyday model against its reference answers, and its search against trying every plan."""

import json
import random

import pytest

from support.everyday import sioux_falls, stations_file
from support.harness import benchmark_network, evsite, reference_rows, run, write


def arguments_of(row):
    existing = ["--existing", stations_file("existing.csv", row["existing"])] if row["existing"] else []
    return [benchmark_network(row["network"]), *row["options"].split(), "--size-pull", 1, *existing]


def layout(result):
    return {station["node_id"]: station["new_ports"] for station in result["stations"] if station["new_ports"]}


@pytest.mark.parametrize("row", reference_rows("everyday.csv"))
def test_a_plan_scores_as_the_reference_has_it(row):
    result = evsite("evaluate", *arguments_of(row), "--plan", stations_file("plan.csv", row["stations"]))
    for key in ("objective", "wanted_charges", "charging_trips", "mean_detour_min", "mean_wait_min"):
        assert result[key] == pytest.approx(float(row[key]), abs=1e-5, rel=1e-6), key
    charges = {station["node_id"]: station["charges_per_h"] for station in result["stations"]}
    nodes = [int(station.split(":")[0]) for station in f"{row['existing']} {row['stations']}".split()]
    assert [charges[node] for node in nodes] == pytest.approx(list(map(float, row["charges_per_h"].split())), abs=1e-4)


@pytest.mark.parametrize("row", reference_rows("everyday.csv", "optimum"))
@pytest.mark.unsanitized
def test_every_seed_finds_the_optimum(row):
    best = {int(station.split(":")[0]): int(station.split(":")[1]) for station in row["stations"].split()}
    size = ["-p", len(best), "--ports", sum(best.values())]
    for choice in [["--method", "exhaustive"], *(["--seed", seed] for seed in range(1, 11))]:
        assert layout(evsite("site", *arguments_of(row), *size, *choice)) == best, choice


def random_case(dice):
    nodes = dice.sample(range(1, 25), 12)
    caps = (
        f"{node},{dice.choice(['', 2, 3, 5, 8])},{dice.choice(['', '', 600])},{dice.randint(1, 5) * 50}\n"
        for node in nodes[:9]
    )
    options = ["--candidates", write("candidates.csv", "node_id,ports,kw,cost\n" + "".join(caps))]
    options += ["--ev-share", dice.choice([0.001, 0.003, 0.01]), "--min-spacing", dice.choice(["0km", "0km", "5km"])]
    options += ["--choice-spread", dice.choice(["1min", "2min", "5min"]), "--port-power", dice.choice(["50kW", "150kW"])]
    if dice.random() < 0.6:
        existing = " ".join(
            f"{node}:{dice.randint(1, 4)}:{dice.choice([50, 150])}" for node in nodes[9 : dice.randint(10, 11)]
        )
        options += ["--existing", stations_file("existing.csv", existing), *["--expand-existing"] * dice.randint(0, 1)]
    count, ports = ["-p", dice.randint(1, 3)], ["--ports", dice.randint(6, 11)]
    budget = ["--budget", dice.randint(7, 12) * 100, "--port-cost", dice.choice([60, 80])]
    return options + dice.choice([count + ports, budget, budget, budget + count, budget + ports])


@pytest.mark.parametrize("seed", range(40))
def test_the_search_matches_trying_every_plan(seed):
    arguments = ["site", *sioux_falls(), *random_case(random.Random(seed)), "--json"]
    found, best = run(*arguments, "--seed", seed), run(*arguments, "--method", "exhaustive")
    assert found.returncode == best.returncode
    if best.returncode != 0:
        assert found.stderr.splitlines()[-1] == best.stderr.splitlines()[-1] and "fault in" not in best.stderr
        return
    assert layout(json.loads(found.stdout)) == layout(json.loads(best.stdout))

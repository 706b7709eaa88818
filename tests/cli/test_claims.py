"""What the range model says of its own plans must be true."""

import pytest

from support.harness import PAPER_CASE, SMALL_TOWN, benchmark_network, evsite, node_ids, rows, run, shared, write


def sioux_falls(*options):
    write(
        "sites.csv", "node_id,cost\n" + "".join(f"{node},{9 if node in (10, 12, 16, 22) else 2}\n" for node in range(1, 25))
    )
    return ["site", benchmark_network("SiouxFalls"), *PAPER_CASE, "--candidates", "sites.csv", *options]


def test_a_floor_names_the_limits_that_it_assumes():
    bought, free = evsite(*sioux_falls("--budget", 6)), evsite(*sioux_falls("-p", 3))
    assert len(bought["stations"]) == 3 and free["failed_km"] < bought["failed_km_floor"]
    summaries = [" ".join(run(*sioux_falls(*limits)).stdout.split()) for limits in (["--budget", 6], ["-p", 3])]
    assert "no plan within the budget of 6 leaves" in summaries[0]
    assert "no plan of 3 stations leaves" in summaries[1]


@pytest.mark.parametrize("objective", ["total", "failed-km", "failed-trips"])
def test_the_floor_bounds_what_is_minimised(objective):
    options = sioux_falls("-p", 3, "--zones", write("weights.csv", "zone,weight\n1,9\n2,9\n6,4\n"), "--objective", objective)
    found, best = evsite(*options), evsite(*options, "--method", "exhaustive")
    assert 0.75 * best["objective"] < found["objective_floor"] <= best["objective"]
    assert 0.9 * best["failure_cost"] < found["failure_cost_floor"] <= best["failure_cost"]


@pytest.mark.unsanitized
def test_a_sweep_gives_each_plan_its_worst_loss():
    charges = ["uniform", "beta:4,1", "beta:1,6"]
    swept = evsite("sweep", *SMALL_TOWN, "-p", 5, *(word for soc in charges for word in ("--soc", soc)), "-o", "sweep.gpkg")
    plans = [",".join(map(str, node_ids(scenario))) for scenario in swept["scenarios"]]
    failed = [
        [evsite("evaluate", *SMALL_TOWN, "--plan", plan, "--soc", soc)["failed_km"] for plan in plans] for soc in charges
    ]
    losses = [max(row[plan] / min(row) - 1 for row in failed) for plan in range(3)]
    table = rows("sweep.gpkg", "scenarios")
    assert max(losses) > 0
    assert [row["worst_loss"] for row in table] == pytest.approx(losses, abs=1e-9)
    assert [row["worst_loss"] for row in swept["scenarios"]] == pytest.approx(losses, abs=1e-9)
    assert [bool(row["loses_least"]) for row in table] == [loss <= min(losses) + 1e-12 for loss in losses]


@pytest.mark.slow
def test_seeds_agree_where_a_short_detour_makes_many_local_optima():
    case = [shared("data/guelph/Streets.shp"), *"--zone-count 200 -p 10 --soc increasing --max-detour 0.3km".split()]
    failed = [evsite("site", *case, "--seed", seed)["failed_km"] for seed in range(1, 5)]
    assert max(failed) < 1.005 * min(failed)

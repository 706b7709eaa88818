"""How good and how fast a rollout's search is."""

from benchmarks.timing import MILAN, measure, show
from support.harness import evsite, shared, write


def each_years_best(roads, years):
    """The net present value of the programme that takes each year's best in turn."""
    schedules = {}
    for index, year in enumerate(years):
        built = "".join(f"{node},{ports[-1]},{150 * ports[-1]}\n" for node, ports in schedules.items())
        today = ["--existing", write("built.csv", "node_id,ports,kw\n" + built), "--expand-existing"] if built else []
        sites = ["--candidates", "all.gpkg|layername=candidates", "--ev-share", year["ev_share"]]
        for station in evsite("rollout", roads, "--years", year["year"], *sites, *today)["stations"]:
            schedules.setdefault(station["node_id"], [0] * index).append(station["ports"])
    lines = "".join(f"{node},{ports[-1]},{'/'.join(map(str, ports))}\n" for node, ports in schedules.items())
    return evsite("rollout", roads, "--plan", write("in_turn.csv", "node_id,ports,ports_by_year\n" + lines))


def rollout():
    roads = shared(MILAN)
    runs = [measure("rollout", roads, "--seed", seed, "-o", "all.gpkg", repeats=1) for seed in range(1, 6)]
    values = [run.result["net_present_value"] for run in runs]
    in_turn = each_years_best(roads, runs[0].result["years"])
    assert not in_turn["standards_missed"]
    show(
        "Milan, five seeds", f"{max(values) / min(values) - 1:.3%}", *map(round, (min(values), in_turn["net_present_value"]))
    )
    median = sorted(runs, key=lambda run: run.seconds)[2]
    show("Ten years", median.seconds, median.gb)

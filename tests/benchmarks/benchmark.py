#!/usr/bin/python3
"""Times whole runs and prints the tables of docs/. Run as: tests/benchmarks/benchmark.py --help"""

import argparse
import csv
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
import warnings
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from benchmarks.decay import fits, table_and_km  # noqa: E402
from benchmarks.peers import against_release, against_tap_b  # noqa: E402
from benchmarks.region import write_region  # noqa: E402
from benchmarks.rollouts import rollout  # noqa: E402
from benchmarks.timing import COLUMBUS, GUELPH, HEIDELBERG, MARRAKECH, MILAN, NEWPORT, PORTO_ALEGRE, REGION  # noqa: E402
from benchmarks.timing import in_turn, measure, measure_region, region_site, show  # noqa: E402
from support.bare_lines import agreement, bare_layers, flows  # noqa: E402
from support.evidence import COUNT_CASES, USE_CASES, capacity_fit, nearest_residents_fit, observed_stations  # noqa: E402
from support.evidence import roanoke_fit, scotland_stations, unseen_counts_fit  # noqa: E402
from support.harness import EVSITE, PAPER_CASE, benchmark_network, evsite, node_ids, rows, shared, write  # noqa: E402

ANAHEIM_CASE = "--length-unit 1ft --range 60km --ev-share 1 -p 8".split()


def search():
    run = measure("site", benchmark_network("SiouxFalls"), *PAPER_CASE, "-p", 6)
    show("Sioux Falls, P = 6", run.seconds, node_ids(run.result))
    ours = measure("site", benchmark_network("Anaheim"), *ANAHEIM_CASE, repeats=5)
    paper = measure(
        "site", benchmark_network("Anaheim"), *ANAHEIM_CASE, "--method", "anneal", "--solver", "frank-wolfe", repeats=1
    )
    show(
        "Anaheim",
        ours.seconds,
        paper.seconds,
        paper.seconds / ours.seconds,
        *(round(r.result["objective"]) for r in (ours, paper)),
    )


def threads():
    """By Amdahl's law, each stage's serial share, and the time that it would take on 16 cores."""
    milan = ["site", shared(MILAN), "-p", 20, "-o", "plan.gpkg"]
    for name, case, repeats in (("Milan", milan, 9), ("The region", region_site(*REGION), 1)):
        one, two = in_turn([[EVSITE, *case, "--threads", count] for count in (1, 2)], repeats)
        stages = [(phase, seconds, two.result["seconds"][phase]) for phase, seconds in one.result["seconds"].items()]
        for stage, alone, shared_by_two in [*stages, (name, one.seconds, two.seconds)]:
            serial = min(1, max(0, 2 * shared_by_two / alone - 1))
            show(stage, alone, shared_by_two, alone / shared_by_two, f"{serial:.0%}", alone * (serial + (1 - serial) / 16))


def cores():
    """The most that a second thread can gain here: the work that two separate runs do at once, over one alone."""
    command = [EVSITE, "site", shared(MILAN), "-p", "20", "--threads", "1"]

    def seconds(copies):
        start = time.perf_counter()
        runs = [subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) for _ in range(copies)]
        assert [run.wait() for run in runs] == [0] * copies
        return time.perf_counter() - start

    gains = sorted(2 * seconds(1) / seconds(2) for _ in range(7))
    show("Two runs at once: least, median and most gain", gains[0], statistics.median(gains), gains[-1])


def sweep():
    single, swept = measure("site", shared(PORTO_ALEGRE), "-p", 10), measure(
        "sweep", shared(PORTO_ALEGRE), "-p", "1..20", repeats=1
    )
    excess = swept.result["scenarios"][9]["failed_km"] / single.result["failed_km"] - 1
    show(
        "Porto Alegre: one run, a sweep of 20",
        single.seconds,
        swept.seconds,
        swept.seconds / single.seconds,
        f"{excess:+.2%}",
    )


def study():
    """A second plan on a loaded study, against the command for that plan."""
    sys.path.insert(0, str(Path(EVSITE).parent / "python"))
    from evsite import Study

    warnings.simplefilter("ignore")
    loaded = Study(shared(MILAN), threads=2)
    candidates = loaded.site(p=1).layer("candidates").node_id.tolist()
    first, *plans = (random.Random(seed).sample(candidates, 10) for seed in range(4))
    loaded.evaluate(first)
    for plan in plans:
        start = time.perf_counter()
        answer = loaded.evaluate(plan)
        seconds = time.perf_counter() - start
        command = measure("evaluate", shared(MILAN), "--plan", ",".join(map(str, plan)), repeats=1)
        assert answer.figures["objective"] == command.result["objective"]
        show("Milan: a further evaluate, and the command", seconds, command.seconds, command.seconds / seconds)


def loading():
    for name, roads in [("Milan", shared(MILAN))] + [
        (f"{n} links", write_region(f"load{n}.shp", n)) for n in (57_000, 570_000)
    ]:
        show(f"Loading {name}", measure("network", roads).seconds)


def growth():
    usual = {"links": 50_000, "zones": 500, "candidates": 2000, "p": 10}
    for change in ({}, {"links": 200_000}, {"zones": 1000}, {"candidates": 8000}, {"p": 40}):
        measure_region(**{**usual, **change})


def region():
    measure_region(*REGION)


def stations():
    few, many = (measure("site", shared(MILAN), "-p", p, "-o", "plan.gpkg") for p in (20, 100))
    show("Milan, P = 20 and P = 100", few.seconds, many.seconds, many.seconds / few.seconds)


def hard_seeds():
    """How far five seeds lie apart, in failed km and in all that a plan changes, and the floor below the best."""
    for city in (COLUMBUS, HEIDELBERG, PORTO_ALEGRE, MARRAKECH):
        for setting in ("-p 15 --max-detour 0.4km", "-p 12 --soc beta:5,2", "-p 18 --soc beta:2,6", "-p 25 --reserve 15km"):
            runs = [evsite("site", shared(city), *setting.split(), "--seed", seed) for seed in range(1, 6)]
            failed = [run["failed_km"] for run in runs]
            floor = max(run["failed_km_floor"] for run in runs)
            changed = [run["failed_km"] + run["travel_hours_added"] for run in runs]  # weighed alike by default
            spreads = (f"{max(values) / min(values) - 1:.3%}" for values in (failed, changed))
            show(Path(city).stem, setting, min(failed), *spreads, f"{1 - floor / min(failed):.1%}")


def seeds():
    for row in csv.DictReader(shared("reference/siting.csv").read_text().splitlines()):
        if row["kind"] != "evaluate":
            arguments = [
                "site",
                benchmark_network(row["network"]),
                *row["options"].split(),
                "-p",
                len(row["stations"].split()),
            ]
            hits = sum(
                evsite(*arguments, "--seed", seed)["objective"] <= float(row["objective"]) * (1 + 1e-7)
                for seed in range(1, 11)
            )
            show(row["network"], row["kind"], row["stations"], f"{hits} of 10")
    failed = [evsite("site", shared(MILAN), "-p", 20, "--seed", seed)["failed_km"] for seed in range(1, 6)]
    show("Milan, five seeds", f"{max(failed) / min(failed) - 1:.3%}")


def gap():
    for city in (MILAN, PORTO_ALEGRE, MARRAKECH):
        plan = evsite("site", shared(city), "-p", 10, "-o", "plan.gpkg", "--overwrite")
        added = [
            evsite("evaluate", shared(city), "--plan", "plan.gpkg", "--gap", gap)["travel_hours_added"]
            for gap in (1e-6, 1e-12)
        ]
        show(city, added[1], *(f"{value / added[1] - 1:+.2%}" for value in (added[0], plan["travel_hours_added"])))


def everyday_gap():
    """The error in a plan's figures at each gap, against 1e-10."""
    for city in (MILAN, PORTO_ALEGRE, MARRAKECH):
        area = [shared(city), "--model", "everyday"]
        evsite("site", *area, "-p", 10, "-o", "plan.gpkg", "--overwrite")
        exact, *rough = (evsite("evaluate", *area, "--plan", "plan.gpkg", "--gap", gap) for gap in (1e-10, 1e-4, 1e-5, 1e-6))
        for run in rough:
            pairs = zip(run["stations"], exact["stations"])
            worst = max(abs(own["charges_per_h"] / true["charges_per_h"] - 1) for own, true in pairs)
            errors = [abs(run[key] / exact[key] - 1) for key in ("benefit_hours", "mean_loss_min", "travel_hours_added")]
            show(Path(city).stem, run["seconds"]["traffic"], *(f"{error:.3%}" for error in (worst, *errors)))


def zones():
    for city in (GUELPH, NEWPORT, PORTO_ALEGRE, MILAN):
        plan = evsite("site", shared(city), "-p", 10, "-o", "plan.gpkg", "--overwrite")
        finer = evsite("evaluate", shared(city), "--plan", "plan.gpkg", "--zone-count", 2 * plan["zones"], "--gap", 1e-4)
        show(city, f"{finer['failed_km'] / plan['failed_km'] - 1:+.1%}")


def demand():
    """What it costs to choose ten sites without the real trip table."""
    folder = shared("data/marrakech")
    table = ["--zones", folder / "zonage_pdu.shp", "--demand", folder / "Car_OD_Matrix.csv", "--demand-scale", 0.05]
    for roads, real in ((shared(MARRAKECH), table), (shared("data/lima-gmns"), [])):

        def failed_km(plan):
            return evsite("evaluate", roads, *real, "--plan", plan, "--gap", 1e-2)["failed_km"]

        best = evsite("site", roads, *real, "-p", 10)
        guess = ["--demand", "estimate", "-p", 10, "--overwrite", "--output-crs", "EPSG:4326"]
        evsite("site", roads, *guess, "--gateways", "none", "-o", "guess.gpkg")
        evsite("site", roads, *guess, "-o", "open.gpkg")
        points, dice = [row["geom"].GetPoint_2D() for row in rows("guess.gpkg", "candidates")], random.Random(1)
        chance = [
            failed_km(write("r.csv", "lon,lat\n" + "".join("%s,%s\n" % p for p in dice.sample(points, 10))))
            for _ in range(7)
        ]
        guesses, by_chance = [failed_km("guess.gpkg"), failed_km("open.gpkg")], statistics.mean(chance)
        figures = (best["before"]["failed_km"], best["failed_km"], by_chance, *guesses)
        show(
            roads.name,
            *map(round, figures),
            *(f"{(by_chance - km) / (by_chance - best['failed_km']):.0%}" for km in guesses),
        )


def everyday():
    plan = ["site", shared(MILAN), "-p", 20, "-o", "plan.gpkg"]
    by_range, by_everyday = measure(*plan), measure(*plan, "--model", "everyday")
    nodes = random.Random(1).sample([site["node_id"] for site in rows("plan.gpkg", "candidates")], 200)
    existing = write("existing.csv", "node_id,ports,kw\n" + "".join(f"{node},2,100\n" for node in nodes))
    beside = measure(*plan, "--model", "everyday", "--existing", existing, "--ev-share", 0.3, repeats=1)
    show("Milan: range, everyday, and with 200 existing", by_range.seconds, by_everyday.seconds, beside.seconds)
    benefits = [evsite(*plan[:4], "--model", "everyday", "--seed", seed)["benefit_hours"] for seed in range(1, 6)]
    show("Five seeds", f"{max(benefits) / min(benefits) - 1:.3%}")


def everyday_region():
    measure_region(*REGION, "--model", "everyday")


def use():
    result = scotland_stations()
    show("Scotland", *result["use_fit"].values(), *nearest_residents_fit(result["stations"]))
    show("Scotland, fitted", *scotland_stations("--fit-use")["use_fit"].values())
    for place in USE_CASES:
        show(place, *observed_stations(place)["use_fit"].values())
        show(f"{place}, fitted", *observed_stations(place, "--fit-use")["use_fit"].values())


def counts():
    """Each place with no count used, and Roanoke fitted to each half of its counts."""
    for place in COUNT_CASES:
        show(place, *unseen_counts_fit(place).values(), capacity_fit(place))
    show("No count", *roanoke_fit(lambda node: False))
    for half in (0, 1):
        show(f"Half {half}", *roanoke_fit(lambda node: node % 2 == half, "--fit-counts"))


def classes():
    """The flows of cities whose classes are hidden, against those with their true classes."""
    cities = {"porto-alegre": 800, "heidelberg": 200, "campo-grande": 600, "moscow": 60, "helsinki": 30, "monaco": 38}
    for city, thousands in cities.items():
        (extract,) = (file for file in shared(f"data/osm-{city}").iterdir() if file.suffix in (".pbf", ".gz"))
        true, *hidden = (flows(layer, 1000 * thousands) for layer in bare_layers(extract))
        show(city, *(agreement(true, other) for other in hidden))


def decay():
    """The share of each real table's trips that a curve puts in the wrong band of length."""
    tables = {"Lima": [shared("data/lima-gmns")]}
    for name, unit in (("Austin", "1ft"), ("BerlinCenter", "1m"), ("ChicagoSketch", "1mi")):
        tables[name] = [benchmark_network(name), "--length-unit", unit]
    for name, arguments in tables.items():
        evsite("export", *arguments, "--format", "tntp", "-o", name)
        mean, at_random, _, curves = fits(*table_and_km(Path(name)))
        show(name, mean, at_random, *(f"{curve}: {wrong:.1%}" for curve, (_, wrong) in curves.items()))


if __name__ == "__main__":
    timings = (search, threads, cores, stations, sweep, study, loading, growth, region, everyday, everyday_region, rollout)
    parts = {
        part.__name__: part
        for part in (*timings, seeds, hard_seeds, gap, everyday_gap, zones, use, counts, classes, demand, decay)
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tap-b", type=lambda path: Path(path).resolve(), help="a TAP-B executable to compare with")
    parser.add_argument("--release", type=lambda path: Path(path).resolve(), help="evsite 1.1, to compare with")
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(parts)}")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        if options.tap_b:
            against_tap_b(options.tap_b)
        if options.release:
            against_release(options.release)
        for name in options.parts or ([] if options.tap_b or options.release else parts):
            print(f"\n{name}")
            parts[name]()

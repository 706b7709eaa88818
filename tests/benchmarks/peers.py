"""Side by side with TAP-B, and with an earlier release."""

import random
import re
import statistics
from pathlib import Path

from benchmarks.timing import COLUMBUS, GUELPH, MILAN, NEWPORT, PORTO_ALEGRE, REGION
from benchmarks.timing import in_turn, measure, region_site, show, timed
from support.evidence import scotland_area
from support.harness import EVSITE, benchmark_network, evsite, rows, shared, write


def tap_b_seconds(tap_b, net, gap, ours, queue):
    """One run, or the median of five where it is short. It counts only if it solved the problem that evsite did."""
    files = f"<FILE PATH> {net.parent}/\n<NETWORK FILE> {net.name}\n<TRIPS FILE> {net.name.replace('net.', 'trips.')}\n"
    settings = f"<MAX ITERATIONS> 9999\n<NUMBER OF THREADS> 2\n<SHORTEST PATH QUEUE DISCIPLINE> {queue}\n"
    write("peer.txt", f"{files}<CONVERGENCE GAP> {gap}\n{settings}")
    runs = [timed([tap_b, "peer.txt"])]
    if runs[0].seconds < 5:
        runs += [timed([tap_b, "peer.txt"]) for _ in range(4)]
    for run in runs:
        reached, beckmann = map(float, re.findall(r"gap (\S+), obj ([^\s,]+)", run.text)[-1])
        assert reached <= gap and ours["relative_gap"] <= gap, f"{net}: gaps of {reached} and {ours['relative_gap']}"
        # TNTP counts minutes. Each objective is within gap x total travel of the least.
        assert abs(beckmann / 60 - ours["beckmann"]) <= gap * ours["travel_hours"] + 1e-6, f"{net}: objective {beckmann}"
    return statistics.median(run.seconds for run in runs)


def against_tap_b(tap_b):
    cities = {"Milan": shared(MILAN), "Columbus": shared(COLUMBUS)}
    networks = {name: benchmark_network(name) for name in ("Winnipeg", "ChicagoSketch", "BerlinCenter")}
    for name, roads in cities.items():
        evsite("export", roads, "--format", "tntp", "-o", name)
        networks[name] = Path(name, "net.tntp").resolve()
    for name, net in networks.items():
        gap = 1e-6 if name in cities else 1e-8
        ours = measure("assign", net, "--gap", gap, repeats=5)
        # Its default queue all but never ends where one-way roads lead onto the map.
        theirs = tap_b_seconds(tap_b, net, gap, ours.result, "FIFO" if name in cities else "DEQUE")
        show(f"assign {name}, gap {gap:g}", ours.seconds, theirs, theirs / ours.seconds)
        if name in cities:
            run = measure("site", cities[name], "-p", 20, "-o", "plan.gpkg")
            show(f"site -p 20 {name}, {run.gb:.2f} GB", run.seconds, theirs, theirs / run.seconds)


def side_by_side(name, release, *arguments, now=(), repeats=1):
    """`now` are the options that make today's program work as the release did."""
    new, old = in_turn([[EVSITE, *arguments, *now, "--threads", 2], [release, *arguments, "--threads", 2]], repeats)
    objectives = (f"{run.result['objective']:.6g}" for run in (new, old) if "objective" in run.result)
    show(name, new.seconds, old.seconds, old.seconds / new.seconds, f"{new.gb:.2f} GB, {old.gb:.2f} GB", *objectives)
    return old


def beside_200(nodes):
    stations = "".join(f"{node},2,100\n" for node in random.Random(1).sample(nodes, 200))
    return ["--existing", write("existing.csv", "node_id,ports,kw\n" + stations), "--ev-share", 0.3]


def against_release(release):
    """With release 1.1. Demand is estimated anew in each release, so objectives compare only on an export."""
    as_then = "--size-pull 1 --max-fill 60% --max-ports none".split()
    for name, roads in {"Newport": NEWPORT, "Guelph": GUELPH, "Milan": MILAN}.items():
        measure("export", shared(roads), "--format", "tntp", "-o", f"old{name}", repeats=1, program=release)
        measure("site", shared(roads), "-p", 1, "-o", "old.gpkg", repeats=1, program=release)
        nodes = [site["node_id"] for site in rows("old.gpkg", "candidates")]
        renumbered = Path(f"old{name}/node_ids.csv")
        in_export = dict(line.split(",")[::-1] for line in renumbered.read_text().split()) if renumbered.exists() else {}
        exported = [in_export.get(str(node), node) for node in nodes]
        sites = write("sites.csv", "node_id\n" + "".join(f"{node}\n" for node in exported))
        case = ["site", f"old{name}/net.tntp", "--candidates", sites, "-p", 20]
        side_by_side(f"{name}'s export", release, *case)
        side_by_side("The same, everyday", release, *case, "--model", "everyday", now=as_then)
    side_by_side("The same, beside 200", release, *case, "--model", "everyday", *beside_200(exported), now=as_then)
    as_then += ["--candidates", "junctions"]
    milan = ["site", shared(MILAN), "-p", 20, "--model", "everyday", "-o", "plan.gpkg"]
    side_by_side("Milan, everyday", release, *milan, now=as_then, repeats=3)
    side_by_side("Beside 200 stations", release, *milan, *beside_200(nodes), now=as_then, repeats=3)
    side_by_side("Porto Alegre, P = 10", release, "site", shared(PORTO_ALEGRE), "-p", 10, repeats=3)
    side_by_side("Its sweep of 20", release, "sweep", shared(PORTO_ALEGRE), "-p", "1..20")
    side_by_side(
        "Scotland's stations", release, "evaluate", *scotland_area(), "--plan", shared("data/scotland/stations.csv")
    )
    region = region_site(*REGION)
    side_by_side("The region", release, *region)
    year = side_by_side("The region, everyday", release, *region, "--model", "everyday")
    ten = measure("rollout", *region[1:-2], repeats=1, program=EVSITE)
    show("The region's rollout, against that", ten.seconds, year.seconds, year.seconds / ten.seconds, f"{ten.gb:.2f} GB")

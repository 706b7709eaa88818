"""Side by side with TAP-B, and with release 1.0."""

import re
import statistics
from pathlib import Path

from benchmarks.timing import COLUMBUS, GUELPH, MILAN, NEWPORT, REGION, measure, measure_region, show, timed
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


def against_release(release):
    for name, roads in {"Newport": NEWPORT, "Guelph": GUELPH, "Milan": MILAN}.items():
        measure("export", shared(roads), "--format", "tntp", "-o", f"old{name}", repeats=1, program=release)
        measure("site", shared(roads), "-p", 1, "-o", "old.gpkg", repeats=1, program=release)
        write("sites.csv", "node_id\n" + "".join(f"{site['node_id']}\n" for site in rows("old.gpkg", "candidates")))
        case = ["site", f"old{name}/net.tntp", "--candidates", "sites.csv", "-p", 20]
        new, old = (measure(*case, program=program) for program in (EVSITE, release))
        show(
            name, new.seconds, old.seconds, old.seconds / new.seconds, *(f"{r.result['objective']:.4f}" for r in (new, old))
        )
    runs = [measure("site", shared(MILAN), "-p", 20, "-o", "plan.gpkg", program=program) for program in (EVSITE, release)]
    new, old = (run.result["seconds"]["output"] for run in runs)
    show("Writing Milan's GeoPackage", new, old, old / new)
    for program in (EVSITE, release):
        measure_region(*REGION, program=program)

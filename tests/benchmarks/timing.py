"""The cities of the benchmarks, and how a run is timed and shown."""

import json
import subprocess
import time
from pathlib import Path
from types import SimpleNamespace

from benchmarks.region import write_region
from support.harness import EVSITE

MILAN = "data/osm-milan/milan_italy_small.osm.pbf"
PORTO_ALEGRE = "data/osm-porto-alegre/poa_osm.pbf"
MARRAKECH = "data/marrakech/roads_marrakech.shp"
COLUMBUS = "data/osm-columbus/columbus.osm.pbf"
GUELPH = "data/guelph/Streets.shp"
HEIDELBERG = "data/osm-heidelberg/heidelberg.test.pbf"
NEWPORT = "data/osm-newport/newport-2023-06-13.osm.pbf"
# Links, zones, candidates and stations.
REGION = (520_000, 2000, 5000, 50)


def timed(command):
    # A child of this process would inherit its peak of memory.
    metered = ["time", "--format=%M", "--output=peak_kb", *map(str, command)]
    with open("stdout", "w") as output, open("stderr", "w") as errors:
        start = time.perf_counter()
        status = subprocess.run(metered, stdout=output, stderr=errors).returncode
        seconds = time.perf_counter() - start
    assert status == 0, Path("stderr").read_text()
    return SimpleNamespace(seconds=seconds, gb=int(Path("peak_kb").read_text()) / 1e6, text=Path("stdout").read_text())


def in_turn(commands, repeats):
    """The median run of each. They take turns, so that a spell of load on the machine falls on all alike."""
    rounds = [[timed([*command, "--json", "--overwrite"]) for command in commands] for _ in range(repeats)]
    medians = [sorted(runs, key=lambda run: run.seconds)[repeats // 2] for runs in zip(*rounds)]
    for median in medians:
        median.result = json.loads(median.text)
    return medians


def measure(*arguments, repeats=3, threads=2, program=EVSITE):
    return in_turn([[program, *arguments, "--threads", threads]], repeats)[0]


def show(*cells):
    print("|", " | ".join(f"{cell:.3g}" if isinstance(cell, float) else str(cell) for cell in cells), "|", flush=True)


def region_site(links, zones, candidates, p):
    roads = f"region{links}.shp" if Path(f"region{links}.shp").exists() else write_region(f"region{links}.shp", links)
    return ["site", roads, "--zone-count", zones, "--candidate-count", candidates, "-o", "plan.gpkg", "-p", p]


def measure_region(links, zones, candidates, p, *more):
    run = measure(*region_site(links, zones, candidates, p), *more, repeats=1)
    phases = ", ".join(f"{phase} {seconds:.0f}" for phase, seconds in run.result["seconds"].items())
    show(run.result["network"]["links"], zones, candidates, p, run.seconds, run.gb, phases)

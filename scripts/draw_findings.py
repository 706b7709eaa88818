#!/usr/bin/python3
"""draw_findings.py SWEEP.csv PICTURE.png: the chart of docs/sioux-falls.md, from the sweep on that page."""

import csv
import sys
from pathlib import Path

from matplotlib.figure import Figure

LINES = [
    ("Model II (any detour)", "", "total", "#007a5e", "-"),
    ("Model I (no detour)", "0", "total", "#d55e00", "-"),
    ("Model II, counting failed trips only", "", "failed-trips", "#0072b2", ":"),
]


def draw(table: Path, picture: str) -> None:
    rows = list(csv.DictReader(table.read_text(encoding="utf-8-sig").splitlines()))

    def select(**wanted: str) -> list[dict[str, str]]:
        return [row for row in rows if wanted.items() <= row.items()]

    figure = Figure(figsize=(12, 3.8), layout="tight")
    failed, hours, sites = figure.subplots(1, 3)
    for label, detour, objective, colour, style in LINES:
        chosen = select(soc="uniform", range_km="60", max_detour_km=detour, minimises=objective)
        for axes, field in ((failed, "failed_trips"), (hours, "travel_hours")):
            values = [float(row[field]) / 1000 for row in chosen]
            axes.plot([int(row["p"]) for row in chosen], values, style, marker="o", color=colour, label=label)
    failed.set(title="Failed trips, thousands", xlabel="Stations", ylim=0)
    hours.set(title="Travel, thousand vehicle-hours", xlabel="Stations")
    failed.legend(frameon=False, fontsize=8)
    for soc, colour, marker, shift in (("uniform", "#007a5e", "o", -1.2), ("constant", "#cc79a7", "s", 1.2)):
        chosen = select(soc=soc, p="3", max_detour_km="", minimises="total")
        points = [(float(row["range_km"]) + shift, int(node)) for row in chosen for node in row["node_ids"].split()]
        sites.scatter(*zip(*points), color=colour, marker=marker, label=soc)
    sites.set(title="The three sites", xlabel="Range, km", ylabel="Node", xticks=[60, 80, 100], yticks=range(4, 25, 4))
    sites.legend(frameon=False, fontsize=8, loc=(0.14, 0.02))
    figure.savefig(picture, dpi=100)


if __name__ == "__main__":
    draw(Path(sys.argv[1]), sys.argv[2])

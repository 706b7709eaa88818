"""Fits curves of decay to the real trip tables, for docs/evidence.md."""

import re

import numpy as np
from scipy.optimize import brentq
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

CURVES = {"exponential": lambda km: km, **{f"power, {c} km": lambda km, c=c: np.log(km + c) for c in (0, 1, 2, 4, 8)}}


def table_and_km(folder):
    """From a TNTP export: the trips between different zones, and their shortest distances."""
    links = {}
    for line in (folder / "net.tntp").read_text().splitlines():
        if line.startswith("\t"):
            start, end, _, km = line.split()[:4]
            links[int(start), int(end)] = min(float(km) + 1e-9, links.get((int(start), int(end)), np.inf))
    size = max(map(max, links)) + 1
    graph = csr_matrix((list(links.values()), tuple(zip(*links))), shape=(size, size))
    blocks = [block.split(maxsplit=1) for block in (folder / "trips.tntp").read_text().split("Origin")[1:]]
    zones = [int(block[0]) for block in blocks]
    place = {zone: index for index, zone in enumerate(zones)}
    trips = np.zeros((len(zones), len(zones)))
    for row, block in enumerate(blocks):
        for zone, count in re.findall(r"(\d+) : (\S+);", "".join(block[1:])):
            trips[row, place[int(zone)]] = float(count)
    km = dijkstra(graph, indices=zones)[:, zones]
    return trips, np.where(np.isfinite(km), np.maximum(km, 0.1), 1e3)


def gravity(trips, weights):
    np.fill_diagonal(weights, 0)
    columns = trips.sum(0)
    for _ in range(60):
        rows = trips.sum(1) / np.maximum(weights @ columns, 1e-300)
        columns = trips.sum(0) / np.maximum(rows @ weights, 1e-300)
    return rows[:, None] * weights * columns


def fits(trips, km):
    """The real and the random mean, the real share of trips over three times the mean, and for each curve, at that
    mean, its own such share and the share of trips that it puts in the wrong band of length."""

    def mean(table):
        return (table * km).sum() / table.sum()

    bands = np.digitize(km, mean(trips) * np.array([0.25, 0.5, 0.75, 1, 1.5, 2, 3]))

    def shares(table):
        return np.bincount(bands.ravel(), table.ravel(), 8) / table.sum()

    curves = {}
    for name, cost_of in CURVES.items():
        cost = cost_of(km) / cost_of(km).std()
        decay = brentq(lambda decay: mean(gravity(trips, np.exp(-decay * cost))) - mean(trips), -1, 12, xtol=1e-3)
        fitted = shares(gravity(trips, np.exp(-decay * cost)))
        curves[name] = (fitted[-1], abs(fitted - shares(trips)).sum() / 2)
    return mean(trips), mean(gravity(trips, np.ones_like(km))), shares(trips)[-1], curves

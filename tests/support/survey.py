"""Measures a road file by other means than evsite's: no snapping, levels or barriers, and SciPy for the graph."""

import math
import re
import subprocess

import numpy as np
from osgeo import osr
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import breadth_first_order, connected_components

from support.harness import rows, system

OSM_CLASSES = "motorway|trunk|primary|secondary|tertiary|unclassified|residential|living_street|road"


def km_between(a, b):
    """On the WGS 84 ellipsoid, for points that are near each other."""
    latitude = math.radians(a[1] + b[1]) / 2
    w = 1 - 0.00669438 * math.sin(latitude) ** 2
    east = 6378.137 / w**0.5 * math.cos(latitude) * math.radians(a[0] - b[0])
    return math.hypot(east, 6335.439 / w**1.5 * math.radians(a[1] - b[1]))


def survey(lines):
    """From (points, direction, is_main), where direction is 0, 1 or -1: km kept, kept share, and one-way km."""
    arcs, main_places = set(), set()
    for points, direction, is_main in lines:
        main_places.update(points if is_main else [])
        for a, b in zip(points, points[1:]):
            arcs.update([(a, b)] * (direction >= 0) + [(b, a)] * (direction <= 0) if a and b and a != b else [])
    number = {point: index for index, point in enumerate({point for arc in arcs for point in arc})}
    ends = np.array([(number[a], number[b]) for a, b in arcs])
    is_one_way = np.array([(b, a) not in arcs for a, b in arcs])
    km = np.array([km_between(a, b) for a, b in arcs]) * np.where(is_one_way, 1, 0.5)
    graph = coo_matrix((km + 1, ends.T), (len(number),) * 2).tocsr()
    _, part = connected_components(graph, connection="strong")
    core = np.flatnonzero(part == np.bincount(part).argmax())[0]
    # A main road that only leads in, or only out, is one that the map's edge cut.
    is_kept = (part[ends] == part[core]).all(axis=1)
    is_open = is_kept | np.array([a in main_places and b in main_places for a, b in arcs])
    graph = coo_matrix((km[is_open] + 1, ends[is_open].T), graph.shape).tocsr()
    linked = np.union1d(*(breadth_first_order(side, core, return_predecessors=False) for side in (graph, graph.T)))
    is_kept |= is_open & np.isin(ends, linked).all(axis=1)
    return km[is_kept].sum(), km[is_kept].sum() / km.sum(), km[is_kept & is_one_way].sum()


def layer_lines(path, layer, is_drivable, direction):
    features = [row for row in rows(path, layer) if row["geom"] and is_drivable(row)]
    crs = features[0]["geom"].GetSpatialReference()
    to_degrees = osr.CoordinateTransformation(crs or system(4326), system(4326))
    for row in features:
        row["geom"].Transform(to_degrees)
        for part in list(row["geom"]) or [row["geom"]]:
            yield [point[:2] for point in part.GetPoints()], direction(row), True


def osm_lines(path):
    objects = subprocess.run(["osmium", "cat", "-f", "opl", path], capture_output=True, text=True, check=True).stdout
    places = {node: (float(x), float(y)) for node, x, y in re.findall(r"^(n\S+) .* x(\S+) y(\S+)$", objects, re.MULTILINE)}
    for text, nodes in re.findall(r"^w.* T(\S+) N(\S+)$", objects, re.MULTILINE):
        tags = dict(tag.split("=") for tag in text.split(","))
        access = next((tags[key] for key in ("motorcar", "motor_vehicle", "vehicle", "access") if key in tags), "yes")
        is_open = access not in ("no", "private", "agricultural", "forestry", "delivery") and tags.get("area") != "yes"
        if is_open and re.fullmatch(f"({OSM_CLASSES})(_link)?", tags.get("highway", "")):
            is_implied = tags.get("junction") == "roundabout" or tags["highway"].startswith("motorway")
            direction = {"yes": 1, "true": 1, "1": 1, "-1": -1, "no": 0}.get(tags.get("oneway"), int(is_implied))
            is_main = tags["highway"].startswith(("motorway", "trunk", "primary", "secondary"))
            yield [places.get(node) for node in nodes.split(",")], direction, is_main

"""Writes an OpenStreetMap city as a layer that hides its classes, and compares the traffic with that of the true ones."""

import json
import random
import subprocess
from pathlib import Path

import numpy as np

from support.harness import EVSITE, evsite, rows


def bare_layers(city, folder=Path()):
    """The same lines with their one-way flags and: true classes; those as meaningless codes; no class."""
    evsite("network", city, "-o", folder / "city.gpkg", "--overwrite")
    lines = {}
    for link in rows(folder / "city.gpkg", "links"):
        points = tuple(link["geom"].GetPoints())
        if points[::-1] in lines:
            lines[points[::-1]]["oneway"] = "no"
        else:
            lines[points] = {"highway": link["road_class"], "oneway": "yes"}
    classes = sorted({fields["highway"] for fields in lines.values()})
    draw = random.Random(1)
    codes = dict(zip(classes, draw.sample(range(10, 99), len(classes))))
    forms = {
        "true": lambda fields: fields,
        "coded": lambda fields: {"ZQ": draw.choice("ABC"), "XK": codes[fields["highway"]], "oneway": fields["oneway"]},
        "bare": lambda fields: {"oneway": fields["oneway"]},
    }
    for name, form in forms.items():
        features = [
            {"type": "Feature", "properties": form(fields), "geometry": {"type": "LineString", "coordinates": points}}
            for points, fields in lines.items()
        ]
        (folder / f"{name}.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return [folder / f"{name}.geojson" for name in forms]


def flows(layer, population, program=EVSITE):
    output = layer.with_suffix(".gpkg")
    options = ["--gateways", "none", "--population", str(population), "--gap", "1e-4", "-o", output, "--overwrite"]
    subprocess.run([program, "assign", layer, *options], check=True, capture_output=True)
    return {tuple(link["geom"].GetPoints()[:2]): (link["flow_vph"], link["length_km"]) for link in rows(output, "links")}


def agreement(true, other):
    """The correlation of the flows, weighted by length. A link that is missing carries nothing."""
    first, km = np.array(list(true.values())).T
    matrix = np.cov(first, [other.get(link, (0,))[0] for link in true], aweights=km)
    return matrix[0, 1] / np.sqrt(matrix[0, 0] * matrix[1, 1])

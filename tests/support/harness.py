"""Drives the real program, and reads and writes the files around it."""

import collections
import csv
import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest
from osgeo import gdal, ogr, osr
from osgeo_utils.samples import validate_gpkg

gdal.UseExceptions()

ROOT = Path(__file__).resolve().parents[2]
EVSITE = os.environ.get("EVSITE", str(ROOT / "build/evsite"))
TOWN = ROOT / "gis_data/sample_town"
# The sample town at a size that plans in a moment.
SMALL_TOWN = [TOWN / "roads.shp", "--zone-count", 30, "--candidate-count", 60]
PAPER_UNITS = "--length-unit 2.6km --time-unit 3min".split()
PAPER_CASE = [*PAPER_UNITS, "--range", "60km", "--ev-share", "1"]
# Stands for the rows of a reference table that is missing; conftest.py then skips or fails the test.
ABSENT = "absent"


def skip_outside_ci(reason):
    if os.environ.get("CI") == "true":
        pytest.fail(reason)
    pytest.skip(reason)


def shared(path):
    found = ROOT.parent / "shared" / path
    if not found.exists():
        skip_outside_ci("the real data in ../shared is not beside this checkout")
    return found


def reference_rows(name, *kinds):
    path = ROOT.parent / "shared/reference" / name
    if not path.exists():
        return [ABSENT]
    table = [row for row in csv.DictReader(path.read_text().splitlines()) if not kinds or row["kind"] in kinds]
    slow = {"BerlinCenter", "ChicagoSketch"}
    return [pytest.param(row, id=row["network"], marks=[pytest.mark.slow] * (row["network"] in slow)) for row in table]


def benchmark_network(name):
    return shared(f"data/tntp/{name}/{name}_net.tntp")


def fault(name):
    """Copies a made-up input of tests/faults into the test's own folder."""
    for file in (ROOT / "tests/faults" / name).iterdir():
        shutil.copyfile(file, file.name)


def run(*arguments, **options):
    return subprocess.run([EVSITE, *map(str, arguments)], capture_output=True, text=True, timeout=900, **options)


def evsite(*arguments):
    done = run(*arguments, "--json")
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def refusal(*arguments, code=1, **options):
    """The one error message of a run that must fail and write nothing."""
    before = sorted(Path().rglob("*"))
    done = run(*arguments, *([] if "-o" in arguments else ["-o", "refused.gpkg"]), **options)
    errors = [line for line in done.stderr.splitlines() if line.lower().startswith("error")]
    assert (done.returncode, len(errors), done.stdout) == (code, 1, ""), done.stderr
    assert "fault in evsite" not in errors[0]
    assert sorted(Path().rglob("*")) == before
    return errors[0]


def said(result):
    return "\n".join(result["notes"] + result["warnings"])


def node_ids(result):
    return sorted(station["node_id"] for station in result["stations"] if station["status"] == "new")


def rows(path, layer=0):
    dataset = ogr.Open(str(path))
    features = dataset.GetLayer(layer)
    # Faster than GetField, which looks the type up for every cell.
    plain = {ogr.OFTInteger: "Integer64", ogr.OFTInteger64: "Integer64", ogr.OFTReal: "Double", ogr.OFTString: "String"}
    fields = [
        (index, field.name, getattr(ogr.Feature, f"GetFieldAs{plain[field.type]}" if field.type in plain else "GetField"))
        for index, field in enumerate(features.schema)
    ]
    table = []
    for feature in features:
        shape = feature.geometry()
        row = {name: get(feature, index) if feature.IsFieldSetAndNotNull(index) else None for index, name, get in fields}
        table.append({**row, "geom": shape and shape.Clone()})
    return table


def run_table(path):
    return {row["key"]: row["value"] for row in rows(path, "run")}


def write(path, text):
    Path(path).write_text(text)
    return path


def system(code):
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(code)
    crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return crs


def write_layer(path, features, crs=32631, name="layer", options=()):
    """`features` are (WKT, fields) pairs."""
    driver = {".shp": "ESRI Shapefile", ".gpkg": "GPKG", ".geojson": "GeoJSON"}[Path(path).suffix]
    dataset = ogr.Open(str(path), 1) if Path(path).exists() else ogr.GetDriverByName(driver).CreateDataSource(str(path))
    layer = dataset.CreateLayer(name, crs and system(crs), options=list(options))
    types = {key: type(value) for _, fields in features for key, value in fields.items() if value is not None}
    for key, kind in types.items():
        layer.CreateField(ogr.FieldDefn(key, {int: ogr.OFTInteger64, float: ogr.OFTReal, str: ogr.OFTString}[kind]))
    for wkt, fields in features:
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(wkt and ogr.CreateGeometryFromWkt(wkt))
        for index, key in enumerate(types):
            if fields.get(key) is not None:
                feature.SetField(index, fields[key])
        layer.CreateFeature(feature)
    return path


def metres(*points):
    """WKT coordinates, from metres east and north of a place in UTM zone 31 north."""
    return ",".join(f"{500_000 + x} {5_000_000 + y}" for x, y in points)


def line(*points):
    return f"LINESTRING({metres(*points)})"


def box(west, south, east, north):
    return f"POLYGON(({metres((west, south), (east, south), (east, north), (west, north), (west, south))}))"


def grid(size=6, block=200, **fields):
    """Long streets that share their inner vertices."""
    steps = range(0, size * block, block)
    streets = [[(x, y) for x in steps] for y in steps] + [[(x, y) for y in steps] for x in steps]
    return [(line(*street), dict(fields)) for street in streets]


def assert_sound(path):
    """The GeoPackage passes GDAL's validator, and flow is conserved at every node."""
    assert validate_gpkg.check(str(path), abort_at_first_error=False, extra_checks=True, warning_as_error=True) == []
    links, connectors = rows(path, "links"), rows(path, "connectors")
    balance = collections.Counter()
    for link in links + connectors:
        balance[link["from_node"]] -= link["flow_vph"]
        balance[link["to_node"]] += link["flow_vph"]
    assert sum(link["flow_vph"] for link in links) > 0
    assert max(abs(balance[link["from_node"]]) for link in links) < 1e-6

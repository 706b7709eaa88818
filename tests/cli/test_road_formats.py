"""Every file format of docs/road-reference.md, since a zip's program has only the drivers that it was built with."""

import bz2
import gzip
from pathlib import Path

import pytest
from osgeo import gdal

from support.harness import TOWN, evsite

LAYERS = {
    "r.gpkg": {},
    "r.geojson": {},
    "r.fgb": {},
    "r.gdb": {"format": "OpenFileGDB"},
    "r.sqlite": {"datasetCreationOptions": ["SPATIALITE=YES"]},
    "r.tab": {},
    "r.mif": {},
    "r.gml": {},
    "r.kml": {"format": "KML"},
    "r.dxf": {"selectFields": []},
    "r.csv": {"layerCreationOptions": ["GEOMETRY=AS_WKT"]},
}


@pytest.mark.parametrize("name", LAYERS)
def test_a_line_layer_has_the_shapefiles_length(name):
    gdal.VectorTranslate(name, str(TOWN / "roads.shp"), **LAYERS[name])
    stated = ["--crs", "EPSG:32626"] if name in ("r.dxf", "r.csv") else []
    found, expected = (evsite("network", *roads)["network"] for roads in ([name, *stated], [TOWN / "roads.shp"]))
    assert found["road_km"] == pytest.approx(expected["road_km"], rel=1e-3)


@pytest.mark.parametrize("name, pack", [("town.osm", bytes), ("town.osm.bz2", bz2.compress)])
def test_openstreetmap_xml_is_read_however_it_is_packed(name, pack):
    Path(name).write_bytes(pack(gzip.decompress((TOWN / "town.osm.gz").read_bytes())))
    assert evsite("network", name)["network"] == evsite("network", TOWN / "town.osm.gz")["network"]

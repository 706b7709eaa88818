"""Comparisons with observed data, for the tests and for docs/evidence.md."""

from pathlib import Path

import numpy
from osgeo import gdal, ogr

from support.harness import evsite, rows, shared


def roanoke_fit(seen, *options):
    """The correlation and error on the counts that the run was not given; `seen` picks those that it is, by station."""
    source = shared("data/roanoke-cube/Master_Link.shp")
    Path("roads.gpkg").unlink(missing_ok=True)
    gdal.VectorTranslate("roads.gpkg", str(source), layerName="roads", dstSRS="EPSG:4326", reproject=False)
    counts = {(row["A"], row["B"]): row["AAWDT"] for row in rows(source) if row["AAWDT"]}
    hidden = {ends: count for ends, count in counts.items() if not seen(min(ends))}
    roads = ogr.Open("roads.gpkg", 1)
    for ends in hidden:
        roads.ExecuteSQL("UPDATE roads SET AAWDT = 0 WHERE A = %d AND B = %d" % ends)
    del roads
    evsite(
        "assign", "roads.gpkg", "--zones", shared("data/roanoke-cube/se.dbf"), *options, "-o", "flows.gpkg", "--overwrite"
    )
    flows = {(link["from_node"], link["to_node"]): link["flow_vph"] for link in rows("flows.gpkg", "links")}
    counted, modelled = numpy.array([(0.09 * count, flows[ends]) for ends, count in hidden.items() if ends in flows]).T
    return numpy.corrcoef(counted, modelled)[0, 1], numpy.sqrt(numpy.mean((counted - modelled) ** 2)) / counted.mean()

"""Comparisons with observed data, for the tests and for docs/evidence.md."""

from pathlib import Path

import geopandas
import numpy
import pandas
from osgeo import gdal, ogr
from scipy.spatial import cKDTree
from scipy.stats import spearmanr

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


def scotland_area():
    folder = shared("data/scotland")
    area = [folder / "roads.gpkg", "--snap", "100m", "--zones", folder / "zones.csv", "--zone-count", 1500]
    return [*area, "--site-distance", "3km", "--model", "everyday", "--ev-share", 0.02]


def scotland_stations(*options):
    stations = ["--existing", shared("data/scotland/stations.csv"), "--plan", "none"]
    return evsite("evaluate", *scotland_area(), *stations, "--gap", 1e-4, *options)


USE_CASES = {
    "berlin-use": "--site-distance 600m --ev-share 0.04",
    "france-use": "--snap 300m --site-distance 3km --ev-share 0.03 --zone-count 1000",
}


def observed_stations(place, *options):
    folder = shared(f"data/{place}")
    files = [folder / "roads.gpkg", "--zones", folder / "zones.csv", "--existing", folder / "stations.csv"]
    settings = [*USE_CASES[place].split(), "--include-tesla", "--plan", "none", "--model", "everyday", "--gap", 1e-4]
    return evsite("evaluate", *files, *settings, *options)


COUNT_CASES = {
    "cambridgeshire": "roads.geojson.gz",
    "winchester": "roads.geojson.gz --zones zones.csv --road-values class:11=connector,12=connector",
    "scotland": "roads.gpkg --snap 100m --zones zones.csv",
    "cambridge-ma": "TRANS_Centerlines.geojson",
}


def unseen_counts_fit(place):
    """The fit to counts that set no gateway. It leaves the flows in flows.gpkg."""
    folder = shared(f"data/{place}")
    area = [folder / word if (folder / word).exists() else word for word in COUNT_CASES[place].split()]
    area += ["--gap", 1e-4]
    gateways = evsite("assign", *area, "-o", "flows.gpkg", "--overwrite")["gateways"]
    counted = ["--counts", folder / "counts.csv", "--count-period", "day"]
    return evsite("assign", *area, "--gateways", "flows.gpkg" if gateways else "none", *counted)["count_fit"]


def capacity_fit(place):
    """The correlation of the counts with the capacity of the nearest link in flows.gpkg."""
    links = geopandas.read_file("flows.gpkg", layer="links")
    counts = pandas.read_csv(shared(f"data/{place}/counts.csv"))
    x, y, crs = ("lon", "lat", 4326) if "lon" in counts else ("x", "y", links.crs)
    plane = links.estimate_utm_crs()
    points = geopandas.GeoSeries(geopandas.points_from_xy(counts[x], counts[y]), crs=crs).to_crs(plane)
    lines = links.geometry.to_crs(plane)
    along = [lines.interpolate(share, normalized=True) for share in numpy.linspace(0.05, 0.95, 10)]
    tree = cKDTree(numpy.concatenate([numpy.column_stack([marks.x, marks.y]) for marks in along]))
    gaps, nearest = tree.query(numpy.column_stack([points.x, points.y]))
    capacities = links.capacity_vph.to_numpy()[nearest % len(links)]
    return numpy.corrcoef(capacities[gaps < 300], counts["count"][gaps < 300])[0, 1]


def nearest_residents_fit(stations):
    """The rank correlation of use, and of use a port, with the residents to whom each station is the nearest."""
    places = numpy.array([(float(station["own_x"]), float(station["own_y"])) for station in stations])
    zones = numpy.array(
        [[float(zone[key]) for key in ("x", "y", "population")] for zone in rows(shared("data/scotland/zones.csv"))]
    )
    residents = numpy.bincount(cKDTree(places).query(zones[:, :2])[1], zones[:, 2], len(places))
    observed = [
        (count, float(one["use"]), one["ports"]) for count, one in zip(residents, stations) if one["use"] is not None
    ]
    count, use, ports = numpy.array(observed).T
    return spearmanr(count, use)[0], spearmanr(count / ports, use / ports)[0]

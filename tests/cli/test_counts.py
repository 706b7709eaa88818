"""Traffic counts, and residents from a raster."""

from pathlib import Path

import numpy
import pytest
from osgeo import gdal, osr

from support.harness import SMALL_TOWN, TOWN, evsite, refusal, rows, said, system, write
from support.maps import Map, degrees, one_trip, write_points

PLACES = {n: (1000 * n + 500, 8) for n in range(3)}


@pytest.fixture
def road():
    """100 trips an hour run east, along three streets."""
    town = Map()
    for n in range(3):
        town.way(f"street {n}", (1000 * n, 0), (1000 * n + 1000, 0))
    return [town.save(), *one_trip((0, 0), (3000, 0))]


def counted(road, *options, **columns):
    evsite("assign", *road, "--counts", write_points("c.csv", PLACES, **columns), *options, "-o", "f.gpkg", "--overwrite")
    links = [link for link in rows("f.gpkg", "links") if link["name"] == "street 1"]
    return [link["count"] for link in sorted(links, key=lambda link: link["geom"].GetX(0))]


def test_a_count_is_for_the_direction_that_it_names_or_for_both(road):
    assert counted(road, aadt=[10, 20, 30]) == [10, 10]
    assert counted(road, peak_hour=[10, 20, 30], direction=["EB", "Eastbound", "90"]) == [20, None]
    assert counted(road, aadt=[10, 20, 30], direction=["both", "W", "C"]) == [None, 20]
    # The counters stand north of the road, which is where those going west pass.
    assert counted(road, "--count-directions", "one", aadt=[10, 20, 30]) == [None, 20]


def test_what_a_count_leaves_open_is_asked(road):
    def error(*options, **columns):
        return refusal("assign", *road, "--counts", write_points("c.csv", PLACES, **columns), *options)

    assert "--count-period" in error(volume=[1, 2, 3])
    assert "--count-directions" in error("--count-period", "hour", volume=[1, 2, 3])
    assert "--count-field count=" in error(cars=[1, 2, 3], vans=[1, 2, 3])
    assert "line 3: the direction is 'up'" in error(aadt=[1, 2, 3], direction=["N", "up", "S"])
    assert "at least 6 counts" in error("--fit-counts", aadt=[1, 2, 3])


def test_the_latest_year_counts_and_stray_points_are_reported(road):
    lon, lat = degrees(PLACES[1])
    write("c.csv", f"lon,lat,year,aadt\n{lon},{lat},2023,40\n{lon},{lat},2019,900\n{lon},{lat + 0.01},2023,5\n")
    result = evsite("assign", *road, "--counts", "c.csv", "-o", "f.gpkg")
    assert {link["count"] for link in rows("f.gpkg", "links")} == {None, 20}
    assert "no road of the network beside it (1)" in said(result)


def test_fitting_recovers_a_busier_town_on_counts_that_it_held_out():
    town = [TOWN / "roads.shp", "--zones", TOWN / "zones.shp", "--zone-count", 40]
    evsite("assign", *town, "--trip-rate", 0.16, "--mean-trip", "1.8km", "-o", "truth.gpkg", "--output-crs", 4326)
    lines = ["lon,lat,peak_hour,bearing"]
    for link in [link for link in rows("truth.gpkg", "links") if link["flow_vph"] > 50][::5]:
        (west, south), (east, north) = link["geom"].GetPoints()[:2]
        bearing = numpy.degrees(numpy.arctan2((east - west) * 0.78, north - south)) % 360
        lines.append(f"{(west + east) / 2},{(south + north) / 2},{link['flow_vph']},{bearing}")
    options = [*town, "--counts", write("c.csv", "\n".join(lines)), "--candidate-count", 20, "-p", 1]
    prior, fitted = evsite("site", *options), evsite("site", *options, "--fit-counts", "--report", "plan.html")
    held_out = fitted["count_fit"]["held_out"]
    assert held_out["correlation"] > prior["count_fit"]["correlation"]
    assert fitted["count_fit"]["relative_rmse"] < held_out["relative_rmse"] < 0.7 * prior["count_fit"]["relative_rmse"]
    assert Path("plan.html").read_text().count('r="2.5"') == held_out["links"]
    assert fitted["trip_account"].pop("read") == pytest.approx(sum(fitted["trip_account"].values()))


def write_raster(crs, pixel):
    """1,000 people a km2 in the town's north, no data in its south; `crs` keeps areas true."""
    x, y, _ = osr.CoordinateTransformation(system(32626), crs).TransformPoint(400_000, 4_300_000)
    size = 20_000 // pixel
    raster = gdal.GetDriverByName("GTiff").Create("people.tif", size, size, 1, gdal.GDT_Float32)
    raster.SetGeoTransform([x - 10_000, pixel, 0, y + 10_000, 0, -pixel])
    raster.SetSpatialRef(crs)
    raster.GetRasterBand(1).SetNoDataValue(9999)
    people = numpy.full((size, size), 9999.0)
    people[: size // 2] = pixel**2 / 1000
    raster.GetRasterBand(1).WriteArray(people)
    return "people.tif"


@pytest.mark.parametrize("code, pixel", [("ESRI:54009", 100), ("ESRI:54009", 1000), ("EPSG:32626", 250)])
def test_residents_from_a_raster_in_any_system(code, pixel):
    crs = osr.SpatialReference()
    crs.SetFromUserInput(code)
    result = evsite("assign", *SMALL_TOWN[:3], "--population", write_raster(crs, pixel), "-o", "f.gpkg")
    # The town and its ring road cover about 33 km2, half of them in the north.
    assert result["population"] == pytest.approx(16_500, rel=0.15) and "raster" in result["demand"]
    south = [link["residents"] for link in rows("f.gpkg", "links") if link["geom"].GetEnvelope()[3] < 4_299_500]
    assert len(south) > 100 and sum(south) == 0


def test_a_raster_of_somewhere_else_or_no_raster_at_all(road):
    assert "does not overlap" in refusal("assign", road[0], "--population", write_raster(system(32626), 1000))
    assert "not a GeoTIFF" in refusal("assign", road[0], "--population", write("people.tif", "text"))

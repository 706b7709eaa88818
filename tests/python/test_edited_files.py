"""A study keeps its own files as they were, and follows those of a question."""

import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import evsite
import pytest
from osgeo import gdal, ogr

from support.harness import TOWN, fault, grid, write, write_layer

pytestmark = pytest.mark.filterwarnings("ignore::evsite.StudyWarning")


def edit(path, statement):
    ogr.Open(path, 1).ExecuteSQL(statement)


def test_an_edit_that_is_still_in_the_log_of_an_open_geopackage():
    study = evsite.Study(TOWN / "town.osm.gz", zone_count=20)
    study.assign().write("all.gpkg")
    gdal.VectorTranslate("g.gpkg", "all.gpkg", layers=["gateways"], layerCreationOptions=["SPATIAL_INDEX=NO"])
    with closing(sqlite3.connect("g.gpkg")) as held:
        held.execute("PRAGMA journal_mode = WAL")
        before = study.assign(gateways="g.gpkg").figures["external_trips"]
        held.execute("UPDATE gateways SET entering_vph = 10, leaving_vph = 10")
        held.commit()
        after = study.assign(gateways="g.gpkg").figures["external_trips"]
        fresh = evsite.Study(TOWN / "town.osm.gz", zone_count=20, gateways="g.gpkg").assign().figures["external_trips"]
    assert after == fresh < before / 10


def test_a_studys_zones_stay_as_they_were_unless_a_question_names_them():
    gdal.VectorTranslate("z.gpkg", str(TOWN / "zones.shp"), layerName="z")
    study = evsite.Study(TOWN / "roads.shp", zones="z.gpkg", zone_count=20)
    first = study.assign().figures
    field = next(note for note in first["notes"] if "population=" in note).split("=")[1].split(",")[0]
    edit("z.gpkg", f"UPDATE z SET {field} = 2 * {field}")
    assert study.assign(trip_rate=0.2).figures["population"] == first["population"] == 115_200
    assert study.assign(zones="z.gpkg").figures["population"] == 230_400
    Path("z.gpkg").unlink()
    assert {**study.assign().figures, "seconds": 0} == {**first, "seconds": 0}


def test_a_studys_raster_stays_and_a_questions_follows_its_sidecar():
    fault("raster-nodata-scale-density")
    study = evsite.Study("town.osm", population="count.tif")
    assert study.assign(population="count.tif").figures["population"] == pytest.approx(5750, abs=1)
    write("count.tif.aux.xml", '<PAMDataset><PAMRasterBand band="1"><Scale>2</Scale></PAMRasterBand></PAMDataset>')
    assert study.assign(population="count.tif").figures["population"] == pytest.approx(11_500, abs=1)
    assert study.assign(trip_rate=0.2).figures["population"] == pytest.approx(5750, abs=1)


def test_a_studys_trips_and_survey_stay():
    fault("soc-cumulative-rounded")
    first = evsite.Study("town.osm", zones="zones.csv", demand="long.csv", soc="cum_100.csv").site(p=1).figures
    study = evsite.Study("town.osm", zones="zones.csv", demand="long.csv", soc="cum_100.csv")
    write("long.csv", "\n".join(Path("long.csv").read_text().splitlines()[:2]))
    write("cum_100.csv", "charge,share\n90,0\n100,100\n")
    study.assign(demand_scale=2)
    again = study.site(p=1).figures
    assert (again["trips"], again["failed_km"], again["warnings"]) == (first["trips"], first["failed_km"], first["warnings"])


def test_roads_that_must_be_read_again_are_a_warning_and_do_not_replace_the_studys():
    study = evsite.Study(write_layer("roads.gpkg", grid(4)))
    assert not any("has changed" in text for text in study.assign(snap="3m").figures["warnings"])
    shutil.move(write_layer("wider.gpkg", grid(5)), "roads.gpkg")
    other = study.assign(snap="2m").figures
    assert other["network"]["links"] == 80 and any("roads.gpkg has changed" in text for text in other["warnings"])
    assert study.assign().figures["network"]["links"] == 48

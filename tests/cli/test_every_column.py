"""Tables and formats whose every part is read by its own rules, or named as unread."""

import json
from pathlib import Path

import pytest
from osgeo import ogr

from support.harness import evsite, fault, refusal, rows, write

TOWN = ["town.osm", "--zones", "zones.geojson"]
SURVEYED = ["town.osm", "--zones", "zones.csv", "--demand", "long.csv"]


def warnings_of(*arguments):
    return "\n".join(evsite(*arguments)["warnings"])


def test_a_header_matches_with_its_unit():
    fault("header-with-units")
    plan = evsite("site", *SURVEYED, "--candidates", "sites.csv", "--budget", 400_000, "--site-cost", 100_000)
    assert len(plan["stations"]) <= 2 and {station["cost"] for station in plan["stations"]} <= {
        250_000,
        180_500.5,
        320_000,
        95_000,
    }
    plain, with_units = (
        evsite("assign", *SURVEYED, "--road-classes", name)["travel_hours"] for name in ("classes.csv", "classes_units.csv")
    )
    assert with_units == plain


def test_a_headers_unit_is_applied():
    fault("header-with-units")
    sites = write("own.csv", "lon,lat,Cost (£k),Power (MW),land price\n10.0143879,51.0098878,250,0.6,1\n")
    (station,) = evsite("site", *SURVEYED, "--candidates", sites, "-p", 1)["stations"]
    assert (station["cost"], station["kw_limit"]) == (250_000, 600)
    evsite(
        "network",
        "town.osm",
        "--road-classes",
        write("c.csv", "class,Speed (mph)\nprimary,50\nresidential,50\n"),
        "-o",
        "n.gpkg",
    )
    assert 80.4672 in {round(link["speed_kmh"], 4) for link in rows("n.gpkg", "links")}


def test_a_cost_that_was_not_used_is_named():
    fault("header-with-units")
    write("sites.csv", Path("sites.csv").read_text().replace("Cost (GBP)", "build cost"))
    assert "--site-field cost=FIELD" in warnings_of("site", *SURVEYED, "--candidates", "sites.csv", "-p", 1)


def test_a_joined_table_that_gives_nothing():
    fault("census-table-unused")
    message = refusal("assign", *TOWN, "--zone-table", "acs.csv")
    assert "B01003_001E" in message and "--zone-field population=" in message
    assert (
        evsite("assign", *TOWN, "--zone-table", "acs.csv", "--zone-field", "population=B01003_001E")["population"] == 10_000
    )


@pytest.mark.parametrize("option", [("--zone-table", "t.csv"), ("--demand", "od.csv")])
def test_ids_that_a_spreadsheet_rounded(option):
    fault("excel-scientific-ids")
    assert "spreadsheet has rounded" in refusal("assign", *TOWN, *option)


@pytest.mark.parametrize(
    "table, column, condition", [("periods.csv", "hour", "hour = 8"), ("dims.csv", "mode", "mode = 'Car'")]
)
def test_pairs_that_repeat(table, column, condition):
    fault("od-extra-dimension")
    assert f"differ in '{column}'" in warnings_of("assign", *TOWN, "--demand", table)
    picked = evsite("assign", *TOWN, "--demand", table, "--demand-where", condition)
    assert picked["trips"] == 200 and not picked["warnings"]


def test_square_tables_that_are_not_whole():
    fault("square-short-row")
    assert "line 3 is short" in warnings_of("assign", *TOWN, "--demand", "short_row.csv")
    assert "no row for zone 4" in warnings_of("assign", *TOWN, "--demand", "missing_row.csv")
    assert "not a square" in refusal("assign", *TOWN, "--demand", "no_labels_3x4.csv")


def test_a_survey_of_charge_in_bands():
    fault("soc-from-to")
    for table in (
        "upper.csv",
        "from_to.csv",
        write("b.csv", Path("from_to.csv").read_text().replace("soc_from,soc_to,share", "min,max,percent")),
    ):
        assert evsite("evaluate", *SURVEYED, "--plan", "none", "--soc", table)["short_trips"] == pytest.approx(
            1.82, abs=0.005
        )


@pytest.mark.parametrize("matrix", ["minus1.omx", "na9999.omx"])
def test_omx_marks_what_is_not_available(matrix):
    fault("omx-na")
    account = evsite("assign", "roads.osm", "--zones", "zones.csv", "--demand", matrix)["trip_account"]
    assert account["read"] == account["assigned"] == 50


def test_visums_matrices():
    fault("visum-matrix")
    square = write("square.mtx", '$VMR\n* mode\n1\n7.00 8.00\n2.00\n2\n1 4\n0 80\n5 0\n$NAMES\n1 "a"\n')
    assert [evsite("assign", *TOWN, "--demand", matrix)["trips"] for matrix in ("visum.fma", "od.txt", square)] == [170] * 3


def test_tntps_factors_and_file_names():
    fault("tntp-factors")
    evsite("assign", "t_net.tntp", "-o", "out.gpkg")
    assert [link["flow_vph"] for link in rows("out.gpkg", "links")] == [0, 100, 100, 0]
    fault("tntp-siblings")
    assert evsite("assign", "Town_Net.tntp", "-o", "town.gpkg")["trips"] == 100 and rows("town.gpkg", "links")[0]["geom"]


def test_gmns_use_groups_and_closed_links():
    fault("gmns-uses")
    evsite("network", ".", "-o", "out.gpkg")
    assert {link["source_id"] for link in rows("out.gpkg", "links")} == set("12345")


def test_gmns_zones_with_boundaries():
    fault("gmns-zone-boundary")
    result = evsite("assign", ".", "--zones", "zone.csv")
    assert (result["zones"], result["trip_account"]["assigned"]) == (2, pytest.approx(100))


def test_geojson_keeps_to_its_standard():
    fault("geojson-winding")
    evsite("site", "roads.osm", "-p", 1, "-o", "p.geojson")
    zones = json.loads(Path("p_zones.geojson").read_text())
    shapes = [zone["geometry"] for zone in zones["features"]]
    rings = [
        part[0]
        for shape in shapes
        for part in ([shape["coordinates"]] if shape["type"] == "Polygon" else shape["coordinates"])
    ]
    assert "crs" not in zones and rings
    assert all(sum((b[0] - a[0]) * (b[1] + a[1]) for a, b in zip(ring, ring[1:])) < 0 for ring in rings)


def test_an_overwritten_shapefile_loses_its_index():
    fault("shp-stale-index")
    evsite("network", "old.osm", "-o", "net.shp")
    ogr.Open("net.shp", 1).ExecuteSQL("CREATE SPATIAL INDEX ON net")
    assert Path("net.qix").exists()
    evsite("network", "new.osm", "-o", "net.shp", "--overwrite")
    assert not Path("net.qix").exists()


@pytest.mark.parametrize("file, words", [("./empty_value.toml", "soc is empty"), ("windows_path.toml", "single quotes")])
def test_a_scenario_files_mistakes(file, words):
    fault("toml-messages")
    assert words in refusal("site", "--config", file, code=2)

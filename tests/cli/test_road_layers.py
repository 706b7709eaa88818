"""Line layers of every kind, made up here."""

import random
import shutil
import zipfile
from pathlib import Path

import pytest
from osgeo import gdal

from support.harness import (
    SMALL_TOWN,
    TOWN,
    box,
    evsite,
    grid,
    line,
    metres,
    refusal,
    rows,
    said,
    write,
    write_layer,
)

GRID_KM = 12 / 0.9996  # on the ellipsoid, at the zone's central meridian


def network(roads, *options):
    result = evsite("network", roads, *options, "-o", "network.gpkg", "--overwrite")
    return result, rows("network.gpkg", "links")


def links_of(fields, *options, others=None):
    """The links of one street with these fields, in a grid of others, the one along the line first."""
    street = (line((0, 0), (-300, 50), (0, 200)), {"name": "Probe", **fields})
    result, links = network(write_layer("roads.gpkg", grid(**(others or {})) + [street]), *options)
    Path("roads.gpkg").unlink()
    return result, sorted((link for link in links if link["name"] == "Probe"), key=lambda link: link["geom"].GetY(0))


def test_streets_join_at_shared_vertices_and_are_measured_on_the_ellipsoid():
    result, links = network(write_layer("roads.shp", grid()))
    assert (result["network"]["nodes"], len(links)) == (36, 120)
    assert result["network"]["road_km"] == pytest.approx(GRID_KM, rel=1e-6)


def test_multi_part_z_m_curved_and_empty_features():
    odd = [
        f"MULTILINESTRING(({metres((0, 0), (-100, 0))}),({metres((0, 200), (-100, 200))}))",
        "LINESTRING ZM(500000 5000400 7 1,499900 5000400 9 2)",
        f"CIRCULARSTRING({metres((0, 600), (-100, 700), (0, 800))})",
        "LINESTRING EMPTY",
        None,
    ]
    result, _ = network(write_layer("roads.gpkg", grid() + [(wkt, {}) for wkt in odd]))
    assert result["network"]["road_km"] == pytest.approx(GRID_KM + 0.3 + 0.31416, rel=1e-4)
    assert [issue["kind"] for issue in rows("network.gpkg", "network_issues")] == ["no_geometry"] * 2


def test_a_shapefile_zipped_in_a_subfolder_in_upper_case_without_its_index():
    write_layer("roads.shp", grid())
    with zipfile.ZipFile("roads.zip", "w") as archive:
        for ending in ("shp", "dbf", "prj"):
            archive.write(f"roads.{ending}", f"export/2020/ROADS.{ending.upper()}")
    Path("roads.shx").unlink()
    assert network("roads.zip")[0]["network"]["links"] == network("roads.shp")[0]["network"]["links"] == 120
    assert not Path("roads.shx").exists()


@pytest.mark.parametrize(
    "encoding, name, keeps_cpg", [("UTF-8", "Straße", False), ("CP1252", "Straße", False), ("CP1251", "Улица", True)]
)
def test_shapefile_encodings(encoding, name, keeps_cpg):
    write_layer("roads.shp", grid(name=name), options=[f"ENCODING={encoding}"])
    if not keeps_cpg:
        Path("roads.cpg").unlink()
    assert network("roads.shp")[1][0]["name"] == name


def test_several_line_layers_are_listed():
    for name in ("streets", "rivers"):
        write_layer("city.gpkg", grid(), name=name)
    assert "streets, rivers" in refusal("network", "city.gpkg")
    assert network("city.gpkg|layername=streets")[0]["network"]["links"] == 120


def test_a_missing_coordinate_system():
    write_layer("metres.shp", grid(), crs=None)
    assert "--crs" in refusal("network", "metres.shp")
    assert network("metres.shp", "--crs", "EPSG:32631")[0]["network"]["road_km"] == pytest.approx(GRID_KM)
    gdal.VectorTranslate("degrees.shp", "metres.shp", srcSRS="EPSG:32631", dstSRS="EPSG:4326")
    Path("degrees.prj").unlink()
    assert "can only be degrees" in network("degrees.shp")[0]["warnings"][0]


def test_layers_that_do_not_overlap_name_both_extents():
    write_layer("far.gpkg", [(box(90_000, 0, 91_000, 1000), {"pop": 5})])
    message = refusal("assign", write_layer("roads.shp", grid()), "--zones", "far.gpkg")
    assert "does not overlap" in message and "x 4.14" in message and "x 3 to 3.01" in message


def test_a_layer_that_is_not_noded_is_named_so_and_can_be_noded():
    streets = [line((-50, at), (1050, at)) for at in range(0, 1001, 200)]
    streets += [line((at, -50), (at, 1050)) for at in range(0, 1001, 200)]
    write_layer("roads.shp", [(street, {}) for street in streets])
    assert "--node-crossings" in refusal("network", "roads.shp")
    assert network("roads.shp", "--node-crossings")[0]["network"]["kept_share"] == pytest.approx(1)


def test_losing_over_a_tenth_warns_where_and_over_half_fails():
    def with_islands(count):
        islands = [(line((5000, 300 * at), (9000, 300 * at)), {"name": "Far Lane"}) for at in range(count)]
        return write_layer(f"roads{count}.shp", grid() + islands)

    assert "25.0% of the length" in said(network(with_islands(1))[0]) and "Far Lane (lat 45" in said(
        network("roads1.shp")[0]
    )
    assert "not a connected road network" in refusal("network", with_islands(4))


def test_fields_are_known_by_name_and_value_even_cut_short_or_as_text():
    fields = {"FUNCTIONAL": "3", "SPEED_LIMI": "45", "Num_Lanes": "4", "One_Way": "B", "ALPHA": 0.5, "Beta": "5"}
    write_layer("roads.shp", grid(**fields))
    link = network("roads.shp")[1][0]
    assert (link["road_class"], link["lanes"], link["alpha"], link["beta"]) == ("primary", 2, 0.5, 5)
    assert (link["speed_kmh"], link["assumed"]) == (pytest.approx(72.42048), "capacity")
    assert network("roads.shp", "--speed-unit", "km/h")[1][0]["speed_kmh"] == 45


def test_a_link_is_drawn_the_way_it_is_driven():
    for code, first_y in (("FT", 5_000_000), ("TF", 5_000_200)):
        (link,) = links_of({"oneway": code}, others={"oneway": "B"})[1]
        assert link["geom"].GetY(0) == pytest.approx(first_y, abs=1e-3) and link["geom"].GetPointCount() == 3


def test_ab_and_ba_pairs():
    _, links = links_of({"AB_LANES": 3, "BA_LANES": 1, "AB_CAP": 2500, "BA_CAP": 700})
    assert [(link["lanes"], link["capacity_vph"]) for link in links] == [(3, 2500), (1, 700)]


def test_zero_is_unknown_and_an_absurd_value_is_reported():
    result, links = links_of(
        {"speed": 999, "lanes": 0, "class": "local"}, others={"speed": 50, "lanes": 2, "class": "arterial"}
    )
    assert (links[0]["speed_kmh"], links[0]["assumed"]) == (30, "speed, lanes, capacity")
    assert "1 odd value" in said(result)


def test_local_codes_are_listed_ranked_and_open_to_a_class_table():
    fields, others = {"class": "X", "speed": 80}, {"class": "Y", "speed": 40}
    result, links = links_of(fields, others=others)
    assert "Y (12), X (1)" in said(result) and links[0]["road_class"] == "primary"
    write("classes.csv", "Class;Lanes;Capacity;α;Drivable\nX;2;1.250,0;0,8;yes\nY;1;400;;yes\n")
    result, links = links_of(fields, "--road-classes", "classes.csv", others=others)
    assert (links[0]["capacity_vph"], links[0]["alpha"], "unknown road" in said(result)) == (2500, 0.8, False)
    assert links_of(fields, "--road-classes", write("no.csv", "class,drivable\nX,no\n"), others=others)[1] == []


def test_a_field_option_overrides_and_a_wrong_one_lists_the_fields():
    write_layer("roads.shp", grid(speed=50, vmax=70))
    assert network("roads.shp", "--road-field", "speed=VMAX")[1][0]["speed_kmh"] == 70
    assert "speed, vmax" in refusal("network", "roads.shp", "--road-field", "speed=limit")


def test_a_row_for_each_direction_is_told_from_a_two_way_row():
    square = [(0, 0), (500, 0), (500, 500), (0, 500), (0, 0)]
    sides = list(zip(square, square[1:]))
    features = [(line(*side), {"lanes": 2}) for side in sides + [side[::-1] for side in sides] + [((0, 0), (500, 500))]]
    result, links = network(write_layer("roads.shp", features))
    assert (len(links), result["network"]["one_way_links"], {link["lanes"] for link in links}) == (9, 1, {2})


def test_a_boundary_limits_zones_and_sites_and_keeps_a_margin():
    write_layer("roads.shp", grid(size=20))
    write_layer("boundary.shp", [(box(-10, -10, 1010, 1010), {})])
    result = evsite(
        "site", "roads.shp", "--boundary", "boundary.shp", "--boundary-margin", "500m", "-p", 2, "-o", "plan.gpkg"
    )
    assert result["network"]["road_km"] == pytest.approx(25.2, abs=0.02)  # 7 blocks square, and the streets that leave it
    for layer in ("candidates", "zones"):
        assert max(row["geom"].GetEnvelope()[1] for row in rows("plan.gpkg", layer)) <= 501_010.01


def test_the_order_of_rows_does_not_change_the_cost_of_a_plan():
    features = [(row.pop("geom").ExportToWkt(), row) for row in rows(TOWN / "roads.shp")]
    random.Random(1).shuffle(features)
    options = [*SMALL_TOWN[1:], "--plan", TOWN / "council_idea.csv"]
    shuffled = evsite("evaluate", write_layer("shuffled.shp", features, crs=32626), *options)
    assert shuffled["objective"] == pytest.approx(evsite("evaluate", TOWN / "roads.shp", *options)["objective"], rel=1e-12)


def test_osm_rules():
    def way(number, nodes, **tags):
        parts = [f'<nd ref="{node}"/>' for node in nodes] + [f'<tag k="{k}" v="{v}"/>' for k, v in tags.items()]
        return f'<way id="{number}">{"".join(parts)}</way>'

    marks = {3: '<tag k="highway" v="traffic_signals"/>', 6: '<tag k="barrier" v="bollard"/>'}
    places = {1: (0, 0), 2: (9, 0), 3: (9, 9), 4: (0, 9), 5: (4, 12), 6: (4, 4), 7: (12, 4)}
    nodes = [f'<node id="{n}" lon="{x / 1e3}" lat="{y / 1e3}">{marks.get(n, "")}</node>' for n, (x, y) in places.items()]
    ways = [
        way(1, [1, 2, 3], highway="primary", name="Main", lanes="6", maxspeed="40 mph"),
        way(2, [3, 4], highway="primary", name="Main"),
        way(3, [1, 4], highway="residential", oneway="-1"),
        way(4, [4, 5, 99, 3], highway="residential"),
        way(5, [1, 6, 3], highway="residential"),
        way(6, [2, 4], highway="residential", access="private"),
        way(7, [2, 7, 3], highway="footway"),
        way(8, [2, 7, 3, 2], highway="residential", area="yes"),
    ]
    _, links = network(write("map.xml", f'<osm version="0.6">{"".join(ways + nodes[::-1])}</osm>'))
    by_way = {n: [link for link in links if link["source_id"] == str(n)] for n in range(1, 9)}
    assert [len(found) for found in by_way.values()] == [2, 2, 1, 2, 4, 0, 0, 0]
    assert (by_way[2][0]["lanes"], by_way[2][0]["speed_kmh"]) == (3, pytest.approx(64.37376))
    assert by_way[3][0]["geom"].GetY(0) == pytest.approx(0.009)
    delays = sorted(60 * link["free_flow_min"] - 3600 * link["length_km"] / link["speed_kmh"] for link in by_way[1])
    assert delays == pytest.approx([0, 10], abs=1e-6)
    assert {issue["kind"] for issue in rows("network.gpkg", "network_issues")} == {"barrier", "missing_nodes"}


def test_osm_is_known_by_its_content():
    shutil.copy(TOWN / "town.osm.gz", "download")
    assert network("download")[0]["network"]["links"] == network(TOWN / "roads.shp")[0]["network"]["links"]

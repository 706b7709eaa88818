"""Every real road file: its figures are pinned, checked by other means, and it gives a plan."""

import collections
import re


import pytest
from osgeo import gdal, ogr

from support.harness import assert_sound, evsite, refusal, rows, shared, write_layer
from support.survey import OSM_CLASSES, layer_lines, osm_lines, survey

pytestmark = pytest.mark.slow

# road km, kept share, one-way links
PINNED = {
    "marrakech/roads_marrakech.shp": (1995.8, 0.973, 3341),
    "guelph/Streets.shp": (571.8, 0.995, 31),
    "cambridge-ma/TRANS_Centerlines.geojson": (249.3, 0.991, 923),
    "pinellas-tiger/roads.shp": (1741.2, 0.976, 0),
    "tn-ng911/streets.shp": (676.8, 1.0, 74),
    "edinburgh-os/Edc_Roadlink.geojson": (130.9, 0.994, 0),
    "edinburgh-os/rnet_os_edinburgh.geojson": (53.5, 0.984, 0),
    "roanoke-cube/Master_Link.shp": (988.0, 1.0, 1993),
    "lima-gmns": (1870.3, 1.0, 353),
    "aequilibrae/nauru.zip": (56.3, 1.0, 13),
    "osm-baltimore/baltimore.osm.pbf": (449.9, 0.991, 1656),
    "osm-campo-grande/campo-grande.osm.gz": (1373.5, 0.983, 1679),
    "osm-columbus/columbus.osm.pbf": (3276.4, 0.981, 2620),
    "osm-heidelberg/heidelberg.test.pbf": (979.2, 0.894, 2250),
    "osm-helsinki/Helsinki.osm.pbf": (19.4, 0.914, 366),
    "osm-milan/milan_italy_small.osm.pbf": (3601.2, 0.984, 26319),
    "osm-monaco/monaco.osm.gz": (51.0, 0.927, 315),
    "osm-moscow/moscow.osm.gz": (41.7, 0.914, 151),
    "osm-newport/newport-2023-06-13.osm.pbf": (447.4, 0.991, 1087),
    "osm-porto-alegre/poa_osm.pbf": (1389.7, 0.986, 5955),
}


def is_osm_road(code):
    return re.fullmatch(f"({OSM_CLASSES}|mybus)(_link)?", code)


def is_os_road(function):
    return not function.startswith(("Restricted", "Secondary"))


# Which rows cars may drive, and which way, from each publisher's own description.
RULES = {
    "marrakech": (lambda row: is_osm_road(row["fclass"]), lambda row: int(row["oneway"] == "F")),
    "guelph": (lambda row: row["CLASS"] != "PRIVATE" and row["STATUS"] == "BUILT", lambda row: int(row["ONE_WAY"] == "YES")),
    "cambridge-ma": (lambda row: True, lambda row: int(row["Direction"] or 0)),
    "pinellas-tiger": (lambda row: row["MTFCC"] < "S1700" and row["MTFCC"] != "S1500", lambda row: 0),
    "tn-ng911": (lambda row: (row["cfcc"] or "") < "A7", lambda row: {"FT": 1, "TF": -1}.get(row["oneway"], 0)),
    "edinburgh-os": (lambda row: is_os_road(row.get("function") or row["road_function"]), lambda row: 0),
    "roanoke-cube": (lambda row: row["FACTYPE"] < 11, lambda row: 1),
    "aequilibrae": (lambda row: is_osm_road(row["link_type"]), lambda row: row["direction"]),
}


def lines_in(name):
    path, place = shared(f"data/{name}"), name.split("/")[0]
    if place.startswith("osm-"):
        return osm_lines(path)
    if place == "lima-gmns":
        shapes = {row["geometry_id"]: ogr.CreateGeometryFromWkt(row["geometry"]) for row in rows(path / "geometry.csv")}
        features = [(shapes[row["geometry_id"]], int(row["dir_flag"])) for row in rows(path / "link.csv")]
        return layer_lines(
            write_layer("l.gpkg", [(shape.ExportToWkt(), {"d": d}) for shape, d in features], crs=3735),
            0,
            bool,
            lambda row: row["d"],
        )
    if place == "aequilibrae":
        return layer_lines(f"/vsizip/{path}/project_database.sqlite", "links", *RULES[place])
    return layer_lines(path, 0, *RULES[place])


@pytest.mark.parametrize("name", PINNED)
def test_length_kept_share_and_one_ways(name):
    network = evsite("network", shared(f"data/{name}"), "-o", "network.gpkg")["network"]
    assert (round(network["road_km"], 1), round(network["kept_share"], 3), network["one_way_links"]) == PINNED[name]

    links = rows("network.gpkg", "links")
    stretches = {(link["from_node"], link["to_node"], link["length_km"]) for link in links}
    one_way_km = sum(
        link["length_km"] for link in links if (link["to_node"], link["from_node"], link["length_km"]) not in stretches
    )
    km, kept_share, surveyed_one_way_km = survey(lines_in(name))
    assert network["road_km"] == pytest.approx(km, rel=0.02)
    assert network["kept_share"] == pytest.approx(kept_share, abs=0.02)
    assert one_way_km == pytest.approx(surveyed_one_way_km, rel=0.04)


@pytest.mark.parametrize("name", PINNED)
def test_a_plan_with_no_field_options(name):
    assert len(evsite("site", shared(f"data/{name}"), "-p", 3, "--zone-count", 80)["stations"]) == 3


@pytest.mark.parametrize("name", [name for name in PINNED if re.match("osm-newport|osm-porto|marrakech|guelph", name)])
def test_a_city_with_nothing_else_given(name):
    result = evsite("site", shared(f"data/{name}"), "-p", 10, "-o", "plan.gpkg")
    assert_sound("plan.gpkg")
    links = rows("plan.gpkg", "links")
    assert sum(link["length_km"] for link in links if link["vc_ratio"] > 1.2) < 0.02 * sum(
        link["length_km"] for link in links
    )

    def mean_flow(*classes):
        chosen = [link for link in links if link["road_class"] in classes]
        return sum(link["flow_vph"] * link["length_km"] for link in chosen) / sum(link["length_km"] for link in chosen)

    assert mean_flow("trunk", "primary", "secondary") > 4 * mean_flow("residential")
    assert ("buildings" if "newport" in name else "street length") in result["demand"]


def test_long_roads_are_refused_as_not_connected():
    assert "not a connected road network" in refusal(
        "network", f"{shared('data/os-roads-filegdb/Data.gdb')}|layername=long_roads"
    )


@pytest.mark.parametrize(
    "name, driver, crs",
    [
        ("r.shp", "ESRI Shapefile", 4326),
        ("r.gpkg", "GPKG", 2263),
        ("r.geojson", "GeoJSON", 4326),
        ("r.fgb", "FlatGeobuf", 3857),
        ("r.gdb", "OpenFileGDB", 2253),
        ("r.sqlite", "SQLite", 3857),
    ],
)
def test_guelph_has_one_length_in_any_system_and_format(name, driver, crs):
    source = str(shared("data/guelph/Streets.shp"))
    options = ["SPATIALITE=YES"] if driver == "SQLite" else []
    gdal.VectorTranslate(
        name, source, format=driver, dstSRS=f"EPSG:{crs}", datasetCreationOptions=options, geometryType="MULTILINESTRING"
    )
    assert evsite("network", name)["network"]["road_km"] == pytest.approx(
        evsite("network", source)["network"]["road_km"], rel=1e-4
    )


@pytest.mark.parametrize(
    "name, drivable_km, one_way_rows",
    [
        ("rodez-bdtopo/ROUTE.shp", 377, 1152),
        ("boulder-overture/segments.geojson.gz", 233, 739),
        ("lexington/streets.shp", 2684, 2158),
        ("swellendam-ogr/roads.shp", 163, 6),
    ],
)
def test_other_schemas_with_no_options(name, drivable_km, one_way_rows):
    network = evsite("network", shared(f"data/{name}"), "-o", "network.gpkg")["network"]
    assert network["road_km"] / network["kept_share"] == pytest.approx(drivable_km, rel=0.01)
    links = rows("network.gpkg", "links")
    # One direction of a road has an id of its own where a turn ban holds for that alone.
    ends = {(link["from_node"], link["to_node"], link["source_id"].removesuffix(":backward")) for link in links}
    kept = {source for start, end, source in ends if (end, start, source) not in ends}
    lost = {
        issue["source_id"] for issue in rows("network.gpkg", "network_issues") if issue["kind"] in ("island", "one_way_trap")
    }
    assert len(kept) <= one_way_rows <= len(kept | lost) and len(kept) > 0.9 * one_way_rows


def test_gdals_lines_are_read_as_openstreetmap_is():
    source = str(shared("data/osm-newport/newport-2023-06-13.osm.pbf"))
    gdal.VectorTranslate("lines.gpkg", source, layers=["lines"])
    own, through_gdal = (evsite("network", roads)["network"] for roads in (source, "lines.gpkg"))
    for key in ("road_km", "one_way_links"):
        assert through_gdal[key] == pytest.approx(own[key], rel=0.02)


def test_no_candidate_in_lexington_is_on_an_interstate():
    source = shared("data/lexington/streets.shp")
    evsite("site", source, "-p", 2, "--zone-count", 30, "--gap", 1e-2, "-o", "plan.gpkg")
    interstates = {str(row["OBJECTID"]) for row in rows(source) if row["RDCLASS"] == 1}
    on_them = {
        link[end]
        for link in rows("plan.gpkg", "links")
        if link["source_id"] in interstates
        for end in ("from_node", "to_node")
    }
    assert len(on_them) > 100 and not on_them & {site["node_id"] for site in rows("plan.gpkg", "candidates")}


def test_no_interstate_in_pinellas_joins_a_street_beneath_it():
    evsite("network", shared("data/pinellas-tiger/roads.shp"), "-o", "network.gpkg")
    arms = collections.defaultdict(collections.Counter)
    for link in rows("network.gpkg", "links"):
        arms[link["from_node"]][link["road_class"] if link["road_class"].startswith("motorway") else "street"] += 1
    assert any(arm["motorway"] for arm in arms.values())
    assert not [node for node, arm in arms.items() if arm["motorway"] >= 2 and arm["street"] >= 2]

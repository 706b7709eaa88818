"""Other countries' road layers, the user's own codes, and OpenStreetMap's rules."""

import collections
import gzip
import json
import math
import random
from pathlib import Path

import pytest
from osgeo import gdal

from support.harness import evsite, fault, grid, line, refusal, rows, run, said, write_layer


def links_of(*arguments):
    result = evsite("network", *arguments, "-o", "out.gpkg", "--overwrite")
    streets = collections.defaultdict(list)
    for link in rows("out.gpkg", "links"):
        streets[link["name"]].append(link)
    return streets, result


def heads_east(link):
    return link["geom"].GetX(link["geom"].GetPointCount() - 1) > link["geom"].GetX(0)


@pytest.mark.parametrize(
    "layer, links, expected",
    [
        # Of its 17 links, two leave a corner that none enters, and two enter one that none leaves.
        ("navteq-f-t-blank", 13, {"Street 4": {"east": True}, "Street 2": {"east": False}}),
        ("navteq-func-class", 22, {"Street 2": {"road_class": "primary"}, "Street 4": {"road_class": "residential"}}),
        ("bdtopo", 16, {"Street 0": {"road_class": "motorway", "east": True, "speed_kmh": 95}, "Street 2": {"east": False}}),
        ("nwb", 20, {"Street 0": {"east": True}, "Street 2": {"east": False}}),
        ("other-tags", 20, {"Street 0": {"east": True, "speed_kmh": 50}}),
        ("overture", 20, {"Street 0": {"east": True, "speed_kmh": 40.2336}}),
        ("tomtom", 19, {"Street 5": {"road_class": "residential"}}),
        ("kmh-in-the-us", 24, {"Street 0": {"speed_kmh": 56.3269}}),
        ("class-names", 22, {"Street 0": {"speed_kmh": 50}, "Street 2": {"road_class": "motorway", "speed_kmh": 90}}),
        ("interstate-by-speed", 24, {"Street 2": {"road_class": "motorway"}}),
        (
            "korea-node-link",
            24,
            {"Road 0": {"road_class": "motorway", "speed_kmh": 100, "lanes": 2}, "Road 2": {"speed_kmh": 50}},
        ),
    ],
)
def test_known_schemas(layer, links, expected):
    fault("road-layers")
    streets, result = links_of(f"{layer}.geojson")
    assert result["network"]["links"] == links
    for name, values in expected.items():
        assert streets[name]
        for link in streets[name]:
            assert {key: {**link, "east": heads_east(link)}[key] for key in values} == pytest.approx(values)


def test_an_unusable_prj_gives_way_to_crs():
    fault("road-layers")
    stated = evsite("network", "odd-prj.shp", "--crs", "EPSG:32650")["network"]
    assert stated["links"] == 6
    # PROJ 9.1 cannot place its ellipsoid, and 9.9 can. None can bring Mars to the Earth.
    done = run("network", "odd-prj.shp", "--json")
    if done.returncode == 0:
        assert json.loads(done.stdout)["network"]["road_km"] == pytest.approx(stated["road_km"])
    else:
        assert "--crs" in refusal("network", "odd-prj.shp")
    prj = Path("odd-prj.prj")
    prj.write_text(prj.read_text().replace("D_WGS_1984", "D_Mars_2000").replace("6378137", "3396190"))
    assert "--crs" in refusal("network", "odd-prj.shp")
    assert evsite("network", "odd-prj.shp", "--crs", "EPSG:32650")["network"]["road_km"] == pytest.approx(stated["road_km"])


def test_a_crs_that_the_roads_do_not_take_is_named():
    roads = write_layer("roads.gpkg", grid())
    assert "keeps its own coordinate system" in run("network", roads, "--crs", "EPSG:27700").stderr
    assert "keeps its own" not in run("network", roads).stderr


def test_tigers_edges_and_overpasses():
    fault("tiger")
    assert not {"Creek", "Railroad", "Boundary"} & set(links_of("edges.csv", "--crs", 4269)[0])
    streets = links_of("overpass.csv", "--crs", 4269)[0]
    interstate, street = ({link["from_node"] for link in streets[name]} for name in ("I-1", "Under St"))
    assert interstate and street and not interstate & street


def test_gdals_layer_of_openstreetmaps_lines():
    fault("osm-lines-layer")
    gdal.VectorTranslate("lines.gpkg", "in.osm", layers=["lines"])
    own, through_gdal = (
        {
            name: [(link["road_class"], link["speed_kmh"]) for link in links]
            for name, links in links_of(path)[0].items()
            if name
        }
        for path in ("in.osm", "lines.gpkg")
    )
    assert own == through_gdal and own["One way 30"] == [("primary", 30)] and "River" not in own


def divided_town(codes, field):
    """Blocks with dead ends, and an avenue of two carriageways, whose pieces are drawn either way."""
    dice, features = random.Random(1), []

    def add(start, end, is_one_way=False):
        is_turned = dice.random() < 0.5
        code = codes[1 + is_turned] if is_one_way else codes[0]
        name = f"avenue {end[0] > start[0]}" if is_one_way else "street"
        features.append(
            (line(*((end, start) if is_turned else (start, end))), {field: code, "name": name, "highway": "residential"})
        )

    for x in range(0, 4001, 100):
        for start, end in ((0, 20), (20, 200), (0, -200)):
            add((x, start), (x, end))
        if x < 4000:
            add((x, 0), (x + 100, 0), True)
            add((x + 100, 20), (x, 20), True)
    return write_layer("roads.gpkg", features)


@pytest.mark.parametrize(
    "codes, field", [((3, 2, 1), "oneway"), (("DOBLE", "CRECIENTE", "DECRECIENTE"), "sentido"), ((None, "T", "F"), "dir")]
)
def test_the_network_judges_unknown_codes(codes, field):
    streets, result = links_of(divided_town(codes, field))
    assert [{heads_east(link) for link in streets[f"avenue {east}"]} for east in (True, False)] == [{True}, {False}]
    assert result["network"]["one_way_links"] == 80 and any("--road-values" in warning for warning in result["warnings"])


def coded_grid():
    streets = grid(KIND="a", RICHTUNG="x", STATE="1")
    streets[2][1].update(KIND="b", RICHTUNG="y", name="Main")
    streets[3][1].update(STATE="2", name="Shut")
    return write_layer("roads.gpkg", streets)


def test_codes_that_the_network_cannot_judge_are_asked_for():
    assert "RICHTUNG, with x (11), y (1)" in said(links_of(coded_grid())[1])
    fields = ["--road-field", "class=KIND", "--road-field", "status=STATE"]
    values = ["oneway:x=both,y=against", "class:a=residential", "class:b=primary", "status:2=closed"]
    streets, result = links_of("roads.gpkg", *fields, *(f"--road-values={value}" for value in values))
    assert {(link["road_class"], heads_east(link)) for link in streets["Main"]} == {("primary", False)}
    assert "Shut" not in streets and "--road-values" not in said(result)
    assert "along, against" in refusal("network", "roads.gpkg", "--road-values", "oneway:x=up", code=2)


def test_a_filter_picks_the_rows():
    assert "Shut" not in links_of(coded_grid(), "--road-where", "STATE <> 2 AND KIND LIKE '_'")[0]
    assert "KIND" in refusal("network", "roads.gpkg", "--road-where", "SORT = 1")
    assert "leaves no row" in refusal("network", "roads.gpkg", "--road-where", "KIND = 'z'")


@pytest.mark.parametrize("form, is_kept", [(8, True), (17, True), (14, False)], ids=["square", "figure", "pedestrian"])
def test_tomtoms_traffic_squares_and_figures_are_roads(form, is_kept):
    streets = grid(FRC=4, FOW=3, KPH=50)
    streets[2][1].update(FOW=form, name="Odd")
    assert ("Odd" in links_of(write_layer("roads.gpkg", streets))[0]) == is_kept


def test_pgroutings_costs():
    streets = grid(cost=1.0, reverse_cost=1.0)
    streets[2][1].update(reverse_cost=-1.0, name="East")
    streets[3][1].update(cost=-3.5, name="West")
    links = links_of(write_layer("roads.gpkg", streets))[0]
    assert [{heads_east(link) for link in links[name]} for name in ("East", "West")] == [{True}, {False}]


@pytest.mark.parametrize("clazz, expected", [(31, "tertiary"), (41, "residential"), (43, "unclassified")])
def test_osm2pos_minor_roads(clazz, expected):
    streets = links_of(write_layer("roads.gpkg", grid(cost=1.0, reverse_cost=1.0, clazz=clazz)))[0]
    assert {link["road_class"] for links in streets.values() for link in links} == {expected}


@pytest.mark.parametrize("kmh", [1, 1.609344])
def test_a_speeds_unit_is_checked_against_the_layers_times(kmh):
    streets = links_of(write_layer("roads.gpkg", grid(speed=45, minutes=60 / (45 * kmh))))[0]
    assert all(math.isclose(link["speed_kmh"], 45 * kmh) for links in streets.values() for link in links)


def test_openstreetmaps_directions_and_lanes():
    fault("osm-direction")
    links_of("in.osm")
    ways = collections.defaultdict(list)
    for link in rows("out.gpkg", "links"):
        ways[int(link["source_id"])].append(link["lanes"])
    assert [len(ways[way]) for way in range(100, 108)] == [1, 1, 1, 1, 2, 1, 1, 1] and (ways[105], ways[106]) == ([1], [2])


def test_openstreetmaps_speed_codes():
    fault("osm-maxspeed")
    links_of("in.osm")
    speeds = {int(link["source_id"]): round(link["speed_kmh"]) for link in rows("out.gpkg", "links")}
    assert [speeds[way] for way in range(100, 112)] == [80, 80, 80, 70, 30, 7, 60, 32, 30, 97, 100, 30]


@pytest.mark.parametrize("case, roads, km", [("antimeridian-osm", "town.osm", 36.5), ("two-way-ramp", "t.osm", 29.6)])
def test_nothing_is_cut_off(case, roads, km):
    fault(case)
    assert evsite("network", roads)["network"]["road_km"] == pytest.approx(km, abs=0.06)


def test_packed_files():
    fault("osm-lz4")
    assert len(links_of("in.osm.pbf")[1]["warnings"]) == 0 and len(rows("out.gpkg", "links")) == 24
    plain = Path(write_layer("roads.geojson", grid()))
    Path("roads.geojson.gz").write_bytes(gzip.compress(plain.read_bytes()))
    assert evsite("network", "roads.geojson.gz")["network"] == evsite("network", plain)["network"]


def test_a_sound_file_of_another_format_is_not_called_damaged():
    Path("roads.parquet").write_bytes(b"PAR1" + bytes(100))
    message = refusal("network", "roads.parquet")
    assert "Parquet" in message and "damaged" not in message


def test_garbled_names_are_a_warning():
    fault("shapefile-gbk")
    assert any("--encoding" in warning for warning in evsite("network", "r.shp")["warnings"])

"""A network file, edited as QGIS would, and the exports."""

import pytest
from osgeo import ogr

from support.harness import (
    PAPER_CASE,
    SMALL_TOWN,
    TOWN,
    benchmark_network,
    evsite,
    node_ids,
    refusal,
    rows,
    shared,
    write_layer,
)

OPTIONS = SMALL_TOWN[1:]


def edit(sql):
    ogr.Open("network.gpkg", 1).ExecuteSQL(sql)


def traffic():
    result = evsite("assign", "network.gpkg", *OPTIONS, "-o", "flows.gpkg", "--overwrite")
    return result, {(link["from_node"], link["to_node"]): link for link in rows("flows.gpkg", "links")}


@pytest.fixture
def bridge():
    """The town's busiest bridge, before any edit."""
    evsite("network", *SMALL_TOWN[:3], "-o", "network.gpkg")
    link = max((link for link in traffic()[1].values() if link["bridge_or_tunnel"]), key=lambda link: link["flow_vph"])
    link["ends"] = (link["from_node"], link["to_node"])
    link["where"] = "WHERE from_node = %d AND to_node = %d" % link["ends"]
    return link


@pytest.mark.parametrize("roads", ["roads.shp", "town.osm.gz"])
def test_unedited_it_gives_the_same_plan(roads):
    evsite("network", TOWN / roads, *OPTIONS[:2], "-o", "network.gpkg")
    direct, stored = (evsite("site", source, *OPTIONS, "-p", 3) for source in (TOWN / roads, "network.gpkg"))
    assert node_ids(stored) == node_ids(direct)
    assert stored["objective"] == pytest.approx(direct["objective"], rel=1e-9)


@pytest.mark.slow
@pytest.mark.parametrize(
    "roads, options",
    [
        ("osm-newport/newport-2023-06-13.osm.pbf", ["--zone-count", 100]),
        ("tn-ng911/streets.shp", ["--zone-count", 100]),
        ("roanoke-cube/Master_Link.shp", []),
    ],
)
def test_real_networks_survive_the_round_trip(roads, options):
    evsite("network", shared(f"data/{roads}"), *options, "-o", "network.gpkg")
    direct, stored = (evsite("site", source, *options, "-p", 3) for source in (shared(f"data/{roads}"), "network.gpkg"))
    assert node_ids(stored) == node_ids(direct)
    assert stored["objective"] == pytest.approx(direct["objective"], rel=1e-8)


def test_a_lower_speed_lengthens_the_time_and_sheds_traffic(bridge):
    edit(f"UPDATE links SET speed_kmh = 5 {bridge['where']}")
    after = traffic()[1][bridge["ends"]]
    assert after["free_flow_min"] - bridge["free_flow_min"] == pytest.approx(60 * bridge["length_km"] * (1 / 5 - 1 / 50))
    assert after["flow_vph"] < 0.95 * bridge["flow_vph"]


def test_more_lanes_add_capacity_unless_that_was_edited_too(bridge):
    edit(f"UPDATE links SET lanes = 3 {bridge['where']}")
    assert traffic()[1][bridge["ends"]]["capacity_vph"] == 3 * bridge["capacity_vph"]
    edit(f"UPDATE links SET capacity_vph = 1234, speed_kmh = 20, free_flow_min = 7 {bridge['where']}")
    after = traffic()[1][bridge["ends"]]
    assert (after["capacity_vph"], after["free_flow_min"]) == pytest.approx((1234, 7))


def test_a_deleted_link_sends_its_traffic_round(bridge):
    before = traffic()[0]
    edit(f"DELETE FROM links {bridge['where']}")
    after, links = traffic()
    assert bridge["ends"] not in links and bridge["ends"][::-1] in links
    assert after["travel_hours"] > 1.05 * before["travel_hours"]


def test_a_newly_drawn_road_snaps_in_and_draws_traffic(bridge):
    before, links = traffic()

    def near_a_street(x, y):
        spot = ogr.CreateGeometryFromWkt(f"POINT({x} {y})")
        middle = min((link["geom"] for link in links.values()), key=spot.Distance).Centroid()
        return f"{middle.GetX() + 0.3} {middle.GetY() + 0.3}"

    dataset = ogr.Open("network.gpkg", 1)
    feature = ogr.Feature(dataset.GetLayer("links").GetLayerDefn())
    ends = near_a_street(399_200, 4_298_700), near_a_street(399_200, 4_299_700)
    feature.SetGeometry(ogr.CreateGeometryFromWkt("LINESTRING(%s,%s)" % ends))
    feature["name"], feature["road_class"] = "New Bridge", "primary"
    dataset.GetLayer("links").CreateFeature(feature)
    del dataset
    after, links = traffic()
    new = [link["flow_vph"] for link in links.values() if link["name"] == "New Bridge"]
    assert len(new) == 2 and min(new) > 50
    assert after["travel_hours"] < before["travel_hours"]


def test_a_later_format_is_refused(bridge):
    edit("UPDATE run SET value = '99' WHERE key = 'format_version'")
    assert "Update evsite" in refusal("assign", "network.gpkg")


@pytest.mark.parametrize("kind, roads", [("tntp", "out/net.tntp"), ("gmns", "out")])
def test_an_export_scores_a_plan_alike_with_the_same_node_ids(kind, roads):
    plan = evsite("site", *SMALL_TOWN, "-p", 3)
    evsite("export", *SMALL_TOWN[:3], "--format", kind, "-o", "out")
    again = evsite("evaluate", roads, "--plan", ",".join(map(str, node_ids(plan))))
    assert (again["objective"], again["failed_km"]) == pytest.approx((plan["objective"], plan["failed_km"]), rel=1e-7)


@pytest.mark.parametrize("name", ["SiouxFalls", "Anaheim"])
def test_a_benchmark_survives_gmns_and_a_network_file(name):
    roads, trips = benchmark_network(name), ["--demand", shared(f"data/tntp/{name}/{name}_trips.tntp")]
    expected = evsite("assign", roads, *PAPER_CASE[:4])["beckmann"]
    evsite("export", roads, *PAPER_CASE[:4], "--format", "gmns", "-o", "out")
    evsite("network", roads, *PAPER_CASE[:4], "-o", "network.gpkg")
    assert [evsite("assign", "out")["beckmann"], evsite("assign", "network.gpkg", *trips)["beckmann"]] == pytest.approx(
        [expected] * 2
    )


def test_a_travel_models_connectors_and_capacities_are_used_as_they_are():
    places = {1: "0 0", 2: "0.03 0", 11: "0.01 0", 12: "0.02 0"}
    links = [(1, 11, "centroid connector", 9000), (11, 12, "arterial", 1234), (12, 2, "centroid connector", 9000)]
    features = [
        (f"LINESTRING({places[a]},{places[b]})", {"A": a, "B": b, "TYPE": kind, "CAPACITY": capacity, "SPEED": 60})
        for start, end, kind, capacity in links
        for a, b in ((start, end), (end, start))
    ]
    open("trips.csv", "w").write("origin,destination,trips\n1,2,100\n")
    evsite("assign", write_layer("model.shp", features, crs=4326), "--demand", "trips.csv", "-o", "flows.gpkg")
    link = rows("flows.gpkg", "links")[0]
    assert (link["from_node"], link["capacity_vph"], link["flow_vph"], link["free_flow_min"]) == (
        11,
        1234,
        100,
        pytest.approx(1.113195),
    )
    assert len(rows("flows.gpkg", "connectors")) == 4

"""A road is a line, and not only its ends."""

import pytest

from support.harness import evsite, fault, rows, said
from support.maps import Map, one_trip, write_points

TABLE = "--zones zones.csv --demand od.csv".split()


def test_a_long_highway_has_candidates_along_it():
    fault("long-highway-no-candidates")
    best = evsite("site", "roads.osm", *TABLE, "-p", 1, "--range", "150km")
    assert (best["charging_trips"], best["failed_km"]) == pytest.approx((19.6, 8158), rel=0.01)
    typed = evsite("evaluate", "roads.osm", *TABLE, "--plan", best["stations"][0]["node_id"], "--range", "150km")
    assert typed["failed_km"] == pytest.approx(best["failed_km"]) and "(Long Road)" in said(typed)


def test_a_plan_that_serves_nobody_says_so():
    fault("long-highway-no-candidates")
    result = evsite("evaluate", "roads.osm", *TABLE, "--plan", "zones.csv", "--range", "150km")
    assert any("The plan serves nobody" in warning for warning in result["warnings"])


def test_cutting_a_way_into_pieces_changes_nothing():
    fault("long-highway-population")
    whole, split = (evsite("site", roads, "-p", 1) for roads in ("one_way.osm", "split.osm"))
    assert whole["population"] == pytest.approx(split["population"], rel=0.005) and whole["population"] < 7700
    assert whole["failed_km"] == pytest.approx(split["failed_km"], rel=0.02)
    assert (whole["zones"], whole["candidates"]) == (split["zones"], split["candidates"])


def test_a_zone_joins_the_street_that_passes_it():
    roads = Map().way("lane", (0, 0), (2000, 0)).save()
    evsite("assign", roads, *one_trip((700, 30), (1300, -30)), "-o", "flows.gpkg")
    assert sum(link["length_km"] * link["flow_vph"] for link in rows("flows.gpkg", "links")) == pytest.approx(60, rel=0.01)


def test_a_service_area_is_reached_from_its_motorway_and_is_a_candidate():
    fault("motorway-services-back-lane")
    result = evsite("evaluate", "roads.osm", *TABLE, "--plan", "services.csv")
    assert (result["charging_trips"], result["failed_km"]) == pytest.approx((10.17, 620), rel=0.01)
    evsite("site", "roads.osm", *TABLE, "-p", 1, "-o", "plan.gpkg")
    assert "Services eastbound" in {site["name"] for site in rows("plan.gpkg", "candidates")}
    assert evsite("site", "roads.osm", *TABLE, "-p", 1, "--existing", "osm")["before"]["failed_km"] == pytest.approx(
        620, rel=0.01
    )


def test_a_site_across_a_motorway_from_its_street_is_not_joined_in_silence():
    town = Map().town().way("motorway", (0, 0), (0, -100), (800, -100), (800, 0), highway="motorway", oneway="no")
    result = evsite("evaluate", town.save(), "--plan", write_points("plan.csv", {1: (300, -150)}, name=["Beyond"]))
    assert any("across a motorway" in warning and "Beyond" in warning for warning in result["warnings"])


def test_an_islands_trips_are_unreachable():
    fault("ferry-island")
    result = evsite("site", "town.osm", "-p", 1, "--zones", "zones.geojson", "--demand", "od.csv")
    assert (result["trip_account"]["assigned"], result["trip_account"]["unreachable"]) == pytest.approx((1000, 400))
    assert any("Isle (400 trips)" in warning and "own streets" in warning for warning in result["warnings"])


def test_a_states_lodes_file_has_rows_outside_the_area():
    fault("lodes")
    result = evsite("assign", "roads.osm", *TABLE)
    assert (result["trip_account"]["assigned"], result["outside_trips"]) == (80, 5000)


def test_access_and_barriers():
    fault("osm-access")
    evsite("network", "in.osm", "-o", "out.gpkg")
    links = rows("out.gpkg", "links")
    names = {link["name"] for link in links}
    assert not names & {"impassable=yes", "smoothness=impassable", "motor_vehicle=official"}
    local = {link["name"] for link in links if link["access"] == "local"}
    assert local == {"access=destination", "access=customers", "motor_vehicle=residents", "hov=designated hov:minimum=3"}
    cut = {
        issue["detail"].removeprefix("cut at a ")
        for issue in rows("out.gpkg", "network_issues")
        if issue["kind"] == "barrier"
    }
    assert cut == {"yes", "guard_rail", "hedge", "ditch", "full-height_turnstile", "bollard"}


def test_a_road_that_a_new_rule_closes_leaves_a_gap_in_the_ids():
    def ids(**tags):
        town = Map().town(size=3).way("spur", (0, 0), (-300, 0), **tags).way("hill", (400, 400), (400, 900))
        evsite("network", town.save(), "-o", "network.gpkg", "--overwrite")
        return {link["geom"].GetPoint_2D(0): link["from_node"] for link in rows("network.gpkg", "links")}

    before, after = ids(), ids(impassable="yes")
    assert after.items() < before.items() and len(after) == len(before) - 1


def test_residents_guessed_from_main_roads_alone_are_a_warning():
    roads = Map().way("a", (0, 0), (9000, 0), (9000, 9000), (0, 0), highway="primary").save()
    assert any("no local streets" in warning for warning in evsite("assign", roads)["warnings"])


def test_a_mean_that_is_out_of_reach_is_a_warning():
    roads = Map().town().town(90_000).way("far", (800, 0), (90_000, 0)).save()
    write_points("zones.csv", {1: (0, 0), 2: (90_800, 800)}, population=[1000, 0], jobs=[0, 500])
    assert any("out of reach" in warning for warning in evsite("assign", roads, "--zones", "zones.csv")["warnings"])

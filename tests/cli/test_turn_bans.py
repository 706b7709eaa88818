"""Each kind of ban at a small junction, and roads that are closed to through traffic."""

import os
import shutil

import pytest
from osgeo import gdal, ogr

from support.harness import ROOT, evsite, fault, rows, said, write
from support.maps import Map, flows_by_name, one_trip, write_points

CENTRE, START, END = (0, 0), (0, -3000), (-3000, 0)
DIRECT = {"drive", "south", "west", "avenue"}
ROUND_THE_BLOCK = {"drive", "south", "north", "far north", "block", "east", "west", "avenue"}


def crossroads():
    """From the south, the way west is a left turn, or three right turns round a block."""
    town = Map().way("drive", START, (0, -2000)).way("south", (0, -2000), CENTRE)
    town.way("west", CENTRE, (-2000, 0)).way("avenue", (-2000, 0), END)
    town.way("north", CENTRE, (0, 15)).way("far north", (0, 15), (0, 300))
    return town.way("block", (0, 300), (300, 300), (300, 0), oneway="yes").way("east", (300, 0), CENTRE, oneway="yes")


def route(roads, *options):
    return set(flows_by_name(roads, *one_trip(START, END), *options)) | {"drive", "avenue"}


@pytest.mark.parametrize(
    "after, tags, expected",
    [
        ("west", {"restriction": "no_left_turn"}, ROUND_THE_BLOCK),
        ("north", {"restriction": "only_straight_on"}, ROUND_THE_BLOCK),
        ("west", {"restriction__motorcar": "no_left_turn"}, ROUND_THE_BLOCK),
        ("west", {"restriction": "no_left_turn", "except": "bicycle;psv"}, ROUND_THE_BLOCK),
        ("west", {"restriction": "no_left_turn", "except": "psv;motorcar"}, DIRECT),
        ("west", {"restriction__hgv": "no_left_turn"}, DIRECT),
        ("west", {"restriction": "only_left_turn"}, DIRECT),
    ],
)
def test_a_ban_at_a_node_is_not_dodged_by_turning_back(after, tags, expected):
    roads = crossroads().ban("south", CENTRE, after, **tags).save()
    assert route(roads) == expected
    assert route(roads, "--ignore-turn-bans") == DIRECT


@pytest.mark.parametrize("roads, is_obeyed", [("weekday_ban", True), ("night_ban", False), ("lifted_by_day", False)])
def test_a_ban_with_times_is_judged_for_the_peak_hour(roads, is_obeyed):
    fault("osm-conditional-ban")
    case = ["assign", f"{roads}.osm", "--zones", "zones.csv", "--demand", "trips.csv"]
    result, free = evsite(*case), evsite(*case, "--ignore-turn-bans")
    assert (result["travel_hours"] > 1.05 * free["travel_hours"]) == is_obeyed
    assert "08:00 on a weekday" in said(result) and "08:00" not in said(free)


def bans_with(tags):
    result = evsite("network", crossroads().ban("south", CENTRE, "west", **tags).save(), "-o", "network.gpkg")
    return int("Routes obey 1 turn ban" in said(result)), [text for text in result["warnings"] if "turn ban" in text]


@pytest.mark.parametrize(
    "condition, count",
    [
        ("(Mo-Fr 16:00-18:00,07:00-09:00; PH off)", 1),
        ("Mo-Sa 7:00 - 9:30", 1),
        ("(07:00-09:00; 16:00-18:00)", 1),
        ("(Sa 10:00-14:00, Su-Th 06:00-10:00)", 1),
        ("(22:00-09:00)", 1),
        ("(Mo-Fr)", 1),
        ("(Sa,Su); no_left_turn @ (Mo-Fr 08:00-09:00; Sa off)", 1),
        ("(Mo-Fr 16:00-18:00)", 0),
        ("(Mo-Fr 06:00-08:00)", 0),
        ("(Sa-Su,PH 00:00-24:00)", 0),
        ("(We 06:00-14:00)", 0),
        ("(06:00-20:00; Mo-Fr 10:00-12:00)", 0),
        ("(24/7; Mo-Fr 07:00-09:00 off)", 0),
        ("(sunset-sunrise)", 0),
        ("(weight>7.5 AND 06:00-20:00)", 0),
        ("(06:00-20:00); none @ (07:00-09:00)", 0),
    ],
)
def test_the_conditions_of_a_ban(condition, count):
    assert bans_with({"restriction__conditional": f"no_left_turn @ {condition}"}) == (count, [])


@pytest.mark.parametrize(
    "tags, count",
    [
        ({"day_on": "Monday", "day_off": "Friday", "hour_on": "7", "hour_off": "10"}, 1),
        ({"hour_on": "16:00;07:00", "hour_off": "18:00;09:00"}, 1),
        ({"hour_on": "06:45-09:15,16:00-19:00"}, 1),
        ({"day_on": "Saturday", "day_off": "Sunday"}, 0),
        ({"restriction__conditional": "none @ (22:00-06:00)"}, 1),
        ({"restriction__motorcar__conditional": "none @ (Mo-Fr)"}, 0),
        ({"restriction__hgv__conditional": "none @ (Mo-Fr)"}, 1),
    ],
)
def test_a_plain_ban_with_times_beside_it(tags, count):
    assert bans_with({"restriction": "no_left_turn", **tags}) == (count, [])


@pytest.mark.parametrize("condition", ["Jun-Aug 07:00-19:00", "market days"])
def test_a_condition_that_cannot_be_judged_is_a_warning_and_the_ban_can_be_drawn(condition):
    count, (warning,) = bans_with({"restriction__conditional": f"no_left_turn @ ({condition})"})
    assert count == 0 and condition in warning and "turn_bans layer" in warning
    ways = crossroads().ways
    node = next(link["to_node"] for link in rows("network.gpkg", "links") if link["name"] == "east")
    network = ogr.Open("network.gpkg", 1)
    network.ExecuteSQL(
        f"INSERT INTO turn_bans (from_road, to_road, node_id) VALUES ({ways['south']}, {ways['west']}, {node})"
    )
    del network
    assert route("network.gpkg") == ROUND_THE_BLOCK


def test_the_exhaustive_search_counts_a_stop_that_gets_round_a_ban():
    roads = crossroads().ban("south", CENTRE, "west", restriction="no_left_turn").save()
    case = [roads, *one_trip(START, END), "--range", "10km", "--ev-share", 1, "--omega", 1e-6]
    places = {"early": (0, -2000), "corner": CENTRE}
    scores = {
        name: evsite("evaluate", *case, "--plan", write_points(f"{name}.csv", {name: at})) for name, at in places.items()
    }
    assert scores["early"]["failed_km"] < scores["corner"]["failed_km"]
    best = evsite("site", *case, "-p", 1, "--candidates", write_points("both.csv", places), "--method", "exhaustive")
    assert best["objective"] == pytest.approx(scores["corner"]["objective"])


def divided_road(**tags):
    """Two carriageways, with a near gap for turning back that a side street also uses, and a far one."""
    town = Map().way("up", (0, -3000), (0, 0), oneway="yes").way("further up", (0, 0), (0, 900), oneway="yes")
    town.way("further down", (-20, 900), (-20, 0), oneway="yes").way("down", (-20, 0), (-20, -2000), oneway="yes")
    town.way("gap", (0, 0), (-10, 0), oneway="yes").way("rest of gap", (-10, 0), (-20, 0), oneway="yes")
    town.way("far gap", (0, 900), (-20, 900), oneway="yes").way("side", (2000, 0), (0, 0))
    town.way("back", (-20, -2000), (-2000, -2000)).way("home", (-20, -2000), (-20, -3000), (0, -3000), oneway="yes")
    return town.ban("up", ["rest of gap", "gap"], "down", **tags).save()


def test_a_ban_along_ways_binds_only_those_who_come_that_way():
    roads = divided_road(restriction="no_u_turn")
    assert "far gap" in flows_by_name(roads, *one_trip((0, -3000), (-2000, -2000)))
    assert "far gap" not in flows_by_name(roads, *one_trip((2000, 0), (-2000, -2000)))


def test_the_only_way_may_lie_along_ways():
    flows = flows_by_name(divided_road(restriction="only_u_turn"), *one_trip((0, -3000), (-2000, -2000)))
    assert flows["gap"] == 100 and "far gap" not in flows


def test_the_copies_of_a_link_share_its_congestion():
    roads = divided_road(restriction="only_u_turn")
    options = one_trip((0, -3000), (-2000, -2000), 900)
    evsite("assign", roads, *options, "-o", "flows.gpkg")
    gap = next(link for link in rows("flows.gpkg", "links") if link["name"] == "gap")
    assert gap["time_min"] == pytest.approx(gap["free_flow_min"] * (1 + 0.15 * (900 / gap["capacity_vph"]) ** 4))


@pytest.mark.parametrize(
    "draw",
    [
        lambda: crossroads().ban("south", CENTRE, "west", restriction="no_left_turn").save(),
        lambda: divided_road(restriction="no_u_turn"),
    ],
)
def test_bans_survive_the_network_file_and_the_exports(draw):
    roads = draw()
    trip = one_trip(START, END if "avenue" in open(roads).read() else (-2000, -2000))
    hours = evsite("assign", roads, *trip)["travel_hours"]
    assert hours > 1.05 * evsite("assign", roads, *trip, "--ignore-turn-bans")["travel_hours"]
    evsite("network", roads, "-o", "network.gpkg")
    for kind in ("tntp", "gmns"):
        evsite("export", roads, *trip, "--format", kind, "-o", kind)
    stored = [evsite("assign", *words)["travel_hours"] for words in (["network.gpkg", *trip], ["tntp/net.tntp"], ["gmns"])]
    assert stored == pytest.approx([hours] * 3)


def test_links_without_the_rest_of_their_file_are_a_warning():
    fault("qgis-edit-loses-bans")
    gdal.VectorTranslate("links.gpkg", "network.gpkg", layers=["links"])
    gdal.VectorTranslate("both.gpkg", "network.gpkg", layers=["links", "turn_bans"])
    assert "turn bans are lost" in said(evsite("network", "links.gpkg"))
    for words, bans in ((["network.gpkg"], 1), (["both.gpkg"], 1), (["links.gpkg", "--ignore-turn-bans"], 0)):
        result = evsite("network", *words)
        assert result["network"]["turn_bans"] == bans and "lost" not in said(result)


def test_gmns_movements_list_what_is_allowed():
    os.mkdir("gmns")
    write("gmns/node.csv", "node_id,x_coord,y_coord\n1,10,0\n2,10.01,0\n3,10.02,0\n4,10.015,0.01\n")
    write(
        "gmns/link.csv",
        "link_id,name,from_node_id,to_node_id,directed\na,in,1,2,0\nb,straight,2,3,0\nc,left,2,4,0\nd,round,4,3,0\n",
    )
    write("gmns/demand.csv", "o,d,volume\n1,3,10\n")
    assert set(flows_by_name("gmns")) == {"in", "straight"}
    write("gmns/movement.csv", "mvmt_id,node_id,ib_link_id,ob_link_id,allowed_uses\n1,2,a,c,\n2,2,a,b,bike\n")
    assert set(flows_by_name("gmns")) == {"in", "left", "round"}


def test_a_station_at_a_junction_with_a_ban_is_reached_from_every_side():
    roads = crossroads().ban("south", CENTRE, "west", restriction="no_left_turn").save()
    for ends in ((START, END), (END, START)):
        plan = write("plan.csv", "lon,lat\n10,0\n")
        assert evsite("evaluate", roads, *one_trip(*ends), "--plan", plan)["charging_trips"] > 0


@pytest.mark.parametrize("tags", [{"access": "destination"}, {"motor_vehicle": "residents"}, {"access": "customers"}])
def test_a_local_road_takes_those_who_live_on_it_or_behind_it_and_no_others(tags):
    town = Map().way("in", (-2000, 0), (0, 0)).way("out", (600, 0), (2600, 0)).way("round", (0, 0), (300, 900), (600, 0))
    roads = town.way("short", (0, 0), (300, 0), (600, 0), **tags).way("behind", (300, 0), (300, -2000)).save()
    assert "short" not in flows_by_name(roads, *one_trip((-2000, 0), (2600, 0)))
    for ends in (((-2000, 0), (300, -2000)), ((300, -2000), (2600, 0))):
        assert flows_by_name(roads, *one_trip(*ends))["short"] == 100


def test_files_of_format_version_2_still_open_whole():
    shutil.copytree(ROOT / "tests/fixtures/v2", "v2")
    assert route("v2/network.gpkg") == ROUND_THE_BLOCK
    evsite("network", "v2/network.gpkg", "-o", "again.gpkg")
    marks = [
        [(link["access"], link["leaves_map"]) for link in rows(path, "links")] for path in ("v2/network.gpkg", "again.gpkg")
    ]
    assert marks[0] == marks[1] and {"local", "start", "end"} <= {mark for pair in marks[0] for mark in pair}

    stored = {row["node_id"]: row["ports"] for row in rows("v2/result.gpkg", "stations")}
    for config in ("v2/scenario.toml", "v2/result.gpkg"):
        plan = ["--plan", "v2/result.gpkg", "--gateways", "v2/result.gpkg"]
        result = evsite("evaluate", "v2/network.gpkg", "--config", config, *plan)
        assert (result["model"], result["external_trips"]) == ("everyday", pytest.approx(800))
        assert stored.items() <= {(station["node_id"], station["ports"]) for station in result["stations"]}

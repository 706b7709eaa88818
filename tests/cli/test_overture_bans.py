"""Overture's prohibited transitions, on segments that run through their junctions."""

import json
import math

import pytest
from osgeo import gdal

from support.harness import evsite, said, write
from support.maps import degrees, flows_by_name, one_trip

CENTRE, SOUTH, NORTH, WEST, EAST = (0, 0), (0, -3000), (0, 3000), (-3000, 0), (3000, 0)
# A crossroads of two long segments, with a slow way round between each pair of arms.
TOWN = {
    "up": [SOUTH, (0, -1000), CENTRE, (0, 1000), NORTH],
    "across": [WEST, (-1000, 0), CENTRE, (1000, 0), EAST],
    "sw": [(0, -1000), (-1500, -1500), (-1000, 0)],
    "se": [(0, -1000), (1500, -1500), (1000, 0)],
    "nw": [(0, 1000), (-1500, 1500), (-1000, 0)],
    "ne": [(0, 1000), (1500, 1500), (1000, 0)],
}


def ban(*steps, final="backward", between=None, **when):
    sequence = [{"connector_id": str(at), "segment_id": name} for at, name in steps]
    return {"sequence": sequence, "final_heading": final, "when": {"heading": "forward", **when}, "between": between}


def segments(town=TOWN, **bans):
    features = []
    for name, points in town.items():
        steps = [math.dist(a, b) for a, b in zip(points, points[1:])]
        properties = {
            "id": name,
            "subtype": "road",
            "class": "residential",
            "names": {"primary": name},
            "connectors": [{"connector_id": str(at), "at": sum(steps[:n]) / sum(steps)} for n, at in enumerate(points)],
            "prohibited_transitions": bans.get(name),
        }
        geometry = {"type": "LineString", "coordinates": [degrees(point) for point in points]}
        features.append({"type": "Feature", "properties": properties, "geometry": geometry})
    return write("segments.geojson", json.dumps({"type": "FeatureCollection", "features": features}))


def detours(roads, *options):
    """The ways round that are taken by the four turns from the long segment 'up'."""
    used = set()
    for start in (SOUTH, NORTH):
        for end in (WEST, EAST):
            used |= set(flows_by_name(roads, *one_trip(start, end), *options))
    return used - {"up", "across"}


@pytest.mark.parametrize(
    "heading, final, expected",
    [("forward", "backward", {"sw"}), ("backward", "forward", {"ne"}), (None, "forward", {"se", "ne"})],
)
def test_only_the_turn_with_those_headings_is_banned(heading, final, expected):
    assert detours(segments(up=[ban((CENTRE, "across"), final=final, heading=heading)])) == expected


def test_bans_outlast_a_conversion_the_network_file_and_another_id():
    roads = segments(up=[ban((CENTRE, "across"))])
    gdal.VectorTranslate("segments.gpkg", roads)
    evsite("network", "segments.gpkg", "-o", "network.gpkg")
    assert detours("network.gpkg") == detours(roads, "--road-field", "id=none") == {"sw"}
    assert detours(roads, "--ignore-turn-bans") == set()


@pytest.mark.parametrize(
    "scope, count",
    [
        ({"mode": ["car", "hgv"]}, 1),
        ({"during": "Mo-Fr 07:00-09:00"}, 1),
        ({"between": [0.4, 1]}, 1),
        ({"mode": ["hgv"]}, 0),
        ({"during": "22:00-06:00"}, 0),
        ({"using": ["to_deliver"]}, 0),
        ({"vehicle": [{"dimension": "weight", "comparison": "greater_than", "value": 7.5}]}, 0),
        ({"between": [0, 0.2]}, 0),
    ],
)
def test_whom_and_when_a_ban_binds(scope, count):
    assert evsite("network", segments(up=[ban((CENTRE, "across"), **scope)]))["network"]["turn_bans"] == count


def test_a_ban_along_a_segment_binds_only_those_who_come_that_way():
    town = {
        "in": [SOUTH, CENTRE],
        "side": [EAST, CENTRE],
        "gap": [(-100, 0), CENTRE],
        "out": [(-100, 0), (-1000, 0), WEST],
        "round": [CENTRE, (-500, 900), (-1000, 0)],
    }
    roads = segments(town, **{"in": [ban((CENTRE, "gap"), ((-100, 0), "out"), final="forward")]})
    assert "round" in flows_by_name(roads, *one_trip(SOUTH, WEST))
    assert "round" not in flows_by_name(roads, *one_trip(EAST, WEST))


def test_the_connector_tells_which_of_two_meetings_is_meant():
    town = {"up": TOWN["up"], "bow": [(0, -1000), (-900, -1000), (-1000, 0), (0, 1000)], "out": [(-1000, 0), WEST]}
    for at, final, is_longer in (((0, -1000), "forward", True), ((0, 1000), "backward", False)):
        case = ["assign", segments(town, up=[ban((at, "bow"), final=final)]), *one_trip(SOUTH, WEST)]
        result = evsite(*case)
        assert result["network"]["turn_bans"] == 1
        assert (result["travel_hours"] > 1.05 * evsite(*case, "--ignore-turn-bans")["travel_hours"]) == is_longer


def test_bans_that_cannot_be_read_or_placed_are_told_of():
    assert "turn_ban (1)" in said(evsite("network", segments(sw=[ban((CENTRE, "ne"))])))
    assert "turn_ban" not in said(evsite("network", segments(sw=[ban((CENTRE, "beyond the extract"))])))
    assert "turn bans are left out at feature 0" in said(evsite("network", segments(up='[{"sequence": [{"conn')))

"""Nobody is counted twice, or missed in silence, for the way that zones are drawn."""

import pytest

from support.harness import box, evsite, fault, grid, rows, said, write, write_layer

WEST, EAST, WHOLE = box(-50, -50, 1100, 2050), box(1100, -50, 2050, 2050), box(-50, -50, 2050, 2050)
CENTRE = box(700, 700, 1300, 1300)


def assign(zones, *options):
    """`zones` maps ids to their outline and residents. Returns the result, and each zone's residents."""
    layer = [(shape, {"zone_id": name, "population": people}) for name, (shape, people) in zones.items()]
    case = [write_layer("roads.shp", grid(11)), "--zones", write_layer("zones.gpkg", layer), *options]
    result = evsite("assign", *case, "-o", "out.gpkg")
    return result, {zone["zone_id"]: zone["population"] for zone in rows("out.gpkg", "zones")}


def overlaps(result):
    return [warning for warning in result["warnings"] if "overlap" in warning]


def test_a_city_beside_its_wards():
    fault("zones-overlap")
    result = evsite("assign", "roads.geojson", "--zones", "nested.geojson")
    assert result["population"] == 20_000 and "City holds W, E (and keeps 0 of its 20,000" in overlaps(result)[0]


@pytest.mark.parametrize("zones", ["overlap.geojson", "nested.geojson"])
def test_pixels_under_two_zones_count_once(zones):
    fault("zones-overlap")
    result = evsite("assign", "roads.geojson", "--zones", zones, "--population", "pop.tif")
    assert result["population"] == pytest.approx(20_000, abs=1) and len(overlaps(result)) == 1


@pytest.mark.parametrize(
    "zones, expected",
    [
        ({"city": (WHOLE, 9000), "centre": (CENTRE, 2000)}, {"city": 7000, "centre": 2000}),
        ({"ring": (WHOLE, 500), "town": (CENTRE, 2000)}, {"ring": 500, "town": 2000}),
        ({"a": (WEST, 400), "again": (WEST, 400), "b": (EAST, 600)}, {"a": 400, "again": 0, "b": 600}),
        (
            {"block": (box(100, 1500, 500, 1900), 100), "city": (WHOLE, 990), "w": (WEST, 400), "e": (EAST, 600)},
            {"block": 100, "city": 0, "w": 300, "e": 600},
        ),
        (
            {"county": (box(-9000, -9000, 9000, 9000), 90_000), "w": (WEST, 400), "e": (EAST, 600)},
            {"county": 0, "w": 400, "e": 600},
        ),
    ],
)
def test_an_outer_zone_keeps_what_the_inner_ones_leave(zones, expected):
    result, residents = assign(zones, "--gateways", "none", "--trip-rate", 1)
    assert residents == expected and len(overlaps(result)) == 1
    assert result["trips"] == pytest.approx(sum(expected.values()))


def test_own_figures_of_zones_that_overlap_in_part_are_kept_with_a_warning():
    result, residents = assign({"w": (WEST, 400), "e": (box(1000, -50, 2050, 2050), 600)})
    assert residents == {"w": 400, "e": 600} and "9.5% of e is also in w" in overlaps(result)[0]


def test_a_sliver_and_a_hole_are_no_overlap():
    ring = WEST[:-1] + "," + box(300, 300, 700, 700)[len("POLYGON(") :]
    zones = {"w": (ring, 400), "in": (box(300, 300, 700, 700), 50), "e": (box(1080, -50, 2050, 2050), 600)}
    result, residents = assign(zones)
    assert residents == {"w": 400, "in": 50, "e": 600} and overlaps(result) == [] and "in no zone" not in said(result)


def test_a_street_on_a_border_is_shared():
    result, residents = assign({"w": (box(-50, -50, 1001, 2050), None), "e": (box(999, -50, 2050, 2050), None)})
    assert result["population"] == pytest.approx(evsite("assign", "roads.shp")["population"], rel=1e-4)


def test_a_trip_table_is_taken_as_it_is_with_a_warning():
    trips = write("trips.csv", "origin,destination,trips\ncity,centre,10\n")
    result, _ = assign({"city": (WHOLE, 9000), "centre": (CENTRE, 2000)}, "--demand", trips)
    assert result["trips"] == 10 and "both levels" in overlaps(result)[0]


def test_a_point_that_is_the_total_of_the_others():
    points = "id,x,y,population\na,500100,5000100,500\nb,500900,5000900,300\nc,500100,5000900,200\n"
    case = [write_layer("roads.shp", grid()), "--zones", write("zones.csv", points + "town,500500,5000500,1000\n")]
    assert "zone town has as many residents" in said(evsite("assign", *case))
    write("zones.csv", points + "town,500500,5000500,900\n")
    assert "as many residents" not in said(evsite("assign", *case))


def test_people_of_a_raster_who_live_in_no_zone():
    fault("zones-overlap")
    west = [(zone["geom"].ExportToWkt(), {"id": "W"}) for zone in rows("nested.geojson")[:1]]
    case = ["roads.geojson", "--population", "pop.tif"]
    result = evsite("assign", *case, "--zones", write_layer("west.gpkg", west, crs=4326))
    (warning,) = [warning for warning in result["warnings"] if "live in no zone" in warning]
    assert float(warning.split("%")[0]) == pytest.approx(100 - result["population"] / 200, abs=0.1)
    assert evsite("assign", *case)["population"] == pytest.approx(20_000, abs=1)


def test_node_ids_stay_where_earlier_releases_had_them():
    fault("zones-overlap")
    evsite("assign", "roads.geojson", "--zones", "nested.geojson", "-o", "out.gpkg")
    assert {link["geom"].GetPoint_2D(0) for link in rows("out.gpkg", "links") if link["from_node"] == 30} == {(10.02, 50.02)}

"""Estimated traffic in real places, and the node ids that people have typed."""

import numpy
import pytest

from support.evidence import roanoke_fit, unseen_counts_fit
from support.harness import assert_sound, evsite, rows, said, shared

pytestmark = pytest.mark.slow
MILAN = "osm-milan/milan_italy_small.osm.pbf"
NEWPORT = "osm-newport/newport-2023-06-13.osm.pbf"


@pytest.mark.parametrize("city", [MILAN, NEWPORT, "osm-columbus/columbus.osm.pbf", "osm-heidelberg/heidelberg.test.pbf"])
def test_motorways_are_busy_to_the_edge_and_few_roads_are_overloaded(city):
    result = evsite("assign", shared(f"data/{city}"), "--gap", 1e-5, "-o", "flows.gpkg")
    assert_sound("flows.gpkg")
    links = rows("flows.gpkg", "links")
    ends = [link["vc_ratio"] for link in links if link["leaves_map"] and link["road_class"] == "motorway"]
    assert len(ends) >= 4 and numpy.median(ends) == pytest.approx(0.4)
    assert sum(link["length_km"] for link in links if link["vc_ratio"] > 1.2) < 0.02 * sum(
        link["length_km"] for link in links
    )
    assert result["trip_account"].pop("read") == pytest.approx(sum(result["trip_account"].values()))


def test_an_island_has_no_gateway():
    assert evsite("assign", shared("data/aequilibrae/nauru.zip"))["gateways"] == 0


@pytest.mark.parametrize("place, least", [("cambridgeshire", 0.82), ("winchester", 0.8)])
def test_counts_that_the_run_was_not_given(place, least):
    assert unseen_counts_fit(place)["correlation"] >= least


def test_roanoke_with_no_count_used():
    assert roanoke_fit(lambda node: False)[0] >= 0.85


def test_roanoke_with_each_half_of_its_counts_foretold_from_the_other():
    fits = [roanoke_fit(lambda node: node % 2 == half, "--fit-counts") for half in (0, 1)]
    assert all(correlation >= 0.9 for correlation, _ in fits)
    assert numpy.sqrt(numpy.mean([error**2 for _, error in fits])) <= 0.4


def test_scotland_has_long_trips_and_meets_its_mean():
    folder = shared("data/scotland")
    options = [folder / "roads.gpkg", "--snap", "100m", "--zones", folder / "zones.csv"]
    result = evsite("evaluate", *options, "--plan", "none", "--range", "40km", "--ev-share", 1, "--gap", 1e-3)
    assert result["mean_trip_km"] == pytest.approx(13, abs=0.5) and "out of reach" not in said(result)
    assert result["trips_beyond_range"] > 0.03 * result["trips"]


# As release 1.0 numbered them.
@pytest.mark.parametrize(
    "roads, options, node, place",
    [
        (MILAN, [], 30000, (9.4209618, 45.5062749)),
        (NEWPORT, [], 3599, (-2.9716871, 51.5919036)),
        ("osm-heidelberg/heidelberg.test.pbf", ["--zone-count", 120], 7000, (8.7896366, 49.4798539)),
        ("guelph/Streets.shp", ["--zones", "guelph/Wards.shp"], 2700, (-80.2288295, 43.5698633)),
        ("osm-porto-alegre/poa_osm.pbf", ["--zones", "osm-porto-alegre/poa_hexgrid.csv"], 9000, (-51.1429339, -30.0097939)),
        (
            "marrakech/roads_marrakech.shp",
            ["--zones", "marrakech/zonage_pdu.shp", "--zone-field", "population=pop2023"],
            20000,
            (-7.9922053, 31.6865888),
        ),
        ("pinellas-tiger/roads.shp", ["--zones", "pinellas-tiger/tracts.shp"], 8000, (-82.638675, 27.835662)),
    ],
)
def test_node_ids_keep_their_places(roads, options, node, place):
    paths = [shared(f"data/{word}") if "/" in str(word) else word for word in options]
    (station,) = evsite("evaluate", shared(f"data/{roads}"), *paths, "--plan", node, "--gap", 1)["stations"]
    assert (station["lon"], station["lat"]) == pytest.approx(place, abs=1e-6)

"""Zones, trip tables and the state of charge."""

import gzip
import re
from pathlib import Path

import pytest
from osgeo import gdal

from support.harness import (
    PAPER_CASE,
    SMALL_TOWN,
    TOWN,
    benchmark_network,
    box,
    evsite,
    grid,
    line,
    metres,
    refusal,
    rows,
    said,
    shared,
    write,
    write_layer,
)

TRIPS = "origin,destination,trips\n001,002,100\n002,001,40\n001,002,10\n001,001,7\n"
PLAN = ["--plan", TOWN / "council_idea.csv"]


@pytest.fixture
def city():
    zones = [
        (box(-10, -10, 500, 1010), {"taz": "001", "POP2011": 900}),
        (box(500, -10, 1010, 1010), {"taz": "002", "POP2011": 100}),
    ]
    return [write_layer("roads.shp", grid()), "--zones", write_layer("zones.gpkg", zones[::-1])]


def test_every_form_of_the_sioux_falls_table_gives_one_objective():
    source = shared("data/tntp/SiouxFalls/SiouxFalls_trips.tntp")
    blocks = re.findall(r"Origin\s+(\d+)([^O]*)", source.read_text())
    table = {origin: dict(re.findall(r"(\d+) *: *([\d.]+)", body)) for origin, body in blocks}
    long_form = "origin,destination,trips\n" + "".join(f"{o},{d},{n}\n" for o in table for d, n in table[o].items())
    backward = list(table)[::-1]
    write(
        "square.csv", ",".join(["", *backward]) + "".join(f"\n{o}," + ",".join(table[o][d] for d in backward) for o in table)
    )
    write("bare.csv", "\n".join(",".join(row.values()) for row in table.values()))
    Path("long.csv.gz").write_bytes(gzip.compress(long_form.encode()))
    gdal.VectorTranslate("long.xlsx", write("long.csv", long_form))
    forms = [source, source.parent / "SiouxFalls.omx", "long.csv", "long.csv.gz", "square.csv", "bare.csv", "long.xlsx"]
    results = [
        evsite("evaluate", benchmark_network("SiouxFalls"), *PAPER_CASE, "--plan", "12,16", "--demand", form)
        for form in forms
    ]
    assert [result["objective"] for result in results] == pytest.approx([1210978.4396] * len(forms), rel=1e-8)


def test_trips_match_by_id_add_up_and_are_accounted_for(city):
    result = evsite(
        "assign", *city, "--demand", write("trips.csv", TRIPS + "001,77,3\n"), "--demand-scale", 2, "-o", "out.gpkg"
    )
    assert result["trip_account"] == pytest.approx(
        {"read": 320, "assigned": 300, "inside_zone": 14, "unmatched": 6, "unreachable": 0}
    )
    assert "no zone matches 1 id: 77" in said(result)
    assert {zone["zone_id"]: round(zone["trips"]) for zone in rows("out.gpkg", "zones")} == {"001": 234, "002": 80}
    assert result["cells"] > result["zones"] == 2


def test_losing_over_five_per_cent_is_an_error_that_can_be_overridden(city):
    write("trips.csv", TRIPS + "001,77,30\n")
    assert "--max-lost 17%" in refusal("assign", *city, "--demand", "trips.csv")
    assert evsite("assign", *city, "--demand", "trips.csv", "--max-lost", "17%")["trip_account"]["unmatched"] == 30


def test_a_days_trips_in_one_hour_draw_a_warning(city):
    assert "--demand-scale" in said(evsite("assign", *city, "--demand", write("trips.csv", TRIPS), "--demand-scale", 200))


def test_an_unlabelled_table_in_the_wrong_order_draws_a_warning():
    write_layer("zones.gpkg", [(f"POINT({metres((250 * n, 100 * n))})", {"id": n, "pop": 10**n}) for n in range(4)])
    options = [write_layer("roads.shp", grid()), "--zones", "zones.gpkg", "--demand", "trips.csv"]
    for sums, is_suspect in (([1, 10, 100, 999], False), ([999, 100, 10, 1], True)):
        write("trips.csv", "".join(f"{n},{n},{n},{n}\n" for n in sums))
        assert ("do not follow" in said(evsite("assign", *options))) == is_suspect


def test_lodes_blocks_are_summed_to_tracts():
    tracts = [
        (box(-10, -10, 500, 1010), {"GEOID20": "06001400100"}),
        (box(500, -10, 1010, 1010), {"GEOID20": "06001400200"}),
    ]
    write(
        "od.csv", "w_geocode,h_geocode,S000,SA01\n060014002001001,060014001001001,5,1\n060014002002007,060014001003002,6,0\n"
    )
    evsite(
        "assign",
        write_layer("roads.shp", grid()),
        "--zones",
        write_layer("t.shp", tracts),
        "--demand",
        "od.csv",
        "-o",
        "o.gpkg",
    )
    assert [zone["trips"] for zone in rows("o.gpkg", "zones")] == pytest.approx([11, 0])


def test_a_census_table_joins_by_id_and_several_populations_are_asked_about(city):
    write("census.csv", "Code;Pop2010;Pop2020;Jobs\n2;5;2 000;10\n1;6;3 000;990\n")
    assert "Pop2010, Pop2020" in refusal("assign", *city, "--zone-table", "census.csv")
    result = evsite("assign", *city, "--zone-table", "census.csv", "--zone-field", "population=pop2020", "-o", "out.gpkg")
    assert [(zone["zone_id"], zone["population"], zone["jobs"]) for zone in rows("out.gpkg", "zones")] == [
        ("002", 2000, 10),
        ("001", 3000, 990),
    ]
    assert result["demand"] == "estimated from the zones' population and jobs"


def test_a_far_zone_is_reported_with_its_trips():
    write("zones.csv", "id,x,y,population\na,500100,5000100,500\nb,500900,5000900,500\nfar,509000,5000000,50\n")
    result = evsite("assign", write_layer("roads.shp", grid()), "--zones", "zones.csv", "--trip-rate", 0.2)
    assert "far (50 residents, 10 trips)" in said(result)
    assert (result["trips"], result["trip_account"]["unreachable"]) == pytest.approx((210, 10))


def test_very_many_small_zones_are_merged_and_summed_back():
    points = [(f"POINT({metres((x, y))})", {"pop": 10}) for x in range(0, 1000, 100) for y in range(0, 1000, 100)]
    result = evsite(
        "site",
        write_layer("roads.shp", grid()),
        "--zones",
        write_layer("z.shp", points),
        "--zone-count",
        12,
        "-p",
        1,
        "-o",
        "o.gpkg",
    )
    zones = rows("o.gpkg", "zones")
    assert (result["cells"], len(zones)) == (12, 100)
    assert sum(zone["failed_trips"] for zone in zones) == pytest.approx(result["failed_trips"])


def test_connectors_spread_and_keep_off_motorways():
    motorway = (line(*[(x, x) for x in range(0, 1001, 200)]), {"class": "freeway"})
    evsite("assign", write_layer("roads.shp", grid(**{"class": "local"}) + [motorway]), "--zone-count", 3, "-o", "out.gpkg")
    on_motorway = {link["from_node"] for link in rows("out.gpkg", "links") if link["road_class"] == "motorway"}
    ends = [connector["to_node"] for connector in rows("out.gpkg", "connectors") if connector["from_node"] <= 3]
    assert len(ends) >= 9 and len(on_motorway) == 6 and not on_motorway & set(ends)


def test_the_estimate_is_calibrated_by_its_options():
    result = evsite("assign", *SMALL_TOWN[:3], "--population", 50_000, "--trip-rate", 0.2, "--mean-trip", "1.8km")
    assert (result["trips"] - result["external_trips"], result["mean_trip_km"]) == pytest.approx((10_000, 1.8), rel=1e-3)
    assert "The demand is an estimate" in result["warnings"][0]


def test_a_survey_or_a_beta_can_equal_a_named_distribution():
    write("survey.csv", "charge,share\n" + "".join(f"{percent}%,10%\n" for percent in range(10, 101, 10)))
    failed = {
        soc: evsite("evaluate", *SMALL_TOWN, *PLAN, "--soc", soc)["failed_km"]
        for soc in ("uniform", "survey.csv", "increasing", "beta:2,1")
    }
    assert failed["survey.csv"] == pytest.approx(failed["uniform"])
    assert failed["beta:2,1"] == pytest.approx(failed["increasing"]) != failed["uniform"]


def test_each_zone_may_have_its_own_state_of_charge():
    def failed_by_zone(*options):
        evsite(
            "evaluate", benchmark_network("SiouxFalls"), *PAPER_CASE, "--plan", "10", *options, "-o", "o.gpkg", "--overwrite"
        )
        return {zone["zone_id"]: zone["failed_trips"] for zone in rows("o.gpkg", "zones")}

    mixed = failed_by_zone("--zones", write("zones.csv", "zone,soc\n1,increasing\n2,\n"))
    assert mixed == pytest.approx({**failed_by_zone(), "1": failed_by_zone("--soc", "increasing")["1"]})

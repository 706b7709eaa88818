"""Real zones, trip tables and station lists, against their publishers' totals."""

import pytest

from support.harness import evsite, rows, said, shared

pytestmark = pytest.mark.slow


def plan(roads, *options):
    paths = [shared(f"data/{word}") if "/" in str(word) else word for word in options]
    result = evsite("site", shared(f"data/{roads}"), *paths, "-p", 3, "-o", "plan.gpkg")
    account = result["trip_account"]
    assert account.pop("read") == pytest.approx(sum(account.values())) == result["trips"]
    return result


def test_marrakech_with_its_unlabelled_table():
    result = plan(
        "marrakech/roads_marrakech.shp",
        "--zones",
        "marrakech/zonage_pdu.shp",
        "--demand",
        "marrakech/Car_OD_Matrix.csv",
        "--demand-scale",
        0.05,
        "--zone-count",
        100,
    )
    assert result["trips"] == pytest.approx(0.05 * 831_768)
    assert [zone["name"] for zone in rows("plan.gpkg", "zones") if zone["trips"] == 0] == ["Mogador"]
    assert "ascending id" in said(result) and "do not follow" not in said(result)


def test_edinburgh_with_one_mode_of_its_table():
    result = plan(
        "edinburgh-os/Edc_Roadlink.geojson",
        "--zones",
        "edinburgh-os/zones.geojson",
        "--demand",
        "edinburgh-os/od.csv",
        "--demand-field",
        "trips=car_driver",
    )
    assert (result["trips"], result["trip_account"]["inside_zone"], result["population"]) == pytest.approx((343, 62, 38_963))


def test_porto_alegre_with_its_points():
    result = plan("osm-porto-alegre/poa_osm.pbf", "--zones", "osm-porto-alegre/poa_hexgrid.csv", "--zone-count", 150)
    assert (result["zones"], result["population"]) == (1227, pytest.approx(812_935))
    assert "blank for 5 zones" in said(result)


def test_guelph_with_its_wards():
    result = plan("guelph/Streets.shp", "--zones", "guelph/Wards.shp")
    assert (result["zones"], result["population"]) == (6, pytest.approx(121_688)) and result["cells"] > 400


def test_roanoke_with_zones_keyed_by_node():
    result = plan("roanoke-cube/Master_Link.shp", "--zones", "roanoke-cube/se.dbf")
    assert (result["zones"], result["cells"], result["population"]) == (205, 205, pytest.approx(257_292))
    assert result["count_fit"]["correlation"] > 0.5


def test_lima_with_its_demand():
    result = plan("lima-gmns")
    assert (result["trips"], result["trip_account"]["inside_zone"], result["trip_account"]["unmatched"]) == (32_041, 2476, 0)


@pytest.mark.parametrize("flags, existing", [([], 0), (["--include-tesla"], 1)])
def test_cambridge_with_the_station_list(flags, existing):
    result = plan(
        "cambridge-ma/TRANS_Centerlines.geojson", "--existing", "afdc-ma/alt_fuel_stations.csv", "--zone-count", 80, *flags
    )
    cities = [station["City"] for station in result["stations"][3:]]
    assert sorted(cities) == ["Cambridge"] * existing + ["Somerville"]  # which is under 100 m from a Cambridge street
    assert "no DC fast charger (3737)" in said(result)


def test_milan_falls_back_to_street_length_and_its_report_is_small(tmp_path):
    result = plan("osm-milan/milan_italy_small.osm.pbf", "--report", "plan.html")
    assert result["demand"] == "estimated from street length"
    assert (tmp_path / "plan.html").stat().st_size < 5e6

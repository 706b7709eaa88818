"""A survey's shares are told from its cumulative shares."""

import pytest

from support.harness import evsite, fault, refusal, write

CASE = ["site", "town.osm", "--zones", "zones.csv", "--demand", "long.csv", "-p", 2, "--soc"]


@pytest.fixture(autouse=True)
def town():
    fault("soc-cumulative-rounded")


def survey(header, shares):
    return write("survey.csv", f"charge,{header}\n" + "".join(f"{a},{b}\n" for a, b in zip((10, 20, 50, 100), shares)))


def short_trips(path):
    result = evsite(*CASE, path)
    assert not [warning for warning in result["warnings"] if path in warning]
    return result["charging_trips"] + result["failed_trips"]


def test_cumulative_shares_that_end_a_little_off():
    assert [short_trips("cum_99_9.csv"), short_trips("cum_100.csv")] == pytest.approx([1.82] * 2, abs=0.01)


@pytest.mark.parametrize(
    "header, shares",
    [
        ("share", (0.05, 0.15, 0.5, 0.999)),
        ("share", (5, 15, 50, 100.1)),
        ("share", (5, 10, 35, 49.9)),
        ("cum_vehicles", (20, 60, 200, 400)),
        ("count", (10, 20, 70, 100.2)),
    ],
)
def test_every_way_to_write_one_survey(header, shares):
    assert short_trips(survey(header, shares)) == pytest.approx(short_trips("cum_100.csv"), rel=0.005)


def test_plain_shares_of_a_nearly_full_fleet_are_not_cumulative():
    shares = (0.2, 0.3, 0.5, 99)
    assert short_trips(survey("share", shares)) == pytest.approx(short_trips(survey("count", shares)))


def test_cumulative_bands_in_falling_order():
    plain = write("plain.csv", "from,to,share\n0,10,5\n11,20,10\n30,100,85\n")
    falling = write("falling.csv", "from,to,share\n30,100,99.9\n11,20,15\n0,10,5\n")
    assert short_trips(falling) == pytest.approx(short_trips(plain), rel=0.005)


def test_shares_that_are_neither_are_a_warning_that_a_name_settles():
    shares = (4.5, 13.5, 45, 90)
    assert any("add up to 153" in warning for warning in evsite(*CASE, survey("share", shares))["warnings"])
    assert short_trips(survey("cumulative", shares)) == pytest.approx(short_trips("cum_100.csv"))
    assert short_trips(survey("count", shares)) == pytest.approx(1.07, abs=0.01)
    assert "falls as the charge rises" in refusal(*CASE, survey("cumulative", (100, 95, 85, 50)))

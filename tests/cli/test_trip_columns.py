"""A total of all modes of travel is not taken for car trips."""

import re
import shlex

import pytest

from support.harness import evsite, fault, refusal, write

CASE = ["assign", "town.osm", "--zones", "zones.geojson", "--demand", "modes.csv"]


@pytest.fixture(autouse=True)
def town():
    fault("od-total-column")


def table(header, cells):
    write("modes.csv", f"origin,destination,{header}\nE02000001,E02000002,{cells}\nE02000003,E02000001,{cells}\n")


def trips_by_the_remedy(message):
    result = evsite(*CASE, *shlex.split(re.search(r'--demand-field ("[^"]+"|\S+)', message)[0]))
    assert result["warnings"] == []
    return result["trips"]


def test_the_drivers_are_taken_and_the_total_can_be_asked_for():
    result = evsite(*CASE)
    assert result["trips"] == 480 and trips_by_the_remedy(*result["warnings"]) == 1200


@pytest.mark.parametrize(
    "header, cells",
    [
        ("trips,Bus,CarDriver,CarPassenger,km", "100,30,40,20,7"),
        ("On foot,Driving a car or van,Passenger in a car or van,Total", "50,40,10,100"),
        ("flow,car_share,car_time,pkw,rad", "100,0.4,12,40,60"),
    ],
)
def test_cars_among_other_modes(header, cells):
    table(header, cells)
    assert evsite(*CASE)["trips"] == 80


@pytest.mark.parametrize("header", ["total,Car (am),Car (pm),bus", "total,private,taxi,bus"])
def test_it_asks_where_the_cars_cannot_be_told(header):
    table(header, "100,40,35,25")
    assert trips_by_the_remedy(refusal(*CASE)) == 80


def test_parts_of_an_unknown_kind_are_a_warning():
    table("length,h7,h8,h9,total", "12,40,35,24,100")
    result = evsite(*CASE)
    assert result["trips"] == 200 and "h7, h8, h9" in result["warnings"][0]
    assert trips_by_the_remedy(*result["warnings"]) == 80


@pytest.mark.parametrize("header, cells", [("vehicles,car,bus", "100,90,10"), ("trips,km,walk_time,year", "100,4,50,2021")])
def test_other_numbers_are_no_parts(header, cells):
    table(header, cells)
    result = evsite(*CASE)
    assert (result["trips"], result["warnings"]) == (200, [])

"""A count is all motor traffic, over a known period, in known directions."""

import pytest

from support.harness import evsite, fault, refusal, rows, said, write
from support.maps import Map, degrees, one_trip
from support.remedies import remedy

LON, LAT = degrees((500, 0))


def street_with(header, lines):
    """A street that runs east, and rows that are all at one place on it."""
    table = write("c.csv", "\n".join([f"lon,lat,{header}", *(f"{LON},{LAT},{line}" for line in lines)]))
    return ["assign", Map().way("street", (0, 0), (1000, 0)).save(), *one_trip((0, 0), (1000, 0)), "--counts", table]


def east_and_west(command, *options):
    evsite(*command, *options, "-o", "f.gpkg", "--overwrite")
    return [link["count"] for link in sorted(rows("f.gpkg", "links"), key=lambda link: link["geom"].GetX(0))]


@pytest.mark.parametrize(
    "case, table, options, vph",
    [
        ("hourly-rows", "raw.csv", [], 450),
        ("hourly-rows", "raw.csv", ["--count-period", "hour"], 450),
        ("hourly-rows", "raw.csv", ["--count-where", "hour = 17"], 440),
        ("rows-averaged", "lanes.csv", [], 450),
        ("rows-averaged", "travel_dir.csv", [], 450),
        ("rows-averaged", "dated.csv", ["--count-field", "year=year"], 450),
        ("wide-median", "counts.csv", [], 900),
    ],
)
def test_faults(case, table, options, vph):
    fault(f"counts-{case}")
    evsite("assign", "roads.geojson", "--counts", table, *options, "-o", "o.gpkg")
    west = min(rows("o.gpkg", "gateways"), key=lambda gateway: gateway["geom"].GetX())
    assert (west["entering_vph"], west["leaving_vph"]) == pytest.approx((vph, vph))


def test_small_whole_numbers_are_not_bearings():
    fault("counts-direction-codes")
    command = "assign road.osm --zones zones.csv --demand trips.csv --counts counts.csv".split()
    error = refusal(*command)
    assert "line 2: the direction is '1'" in error
    first = remedy(error, "--count-values")
    assert "line 3: the direction is '5'" in refusal(*command, *first)
    evsite(*command, *first, "--count-values", "5=S", "-o", "o.gpkg")
    links = sorted(rows("o.gpkg", "links"), key=lambda link: link["geom"].GetY(0))
    assert [link["count"] for link in links if link["count"]] == [900, 100]


def test_the_other_remedies_for_codes_of_direction():
    command = street_with("aadt,dir", ["300,In", "100,Out"])
    assert east_and_west(command, *remedy(refusal(*command), "--count-directions")) == [200, 200]
    assert east_and_west(command, "--count-values", "In=W,Out=E") == [100, 300]
    assert "CODE=DIRECTION" in refusal(*command, "--count-values", "In=up", code=2)
    assert east_and_west(street_with("aadt,dir", ["300,1"]), "--count-directions", "both") == [150, 150]
    assert east_and_west(street_with("aadt,bearing", ["300,10"])) == [300, None]


@pytest.mark.parametrize(
    "header, lines, expected",
    [
        ("aadt,lane", ["30,1", "50,2"], [40, 40]),
        ("aadt,lane", ["30,1", "50,2", "84,All"], [42, 42]),
        ("aadt,lane", ["30,1", "50,2", "80,0"], [40, 40]),
        ("aadt,lane", ["30,0", "50,1"], [40, 40]),
        ("aadt,lane,year", ["30,1,2020", "50,2,2020", "70,3,2010"], [40, 40]),
        ("aadt,direction", ["30,E", "50,W", "80,both"], [30, 50]),
        ("aadt,direction,year", ["30,E,2010", "50,W,2010", "100,both,2020"], [50, 50]),
        ("aadt,Flow", ["30,Eastbound", "50,Westbound"], [30, 50]),
        ("aadt,st_predir", ["80,W"], [40, 40]),
        ("EB_AADT,WB_AADT", ["30,50"], [30, 50]),
        ("aadt,vehicle_type", ["50,Cars", "20,HGV", "10,Motorcycles", "900,Pedal cycles"], [40, 40]),
        ("aadt,vehicle_type", ["50,Light", "30,Heavy", "80,All vehicles"], [40, 40]),
        ("truck_aadt,total_aadt,aadt_pct,road_type", ["8,80,10,3"], [40, 40]),
        ("id,aadt", ["1,80", "2,80"], [40, 40]),
    ],
)
def test_parts_are_added_up_and_a_total_stands_for_them(header, lines, expected):
    assert east_and_west(street_with(header, lines)) == expected


@pytest.mark.parametrize(
    "earlier, later",
    [
        ("2016-01-20", "2016-03-01"),
        ("2016-01-20T09:30:00Z", "2016-03-01T08:00:00Z"),
        ("20/01/2016", "01/03/2016"),
        ("1/20/16", "3/1/16"),
        ("02.01.2016", "01.03.2016"),
        ("01/02/2015", "02/01/2016"),
        ("20-Jan-16", "1-Mar-16"),
        ("20160120", "20160301"),
        ("42389", "42430"),
        ("1453248000000", "1456790400000"),
        ("2015/16", "2016/17"),
    ],
)
def test_the_latest_date_is_chosen(earlier, later):
    assert east_and_west(street_with("adt,count_date", [f"80,{later}", f"500,{earlier}"])) == [40, 40]


@pytest.mark.parametrize(
    "dates, words", [(("01/03/2016", "02/01/2016"), "day or its month"), (("spring", "autumn"), "no date")]
)
def test_dates_that_cannot_be_ordered_are_asked_about(dates, words):
    command = street_with("adt,Count Date", [f"80,{dates[0]}", f"80,{dates[0]}", f"500,{dates[1]}"])
    error = refusal(*command)
    assert words in error
    assert east_and_west(command, *remedy(error, "--count-where")) in ([40, 40], [250, 250])


@pytest.mark.parametrize(
    "header, times",
    [
        ("hour", ["12", "13", "14"]),
        ("time", ["12:00", "13:00", "14:00"]),
        ("time", ["1200", "1300", "1400"]),
        ("time", ["12:00 PM", "1:00 PM", "2:00 PM"]),
        ("time", ["11:00-12:00PM", "12:00-1:00PM", "1:00-2:00PM"]),
        ("timestamp", ["2022-05-10 12:00", "2022-05-10 13:00", "2022-05-10 14:00"]),
    ],
)
def test_the_busiest_hour_of_both_directions_is_chosen(header, times):
    counts = {"E": (90, 80, 0), "W": (10, 60, 70)}
    lines = [f"{count},{way},{time}" for way in counts for count, time in zip(counts[way], times)]
    assert east_and_west(street_with(f"volume,direction,{header}", lines)) == [80, 60]


def test_quarters_of_an_hour_are_added_up_but_not_rates():
    lines = [f"{count},EB,{7 + step // 4},{15 * (step % 4)}" for step, count in enumerate([5, 10, 20, 30, 40, 5])]
    assert east_and_west(street_with("Vol,Direction,HH,MM", lines)) == [100, None]
    assert east_and_west(street_with("vph,Direction,HH,MM", lines)) == [25, None]


def test_a_surveys_last_full_weekday_is_chosen():
    days = {"2022-05-12": (50, 60), "2022-05-13": (70, 80), "2022-05-14": (10, 20), "2022-05-16": (5,)}
    lines = [f"{count},E,{day},{7 + hour}" for day in days for hour, count in enumerate(days[day])]
    assert east_and_west(street_with("volume,direction,date,hour", lines)) == [80, None]


def test_hours_make_a_day_only_if_all_are_there():
    lines = [f"{hour},E,{hour}" for hour in range(24)]
    assert east_and_west(street_with("volume,direction,hour", lines), "--count-period", "day") == [276, None]
    command = street_with("volume,direction,hour", lines[7:19])
    assert east_and_west(command, *remedy(refusal(*command, "--count-period", "day"), "--count-period")) == [18, None]


def test_times_far_apart_may_cover_more_than_an_hour():
    command = street_with("volume,direction,time", ["300,E,06:00", "200,E,09:00"])
    assert east_and_west(command, *remedy(refusal(*command), "--count-period")) == [300, None]


@pytest.mark.parametrize("column", ["way", "Side of road", "order"])
def test_rows_that_nothing_known_tells_apart_are_asked_about(column):
    command = street_with(f"id,aadt,{column}", ["1,60,1", "2,20,2"])
    error = refusal(*command)
    assert "line 3: line 2 has a count" in error
    assert east_and_west(command, *remedy(error, "--count-field")) == [40, 40]
    assert east_and_west(command, *remedy(error, "--count-where")) == [30, 30]
    assert "Delete one" in refusal(*street_with("aadt", ["60", "20"]))


def test_two_counters_on_one_road():
    command = street_with("site,aadt,made", ["1,60,2020", "2,20,2010"])
    assert "--count-field year=FIELD" in said(evsite(*command))
    assert east_and_west(command) == [20, 20]
    assert east_and_west(command, "--count-field", "year=made") == [30, 30]


@pytest.mark.parametrize("trucks", ["truck_aadt", "AADT (HGV)", "aadtt", "DTV_SV"])
def test_one_kind_of_vehicle_is_not_the_total(trucks):
    command = street_with(f"{trucks},cars", ["20,60"])
    assert "none of all motor traffic" in refusal(*command)
    assert east_and_west(command, "--count-field", f"count={trucks}+cars") == [40, 40]
    assert "one kind of vehicle" in said(evsite(*command, "--count-field", f"count={trucks}"))


def test_rows_of_one_kind_of_vehicle_are_not_the_total():
    command = street_with("aadt,vehicle_class", ["80,Trucks"])
    assert east_and_west(command, *remedy(refusal(*command), "--count-field")) == [40, 40]


@pytest.mark.parametrize("field", ["total_12hour", "am_peak_period", "road_traffic"])
def test_a_period_is_not_read_into_a_name(field):
    assert "--count-period" in refusal(*street_with(f"{field},direction", ["80,E"]), "--count-field", f"count={field}")


@pytest.mark.parametrize("gap, counts", [(400, [40, 40]), (900, [80])])
def test_a_two_way_count_finds_a_far_carriageway_or_says_so(gap, counts):
    town = Map().way("west", (0, 0), (0, gap)).way("east", (2000, 0), (2000, gap))
    town.way("A1", (0, 0), (2000, 0), highway="trunk", oneway="yes")
    town.way("A1", (2000, gap), (0, gap), highway="trunk", oneway="yes")
    table = write("c.csv", f"lon,lat,aadt\n{LON},{LAT},80\n")
    result = evsite("assign", town.save(), *one_trip((0, 0), (2000, gap)), "--counts", table, "-o", "f.gpkg")
    assert [link["count"] for link in rows("f.gpkg", "links") if link["count"]] == counts
    assert ("no opposite carriageway" in said(result)) == (len(counts) == 1)


def test_the_times_at_which_two_counters_started_are_no_hours():
    command = street_with("volume,time", ["80,09:00"])
    write("c.csv", f"lon,lat,volume,time\n{LON},{LAT},80,09:00\n{LON + 0.001},{LAT},80,10:00\n")
    assert "what period" in refusal(*command)

"""A port is one car charging at a time, in every register's layout."""

import csv
import json

import pytest

from support.harness import SMALL_TOWN, evsite, fault, said, shared, write
from support.maps import Map, degrees
from support.remedies import remedy

SPOTS = [degrees((x, y)) for y in (0, 400, 800) for x in (0, 400, 800)]


def existing(roads, register, *options):
    result = evsite("evaluate", roads, "--model", "everyday", "--plan", "none", "--existing", register, *options)
    return {station["name"]: (station["ports"], station["kw"]) for station in result["stations"]}, said(result)


def from_table(header, lines, *options, place=("lon", "lat")):
    """Cells are parted by |. The first names the site, and each name has a place of its own."""
    table = [line.split("|") for line in lines]
    spots = dict(zip(dict.fromkeys(row[0] for row in table), SPOTS))
    with open("list.csv", "w", newline="") as file:
        csv.writer(file).writerows([[*place, *header.split("|")], *([*spots[row[0]], *row] for row in table)])
    return existing(Map().town().save(), "list.csv", *options)


def from_json(document, *options):
    return existing(Map().town().save(), write("list.json", json.dumps(document)), *options)


@pytest.mark.parametrize(
    "case, roads, register, expected",
    [
        ("afdc-units", "roads.geojson", "units.csv", {"Mall": (4, 600)}),
        ("bnetza-ac-ports", "roads.geojson", "register.csv", {"Triple": (1, 50)}),
        ("irve-placeholder-ids", "town.osm", "irve.csv", {f"Station {n}": (2, 300) for n in range(3)}),
        ("irve-toll-motorway", "town.osm", "irve.csv", {"Aire de service A6": (4, 600), "Centre": (1, 150)}),
        ("ocm-cables", "town.osm", "ocm_compact.json", {"One unit, two cables": (1, 50)}),
        ("ocpi-volts-amps", "town.osm", "ocpi221.json", {"50 kW": (1, 50), "350 kW": (1, 350)}),
        ("power-named-kw", "roads.geojson", "list.csv", {"One": (1, 50), "Three": (3, 150)}),
    ],
)
def test_faults(case, roads, register, expected):
    fault(f"existing-{case}")
    assert existing(roads, register)[0] == expected


def test_a_column_named_as_a_ports_power_is_not_also_the_sites():
    lines = ["One|50|1", "Three|50|3", "Not built|300|0"]
    stations, words = from_table("name|kW|units", lines, "--site-field", "ports=units", "--site-field", "power=kW")
    assert stations == {"One": (1, 50), "Three": (3, 150)} and "no ports (1)" in words


def test_a_total_that_leaves_slow_ports_is_doubted():
    table = "name|ports|Max kW", ["A|3|50"]
    stations, words = from_table(*table)
    assert stations == {"A": (3, 50)}
    assert from_table(*table, *remedy(words, "--site-field"))[0] == {"A": (3, 150)}


@pytest.mark.parametrize("ids", [("7", "7", "7", "8"), ("1", "2", "3", "4"), ("", "", "", "")])
def test_rows_that_repeat_their_sites_count(ids):
    table = "name|power|No. ports|id", [f"{row}|{id}" for row, id in zip(["A|150|3", "A|50|3", "A|22|3", "B|50|1"], ids)]
    named = ["--site-field", "ports=No. ports"]
    stations, words = from_table(*table, *named)
    assert stations == {"A": (2, 200), "B": (1, 50)}
    assert from_table(*table, *named, *remedy(words, "--site-field"))[0] == {"A": (6, 600), "B": (1, 50)}


def test_rows_with_counts_of_their_own_add_up():
    assert from_table("name|id|power|ports", ["A|1|50|2", "A|1|300|4", "B|2|50|2", "B|2|50|2"])[0] == {
        "A": (6, 1300),
        "B": (4, 200),
    }


@pytest.mark.parametrize("power", ["power", "kw"])
def test_a_row_for_each_plug(power):
    lines = ["A|1|CCS|50", "A|1|CHAdeMO|50", "A|1|Type 2|43", "B|2|CCS|150", "B|2|CCS|150", "B|2|CHAdeMO|100"]
    assert from_table(f"name|id|connector_type|{power}", lines)[0] == {"A": (1, 50), "B": (2, 300)}


def test_the_us_list_of_charging_units():
    header = "Station Name|ID|EV Network|EV DC Fast Count|EV Connector Types"
    for plug in ("J1772", "CCS", "CHAdeMO", "J3400"):
        header += f"|EV {plug} Connector Count|EV {plug} Power Output (kW)"
    lines = [
        *["Beside level 2|1|Acme|2|J1772 J1772COMBO|0||1|350|0||0|"] * 2,
        *["Beside level 2|1|Acme|2|J1772 J1772COMBO|1||0||0||0|"] * 3,
        "Twin|2|Acme|2|J1772COMBO|0||2|200|0||0|",
        "Both at once|3|Acme|2|CHADEMO J1772COMBO|0||1|100|1|100|0|",
        "One too slow|4|Acme|2|J1772COMBO|0||1|62.5|0||0|",
        "One too slow|4|Acme|2|J1772COMBO|0||1|24|0||0|",
        "Open NACS|5|Acme|1|TESLA|0||0||0||1|400",
        "Adapter|6|Tesla|1|J1772COMBO TESLA|0||1|250|0||1|250",
        *["Supercharger|7|Tesla|2|TESLA|0||0||0||1|"] * 2,
    ]
    expected = {
        "Beside level 2": (2, 700),
        "Twin": (2, 400),
        "Both at once": (2, 200),
        "One too slow": (1, 62.5),
        "Open NACS": (1, 400),
        "Adapter": (1, 250),
    }
    stations, words = from_table(header, lines)
    assert stations == expected and "Tesla only; see --include-tesla (2)" in words
    assert from_table(header, lines, "--include-tesla")[0] == {**expected, "Supercharger": (2, 300)}


def test_the_us_list_as_json():
    def unit(**plugs):
        absent = {"J1772": {"power_kw": None, "port_count": 0}}
        return {"connectors": {**absent, **{kind: {"power_kw": kw, "port_count": 1} for kind, kw in plugs.items()}}}

    station = {"id": 5, "station_name": "A", "longitude": SPOTS[0][0], "latitude": SPOTS[0][1], "ev_dc_fast_num": 2}
    station["ev_charging_units"] = [unit(J1772COMBO=350, CHADEMO=50), unit(J1772COMBO=150), unit(J1772=7)]
    assert from_json({"total_results": 1, "fuel_stations": [station]})[0] == {"A": (2, 500)}


def test_the_german_register_with_a_power_for_each_plug():
    header = "Betreiber|Ladeeinrichtungs-ID|Status|Anzahl Ladepunkte|Nennleistung Ladeeinrichtung [kW]"
    header += "".join(f"|Steckertypen{n}|Nennleistung Stecker{n}" for n in (1, 2, 3))
    ccs, socket = "DC Fahrzeugkupplung Typ Combo 2 (CCS)", "AC Typ 2 Steckdose"
    lines = [
        f"Drei|1|In Betrieb|2|93|AC Typ 2 Fahrzeugkupplung|43|{ccs}; DC CHAdeMO|50; 50||",
        f"Geteilt|2|In Betrieb|3|300|{ccs}|300|{ccs}|300|{socket}; AC Schuko|22; 3,7",
        f"Zwei|3|In Betrieb|1|62,5|{ccs}|62,5||||",
        f"Zwei|4|In Betrieb|1|150|{ccs}|150||||",
        f"Langsam|5|In Betrieb|3|66|{socket}|22|{socket}|22|{socket}|22",
        f"Schwach|6|In Betrieb|2|60|{ccs}|30|{ccs}|30||",
        f"Tesla Germany GmbH|7|In Betrieb|1|250|{ccs}|250||||",
        "Lastwagen|8|In Betrieb|1|1000|DC Megawatt Charging System (MCS)|1000||||",
    ]
    stations, words = from_table(header, lines, place=("Längengrad", "Breitengrad"))
    assert stations == {"Drei": (1, 50), "Geteilt": (2, 300), "Zwei": (2, 212.5)}
    assert all(reason in words for reason in ("under 50 kW (2)", "Tesla only", "not for cars (1)"))


def test_the_french_register():
    header = "nom_station|id_station_itinerance|id_pdc_itinerance|nbre_pdc|puissance_nominale_kw|prise_type_2"
    header += "|prise_type_combo_ccs|nom_operateur|condition_acces"
    lines = [
        "Mixte|FRAAAP1|FRAAAE11|3|50|true|true|Op|Accès libre",
        "Mixte|FRAAAP1|FRAAAE12|3|50|true|false|Op|Accès libre",
        "Mixte|FRBBBP9|FRAAAE11|3|50|true|true|Op|Accès libre",
        *["Sans|Non concerné|Non concerné|2|100|false|true|Op|Accès réservé"] * 2,
        "Marque|FRTSLP1|FRTSLE11|1|250|false|true|TESLA France SARL|Accès libre",
    ]
    stations, words = from_table(header, lines, place=("station_longitude", "station_latitude"))
    assert stations == {"Mixte": (1, 50), "Sans": (2, 200)}
    assert all(part in words for part in ("AC only (1)", "listed twice (1)", "Tesla only", "2 ports behind a barrier"))


def test_the_british_register_counts_twin_cables_but_not_alternatives():
    header = "name|chargeDeviceID" + "".join(
        f"|connector{n}Type|connector{n}RatedOutputKW|connector{n}Status" for n in (1, 2, 3)
    )
    ccs, chademo, socket = "CCS Type 2 Combo (IEC62196)", "JEVS G105 (CHAdeMO) DC", "Type 2 Mennekes (IEC62196)"
    lines = [
        f"Triple|a1|{chademo}|50|In service|{ccs}|50|In service|{socket}|43|In service",
        f"Twin|a2|{ccs}|150|In service|{ccs}|150|In service|||",
        f"Broken|a3|{ccs}|50|Out of service|{socket}|43|In service|||",
        "Make|a4|Type 2 Tesla (IEC62196) DC|120|In service||||||",
    ]
    assert from_table(header, lines)[0] == {"Triple": (1, 50), "Twin": (2, 300)}


def test_the_british_register_as_json():
    plugs = [("Type 2 Mennekes (IEC62196)", "43.0"), ("CCS Type 2 Combo (IEC62196)", "50.0"), ("CHAdeMO", "50.0")]
    device = {
        "ChargeDeviceId": "a1",
        "ChargeDeviceName": "A",
        "ChargeDeviceLocation": {"Longitude": SPOTS[0][0], "Latitude": SPOTS[0][1]},
        "Connector": [{"ConnectorType": kind, "RatedOutputkW": kw} for kind, kw in plugs],
    }
    assert from_json({"Scheme": {"SchemeCode": "NA"}, "ChargeDevice": [device]})[0] == {"A": (1, 50)}


def test_new_zealands_plugs_in_one_cell():
    def plugs(*groups):
        return ",".join("{%s, %s kW, %s, Status: %s, Count:%s}" % group for group in groups)

    lines = [
        "A|Mixed|5|"
        + plugs(
            ("DC", 75, "CHAdeMO", "Operative", 1),
            ("DC", 150, "Type 2 CCS", "Operative", 2),
            ("AC", 22, "Type 2 Socketed", "Operative", 2),
        ),
        "B|DC|2|" + plugs(("DC", 25, "CHAdeMO", "Operative", 1), ("DC", 50, "Type 2 CCS", "Inoperative", 1)),
    ]
    assert from_table("name|currentType|numberOfConnectors|connectorsList", lines)[0] == {"A": (2, 300)}


def test_open_charge_map():
    def site(number, name, points, operator, *plugs):
        keys = "ConnectionTypeID", "PowerKW", "Quantity", "StatusTypeID"
        address = {"Title": name, "Longitude": SPOTS[number][0], "Latitude": SPOTS[number][1]}
        connections = [dict(zip(keys, plug)) for plug in plugs]
        return {"ID": number + 1, "NumberOfPoints": points, "OperatorID": operator, "AddressInfo": address} | {
            "Connections": connections
        }

    sites = [
        site(0, "Hub", 12, 9, (33, 350, 4), (33, 50, 1), (2, 50, 2), (25, 22, 6)),
        site(1, "Few bays", 2, 9, (33, 150, 4)),
        site(2, "No quantities", 3, 9, (33, 50), (2, 50), (1036, 43)),
        site(3, "One kind", 4, 9, (33, 100)),
        site(4, "Tesla's own", 8, 23, (33, 250, 8)),
        site(5, "Tesla's for all", 6, 3534, (33, 250, 6)),
        site(6, "Half planned", None, 9, (33, 50, 1, 50), (33, 300, 4, 150)),
        site(7, "No power", 2, 9, (33, 0, 0), (25, 11, 2)),
    ]
    assert from_json(sites)[0] == {
        "Hub": (5, 1450),
        "Few bays": (2, 300),
        "No quantities": (1, 50),
        "One kind": (4, 400),
        "Tesla's for all": (6, 1500),
        "Half planned": (1, 50),
    }


@pytest.mark.parametrize("volts, amps", [("voltage", "amperage"), ("max_voltage", "max_amperage")])
@pytest.mark.parametrize("wrap", [lambda one: [one], lambda one: {"data": [one]}, lambda one: {"data": one}, dict])
def test_ocpi(volts, amps, wrap):
    def plug(standard, current, *rating):
        return {"standard": standard, "power_type": current, **dict(zip((volts, amps, "max_electric_power"), rating))}

    socket = plug("IEC_62196_T2", "AC_3_PHASE", 400, 125)
    evses = [
        ("AVAILABLE", [socket, plug("CHADEMO", "DC", 500, 125), plug("IEC_62196_T2_COMBO", "DC", 920, 200, 50_000)]),
        ("CHARGING", [plug("IEC_62196_T2_COMBO", "DC", 500, 200)] * 2),
        ("AVAILABLE", [socket]),
        ("REMOVED", [plug("IEC_62196_T2_COMBO", "DC", 920, 500)]),
    ]
    location = {"id": "L1", "name": "A", "coordinates": dict(zip(("longitude", "latitude"), map(str, SPOTS[0])))}
    location["evses"] = [{"uid": str(n), "status": status, "connectors": plugs} for n, (status, plugs) in enumerate(evses)]
    assert from_json(wrap(location))[0] == {"A": (2, 162.5)}


def test_the_remedies_for_unknown_columns_and_codes_work():
    table = "name|unit_status|unit_power|bays", ["A|open|50|3", "B|closed|150|1", "C|open|7|1"]
    words = from_table(*table)[1]
    assert all(f"--site-field {role}=FIELD" in words for role in ("status", "power", "ports"))
    roles = [f"--site-field={role}" for role in ("status=unit_status", "power=unit_power", "ports=bays")]
    stations, words = from_table(*table, *roles)
    assert stations == {"A": (3, 150)} and "FIELD" not in words
    table = "name|status|power|ports", ["A|green|50|1"]
    stations, words = from_table(*table, *remedy(from_table(*table)[1], "--site-field"))
    assert stations == {"A": (1, 50)} and "status" not in words


@pytest.mark.parametrize("model", ["everyday", "range"])
def test_a_result_as_existing_stations_is_taken_as_built(model):
    first = evsite("site", *SMALL_TOWN, "--model", model, "-p", 3, "-o", "plan.gpkg")["stations"]
    second = evsite("site", *SMALL_TOWN, "--model", "everyday", "-p", 2, "--existing", "plan.gpkg")["stations"]
    today = [station for station in second if station["status"] == "existing"]
    assert {s["node_id"]: (s["ports"], s["new_ports"], s["kw"]) for s in today} == {
        s["node_id"]: (s["ports"], 0, 150 * s["ports"]) for s in first
    }
    assert len(second) == 5


@pytest.mark.parametrize(
    "register, box, totals",
    [
        ("nz.csv", (174.6, -37.1, 175.0, -36.7), {"stations": 21, "ports": 28, "kw": 1400}),
        ("bnetza_berlin.csv", (13.1, 52.35, 13.7, 52.65), {"stations": 7, "ports": 8}),
        ("ocm_berlin.json", (13.1, 52.35, 13.7, 52.65), {"stations": 24, "ports": 26}),
    ],
)
def test_real_registers(register, box, totals):
    west, south, east, north = box
    xs, ys = ([low + (high - low) * step / 30 for step in range(31)] for low, high in ((west, east), (south, north)))
    streets = [[[x, y] for x in xs] for y in ys] + [[[x, y] for y in ys] for x in xs]
    features = [
        {
            "type": "Feature",
            "properties": {"highway": "residential"},
            "geometry": {"type": "LineString", "coordinates": line},
        }
        for line in streets
    ]
    roads = write("roads.geojson", json.dumps({"type": "FeatureCollection", "features": features}))
    options = ["--site-distance", "1km", "--zone-count", 10, "--population", 1000, "--model", "everyday", "--plan", "none"]
    stations = evsite("evaluate", roads, "--existing", shared(f"data/registers/{register}"), *options)["stations"]
    found = {"stations": len(stations), **{key: sum(station[key] for station in stations) for key in ("ports", "kw")}}
    assert {key: found[key] for key in totals} == totals


def test_a_power_that_the_us_list_has_under_another_name_is_pointed_out():
    table = "Station Name|EV DC Fast Count|CCS Output", ["A|2|350", "B|1|24"]
    assert "'CCS Output' may hold a power" in from_table(*table)[1]
    assert from_table(*table, "--site-field", "power=CCS Output")[0] == {"A": (2, 700)}

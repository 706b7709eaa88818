"""A round trip through a real PostGIS, started here on loopback."""

import glob
import os
import shutil
import socket
import subprocess
import tempfile
from pathlib import Path

import pytest
from osgeo import gdal, ogr

from support.harness import SMALL_TOWN, TOWN, evsite, refusal, rows, run, write
from support.maps import Map

PASSWORD = "hush-hush-1"
OPTIONS = ["--zone-count", 30, "-p", 3]


@pytest.fixture(scope="module")
def port():
    tools = Path(sorted(glob.glob("/usr/lib/postgresql/*/bin"))[-1])
    user = "postgres" if os.geteuid() == 0 else None  # the server refuses to run as root
    with socket.create_server(("127.0.0.1", 0)) as probe:
        free = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder:
        if user:
            shutil.chown(folder, user)

        def call(tool, *arguments):
            subprocess.run(
                [tools / tool, "-D", "data", *arguments], check=True, user=user, cwd=folder, stdout=subprocess.DEVNULL
            )

        call(
            "initdb",
            "-U",
            "planner",
            "-A",
            "scram-sha-256",
            "-E",
            "UTF8",
            "-N",
            "--pwfile",
            write(f"{folder}/word", PASSWORD),
        )
        call("pg_ctl", "-w", "-l", "log", "-o", f"-h 127.0.0.1 -p {free} -k {folder} -F", "start")
        yield free
        call("pg_ctl", "-m", "immediate", "stop")


@pytest.fixture
def database(port):
    connection = f"PG:host=127.0.0.1 port={port} dbname=postgres user=planner password={PASSWORD}"
    ogr.Open(connection, 1).ExecuteSQL("DROP SCHEMA public CASCADE; CREATE SCHEMA public; CREATE EXTENSION postgis")
    gdal.VectorTranslate(connection, str(TOWN / "roads.shp"), layerName="streets")
    gdal.VectorTranslate(connection, str(TOWN / "zones.shp"), layerName="wards")
    points = gdal.OpenEx(str(TOWN / "car_parks.csv"), open_options=["X_POSSIBLE_NAMES=lon", "Y_POSSIBLE_NAMES=lat"])
    gdal.VectorTranslate(connection, points, layerName="lots", dstSRS="EPSG:4326", reproject=False)
    return connection


def from_database(database):
    return [
        f"{database}|layername=streets",
        "--zones",
        f"{database}|layername=wards",
        "--candidates",
        f"{database}|layername=lots",
    ]


def test_a_round_trip_gives_the_plan_of_the_files_and_shows_no_password(database):
    expected = evsite(
        "site", TOWN / "roads.shp", "--zones", TOWN / "zones.shp", "--candidates", TOWN / "car_parks.csv", *OPTIONS
    )
    done = run("site", *from_database(database), *OPTIONS, "-o", database, "--report", "plan.html", "--json")
    assert done.returncode == 0, done.stderr
    assert [row["charges_per_h"] for row in rows(database, "stations")] == pytest.approx(
        [s["charges_per_h"] for s in expected["stations"]]
    )
    assert len(rows(database, "links")) == expected["network"]["links"]
    stored = str(rows(database, "run"))
    assert "password=***" in stored and PASSWORD not in done.stdout + done.stderr + stored + Path("plan.html").read_text()
    assert "--overwrite" in refusal("site", *from_database(database), *OPTIONS, "-o", database)
    evsite("site", *from_database(database), "--zone-count", 30, "-p", 1, "-o", database, "--overwrite")
    assert len(rows(database, "stations")) == 1


def test_a_rollout_is_written_whole_and_read_back_as_a_plan(database):
    case = ["rollout", *SMALL_TOWN, "--years", "2030..2031", "--grid", TOWN / "substations.csv"]
    found = evsite(*case, "-o", database)
    assert [len(rows(database, name)) for name in ("years", "substations")] == [2, 4]
    assert {row["start_date"] for row in rows(database, "station_years")} == {"2030/01/01", "2031/01/01"}
    scored = evsite(*case, "--plan", f"{database}|layername=stations")
    assert scored["net_present_value"] == pytest.approx(found["net_present_value"])


def test_a_failure_part_way_changes_nothing(database):
    evsite("site", *from_database(database), *OPTIONS, "-o", database)
    ogr.Open(database, 1).ExecuteSQL(
        "CREATE FUNCTION refuse() RETURNS event_trigger AS $$ BEGIN IF current_query() LIKE '%network_issues%' "
        "THEN RAISE 'disk full'; END IF; END $$ LANGUAGE plpgsql; "
        "CREATE EVENT TRIGGER stop ON ddl_command_start EXECUTE FUNCTION refuse()"
    )
    assert "disk full" in refusal(
        "site", *from_database(database), "--zone-count", 30, "-p", 1, "-o", database, "--overwrite"
    )
    assert len(rows(database, "stations")) == 3


def test_the_citys_own_tables_are_never_replaced(database):
    gdal.VectorTranslate(database, str(TOWN / "zones.shp"), layerName="zones")
    assert "did not write" in refusal("site", *from_database(database), *OPTIONS, "-o", database, "--overwrite")
    evsite("site", *from_database(database), *OPTIONS, "-o", f"{database}|layername=ev")
    assert (len(rows(database, "ev_stations")), "pop" in rows(database, "zones")[0]) == (3, True)


def test_a_wrong_password_is_not_repeated(database, port):
    for connection in (database + "x", f"postgresql://planner:{PASSWORD}x@127.0.0.1:{port}/postgres"):
        message = refusal("network", f"{connection}|layername=streets")
        assert "Cannot connect" in message and PASSWORD not in message


def test_overwriting_keeps_grants_and_destroys_nothing_built_on_a_table(database):
    arguments = ["site", f"{database}|layername=streets", *OPTIONS, "-o", database, "--overwrite"]
    evsite(*arguments)
    server = ogr.Open(database, 1)
    server.ExecuteSQL("CREATE ROLE viewer; GRANT SELECT ON stations TO viewer")
    evsite(*arguments)
    assert server.ExecuteSQL("SELECT has_table_privilege('viewer', 'stations', 'SELECT')::int").GetNextFeature()[0] == 1
    del server
    ogr.Open(database, 1).ExecuteSQL(
        "CREATE VIEW council_map AS SELECT * FROM stations; CREATE MATERIALIZED VIEW phase1 AS SELECT * FROM stations;"
        "CREATE TABLE notes(station int REFERENCES stations(fid))"
    )
    message = refusal(*arguments)
    assert all(name in message for name in ("view council_map", "view phase1", "notes_station_fkey"))
    assert len(rows(database, "council_map")) == 3


@pytest.mark.parametrize("configuration", ["mapconfig.xml", "mapconfig_for_cars.xml"])
def test_osm2pgroutings_two_numberings_give_the_classes_of_the_map(database, port, configuration):
    kept = ["primary", "secondary", "secondary_link", "tertiary", "tertiary_link", "residential", "unclassified"]
    town = Map()
    for index, kind in enumerate([*kept, "living_street", "service"]):
        town.way(kind, (index * 500, 0), (index * 500 + 500, 0), highway=kind)
    login = ["-h", "127.0.0.1", "-p", str(port), "-d", "postgres", "-U", "planner", "-W", PASSWORD]
    importer = ["osm2pgrouting", "-f", town.save(), "-c", f"/usr/share/osm2pgrouting/{configuration}", *login]
    subprocess.run(importer, check=True, stdout=subprocess.DEVNULL)
    evsite("network", f"{database}|layername=ways", "-o", "out.gpkg")
    classes = {link["name"]: link["road_class"] for link in rows("out.gpkg", "links")}
    assert classes == {kind: kind for kind in [*kept, "living_street"]}

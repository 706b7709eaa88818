"""Bad input gets one clear message, a non-zero exit and no output."""

import gzip
import os
import re
import resource
import socket
import sqlite3
import zipfile
from pathlib import Path

import pytest
from osgeo import gdal

from support.harness import SMALL_TOWN, TOWN, evsite, grid, refusal, run, write, write_layer


@pytest.mark.parametrize(
    "options, named",
    [
        ("-p 0", "-p"),
        ("", "-p"),
        ("-p 2 --range 300", "--range"),
        ("-p 2 --range=-5km", "--range"),
        ("-p 2 --omega 1.5", "--omega"),
        ("-p 2 --ev-share nan", "--ev-share"),
        ("-p 2 --omega 0.5 --gamma 1", "--gamma"),
        ("-p 2 --soc full", "--soc"),
        ("-p 2 --range 1km --range 2km", "sweep"),
        ("-p 2 --reserve 400km", "--reserve"),
        ("-p 2 --road-field colour=x", "ROLE"),
        ("-p 2 --crs EPSG:1", "--crs"),
        ("-p 2 --rnage 1km", "--rnage"),
        ("-p 2 --zone-count 999999", "--zone-count"),
        ("-p 2 -o plan.dxf", ".gpkg"),
    ],
)
def test_bad_usage_names_the_option(options, named):
    assert named in refusal("site", TOWN / "roads.shp", *options.split(), code=2)


def test_help_needs_no_input_and_no_arguments_is_bad_usage():
    assert "--max-detour" in run("site", "--help").stdout and "--max-detour" not in run("network", "--help").stdout
    assert (run().returncode, run("plan").returncode, run("site", TOWN / "roads.shp").returncode) == (2, 2, 2)


def test_inputs_that_cannot_work():
    assert "nowhere.shp: there is no such file" in refusal("site", "nowhere.shp", "-p", 1)
    assert "has no lines, only polygons" in refusal("site", TOWN / "zones.shp", "-p", 1)
    assert "61 stations from 60 candidates" in refusal("site", *SMALL_TOWN, "-p", 61)
    assert "node 99999 is not in the network" in refusal("evaluate", *SMALL_TOWN, "--plan", 99999)
    assert "--method auto" in refusal("site", *SMALL_TOWN, "-p", 12, "--method", "exhaustive")
    assert "has no trips" in refusal("assign", *SMALL_TOWN[:3], "--demand", write("t.csv", "o,d,trips\n1,2,0\n"))


@pytest.mark.parametrize(
    "name, cut", [("r.shp", "r.shp"), ("r.shp", "r.dbf"), ("r.gpkg", ""), ("r.geojson", ""), ("r.fgb", "")]
)
def test_a_layer_that_is_cut_short(name, cut):
    gdal.VectorTranslate(name, str(TOWN / "roads.shp"))
    damaged = Path(cut or name)
    damaged.write_bytes(damaged.read_bytes()[: damaged.stat().st_size * 9 // 10])
    assert "damaged" in refusal("network", name)


@pytest.mark.parametrize("name", ["x.osm.pbf", "x.osm", "x.shp", "x.gpkg", "x.zip", "x_net.tntp", "x.csv"])
def test_a_file_that_is_not_what_it_is_called(name):
    Path(name).write_bytes(bytes(range(256)) * 8)
    assert name in refusal("network", name)


def test_packed_files_that_are_cut_short():
    Path("town.osm.gz").write_bytes((TOWN / "town.osm.gz").read_bytes()[:9000])
    assert "cut short" in refusal("network", "town.osm.gz")
    Path("t.csv.gz").write_bytes(gzip.compress(("o,d,trips\n" + "".join(f"1,2,{n}\n" for n in range(9999))).encode())[:9000])
    assert "cut short" in refusal("assign", *SMALL_TOWN[:3], "--demand", "t.csv.gz")


@pytest.mark.parametrize("value", ["NaN", "1e999"])
def test_coordinates_that_are_not_numbers(value):
    geometry = '{"type":"LineString","coordinates":[[3,45],[3.1,%s]]}' % value
    write(
        "r.geojson", '{"type":"FeatureCollection","features":[{"type":"Feature","properties":{},"geometry":%s}]}' % geometry
    )
    # Newer GDALs refuse 1e999 themselves, and give its place in the text.
    assert re.search(r"r\.geojson(, feature 0| .*line 1, character)", refusal("network", "r.geojson"))


@pytest.mark.unsanitized
def test_work_past_the_memory_at_hand_is_refused_at_once():
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (3 * 10**9, 3 * 10**9))

    write_layer("roads.shp", grid(size=90))
    assert "--zone-count" in refusal("site", "roads.shp", "-p", 1, "--zone-count", 8000, "--threads", 1, preexec_fn=cap)
    write("net.tntp", "<NUMBER OF NODES> 1000000000\n<NUMBER OF ZONES> 1000000000\n1 2 9 1 1 0.15 4\n")
    assert "Correct the header" in refusal("assign", "net.tntp", preexec_fn=cap)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["bomb.zip", "bomb.osm.gz", "bomb.csv.gz"])
def test_a_file_that_swells_is_refused(name):
    with zipfile.ZipFile("bomb.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        with archive.open("r.geojson", "w") if name == "bomb.zip" else gzip.open(name, "wb") as file:
            for _ in range(300):
                file.write(b" " * 10**6)
    assert "unpacks to" in refusal("network", name)


@pytest.mark.slow
@pytest.mark.unsanitized
@pytest.mark.parametrize("megabytes, said", [(1150, "more than the limit of 1,073,741,824"), (900, "memory at hand")])
def test_a_packed_table_that_is_too_large_is_named_with_little_memory(megabytes, said):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (2 * 10**9, 2 * 10**9))

    megabyte = gzip.compress(b"".join(b"%03d,9.99,50.02,1000\n" % (row % 700) for row in range(50_000)))
    Path("big.csv.gz").write_bytes(gzip.compress(b"name,lon,lat,aadt\n") + megabyte * megabytes)
    message = refusal("assign", write_layer("r.shp", grid()), "--counts", "big.csv.gz", "--threads", 1, preexec_fn=cap)
    assert "big.csv.gz" in message and said in message and "Cut the table" in message


def test_proj_fetches_no_grid_though_conda_tells_it_to():
    roads = write("roads.csv", 'id,WKT\n1,"LINESTRING(325000 673000,326000 673000)"\n')
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        settings = {"PROJ_NETWORK": "ON", "PROJ_NETWORK_ENDPOINT": "http://127.0.0.1:%d" % deaf.getsockname()[1]}
        done = run("network", roads, "--crs", "EPSG:27700", "-o", "roads.gpkg", env={**os.environ, **settings})
    assert done.returncode == 0, done.stderr


def test_no_input_can_open_a_network_address():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        address = "http://127.0.0.1:%d/x" % listener.getsockname()[1]
        vrt = '<OGRVRTDataSource><OGRVRTLayer name="x"><SrcDataSource>%s</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>'
        files = {
            "a.vrt": vrt % f"/vsicurl/{address}.shp",
            "disguised.geojson": vrt % address,
            "wfs.xml": f"<OGRWFSDataSource><URL>{address}</URL></OGRWFSDataSource>",
            "link.kml": f"<kml><NetworkLink><Link><href>{address}</href></Link></NetworkLink></kml>",
            "crs.geojson": '{"type":"FeatureCollection","crs":{"type":"link","properties":{"href":"%s"}},"features":[]}'
            % address,
            "name.geojson": '{"type":"FeatureCollection","crs":{"type":"name","properties":{"name":"%s"}},"features":[]}'
            % address,
        }
        for name, text in files.items():
            refusal("network", write(name, text))
        for roads in (f"{address}.osm.pbf", f"/vsicurl/{address}.shp"):
            assert "not a local file" in refusal("network", "--config", write("s.toml", f'roads = "{roads}"'))
        refusal("network", TOWN / "roads.shp", "--crs", address, code=2)
        listener.setblocking(False)
        with pytest.raises(BlockingIOError):
            listener.accept()


def test_no_input_can_open_another_file():
    other = Path(write_layer("other.shp", grid())).resolve()
    assert evsite("network", other)["network"]["links"] == 120
    layer = f'<OGRVRTLayer name="other"><SrcDataSource>{other}</SrcDataSource></OGRVRTLayer>'
    for name in ("a.vrt", "a.geojson"):
        refusal("network", write(name, f"<OGRVRTDataSource>{layer}</OGRVRTDataSource>"))
    gdal.VectorTranslate("a.sqlite", str(other), format="SQLite")
    database = sqlite3.connect("a.sqlite")
    database.execute("PRAGMA writable_schema = ON")
    definition = f"CREATE VIRTUAL TABLE v USING VirtualShape('{other.with_suffix('')}', 'UTF-8', 32631)"
    database.execute("INSERT INTO sqlite_master VALUES ('table', 'v', 'v', 0, ?)", [definition])
    database.commit()
    database.close()
    assert "refers to other files" in refusal("network", "a.sqlite|layername=v")

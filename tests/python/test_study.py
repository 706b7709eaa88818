"""The Python module gives what the command gives."""

import os
import signal
import subprocess
import sys
import threading
import time

import evsite
import geopandas
import numpy
import pandas
import pytest

from support import harness
from support.harness import ROOT, SMALL_TOWN, TOWN, node_ids, refusal, rows, shared

pytestmark = pytest.mark.filterwarnings("ignore::evsite.StudyWarning")
SMALL = {"zone_count": 30, "candidate_count": 60}


@pytest.fixture(scope="module")
def town():
    return evsite.Study(TOWN / "roads.shp", **SMALL)


def test_an_answer_has_the_commands_figures_and_layers(town):
    best, command = town.site(p=3), harness.evsite("site", *SMALL_TOWN, "-p", 3, "-o", "command.gpkg")
    assert {**best.figures, "seconds": 0} == {**command, "seconds": 0}
    best.write("plan.gpkg")
    for name in ("stations", "links", "zones"):
        written, frame = geopandas.read_file("command.gpkg", layer=name), getattr(best, name)
        assert list(frame.columns) == list(written.columns) and frame.crs == written.crs
        assert frame.geom_almost_equals(written).all() and len(rows("plan.gpkg", name)) == len(frame)
    assert best.links.flow_vph.tolist() == [link["flow_vph"] for link in rows("command.gpkg", "links")]


@pytest.mark.slow
def test_guelph_from_a_frame_and_from_the_file():
    roads = shared("data/guelph/Streets.shp")
    expected = harness.evsite("site", roads, "-p", 5, "--zone-count", 120)
    for source in (roads, geopandas.read_file(roads, encoding="latin-1")):
        figures = evsite.Study(source, zone_count=120).site(p=5).figures
        assert node_ids(figures) == node_ids(expected)
        assert figures["objective"] == pytest.approx(expected["objective"], rel=1e-9)


def test_a_rollout_takes_frames_and_years(town):
    uptake = pandas.DataFrame({"evs": [2000, 6000]}, index=pandas.Index([2030, 2032], name="year"))
    answer = town.rollout(range(2030, 2033), uptake=uptake, grid=pandas.read_csv(TOWN / "substations.csv"))
    fleet = ["--evs", "2030=2000", "--evs", "2032=6000", "--grid", TOWN / "substations.csv"]
    command = harness.evsite("rollout", *SMALL_TOWN, "--years", "2030..2032", *fleet)
    assert answer.figures["net_present_value"] == command["net_present_value"]
    assert answer.layer("years").evs.tolist() == [2000, 4000, 6000]
    again = town.rollout("2030..2032", evs={2030: 2000, 2032: 6000}, plan=answer.stations)
    assert again.figures["net_present_value"] == pytest.approx(command["net_present_value"])


def test_a_plan_as_ids_or_as_points(town):
    best = town.site(p=2)
    for plan in (best.stations.node_id, node_ids(best.figures), best.stations, best.stations.geometry.to_crs(4326)):
        assert town.evaluate(plan).figures["failed_km"] == pytest.approx(best.figures["failed_km"])


def test_demand_as_an_array_a_square_table_or_a_long_one():
    zones = geopandas.read_file(TOWN / "zones.shp").iloc[[2, 0, 1]][["geometry"]].assign(zone_id=["c", "a", "b"])
    trips = numpy.array([[0, 10, 0], [0, 0, 200], [3, 0, 0]])
    square = pandas.DataFrame(trips, zones.zone_id.tolist(), zones.zone_id.tolist())
    long = square.stack().rename_axis(["origin", "destination"]).rename("trips").reset_index()
    for demand in (trips, square, square[["a", "b", "c"]], long):
        answer = evsite.Study(TOWN / "roads.shp", zones=zones, demand=demand, zone_count=10).assign()
        assert answer.zones.set_index("zone_id").trips.to_dict() == pytest.approx({"c": 10, "a": 200, "b": 3})


@pytest.mark.parametrize(
    "fields, expected",
    [
        ({"zone_id": [2, 0, 1]}, {"0": 10, "1": 200, "2": 3}),
        ({"code": ["c", "a", "b"], "model_zone": [2, 0, 1]}, {"0": 10, "1": 200, "2": 3}),
        ({"zone_id": [3, 1, 2]}, {"3": 10, "1": 200, "2": 3}),
    ],
)
def test_labels_from_0_are_ids_if_the_zones_have_them(fields, expected):
    zones = geopandas.read_file(TOWN / "zones.shp").iloc[:3][["geometry"]].assign(**fields)
    trips = numpy.array([[0, 10, 0], [0, 0, 200], [3, 0, 0]])
    square = pandas.DataFrame(trips, index=[0, 1, 2], columns=[0, 1, 2])
    for demand in (square, square[[2, 0, 1]], pandas.DataFrame(trips)):
        answer = evsite.Study(TOWN / "roads.shp", zones=zones, demand=demand, zone_count=10).assign()
        assert answer.zones.set_index("zone_id").trips.to_dict() == pytest.approx(expected)
    by_position = evsite.Study(TOWN / "roads.shp", zones=zones, demand=trips, zone_count=10).assign()
    assert by_position.zones.trips.tolist() == pytest.approx([10, 200, 3])


@pytest.mark.parametrize("first", [0, 1])
def test_zones_without_ids_are_counted_as_their_trips_are(first):
    zones = geopandas.read_file(TOWN / "zones.shp").iloc[:3][["geometry"]]
    long = pandas.DataFrame({"origin": [0, 1, 2], "destination": [1, 2, 0], "trips": [10, 200, 3]}) + [first, first, 0]
    answer = evsite.Study(TOWN / "roads.shp", zones=zones, demand=long, zone_count=10).assign()
    assert answer.zones.trips.tolist() == pytest.approx([10, 200, 3])


def test_labels_from_0_may_be_a_networks_nodes():
    links = pandas.DataFrame(
        {"from_node": [0, 1, 2], "to_node": [1, 2, 0], "length_km": 1, "free_flow_min": 1, "capacity_vph": 900}
    )
    answer = evsite.Study(links, demand=pandas.DataFrame([[0, 10, 0], [0, 0, 200], [3, 0, 0]])).assign()
    assert answer.links.set_index("from_node").flow_vph.to_dict() == pytest.approx({0: 10, 1: 200, 2: 3})


def test_edges_as_osmnx_gives_them():
    places = {1: "3 45", 2: "3.01 45", 3: "3.01 45.01"}
    ends = [(1, 2), (2, 1), (2, 3), (3, 2), (3, 1)]
    edges = geopandas.GeoDataFrame(
        {
            "highway": [["primary", "trunk"]] * 4 + ["residential"],
            "oneway": [False] * 4 + [True],
            "maxspeed": ["70"] * 4 + [None],
        },
        geometry=geopandas.GeoSeries.from_wkt([f"LINESTRING({places[u]},{places[v]})" for u, v in ends], crs=4326),
    ).set_index(pandas.MultiIndex.from_tuples([(u, v, 0) for u, v in ends], names=["u", "v", "key"]))
    links = evsite.Study(edges).assign().links
    assert sorted(zip(links.road_class, links.speed_kmh)) == [("primary", 70)] * 4 + [("residential", 30)]


def test_a_sweep_takes_lists_and_a_scenario_file():
    study = evsite.Study(config=TOWN / "study.toml", zone_count=20)
    scenarios = study.sweep(p=range(1, 3), range=["200km", "400km"]).layer("scenarios")
    assert list(zip(scenarios.range_km, scenarios.p)) == [(200, 1), (200, 2), (400, 1), (400, 2)]


def test_bad_input_raises_the_commands_message(town):
    with pytest.raises(evsite.Error) as raised:
        evsite.Study("nowhere.shp")
    assert f"Error: {raised.value}" == refusal("site", "nowhere.shp", "-p", 1)
    with pytest.raises(evsite.UsageError) as raised:
        town.site(p=1, range=300)
    assert f"Error: {raised.value}" == refusal("site", *SMALL_TOWN, "-p", 1, "--range", 300, code=2)
    with pytest.raises(evsite.Error, match="Did you mean range"):
        town.site(p=1, ranges="1km")
    with pytest.raises(evsite.Error, match="square"):
        town.assign(demand=numpy.ones((2, 8)))


def test_an_option_that_does_not_apply_is_a_warning_at_the_users_line(town):
    with pytest.warns(evsite.StudyWarning, match="assign has no use for --range") as caught:
        town.assign(range="1km")
    assert caught[0].filename == __file__


def test_other_threads_run_and_ctrl_c_ends_the_work(town):
    before = town.site(p=2).figures["objective"]

    def interrupt():
        time.sleep(0.3)
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    threading.Thread(target=interrupt).start()
    with pytest.raises(KeyboardInterrupt):
        town.site(p=5, method="anneal", anneal_plans=100_000_000)
    assert town.site(p=2).figures["objective"] == before


def test_the_example_draws_a_plan():
    environment = {**os.environ, "PYTHONPATH": str(ROOT / "build/python"), "MPLBACKEND": "agg"}
    subprocess.run(
        [sys.executable, ROOT / "examples/plot_plan.py", TOWN / "roads.shp", "plan.png"], env=environment, check=True
    )
    assert os.path.getsize("plan.png") > 20_000


def test_one_study_answers_in_both_models():
    study = evsite.Study(TOWN / "roads.shp", zone_count=30, range="200km")
    plan = study.site(model="everyday", p=2, ports=9)
    assert plan.layer("stations").new_ports.sum() == 9 and plan.figures["model"] == "everyday"
    again = study.evaluate(plan.layer("stations"), model="everyday")
    assert again.figures["benefit_hours"] == pytest.approx(plan.figures["benefit_hours"])
    assert study.evaluate(plan.layer("stations")).figures["failed_km"] > 0

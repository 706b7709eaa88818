"""The .deb, and what a user's own program builds against."""

import json
import os
import platform
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from support.harness import EVSITE, ROOT, SMALL_TOWN, TOWN, evsite, node_ids, skip_outside_ci

pytestmark = pytest.mark.slow
RELEASES = {"1.0": "069ea4e", "1.1": "52028f1"}
PLAN_IN_PYTHON = """import evsite, sys
study = evsite.Study(sys.argv[1], zone_count=20)
print(len(study.site(p=2).figures["stations"]), len(study.rollout("2027..2029").figures["years"]))"""
ROLLOUT_IN_CPP = """#include <evsite/evsite.hpp>
#include <iostream>
int main(int, char** arguments) {
  std::cout << evsite::rollout(evsite::Scenario().set("roads", arguments[1]).set("years", "2027..2029")).json;
}"""


def call(*command, **options):
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def test_the_deb_plans_the_town_and_serves_find_package(tmp_path):
    call("cpack", "--config", Path(EVSITE).parent / "CPackConfig.cmake", "-B", tmp_path)
    (package,) = tmp_path.glob("*.deb")
    assert "libgdal" in call("dpkg-deb", "--field", package, "Depends")
    call("dpkg-deb", "--extract", package, "root")
    usr = tmp_path / "root/usr"
    roads = usr / "share/evsite/sample_town/roads.shp"
    assert "With 2 new stations" in call(
        usr / "bin/evsite", "site", roads, "-p", 2, "-o", "plan.gpkg", "--report", "plan.html"
    )
    programme = json.loads(call(usr / "bin/evsite", "rollout", roads, "--years", "2027..2029", "--json"))
    assert [year["year"] for year in programme["years"]] == [2027, 2028, 2029] and programme["stations"]
    assert "--max-detour" in call(
        "man", "--local-file", usr / "share/man/man1/evsite.1.gz", env={**os.environ, "LC_ALL": "C"}
    )
    completion = "COMP_WORDS=(evsite site --max-d); COMP_CWORD=2; _evsite; echo $COMPREPLY"
    assert call("bash", "-c", f"source {usr}/share/bash-completion/completions/evsite; {completion}") == "--max-detour\n"

    packaged = {**os.environ, "PYTHONPATH": str(usr / "lib/python3/dist-packages")}
    assert call(sys.executable, "-c", PLAN_IN_PYTHON, roads, env=packaged) == "2 3\n"

    shutil.copytree(ROOT / "examples/plan_town", "own")
    call("cmake", "-S", "own", "-B", "example", f"-DCMAKE_PREFIX_PATH={usr}")
    call("cmake", "--build", "example")
    assert call("example/plan_town", roads).count(" ports\n") == 4
    Path("own/main.cpp").write_text(ROLLOUT_IN_CPP)
    call("cmake", "--build", "example")
    assert json.loads(call("example/plan_town", roads))["years"] == programme["years"]


@pytest.mark.skipif(platform.machine() != "x86_64", reason="AVX2 is an x86 matter")
def test_a_processor_without_avx2_gives_the_same_figures():
    arguments = ["site", *SMALL_TOWN, "-p", 2]
    expected = evsite(*arguments)
    emulated = json.loads(call("qemu-x86_64", "-cpu", "Nehalem", EVSITE, *arguments, "--json"))
    assert node_ids(emulated) == node_ids(expected)
    assert emulated["objective"] == pytest.approx(expected["objective"], rel=1e-9)


def test_pip_installs_it_into_a_new_environment():
    call(sys.executable, "-m", "venv", "venv")
    # With the flags of build/, so that ccache has every object.
    cache = (ROOT / "build/CMakeCache.txt").read_text()
    flags = " ".join(
        f"-D{flag}" for flag in re.findall("^(?:EVSITE_WARNINGS_AS_ERRORS|CMAKE_UNITY_BUILD):.*", cache, re.MULTILINE)
    )
    call("venv/bin/pip", "install", "--no-index", ROOT, env={**os.environ, "CMAKE_ARGS": flags})
    assert call("venv/bin/python", "-c", PLAN_IN_PYTHON, TOWN / "roads.shp") == "2 3\n"


@pytest.mark.parametrize("release", RELEASES)
def test_a_program_built_against_a_release_runs_on_this_library(release):
    archive = subprocess.run(["git", "-C", ROOT, "archive", RELEASES[release], "include", "examples"], capture_output=True)
    if archive.returncode != 0:
        skip_outside_ci(f"this checkout lacks the commit of release {release}")
    subprocess.run(["tar", "-x"], input=archive.stdout, check=True)
    build = Path(EVSITE).parent
    call("c++", "-std=c++17", "-Iinclude", "examples/plan_town/main.cpp", build / "libevsite.so.1", "-o", "old")
    lines = call("./old", TOWN / "roads.shp", env={**os.environ, "LD_LIBRARY_PATH": str(build)}).splitlines()
    expected = evsite("site", TOWN / "roads.shp", "-p", 4, "--range", "250km")
    assert lines[:4] == ["%(name)s: %(ports)s ports" % station for station in expected["stations"]]
    assert float(lines[4].split()[0]) == pytest.approx(expected["failed_km"], rel=1e-5)

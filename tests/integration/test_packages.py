"""The .deb, and what a user's own program builds against."""

import json
import os
import platform
import subprocess
from pathlib import Path

import pytest

from support.harness import EVSITE, ROOT, SMALL_TOWN, evsite, node_ids

pytestmark = pytest.mark.slow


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
    assert "--max-detour" in call(
        "man", "--local-file", usr / "share/man/man1/evsite.1.gz", env={**os.environ, "LC_ALL": "C"}
    )
    completion = "COMP_WORDS=(evsite site --max-d); COMP_CWORD=2; _evsite; echo $COMPREPLY"
    assert call("bash", "-c", f"source {usr}/share/bash-completion/completions/evsite; {completion}") == "--max-detour\n"

    call("cmake", "-S", ROOT / "examples/plan_town", "-B", "example", f"-DCMAKE_PREFIX_PATH={usr}")
    call("cmake", "--build", "example")
    assert call("example/plan_town", roads).count(" ports\n") == 4


@pytest.mark.skipif(platform.machine() != "x86_64", reason="AVX2 is an x86 matter")
def test_a_processor_without_avx2_gives_the_same_figures():
    arguments = ["site", *SMALL_TOWN, "-p", 2]
    expected = evsite(*arguments)
    emulated = json.loads(call("qemu-x86_64", "-cpu", "Nehalem", EVSITE, *arguments, "--json"))
    assert node_ids(emulated) == node_ids(expected)
    assert emulated["objective"] == pytest.approx(expected["objective"], rel=1e-9)

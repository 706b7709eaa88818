"""The zips that scripts/release has left in dist/."""

import subprocess

import pytest

from support.harness import ROOT


@pytest.fixture(scope="session")
def unpacked(tmp_path_factory):
    def unpack(name):
        folder = tmp_path_factory.mktemp("程序 𠮷 files")
        subprocess.run(["unzip", "-q", ROOT / f"dist/{name}.zip", "-d", folder], check=True)
        return folder / "evsite"

    return unpack

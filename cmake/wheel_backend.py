"""Builds the Python package for pip (PEP 517), against the system's GDAL and other libraries.

CMAKE_ARGS in the environment is passed on to CMake.
"""

from __future__ import annotations

import base64
import hashlib
import os
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SOURCES = "CMakeLists.txt LICENSE README.md pyproject.toml cmake gis_data include qgis_styles src".split()
VERSION = re.findall(r"^  VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text(), re.MULTILINE)[0]
METADATA = f"""Metadata-Version: 2.1
Name: evsite
Version: {VERSION}
Summary: Chooses where a city should build rapid charging stations
License: MIT
Requires-Python: >=3.10
Provides-Extra: frames
Requires-Dist: geopandas; extra == "frames"
"""


def _compile(folder: Path) -> None:
    generator = ["-G", "Ninja"] if shutil.which("ninja") else []
    options = ["-DEVSITE_PYTHON=ON", f"-DPython_EXECUTABLE={sys.executable}", *shlex.split(os.environ.get("CMAKE_ARGS", ""))]
    try:
        subprocess.run(["cmake", "-S", str(ROOT), "-B", str(folder), *generator, *options], check=True)
    except (OSError, subprocess.CalledProcessError):
        sys.exit("evsite cannot be configured. Install the [build] packages of scripts/packages.txt first.")
    subprocess.run(["cmake", "--build", str(folder), "-t", "evsite_python", "-j", str(os.cpu_count() or 1)], check=True)


def build_wheel(
    wheel_directory: str, config_settings: dict[str, str] | None = None, metadata_directory: str | None = None
) -> str:
    # Built beside build/ where that can be, so that ccache finds the same objects.
    with tempfile.TemporaryDirectory(prefix="build-", dir=ROOT if os.access(ROOT, os.W_OK) else None) as scratch:
        folder = Path(scratch)
        _compile(folder)
        files = {f"evsite/{path.name}": path.read_bytes() for path in (folder / "python/evsite").iterdir() if path.is_file()}
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    tag = f"{python}-{python}-{re.sub('[-.]', '_', sysconfig.get_platform())}"
    info = f"evsite-{VERSION}.dist-info"
    files[f"{info}/METADATA"] = METADATA.encode()
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nGenerator: evsite\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    files[f"{info}/LICENSE"] = (ROOT / "LICENSE").read_bytes()
    record = ""
    name = f"evsite-{VERSION}-{tag}.whl"
    with zipfile.ZipFile(Path(wheel_directory) / name, "w", zipfile.ZIP_DEFLATED) as wheel:
        for path, content in files.items():
            digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
            record += f"{path},sha256={digest},{len(content)}\n"
            wheel.writestr(path, content)
        wheel.writestr(f"{info}/RECORD", f"{record}{info}/RECORD,,\n")
    return name


def build_sdist(sdist_directory: str, config_settings: dict[str, str] | None = None) -> str:
    name = f"evsite-{VERSION}"
    with tarfile.open(Path(sdist_directory) / f"{name}.tar.gz", "w:gz") as archive, tempfile.TemporaryDirectory() as scratch:
        (Path(scratch) / "PKG-INFO").write_text(METADATA)
        for path in [Path(scratch) / "PKG-INFO", *(ROOT / source for source in SOURCES)]:
            archive.add(path, f"{name}/{path.name}")
    return f"{name}.tar.gz"

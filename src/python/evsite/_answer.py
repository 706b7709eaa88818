"""What a study found."""

from __future__ import annotations

import json
import os
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _native
from ._frames import frame_of
from ._options import split_options

if TYPE_CHECKING:
    from geopandas import GeoDataFrame
    from pandas import DataFrame


class Answer:
    """The result of one question. Its layers are those of the GeoPackage, in the roads' coordinate system."""

    def __init__(self, native: _native.Answer) -> None:
        self._native = native

    def __repr__(self) -> str:
        return self.summary

    @property
    def summary(self) -> str:
        """As the command prints it."""
        return self._native.summary()

    @cached_property
    def figures(self) -> dict[str, Any]:
        """As the command prints them with --json."""
        return dict(json.loads(self._native.json()))

    @cached_property
    def stations(self) -> GeoDataFrame:
        return self.layer("stations")

    @cached_property
    def links(self) -> GeoDataFrame:
        return self.layer("links")

    @cached_property
    def zones(self) -> GeoDataFrame:
        return self.layer("zones")

    @property
    def layer_names(self) -> list[str]:
        return self._native.layer_names()

    def layer(self, name: str) -> GeoDataFrame | DataFrame:
        """Any layer, such as 'candidates', 'years' of a rollout, or 'scenarios' of a sweep."""
        return frame_of(self._native.layer(name))

    def write(self, path: str | os.PathLike[str], *, overwrite: bool = False, output_crs: str | None = None) -> None:
        """Writes what -o would, or the report if the path ends in .html."""
        self._native.write(os.fspath(path), split_options({"overwrite": overwrite, "output_crs": output_crs})[0])

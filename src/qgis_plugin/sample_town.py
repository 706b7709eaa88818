"""Adds the made-up sample town to the project."""

from __future__ import annotations

import os
import shutil
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessingAlgorithm,
    QgsProcessingException,
    QgsProcessingParameterFolderDestination,
    QgsVectorLayer,
)
from qgis.PyQt.QtGui import QColor

from .command import FOLDER
from .loading import load_on_completion

# From the bottom of the map up. A new project takes the coordinate system of the top one.
LAYERS = {
    "zones.shp": "Sample wards",
    "substations.csv": "Sample substations",
    "existing.csv": "Sample chargers",
    "roads.shp": "Sample roads",
}
COLOURS = {"zones.shp": "#efece4", "roads.shp": "#777777", "substations.csv": "#e69f00", "existing.csv": "#0072b2"}


def _open(path: Path, title: str) -> Any:
    if path.suffix != ".csv":
        return QgsVectorLayer(str(path), title, "ogr")
    return QgsVectorLayer(f"{path.as_uri()}?xField=lon&yField=lat&crs=EPSG:4326", title, "delimitedtext")


class LoadSampleTown(QgsProcessingAlgorithm):
    def name(self) -> str:
        return "sample"

    def displayName(self) -> str:
        return "Load the sample town"

    def shortHelpString(self) -> str:
        return "Adds a made-up town to try evsite on: its roads, its wards, one charger and four substations."

    def createInstance(self) -> LoadSampleTown:
        return LoadSampleTown()

    def initAlgorithm(self, configuration: Any = None) -> None:
        self.addParameter(QgsProcessingParameterFolderDestination("OUTPUT", "Folder for a copy of its files"))

    def processAlgorithm(self, values: dict[str, Any], context: Any, feedback: Any) -> dict[str, str]:
        # A copy, since open files in the plugin's folder would stop Windows from upgrading it.
        folder = Path(os.path.abspath(self.parameterAsFileOutput(values, "OUTPUT", context)), "sample_town")
        if folder.exists():
            raise QgsProcessingException(f"{folder} exists already. Choose another folder.")
        shutil.copytree(FOLDER / "sample_town", folder)
        titles = {}
        for file, title in LAYERS.items():
            layer = context.temporaryLayerStore().addMapLayer(_open(folder / file, title))
            layer.renderer().symbol().setColor(QColor(COLOURS[file]))
            titles[layer.id()] = title
        load_on_completion(titles, context)
        return {"OUTPUT": str(folder)}

"""Follows docs/tutorial.md in a real QGIS window, and takes its screenshots. In an empty folder, run:

EVSITE_PLUGIN=ZIP xvfb-run -s '-screen 0 1280x1000x24' qgis --nologo --profiles-path profile --code THIS_FILE
"""

import os
import sys
import traceback
from types import SimpleNamespace
from typing import Any

import processing
import pyplugin_installer
from processing.core.ProcessingConfig import ProcessingConfig
from qgis.core import QgsLayoutExporter, QgsProject
from qgis.PyQt.QtCore import QEventLoop, QTimer
from qgis.PyQt.QtWidgets import QDockWidget, QTreeView
from qgis.utils import iface


def wait(seconds: float) -> None:
    loop = QEventLoop()
    QTimer.singleShot(int(1000 * seconds), loop.quit)
    loop.exec()


def run_tool(name: str, values: dict[str, Any], picture: str = "") -> None:
    dialog = processing.createAlgorithmDialog(f"evsite:{name}", values)
    dialog.resize(900, 960)
    dialog.show()
    wait(1)
    if picture:
        dialog.grab().save(picture)
    dialog.runButton().click()
    wait(1)
    while not dialog.runButton().isEnabled():
        wait(0.2)
    assert dialog.results(), f"{name} failed"
    dialog.close()


def show_map(picture: str) -> None:
    iface.messageBar().clearWidgets()
    iface.setActiveLayer(QgsProject.instance().mapLayersByName("Sample wards")[0])
    iface.zoomToActiveLayer()
    wait(2)
    iface.mainWindow().grab().save(picture)


def follow() -> None:
    window, project = iface.mainWindow(), QgsProject.instance()
    window.resize(1280, 800)
    ProcessingConfig.setSettingValue("OUTPUTS_FOLDER", os.getcwd())
    pyplugin_installer.instance().installFromZipFile(os.environ["EVSITE_PLUGIN"])
    opened: list[Any] = []  # in place of a browser
    setattr(sys.modules["evsite.algorithms"], "QDesktopServices", SimpleNamespace(openUrl=opened.append))
    toolbox = window.findChild(QDockWidget, "ProcessingToolbox")
    toolbox.show()
    toolbox.searchBox.setText("evsite")
    toolbox.findChild(QTreeView).expandAll()
    run_tool("sample", {})
    show_map("tutorial-town.png")
    boxes = {"ROADS": "roads", "ZONES": "wards", "EXISTING": "chargers", "GRID": "substations"}
    values = {box: project.mapLayersByName(f"Sample {name}")[0] for box, name in boxes.items()}
    files = {"OUTPUT": "plan.gpkg", "REPORT": "plan.html"}
    typed = {"TITLE": "Sample town", "YEARS": "2027..2032", "YEARLY_BUDGET": "500000"}
    run_tool("rollout", {**values, "YEARS": "2027", **files})  # to be replaced, as a user's first try is
    run_tool("rollout", {**values, **typed, **files}, "tutorial-boxes.png")
    (years,) = project.mapLayersByName("Year by year")
    assert len(list(years.getFeatures())) == 6
    top = project.layerTreeRoot().layerOrder()[0]
    assert (top.name(), top.renderer().type(), len(opened)) == ("Charging stations", "RuleRenderer", 2)
    for node in project.layerTreeRoot().findLayers():
        node.setItemVisibilityChecked(not node.name().startswith("Sample"))
        node.setExpanded(node.name() == top.name())
    show_map("tutorial-plan.png")
    assert project.read(f"geopackage:{os.path.abspath('plan.gpkg')}?projectName=evsite")
    exporter = QgsLayoutExporter(project.layoutManager().layoutByName("Plan"))
    assert exporter.exportToPdf("plan.pdf", QgsLayoutExporter.PdfExportSettings()) == QgsLayoutExporter.ExportResult.Success
    exporter.renderPageToImage(0, dpi=90).save("tutorial-page.png")


def main() -> None:
    try:
        follow()
    except Exception:
        os.write(2, traceback.format_exc().encode())
        os._exit(1)
    os._exit(0)


QTimer.singleShot(1000, main)

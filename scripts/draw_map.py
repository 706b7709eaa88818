#!/usr/bin/python3
"""draw_map.py RESULT.gpkg PICTURE.png CREDIT: renders a result's own QGIS project, with its legend."""

import os
import sys

from qgis.core import (
    QgsApplication,
    QgsLayoutExporter,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutSize,
    QgsLegendStyle,
    QgsPrintLayout,
    QgsProject,
)
from qgis.PyQt.QtCore import QRectF
from qgis.PyQt.QtGui import QFont

WIDTH_MM = 300
LEGEND_MM = 40


def draw(result: str, picture: str, credit: str) -> None:
    project = QgsProject()
    if not project.read(f"geopackage:{os.path.abspath(result)}?projectName=evsite"):
        sys.exit(f"{result} holds no evsite project.")
    extent = project.viewSettings().defaultViewExtent()
    extent.setXMaximum(extent.xMaximum() + 0.07 * extent.width())  # room for labels
    height = WIDTH_MM * extent.height() / extent.width()
    project.removeMapLayers([node.layerId() for node in project.layerTreeRoot().findLayers() if not node.isVisible()])
    layout = QgsPrintLayout(project)
    layout.initializeDefaults()
    layout.pageCollection().page(0).setPageSize(QgsLayoutSize(WIDTH_MM, height + LEGEND_MM))

    city, legend, label = QgsLayoutItemMap(layout), QgsLayoutItemLegend(layout), QgsLayoutItemLabel(layout)
    city.attemptSetSceneRect(QRectF(0, 0, WIDTH_MM, height))
    city.setLayers(project.layerTreeRoot().layerOrder())
    city.setExtent(extent)
    legend.setColumnCount(4)
    legend.setColumnSpace(7)
    legend.setSymbolHeight(2.5)
    legend.setStyleFont(QgsLegendStyle.Subgroup, QFont("Sans Serif", 9, QFont.Bold))
    legend.setStyleFont(QgsLegendStyle.SymbolLabel, QFont("Sans Serif", 8))
    legend.attemptSetSceneRect(QRectF(8, height - 5, WIDTH_MM - 16, LEGEND_MM))
    label.setText(credit)
    label.setFont(QFont("Sans Serif", 8))
    label.attemptSetSceneRect(QRectF(WIDTH_MM - 62, height + LEGEND_MM - 8, 62, 6))
    for item in (city, legend, label):
        layout.addLayoutItem(item)
    settings = QgsLayoutExporter.ImageExportSettings()
    settings.dpi = 135
    QgsLayoutExporter(layout).exportToImage(picture, settings)


if __name__ == "__main__":
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    application = QgsApplication([], False)
    application.initQgis()
    draw(*sys.argv[1:])
    application.exitQgis()

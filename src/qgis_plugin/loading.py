"""Has QGIS load a run's layers, styled and in order. Left to itself, Processing does neither."""

from __future__ import annotations

from typing import Any

from qgis.core import QgsProcessingContext, QgsProcessingLayerPostProcessorInterface


class Finisher(QgsProcessingLayerPostProcessorInterface):
    # QGIS owns the C++ half alone, so the Python half must be kept here.
    alive: list[Finisher] = []

    def __init__(self, order: int, placed: dict[int, str]) -> None:
        super().__init__()
        self.order, self.placed = order, placed
        self.alive.append(self)

    def postProcessLayer(self, layer: Any, context: Any, feedback: Any) -> None:
        layer.loadDefaultStyle()
        layer.triggerRepaint()
        self.placed[self.order] = layer.id()
        root = context.project().layerTreeRoot()
        for _, layer_id in sorted(self.placed.items()):
            node = root.findLayer(layer_id)
            if node is not None:
                root.insertChildNode(0, node.clone())
                node.parent().removeChildNode(node)


def load_on_completion(titles: dict[str, str], context: Any) -> None:
    """`titles` are by source, from the bottom of the map up."""
    placed: dict[int, str] = {}
    for order, (source, title) in enumerate(titles.items()):
        details = QgsProcessingContext.LayerDetails(title, context.project(), title)
        details.forceName = True
        details.setPostProcessor(Finisher(order, placed))
        context.addLayerToLoadOnCompletion(source, details)

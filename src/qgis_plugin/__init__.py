"""The QGIS Processing plugin. It only drives the evsite command."""

from __future__ import annotations

from typing import Any


def classFactory(iface: Any) -> Any:
    from .provider import Plugin  # here, so that command.py can be used without QGIS

    return Plugin()

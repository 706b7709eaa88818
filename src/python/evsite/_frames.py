"""Between the library's tables and those of pandas, GeoPandas and NumPy, none of which is needed until used."""

from __future__ import annotations

import numbers
from typing import Any

from . import _native


def is_frame(value: Any) -> bool:
    return hasattr(value, "columns") or hasattr(value, "to_wkb")


def _cell(value: Any) -> None | int | float | str:
    if isinstance(value, (list, tuple)):  # OSMnx's merged ways; a file's lists are read the same way
        return _cell(value[0]) if value else None
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, numbers.Integral) and abs(int(value)) < 2**63:
        return int(value)
    return value if value is None or isinstance(value, float) else str(value)


def table_of(frame: Any, keeps_index: bool = False) -> _native.DataTable:
    """A named index becomes columns, and so does any other but a plain count if `keeps_index`."""
    if not hasattr(frame, "columns"):
        frame = frame.to_frame("geometry").set_geometry("geometry")
    is_named = any(name is not None and name not in frame.columns for name in frame.index.names)
    if is_named or (keeps_index and frame.index.name is None and not _counts_from_zero(frame.index)):
        frame = frame.reset_index()
    table = _native.DataTable()
    for name, column in frame.items():
        if column.dtype.name != "geometry":
            cells = zip(column.tolist(), column.isna().tolist())
            table.add_column(str(name), [None if is_blank else _cell(value) for value, is_blank in cells])
    if hasattr(getattr(frame, "geometry", None), "to_wkb"):
        table.set_wkb([geometry or b"" for geometry in frame.geometry.to_wkb()])
        table.set_crs(frame.crs.to_wkt() if frame.crs else "")
    return table


def _counts_from_zero(index: Any) -> bool:
    return list(index) == list(range(len(index)))


def trips_of(value: Any) -> _native.DataTable:
    """From a long table, a square one with the same ids on both sides, or a bare matrix."""
    ids: list[str] = []
    if is_frame(value):
        if sorted(map(str, value.index)) != sorted(map(str, value.columns)):
            return table_of(value)
        value = value.rename(index=str, columns=str)
        ids = list(value.index)
        value = value[ids].to_numpy()
    try:
        rows = [[float(trips) for trips in row] for row in value]
    except (TypeError, ValueError) as error:
        raise _native.Error(f"demand is not a matrix of numbers ({error}). Give a square array, or a table.") from error
    if any(len(row) != len(rows) for row in rows):
        raise _native.Error(f"demand has {len(rows)} rows, and not as many columns. Give a square array, or a table.")
    return _native.DataTable.trip_matrix([trips for row in rows for trips in row], ids)


def frame_of(table: _native.DataTable) -> Any:
    try:
        import geopandas
        import pandas
    except ImportError as error:
        raise ImportError("Layers are GeoDataFrames: install geopandas, or use .figures and .write().") from error
    columns: dict[str, Any] = {}
    for name in table.column_names():
        cells = table.column(name)
        kinds = set(map(type, cells))
        columns[name] = pandas.array(cells, dtype="Int64") if kinds == {int, type(None)} else cells
    if not table.has_geometry():
        return pandas.DataFrame(columns)
    shapes = geopandas.GeoSeries.from_wkb([geometry or None for geometry in table.wkb()], crs=table.crs() or None)
    return geopandas.GeoDataFrame(columns, geometry=shapes)

"""A place that is loaded once and asked many questions."""

from __future__ import annotations

import os
from typing import Any

from . import _native
from ._answer import Answer
from ._options import split_options
from ._running import watched


class Study:
    """Roads, zones, trips and sites, held in memory.

    Options are the command's, with underscores, and quantities carry units: `range="300km"`. Any that names a layer
    or table also takes a GeoDataFrame or DataFrame, `demand` a square array too, and a list of sites its node ids.
    A question's options are laid over the study's for that question alone. Bad input raises `evsite.Error`.
    """

    def __init__(self, roads: Any = None, *, config: str | os.PathLike[str] = "", **options: Any) -> None:
        """`config` is a scenario file or a result, over which the other options are laid."""
        self._native = self._load(os.fspath(config), {"roads": roads, **options})

    def rollout(self, years: str | range | None = None, **options: Any) -> Answer:
        """Plans what to build in each of the `years`, as in `years="2027..2035"`; with `plan`, scores that."""
        return self._ask("rollout", {"years": years, **options})

    def site(self, p: int | None = None, **options: Any) -> Answer:
        """Chooses `p` sites, or as many as `budget` buys; with neither, the everyday model chooses how many."""
        return self._ask("site", {"p": p, **options})

    def evaluate(self, plan: Any = None, **options: Any) -> Answer:
        """Scores the sites of `plan`; with `p` or `budget`, beside the best plan of that size."""
        return self._ask("evaluate", {"plan": plan, **options})

    def sweep(self, p: Any = None, **options: Any) -> Answer:
        """Plans every combination of the options that are lists, as in `p=range(1, 11)`."""
        return self._ask("sweep", {"p": p, **options})

    def assign(self, **options: Any) -> Answer:
        """Finds the traffic equilibrium alone."""
        return self._ask("assign", options)

    @staticmethod
    def _load(config: str, given: dict[str, Any]) -> _native.Study:
        options, tables = split_options(given)
        return watched(lambda watcher: _native.load(config, options, tables, watcher))

    def _ask(self, command: str, given: dict[str, Any]) -> Answer:
        options, tables = split_options(given)
        return Answer(watched(lambda watcher: self._native.ask(command, options, tables, watcher)))

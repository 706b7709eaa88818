"""Runs the library so that Ctrl-C reaches it, and passes on what it says."""

from __future__ import annotations

import logging
import warnings
from concurrent.futures import ThreadPoolExecutor
from typing import Callable, TypeVar

from . import _native

T = TypeVar("T")
# From here: the study's own helper, its public method, and then the user's line.
USERS_STACK_LEVEL = 4


class StudyWarning(UserWarning):
    """Something that may make the result wrong."""


def watched(work: Callable[[_native.Watcher], T]) -> T:
    """Python handles signals only on the main thread and between its own steps, so the work gets another."""
    watcher = _native.Watcher()
    try:
        with ThreadPoolExecutor(1) as pool:
            try:
                return pool.submit(work, watcher).result()
            finally:
                watcher.stop()
    except KeyboardInterrupt:
        watcher = _native.Watcher()  # nothing that an abandoned run said is of use
        raise
    finally:
        for text in watcher.notes:
            logging.getLogger("evsite").info(text)
        for text in watcher.warnings:
            warnings.warn(text, StudyWarning, stacklevel=USERS_STACK_LEVEL)

"""Where a city should build rapid charging stations. Start with `Study`."""

from ._native import Error, UsageError
from ._native import version as _version
from ._answer import Answer
from ._running import StudyWarning
from ._study import Study

__all__ = ["Answer", "Error", "Study", "StudyWarning", "UsageError"]
__version__: str = _version()

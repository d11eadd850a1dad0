"""The search behind `--method auto`."""

from crewline.engine.driver import Engine
from crewline.engine.tiebreak import polish

__all__ = ["Engine", "polish"]

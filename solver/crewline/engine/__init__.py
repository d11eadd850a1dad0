"""The search behind `--method auto`. docs/engine.md explains how its parts fit together."""

from crewline.engine.driver import Engine
from crewline.engine.tiebreak.local_search import polish

__all__ = ["Engine", "polish"]

"""The search for plans with several crews, windows, stretches or days at base."""

from crewline.engine.crews.driver import CrewsEngine

__all__ = ["CrewsEngine"]

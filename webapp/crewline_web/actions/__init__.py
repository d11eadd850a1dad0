"""What the user can do. Importing a module here registers its actions."""

from crewline_web.actions import editing, opening, sharing, viewing
from crewline_web.actions.registry import action, dispatch

__all__ = ["action", "dispatch", "editing", "opening", "sharing", "viewing"]

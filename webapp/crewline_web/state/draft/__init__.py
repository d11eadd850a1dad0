"""The form as typed: all text, possibly half-finished, and never refused."""

from crewline_web.state.draft.model import Cell, Draft, Row

__all__ = ["Cell", "Draft", "Row"]

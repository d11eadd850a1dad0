"""What the user can do. Importing a module here registers its actions."""

from crewline_web.actions import choosing, editing, form_view, opening, sharing, viewing
from crewline_web.actions.registry import action, dispatch

__all__ = [
    "action",
    "choosing",
    "dispatch",
    "editing",
    "form_view",
    "opening",
    "sharing",
    "viewing",
]

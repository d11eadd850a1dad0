"""Bringing a spreadsheet into the form, by way of a preview."""

from crewline_web.importing.actions import open_paste, open_table

__all__ = ["open_paste", "open_table"]

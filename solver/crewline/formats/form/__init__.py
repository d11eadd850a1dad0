"""A plan as the texts of its cells, and the one road from those cells to an instance.

The page's form holds a draft, and a pasted block or an imported table is turned into one.
"""

from crewline.formats.form.draft import Cell, Draft, Row

__all__ = ["Cell", "Draft", "Row"]

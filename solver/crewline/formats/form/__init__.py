"""A plan as the texts of its cells, and the one road from those cells to an instance.

The page's form holds a draft, and a pasted block or an imported table is turned into one.
"""

from crewline.formats.form.changes import with_changes
from crewline.formats.form.draft import Cell, Draft, Row
from crewline.formats.form.reading import Reading, read_draft
from crewline.formats.form.writing import draft_of

__all__ = ["Cell", "Draft", "Reading", "Row", "draft_of", "read_draft", "with_changes"]

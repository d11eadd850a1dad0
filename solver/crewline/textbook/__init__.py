"""The branch and bound of Barkalov and Kolpachev, and the bound trees that people are shown."""

from crewline.textbook.growing import tree_grower
from crewline.textbook.search import TextbookSearch

__all__ = ["TextbookSearch", "tree_grower"]

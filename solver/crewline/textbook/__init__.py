"""The branch and bound of Barkalov and Kolpachev, and the bound trees that people are shown."""

from crewline.textbook.growing import tree_grower
from crewline.textbook.search import TextbookSearch
from crewline.textbook.tree import BoundSum, Node, Outcome, SumRow, Tree, TreeKind

__all__ = [
    "BoundSum",
    "Node",
    "Outcome",
    "SumRow",
    "TextbookSearch",
    "Tree",
    "TreeKind",
    "tree_grower",
]

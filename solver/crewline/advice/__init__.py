"""Help with deciding: why a plan is as it is, what would change that, and orders to compare."""

from crewline.advice.conflict import Conflict, deciding_sites
from crewline.advice.effort import Effort
from crewline.advice.explanation import Explanation, explain
from crewline.advice.fixes.crews import CrewsNeeded
from crewline.advice.fixes.fix import Fix, FixKind
from crewline.advice.fixes.menu import Choices, choices
from crewline.advice.orders import as_listed, earliest_deadline_first
from crewline.advice.replanning import CrewChange, what_changed
from crewline.advice.slack import overrun_steps, overruns
from crewline.advice.tree.choosing import bound_tree

__all__ = [
    "Choices",
    "Conflict",
    "CrewChange",
    "CrewsNeeded",
    "Effort",
    "Explanation",
    "Fix",
    "FixKind",
    "as_listed",
    "bound_tree",
    "choices",
    "deciding_sites",
    "earliest_deadline_first",
    "explain",
    "overrun_steps",
    "overruns",
    "what_changed",
]

"""Help with deciding: why a plan is late, what would fix it, and other orders to compare."""

from crewline.advice.choices.menu import Fix, FixKind, fixes
from crewline.advice.conflict import Conflict, explain
from crewline.advice.effort import Effort
from crewline.advice.orders import as_listed, earliest_deadline_first, overruns

__all__ = [
    "Conflict",
    "Effort",
    "Fix",
    "FixKind",
    "as_listed",
    "earliest_deadline_first",
    "explain",
    "fixes",
    "overruns",
]

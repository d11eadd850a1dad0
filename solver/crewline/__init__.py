"""Crewline finds and proves the order of a crew's sites with the least worst lateness.

The names below are the public API. The modules that define them are internal.
"""

from crewline.advice import Explanation, explain
from crewline.formats.jsonfile import dump_instance, parse_instance
from crewline.formats.link import write_link
from crewline.formats.loading import load
from crewline.formats.table_loading import read_table
from crewline.model.calendar import Calendar
from crewline.model.crew import Crew
from crewline.model.instance import Instance, Units
from crewline.model.progress import CrewProgress, Done, Progress
from crewline.model.schemes import Line, Matrix, Network, Point, Points, Radial, Ring, Road
from crewline.model.site import Site
from crewline.schedule.result import Result, Status
from crewline.schedule.routes import Route, Schedule, Visit
from crewline.schedule.scoring import evaluate
from crewline.solving import solve
from crewline.support.errors import InputError

__all__ = [
    "Calendar",
    "Crew",
    "CrewProgress",
    "Done",
    "Explanation",
    "InputError",
    "Instance",
    "Line",
    "Matrix",
    "Network",
    "Point",
    "Points",
    "Progress",
    "Radial",
    "Result",
    "Ring",
    "Road",
    "Route",
    "Schedule",
    "Site",
    "Status",
    "Units",
    "Visit",
    "dump_instance",
    "evaluate",
    "explain",
    "load",
    "parse_instance",
    "read_table",
    "solve",
    "write_link",
]

"""Crewline finds and proves the order of a crew's sites with the least worst lateness.

The names below are the public API. The modules that define them are internal.
"""

from crewline.formats.jsonfile import dump_instance, parse_instance
from crewline.formats.link import write_link
from crewline.formats.loading import load
from crewline.model.calendar import Calendar
from crewline.model.instance import Done, Instance, Progress, Units
from crewline.model.schemes import Line, Matrix, Network, Point, Points, Radial, Ring, Road
from crewline.model.site import Site
from crewline.schedule.result import Result, Status
from crewline.schedule.scoring import Schedule, Visit, evaluate
from crewline.solving import solve
from crewline.support.errors import InputError

__all__ = [
    "Calendar",
    "Done",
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
    "Schedule",
    "Site",
    "Status",
    "Units",
    "Visit",
    "dump_instance",
    "evaluate",
    "load",
    "parse_instance",
    "solve",
    "write_link",
]

"""Crewline finds and proves the order of a crew's sites with the least worst lateness.

The names below are the public API. The modules that define them are internal.
"""

from crewline.errors import InputError
from crewline.jsonfile import dump_instance, parse_instance
from crewline.link import write_link
from crewline.loading import load
from crewline.model import Done, Instance, Progress, Units
from crewline.result import Result, Status
from crewline.schemes import Line, Matrix, Network, Point, Points, Radial, Ring, Road
from crewline.scoring import Schedule, Visit, evaluate
from crewline.site import Site
from crewline.solving import solve
from crewline.worktime import Calendar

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

"""The flags that make a plan out of a CSV or XLSX table."""

from __future__ import annotations

from argparse import ArgumentParser

from crewline.formats.tables.findings import fixed_choices
from crewline.model.calendar import HOMES
from crewline.model.schemes import SCHEMES
from crewline.model.validation import TIME_UNITS
from crewline.support.messages import Message

_SETTINGS = {
    "start": ("X", Message("the base: a position, a place, LAT,LON, or the name of a row")),
    "speed": ("V", Message("distance per time unit, or with its own unit: 60km/h, 40mph")),
    "length": ("L", Message("the length of the ring")),
    "detour": ("F", Message("for points: road distance over straight distance")),
    "return_by": ("WHEN", Message("a deadline for being back at base")),
    "begin": ("DATETIME", Message("when the crew sets off; needed for dates")),
    "days": ("DAYS", Message("working days, such as mon-fri (default: all)")),
    "hours": ("SHIFTS", Message("working hours, such as 08:00-12:00,13:00-17:00 (default: all)")),
    "holidays": ("DATES", Message("days off, such as 2027-03-08,2027-05-01..2027-05-03")),
    "enough_spare": ("TIME", Message("spare time beyond this is given up for less driving")),
}
_OTHER_FILES = {
    "roads": Message("the roads, if they are in another file"),
    "matrix": Message("the matrix, if it is in another file"),
    "crews": Message("the crews, if they are in another file"),
    "windows": Message("the windows, if they are in another file"),
}
_TOPICS = {
    "finished": Message("whether to plan the jobs that are marked done or cancelled"),
    "decimal": Message("the decimal mark, for 1,234 and 1.234"),
    "date_order": Message("whether 03/04/2027 has the day or the month first"),
    "chainage": Message("whether 12+50 is 12.05 km, 1.25 km or 1250 ft"),
    "pickets": Message("whether kilometre 12, picket 3 is 12.3 or 11.2"),
    "slash": Message("what follows the slash in a position like 240/12"),
    "miles": Message("what follows the point in a mileage like 12.40"),
    "position_unit": Message("whether a position like 12500 is in metres"),
    "time_zone": Message("whether to take a time like 17:00Z as local"),
    "clock_times": Message("whether a deadline of 14:00 is a time of day or 14 hours"),
}


def flag(key: str) -> str:
    return "--" + key.replace("_", "-")


def add_table_flags(parser: ArgumentParser, language: str = "en") -> None:
    def say(message: Message) -> str:
        return message.render(language)

    add = parser.add_argument_group(say(Message("the plan, for a CSV or XLSX table"))).add_argument
    add("--scheme", choices=list(SCHEMES), help=say(Message("default: as the columns suggest")))
    for key, (metavar, purpose) in _SETTINGS.items():
        add(flag(key), metavar=metavar, help=say(purpose))
    add("--one-way", action="store_const", const="yes", help=say(Message("a one-way ring")))
    unit = Message("the unit of bare numbers and of the answer")
    add("--time-unit", choices=TIME_UNITS, help=say(unit))
    home = Message("when the crews go back to base (default: they stay out)")
    add("--home", choices=HOMES, help=say(home))
    unbroken = Message("finish work that fits into a day on the day it begins")
    add("--unbroken", action="store_const", const="yes", help=say(unbroken))
    for key, purpose in _OTHER_FILES.items():
        add(flag(key), metavar="FILE", help=say(purpose))

    add = parser.add_argument_group(say(Message("how to read the table"))).add_argument
    column = Message("take a key from this column, by header or letter; KEY= takes it from none")
    add("--column", action="append", metavar="KEY=HEADER", help=say(column))
    add("--sheet", metavar="NAME", help=say(Message("the sheet with the sites")))
    add("--header-row", type=int, metavar="N", help=say(Message("0 if there is no header")))
    add("--encoding", metavar="NAME", help=say(Message("a code page, such as cp1251")))
    route = Message('of several routes, the one to plan; or "all", or "coordinates"')
    add("--route", metavar="NAME", help=say(route))
    for topic, purpose in _TOPICS.items():
        add(flag(topic), choices=list(fixed_choices(topic)), help=say(purpose))

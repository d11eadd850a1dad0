"""What a column can be: a key of the plan, or a part that only tables have."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import cache

from crewline.model.calendar import Calendar
from crewline.model.crew import Crew
from crewline.model.fields import CORRIDORS, Field, Kind, fields_of
from crewline.model.instance import Instance, Units
from crewline.model.progress import CrewProgress, Done, Progress
from crewline.model.schemes import SCHEMES, Road
from crewline.model.site import Site
from crewline.support.messages import Message

LISTS = {
    "sites": Message("Sites"),
    "roads": Message("Roads"),
    "crews": Message("Crews"),
    "windows": Message("Windows"),
}
"""What the rows of a table can be."""

WINDOW_KEYS = ("windows", "window_date", "opens", "closes", "window_length")
REPEATABLE = (*WINDOW_KEYS, "status", "details")
"""The keys that may have several columns."""
PARTS = {
    "position": ("picket", "offset"),
    "to": ("to_picket", "to_offset"),
    "duration": ("minutes",),
    "deadline": ("due_time",),
}
"""Values that may go on in further columns."""

_SITE_PARTS = {
    "picket": Field(Kind.NUMBER, Message("Picket"), CORRIDORS),
    "offset": Field(Kind.NUMBER, Message("Plus metres, chains or yards"), CORRIDORS),
    "to_picket": Field(Kind.NUMBER, Message("Stretch to: picket"), CORRIDORS),
    "to_offset": Field(Kind.NUMBER, Message("Stretch to: metres, chains or yards"), CORRIDORS),
    "minutes": Field(Kind.NUMBER, Message("Work: plus minutes")),
    "due_time": Field(Kind.MOMENT, Message("Finish by: time of day")),
    "due_from": Field(Kind.DATE, Message("Finish by: days counted from")),
    "window_date": Field(Kind.DATE, Message("Window date")),
    "opens": Field(Kind.MOMENT, Message("Window opens")),
    "closes": Field(Kind.MOMENT, Message("Window closes")),
    "window_length": Field(Kind.DURATION, Message("Window length")),
    "status": Field(Kind.TEXT, Message("Status")),
    "route": Field(Kind.TEXT, Message("Route"), CORRIDORS),
}
TABLE_ONLY = {*_SITE_PARTS, "details"}
"""The keys that are no cell of their own in the plan."""
EXPORTED_KEYS = {
    "sites": {
        "done": Field(Kind.MOMENT, Message("Done")),
        "done_by": fields_of(Done)["crew"],
        "reversed": fields_of(Done)["reversed"],
        "listed": Field(Kind.NUMBER, Message("Listed as")),
    },
    "crews": {
        **{key: entry for key, entry in fields_of(CrewProgress).items() if key != "crew"},
        "listed": Field(Kind.NUMBER, Message("Report no.")),
    },
}
"""The further keys of our own exports: the progress, and the order in which it was listed."""
OUTCOMES = {
    "day": Message("Day"),
    "activity": Message("Activity"),
    "stop": Message("No."),
    "crew": Message("Crew"),
    "direction": Message("Direction"),
    "arrive": Message("Arrive"),
    "start": Message("Start"),
    "finish": Message("Finish"),
    "leave": Message("Leave for base"),
    "home": Message("Return to base"),
    "late": Message("Late"),
    "spare": Message("Spare"),
}
"""The columns of an export that were worked out. They are never read back."""


@cache
def column_keys(lists: str, scheme: str = "", *, own: bool = False) -> Mapping[str, Field]:
    """The keys of a list's columns in one scheme, or in any. `own` is for an export of ours."""
    entries_of = SCHEMES[scheme].fields_of if scheme else fields_of
    site = {**entries_of(Site), **_SITE_PARTS}
    place = ("position", *PARTS["position"], "to", *PARTS["to"])
    degrees: dict[str, Field] = {
        key: replace(site[key], required=False) for key in ("lat", "lon") if key in site
    }
    of_windows = ("name", *WINDOW_KEYS, *place, "status")
    by_list: dict[str, dict[str, Field]] = {
        "sites": site,
        "roads": {**fields_of(Road), "time": Field(Kind.DURATION, Message("Travel time"))},
        "crews": {**entries_of(Crew), **degrees},
        "windows": {key: site[key] for key in of_windows if key in site},
    }
    keys = by_list[lists] | (EXPORTED_KEYS.get(lists, {}) if own else {})
    return {key: entry for key, entry in keys.items() if not scheme or entry.applies_to(scheme)}


@cache
def setting_keys(scheme: str = "") -> Mapping[str, Field]:
    """What a table of sites does not say: the scheme's own values, the units and the calendar."""
    schemes = [SCHEMES[scheme]] if scheme else list(SCHEMES.values())[::-1]
    calendar = dict(fields_of(Calendar))
    keys = {
        "name": fields_of(Instance)["name"],
        "scheme": Field(Kind.CHOICE, Message("Travel scheme"), choices=tuple(SCHEMES)),
        **{key: entry for each in schemes for key, entry in fields_of(each).items()},
        **fields_of(Instance),
        **{f"{key}_unit": entry for key, entry in fields_of(Units).items()},
        "begin": calendar.pop("start"),
        **calendar,
        **{k: e for k, e in fields_of(Progress).items() if not scheme or e.applies_to(scheme)},
    }
    return {key: entry for key, entry in keys.items() if entry.kind not in (Kind.ROADS, Kind.TIMES)}


def travels_by(scheme: str, key: str) -> bool:
    """Whether a scheme has "roads", "times" or a "speed"."""
    return key in fields_of(SCHEMES[scheme])

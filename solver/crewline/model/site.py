"""A site: one piece of work, its place and its dates."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Annotated

from crewline.model.fields import CORRIDORS, Field, Kind, normalise
from crewline.support.exact import Number
from crewline.support.messages import Message

Moment = Number | date
"""Time since the start or, with a calendar, a local `datetime` or a bare `date`."""

MAX_WINDOWS = 100
_WITH_STRETCHES = (*CORRIDORS, "network")


def _place(kind: Kind, label: Message, *schemes: str, required: bool = True) -> Field:
    return Field(kind, label, schemes, required, locates=True)


@dataclass(frozen=True)
class Site:
    """A site with `to` is a stretch. A new key goes last: programs may pass these by position."""

    name: Annotated[str, Field(Kind.TEXT, Message("Site"))]
    duration: Annotated[Number, Field(Kind.DURATION, Message("Work"))]
    deadline: Annotated[Moment | None, Field(Kind.MOMENT, Message("Finish by"))] = None
    earliest: Annotated[Moment | None, Field(Kind.MOMENT, Message("Not before"))] = None
    after: Annotated[tuple[str, ...], Field(Kind.NAMES, Message("After"))] = ()
    position: Annotated[Number | None, _place(Kind.DISTANCE, Message("Position"), *CORRIDORS)] = (
        None
    )
    out: Annotated[Number | None, _place(Kind.DURATION, Message("Out"), "radial")] = None
    back: Annotated[
        Number | None, _place(Kind.DURATION, Message("Back"), "radial", required=False)
    ] = None
    place: Annotated[str | None, _place(Kind.TEXT, Message("Place"), "network")] = None
    lat: Annotated[Number | None, _place(Kind.DEGREES, Message("Latitude"), "points")] = None
    lon: Annotated[Number | None, _place(Kind.DEGREES, Message("Longitude"), "points")] = None
    to: Annotated[
        Number | str | None,
        Field(Kind.SPOT, Message("Stretch to"), _WITH_STRETCHES, locates=True, version=2),
    ] = None
    one_way: Annotated[bool, Field(Kind.FLAG, Message("One way"), _WITH_STRETCHES, version=2)] = (
        False
    )
    windows: Annotated[
        tuple[tuple[Moment, Moment], ...], Field(Kind.WINDOWS, Message("Windows"), version=2)
    ] = ()
    crews: Annotated[tuple[str, ...], Field(Kind.NAMES, Message("Only crews"), version=2)] = ()
    details: Annotated[Mapping[str, str], Field(Kind.DETAILS, Message("Details"), version=2)] = (
        field(default_factory=dict, hash=False)
    )

    def __post_init__(self) -> None:
        # A place may be called "4/3".
        normalise(self, but="" if self.place is None else "to")

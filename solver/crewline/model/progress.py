"""Where a campaign under way stands."""

from dataclasses import dataclass
from typing import Annotated

from crewline.model.fields import CORRIDORS, Field, Kind, normalise
from crewline.model.site import Moment
from crewline.support.checks import make_tuple
from crewline.support.exact import Number
from crewline.support.messages import Message

_NOW = Field(Kind.MOMENT, Message("The time now"))
_AT = Field(Kind.TEXT, Message("The crew is at the site"))
_POSITION = Field(Kind.DISTANCE, Message("The crew is at the position"), CORRIDORS)
_PLACE = Field(Kind.TEXT, Message("The crew is at the place"), ("network",))
_NEXT = Field(Kind.TEXT, Message("Next stop"))


@dataclass(frozen=True)
class Done:
    """A finished site and, where known, when its work ended, who did it and in which direction."""

    site: Annotated[str, Field(Kind.TEXT, Message("Site"))]
    finish: Annotated[Moment | None, Field(Kind.MOMENT, Message("Finished at"))] = None
    crew: Annotated[str | None, Field(Kind.TEXT, Message("Done by"), version=2)] = None
    reversed: Annotated[bool, Field(Kind.FLAG, Message("Worked backwards"), version=2)] = False

    def __post_init__(self) -> None:
        normalise(self)


@dataclass(frozen=True)
class CrewProgress:
    """Where one of the plan's `crews` stands. The keys are those of `Progress`.

    `now` defaults to the plan's. A crew that has `dropped_out` gets no more work.
    """

    crew: Annotated[str, Field(Kind.TEXT, Message("Crew"))]
    now: Annotated[Moment | None, _NOW] = None
    at: Annotated[str | None, _AT] = None
    position: Annotated[Number | None, _POSITION] = None
    place: Annotated[str | None, _PLACE] = None
    next: Annotated[str | None, _NEXT] = None
    dropped_out: Annotated[bool, Field(Kind.FLAG, Message("Dropped out"))] = False

    def __post_init__(self) -> None:
        normalise(self)


@dataclass(frozen=True)
class Progress:
    """Only the sites not yet done are planned, from `now`.

    The crew is `at` a site, or at a `position` on a line or ring, or at a `place` of a network;
    with none of these, it is at the base. `next` names a site that must come first. A plan with
    several crews says these things of each one in `crews`.
    """

    now: Annotated[Moment, _NOW] = 0
    done: tuple[Done, ...] = ()
    at: Annotated[str | None, _AT] = None
    position: Annotated[Number | None, _POSITION] = None
    place: Annotated[str | None, _PLACE] = None
    next: Annotated[str | None, _NEXT] = None
    crews: tuple[CrewProgress, ...] = ()

    def __post_init__(self) -> None:
        normalise(self)
        make_tuple(self, "done", "crews")

    def of(self, crew: str | None) -> CrewProgress:
        """Where a crew stands, whichever way that was written. None is the unnamed crew."""
        own = next((entry for entry in self.crews if entry.crew == crew), None)
        return own or CrewProgress(crew or "", None, self.at, self.position, self.place, self.next)

"""A crew, as a plan lists it."""

from dataclasses import dataclass
from typing import Annotated

from crewline.model.fields import CORRIDORS, Field, Kind, normalise
from crewline.model.schemes import Spot
from crewline.model.site import Moment
from crewline.support.exact import Number
from crewline.support.messages import Message

MAX_CREWS = 50
_WITH_SPEED = (*CORRIDORS, "network", "points")


@dataclass(frozen=True)
class Crew:
    """`start`, `speed` and `return_by` stand in for the plan's. Work takes duration / `pace`."""

    name: Annotated[str, Field(Kind.TEXT, Message("Crew"))]
    start: Annotated[Spot | None, Field(Kind.SPOT, Message("Base"), (*_WITH_SPEED, "matrix"))] = (
        None
    )
    speed: Annotated[Number | None, Field(Kind.NUMBER, Message("Speed"), _WITH_SPEED)] = None
    pace: Annotated[Number, Field(Kind.NUMBER, Message("Pace"))] = 1
    earliest: Annotated[Moment | None, Field(Kind.MOMENT, Message("Not before"))] = None
    return_by: Annotated[Moment | None, Field(Kind.MOMENT, Message("Back at base by"))] = None

    def __post_init__(self) -> None:
        # Only the scheme knows whether the text "4/3" is a position or the name of a place.
        normalise(self, but="start" if isinstance(self.start, str) else "")

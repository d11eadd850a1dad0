"""The crews of a plan with every default filled in. A plan without `crews` has one."""

from __future__ import annotations

from dataclasses import dataclass, field

from crewline.model.schemes import Stop, Travel
from crewline.model.site import Moment, Site
from crewline.support.exact import Number, ratio


@dataclass(frozen=True)
class TeamMember:
    """One crew, ready to be scheduled. `name` is None in a plan without `crews`.

    It is free at `origin` from the working time `sets_off`, and must do the site `next` first.
    `travel` gives its own driving times, at `speed` or, if that is None, the scheme's.
    """

    name: str | None
    base: Stop
    origin: Stop
    sets_off: Number
    speed: Number | None
    pace: Number
    return_by: Moment | None
    next: str | None
    dropped_out: bool
    travel: Travel = field(compare=False, repr=False)

    def may_do(self, site: Site) -> bool:
        return not site.crews or self.name in site.crews

    def work(self, site: Site) -> Number:
        return site.duration if self.pace == 1 else ratio(site.duration, self.pace)

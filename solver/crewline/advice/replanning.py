"""What a replan has changed for each crew."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

from crewline.advice.wording import some_of
from crewline.model.instance import Instance
from crewline.schedule.routes import Schedule, Visit
from crewline.support.messages import Message


@dataclass(frozen=True)
class CrewChange:
    """One crew's changes. Sites that have been finished since are none.

    `gained` and `lost` pair each site with the crew that had it, or has it now: None for a site
    that is new, or has left the plan. `reordered` are the fewest sites that had to move for the
    crew's order to become the new one. `moved` has the sites that begin on another day, with the
    old day and the new.
    """

    crew: str | None
    gained: tuple[tuple[str, str | None], ...]
    lost: tuple[tuple[str, str | None], ...]
    reordered: tuple[str, ...]
    moved: tuple[tuple[str, date, date], ...]

    @property
    def messages(self) -> tuple[Message, ...]:
        """The changes in sentences. There are none if nothing has changed."""
        said = [
            Message("Takes over from {crew}: {sites}.", crew=crew, sites=sites)
            if crew
            else Message("New: {sites}.", sites=sites)
            for crew, sites in _by_crew(self.gained)
        ]
        said += (
            Message("Hands over to {crew}: {sites}.", crew=crew, sites=sites)
            if crew
            else Message("No longer in the plan: {sites}.", sites=sites)
            for crew, sites in _by_crew(self.lost)
        )
        if self.reordered:
            said.append(
                Message("At another place in the order: {sites}.", sites=some_of(self.reordered))
            )
        if sooner := [_day(site, old, new) for site, old, new in self.moved if new < old]:
            said.append(Message("Brought forward: {sites}.", sites=some_of(sooner)))
        if later := [_day(site, old, new) for site, old, new in self.moved if new > old]:
            said.append(Message("Put off: {sites}.", sites=some_of(later)))
        return tuple(said)


def what_changed(instance: Instance, before: Schedule, after: Schedule) -> tuple[CrewChange, ...]:
    """The changes for each crew of `instance`, whose schedule is `after`."""
    old = {visit.site: visit for visit in before.visits if visit.site not in instance.finished}
    new = {visit.site: visit for visit in after.visits}
    # A plan's only crew is its first one still, once crews are listed or no longer listed.
    first = after.routes[0].crew
    had = {site: first if None in (first, v.crew) else v.crew for site, v in old.items()}
    place = {site: number for number, site in enumerate(old)}
    changes = []
    for route in after.routes:
        own = dict.fromkeys(site for site, crew in had.items() if crew == route.crew)
        kept = [site for site in route.order if site in own]
        in_step = _longest_rising([place[site] for site in kept])
        days = ((site, _begins(old[site]), _begins(new[site])) for site in kept)
        changes.append(
            CrewChange(
                route.crew,
                gained=tuple((site, had.get(site)) for site in route.order if site not in own),
                lost=tuple(
                    (site, new[site].crew if site in new else None)
                    for site in own
                    if site not in new or new[site].crew != route.crew
                ),
                reordered=tuple(site for site in kept if place[site] not in in_step),
                moved=tuple((site, a, b) for site, a, b in days if a and b and a != b),
            )
        )
    return tuple(changes)


def _begins(visit: Visit) -> date | None:
    return visit.start_at.date() if visit.start_at else None


def _longest_rising(numbers: Sequence[int]) -> set[int]:
    """A longest rising subsequence, by patience sorting."""
    ends: list[int] = []
    before: dict[int, int | None] = {}
    for number in numbers:
        length = bisect_left(ends, number)
        before[number] = ends[length - 1] if length else None
        ends[length : length + 1] = [number]
    chain, last = set(), ends[-1] if ends else None
    while last is not None:
        chain.add(last)
        last = before[last]
    return chain


def _by_crew(pairs: Sequence[tuple[str, str | None]]) -> list[tuple[str | None, object]]:
    sites: dict[str | None, list[str]] = {}
    for site, crew in pairs:
        sites.setdefault(crew, []).append(site)
    return [(crew, some_of(names)) for crew, names in sites.items()]


def _day(site: str, old: date, new: date) -> Message:
    return Message("{site} to {new} (was {old})", site=site, new=new, old=old)

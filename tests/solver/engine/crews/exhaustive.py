"""Every allowed plan, timed by the model's own definition and with none of the search's code."""

from functools import cache
from math import inf

from crewline.model.timing import Job, driving


def outcomes(plan, only=None):
    """The (worst lateness, total lateness, end, travel) of each. With no deadline, worst is -inf.

    With `only`, the other sites are left out.
    """
    crews = plan.crews_at_work
    sites = [site for site in plan.remaining if only is None or site.name in only]
    names = {site.name for site in sites}
    awaited = {name for site in sites for name in site.after}

    @cache
    def visit(c, name, reverse, at, now, ready):
        crew, stop = crews[c], crews[c].origin
        if at is not None:
            stop = plan.scheme.ends(plan.by_name[at[0]], at[1])[1]
        done = Job(plan, crew, plan.by_name[name], reverse).soonest(stop, now, ready)
        return done and (done[-1].end, driving(done))

    def onward(stands, finishes, worst, total, travel):
        finished = dict(finishes)
        for site in sites:
            waits = [name for name in site.after if name in names]
            if site.name in finished or not all(name in finished for name in waits):
                continue
            ready = max((finished[name] for name in waits), default=None)
            for c, (at, now) in enumerate(stands):
                if not crews[c].may_do(site) or (
                    at is None and crews[c].next not in (None, site.name)
                ):
                    continue
                for reverse in plan.scheme.directions(site):
                    if found := visit(c, site.name, reverse, at, now, ready):
                        finish, drive = found
                        late = -inf if site.deadline is None else finish - plan.due(site.deadline)
                        yield (
                            (*stands[:c], ((site.name, reverse), finish), *stands[c + 1 :]),
                            finishes | {(site.name, finish if site.name in awaited else None)},
                            max(worst, late),
                            total + max(0, late),
                            travel + drive,
                        )

    states = {(tuple((None, crew.sets_off) for crew in crews), frozenset(), -inf, 0, 0)}
    for _ in sites:
        states = {child for state in states for child in onward(*state)}
    return {found for stands, _, *rest in states if (found := _at_home(plan, stands, *rest))}


def _at_home(plan, stands, worst, total, travel):
    end = -inf
    for crew, (at, now) in zip(plan.crews_at_work, stands, strict=True):
        if at is None:
            if crew.next is not None:
                return None
            continue
        if crew.return_by is not None or plan.goes_home:
            leg = crew.travel(plan.scheme.ends(plan.by_name[at[0]], at[1])[1], crew.base)
            if leg is None:
                return None
            now, travel = now + leg, travel + leg
        if crew.return_by is not None:
            late = now - plan.due(crew.return_by)
            worst, total = max(worst, late), total + max(0, late)
        end = max(end, now)
    return worst, total, end, travel


def rank(plan, worst, total, end, travel):
    """What is best."""
    if plan.enough_spare is None:
        return worst, total, end, travel
    return max(worst, -plan.enough_spare), total, travel

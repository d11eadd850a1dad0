"""Sites that belong at either end of the order, set aside before any search."""

from __future__ import annotations

from crewline.engine.budget import Work
from crewline.engine.problem_data import Order, ProblemData


def forced_head(data: ProblemData) -> Work[Order]:
    """Sites that come first in every allowed order, since all others wait for them.

    At least one site is left out.
    """
    head: list[int] = []
    done = 0
    ready = [site for site in data.problem.sites if not data.before[site]]
    while len(ready) == 1 and len(head) + 1 < data.problem.size:
        head.append(site := ready.pop())
        done |= 1 << site
        followers = data.later[site]
        yield followers.bit_count()
        while followers:
            other = followers.bit_length() - 1
            followers ^= 1 << other
            if not data.before[other] & ~done:
                ready.append(other)
    return tuple(head)


def pressing_sites(data: ProblemData) -> Work[list[int]]:
    """The sites that have a deadline, or that one with a deadline waits for; most urgent first.

    The others may as well come last. Sound if the crew need not return, every leg exists and the
    direct way is the quickest: moving a site to the end then makes nothing else later.
    """
    problem = data.problem
    pressing, sites = 0, []
    for site in reversed(data.by_urgency):
        if problem.deadline[site] is not None or data.later[site] & pressing:
            pressing |= 1 << site
            sites.append(site)
    yield problem.size // 2
    return sites[::-1] if problem.return_by is None else list(data.by_urgency)

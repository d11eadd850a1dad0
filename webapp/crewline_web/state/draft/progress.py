"""Ticking off finished sites in a draft."""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction
from math import floor

from crewline.formats.form import Draft, Row, read_draft
from crewline.formats.form.draft import YES
from crewline.formats.form.kinds import cell_text, is_ticked, time_text
from crewline.formats.form.layout import progress_columns
from crewline.formats.form.progress import RANK
from crewline.model.instance import Instance
from crewline.model.schemes import SCHEMES
from crewline.model.site import Site
from crewline.model.team import TeamMember
from crewline.model.timing import Job
from crewline.schedule.routes import Visit
from crewline.support.exact import Number


def planned_cells(draft: Draft, instance: Instance, visit: Visit) -> Row:
    """What a tick would say of a visit, if it went as planned.

    Several crews' sites are ticked in any order, so the planned finish is the best guess for them.
    """
    cells = {"done_by": visit.crew or "", "reversed": cell_text(visit.reversed)}
    if visit.crew is not None:
        finish = min(visit.finish, instance.now) if draft["now"].strip() else visit.finish
        cells["finished"] = _finish_text(instance, finish)
    return {key: text for key, text in cells.items() if text}


def with_tick(
    draft: Draft, row: int, done: bool, language: str, planned: Row | None = None
) -> Draft:
    """Tick or untick a site. A ticked one gets its likely crew and finish, to be corrected.

    `planned` has its `planned_cells`. Typed ones win.
    """
    if row >= len(draft.sites) or not draft.sites[row]:
        return draft
    if not done:
        keys = progress_columns(draft["scheme"], "sites")
        return draft.with_cells("sites", [(row, key, "") for key in keys])
    cells = {key: text for key, text in (planned or {}).items() if text}
    cells |= {**draft.sites[row], "done": YES}
    instance, name = read_draft(draft, language).instance, cells.get("name", "")
    if instance is not None and name in instance.by_name:
        now_is_given = bool(draft["now"].strip())
        cells = {**_likely(instance, instance.by_name[name], cells, now_is_given), **cells}
    draft = draft.with_cells("sites", [(row, key, text) for key, text in cells.items()])
    for table in ("fields", "crews"):
        heading_there = (i for i, own in enumerate(draft.rows(table)) if own.get("next") == name)
        draft = draft.with_cells(table, [(index, "next", "") for index in heading_there])
    return draft


def without_progress(draft: Draft) -> Draft:
    for table in ("fields", "sites", "crews"):
        keys = {RANK, *(key for scheme in SCHEMES for key in progress_columns(scheme, table))}
        rows = enumerate(draft.rows(table))
        draft = draft.with_cells(table, [(i, key, "") for i, row in rows for key in keys & {*row}])
    return draft


def _likely(instance: Instance, site: Site, cells: Row, now_is_given: bool) -> Row:
    """The site's crew and finish. Of the crews that fit, it is the one that would be done first."""
    team = instance.team
    crews = (
        [crew for crew in team if crew.name == cells.get("done_by")]
        or [crew for crew in team if crew.next == site.name]
        or [crew for crew in instance.crews_at_work if crew.may_do(site)]
        or team
    )
    reverse = is_ticked(cells.get("reversed", "")) and True in instance.scheme.directions(site)
    finishes = {crew.name: _finish(instance, crew, site, reverse) for crew in crews}
    name = min(finishes, key=finishes.__getitem__)
    finish = min(finishes[name], instance.now) if now_is_given else finishes[name]
    return {"done_by": name or "", "finished": _finish_text(instance, finish)}


def _finish(instance: Instance, crew: TeamMember, site: Site, reverse: bool) -> Number:
    """As if the crew went there from its last finished site, by the rules of the working day."""
    done = instance.finished
    ends = {name: end for name in done if (end := instance.due(done[name].finish)) is not None}
    own = [name for name in ends if len(instance.team) == 1 or done[name].crew == crew.name]
    at = crew.base
    since = (
        next((instance.opens(each) for each in instance.crews if each.name == crew.name), 0) or 0
    )
    if own:
        since, last = max((ends[name], name) for name in own)
        at = instance.scheme.ends(instance.by_name[last], done[last].reversed)[1]
    ready = max((ends[name] for name in site.after if name in ends), default=None)
    # It was done, even if no window was left or there was no way.
    job, anyhow = (Job(instance, crew, s, reverse) for s in (site, replace(site, windows=())))
    activities = (
        job.soonest(at, since, ready)
        or anyhow.soonest(at, since, ready)
        or anyhow.soonest(anyhow.first, since, ready)
    )
    return activities[-1].end if activities else since + job.work


def _finish_text(instance: Instance, finish: Number) -> str:
    if instance.clock is not None:
        return cell_text(instance.clock.date_of(finish, ending=True).replace(second=0))
    steps = 60 if instance.time_unit == "h" and (finish * 60).denominator == 1 else 100
    return time_text(Fraction(floor(finish * steps), steps), instance.time_unit)

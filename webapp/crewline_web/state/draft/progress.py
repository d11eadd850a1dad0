"""Ticking off finished sites in a draft."""

from __future__ import annotations

from fractions import Fraction
from math import floor

from crewline.formats.form.draft import YES, Draft
from crewline.formats.form.kinds import cell_text, time_text
from crewline.formats.form.reading import read_draft
from crewline.model.instance import Instance
from crewline.model.site import Site
from crewline.support.exact import Number

PROGRESS_FIELDS = ("now", "crew", "crew_spot", "next")


def with_tick(draft: Draft, row: int, done: bool, language: str) -> Draft:
    """Tick or untick a site. A ticked one gets the likely time of its finish, to be corrected."""
    if row >= len(draft.sites) or not draft.sites[row]:
        return draft
    name, finished = draft.sites[row].get("name", ""), draft.sites[row].get("finished", "")
    if not done:
        return draft.with_cells("sites", [(row, "done", ""), (row, "finished", "")])
    instance = read_draft(draft, language).instance
    if not finished and instance is not None and name in instance.by_name:
        finished = _likely_finish(
            instance, instance.by_name[name], now_is_given=bool(draft["now"].strip())
        )
    draft = draft.with_cells("sites", [(row, "done", YES), (row, "finished", finished)])
    return draft.with_fields(next="") if draft["next"] == name else draft


def without_progress(draft: Draft) -> Draft:
    cells = [(row, key, "") for row in range(len(draft.sites)) for key in ("done", "finished")]
    return draft.with_cells("sites", cells).with_fields(**dict.fromkeys(PROGRESS_FIELDS, ""))


def _likely_finish(instance: Instance, site: Site, *, now_is_given: bool) -> str:
    """As if the crew went there straight from its last finished site, but not later than now."""
    known = instance.progress.done if instance.progress else ()
    ends = [(end, e.site) for e in known if (end := instance.due(e.finish)) is not None]
    since, last = max(ends, default=(0, None))
    origin = None if last is None else instance.by_name[last]
    leg = instance.scheme.travel(instance.sites)(origin, site) or 0
    finish: Number = max(since + leg, instance.opens(site) or 0) + site.duration
    if now_is_given:
        finish = min(finish, instance.now)
    if instance.clock is not None:
        return cell_text(instance.clock.date_of(finish, ending=True).replace(second=0))
    steps = 60 if instance.time_unit == "h" and (finish * 60).denominator == 1 else 100
    return time_text(Fraction(floor(finish * steps), steps), instance.time_unit)

"""From an instance to a draft. Reading that draft gives the instance back."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from crewline.formats.cells.names import told_apart
from crewline.formats.form.draft import AT_BASE, AT_SITE, AT_SPOT, DETAIL, NO_WAY, YES, Draft, Row
from crewline.formats.form.kinds import CODECS, Context, stop_names, time_text
from crewline.formats.form.layout import cells_of, key_of_kind
from crewline.formats.form.progress import RANK, last_done
from crewline.model.fields import Kind
from crewline.model.instance import Instance
from crewline.model.progress import CrewProgress, Progress
from crewline.model.site import Site


def draft_of(instance: Instance) -> Draft:
    return _Writer(instance).draft()


class _Writer:
    def __init__(self, instance: Instance) -> None:
        self.instance, self.scheme = instance, instance.scheme.type
        self.times = self._of_scheme(Kind.TIMES)
        names = [site.name for site in instance.sites]
        further = (f"Base {number}" for number in range(2, len(self.times) - len(names) + 1))
        self.bases = tuple(told_apart([*names, *further])[len(names) :])
        self.context = Context(time_unit=instance.time_unit, stops=stop_names(names, self.bases))

    def draft(self) -> Draft:
        instance, unit = self.instance, self.instance.time_unit
        fields = {"scheme": self.scheme}
        point = self._of_scheme(Kind.POINT)
        for record in (instance, instance.units, instance.scheme, point, instance.calendar):
            fields |= self._row(record, defaults=True) if record else {}
        if instance.progress:
            fields |= self._stands(instance.progress, AT_BASE if instance.crews else None)
        done, stands = self._done(), self._crews_standing()
        return Draft(
            sites=tuple({**self._site(site), **done.get(site.name, {})} for site in instance.sites),
            roads=tuple(map(self._row, self._of_scheme(Kind.ROADS))),
            times=tuple(
                tuple(NO_WAY if time is None else time_text(time, unit) for time in row)
                for row in self.times
            ),
            crews=tuple({**self._row(c), **stands.get(c.name, {})} for c in instance.crews),
            bases=self.bases,
            details=_in_one_order(site.details for site in instance.sites),
        ).with_fields(**fields)

    def _of_scheme(self, kind: Kind) -> Any:
        return getattr(self.instance.scheme, key_of_kind(self.scheme, kind) or "", ())

    def _row(self, record: Any, *, defaults: bool = False) -> dict[str, str]:
        """A record's cells. Those at their default are empty, unless `defaults` are wanted."""
        row = {}
        for key, entry in cells_of(self.scheme, record.__class__).items():
            value = getattr(record, entry.attribute)
            if value is None or (defaults and entry.kind is Kind.POINT):
                continue
            if defaults or entry.is_set_in(record):
                row[key] = CODECS[entry.kind].write(value, self.context)
        return {key: text for key, text in row.items() if text}

    def _site(self, site: Site) -> Row:
        return self._row(site) | {DETAIL + label: text for label, text in site.details.items()}

    def _done(self) -> dict[str, Row]:
        finished = self.instance.finished
        in_order = [site.name for site in self.instance.sites if site.name in finished]
        ranked = in_order != list(finished)
        return {
            name: {"done": str(rank) if ranked else YES, **self._row(entry)}
            for rank, (name, entry) in enumerate(finished.items(), 1)
        }

    def _crews_standing(self) -> dict[str, Row]:
        instance, progress = self.instance, self.instance.progress or Progress()
        listed = {entry.crew: entry for entry in progress.crews}
        done = [vars(entry) for entry in progress.done]
        rows, implied = {}, []
        for name in (crew.name for crew in instance.crews):
            last = last_done(done, instance.clock, name if len(instance.crews) > 1 else None)
            entry = listed.get(name, CrewProgress(name))
            rows[name] = self._stands(entry, AT_SITE + last["site"] if last else AT_BASE)
            implied += [name] if entry != CrewProgress(name) else []
        for rank, name in enumerate(listed if implied != list(listed) else (), 1):
            rows[name][RANK] = str(rank)
        return dict(rows)

    def _stands(self, stands: Progress | CrewProgress, usual: str | None) -> dict[str, str]:
        """Where a crew is stays empty if it is the `usual`, so that it follows the next tick."""
        row = self._row(stands, defaults=True)
        where = AT_SPOT if "crew_spot" in row else AT_BASE
        row["crew"] = where if stands.at is None else AT_SITE + stands.at
        if row["crew"] == usual:
            del row["crew"]
        return row


def _in_one_order(rows: Iterable[Iterable[str]]) -> tuple[str, ...]:
    """All the labels of these rows. A new one goes before those that follow it in its row."""
    merged: list[str] = []
    for labels in dict.fromkeys(map(tuple, rows)):
        for index, label in enumerate(labels):
            if label not in merged:
                later = (merged.index(other) for other in labels[index:] if other in merged)
                merged.insert(min(later, default=len(merged)), label)
    return tuple(merged)

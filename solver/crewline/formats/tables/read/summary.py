"""How a table was understood, in words, for those who see no preview."""

from __future__ import annotations

from crewline.formats.tables.findings import quoted, some
from crewline.formats.tables.keys import LISTS, setting_keys, travels_by
from crewline.formats.tables.read.preview import Listing, Preview
from crewline.model.fields import Kind
from crewline.model.schemes import SCHEMES
from crewline.schedule.labels import unit_label
from crewline.support.messages import Message


def columns_note(listing: Listing) -> Message:
    columns = listing.columns
    taken = sorted((c.index, key, c.label) for key in columns.taken for c in columns.all(key))
    used = [f'{key}="{label}"' for _, key, label in taken if key != "details"]
    note = Message("Columns: {used}.", used=used)
    if details := [quoted(column.label) for column in columns.all("details")]:
        note = Message("{note} Kept as details: {details}.", note=note, details=some(details))
    if unused := [quoted(column.label) for column in columns.unused]:
        note = Message("{note} Not used: {unused}.", note=note, unused=some(unused))
    return (
        note
        if columns.lists == "sites"
        else Message("{list}. {note}", list=LISTS[columns.lists], note=note)
    )


def plan_note(preview: Preview) -> Message:
    """The settings as they were understood, defaults included."""
    texts: dict[str, object] = {key: cell.text for key, cell in preview.settings.items()}
    distance, time = (unit_label(str(texts.get(f"{key}_unit", ""))) for key in ("distance", "time"))
    keys = setting_keys()
    if SCHEMES[preview.scheme].spot_kind is Kind.DISTANCE:
        texts["start"] = _measure(texts.get("start", 0), distance)
    if travels_by(preview.scheme, "speed"):
        per = Message("{distance}/{time}", distance=distance or "…", time=time) if time else ""
        texts["speed"] = _measure(texts.get("speed", 1), per)
    texts |= {"scheme": preview.scheme, "time_unit": time}
    parts = [
        Message("{where}: {reason}", where=keys[key].label, reason=texts[key])
        for key in ("scheme", "start", "speed", "time_unit")
        if texts.get(key)
    ]
    return Message("{key}.", key=parts)


def _measure(amount: object, unit: Message | str) -> Message:
    return (
        Message("{amount} {unit}", amount=amount, unit=unit)
        if unit
        else Message("{key}", key=amount)
    )

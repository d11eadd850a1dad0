"""The import dialog's fields: where the rows come from, and what the table leaves unsaid."""

from __future__ import annotations

from collections.abc import Iterator

from crewline.formats.form import Draft
from crewline.formats.tables.keys import LISTS, setting_keys, travels_by
from crewline.formats.tables.read.preview import Preview
from crewline.model.fields import Kind
from crewline.model.schemes import SCHEMES
from crewline.schedule.labels import unit_label
from crewline.support.messages import Message
from crewline_web.state.importing.pending import Import
from crewline_web.views import widgets
from crewline_web.views.markup import Content, Html, h, on_change


def _choice(
    key: str, label: Message, options: dict[str, Content], chosen: str, change: dict[str, str]
) -> Html:
    control = widgets.select(options.items(), chosen, change, id=f"import-{key}")
    return widgets.field(label, f"import-{key}", control)


def source_fields(pending: Import) -> Iterator[Html]:
    preview = pending.preview
    if preview and preview.own:
        return
    if pending.can_join:
        targets: dict[str, Content] = {"new": Message("a new plan"), "this": Message("this plan")}
        target = "this" if pending.into_plan else "new"
        yield _choice("target", Message("Put into"), targets, target, on_change("import_target"))
    if len(pending.sheets) > 1:
        sheets: dict[str, Content] = {str(i): sheet.name for i, sheet in enumerate(pending.sheets)}
        sheet = str(preview.sheet if preview else pending.sheet)
        sheets = sheets if sheet in sheets else {"": "", **sheets}
        yield _choice(
            "sheet", Message("Sheet with the sites"), sheets, sheet, on_change("import_sheet")
        )
    else:
        roles: dict[str, Content] = {**LISTS, "matrix": Message("Travel times")}
        yield _choice(
            "role", Message("The table lists"), roles, pending.lists, on_change("import_role")
        )
    if preview and preview.sites:
        table = preview.sites.columns.table
        rows: dict[str, Content] = {"0": Message("no header")}
        for row in table.sheet.rows(table.skip + 10):
            rows[str(row.number)] = Message("Row {row}", row=row.number)
        chosen = str(table.header.number if table.header else 0)
        yield _choice("header", Message("Header"), rows, chosen, on_change("import_header"))


def plan_fields(pending: Import) -> Iterator[Html]:
    preview = pending.preview
    if (preview and preview.own) or pending.lists not in ("sites", "matrix"):
        return
    scheme = preview.scheme if preview else pending.settings.get("scheme", "line")
    entries = {**setting_keys(), **setting_keys(scheme)}
    if pending.lists == "sites":
        change = on_change("import_setting", key="scheme")
        names: dict[str, Content] = {key: each.label for key, each in SCHEMES.items()}
        yield _choice("scheme", entries["scheme"].label, names, scheme, change)
    keys = [key for key in ("length", "start", "speed") if key in setting_keys(scheme)]
    if travels_by(scheme, "times") and (preview is None or preview.times):
        keys.append("start")
    if "speed" not in keys and preview and "distance_unit" in preview.settings:
        keys.append("speed")
    if preview and preview.is_dated:
        keys += ["begin", "hours"]
    for key in keys:
        yield _setting(pending, key, entries[key].label, SCHEMES[scheme].spot_kind)


def _setting(pending: Import, key: str, label: Message, spot: Kind | None) -> Html:
    preview = pending.preview
    cell = preview.settings.get(key) if preview else None
    fault = cell.fault if cell and not cell.asked else None
    typed = (pending.inherited | pending.settings).get(key, "")
    control = h(
        "input",
        type="text",
        id=f"import-{key}",
        value=typed,
        placeholder=cell.text if cell else _example(pending, key, spot),
        autocomplete="off",
        spellcheck="false",
        aria_invalid=fault is not None,
        aria_describedby=f"import-{key}-note",
        **on_change("import_setting", key=key),
    )
    reading = cell and typed.strip() and cell.text != typed.strip() and f"= {cell.text}"
    note = h("p.fault" if fault else "p.hint", fault or reading or None, id=f"import-{key}-note")
    if unit := preview and _unit(preview, key, spot):
        label = Message("{where}, {key}", where=label, key=unit)
    return widgets.field(label, f"import-{key}", control, note)


def _example(pending: Import, key: str, spot: Kind | None) -> Content:
    if key == "hours":
        return Draft()["hours"]
    if key == "begin":
        return Message("date and time")
    if key == "start" and spot is Kind.DISTANCE:
        return (pending.into_plan and pending.plan["start"]) or "0"
    if key == "start":
        return Message("lat, lon or a name") if spot is Kind.POINT else Message("a name")
    return ""


def _unit(preview: Preview, key: str, spot: Kind | None) -> Message | str | None:
    distance, time = (
        unit_label(cell.text) if (cell := preview.settings.get(name)) else None
        for name in ("distance_unit", "time_unit")
    )
    if key == "speed" and time:
        if distance is None:
            return Message("per {time}", time=time)
        return Message("{distance}/{time}", distance=distance, time=time)
    return distance if key in ("start", "length") and spot is Kind.DISTANCE else None

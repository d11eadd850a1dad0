"""Actions that send the plan or its schedule out: links, files, images and paper."""

from __future__ import annotations

import re
from base64 import b64encode
from dataclasses import replace
from importlib import import_module

from crewline.formats.exports.ics_zone import Zone
from crewline.formats.form.reading import read_draft
from crewline.formats.jsonfile import dump_instance
from crewline.formats.link import write_link
from crewline.model.instance import Instance
from crewline.schedule.result import Result
from crewline.support.errors import InputError
from crewline.support.messages import Message
from crewline_web.actions.registry import action
from crewline_web.runtime import load_openpyxl
from crewline_web.state.advice import Shown
from crewline_web.state.draft.stored import dump_draft
from crewline_web.state.session import Session
from crewline_web.views.answer.chart_controls import chart_options
from crewline_web.views.dialogs import SharedLink

_TYPES = {
    "json": "application/json",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "csv": "text/csv",
    "ics": "text/calendar",
    "svg": "image/svg+xml",
}


def _file_name(session: Session, ending: str, crew: str | None = None) -> str:
    parts = (session.draft["name"], crew or "")
    plan, crew = (re.sub(r"[^\w\- ]+", "", part).strip()[:80] for part in parts)
    return (plan or "crewline") + (crew and f"-{crew}") + ending


def _download(session: Session, ending: str, data: bytes, crew: str | None = None) -> None:
    kind = _TYPES[ending.rpartition(".")[2]]
    name = _file_name(session, ending, crew)
    session.request("download", name=name, type=kind, data=b64encode(data).decode())


def _shown(session: Session) -> Shown:
    if session.shown is None:
        raise InputError(Message("There is no schedule to export yet."))
    return session.shown


def _answer(session: Session) -> tuple[Instance, Result, str]:
    """The plan on show. One that leaves sites out says so in its name, which every export has."""
    shown = _shown(session)
    instance = shown.instance
    if shown.left_out:
        mark = Message("(leaves out {sites})", sites=shown.left_out).render(session.language)
        instance = replace(instance, name=f"{instance.name} {mark}".strip())
    return instance, shown.result, session.language


def _zone() -> Zone | None:
    """The browser's time zone, if it has a usual name."""
    js = import_module("js")
    try:
        return Zone(
            js.Intl.DateTimeFormat().resolvedOptions().timeZone or "",
            lambda seconds: -round(js.Date.new(seconds * 1000).getTimezoneOffset()),
        )
    except ValueError:
        return None


@action
def save_file(session: Session) -> None:
    instance = read_draft(session.draft, session.language).instance
    if instance is not None:
        _download(session, ".json", dump_instance(instance).encode())
        return
    _download(session, ".draft.json", dump_draft(session.draft).encode())
    session.notice = Message(
        "The plan is unfinished, so it was saved as a draft. This page opens it again."
    )


@action
def copy_link(session: Session) -> None:
    instance = read_draft(session.draft, session.language).instance
    if instance is None:
        raise InputError(
            Message("A link needs a finished plan. Mend the marked cells, or save a file.")
        )
    base = session.environment.link_base
    session.dialog = SharedLink(
        write_link(instance, base or "crewline-offline.html"), hosted=bool(base)
    )
    session.request("copy", text=session.dialog.link)


@action
def link_copied(session: Session) -> None:
    if isinstance(session.dialog, SharedLink):
        session.dialog.copied = True


@action
async def export(session: Session, kind: str) -> None:
    answer = _answer(session)
    if kind == "xlsx":
        await load_openpyxl()
    from crewline.formats import exports

    if kind == "ics":
        calendar = exports.to_ics(*answer, crew=session.crew, zone=_zone())
        _download(session, ".ics", calendar, session.crew)
    else:
        write = {"xlsx": exports.to_xlsx, "csv": exports.to_csv}[kind]
        _download(session, f".{kind}", write(*answer))
    session.earlier.handed_out = answer[1].schedule


@action
async def export_chart(session: Session, chart: str, kind: str) -> None:
    from crewline import drawing

    if chart == "tree":
        crew, svg = None, await _tree_svg(session)
    else:
        draw = {"gantt": drawing.gantt_svg, "route": drawing.route_svg}[chart]
        options = chart_options(session, _shown(session))
        crew, svg = options.crew, draw(*_answer(session), options)
    if kind == "svg":
        _download(session, f"-{chart}.svg", svg.encode(), crew)
    else:
        session.request("download_png", name=_file_name(session, f"-{chart}.png", crew), svg=svg)


async def _tree_svg(session: Session) -> str:
    from crewline.drawing import tree_svg

    job, kind = session.job, session.view.tree_kind
    if job is None or job.instance is None or job.result is None or job.searching:
        raise InputError(Message("The tree is drawn when the search ends or is stopped."))
    if job.tree(kind) is None:
        await job.advice.tree_grown()
    return tree_svg(job.instance, job.result, session.language, job.tree(kind))


@action
def print_order(session: Session) -> None:
    from crewline.drawing import work_order_html

    session.request("print", html=work_order_html(*_answer(session), crew=session.crew))
    session.earlier.handed_out = _shown(session).schedule

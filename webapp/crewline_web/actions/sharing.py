"""Actions that send the plan or its schedule out: links, files, images and paper."""

from __future__ import annotations

import re
from base64 import b64encode

from crewline.formats.form.reading import read_draft
from crewline.formats.jsonfile import dump_instance
from crewline.formats.link import write_link
from crewline.model.instance import Instance
from crewline.schedule.result import Result
from crewline.support.errors import InputError
from crewline.support.messages import Message
from crewline_web.actions.registry import action
from crewline_web.runtime import load_openpyxl
from crewline_web.state.draft.stored import dump_draft
from crewline_web.state.session import Session
from crewline_web.views.dialogs import SharedLink

_TYPES = {
    "json": "application/json",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "csv": "text/csv",
    "ics": "text/calendar",
    "svg": "image/svg+xml",
}


def _file_name(session: Session, ending: str) -> str:
    stem = re.sub(r"[^\w\- ]+", "", session.draft["name"]).strip()[:80]
    return (stem or "crewline") + ending


def _download(session: Session, ending: str, data: bytes) -> None:
    kind = _TYPES[ending.rpartition(".")[2]]
    name = _file_name(session, ending)
    session.request("download", name=name, type=kind, data=b64encode(data).decode())


def _answer(session: Session) -> tuple[Instance, Result, str]:
    job = session.job
    if job is None or job.instance is None or job.result is None or job.schedule is None:
        raise InputError(Message("There is no schedule to export yet."))
    return job.instance, job.result, session.language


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

    write = {"xlsx": exports.to_xlsx, "csv": exports.to_csv, "ics": exports.to_ics}[kind]
    _download(session, f".{kind}", write(*answer))


@action
def export_chart(session: Session, chart: str, kind: str) -> None:
    from crewline import drawing

    draw = {"gantt": drawing.gantt_svg, "route": drawing.route_svg, "tree": drawing.tree_svg}[chart]
    svg = draw(*_answer(session))
    if kind == "svg":
        _download(session, f"-{chart}.svg", svg.encode())
    else:
        session.request("download_png", name=_file_name(session, f"-{chart}.png"), svg=svg)


@action
def print_order(session: Session) -> None:
    from crewline.drawing import work_order_html

    session.request("print", html=work_order_html(*_answer(session)))

"""What each command does, and the exit status that it ends with."""

from __future__ import annotations

import os
import sys
from argparse import Namespace
from collections.abc import Iterable, Sequence
from pathlib import PurePath
from threading import Event
from typing import NamedTuple

from crewline.advice import Choices, Conflict, Fix, FixKind, explain
from crewline.cli import json_report, text_report
from crewline.cli.arguments import parse_arguments, uses_table_flags
from crewline.cli.orders import read_orders
from crewline.cli.outputs import Outputs, is_tree_file
from crewline.cli.progress import ProgressLine
from crewline.cli.terminal import gentle_interrupt, write_lines
from crewline.formats.jsonfile import MAX_FILE_BYTES
from crewline.formats.link import LONG_LINK, write_link
from crewline.formats.loading import load, names_link, parse_plan, read_file
from crewline.model.instance import Instance
from crewline.schedule.result import Result, Status
from crewline.schedule.scoring import evaluate
from crewline.schedule.summary import is_as_good
from crewline.schedule.tree import Tree
from crewline.solving import Solver
from crewline.support.errors import InputError
from crewline.support.messages import Message, Plural

WITH_PLAN, WITHOUT_PLAN, BAD_INPUT, INTERRUPTED, PIPE_CLOSED = 0, 1, 2, 130, 141

_TABLES = {".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xlsm", ".xls", ".ods"}
_SLICE = 0.05


def main(argv: Sequence[str] | None = None) -> int:
    args = parse_arguments(argv)
    try:
        return {"solve": _solve, "evaluate": _evaluate, "link": _link}[args.command](args)
    except InputError as error:
        _note(args, (fault.message for fault in error.faults))
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except OSError as error:
        # Python flushes standard output once more as it exits, which would fail again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return PIPE_CLOSED
        _note(args, [Message("Cannot write the answer: {reason}", reason=str(error.strerror))])
        return BAD_INPUT


def _solve(args: Namespace) -> int:
    outputs = Outputs(args.out, args.file, args.lang, args.zone)
    instance = _open(args)
    with gentle_interrupt() as interrupted:
        result = _search(Solver(instance, method=args.method), args, interrupted)
        extras = _extras(instance, result, args, interrupted)
    if args.json:
        data = json_report.answer(result)
        data |= json_report.tree(extras.tree) if args.tree or args.deciding_tree else {}
        data |= json_report.conflict(extras.conflict) if extras.conflict else {}
        data |= json_report.without(extras.fallback) if extras.fallback else {}
        lines = [json_report.dump(data, args.lang, sys.stdout)]
    else:
        report = text_report.Report(instance, args.lang)
        lines = report.answer(result, with_overruns=args.explain)
        if extras.conflict and _is_clash(instance, result):
            lines = report.advice(extras.conflict, extras.choices)  # It begins with the reason.
        elif extras.conflict and (result.schedule or extras.choices.fixes):
            lines += ["", *report.advice(extras.conflict, extras.choices)]
        lines += report.without(extras.fallback) if extras.fallback else []
        lines += (
            report.tree(extras.tree) if extras.tree and (args.tree or args.deciding_tree) else []
        )
    return _deliver(args, outputs, instance, result, lines, extras.tree)


def _evaluate(args: Namespace) -> int:
    outputs = Outputs(args.out, args.file, args.lang, args.zone)
    instance = _open(args)
    schedule = evaluate(instance, read_orders(args.order, instance))
    with gentle_interrupt() as interrupted:
        best = _search(Solver(instance, hint=schedule), args, interrupted)
    optimal = best.status is Status.OPTIMAL and is_as_good(instance, schedule, best)
    status = Status.OPTIMAL if optimal else Status.FEASIBLE
    own = Result(status, schedule, best.lower_bound, best.seconds)
    if args.json:
        data = {**json_report.answer(own), "best": json_report.totals(best)}
        lines = [json_report.dump(data, args.lang, sys.stdout)]
    else:
        lines = text_report.Report(instance, args.lang).comparison(schedule, best)
    return _deliver(args, outputs, instance, own, lines)


def _link(args: Namespace) -> int:
    link = write_link(_open(args), args.base)
    write_lines(sys.stdout, [link])
    if len(link) > LONG_LINK:
        warning = Plural(
            "This link has {count} character, and mail or chat may cut it. "
            "Sending the file is safer.",
            "This link has {count} characters, and mail or chat may cut it. "
            "Sending the file is safer.",
            count=len(link),
        )
        _note(args, [warning])
    return WITH_PLAN


def _open(args: Namespace) -> Instance:
    source: str = args.file
    suffix = PurePath(source).suffix.lower()
    flagged = uses_table_flags(args)
    is_plan = source == "-" or suffix == ".json" or names_link(source)
    if flagged and is_plan:
        raise InputError(Message("The flags for tables apply only to a CSV or XLSX file."))
    if source == "-":
        return parse_plan(sys.stdin.buffer.read(MAX_FILE_BYTES + 1))
    if is_plan or not (flagged or suffix in _TABLES):
        return load(source)
    content = read_file(source)
    if suffix == ".txt" and not flagged and (b"#plan=" in content or b'"version"' in content):
        return parse_plan(content)
    from crewline.cli.table_input import load_table  # Most runs never need the readers.

    instance, notes = load_table(source, args)
    _note(args, notes)
    return instance


def _search(solver: Solver, args: Namespace, interrupted: Event) -> Result:
    progress = ProgressLine(sys.stderr, args.lang)
    try:
        while not (solver.finished or interrupted.is_set() or solver.seconds >= args.time_limit):
            solver.run(min(_SLICE, args.time_limit - solver.seconds))
            progress.update(solver)
    finally:
        progress.clear()
    return solver.result()


class _Extras(NamedTuple):
    conflict: Conflict | None
    choices: Choices
    tree: Tree | None

    @property
    def fallback(self) -> Fix | None:
        """Where no plan is allowed, the best one without the fewest sites."""
        return next((fix for fix in self.choices.fixes if fix.kind is FixKind.LEAVE_OUT), None)


def _is_clash(instance: Instance, result: Result) -> bool:
    """Whether windows, or a change in the field, leave no plan."""
    return result.status is Status.INFEASIBLE and instance.version > 1


def _extras(instance: Instance, result: Result, args: Namespace, interrupted: Event) -> _Extras:
    """The advice and the tree, as far as they were asked for. A clash always gets advice."""
    clash = _is_clash(instance, result)
    wants_advice = args.explain or clash
    wants_choices = clash or (args.explain and not args.json)
    wants_tree = args.tree or args.deciding_tree or any(map(is_tree_file, args.out))
    tree = result.tree if wants_tree and not args.deciding_tree else None
    parts = wants_choices + (wants_tree and tree is None)
    if not (wants_advice or parts):
        return _Extras(None, Choices(), tree)
    # Even a search that took all the time leaves a moment for the plainest advice.
    seconds = max(args.time_limit - result.seconds, 2 * _SLICE) / (1 + parts)
    found = explain(
        instance, result, time_limit=seconds, language=args.lang, stop=interrupted.is_set
    )
    if wants_tree and tree is None:
        tree = found.deciding_tree
    choices = found.choices if wants_choices else Choices()
    return _Extras(found.conflict if wants_advice else None, choices, tree)


def _deliver(
    args: Namespace,
    outputs: Outputs,
    instance: Instance,
    result: Result,
    lines: Iterable[str],
    tree: Tree | None = None,
) -> int:
    try:
        write_lines(sys.stdout, lines)
    finally:
        _note(args, outputs.write(instance, result, tree))
    return WITH_PLAN if result.schedule else WITHOUT_PLAN


def _note(args: Namespace, messages: Iterable[Message]) -> None:
    write_lines(sys.stderr, (message.render(args.lang) for message in messages))

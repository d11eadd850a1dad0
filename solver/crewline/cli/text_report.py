"""The answer for people: a sentence first, then the order as a table."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from crewline.advice import Conflict, Fix, overruns
from crewline.cli.terminal import table
from crewline.model.instance import Instance
from crewline.schedule.result import Result, Status
from crewline.schedule.routes import Schedule, Visit
from crewline.schedule.summary import certainty, headline, late_or_spare, span, worst_stop
from crewline.schedule.tree import Outcome, Tree
from crewline.support.errors import InputError
from crewline.support.exact import Number
from crewline.support.messages import Message, show

_OUTCOMES = {
    Outcome.EXPANDED: Message("expanded"),
    Outcome.OPEN: Message("still open"),
    Outcome.DISMISSED: Message("dismissed by its bound"),
    Outcome.RULED_OUT: Message("ruled out by the proof"),
    Outcome.NOT_ALLOWED: Message("not allowed"),
    Outcome.BEST: Message("the chosen order"),
}


@dataclass(frozen=True)
class Report:
    """Each method gives lines of text."""

    instance: Instance
    language: str

    def answer(self, result: Result, *, with_overruns: bool) -> list[str]:
        lines = [self._show(certainty(self.instance, result))]
        if result.status is not Status.INFEASIBLE:
            lines.insert(0, self._show(headline(self.instance, result)))
        if (schedule := result.schedule) and schedule.stops:
            room = overruns(self.instance, schedule) if with_overruns else {}
            travel = span(self.instance, schedule.travel)
            totals = Message(
                "Travel: {travel}. End: {end}.", travel=travel, end=self._end(schedule)
            )
            lines += ["", *self._schedule(schedule, room), "", self._show(totals)]
        return lines

    def advice(self, conflict: Conflict, fixes: Sequence[Fix]) -> list[str]:
        lines = ["", self._show(conflict.message)]
        if fixes:
            lines += ["", self._show(Message("What would help, each checked by solving again:"))]
        for fix in fixes:
            outcome = headline(fix.instance, fix.result)
            lines.append(f"- {self._show(fix.message)}. {self._show(outcome)}.")
        return lines

    def tree(self, tree: Tree) -> list[str]:
        lines = ["", self._show(tree.caption)]
        for step in range(1, tree.last_step):
            parent = tree.expanded_at(step)
            rows = [
                ("  *" if node.on_path else "   ", tree.label(node), node.bound, outcome)
                for node in (tree.children(parent) if parent else ())
                for outcome in [tree.why(node) if node.forbidden else _OUTCOMES[node.outcome]]
            ]
            lines += [f"{step}. {self._show(tree.story(step))}", *self._table(rows, "<<><")]
        if tree.left_out:
            lines.append(self._show(Message("Nodes left out: {count}.", count=tree.left_out)))
        return [*lines, self._show(tree.story(tree.last_step))]

    def comparison(self, own: Schedule, best: Result) -> list[str]:
        lines = [self._show(self._own_headline(own)), "", *self._schedule(own, {})]
        proven = best.status is Status.OPTIMAL
        rival = Message("Proven best") if proven else Message("Best found, not proven")
        columns: list[Sequence[object]] = [
            (
                "",
                Message("Worst lateness"),
                Message("Total lateness"),
                Message("Time on the road"),
                Message("End of the plan"),
            ),
            (Message("This order"), *self._totals(own)),
        ]
        if best.schedule:
            columns.append((rival, *self._totals(best.schedule)))
        lines += ["", *self._table(list(zip(*columns, strict=True)), "<>>"[: len(columns)])]
        if best.order and best.order != own.order:
            lines += ["", f"{self._show(rival)}: {self._show(best.order)}"]
        return lines

    def _own_headline(self, own: Schedule) -> Message:
        if own.max_lateness is None or own.max_lateness <= 0:
            return headline(self.instance, Result(Status.FEASIBLE, own, None, 0))
        return Message(
            "In this order, {site} is {span} late",
            site=worst_stop(own).site or Message("the return to base"),
            span=span(self.instance, own.max_lateness),
        )

    def _totals(self, schedule: Schedule) -> tuple[object, ...]:
        return (
            self._lateness(schedule.max_lateness),
            span(self.instance, schedule.total_lateness),
            span(self.instance, schedule.travel),
            self._end(schedule),
        )

    def _schedule(self, schedule: Schedule, room: dict[str, Number | None]) -> list[str]:
        head = ["#", Message("Site"), Message("Arrive"), Message("Start"), Message("Finish")]
        rows: list[list[object]] = [[*head, Message("Finish by"), Message("Late or spare")]]
        rows += (self._row(number, stop) for number, stop in enumerate(schedule.stops, 1))
        if room:
            rows[0].append(Message("May overrun"))
            for row, stop in zip(rows[1:], schedule.stops, strict=True):
                most = room.get(stop.site)
                row.append(None if most is None else span(self.instance, most))
        return self._table(rows, "><>>>><>"[: len(rows[0])])

    def _row(self, number: int, stop: Visit) -> list[object]:
        arrive, lateness = stop.arrive_at or stop.arrive, self._lateness(stop.lateness)
        site = self.instance.by_name.get(stop.site)
        deadline = site.deadline if site else self.instance.return_by
        if (clock := self.instance.clock) and isinstance(deadline, Number):
            # A number off the calendar stands for "no hurry", and stays a number.
            with suppress(InputError):
                deadline = clock.date_of(deadline, ending=True)
        if site is None:
            return [None, Message("Back at base"), arrive, None, None, deadline, lateness]
        start, finish = stop.start_at or stop.start, stop.finish_at or stop.finish
        return [number, stop.site, arrive, start, finish, deadline, lateness]

    def _lateness(self, lateness: Number | None) -> Message | None:
        return None if lateness is None else late_or_spare(self.instance, lateness)

    def _end(self, schedule: Schedule) -> object:
        return (schedule.stops and schedule.stops[-1].finish_at) or schedule.end

    def _table(self, rows: Sequence[Sequence[object]], align: str) -> list[str]:
        return table([[self._show(cell) for cell in row] for row in rows], align)

    def _show(self, value: object) -> str:
        return "" if value is None else show(value, self.language)

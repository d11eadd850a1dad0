"""The answer for people: a sentence first, then the order as a table."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from crewline.advice import Choices, Conflict, Fix, overruns
from crewline.cli.terminal import table
from crewline.model.instance import Instance
from crewline.schedule.deciding_tree import DecidingTree
from crewline.schedule.labels import visit_deadline, visit_place, visit_window
from crewline.schedule.result import Result, Status
from crewline.schedule.routes import Route, Schedule, Visit
from crewline.schedule.summary import (
    certainty,
    headline,
    hours,
    late_or_spare,
    span,
    stop_label,
    worst_stop,
)
from crewline.schedule.tree import Outcome, Tree
from crewline.support.exact import Number
from crewline.support.messages import Message, Plural, show

_COLUMNS: dict[str, tuple[Message | str, str]] = {
    "number": ("#", ">"),
    "site": (Message("Site"), "<"),
    "stretch": (Message("Stretch"), "<"),
    "arrive": (Message("Arrive"), ">"),
    "start": (Message("Start"), ">"),
    "finish": (Message("Finish"), ">"),
    "window": (Message("Window"), "<"),
    "deadline": (Message("Finish by"), ">"),
    "lateness": (Message("Late or spare"), "<"),
    "overrun": (Message("May overrun"), ">"),
    "details": (Message("Details"), "<"),
}
_ONLY_IF_FILLED = {"stretch", "window", "overrun", "details"}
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
            lines += [
                *self._routes(schedule, room),
                "",
                self._show(self._driving(schedule, result)),
            ]
        return lines

    def advice(self, conflict: Conflict, choices: Choices) -> list[str]:
        lines = [self._show(conflict.message)]
        if choices.fixes:
            lines += ["", self._show(Message("What would help, each checked by solving again:"))]
        for fix in choices.fixes:
            outcome = headline(fix.instance, fix.result)
            lines.append(f"- {self._show(fix.message)}. {self._show(outcome)}.")
        if choices.crews:
            lines += ["", self._show(choices.crews.message)]
        return lines

    def without(self, fallback: Fix) -> list[str]:
        title = Message("The best plan found without {sites}:", sites=fallback.sites)
        rest = Report(fallback.instance, self.language).answer(fallback.result, with_overruns=False)
        return ["", self._show(title), *rest]

    def tree(self, tree: Tree) -> list[str]:
        if isinstance(tree, DecidingTree):
            return self._deciding_tree(tree)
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

    def _deciding_tree(self, tree: DecidingTree) -> list[str]:
        """Each case with its sum, set in from the case that it is a part of."""
        lines, nodes = ["", self._show(tree.caption)], [tree.nodes[0]]
        while nodes:
            node = nodes.pop()
            nodes += reversed(tree.children(node))
            indent, total = "  " * node.depth, tree.bound_sum(node)
            lines.append(f"{indent}- {self._show(tree.label(node))}. {self._show(tree.why(node))}")
            lines += [f"{indent}  {self._show(total.message)}"] if total else []
        return [*lines, self._show(tree.story(tree.last_step))]

    def comparison(self, own: Schedule, best: Result) -> list[str]:
        lines = [self._show(self._own_headline(own)), *self._routes(own, {})]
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
        if best.schedule and best.schedule.orders != own.orders:
            lines.append("")
            for crew, order in best.schedule.orders.items():
                whose = rival if crew is None else [rival, crew]
                lines.append(f"{self._show(whose)}: {self._show(order or Message('no work'))}")
        return lines

    def _own_headline(self, own: Schedule) -> Message:
        if own.max_lateness is None or own.max_lateness <= 0:
            return headline(self.instance, Result(Status.FEASIBLE, own, None, 0))
        return Message(
            "In this order, {site} is {span} late",
            site=stop_label(worst_stop(own)),
            span=span(self.instance, own.max_lateness),
        )

    def _totals(self, schedule: Schedule) -> tuple[object, ...]:
        return (
            self._lateness(schedule.max_lateness),
            span(self.instance, schedule.total_lateness),
            hours(self.instance, schedule.travel),
            self._end(schedule),
        )

    def _driving(self, schedule: Schedule, result: Result) -> Message:
        travel: Message = hours(self.instance, schedule.travel)
        if schedule.travel and result.travel_bound == schedule.travel:
            travel = Message("{travel}, the least possible", travel=travel)
        return Message("Travel: {travel}. End: {end}.", travel=travel, end=self._end(schedule))

    def _routes(self, schedule: Schedule, room: dict[str, Number | None]) -> list[str]:
        """A table for each crew, each after an empty line."""
        lines = []
        for crew, route in zip(self.instance.team, schedule.routes, strict=True):
            lines.append("")
            if crew.name is not None:
                state: Message = Message("dropped out") if crew.dropped_out else Message("no work")
                if route.visits:
                    state = Plural(
                        "{count} site, {travel} of driving",
                        "{count} sites, {travel} of driving",
                        count=len(route.visits),
                        travel=hours(self.instance, route.travel),
                    )
                lines.append(f"{crew.name}: {self._show(state)}")
            lines += self._stops(route, room) if route.stops else []
        return lines

    def _stops(self, route: Route, room: dict[str, Number | None]) -> list[str]:
        rows = [self._row(number, stop, room) for number, stop in enumerate(route.stops, 1)]
        shown = [
            key for key in rows[0] if key not in _ONLY_IF_FILLED or any(row[key] for row in rows)
        ]
        head = [_COLUMNS[key][0] for key in shown]
        align = "".join(_COLUMNS[key][1] for key in shown)
        return self._table([head, *([row[key] for key in shown] for row in rows)], align)

    def _row(self, number: int, stop: Visit, room: dict[str, Number | None]) -> dict[str, object]:
        instance, site = self.instance, self.instance.by_name.get(stop.site)
        overrun = room.get(stop.site)
        return {
            "number": site and number,
            "site": stop.site or Message("Back at base"),
            "stretch": visit_place(instance, stop) if site and site.to is not None else None,
            "arrive": stop.arrive_at or stop.arrive,
            "start": site and (stop.start_at or stop.start),
            "finish": site and (stop.finish_at or stop.finish),
            "window": visit_window(instance, stop),
            "deadline": visit_deadline(instance, stop),
            "lateness": self._lateness(stop.lateness),
            "overrun": None if overrun is None else span(instance, overrun, short=True),
            "details": site and "; ".join(map(": ".join, site.details.items())),
        }

    def _lateness(self, lateness: Number | None) -> Message | None:
        return None if lateness is None else late_or_spare(self.instance, lateness, short=True)

    def _end(self, schedule: Schedule) -> object:
        dates = [stop.finish_at for stop in schedule.stops if stop.finish_at]
        return max(dates) if dates else schedule.end

    def _table(self, rows: Sequence[Sequence[object]], align: str) -> list[str]:
        return table([[self._show(cell) for cell in row] for row in rows], align)

    def _show(self, value: object) -> str:
        return "" if value is None else show(value, self.language)

"""The tree of the deciding sites: cases that cover every plan, each with a sum that bounds it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from crewline.schedule.tree import Node, Outcome, Table, Tree, Wording, added_up
from crewline.support.exact import Number, ratio
from crewline.support.messages import Message, Plural


class Case(NamedTuple):
    """The plans in which each of these crews does these sites, in this order if `ordered`.

    Other sites may come between them. If they are the `last`, no other deciding site does, and
    none follows. `question` is what tells the node's children apart.
    """

    routes: Mapping[str | None, tuple[str, ...]]
    last: bool = False
    ordered: bool = True
    question: Message | None = None


class Term(NamedTuple):
    """A site's share of a sum. Where the order is known, so are its `finish` and what precedes."""

    site: Message | str
    work: Number
    deadline: Number | None
    travel: Number = 0
    wait: Number = 0
    finish: Number | None = None


@dataclass(frozen=True)
class CaseSum:
    """From `start`, so many `crews` have this much to do, and all of it is due by `deadline`.

    `subject` says where a crew's timetable ends. Without one, the `terms` are sites in
    no known order, and `travel` is the least that is driven among them.
    """

    start: Number
    travel: Number
    wait: Number
    deadline: Number
    terms: tuple[Term, ...]
    wording: Wording = field(compare=False, repr=False)
    subject: Message | None = None
    crews: tuple[str | None, ...] = (None,)

    @property
    def work(self) -> Number:
        return sum(term.work for term in self.terms)

    @property
    def finish(self) -> Number:
        return self.start + ratio(self.travel + self.wait + self.work, len(self.crews))

    @property
    def message(self) -> Message:
        _, beginning, moment, length = self.wording
        terms = [Message("work {time}", time=length(self.work))]
        if self.travel:
            terms.append(Message("driving {time}", time=length(self.travel)))
        if self.wait:
            terms.append(Message("waiting {time}", time=length(self.wait)))
        total = added_up(terms)
        if len(self.crews) > 1:
            total = Plural(
                "({total}) ÷ {count} crew",
                "({total}) ÷ {count} crews",
                count=len(self.crews),
                total=total,
            )
        return Message(
            "{what}: {start} + {total} = {finish}, due {deadline}",
            what=self._what(),
            start=beginning(self.start),
            total=total,
            finish=moment(self.finish),
            deadline=moment(self.deadline),
        )

    def _what(self) -> Message | str:
        if self.subject is not None:
            return self.subject
        count = len(self.terms)
        sites = (
            Plural("{count} site", "{count} sites", count=count)
            if count > 1
            else self.terms[0].site
        )
        if len(self.crews) > 1 or self.crews[0] is None:
            return sites
        return Message("{sites} for {crew}", sites=sites, crew=self.crews[0])

    @property
    def table(self) -> Table:
        lateness, _, moment, length = self.wording
        rows: list[tuple[object, ...]] = []
        for site, work, deadline, travel, wait, finish in self.terms:
            due = None if deadline is None else moment(deadline)
            if finish is None:
                rows.append((site, length(work), due))
            else:
                late = None if deadline is None else lateness(finish - deadline)
                spent = (travel, wait, work) if self.wait else (travel, work)
                rows.append((site, *map(length, spent), moment(finish), due, late))
        if self.subject is None:
            return Table((Message("Site"), Message("Work"), Message("Finish by")), tuple(rows))
        waiting = [Message("Waiting")] if self.wait else []
        headings = (Message("Site"), Message("Driving"), *waiting, Message("Work"))
        times = (Message("Finish"), Message("Finish by"), Message("Lateness"))
        return Table((*headings, *times), tuple(rows), len(rows) - 1)


@dataclass(frozen=True, kw_only=True)
class DecidingTree(Tree):
    """No leaf has a bound below `value`, so no plan does better. The root has a bound too.

    The path leads to the case that holds the plan shown, and the tree has `proven` that plan if it
    reaches `value`. Otherwise `caption` and the verdict say what the answer rests on.
    """

    sites: tuple[str, ...]
    cases: tuple[Case, ...]
    _caption: Message
    _conclusion: Message

    def routes(self, node: Node) -> Mapping[str | None, tuple[str, ...]]:
        return self.cases[node.index].routes

    def label(self, node: Node) -> Message | str:
        """A case in short. What the root already says of a crew is not repeated."""
        routes, last, ordered, _ = self.cases[node.index]
        if last:
            return Message("Last: {sites}", sites=" → ".join(*routes.values()))
        known = {} if node.parent is None else self.cases[0].routes
        arrow = " → " if ordered else ", "
        chains = ((crew, arrow.join(own)) for crew, own in routes.items() if own != known.get(crew))
        said = "; ".join(chain if crew is None else f"{crew}: {chain}" for crew, chain in chains)
        if node.parent is not None:
            return said
        return Message("All plans ({given})", given=said) if said else Message("All plans")

    @property
    def caption(self) -> Message:
        return self._caption

    def why(self, node: Node) -> Message:
        if node.forbidden is not None:
            return Message("Not allowed. {reason}", reason=node.forbidden)
        if node.outcome is Outcome.EXPANDED:
            return Message("This sum does not settle it, so the case is split.")
        bound = self.lateness(node.bound)
        if node.outcome is Outcome.BEST:
            return Message(
                "The plan shown is one of these. None does better than {bound}.", bound=bound
            )
        return Message("Dismissed: none of these plans does better than {bound}.", bound=bound)

    def story(self, step: int) -> Message:
        if step >= self.last_step:
            return self._conclusion
        if (node := self.expanded_at(step)) is None:
            return Message(
                "Could any plan do better than {value}?", value=self.lateness(self.value)
            )
        question = self.cases[node.index].question
        if node.bound is None and node.parent is None and question:
            return question
        if node.bound is None:
            return Message(
                "{case}: no deadline yet. {question}", case=self.label(node), question=question
            )
        return Message(
            "{case}: the sum shows only {bound}. {question}",
            case=self.label(node),
            bound=self.lateness(node.bound),
            question=question,
        )

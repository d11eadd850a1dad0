"""Splitting a case as the textbook does: by the site that comes before the last ones.

Its bound knows the shortest walk through all the others, which settles more off a line.
"""

from __future__ import annotations

from functools import partial

from crewline.advice.tree.branch import Bound, Branch
from crewline.model.instance import Instance
from crewline.model.scaling import Scaled, scale_steps
from crewline.problem.one_crew import Problem
from crewline.schedule.deciding_tree import Case
from crewline.schedule.routes import Schedule
from crewline.schedule.tree import Wording
from crewline.support.messages import Message
from crewline.support.steps import Steps
from crewline.textbook.branching import Branching, Forbidden, Suffix, branching_of
from crewline.textbook.sums import bound_sum, why_forbidden


class Endings:
    """A `Splitter` for a relaxed part that has a `lone_crew`, a site and a deadline."""

    _scaled: Scaled[Problem]
    _branching: Branching

    def __init__(self, part: Instance, shown: Schedule, wording: Wording) -> None:
        self._part, self._wording = part, wording
        names = {site.name for site in part.remaining}
        self._shown = tuple(name for name in shown.order if name in names)
        self._crew = part.crews_at_work[0].name
        self._suffixes: dict[tuple[str, ...], Suffix] = {}

    def root(self) -> Steps[Branch]:
        self._scaled = yield from scale_steps(self._part)
        self._branching = yield from branching_of(self._scaled.problem)
        self._suffixes[()] = self._branching.root
        return Branch(Case({}), (), on_path=True)

    def split(self, branch: Branch) -> Steps[tuple[Message, list[Branch]] | None]:
        yield
        names = branch.case.routes.get(self._crew, ())
        suffix = self._suffixes[names]
        if not (left := self._branching.left(suffix)):
            return None
        children = [self._branch(names, *child) for child in self._branching.children(suffix, left)]
        if names:
            return Message("Which comes just before {site}?", site=names[0]), children
        return Message("Which of the sites comes last?"), children

    def _branch(self, rest: tuple[str, ...], site: int, suffix: Suffix | Forbidden) -> Branch:
        scaled = self._scaled
        names = (*scaled.names([site]), *rest)
        if isinstance(suffix, Suffix):
            names = scaled.names(suffix.sites())
            self._suffixes[names] = suffix
        case, added = Case({self._crew: names}, last=True), names[: len(names) - len(rest)]
        on_path = self._shown[-len(names) :] == names
        if isinstance(suffix, Forbidden):
            reason = Message("{reason}.", reason=why_forbidden(scaled, site, suffix))
            return Branch(case, added, on_path, Bound(forbidden=reason))
        if suffix.bound is None:
            return Branch(case, added, on_path)
        total = partial(bound_sum, scaled, suffix, self._wording)
        return Branch(case, added, on_path, Bound(scaled.span(suffix.bound), total))

"""Which tree to show for a result, and what is said about it."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from crewline.advice.conflict import Conflict, at_best, deciding_sites
from crewline.advice.effort import Effort
from crewline.advice.parts import Relaxation, only
from crewline.advice.tree.branch import Branch
from crewline.advice.tree.endings import Endings
from crewline.advice.tree.growing import MOST_NODES, Proof, grow
from crewline.advice.tree.insertion import Insertion
from crewline.advice.tree.sharing import Sharing
from crewline.advice.tree.timetable import timetable_sum
from crewline.advice.tree.workload import workload_of
from crewline.advice.wording import joined, some_of
from crewline.model.instance import Instance
from crewline.model.scaling import lone_crew
from crewline.schedule.deciding_tree import Case, DecidingTree
from crewline.schedule.labels import as_date
from crewline.schedule.result import Result, Status
from crewline.schedule.routes import Schedule
from crewline.schedule.summary import headline, hours, late_or_spare, span
from crewline.schedule.tree import Sum, Tree, TreeKind, Wording
from crewline.support.exact import Number
from crewline.support.messages import Message, Plural
from crewline.support.steps import Steps
from crewline.textbook.growing import SMALL_SITES

TREE_STEPS = 2500

_STEPS_IF_UNPROVEN = 400
"""What the solver could not prove, a few sums will not: they only show a lower bound."""

_SHORT_ENOUGH = 16
"""For a proof of so many nodes, no other way of splitting is tried."""


def bound_tree(
    instance: Instance,
    result: Result,
    conflict: Conflict | None = None,
    effort: Effort | None = None,
    *,
    kind: TreeKind | None = None,
) -> Steps[Tree | None]:
    """The tree to show, in the plan's units. None if no deadline was at stake.

    That is the textbook's for a small plan for one crew, and otherwise the tree of the deciding
    sites. `kind` asks for one of the two. Pass the `conflict` if it is known already.
    """
    small = kind is None and len(instance.remaining) <= SMALL_SITES
    if small or kind not in (None, TreeKind.DECIDING):
        tree = yield from result.tree_steps()
        if tree and (tree.kind is TreeKind.TEXTBOOK or not small):
            return (
                replace(tree, wording=_wording(instance, short=True))
                if instance.time_unit
                else tree
            )
    if result.schedule is None or result.max_lateness is None or not result.order:
        return None
    effort = effort or Effort(2 * TREE_STEPS)
    conflict = conflict or (yield from deciding_sites(instance, result, effort.share(2)))
    sites, goal = conflict.sites, conflict.lateness
    if goal is None and result.status is Status.OPTIMAL:  # There is enough spare time.
        proof = Proof((Branch(Case({}), (), on_path=True),))
        return _tree(instance, result, (), proof, conflict.message, headline(instance, result))
    steps = TREE_STEPS if conflict.proven else _STEPS_IF_UNPROVEN
    if goal is None:
        sites, goal = result.order, result.max_lateness
    effort = Effort(min(effort.left, steps), effort)
    proof = yield from _shortest_proof(instance, result.schedule, sites, goal, effort)
    caption = _caption(instance, result, sites, proof, goal)
    return _tree(instance, result, sites, proof, caption, _conclusion(instance, result, proof))


def _wording(instance: Instance, *, short: bool = False) -> Wording:
    return Wording(
        lateness=partial(late_or_spare, instance, short=short),
        beginning=partial(as_date, instance, ending=False),
        moment=partial(as_date, instance, ending=True),
        length=partial(hours, instance),
    )


def _shortest_proof(
    instance: Instance, shown: Schedule, sites: tuple[str, ...], goal: Number, effort: Effort
) -> Steps[Proof]:
    relaxation, wording = Relaxation(instance), _wording(instance)
    workload = yield from workload_of(instance, sites, effort.share(2))
    facts = relaxation, workload, sites, shown, goal, wording
    several = len(instance.crews_at_work) > 1
    share = effort.share(2 if several else 1)
    proofs = [(yield from grow(Insertion(*facts, share), goal, share))]
    if effort.stopped or (proofs[0].bound >= goal and len(proofs[0].branches) <= _SHORT_ENOUGH):
        return proofs[0]
    if several:
        proofs.append((yield from grow(Sharing(*facts, effort), goal, effort)))
    elif len(sites) < MOST_NODES:
        effort = Effort(TREE_STEPS // 5)
        part = yield from effort.pay_for(relaxation.only(sites))
        dated = any(instance.by_name[name].deadline is not None for name in sites)
        if part and (crew := lone_crew(part)) and (dated or crew.return_by is not None):
            proofs.append((yield from grow(Endings(part, shown, wording), goal, effort)))
    return min(proofs, key=lambda proof: (-min(proof.bound, goal), len(proof.branches)))


def _tree(
    instance: Instance,
    result: Result,
    sites: tuple[str, ...],
    proof: Proof,
    caption: Message,
    conclusion: Message,
) -> DecidingTree:
    questions = {parent: question for parent, question, _ in proof.splits}

    def sum_of(index: int, _: Wording) -> Sum | None:
        total = proof.branches[index].bound.total
        return total() if total else None

    return DecidingTree(
        TreeKind.DECIDING,
        proof.nodes(),
        left_out=0,
        last_step=len(proof.splits) + 1,
        value=proof.value,
        proven=proof.value == result.max_lateness,
        _sum=sum_of,
        wording=_wording(instance),
        sites=sites,
        cases=tuple(
            b.case._replace(question=questions.get(i)) for i, b in enumerate(proof.branches)
        ),
        _caption=caption,
        _conclusion=conclusion,
    )


def _caption(
    instance: Instance, result: Result, sites: tuple[str, ...], proof: Proof, goal: Number
) -> Message:
    count, names = len(sites), some_of(sites)
    if result.status is not Status.OPTIMAL and proof.value != result.max_lateness:
        first = Message("The plan is not proven. The tree shows a lower bound.")
    elif not sites:
        first = Message("The drive home decides the answer.")
    elif proof.bound < goal:
        first = Plural(
            "No short proof was found. The answer rests on the solver's search through the ways "
            "to do {count} site: {sites}.",
            "No short proof was found. The answer rests on the solver's search through the ways "
            "to do these {count} sites: {sites}.",
            count=count,
            sites=names,
        )
    elif count == 1:
        first = Message("One site decides the answer: {site}.", site=sites[0])
    else:
        first = Plural(
            "{count} site decides the answer: {sites}.",
            "{count} sites decide the answer: {sites}.",
            count=count,
            sites=names,
        )
    said, case = [first], proof.branches[-1].case
    if proof.bound < goal and proof.value is not None:
        limit = at_best(instance, proof.value)
        said.append(Message("The sums below show only that the plan {limit}.", limit=limit))
    if len(proof.branches) < 3 or case.last or proof.bound < goal:
        return joined(*said)
    if case.ordered:
        said.append(
            Message("Each case fixes the order of some of the sites. Others may come between.")
        )
    else:
        said.append(Message("Each case says who does some of the sites, in any order."))
    crews = [replace(crew, name=None) for crew in only(instance, sites).crews_at_work]
    if len(set(crews)) < len(crews):
        said.append(Message("Of crews that are alike for these sites, one stands for all."))
    return joined(*said)


def _conclusion(instance: Instance, result: Result, proof: Proof) -> Message:
    bound, worst = proof.value, result.max_lateness
    if bound is None or worst is None:
        return Message("No simple sum limits this plan.")
    limit = Message("In every case, the plan {limit}.", limit=at_best(instance, bound))
    if bound == worst:
        return joined(limit, Message("The plan shown reaches that, so none is better."))
    if result.status is Status.OPTIMAL and result.schedule:
        rest = Message(
            "That is {gap} short of the answer. The solver's search closed that gap, "
            "through too many cases to show. The plan shown adds up like this. {total}.",
            gap=span(instance, worst - bound),
            total=timetable_sum(instance, result.schedule, _wording(instance)).message,
        )
    else:
        rest = Message(
            "The plan shown is {gap} worse than that. It is not proven.",
            gap=span(instance, worst - bound),
        )
    return joined(limit, rest)

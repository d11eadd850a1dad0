"""Checking orders that someone gave: each site once, by a crew that may, and in its turn."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from crewline.model.instance import Instance
from crewline.support.checks import brief, suggest
from crewline.support.errors import InputError
from crewline.support.messages import Message

Orders = Sequence[str] | Mapping[Any, Sequence[str]]
"""The only crew's sites by name, or each crew's by the crew's name."""


def orders_by_crew(instance: Instance, orders: Orders) -> list[Sequence[str]]:
    """An order for each member of the team. A crew that is not named has no work."""
    names = [crew.name for crew in instance.team]
    if not isinstance(orders, Mapping):
        if len(names) > 1:
            raise InputError(Message("Give an order for each crew: {crews}.", crews=names))
        return [orders]
    for name in orders:
        if name not in names:
            reason = Message('there is no crew "{name}"', name=brief(name))
            raise InputError(suggest(reason, str(name), [crew.name for crew in instance.crews]))
    return [orders.get(name, ()) for name in names]


def in_sequence(instance: Instance, orders: Sequence[Sequence[str]]) -> list[tuple[int, int]]:
    """Each (crew, place in its order), after all that it waits for. Raises `InputError`."""
    _check_names(instance, [name for order in orders for name in order])
    _check_each_crew(instance, orders)
    todo = {site.name for site in instance.remaining}
    sequence: list[tuple[int, int]] = []
    reached = [0] * len(orders)
    while todo:
        before = len(todo)
        for crew, order in enumerate(orders):
            for name in order[reached[crew] :]:
                if not todo.isdisjoint(instance.by_name[name].after):
                    break
                sequence.append((crew, reached[crew]))
                reached[crew] += 1
                todo.remove(name)
        if len(todo) == before:
            stuck = [order[at] for order, at in zip(orders, reached, strict=True) if order[at:]]
            raise InputError(
                Message("The crews would wait for each other for ever, at {sites}.", sites=stuck)
            )
    return sequence


def _check_names(instance: Instance, names: Sequence[str]) -> None:
    todo = {site.name for site in instance.remaining}
    faults: list[Message] = []
    for name, count in Counter(names).items():
        if name not in todo:
            reason = Message('The order names "{name}", which is no site to do', name=brief(name))
            faults.append(suggest(reason, name, todo) if len(faults) < 10 else reason)
        elif count > 1:
            faults.append(Message('The order names "{name}" more than once.', name=name))
    if missing := todo.difference(names):
        left_out = [site.name for site in instance.remaining if site.name in missing]
        faults.append(Message("The order leaves out {sites}.", sites=left_out))
    if faults:
        raise InputError(*faults)


def _check_each_crew(instance: Instance, orders: Sequence[Sequence[str]]) -> None:
    faults: list[Message] = []
    for crew, order in zip(instance.team, orders, strict=True):
        if crew.next is not None and crew.next not in order[:1]:
            faults.append(Message("The next stop is fixed as {site}.", site=crew.next))
        if crew.dropped_out and order:
            faults.append(Message("{crew} has dropped out, and takes no work.", crew=crew.name))
        later = set(order)
        for site in map(instance.by_name.__getitem__, order):
            if waits := [other for other in site.after if other in later]:
                faults.append(
                    Message("{site} must come after {sites}.", site=site.name, sites=waits)
                )
            if not crew.may_do(site):
                faults.append(
                    Message("Only {crews} may do {site}.", crews=site.crews, site=site.name)
                )
            later.remove(site.name)
    if faults:
        raise InputError(*faults)

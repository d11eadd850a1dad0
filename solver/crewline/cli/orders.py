"""`--order`: someone's own order of the sites, or one for each crew."""

from __future__ import annotations

import csv
from collections.abc import Sequence

from crewline.advice import as_listed, earliest_deadline_first
from crewline.model.instance import Instance
from crewline.schedule.orders import Orders
from crewline.support.checks import brief
from crewline.support.errors import InputError
from crewline.support.messages import Message

_NAMED_ORDERS = {"listed": as_listed, "deadline": earliest_deadline_first}


def read_orders(texts: Sequence[str], instance: Instance) -> Orders:
    """Each text is `A,B,C` or, in a plan with crews, `CREW=A,B,C`."""
    if texts[-1] in _NAMED_ORDERS and texts[-1] not in instance.by_name:
        return _NAMED_ORDERS[texts[-1]](instance)
    if not instance.crews:
        return _read_names(texts[-1], instance)
    orders: dict[str, tuple[str, ...]] = {}
    for text in texts:
        crew, names = _split_crew(text, instance)
        if crew in orders:
            raise InputError(Message("There are two orders for {crew}.", crew=brief(crew)))
        orders[crew] = _read_names(names, instance)
    return orders


def _split_crew(text: str, instance: Instance) -> tuple[str, str]:
    """A crew's name may itself hold `=`, so the longest one that fits is meant."""
    crews = [crew.name for crew in instance.crews]
    if named := [crew for crew in crews if text.startswith(crew + "=")]:
        crew = max(named, key=len)
        return crew, text[len(crew) + 1 :]
    crew, sign, names = text.partition("=")
    if len(crews) == 1 and crew.strip() != crews[0]:
        return crews[0], text
    if not sign:
        raise InputError(
            Message("Give --order CREW=A,B,C once for each of these crews: {crews}.", crews=crews)
        )
    return crew.strip(), names


def _read_names(text: str, instance: Instance) -> tuple[str, ...]:
    """A name with a comma may be quoted as in CSV, or just written out."""
    known = instance.by_name
    try:
        cells = next(csv.reader([text], skipinitialspace=True), [])
    except csv.Error:
        cells = text.split(",")
    quoted = tuple(cell if cell in known else cell.strip() for cell in cells if cell.strip())
    if all(name in known for name in quoted):
        return quoted
    written_out = _longest_names(text.split(","), instance)
    return min(quoted, written_out, key=lambda names: sum(name not in known for name in names))


def _longest_names(parts: list[str], instance: Instance) -> tuple[str, ...]:
    """Join parts again wherever that makes a site's name."""
    most = 1 + max(name.count(",") for name in instance.by_name)
    names = []
    while parts:
        joined = ((count, ",".join(parts[:count])) for count in range(most, 0, -1))
        spellings = ((count, name) for count, text in joined for name in (text, text.strip()))
        count, name = next(
            (s for s in spellings if s[1] in instance.by_name), (1, parts[0].strip())
        )
        names.append(name)
        del parts[:count]
    return tuple(filter(None, names))

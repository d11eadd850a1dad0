"""The user's own order of each crew's sites, to set beside the best."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from crewline.advice import as_listed, earliest_deadline_first
from crewline_web.state.advice import Shown

Orders = Mapping[str | None, tuple[str, ...]]

MyOrder = Orders | str | None
"""Each crew's sites as the user left them, or the name of a preset, or None for the default."""

PRESETS: dict[str, Callable[[Shown], Orders]] = {
    "listed": lambda shown: as_listed(shown.instance),
    "deadline": lambda shown: earliest_deadline_first(shown.instance),
    "best": lambda shown: shown.schedule.orders,
}


def default_preset(shown: Shown) -> str:
    """A list of sites is an order for one crew only, and is unlikely to keep any windows."""
    instance = shown.instance
    plain = len(instance.team) == 1 and not any(site.windows for site in instance.remaining)
    return "listed" if plain else "best"


def orders_of(mine: MyOrder, shown: Shown) -> Orders:
    """The order for the plan as it now is. A site that it lacks goes last, to the best crew."""
    if mine is None or isinstance(mine, str):
        return PRESETS[mine or default_preset(shown)](shown)
    best, to_do = shown.schedule.orders, set(shown.schedule.order)
    kept = {crew: [site for site in mine.get(crew, ()) if site in to_do] for crew in best}
    to_do.difference_update(*kept.values())
    return {crew: (*kept[crew], *(s for s in best[crew] if s in to_do)) for crew in best}


def crew_of(orders: Orders, site: str) -> str | None:
    return next(crew for crew, order in orders.items() if site in order)


def moved(orders: Orders, site: str, crew: str | None, index: int) -> Orders:
    """The orders with a site at an index of a crew's."""
    others = {name: tuple(s for s in order if s != site) for name, order in orders.items()}
    order, index = others[crew], max(0, index)
    return others | {crew: (*order[:index], site, *order[index:])}


def place_by_time(order: tuple[str, ...], site: str, shown: Shown) -> int:
    """Where a site goes in another crew's order, to be done about when the best plan does it."""
    starts = {visit.site: visit.start for visit in shown.schedule.visits}
    return sum(starts[other] < starts[site] for other in order if other != site)

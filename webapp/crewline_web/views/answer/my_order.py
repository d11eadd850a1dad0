"""The tab "My order": a list for each crew to rearrange, and how the result compares."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from crewline.schedule.routes import Schedule
from crewline.schedule.scoring import evaluate
from crewline.schedule.summary import late_or_spare
from crewline.support.errors import InputError
from crewline.support.exact import Number
from crewline.support.messages import Message
from crewline_web.state.advice import Shown
from crewline_web.state.my_order import MyOrder, Orders, crew_of, default_preset, orders_of
from crewline_web.views.answer.comparison import comparison
from crewline_web.views.answer.crews import crew_name, workload
from crewline_web.views.markup import Content, Html, fragment, h, on_change, on_click, say
from crewline_web.views.widgets import button, icon, icon_button, select

_PRESETS = {
    "listed": Message("As listed"),
    "deadline": Message("Earliest deadline first"),
    "best": Message("The best order"),
}
_MOST_REASONS = 5


@dataclass(frozen=True)
class MyOrderPanel:
    """The order is scored once, however often the panel is drawn."""

    shown: Shown
    mine: MyOrder

    def render(self, selected: str | None) -> Html:
        preset = self.mine or default_preset(self.shown)
        presets = (
            button(
                title,
                on_click("set_view", my_order=key),
                id=f"take-{key}",
                aria_pressed=key == preset,
            )
            for key, title in _PRESETS.items()
        )
        verdict = h("div.stack", self._verdict(), id="comparison", aria_live="polite")
        lists = [self._list(number, crew, selected) for number, crew in enumerate(self._orders)]
        if len(lists) == 1:
            hint = Message("Drag a site to move it, or use its arrows or the arrow keys.")
            body = h("div.compare", h("div", lists, h("p.hint", hint)), verdict)
        else:
            body = h("div.stack.lanes-box", self._tools(selected), h("div.lanes", lists), verdict)
        return h("div.stack", h("div.row.presets", presets), body)

    @cached_property
    def _orders(self) -> Orders:
        return orders_of(self.mine, self.shown)

    @cached_property
    def _scored(self) -> Schedule | InputError:
        if self._orders == self.shown.schedule.orders:
            return self.shown.schedule
        try:
            return evaluate(self.shown.instance, self._orders)
        except InputError as error:
            return error

    @cached_property
    def _lateness(self) -> dict[str, Number | None]:
        visits = self._scored.visits if isinstance(self._scored, Schedule) else ()
        return {visit.site: visit.lateness for visit in visits}

    @cached_property
    def _keys(self) -> dict[str, int]:
        """A number for each site's elements, by which they keep the focus as they move."""
        return {site.name: index for index, site in enumerate(self.shown.instance.sites)}

    def _verdict(self) -> Content:
        if isinstance(self._scored, Schedule):
            return comparison(self._scored, self.shown)
        reasons = [fragment(" ", fault.message) for fault in self._scored.faults[:_MOST_REASONS]]
        return h("p.warning", Message("This order is not allowed."), reasons)

    def _list(self, number: int, crew: str | None, selected: str | None) -> Html:
        instance, order = self.shown.instance, self._orders[crew]
        items = (self._item(index, site, site == selected) for index, site in enumerate(order))
        name = crew or Message("My order")
        sites = h("ol.mine.scroll", items, aria_label=name, data_crew=str(number))
        if len(self._orders) == 1:
            return sites
        route = self._scored.routes[number] if isinstance(self._scored, Schedule) else None
        load = h("p.hint", workload(instance, route) if route else "–")
        return h("div.lane", h("h3", crew_name(instance, crew)), load, sites)

    def _item(self, index: int, site: str, selected: bool) -> Html:
        instance, key, lateness = self.shown.instance, self._keys[site], self._lateness.get(site)
        standing = None if lateness is None else late_or_spare(instance, lateness, short=True)
        alone, late, words = len(self._orders) == 1, (lateness or 0) > 0, [f"{index + 1}. ", site]
        name = h("span.site", words)
        if not alone:
            name = button(words, {}, "link.site", id=f"pick-{key}", aria_pressed=selected)
        pinned = not alone and len(instance.by_name[site].crews) == 1
        return h(
            "li",
            icon("grip"),
            name,
            _pin() if pinned else None,
            h("span.late" if late else "span.hint", standing) if alone or late else None,
            _arrows(site, str(key)) if alone else None,
            id=f"mine-{key}",
            title=site if standing is None else f"{site}: {say(standing)}",
            draggable="true",
            data_index=str(index),
            data_site=site,
            data_selected=selected,
            **on_click("select_site", site=site),
        )

    def _tools(self, site: str | None) -> Html:
        """With several crews there is no room beside each site, so these act on the selected."""
        if site is None or site not in self.shown.schedule.order:
            hint = Message(
                "Drag a site to another place or crew, or use the arrow keys. Select one to pin it."
            )
            return h("p.row.tools.hint", hint)
        crew, crews = crew_of(self._orders, site), [*self._orders]
        options = [(str(number), name) for number, name in enumerate(crews)]
        change = on_change("hand_site", site=site)
        choice = select(options, str(crews.index(crew)), change, id="mine-crew")
        if self.shown.instance.by_name[site].crews == (crew,):
            pin = button(Message("Unpin"), on_click("pin_site", site=site, crew=None), id="pin")
        else:
            click = on_click("pin_site", site=site, crew=crew)
            pin = button(Message("Pin to {crew}", crew=crew), click, id="pin")
        return h(
            "div.row.inline.tools",
            h("b", site),
            _arrows(site, "selected"),
            h("label.row", Message("Crew"), choice),
            pin,
        )


def _pin() -> Html:
    shape = h("path", d="M5 2.5h6M6.2 2.5v4L4 9.5h8L9.8 6.5v-4M8 9.5V14")
    return h("svg.icon", shape, viewBox="0 0 16 16", role="img", aria_label=Message("pinned"))


def _arrows(site: str, key: str) -> list[Html]:
    moves = (
        ("up", Message("Move {site} earlier", site=site), -1),
        ("down", Message("Move {site} later", site=site), 1),
    )
    return [
        icon_button(name, words, on_click("move_site", site=site, by=by), id=f"{name}-{key}")
        for name, words, by in moves
    ]

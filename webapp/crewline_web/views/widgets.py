"""The controls that views are built from."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from crewline.support.messages import Message
from crewline_web.views.markup import Content, Html, fragment, h, on_click

_ICONS = {
    "check": "M3 8.5l3.2 3.2L13 4.5",
    "close": "M4 4l8 8M12 4l-8 8",
    "down": "M4 6l4 4 4-4",
    "up": "M4 10l4-4 4 4",
    "left": "M10 4L6 8l4 4",
    "right": "M6 4l4 4-4 4",
    "plus": "M8 3v10M3 8h10",
    "trash": "M3 4.5h10M6.5 2.5h3M4.5 4.5l.6 9h5.8l.6-9",
    "undo": "M6 3L3 6l3 3M3 6h6.5a3.5 3.5 0 010 7H6",
    "redo": "M10 3l3 3-3 3M13 6H6.5a3.5 3.5 0 000 7H10",
    "link": "M6.5 9.5l3-3M7 4.5l1-1a3 3 0 014.5 4.5l-1 1M9 11.5l-1 1A3 3 0 013.5 8l1-1",
    "grip": "M3 5.5h10M3 10.5h10",
}


def icon(name: str) -> Html:
    return h("svg.icon", h("path", d=_ICONS[name]), viewBox="0 0 16 16", aria_hidden=True)


def button(label: Content, click: Mapping[str, str], style: str = "", **more: object) -> Html:
    """`style` is "primary", "quiet" or "link", or nothing for an ordinary button."""
    return h(f"button.{style}" if style else "button", label, type="button", **click, **more)


def icon_button(name: str, label: Message, click: Mapping[str, str], **more: object) -> Html:
    return button(icon(name), click, "quiet", aria_label=label, title=label, **more)


def select(
    options: Iterable[tuple[str, Content]], chosen: str, change: Mapping[str, str], **more: object
) -> Html:
    items = (h("option", label, value=value, selected=value == chosen) for value, label in options)
    return h("select", items, **change, **more)


def checkbox(label: Content, checked: bool, change: Mapping[str, str], **more: object) -> Html:
    return h("label.check", h("input", type="checkbox", checked=checked, **change, **more), label)


def radio(label: Content, value: str, chosen: str, **attributes: object) -> Html:
    box = h("input", type="radio", value=value, checked=value == chosen, **attributes)
    return h("label.check", box, label)


def field(label: Content, control_id: str, *control: Content, wide: bool = False) -> Html:
    """A control under its label."""
    return h(
        "div.field.wide" if wide else "div.field", h("label", label, for_=control_id), *control
    )


def menu(key: str, label: Message, *items: Content) -> Html:
    opener = button(
        [label, icon("down")], {}, "quiet", popovertarget=f"menu-{key}", id=f"open-{key}"
    )
    return fragment(opener, h("div.menu", *items, popover=True, id=f"menu-{key}"))


def tabs(label: Message, view_key: str, titles: Mapping[str, Content], chosen: str) -> Html:
    """Tabs that set one field of the session's view."""
    return h(
        "div",
        (
            button(
                title,
                on_click("set_view", **{view_key: key}),
                role="tab",
                id=f"tab-{key}",
                aria_selected=key == chosen,
                tabindex="0" if key == chosen else "-1",
            )
            for key, title in titles.items()
        ),
        role="tablist",
        aria_label=label,
    )


def data_table(
    label: Message, headings: Iterable[Html], rows: Iterable[Html], style: str = ""
) -> Html:
    """A table that scrolls by itself under its headings."""
    table = h("table.data", h("thead", h("tr", headings)), h("tbody", rows), aria_label=label)
    return h(f"div.scroll{style}", table, tabindex="0", role="group", aria_label=label)

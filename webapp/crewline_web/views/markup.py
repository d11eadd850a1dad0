"""HTML built from Python values. Text is always escaped, so users' text stays text."""

from __future__ import annotations

import json
from collections.abc import Iterable
from contextvars import ContextVar
from datetime import date
from fractions import Fraction
from html import escape
from typing import TypeAlias

from crewline.support.messages import Message, show

LANGUAGE: ContextVar[str] = ContextVar("language", default="en")

_VOID = {"input", "hr", "br"}


class Html(str):
    """Markup that is already safe. Never wrap anything that a user could have written."""


Content: TypeAlias = "str | Message | int | Fraction | date | Iterable[Content] | None"


def say(value: object) -> str:
    """A message, number or date as plain text in the page's language."""
    return show(value, LANGUAGE.get())


def fragment(*content: Content) -> Html:
    """Content as markup. None and False are left out, and iterables are flattened."""
    parts: list[str] = []
    for item in content:
        if isinstance(item, str):
            parts.append(item if isinstance(item, Html) else escape(item))
        elif item is None or item is False:
            continue
        elif isinstance(item, (int, Message, date, Fraction)):
            parts.append(escape(say(item)))
        else:
            parts.append(fragment(*item))
    return Html("".join(parts))


def h(tag: str, /, *content: Content, **attributes: object) -> Html:
    """An element. `tag` may carry classes, as in "p.hint"; `aria_label` becomes `aria-label`.

    An attribute that is None or False is left out, except that ARIA spells out "false".
    """
    name, *classes = tag.split(".")
    text = f' class="{" ".join(classes)}"' if classes else ""
    for key, value in attributes.items():
        if isinstance(value, bool) and key.startswith(("aria_", "data_")):
            value = "true" if value else "false"
        if value is not None and value is not False:
            key = key.rstrip("_").replace("_", "-")
            text += f' {key}="{"" if value is True else escape(say(value))}"'
    if name in _VOID:
        return Html(f"<{name}{text}>")
    return Html(f"<{name}{text}>{fragment(*content)}</{name}>")


def on_click(action: str, /, **arguments: object) -> dict[str, str]:
    """Attributes that make a click run an action."""
    return {"data_click": json.dumps({"action": action, **arguments})}


def on_change(action: str, /, **arguments: object) -> dict[str, str]:
    """Attributes that run an action on every change of a control, with its new `value` added."""
    return {"data_change": json.dumps({"action": action, **arguments})}

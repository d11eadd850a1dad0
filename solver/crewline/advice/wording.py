"""Phrases that several kinds of advice share."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce

from crewline.support.messages import Message

MOST_NAMED = 12


def some_of(items: Sequence[object], most: int = MOST_NAMED) -> Sequence[object] | Message:
    """A list to stand in a sentence, cut short if it has more than `most` items."""
    if len(items) <= most:
        return items
    shown = 2 * most // 3
    return Message("{first} and {count} more", first=items[:shown], count=len(items) - shown)


def joined(*sentences: Message) -> Message:
    return reduce(lambda a, b: Message("{first} {second}", first=a, second=b), sentences)

"""Writing to a terminal: harmless names, any encoding, and aligned tables."""

from __future__ import annotations

import re
import signal
import threading
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TextIO

# Control characters can move the cursor or retitle the window; the rest break or reorder lines.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")
_PLAIN = {"−": "-", "–": "-", "—": "-", "…": "...", "→": "->", "×": "x", "λ": "lambda"}


def harmless(text: str) -> str:
    """The text with its control characters spelt out, as JSON would."""
    return _UNSAFE.sub(lambda match: f"\\u{ord(match[0]):04x}", text)


def can_write(stream: TextIO, text: str) -> bool:
    try:
        text.encode(stream.encoding or "utf-8")
    except UnicodeError:
        return False
    return True


def printable(stream: TextIO, line: str) -> str:
    """Whatever the stream's encoding lacks is written plainly, or else as an escape."""
    encoding = stream.encoding or "utf-8"
    plain = {ord(s): text for s, text in _PLAIN.items() if s in line and not can_write(stream, s)}
    return harmless(line).translate(plain).encode(encoding, "backslashreplace").decode(encoding)


def write_lines(stream: TextIO, lines: Iterable[str]) -> None:
    for line in lines:
        stream.write(printable(stream, line) + "\n")
    stream.flush()


def table(rows: Sequence[Sequence[str]], align: str) -> list[str]:
    """`align` has a `<` or `>` for each column."""
    cells = [[harmless(cell) for cell in row] for row in rows]
    widths = [max(map(width, column)) for column in zip(*cells, strict=True)]
    lines = []
    for row in cells:
        gaps = (" " * (most - width(cell)) for cell, most in zip(row, widths, strict=True))
        padded = zip(row, gaps, align, strict=True)
        lines.append("  ".join(c + gap if a == "<" else gap + c for c, gap, a in padded).rstrip())
    return lines


def width(text: str) -> int:
    letters = [char for char in text if not unicodedata.combining(char)]
    return len(letters) + sum(unicodedata.east_asian_width(char) in "WF" for char in letters)


@contextmanager
def gentle_interrupt() -> Iterator[threading.Event]:
    """The first Ctrl-C only sets the event, so that work can end with what it has."""
    pressed = threading.Event()

    def on_interrupt(*_: object) -> None:
        if pressed.is_set():
            raise KeyboardInterrupt
        pressed.set()

    if threading.current_thread() is not threading.main_thread():
        yield pressed
        return
    before = signal.signal(signal.SIGINT, on_interrupt)
    try:
        yield pressed
    finally:
        signal.signal(signal.SIGINT, before)

"""Windows in one cell: 2027-03-02 10:00-13:00; 2027-03-04 22:00 - 2027-03-05 05:00."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from datetime import date, datetime, time, timedelta
from itertools import pairwise
from typing import NoReturn

from crewline.formats.cells.dates import date_text, is_date
from crewline.formats.cells.durations import DAY, parse_duration, parse_seconds
from crewline.formats.cells.notation import LENIENT, tidy
from crewline.model.site import Moment
from crewline.support.checks import brief
from crewline.support.errors import InputError
from crewline.support.exact import exact_text
from crewline.support.messages import Message

Window = tuple[Moment, Moment]

_TIME_OF_DAY = re.compile(r"([01]?[0-9]|2[0-4])(?:[:.h]([0-5][0-9])(?::00)?)?(?: ?([ap])\.?m\.?)?")
_NEXT_WINDOW = re.compile(r", (?![0-9]{4}(?![-/.][0-9]{1,2}[-/.]))| (?:and|и|&) ")
_FROM = re.compile(r"(?:^|(?<= ))(?:from|between|с|со|von|du) ")
_BETWEEN = (
    re.compile(r" (?:-|to|until|till|до|по|bis|au) | ?(?:\.{2,3}|…|→|->|--) ?"),
    re.compile(r" ?[-/] ?"),
)
_LAST_WORD = re.compile(r"(.*?)[,:]? \(?([^ ]+(?: [ap]\.?m\.?)?)")
_LASTING = re.compile(r"(.+) (?:for|на) (.+)")
_WITHOUT_COLONS = re.compile(
    r"(.+) ([0-2][0-9])-?([0-5][0-9]) ?(?:-|to|до|по) ?([0-2][0-9])-?([0-5][0-9])(?: ?hrs)?"
)
_CLOCK = "[0-9]{1,2}:[0-9]{2}"
_DAYS_AND_TIMES = re.compile(rf"([^:]+?),? ({_CLOCK}) ?(?:-|to|до|по) ?({_CLOCK})")
_TIME_THEN_DATE = re.compile(
    rf"({_CLOCK}(?: ?(?:-|to|до) ?{_CLOCK})?) ([0-9]+[-./][0-9]+[-./][0-9]+)"
)
_OPENS_AT = re.compile(r"(?:from |с )?[0-9]{1,2}(?:[-:.h]?[0-5][0-9]| ?[ap]\.?m)(?![0-9])", re.I)
_A_DATE = re.compile(r"[0-9]([-/.])[0-9]{1,2}\1[0-9]")
_NO_WINDOW = re.compile(
    r"any ?(?:time)?|no|not (?:required|needed)|no (?:window|closure|possession)(?: \w+)?"
    r"|без ок\w+|не требуется|не нужно|(?:в )?любое(?: время)?"
)


def parse_windows(
    text: str, read_moment: Callable[[str], Moment], *, dated: bool
) -> tuple[Window, ...]:
    """The opening and closing of each window. `read_moment` reads one date or time.

    A lone date is that whole day. A time of day takes the date before it, and the day after if
    it closes overnight. In a `dated` plan, one with no date before it is refused. A length may
    stand for the closing: 2027-03-02 10:00 for 3 h. 2-4 March 2027 10:00-13:00 is one each day.
    """
    windows: list[Window] = []
    for part in _parts(text):
        if daily := _daily(part):
            first, last, begin, end = daily
            windows += _each_day(read_moment(first), read_moment(last), begin, end) or _refuse(part)
            continue
        opening, closing = _ends(part) or _refuse(part)
        before = windows[-1][0] if windows else None
        if isinstance(before, date) and ":" in opening and (clock := _clock(opening)) is not None:
            opens: Moment = _on(before, clock)
        elif dated and ":" in opening and _clock(opening) is not None:
            reason = Message(
                'the window "{value}" needs a date: write each day, as in 2027-03-02 10:00-13:00, '
                "or set the working hours if they hold for all sites",
                value=brief(part),
            )
            raise InputError(reason)
        else:
            opens = read_moment(opening)
        if _LASTING.fullmatch(tidy(part)):
            windows.append((opens, _after(opens, closing) or _refuse(part)))
        elif isinstance(opens, datetime) and (clock := _clock(closing)) is not None:
            closes = _on(opens, clock)
            windows.append((opens, closes if closes > opens else closes + timedelta(days=1)))
        else:
            windows.append((opens, read_moment(closing)))
    return tuple(windows)


def is_windows(text: str) -> bool:
    """Whether the text is shaped like one window or several."""
    try:
        parts = _parts(text[:2000])
        return bool(parts) and all(map(_is_window, parts))
    except InputError:
        return False


def lacks_date(text: str) -> bool:
    """Whether the text begins with a time of day, as 10:00-13:00 or 2200, and has no date."""
    return bool(_OPENS_AT.match(text.strip())) and not _A_DATE.search(text)


def write_windows(windows: Iterable[Window]) -> str:
    """Text that `parse_windows` reads back. A window within one day has its date once."""
    return "; ".join(_window_text(*window) for window in windows)


def _window_text(opens: Moment, closes: Moment) -> str:
    if type(opens) is date and opens == closes:
        return date_text(opens)
    first, last = (date_text(e) if isinstance(e, date) else exact_text(e) for e in (opens, closes))
    if isinstance(opens, datetime) and isinstance(closes, datetime):
        if opens < closes and opens.date() == closes.date() and not closes.second:
            return f"{first}-{closes:%H:%M}"
    elif isinstance(opens, datetime) and not isinstance(closes, date) and closes >= 0:
        last = f"+{last}"  # A bare 14 would be two o'clock.
    return f"{first} - {last}"


def _parts(text: str) -> list[str]:
    """The text of each window. A comma parts them only where that leaves whole windows."""
    parts: list[str] = []
    for line in filter(str.strip, re.split(r"[;\n|]", text)):
        line = re.sub(r"(?i)(between [^,]{1,40}?) and ", r"\1 to ", line)
        pieces = _NEXT_WINDOW.split(line)
        last = _DAYS_AND_TIMES.fullmatch(_FROM.sub("", pieces[-1].strip().lower()[:100]))
        if last and is_date(last[1]):  # In a list of days, the times at its end are for each.
            pieces = [
                f"{piece} {last[2]}-{last[3]}" if ":" not in piece and is_date(piece) else piece
                for piece in pieces
            ]
        follows = any(":" not in a and re.match("[0-9]{1,2}:", b) for a, b in pairwise(pieces))
        parts += pieces if all(map(_is_window, pieces)) and not follows else [line]
    return [part.strip() for part in parts if not _NO_WINDOW.fullmatch(part.strip().lower())]


def _is_window(text: str) -> bool:
    return bool(_daily(text) or _ends(text))


def _daily(text: str) -> tuple[str, str, timedelta, timedelta] | None:
    """The first and the last day, and the times on each, if the text has two of both."""
    found = _DAYS_AND_TIMES.fullmatch(_FROM.sub("", tidy(text)))
    days = _ends(found[1]) if found and not is_date(found[1]) else None
    if not (found and days and all(map(is_date, days))):
        return None
    begin, end = _clock(found[2]), _clock(found[3])
    return None if begin is None or end is None else (*days, begin, end)


def _each_day(first: Moment, last: Moment, begin: timedelta, end: timedelta) -> list[Window]:
    """The last night is the one that ends on the last day: after it the line may be open."""
    if not (isinstance(first, date) and isinstance(last, date)) or last.year == date.max.year:
        return []
    overnight, span = end <= begin, last.toordinal() - first.toordinal()
    count = max(1, span + 1 - overnight) if 0 <= span <= 366 else 0
    days = (first + timedelta(days=n) for n in range(count))
    return [(_on(day, begin), _on(day, end) + timedelta(days=overnight)) for day in days]


def _ends(text: str) -> tuple[str, str] | None:
    value = _FROM.sub("", tidy(text)).rstrip(")").removesuffix(" uhr")
    if re.match(_CLOCK, value):
        value = _TIME_THEN_DATE.sub(r"\2 \1", value)
    if ":" not in value and is_date(value):
        return value, value
    if lasting := _LASTING.fullmatch(value):
        first = _completed(lasting[1], "")
        return (first, lasting[2]) if _is_moment(first) else None
    if (bare := _WITHOUT_COLONS.fullmatch(value)) and is_date(bare[1]):
        value = bare.expand(r"\1 \2:\3-\4:\5")
    for between in _BETWEEN:
        for gap in between.finditer(value):
            first, last = value[: gap.start()], value[gap.end() :]
            first = _completed(first, last)
            if _is_moment(first) and _is_moment(last):
                timed = is_date(first) and ":" not in first and _clock(last) is not None
                if not timed or (gap[0] == " - " and ":" not in last):
                    return first, last
    return None


def _completed(first: str, last: str) -> str:
    """An opening in full: 02.03.2027 10.00 gets its colon, and the 2 of 2-4 March its month."""
    found = _LAST_WORD.fullmatch(first)
    if found and is_date(found[1]) and (clock := _clock(found[2])) is not None:
        return (
            f"{found[1]} {clock.days * 24 + clock.seconds // 3600}:{clock.seconds // 60 % 60:02d}"
        )
    if is_date(last) and not is_date(first) and not re.match("[0-9]{4}", last):
        for rest in re.finditer(r"[-/. ]", last):
            if is_date(first.rstrip(".") + last[rest.start() :]):
                return first.rstrip(".") + last[rest.start() :]
    return first


def _is_moment(text: str) -> bool:
    try:
        return is_date(text) or parse_duration(text, LENIENT, 1, None) is not None
    except InputError:
        return _clock(text) is not None


def _clock(text: str) -> timedelta | None:
    """The time since midnight, if the text is a time of day."""
    found = _TIME_OF_DAY.fullmatch(text)
    if not found:
        return None
    hour = int(found[1]) % 12 + 12 * (found[3] == "p") if found[3] else int(found[1])
    return timedelta(hours=hour, minutes=int(found[2] or 0))


def _after(opens: Moment, length: str) -> datetime | None:
    """When a window closes, if it opens at a time on a date and its length has a unit."""
    seconds = parse_seconds(length, LENIENT, DAY)
    if not (isinstance(opens, datetime) and seconds and 0 < seconds <= 366 * DAY):
        return None
    return opens + timedelta(seconds=round(seconds)) if opens.year < date.max.year - 1 else None


def _on(day: date, clock: timedelta) -> datetime:
    return datetime.combine(day, time()) + clock


def _refuse(text: str) -> NoReturn:
    reason = Message('"{value}" is not a window like 2027-03-02 10:00-13:00', value=brief(text))
    raise InputError(reason)

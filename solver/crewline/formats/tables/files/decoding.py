"""Bytes to text: by the byte-order mark, as UTF-8, or in the code page that gives real words."""

from __future__ import annotations

import codecs
import re

from crewline.support.checks import brief
from crewline.support.errors import InputError
from crewline.support.messages import Message

CODE_PAGES = {
    "cp1252": "Windows-1252",
    "cp1251": "Windows-1251",
    "cp850": "DOS 850",
    "cp866": "DOS 866",
    "koi8-r": "KOI8-R",
    "mac-roman": "Mac Roman",
    "cp1250": "Windows-1250",
}
"""In order of preference, where several fit equally well."""

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_FOREIGN_WORD = re.compile(rb"(?<![A-Za-z])[A-Za-z]{0,30}+[\x80-\xff][A-Za-z\x80-\xff]{0,30}")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")
_CYRILLIC = re.compile(r"[а-яё]+", re.IGNORECASE)
_SIGNS = str.maketrans(dict.fromkeys("\xa0№«»“”„‘’–—°…·§€£", " "))
_COMMON = "оеаинтсрвлкмдпуéèäöüßáóíñçãåø"
_RARER = "àâêëîïôùûúõæœłąęśżźćńčřšžěýůőű"
_MOST_WORDS = 2000


def decode(data: bytes, encoding: str | None = None) -> tuple[str, str | None]:
    """The text, and its code page unless the file is plainly Unicode."""
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    chosen = marked or encoding or _unicode(data)
    page = None if marked else encoding if chosen else _likeliest(data)
    try:
        text = data.decode(chosen or page or "")
    except LookupError:
        raise InputError(Message('"{name}" is not a known encoding.', name=brief(page))) from None
    except ValueError as error:
        reason = Message(
            "Line {line} of the file is not {encoding} text. Save the file again as UTF-8.",
            line=data.count(b"\n", 0, getattr(error, "start", 0)) + 1,
            encoding=chosen or page,
        )
        raise InputError(reason) from None
    sample = text.rstrip("\0")[:10_000]
    if 25 * len(_CONTROL.findall(sample)) > len(sample):
        raise InputError(Message("The file is not a table. Use CSV, TSV or XLSX."))
    return text.lstrip("\ufeff").rstrip("\0\x1a"), page


def _unicode(data: bytes) -> str | None:
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > len(data[:2000]) // 20 and len(data) % 2 == 0:
        return "utf-16-le" if odd > even else "utf-16-be"
    # Mostly sound UTF-8 is damaged UTF-8: a code page would turn all of it into nonsense.
    text = data.decode("utf-8", "replace")
    broken = text.count("\ufffd") - data.count("\ufffd".encode())
    sound = len(text) - len(text.encode("ascii", "ignore")) - broken
    return "utf-8" if sound >= 3 * broken else None


def _likeliest(data: bytes) -> str:
    found = zip(range(_MOST_WORDS), _FOREIGN_WORD.finditer(data), strict=False)
    words = b" ".join(word[0] for _, word in found)
    used = bytes(set(data))
    possible = [page for page in CODE_PAGES if "\ufffd" not in used.decode(page, "replace")]
    return max(
        possible,
        key=lambda page: sum(map(_likelihood, words.decode(page).translate(_SIGNS).split())),
    )


def _likelihood(word: str) -> int:
    """Real words keep to one alphabet and an ordinary case, and favour the common letters."""
    foreign = [char for char in word.lower() if not char.isascii()]
    russian = _CYRILLIC.fullmatch(word)
    western = not _CYRILLIC.search(word) and (len(foreign) < len(word) or word == "à")
    if not (word.isalpha() and (russian or western)):
        return -3 * len(foreign)
    score = sum(3 if c in _COMMON else 2 if russian or c in _RARER else 0 for c in foreign)
    if word.islower() or word.istitle():
        return score
    return score - len(foreign) if word.isupper() else -len(foreign)

"""Bytes to text: by the byte-order mark, as UTF-8, or in the code page that gives real words.

charset-normalizer is not used: a table has too few words for it. docs/spreadsheets.md has the
comparison.
"""

from __future__ import annotations

import codecs
import re
from unicodedata import normalize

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
    "cp1254": "Windows-1254",
    "cp1257": "Windows-1257",
    "cp1253": "Windows-1253",
    "cp949": "CP949",
    "euc-jp": "EUC-JP",
    "gbk": "GBK",
    "cp932": "Shift-JIS",
    "cp950": "Big5",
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
_SIGNS = str.maketrans(dict.fromkeys("\xa0№«»“”„‘’–—°…·§€£", " "))
_WESTERN = ("äöüß é", "éè àâçêëîïôùûœ", "áéíóñ úü", "ãçáéíó âêôõúà", "åäö é", "åøæ é", "àèòù éì")
_CYRILLIC = ("оеаинтсрвлкмдпуі бгжзйфхцчшщъыьэюяёїєґў",)
_ALPHABETS = {
    **dict.fromkeys(("cp1252", "cp850", "mac-roman"), _WESTERN),
    **dict.fromkeys(("cp1251", "cp866", "koi8-r"), _CYRILLIC),
    "cp1250": ("łóąęśż ńćź", "áíéěřčšžý ůúňťďôľä", "áéóöő íúüű", "čšžć đ", "ăşţ âî"),
    "cp1254": ("ıüşçğöİ â",),
    "cp1257": ("šėžųįūč ąę", "āēīšņ ūļķģžč", "äõüö šž"),
    "cp1253": ("αοιετσνηυρπκμλςάέίόή βγδζθξφχψωύώϊΐ",),
}
"""For each code page, its languages' letters beyond ASCII: the common ones, then the rest."""
_EVERYDAY = {
    "cp949": (b"\xb0\xa1", b"\xc8\xfe"),
    "euc-jp": (b"\xa1\xbc", b"\xa5\xf6"),
    "gbk": (b"\xb0\xa1", b"\xd7\xf9"),
    "cp932": (b"\x81\x5b", b"\x98\x72"),
    "cp950": (b"\xa4\x40", b"\xc6\x7e"),
}
"""For each East Asian code page, the range in which its standard puts the everyday characters."""
_EAST_ASIAN_WORD = re.compile(r"(?<![A-Za-z])[^\x00-\x7f]{2,}")
_ODD_SOUND = re.compile(
    "[\u1101\u1104\u1108\u110a\u110d\u1164\u116b\u1170"
    "\u11a9\u11aa\u11ac-\u11ae\u11b0-\u11b6\u11b9-\u11bb\u11bd-\u11c2]"
)
"""The parts of a Korean syllable that names seldom have: doubled consonants and rare endings."""
_SAMPLE_BYTES = 50_000
_MOST_WORDS = 500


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
    matches = [word for _, word in found]
    words = b" ".join(word[0] for word in matches)
    sample = data[matches[0].start() : matches[-1].end()][:_SAMPLE_BYTES] if matches else b""

    def likelihood(page: str) -> int:
        if page in _EVERYDAY:
            return _east_asian_likelihood(sample.decode(page, "ignore"), page)
        text = words.decode(page).translate(_SIGNS).split()
        known = "".join(_ALPHABETS[page])
        return max(sum(_likelihood(word, own, known) for word in text) for own in _ALPHABETS[page])

    return max((page for page in CODE_PAGES if _decodes(data, page)), key=likelihood)


def _decodes(data: bytes, page: str) -> bool:
    try:
        data.decode(page)
    except (ValueError, LookupError):
        return False
    return True


def _likelihood(word: str, alphabet: str, known: str) -> int:
    """Real words keep to one script and an ordinary case, and favour the common letters.

    A letter that is only `known`, from another language of the code page, counts least.
    """
    foreign = [char for char in word if not char.isascii()]
    latin = alphabet < "α"  # Latin words have some plain letters, and others have none.
    if not word.isalpha() or (latin == (len(foreign) == len(word)) and word != "à"):
        return -3 * len(foreign)
    common, rarer = (letters + letters.upper() for letters in alphabet.split())
    score = sum(
        3 if char in common else 2 if char in rarer else char.lower() in known for char in foreign
    )
    if word.islower() or word.istitle():
        return score
    return score - len(foreign) if word.isupper() else -len(foreign)


def _east_asian_likelihood(text: str, page: str) -> int:
    """An everyday character, of two bytes, counts a little less than two common letters."""
    first, last = _EVERYDAY[page]
    chars = "".join(_EAST_ASIAN_WORD.findall(text))
    codes = [char.encode(page, "ignore") for char in chars]
    # Korean shares its range with everyday Chinese, which as Korean gives odd syllables.
    odd = page == "cp949" and 4 * len(_ODD_SOUND.findall(normalize("NFD", chars))) > len(chars)
    return 5 * sum(len(code) == 2 and first <= code <= last for code in codes) - odd

"""How many small tables in legacy code pages are read rightly: by us, and by charset-normalizer.

    pip install charset-normalizer
    python -m tests.benchmarks.code_pages [SEED]

Each table has 3, 10 or 40 names of countries and cities in one language, from Babel's data.
"""

import random
import sys
from contextlib import suppress

from babel import Locale
from charset_normalizer import from_bytes

from crewline import InputError
from crewline.formats.tables.files.decoding import decode

PAGES = (
    "ru:cp1251 ru:cp866 ru:koi8-r uk:cp1251 de:cp1252 de:cp850 de:mac-roman fr:cp1252 fr:cp850 "
    "es:cp1252 pt:cp1252 sv:cp1252 da:cp1252 it:cp1252 pl:cp1250 cs:cp1250 hu:cp1250 hr:cp1250 "
    "tr:cp1254 el:cp1253 lt:cp1257 lv:cp1257 zh:gbk zh_Hant:cp950 ja:cp932 ja:euc-jp ko:cp949"
)
SIZES = [3, 10, 40] * 4


def tables(rng, language, page):
    locale = Locale.parse(language)
    cities = (zone["city"] for zone in locale.time_zones.values() if "city" in zone)
    names = [*locale.territories.values(), *cities]
    names = [name for name in names if name.encode(page, "ignore").decode(page) == name]
    for size in SIZES:
        text = ""
        while text.isascii():
            rows = (
                f"{name};{rng.randrange(300)};2;2027-03-12\n" for name in rng.sample(names, size)
            )
            text = "Name;Km;Work;Due\n" + "".join(rows)
        yield text


def main(seed):
    rng, totals = random.Random(seed), [0, 0]
    for pair in PAGES.split():
        language, page = pair.split(":")
        ours = theirs = 0
        for text in tables(rng, language, page):
            with suppress(InputError):
                ours += decode(text.encode(page))[0] == text
            theirs += str(from_bytes(text.encode(page)).best()) == text
        print(f"{pair:16}{ours:4}{theirs:4}")
        totals = [totals[0] + ours, totals[1] + theirs]
    print(f"Of {len(SIZES) * len(PAGES.split())}: ours {totals[0]}, charset-normalizer {totals[1]}")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 3)

"""Brings the gettext catalogues up to date with the source. `make texts` runs this.

    python -m tests.update_catalogues [NEW_LANGUAGE ...]

Each package keeps one catalogue for each language. Translations from any other PO file of that
language are moved into it. Entries are sorted and carry no places or dates, so that a catalogue
changes only when its texts do.
"""

import io
import re
import sys
from contextlib import redirect_stderr
from pathlib import Path

from babel import Locale, UnknownLocaleError
from babel.messages import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po, write_po

from tests.paths import ROOT

PACKAGES = [ROOT / "solver/crewline", ROOT / "webapp/crewline_web"]
KEYWORDS = {"Message": None, "Plural": (1, 2)}
HEADERS = (
    "Project-Id-Version Language Plural-Forms MIME-Version Content-Type Content-Transfer-Encoding"
)


class _Catalog(Catalog):
    """Leaves out the headers that Babel would fill with dates and placeholders."""

    @property
    def mime_headers(self):
        headers = dict(super().mime_headers) | {"Project-Id-Version": "Crewline"}
        headers["Content-Transfer-Encoding"] += "\n"  # Babel ends all but the last line itself.
        return [(name, headers[name]) for name in HEADERS.split()]


def update(packages: list[Path], new_languages: list[str]) -> None:
    languages = {path.name for package in packages for path in package.glob("locale/*/")}
    texts = {package: _texts(package) for package in packages}
    for language in sorted({*languages, *new_languages}):
        files = [path for package in packages for path in _folder(package, language).glob("*.po")]
        old = {path: read_po(io.BytesIO(path.read_bytes()), abort_invalid=True) for path in files}
        known = _translations(old)
        for package in packages:
            path = _folder(package, language) / f"{package.name}.po"
            catalogue = _empty(language, old.pop(path, None))
            for text, notes in texts[package].items():
                entry = catalogue.add(text, auto_comments=notes)
                if found := known.get(_key(text)):
                    entry.string, entry.user_comments = found.string, found.user_comments
                    entry.flags |= found.flags & {"fuzzy"}
            _write(catalogue, path)
        for path in old:
            path.unlink()


def _folder(package: Path, language: str) -> Path:
    return package / "locale" / language / "LC_MESSAGES"


def _key(text: str | tuple[str, str]) -> tuple[str, bool]:
    return (text, False) if isinstance(text, str) else (text[0], True)


def _texts(package: Path) -> dict[str | tuple[str, str], list[str]]:
    """Each text of a package, with the comments that begin with "Translators:" above it."""
    texts = {}
    # Babel warns of an f-string even as a field's value. The tests see that each text is a literal.
    with redirect_stderr(io.StringIO()):
        calls = list(extract_from_dir(package, keywords=KEYWORDS, comment_tags=["Translators:"]))
    for _, _, text, notes, _ in calls:
        texts.setdefault(text, []).extend(notes)
    return texts


def _translations(catalogues: dict[Path, Catalog]) -> dict:
    """The translated entries of all the files, so that a text may move between packages."""
    known = {}
    for path, catalogue in sorted(catalogues.items()):
        for entry in catalogue:
            if entry.id and any(_forms(entry)):
                first = known.setdefault(_key(entry.id), entry)
                if first.string != entry.string:
                    print(f"{path.name}: kept {first.string!r} in place of {entry.string!r}")
    return known


def _forms(entry) -> tuple[str, ...]:
    return tuple(entry.string) if entry.pluralizable else (entry.string,)


def _empty(language: str, old: Catalog | None) -> Catalog:
    """A catalogue with the opening comment and the plural rule of the old one, if there is one."""
    comment = f"# {Locale.parse(language).english_name} texts of Crewline."
    catalogue = _Catalog(language, header_comment=comment, fuzzy=False)
    if old is not None:
        catalogue.header_comment = old.header_comment
        catalogue._num_plurals, catalogue._plural_expr = old.num_plurals, old.plural_expr
    return catalogue


def _write(catalogue: Catalog, path: Path) -> None:
    content = io.BytesIO()
    write_po(content, catalogue, width=100, no_location=True, sort_output=True)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.getvalue().rstrip() + b"\n")
    left = sum(entry.fuzzy or not all(_forms(entry)) for entry in catalogue if entry.id)
    print(f"{path}: {len(catalogue)} texts, {left} to translate")


def _is_language(code: str) -> bool:
    try:
        return bool(re.fullmatch("[a-z]{2,3}", code) and Locale.parse(code))
    except UnknownLocaleError:
        return False


if __name__ == "__main__":
    if wrong := [code for code in sys.argv[1:] if code == "en" or not _is_language(code)]:
        sys.exit(f"{wrong[0]!r} is not the code of another language, such as de.")
    update(PACKAGES, sys.argv[1:])

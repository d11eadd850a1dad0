"""Gathers the licence notices of everything that the site bundles."""

from pathlib import Path

from crewline_build import BuildError
from crewline_build.archives import OPENPYXL_PARTS, PANEL_PARTS
from crewline_build.cache import read_tree
from crewline_build.parts import PARTS, unpacked

_INTRODUCTION = "Crewline bundles the software below. Each part keeps its own licence.\n"


def licence_notices() -> str:
    # Kept here because the packages lack them. Look them over when a pin changes.
    kept = read_tree(Path(__file__).with_name("licences"))
    sections = [
        _section(Path(name).stem.replace("-", " "), text.decode()) for name, text in kept.items()
    ]
    for name in sorted((*PANEL_PARTS, *OPENPYXL_PARTS, "morphdom")):
        sections.append(_section(f"{name} {PARTS[name].version}", _own_licences(name)))
    return "\n".join([_INTRODUCTION, *sections])


def _own_licences(name: str) -> str:
    patterns = ("LICEN*", "*.dist-info/**/LICEN*")
    files = sorted(path for pattern in patterns for path in unpacked(name).glob(pattern))
    texts = dict.fromkeys(path.read_text("utf-8") for path in files if path.is_file())
    if not texts:
        raise BuildError(f"{name} has no licence file to pass on.")
    return "\n".join(texts)


def _section(title: str, text: str) -> str:
    rule = "=" * 78
    return f"{rule}\n{title}\n{rule}\n\n{text.strip()}\n"

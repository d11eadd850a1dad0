"""Writes the site into a folder, and touches no file there that an earlier build did not write."""

import os
from collections.abc import Iterable
from pathlib import Path

from crewline_build import BuildError

RECORD = ".crewline-files"


def write_site(out: Path, files: dict[str, bytes]) -> None:
    if out.exists() and not out.is_dir():
        raise BuildError(f"{out} is a file, not a folder.")
    own = _recorded(out)
    for name, content in files.items():
        if name not in own and os.path.lexists(out / name) and not _holds(out / name, content):
            raise BuildError(
                f"{out / name} is not from an earlier build, so it is left alone. "
                "Move it, or choose another folder."
            )
    # Recorded first, so that the next build can clear up after an interrupted one.
    _record(out, own | set(files))
    for name, content in files.items():
        _replace(out / name, content)
    for name in own - set(files):
        (out / name).unlink(missing_ok=True)
    _record(out, files)


def _recorded(out: Path) -> set[str]:
    if not (out / RECORD).is_file():
        return set()
    names = (out / RECORD).read_text("utf-8", errors="replace").splitlines()
    return {name for name in names if out.resolve() in (out / name).resolve().parents}


def _record(out: Path, names: Iterable[str]) -> None:
    _replace(out / RECORD, "".join(f"{name}\n" for name in sorted(names)).encode())


def _holds(path: Path, content: bytes) -> bool:
    return path.is_file() and path.read_bytes() == content


def _replace(path: Path, content: bytes) -> None:
    """Swaps a file in whole, so that a server never hands out half of it."""
    if _holds(path, content):
        return
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        draft.write_bytes(content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)

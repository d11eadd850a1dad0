"""The per-user cache that makes a second build quick and free of the network."""

import hashlib
import os
import shutil
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

_KEEP_UNUSED_SECONDS = 7 * 24 * 3600


def cache_folder() -> Path:
    if chosen := os.environ.get("CREWLINE_CACHE"):
        return Path(chosen).resolve()
    usual = os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME")
    return Path(usual or Path.home() / ".cache") / "crewline"


def fingerprint(*contents: str | bytes) -> str:
    digest = hashlib.sha256()
    for content in contents:
        data = content.encode() if isinstance(content, str) else content
        digest.update(b"%d:" % len(data) + data)
    return digest.hexdigest()[:16]


def read_tree(folder: Path) -> dict[str, bytes]:
    """Every file below a folder by its relative name, without caches and hidden files."""
    names = sorted(path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    return {
        name.as_posix(): (folder / name).read_bytes()
        for name in names
        if not any(step == "__pycache__" or step.startswith(".") for step in name.parts)
    }


def write_tree(folder: Path, files: dict[str, bytes]) -> None:
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def cached(step: str, key: str, make: Callable[[Path], object]) -> Path:
    """The folder that `make` fills, made once for each key.

    A folder gets its name only when it is complete, so builds may be interrupted or run at once.
    """
    entry = cache_folder() / "steps" / step / key
    if entry.is_dir():
        os.utime(entry)
        return entry
    entry.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=entry.parent) as scratch:
        draft = Path(scratch) / key
        draft.mkdir()
        make(draft)
        try:
            draft.rename(entry)
        except OSError:
            if not entry.is_dir():  # Otherwise another build made the same thing first.
                raise
    _forget_unused(entry.parent)
    return entry


def _forget_unused(step_folder: Path) -> None:
    for entry in step_folder.iterdir():
        try:
            if time.time() - entry.stat().st_mtime > _KEEP_UNUSED_SECONDS:
                shutil.rmtree(entry)
        except FileNotFoundError:
            continue  # Another build's scratch folder has just gone.

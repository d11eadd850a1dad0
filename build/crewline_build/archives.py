"""Packs the Python that the page runs, as bytecode, into archives that the worker unpacks."""

import gzip
import io
import tarfile
import tempfile
import zipfile
from collections.abc import Callable
from fnmatch import fnmatchcase
from pathlib import Path

from crewline_build.cache import cached, fingerprint, read_tree, write_tree
from crewline_build.parts import PARTS, unpacked
from crewline_build.pyodide_node import package_folder, run_python

Files = dict[str, bytes]

PANEL_PARTS = (
    "bokeh",
    "jinja2",
    "markupsafe",
    "narwhals",
    "packaging",
    "panel",
    "param",
    "pyviz-comms",
    "pyyaml",
    "typing-extensions",
)
OPENPYXL_PARTS = ("openpyxl", "et-xmlfile")

# Files are left out by name, never because a trial run did not touch them: a module that is
# first needed by a rare file or click must still be there.
_STDLIB_LEFT_OUT = """
    __hello__.py __phello__/* _pydatetime.py _pyio.py _pyrepl/* antigravity.py bdb.py cmd.py
    compileall.py concurrent/futures/process.py ctypes/* multiprocessing/* http/server.py
    doctest.py ftplib.py imaplib.py mailbox.py modulefinder.py optparse.py pdb.py
    pickletools.py plistlib.py poplib.py pyclbr.py pydoc.py smtplib.py sqlite3/* tabnanny.py
    this.py trace.py wave.py wsgiref/* xmlrpc/* zipapp.py
"""
_LIBRARIES_LEFT_OUT = """
    *.so *.c *.pyi *.pyx *.pxd *.ts *.less *.map *.typed *.data/* *.libs/* */tests/*
    *.dist-info/RECORD *.dist-info/licenses/*
    bokeh/command/* bokeh/sampledata/* bokeh/server/* bokeh/sphinxext/*
    panel/auth.py panel/compiler.py panel/io/admin.py panel/io/application.py panel/io/compile.py
    panel/io/convert.py panel/io/django.py panel/io/fastapi.py panel/io/jupyter_*.py
    panel/io/pyodide.py panel/io/rest.py panel/io/server.py
    panel/command/* panel/dist/* panel/assets/* panel/package-lock.json
    narwhals/_arrow/* narwhals/_dask/* narwhals/_duckdb/* narwhals/_ibis/*
    narwhals/_pandas_like/* narwhals/_polars/* narwhals/_spark_like/* narwhals/_sql/*
    narwhals/testing/*
"""
_APP_LEFT_OUT = "*.typed crewline_web/static/* crewline_web/runtime/js/*"


def python_archives() -> Files:
    """The archives by part name. Each is compiled again only when what goes into it changes."""
    own = _without(_APP_LEFT_OUT, _own_files())
    return {
        "stdlib": _archive("stdlib", _pins("pyodide"), _stdlib_files),
        "panel": _archive("panel", _pins(*PANEL_PARTS), lambda: _library_files(PANEL_PARTS)),
        "openpyxl": _archive(
            "openpyxl", _pins(*OPENPYXL_PARTS), lambda: _library_files(OPENPYXL_PARTS)
        ),
        "crewline": _archive("crewline", fingerprint(*own, *own.values()), lambda: own),
    }


def _pins(*names: str) -> str:
    return " ".join(PARTS[name].sha256 for name in names)


def _without(patterns: str, files: Files) -> Files:
    return {
        name: content
        for name, content in files.items()
        if not any(fnmatchcase(name, pattern) for pattern in patterns.split())
    }


def _stdlib_files() -> Files:
    with zipfile.ZipFile(unpacked("pyodide") / "python_stdlib.zip") as stdlib:
        files = {name: stdlib.read(name) for name in stdlib.namelist() if not name.endswith("/")}
    return _without(_STDLIB_LEFT_OUT, files)


def _library_files(names: tuple[str, ...]) -> Files:
    files: Files = {}
    for name in names:
        files |= read_tree(unpacked(name))
    return _without(_LIBRARIES_LEFT_OUT, files)


def _own_files() -> Files:
    return {
        f"{package}/{name}": content
        for package in ("crewline", "crewline_web")
        for name, content in read_tree(package_folder(package)).items()
    }


def _archive(name: str, key: str, sources: Callable[[], Files]) -> bytes:
    compiler = Path(__file__).with_name("bytecode.py").read_text("utf-8")

    def make(folder: Path) -> None:
        with tempfile.TemporaryDirectory() as scratch:
            write_tree(Path(scratch), sources())
            # Tracebacks keep their line numbers. Column numbers would add a third to the size.
            run_python(compiler, {"/sources": Path(scratch)}, {"PYTHONNODEBUGRANGES": "1"})
            (folder / "archive").write_bytes(_pack(read_tree(Path(scratch))))

    recipe = fingerprint(key, _pins("pyodide"), compiler, Path(__file__).read_bytes())
    return (cached(f"python-{name}", recipe, make) / "archive").read_bytes()


def _pack(files: Files) -> bytes:
    """A gzipped tar with no dates or owners in it, so that the same files give the same bytes."""
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w", format=tarfile.USTAR_FORMAT) as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return gzip.compress(packed.getvalue(), compresslevel=7, mtime=0)

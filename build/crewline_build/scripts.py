"""Bundles the JavaScript: the page's own, the worker's with Pyodide, and Bokeh's with Panel's."""

import tempfile
from pathlib import Path

from crewline_build import tools
from crewline_build.cache import cached, fingerprint, read_tree, write_tree
from crewline_build.parts import PARTS, unpacked

# Panel's models extend Bokeh's widgets and tables, so those come too.
_BOKEH_SCRIPTS = (
    ("bokeh", "bokeh/server/static/js/bokeh.min.js"),
    ("bokeh", "bokeh/server/static/js/bokeh-widgets.min.js"),
    ("bokeh", "bokeh/server/static/js/bokeh-tables.min.js"),
    ("panel", "panel/dist/panel.min.js"),
)
_PAGE_OPTIONS = ("--format=esm", "--minify")
# A classic script, because a page opened from a file cannot start a module worker from a blob.
_WORKER_OPTIONS = (
    "--format=iife",
    "--minify-whitespace",
    '--banner:js="use strict";',
    "--define:import.meta.url=location.href",
    "--external:node:*",
    "--external:ws",
)


def bokeh_script() -> bytes:
    return b";\n".join((unpacked(part) / path).read_bytes() for part, path in _BOKEH_SCRIPTS)


def page_script(web: Path) -> bytes:
    sources = _sources(web, "static/js") | _sources(web, "runtime/js")
    return _bundle("page", sources, "static/js/main.js", "morphdom", _PAGE_OPTIONS)


def worker_script(web: Path) -> bytes:
    sources = _sources(web, "runtime/js")
    return _bundle("worker", sources, "runtime/js/worker.js", "pyodide", _WORKER_OPTIONS)


def _sources(web: Path, folder: str) -> dict[str, bytes]:
    return {f"{folder}/{name}": content for name, content in read_tree(web / folder).items()}


def _bundle(
    name: str, sources: dict[str, bytes], entry: str, library: str, options: tuple[str, ...]
) -> bytes:
    def make(folder: Path) -> None:
        esbuild = unpacked("esbuild-wasm") / "bin" / "esbuild"
        with tempfile.TemporaryDirectory() as scratch:
            write_tree(Path(scratch), sources)
            write_tree(Path(scratch, "node_modules", library), read_tree(unpacked(library)))
            common = ("--bundle", "--charset=utf8", "--log-level=error")
            output = f"--outfile={folder / 'bundle.js'}"
            tools.node(esbuild, entry, output, *common, *options, cwd=Path(scratch))

    pins = (PARTS["esbuild-wasm"].sha256, PARTS[library].sha256)
    key = fingerprint(*pins, *options, *sources, *sources.values())
    return (cached(f"script-{name}", key, make) / "bundle.js").read_bytes()

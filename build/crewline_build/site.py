"""Puts the site together: its files by name, ready to be written."""

import json
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from crewline_build import scripts
from crewline_build.archives import python_archives
from crewline_build.cache import fingerprint
from crewline_build.notices import licence_notices
from crewline_build.output import write_site
from crewline_build.page import (
    Page,
    embedded_part,
    front_page,
    sha256_base64,
    single_file_start,
    template,
)
from crewline_build.parts import unpacked
from crewline_build.pyodide_node import package_folder

SINGLE_FILE = "crewline-offline.html"
# Archives are not called ".gz", or some hosts would tell the browser to unpack them on the way.
_ENDINGS = {"worker": "js", "bokeh": "js", "python": "wasm", "main": "js", "single": "txt"}


def build_site(out: Path, base_url: str | None = None) -> None:
    write_site(out, site_files(base_url))


def site_files(base_url: str | None = None) -> dict[str, bytes]:
    """Every file of the site, in an order that is safe to write: none precedes what it names."""
    web = package_folder("crewline_web")
    page, parts = _ingredients(web)
    notices = licence_notices()
    languages = ["en", *sorted(path.parent.name for path in web.glob("locale/*/LC_MESSAGES"))]
    shared = {"baseUrl": base_url, "languages": languages}
    start = single_file_start(page, {"singleFile": True, **shared}, notices).encode()
    assets = parts | {"main": page.script.encode(), "single": start}
    urls = {name: _asset_url(name, content) for name, content in assets.items()}

    files = {urls[name]: content for name, content in assets.items()}
    files["icon.svg"] = page.icon.encode()
    files["licences.txt"] = notices.encode("utf-8-sig")  # Hosts name no character set for text.
    files["manifest.webmanifest"] = template("manifest.webmanifest").encode()
    checksums = {url: sha256_base64(content) for url, content in files.items()}

    service_worker = (web / "runtime" / "js" / "service-worker.js").read_text("utf-8")
    version = fingerprint(*checksums.values(), service_worker, front_page(page, {}, ""))
    settings = {
        "singleFile": False,
        **shared,
        "offlineFile": SINGLE_FILE,
        "version": version,
        "embedded": list(parts),
        "parts": {
            name: {"url": url, "size": len(files[url]), "checksum": checksums[url]}
            for name, url in urls.items()
        },
    }
    release = json.dumps({"version": version, "checksums": checksums}, indent=2)
    files[SINGLE_FILE] = start + b"".join(embedded_part(*part) for part in parts.items())
    files["index.html"] = front_page(page, settings, urls["main"]).encode()
    files["service-worker.js"] = f"const RELEASE = {release};\n\n{service_worker}".encode()
    return files


def _ingredients(web: Path) -> tuple[Page, dict[str, bytes]]:
    """The page, and the parts that it loads."""
    wasm = (unpacked("pyodide") / "pyodide.asm.wasm").read_bytes()
    with ThreadPoolExecutor() as pool:
        archives = pool.submit(python_archives)
        page = _read_page(web)
        parts = {"worker": scripts.worker_script(web), "python": wasm, **archives.result()}
    return page, parts | {"bokeh": scripts.bokeh_script()}


def _read_page(web: Path) -> Page:
    static = web / "static"
    return Page(
        body=(static / "body.html").read_text("utf-8"),
        style="\n".join(sheet.read_text("utf-8") for sheet in sorted(static.glob("css/*.css"))),
        icon=(static / "icon.svg").read_text("utf-8"),
        script=scripts.page_script(web).decode(),
    )


def _asset_url(name: str, content: bytes) -> str:
    return f"assets/{name}.{fingerprint(content)}.{_ENDINGS.get(name, 'data')}"

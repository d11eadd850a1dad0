"""Writes the HTML document, as the site's front page and as the single file."""

import base64
import gzip
import hashlib
import html
import json
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from string import Template
from urllib.parse import quote

from crewline_build.cache import cached, fingerprint

_GZIP_MAGIC = b"\x1f\x8b"


@dataclass(frozen=True)
class Page:
    """What the two documents share."""

    body: str
    style: str
    icon: str
    script: str


def template(name: str) -> str:
    return (Path(__file__).parent / "templates" / name).read_text("utf-8")


def sha256_base64(content: bytes) -> str:
    """A checksum as integrity attributes and content security policies write it."""
    return "sha256-" + base64.b64encode(hashlib.sha256(content).digest()).decode()


def front_page(page: Page, settings: Mapping[str, object], script_url: str) -> str:
    integrity = sha256_base64(page.script.encode())
    head = (
        '<link rel="manifest" href="manifest.webmanifest">\n'
        '<link rel="license" href="licences.txt">\n'
        f'<script type="module" src="{script_url}" integrity="{integrity}"></script>'
    )
    policy = _policy(scripts="'self'", own_files="'self'")
    return _document(page, settings, policy, head) + "</body>\n</html>\n"


def single_file_start(page: Page, settings: Mapping[str, object], notices: str) -> str:
    """The single file up to its parts, which are simply appended: HTML needs no closing tags."""
    # Inside a script element "<!--" would change how the rest is parsed.
    script = page.script.replace("<!--", r"\x3C!--")
    policy = _policy(scripts=f"'{sha256_base64(script.encode())}'", own_files="'none'")
    document = _document(page, settings, policy, f'<script type="module">{script}</script>')
    return f'{document}<template id="licences">\n{html.escape(notices, quote=False)}</template>\n'


def embedded_part(name: str, content: bytes) -> bytes:
    """A part as the single file holds it. runtime/js/single-file.js writes the same form."""

    def pack(folder: Path) -> None:
        (folder / "packed").write_bytes(gzip.compress(content, mtime=0))

    if not content.startswith(_GZIP_MAGIC):
        content = (cached(f"gzip-{name}", fingerprint(content), pack) / "packed").read_bytes()
    opening = f'<script type="application/gzip" id="part-{name}">'
    return opening.encode() + base64.b64encode(content) + b"</script>\n"


def _policy(scripts: str, own_files: str) -> str:
    """No outside origin for anything. The worker starts from a blob, and so inherits this."""
    watchdog = sha256_base64(template("watchdog.js").encode())
    rules = {
        "default-src": "'none'",
        # Panel loads each component from a blob; Bokeh compiles its callbacks and formatters.
        "script-src": f"{scripts} '{watchdog}' blob: 'unsafe-eval' 'wasm-unsafe-eval'",
        "worker-src": "'self' blob:",
        "connect-src": own_files,
        "manifest-src": own_files,
        "style-src": "'unsafe-inline'",
        "img-src": "'self' blob: data:",
        "frame-src": "'self' blob:",
        "base-uri": "'none'",
        "form-action": "'none'",
    }
    return "; ".join(f"{rule} {sources}" for rule, sources in rules.items())


def _document(page: Page, settings: Mapping[str, object], policy: str, head: str) -> str:
    return Template(template("document.html")).substitute(
        policy=policy,
        icon=f"data:image/svg+xml,{quote(page.icon)}",
        style=page.style,
        settings=json.dumps(settings).replace("<", r"\u003c"),
        watchdog=template("watchdog.js"),
        head=head,
        body=page.body,
    )

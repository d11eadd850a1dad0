"""The `crewline-site` command."""

import argparse
import contextlib
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import urlsplit

from crewline_build import BuildError
from crewline_build.server import SiteServer
from crewline_build.site import SINGLE_FILE, build_site

# Not the usual 8000: the browser keeps the site for this address, and would show it in place of
# whatever is served there next.
_PORT = 8274


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    try:
        if options.command == "build":
            build_site(options.out, options.base_url)
            print(f"Wrote {options.out / 'index.html'} and {options.out / SINGLE_FILE}")
        else:
            _serve(options.port)
    except (BuildError, OSError) as error:
        print(f"crewline-site: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="crewline-site", description="Builds and serves Crewline's page."
    )
    commands = parser.add_subparsers(dest="command", required=True)
    build = commands.add_parser("build", help="write the static site and the single file")
    build.add_argument(
        "--out", type=Path, default=Path("site"), metavar="DIR", help="the folder (default: site)"
    )
    build.add_argument(
        "--base-url",
        type=_hosted_address,
        metavar="URL",
        help="where the site will be hosted; links made from the single file point there",
    )
    serve = commands.add_parser("serve", help="build if needed, and serve on this machine only")
    serve.add_argument(
        "--port",
        type=_port,
        default=_PORT,
        metavar="N",
        help=f"0 takes a free one (default: {_PORT})",
    )
    return parser


def _hosted_address(text: str) -> str:
    with contextlib.suppress(ValueError):
        address = urlsplit(text)
        plain = "#" not in text and not any(letter.isspace() for letter in text)
        if plain and address.scheme in ("http", "https") and address.hostname:
            return text
    raise argparse.ArgumentTypeError(
        f"{text!r} is not an address such as https://example.org/crewline/"
    )


def _port(text: str) -> int:
    if not (text.isdecimal() and int(text) <= 65535):
        raise argparse.ArgumentTypeError(f"{text!r} is not a number from 0 to 65535")
    return int(text)


def _serve(port: int) -> None:
    with tempfile.TemporaryDirectory(prefix="crewline-site-") as folder:
        try:
            server = SiteServer(Path(folder), port)
        except OSError as error:
            raise BuildError(
                f"Cannot listen on port {port}: {error.strerror}. Choose another with --port."
            ) from None
        with server, contextlib.suppress(KeyboardInterrupt):
            build_site(Path(folder))
            print(f"Crewline is at {server.url} (Ctrl+C stops it)", flush=True)
            server.serve_forever()

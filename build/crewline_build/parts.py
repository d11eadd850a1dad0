"""Fetches the pinned parts by name, through whatever registry pip and npm are set up to use."""

import hashlib
import sys
import tarfile
import tempfile
import tomllib
import zipfile
from dataclasses import dataclass
from pathlib import Path

from crewline_build import BuildError, tools
from crewline_build.cache import cached, write_tree

# Every machine asks for the same wheel, so that one checksum is enough.
_ONE_PLATFORM = (
    "--only-binary=:all:",
    "--platform=manylinux2014_x86_64",
    "--implementation=cp",
    "--python-version=3.11",
)


@dataclass(frozen=True)
class Part:
    name: str
    client: str
    version: str
    sha256: str


def _read_pins() -> dict[str, Part]:
    pins = tomllib.loads(Path(__file__).with_name("parts.toml").read_text("utf-8"))
    return {name: Part(name, **pin) for name, pin in pins.items()}


PARTS = _read_pins()


def unpacked(name: str) -> Path:
    """The folder that holds a part's files. The part is fetched the first time only."""
    part = PARTS[name]
    return cached(f"part-{name}", part.sha256[:16], lambda folder: _fetch(part, folder))


def _fetch(part: Part, folder: Path) -> None:
    print(f"Fetching {part.name} {part.version}", file=sys.stderr)
    with tempfile.TemporaryDirectory() as scratch:
        package = _download(part, Path(scratch))
        found = hashlib.sha256(package.read_bytes()).hexdigest()
        if found != part.sha256:
            raise BuildError(
                f"{part.name} {part.version} is not the pinned file: "
                f"its SHA-256 is {found}, not {part.sha256}."
            )
        write_tree(folder, _wheel_files(package) if part.client == "pip" else _npm_files(package))


def _download(part: Part, folder: Path) -> Path:
    try:
        if part.client == "pip":
            wanted = f"{part.name}=={part.version}"
            tools.pip("download", "--no-deps", *_ONE_PLATFORM, "--dest", folder, wanted)
        else:
            tools.npm("pack", "--ignore-scripts", f"{part.name}@{part.version}", cwd=folder)
    except tools.ToolError as error:
        raise BuildError(
            f"Could not fetch {part.name} {part.version}. A first build needs the network. {error}"
        ) from None
    (package,) = folder.iterdir()
    return package


def _wheel_files(package: Path) -> dict[str, bytes]:
    with zipfile.ZipFile(package) as wheel:
        return {item.filename: wheel.read(item) for item in wheel.infolist() if not item.is_dir()}


def _npm_files(package: Path) -> dict[str, bytes]:
    with tarfile.open(package) as archive:
        return {
            member.name.removeprefix("package/"): content.read()
            for member in archive
            if (content := archive.extractfile(member))
        }

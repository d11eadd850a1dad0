"""Runs Python in the pinned Pyodide under Node: the interpreter that the page runs."""

import json
from importlib.util import find_spec
from pathlib import Path

from crewline_build import BuildError, tools
from crewline_build.parts import unpacked


def package_folder(name: str) -> Path:
    """Where one of Crewline's packages is installed, found without importing it."""
    spec = find_spec(name)
    if spec is None or spec.origin is None:
        raise BuildError(f"The package {name} is not installed.")
    return Path(spec.origin).parent


def run_python(
    code: str, mounts: dict[str, Path] | None = None, env: dict[str, str] | None = None
) -> str:
    """What `code` prints. It can import `crewline`, and sees each mounted folder at its key."""
    folders = {"/host/crewline": package_folder("crewline"), **(mounts or {})}
    job = {
        "pyodide": str(unpacked("pyodide")),
        "mounts": {inside: str(outside) for inside, outside in folders.items()},
        "env": env or {},
        "code": code,
    }
    return tools.node(Path(__file__).with_name("run_python.mjs"), stdin=json.dumps(job))

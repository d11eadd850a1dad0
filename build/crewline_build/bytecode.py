"""Replaces a folder's sources by bytecode. Pyodide runs this, as bytecode suits one version."""

import py_compile
from pathlib import Path

# Pyodide reads its own docstrings as it starts, and Crewline keeps its assertions.
_KEPT_WHOLE = {"_pyodide", "pyodide", "crewline", "crewline_web"}


def compile_folder(folder: Path) -> None:
    for source in sorted(folder.rglob("*.py")):
        name = source.relative_to(folder)
        py_compile.compile(
            str(source),
            cfile=str(source.with_suffix(".pyc")),
            dfile=name.as_posix(),
            doraise=True,
            optimize=0 if name.parts[0] in _KEPT_WHOLE else 2,
            invalidation_mode=py_compile.PycInvalidationMode.UNCHECKED_HASH,
        )
        source.unlink()


if __name__ == "__main__":
    compile_folder(Path("/sources"))

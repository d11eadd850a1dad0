"""Imports go one way: no folder imports one above it, and there are no cycles.

An import inside a function counts like any other. One under `TYPE_CHECKING` never runs, so it makes
no cycle, but it too must not lead upwards.
"""

import ast
from collections import defaultdict
from functools import cache
from graphlib import CycleError, TopologicalSorter
from importlib.util import resolve_name
from itertools import pairwise
from typing import NamedTuple

import pytest

from tests.paths import ROOT

PACKAGES = ["solver/crewline", "webapp/crewline_web", "build/crewline_build"]

LAYERS = {
    "": ["crewline_web", "crewline"],
    "crewline": [
        "__init__ __main__",
        "cli",
        "advice",
        "solving drawing",
        "formats",
        "textbook",
        "schedule",
        "model",
        "engine",
        "problem",
        "support",
    ],
    "crewline.drawing": ["schedule route tree", "scene svg lettering"],
    "crewline.engine": [
        "crews",
        "exact bounds heuristics tiebreak",
        "budget incumbent rules tuning",
    ],
    "crewline.formats": ["exports", "tables", "form", "cells jsonfile link loading"],
    "crewline.formats.tables": ["read", "detect", "files"],
    "crewline_web": ["start", "app", "actions", "views charts", "state", "runtime"],
}
"""What a folder holds, from the top down. A name may import those beside it and below it.

A module that is not listed may stand wherever it makes no cycle.
"""


class Import(NamedTuple):
    source: str
    target: str
    where: str
    runs: bool

    def __str__(self):
        return f"{self.where} imports {self.target}"


@cache
def imports() -> list[Import]:
    """Each import of one of Crewline's modules by another. A folder's own is `folder.__init__`."""
    files = {
        ".".join(path.relative_to((ROOT / package).parent).with_suffix("").parts): path
        for package in PACKAGES
        for path in sorted((ROOT / package).rglob("*.py"))
    }
    found = []
    for source, path in files.items():
        nodes = list(ast.walk(ast.parse(path.read_text("utf-8"))))
        for_types = {line for node in nodes if _is_for_types(node) for line in node.body}
        for node in nodes:
            for name in _imported_names(node, source.rpartition(".")[0]):
                holder = name.rpartition(".")[0]
                choices = name, f"{name}.__init__", holder, f"{holder}.__init__"
                if target := next((choice for choice in choices if choice in files), None):
                    where = f"{path.relative_to(ROOT)}:{node.lineno}"
                    found.append(Import(source, target, where, node not in for_types))
    return list(dict.fromkeys(found))


def _is_for_types(node: ast.AST) -> bool:
    return isinstance(node, ast.If) and getattr(node.test, "id", "") == "TYPE_CHECKING"


def _imported_names(node: ast.AST, package: str) -> list[str]:
    if isinstance(node, ast.Import):
        return [alias.name for alias in node.names]
    if isinstance(node, ast.ImportFrom):
        module = resolve_name("." * node.level + (node.module or ""), package)
        return [f"{module}.{alias.name}" for alias in node.names]
    return []


@cache
def crossings() -> dict[str, dict[tuple[str, str], list[Import]]]:
    """For each folder, the imports that lead from one of its modules or folders to another."""
    found = defaultdict(lambda: defaultdict(list))
    for line in imports():
        source, target = line.source.split("."), line.target.split(".")
        for depth, (here, there) in enumerate(zip(source, target, strict=False)):
            if here != there:
                found[".".join(source[:depth])][here, there].append(line)
                break
    return found


def test_the_scan_finds_imports_inside_functions():
    assert ("crewline_web.start", "crewline_web.app") in {line[:2] for line in imports()}


def test_every_folder_of_the_solver_has_its_layer():
    held = {name for pair in crossings()["crewline"] for name in pair}
    assert held <= set(" ".join(LAYERS["crewline"]).split())


@pytest.mark.parametrize("folder", LAYERS)
def test_nothing_imports_what_is_above_it(folder):
    depth = {name: depth for depth, layer in enumerate(LAYERS[folder]) for name in layer.split()}
    upward = [
        line
        for (here, there), lines in crossings()[folder].items()
        if here in depth and there in depth and depth[there] < depth[here]
        for line in lines
    ]
    assert not upward, "\n".join(map(str, upward))


def test_no_modules_or_folders_import_each_other_in_a_cycle():
    faults = []
    for folder, crossing in crossings().items():
        sorter = TopologicalSorter()
        for (here, there), lines in crossing.items():
            if any(line.runs for line in lines):
                sorter.add(there, here)
        try:
            sorter.prepare()
        except CycleError as error:
            cycle = error.args[1]
            faults.append(f"In {folder}: {' → '.join(cycle)}")
            faults += [f"  {crossing[pair][0]}" for pair in pairwise(cycle)]
    assert not faults, "\n".join(faults)


def test_a_result_does_not_pull_in_the_searches():
    reached, fresh = set(), {"crewline.schedule.result"}
    while fresh:
        reached |= fresh
        fresh = {line.target for line in imports() if line.source in fresh} - reached
    assert "crewline.model.instance" in reached
    assert not {name for name in reached if name.split(".")[1] in ("engine", "textbook", "solving")}


def test_the_build_stands_alone():
    """It reads the other packages as files, so it needs neither Panel nor a working page."""
    assert not [pair for pair in crossings()[""] if "crewline_build" in pair]

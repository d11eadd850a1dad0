"""The examples in the README and the manual run, and their links lead somewhere.

A `console` block runs each `$ crewline` line among the example files. The lines below it must match
the output, where `...` stands for any text, or alone for any lines. A `python` block runs, as a
doctest if it has prompts. A `json` block parses, and solves if it is a whole plan. Blocks in other
languages, such as `sh` and `text`, are not run.
"""

import doctest
import json
import re
import shlex
import shutil
import sys
from contextlib import redirect_stderr

import pytest

import crewline
from crewline.cli import main
from tests.paths import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FENCED = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def blocks(page, language):
    return [text for kind, text in FENCED.findall(page.read_text("utf-8")) if kind == language]


def prose(page):
    return FENCED.sub("", page.read_text("utf-8"))


@pytest.fixture
def among_examples(tmp_path, monkeypatch):
    """The example files, both by their bare names and by their paths from the project's root."""
    for folder in ("webapp/crewline_web/examples", "examples"):
        shutil.copytree(ROOT / folder, tmp_path, dirs_exist_ok=True)
        shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)


def matches(expected, output):
    lines = (
        r"(.*\n)*?" if line == "..." else ".*".join(map(re.escape, line.split("..."))) + "\n"
        for line in expected.splitlines()
    )
    return re.fullmatch("".join(lines), output) is not None


def test_the_matching_of_output():
    assert matches("a...c\n...\nz\n", "abc\n1\n2\nz\n")
    assert not matches("a...c\nz\n", "abc\n1\nz\n")


@each_page
@pytest.mark.usefixtures("among_examples")
def test_commands_print_what_is_shown(page, capsys):
    for block in blocks(page, "console"):
        for example in re.split(r"^\$ ", block.replace("\\\n", ""), flags=re.MULTILINE)[1:]:
            command, _, expected = example.partition("\n")
            program, *arguments = shlex.split(command, comments=True)
            if program == "crewline":
                with redirect_stderr(sys.stdout):
                    status = main(arguments)
                output = capsys.readouterr().out
                shown = expected.strip("\n")
                assert matches(shown, output) if shown else status == 0, f"$ {command}\n{output}"


@each_page
@pytest.mark.usefixtures("among_examples")
def test_python_examples_run(page):
    names = {}
    for block in blocks(page, "python"):
        if ">>>" not in block:
            exec(block, names)
            continue
        example = doctest.DocTestParser().get_doctest(block, names, page.name, None, 0)
        assert doctest.DocTestRunner().run(example, clear_globs=False).failed == 0
        names = example.globs


@each_page
def test_json_examples_parse_and_plans_solve(page):
    for block in blocks(page, "json"):
        if "version" in json.loads(block):
            assert crewline.solve(crewline.parse_instance(block)).status == "optimal"


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@each_page
def test_links_lead_somewhere(page):
    for link in re.findall(r"\]\(([^):]+)\)", prose(page)):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        assert target.exists(), link
        assert not anchor or anchor in anchors(target), link


def test_the_manual_names_the_whole_public_api():
    manual = prose(ROOT / "docs/command-line.md")
    assert [name for name in crewline.__all__ if not re.search(f"`{name}[`(]", manual)] == []

"""The commands and their flags."""

from __future__ import annotations

import csv
from argparse import Action, ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Sequence
from functools import partial

from crewline.advice import as_listed, earliest_deadline_first
from crewline.cli.table_flags import add_table_flags
from crewline.model.instance import Instance
from crewline.solving import DEFAULT_TIME_LIMIT, METHODS
from crewline.support.catalogues import LANGUAGES
from crewline.support.messages import Message

COMPARISON_SECONDS = 2.0
_NAMED_ORDERS = {"listed": as_listed, "deadline": earliest_deadline_first}


class _ShowVersion(Action):
    def __call__(self, parser: ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version  # Slow to import, and only needed here.

        print(f"crewline {version('crewline')}")
        parser.exit()


def parse_arguments(argv: Sequence[str] | None) -> Namespace:
    """`--lang` may stand anywhere, and is read first because the help is in that language too."""
    early = ArgumentParser(prog="crewline", add_help=False, allow_abbrev=False)
    early.add_argument("--lang", choices=LANGUAGES, default="en")
    chosen, rest = early.parse_known_args(argv)
    args = _parser(chosen.lang).parse_args(rest)
    args.lang = chosen.lang
    return args


def _parser(language: str) -> ArgumentParser:
    def say(message: Message) -> str:
        return message.render(language)

    about = Message("Finds and proves the order of a crew's sites with the least worst lateness.")
    parser = ArgumentParser(prog="crewline", description=say(about), allow_abbrev=False)
    parser.add_argument(
        "--version", action=_ShowVersion, nargs=0, help=say(Message("show the version"))
    )
    commands = parser.add_subparsers(dest="command", required=True)

    def command(name: str, purpose: Message) -> ArgumentParser:
        sub = commands.add_parser(
            name, help=say(purpose), description=say(purpose), allow_abbrev=False
        )
        source = Message("a JSON file, a CSV or XLSX table, a share link, or - for standard input")
        sub.add_argument("file", metavar="FILE", help=say(source))
        sub.add_argument("--lang", choices=LANGUAGES, help=say(Message("the language to write in")))
        return sub

    solve = command("solve", Message("find the best order"))
    _add_answer_flags(solve, DEFAULT_TIME_LIMIT, language)
    method = Message("auto is the fast engine; textbook is the paper's branch and bound")
    solve.add_argument("--method", choices=METHODS, default="auto", help=say(method))
    solve.add_argument("--tree", action="store_true", help=say(Message("show the bound tree")))
    explain = Message("say why the plan is late and what would fix it")
    solve.add_argument("--explain", action="store_true", help=say(explain))

    evaluate = command("evaluate", Message("score your own order beside the best"))
    order = Message("site names with commas between, or the word listed, or the word deadline")
    evaluate.add_argument("--order", required=True, metavar="A,B,C", help=say(order))
    _add_answer_flags(evaluate, COMPARISON_SECONDS, language)

    link = command("link", Message("print a link that opens the plan in the page"))
    base = Message("the address of the Crewline page")
    link.add_argument("--base", required=True, metavar="URL", help=say(base))

    for sub in (solve, evaluate, link):
        add_table_flags(sub, language)
    return parser


def _add_answer_flags(parser: ArgumentParser, seconds: float, language: str) -> None:
    as_json = Message("print one JSON object")
    parser.add_argument("--json", action="store_true", help=as_json.render(language))
    limit = Message("stop the search after so many seconds (default: {seconds})", seconds=seconds)
    parser.add_argument(
        "--time-limit",
        type=partial(_seconds, language),
        default=seconds,
        metavar="S",
        help=limit.render(language),
    )
    out = Message("also write this file: .xlsx, .csv, .ics, .svg, .html or .json; may be repeated")
    parser.add_argument(
        "--out", action="append", default=[], metavar="FILE", help=out.render(language)
    )


def _seconds(language: str, text: str) -> float:
    try:
        if (seconds := float(text)) >= 0:
            return seconds
    except ValueError:
        pass
    raise ArgumentTypeError(Message("give a number of seconds, 0 or more").render(language))


def uses_table_flags(args: Namespace) -> bool:
    parser = ArgumentParser()
    add_table_flags(parser)
    return any(getattr(args, key) != value for key, value in vars(parser.parse_args([])).items())


def read_order(text: str, instance: Instance) -> tuple[str, ...]:
    """The names in `--order`. One with a comma may be quoted as in CSV, or just written out."""
    known = instance.by_name
    if text in _NAMED_ORDERS and text not in known:
        return _NAMED_ORDERS[text](instance)
    try:
        cells = next(csv.reader([text], skipinitialspace=True), [])
    except csv.Error:
        cells = text.split(",")
    quoted = tuple(cell if cell in known else cell.strip() for cell in cells if cell.strip())
    if all(name in known for name in quoted):
        return quoted
    written_out = _longest_names(text.split(","), instance)
    return min(quoted, written_out, key=lambda names: sum(name not in known for name in names))


def _longest_names(parts: list[str], instance: Instance) -> tuple[str, ...]:
    """Join parts again wherever that makes a site's name."""
    most = 1 + max(name.count(",") for name in instance.by_name)
    names = []
    while parts:
        joined = ((count, ",".join(parts[:count])) for count in range(most, 0, -1))
        spellings = ((count, name) for count, text in joined for name in (text, text.strip()))
        count, name = next(
            (s for s in spellings if s[1] in instance.by_name), (1, parts[0].strip())
        )
        names.append(name)
        del parts[:count]
    return tuple(filter(None, names))

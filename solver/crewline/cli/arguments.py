"""The commands and their flags."""

from __future__ import annotations

from argparse import Action, ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Sequence
from functools import partial

from crewline.cli.outputs import EACH_CREW
from crewline.cli.table_flags import add_table_flags
from crewline.solving import DEFAULT_TIME_LIMIT, METHODS
from crewline.support.catalogues import LANGUAGES
from crewline.support.messages import Message

COMPARISON_SECONDS = 2.0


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

    about = Message("Finds and proves the plan for your crews with the least worst lateness.")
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
    deciding = Message("show the tree of the few sites that decide the answer")
    solve.add_argument("--deciding-tree", action="store_true", help=say(deciding))
    explain = Message("say why the plan is late and what would fix it")
    solve.add_argument("--explain", action="store_true", help=say(explain))

    evaluate = command("evaluate", Message("score your own order beside the best"))
    order = Message(
        "site names with commas between, or the word listed, or the word deadline; "
        "with crews, CREW=A,B,C once for each"
    )
    evaluate.add_argument(
        "--order", action="append", required=True, metavar="A,B,C", help=say(order)
    )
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
    out = Message(
        "also write this file: .xlsx, .csv, .ics, .svg, .html or .json; may be repeated. "
        "With {mark} in its name, one is written for each crew",
        mark=EACH_CREW,
    )
    parser.add_argument(
        "--out", action="append", default=[], metavar="FILE", help=out.render(language)
    )
    zone = Message(
        "the time zone of an .ics file, such as Europe/London (default: this computer's)"
    )
    parser.add_argument("--zone", metavar="NAME", help=zone.render(language))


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

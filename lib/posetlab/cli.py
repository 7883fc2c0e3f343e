"""The command line: `posetlab count` and `posetlab book`."""

import argparse
import os
import sys
from collections.abc import Sequence
from decimal import Decimal
from pathlib import Path
from typing import NoReturn

from . import (
    PosetlabError,
    __version__,
    budget,
    count_linear_extensions,
    incidence_poset,
    permutation_poset,
    read_graph,
    read_permutation,
    read_poset,
)
from ._book import build_book
from .files.networks import FORMATS


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"posetlab: {message} (see `{self.prog} --help`)\n")


def _parser() -> _Parser:
    parser = _Parser(prog="posetlab", description="Count linear extensions, or build the book.")
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(dest="command", required=True)

    count = commands.add_parser(
        "count", help="print the number of linear extensions", allow_abbrev=False
    )
    count.add_argument("file", metavar="FILE", help="a poset, or - for standard input")
    count.add_argument("--mod", type=int, metavar="M", help="print the count modulo M")
    kind = count.add_mutually_exclusive_group()
    kind.add_argument(
        "--incidence", action="store_true", help="FILE is a graph: count its incidence poset"
    )
    kind.add_argument(
        "--bruhat", action="store_true", help="FILE is a permutation: count its weak-order ideal"
    )
    count.add_argument(
        "--format", choices=FORMATS, help="the format of a poset or graph (default: detect)"
    )
    heading = count.add_mutually_exclusive_group()
    heading.add_argument(
        "--header", action="count", help="the first line is a heading; repeat for more"
    )
    heading.add_argument(
        "--no-header", dest="header", action="store_const", const=0, help="it is data"
    )
    count.add_argument("--encoding", help="the encoding of FILE, such as cp1251 (default: detect)")
    count.add_argument(
        "--memory", metavar="SIZE", help="the memory budget (default: 4GB, or half of what is free)"
    )
    count.add_argument("--seconds", type=float, help="give up after this long")
    count.add_argument(
        "--progress",
        action=argparse.BooleanOptionalAction,
        help="report on long counts (default: on a terminal)",
    )

    book = commands.add_parser(
        "book", help="write the book's sources to a folder and build the site"
    )
    book.add_argument(
        "folder", metavar="DIR", type=Path, help="files that are there already are kept"
    )
    book.add_argument("--no-build", action="store_true", help="write the sources only")
    return parser


def _count(options: argparse.Namespace) -> int:
    source = sys.stdin.buffer if options.file == "-" else Path(options.file)
    reading = {"format": options.format, "header": options.header, "encoding": options.encoding}
    with budget(options.memory, options.seconds, options.progress):
        if options.bruhat:
            poset = permutation_poset(read_permutation(source, encoding=options.encoding))
        elif options.incidence:
            poset = incidence_poset(read_graph(source, **reading))
        else:
            poset = read_poset(source, **reading)
        return count_linear_extensions(poset, options.mod)


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command and return its exit status."""
    parser = _parser()
    options = parser.parse_args(arguments)
    try:
        if options.command == "book":
            print(build_book(options.folder, build=not options.no_build))
        elif options.bruhat and (options.format or options.header is not None):
            parser.error("--format and --header are for posets and graphs, not for --bruhat")
        else:
            print(Decimal(_count(options)), flush=True)  # an int would refuse over 4300 digits
    except BrokenPipeError:  # as after `| head`; keep Python from complaining as it exits
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except (PosetlabError, OSError, MemoryError) as error:
        print("posetlab:", " ".join(str(error).split()) or "out of memory", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("posetlab: interrupted", file=sys.stderr)
        return 130
    return 0

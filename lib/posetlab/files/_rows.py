"""Split one line into names: a row of a table, or typed relations."""

import re
from typing import NamedTuple

from ._text import Line

#: A quoted or bracketed stretch, inside which nothing separates.
_PROTECTED = re.compile(
    r"""(?<!\w)"(?:[^"]|"")*"|(?<![\w'])'[^']*'(?![\w'])|\([^()]*\)|\{[^{}]*\}|\[[^\[\]]*\]"""
)
_UP, _DOWN = r"-+>|=>|→|<=?|≤|≺", r"<-+(?!\d)|←|>=?|≥|≻"
_SIGNS = re.compile(rf"(?P<down>{_DOWN})|(?P<up>{_UP})|(?P<edge>--|(?<= )[-–—](?= ))")
_SEPARATORS = {"\t": re.compile("\t"), ";": re.compile(";"), ",": re.compile(",")}


class Row(NamedTuple):
    """`fields` are the cells of a table row, or the names in a typed line that has `pairs`."""

    line: Line
    style: str  # "typed", "spaces", or the separator
    fields: list[str]
    pairs: list[tuple[str, str]]

    @property
    def names(self) -> list[str]:
        return [field for field in self.fields if field]


def clean(name: str) -> str:
    """A name without its quotes and spare spaces. A spreadsheet's 2.0 is 2."""
    name = name.strip()
    if len(name) > 1 and name[0] == name[-1] and name[0] in "\"'":
        name = name[1:-1].replace('""', '"')
    name = " ".join(name.split())
    return name.partition(".")[0] if re.fullmatch(r"\d+\.0+(e\+00)?", name) else name


def _mask(text: str) -> str:
    return _PROTECTED.sub(lambda match: "_" * len(match[0]), text)


def _split(text: str, masked: str, separator: re.Pattern[str]) -> list[tuple[str, str]]:
    cuts = [0, *(at for match in separator.finditer(masked) for at in match.span()), len(text)]
    return [(text[a:b], masked[a:b]) for a, b in zip(cuts[::2], cuts[1::2])]


def parse_row(line: Line, signs: bool | None, directed: bool, usual: str = "\t") -> Row:
    """`signs` says whether <, > and -> are relations; None leaves it to the line.

    Of several separators in one line, the file's `usual` one is taken.
    """
    text = line.text.strip(" ")
    if re.fullmatch(r"[01](?: [01])+", text):  # most of a large file is this
        return Row(line, "spaces", text.split(), [])
    if wrapped := re.fullmatch(r"[(\[]([^()\[\]]*,[^()\[\]]*)[)\]],?", text):
        text = text if signs else wrapped[1]
    masked = _mask(text)
    # A comment, or the attributes that networkx writes after an edge.
    if tail := re.search(r"\s#(\s|$)", masked) or re.search(r"(?<=\S)\s\{('\w+': .*)?\}$", text):
        kept = masked[: tail.start()]
        if "#" in tail[0] or (len(kept.split()) == 2 and not _SIGNS.search(kept)):
            text, masked = text[: tail.start()], kept
    if masked.count('"') % 2 and re.search(r'(^|[\s,;<>])"', masked):
        raise line.error("a quotation mark is never closed")
    found = [sign for sign in _SIGNS.finditer(masked) if not sign["edge"]]
    dashes = not directed and _SIGNS.search(masked) and not re.search(r"\S\s*[,;\t]\s*\S", masked)
    if signs is not False and (found or dashes or "--" in masked.split()):
        return _typed(line, text, masked, directed)
    for mark, separator in [(usual, _SEPARATORS[usual]), *_SEPARATORS.items()]:
        if mark in (masked.strip() if mark == "\t" else masked):
            return Row(line, mark, [clean(cell) for cell, _ in _split(text, masked, separator)], [])
    words = [clean(word) for word, _ in _split(text, masked, re.compile(r"\s+")) if word]
    padded = "\t" in masked and len(words) > 2  # a name with spaces, and an empty second column
    return Row(line, "\t", [clean(text)], []) if padded else Row(line, "spaces", words, [])


def _typed(line: Line, text: str, masked: str, directed: bool) -> Row:
    names, pairs = [], []
    for part, hidden in _split(text, masked, re.compile("[,;]")):
        signs = [
            s for s in _SIGNS.finditer(hidden) if not (directed and s["edge"] and s[0] != "--")
        ]
        cuts = [0, *(at for sign in signs for at in sign.span()), len(part)]
        chain = [clean(part[a:b]) for a, b in zip(cuts[::2], cuts[1::2])]
        if chain == [""]:
            continue
        if not all(chain):
            raise line.error("a relation lacks a name on one side; quote a name that holds < or >")
        if not signs:
            raise line.error(
                f"is {chain[0]!r} part of the relation beside it, or on its own? Write out each "
                "relation, or give the name its own line; if the signs belong to the names, "
                'use format="pairs" (--format pairs)'
            )
        for a, sign, b in zip(chain, signs, chain[1:]):
            if directed and sign["edge"]:
                raise line.error("-- does not say which element is lower: write < or >")
            if a != b or sign[0] not in ("<=", ">=", "≤", "≥"):
                pairs.append((b, a) if sign["down"] else (a, b))
        names += chain
    return Row(line, "typed", names, pairs)

"""Tell titles and header rows from data. Read as data they would change the count unnoticed."""

import re

from ..order.errors import InputError
from ._rows import Row

_COLUMNS = re.compile(
    r"(?i)(from|to|source|target|src|dst|dest|destination|lower|upper|higher|smaller|larger|less|"
    r"lesser|greater|before|after|below|above|parent|child|pred|succ|predecessor|successor|tail|"
    r"head|earlier|later)([ _]?(id|node|vertex|element|name))?"
    r"|(node|vertex|element|column|col)[ _]?[12ab]"
)
_TITLE_WORDS = re.compile(
    r"(?i)\b(poset|graph|relations|edges|edge list|export(ed)?|report|table)\b"
)
_SETTLE = (
    "Say which with header=True or header=False (--header, --no-header); "
    "or put # before a heading, or move data further down"
)


def named_columns(row: Row) -> list[int] | None:
    """The two columns that hold the relation, if this row reads like `from,to`."""
    columns = [i for i, field in enumerate(row.fields) if _COLUMNS.fullmatch(field)]
    return columns if len(columns) == 2 and row.style != "typed" else None


def strip_header(rows: list[Row], header: int | None) -> tuple[list[Row], Row | None]:
    """The rows of data, and the header row that names their columns. `header` rows go unasked."""
    if header == 0:
        return rows, None
    start = header or 0
    for at, row in enumerate(rows[: start + 4]):
        if at >= start - 1 and (columns := named_columns(row)):
            rest = [other for other in rows[at + 1 :] if other.fields != row.fields]
            if not {row.fields[i] for i in columns} & _names(rest):
                if all(_is_aside(above, rest, True) for above in rows[start:at]):
                    return rest, row
            elif at == start and row.fields[columns[0]][-1] not in "12":
                raise _unclear(row, "it reads like a header row, but its names occur below")
    rows = rows[start:]
    while len(rows) > 1 and _is_aside(rows[0], rows[1:], False):
        rows = rows[1:]
    if len(rows) > 1 and not header:
        _require_data(rows[0], rows[1:])
    return rows, None


def _names(rows: list[Row]) -> set[str]:
    return {name for row in rows for name in row.names}


def _shape(name: str) -> str | None:
    """What kind of symbol a name is: 7 and 12 are alike, as are x1 and x2, or a and b."""
    if len(name) == 1 and name.isalpha():
        return "A" if name.isupper() else "a"
    if name[0] in "({[":
        return name[0]
    return re.sub(r"-?\d+", "9", name) if re.search(r"\d", name) and " " not in name else None


def _is_aside(row: Row, rest: list[Row], header_follows: bool) -> bool:
    """Whether a row can only be a title."""
    text = " ".join(row.names)
    if row.style == "typed" or text in _names(rest[:1000]):
        return False
    if header_follows:
        return len(row.names) != 2 or not set(row.names) & _names(rest)
    if row.style != "spaces" and len(row.names) > 1:
        return False
    titled = text.endswith(":") or bool(_TITLE_WORDS.search(text))
    if not titled and (len(text.split()) < 2 or not re.search(r"[^\W\d]{3}", text)):
        return False
    names = _names(rest)
    if text in names or (len(row.names) == 2 and set(row.names) & names):
        return False
    symbols = sum(_shape(name) is not None for name in names) >= len(names) - 2 * (len(names) > 4)
    spaced = any(" " in name for name in names)
    if len(row.names) == 2 and rest[0].style == "spaces":  # two words might also be a pair
        return titled
    return symbols or (titled and " " in text) or (len(text.split()) > 2 and not spaced)


def _require_data(first: Row, rest: list[Row]) -> None:
    """Refuse a first row that might as well be a heading."""
    if first.style == "typed" or not first.names:
        return
    names = _names(rest)
    if all(re.fullmatch("[0-9]{1,9}", name) for name in [*first.names, *names]):
        size, largest = int(first.names[0]), max(map(int, names), default=0)
        if first.names[1:] == [str(len(rest))] and len(rest) > 2 and size >= largest:
            raise _unclear(first, "it may give the numbers of elements and of pairs")
        if not first.names[1:] and size > largest and "0" in names:
            raise _unclear(first, "it may give the number of elements")
    elif not names & {*first.names, " ".join(first.names)}:
        shapes = set(map(_shape, names)) - {None}
        relations = any(len(row.names) > 1 for row in rest)
        alike = all(_shape(name) in shapes for name in first.names)
        if relations and (not alike or " ".join(first.names).lower() in ("u v", "x y", "i j")):
            raise _unclear(first, "nothing in it occurs again, so it may be a heading")


def _unclear(row: Row, why: str) -> InputError:
    return row.line.error(f"is this a heading or data? Either is possible: {why}. {_SETTLE}")

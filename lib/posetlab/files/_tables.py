"""Plain-text relations: pairs, typed relations and 0/1 matrices."""

from collections import Counter

from ..order.errors import InputError
from ._headers import named_columns, strip_header
from ._rows import Row, clean, parse_row
from ._text import Line, content_lines

Relations = tuple[list[str], list[tuple[str, str, Line]]]  # the names; each pair with its line
_MAX_PAIRS = 2_000_000


def read_relations(text: str, format: str | None, header: int | None, directed: bool) -> Relations:
    signs = {None: None, "relations": True}.get(format, False)
    rows = [parse_row(line, signs, directed) for line in content_lines(text)]
    styles = Counter(row.style for row in rows)
    if len(marks := [mark for mark in "\t;," if styles[mark]]) > 1:
        usual = max(marks, key=styles.__getitem__)
        rows = [parse_row(row.line, signs, directed, usual) for row in rows]
    rows = [row for row in rows if row.names]
    if format in (None, "matrix") and (found := _matrix(rows[header or 0 :], format == "matrix")):
        return found
    rows, heading = strip_header(rows, header)
    columns = heading and named_columns(heading)
    if not rows:
        raise InputError("the input has a heading and nothing else")
    known = {name for row in rows if row.style != "spaces" for name in row.names}
    spaced = any(" " in name for name in known)
    related = {name for row in rows if row.style == "typed" for name in row.names}
    typed = format == "relations" or bool(related)
    names, pairs = [], []
    for row in rows:
        fields = row.names
        if row.style == "typed":
            pairs += [(a, b, row.line) for a, b in row.pairs]
        elif row.style == "spaces" and len(fields) > 1 and (known or typed) and format != "pairs":
            fields = _loose_words(row, known, spaced, format == "relations")
        elif clean(row.line.text) in known:  # a lone name that holds another separator
            fields = [clean(row.line.text)]
        elif heading and columns and max(columns) < len(row.fields) <= len(heading.fields):
            fields = [row.fields[i] for i in columns if row.fields[i]]
        if row.style != "typed" and len(fields) > 1:
            if len(fields) > 2:
                raise row.line.error(
                    f"expected a pair, found {len(fields)} fields. Separate names that hold spaces "
                    "with commas or quote them; name the columns `from,to` if there are others"
                )
            if typed and not related & set(fields) and row.style != "spaces":
                raise row.line.error(
                    "is this a relation or two lone names? Write a < b, or a name a line"
                )
            pairs.append((fields[0], fields[1], row.line))
        names += fields
    return list(dict.fromkeys(names)), pairs


def _loose_words(row: Row, known: set[str], spaced: bool, lone: bool) -> list[str]:
    """Words with only spaces between them, in a file that elsewhere has signs or separators."""
    whole = clean(row.line.text)
    if lone or whole in known or (spaced and not known >= set(row.names)):
        return [" ".join(row.names)]
    if len(row.names) == 2 and (known & set(row.names) or max(map(len, row.names)) <= 2):
        return row.names
    raise row.line.error(
        "is this one name or several? Quote it, or set format (--format) to pairs or relations"
    )


def _matrix(rows: list[Row], certain: bool) -> Relations | None:
    """The relations of a square 0/1 matrix, which may have a title and labels; else None."""

    def cells(row: Row) -> list[str]:
        names = row.names
        return list(names[0]) if len(names) == 1 and not names[0].strip("01") else names

    def bits(cells: list[str]) -> bool:
        return set(cells) <= {"0", "1"}

    table = [cells(row) for row in rows]
    sound = [row for row in table if len(row) > 1 and bits(row[1:])]
    width = Counter(map(len, sound)).most_common(1)[0][0] if sound else int(certain)
    labelled = width > 2 and sum(not bits(row[:1]) for row in sound) > len(sound) / 4
    n = width - labelled
    start = next(
        (i for i, row in enumerate(table) if len(row) == width and bits(row[labelled:])), 0
    )
    start = min(start, max(0, len(table) - n))  # a bad first row is no title
    body = list(zip(rows, table))[start:]
    square = len(body) == n and all(len(row) == width and bits(row[labelled:]) for _, row in body)
    if not certain:
        if any(row.style == "typed" for row, _ in body) or not sound:
            return None
        packed = all(len(row.names) == 1 for row, _ in body)
        if n <= 2 or packed:  # these may well be pairs, or names
            if not square or labelled or any(len(row.names) == 2 for row in rows[:start]):
                return None
        elif len(sound) < len(body) / 2:
            return None
    for row, entries in body:
        if len(entries) != width:
            raise row.line.error(f"this row of the matrix has {len(entries)} entries, not {width}")
        if stray := [x for x in entries[labelled:] if x not in ("0", "1")]:
            raise row.line.error(f"a matrix holds only 0 and 1, not {stray[0]!r}")
    if not square:
        raise InputError(f"the matrix has {len(body)} rows and {n} columns: it must be square")
    names = [row[0] for _, row in body] if labelled else table[start - 1] if start else []
    if (
        labelled
        and start
        and set(table[start - 1][-n:]) == set(names)
        and table[start - 1][-n:] != names
    ):
        raise rows[start - 1].line.error("the columns must be in the same order as the rows")
    if len(set(names)) != n or len(names) != n:
        names = list(map(str, range(n)))
    if sum(row.count("1") for _, row in body) > _MAX_PAIRS:
        raise InputError(
            f"the matrix has more than {_MAX_PAIRS:,} ones: give the cover relations only"
        )
    reflexive = all(row[labelled + i] == "1" for i, (_, row) in enumerate(body))  # it is ≤, not <
    return names, [
        (names[i], names[j], row.line)
        for i, (row, entries) in enumerate(body)
        for j, entry in enumerate(entries[labelled:])
        if entry == "1" and not (reflexive and i == j)
    ]

"""From a path, a stream or typed text to clean, numbered lines: the one place that decodes."""

import codecs
import os
import re
import unicodedata
from typing import IO, NamedTuple

from ..order.errors import InputError

Source = str | bytes | os.PathLike[str] | IO[str] | IO[bytes]
MAX_BYTES = 20 * 10**6

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CP1252 = {b: bytes([b]).decode("cp1252", "ignore") or chr(b) for b in range(128, 160)}
_TIDY = (
    dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060\x1a"))
    | dict.fromkeys(map(ord, "\xa0\u2007\u2009\u202f\u3000\x0c"), " ")
    | dict.fromkeys(map(ord, "“”„"), '"')
    | dict.fromkeys(map(ord, "‘’"), "'")
    | {ord("−"): "-"}
)
_LOOKS_LIKE_PATH = re.compile(r"[^<>,;\t\n→]*\.[A-Za-z]\w{0,7}|[^<>,;\s→]*[/\\][^<>,;\s→]*")


class Line(NamedTuple):
    number: int
    text: str

    def error(self, problem: str) -> InputError:
        return InputError(f"line {self.number} ({excerpt(self.text.strip())}): {problem}")


def excerpt(text: str) -> str:
    return repr(text if len(text) <= 50 else text[:47] + "...")


def load(source: Source, encoding: str | None) -> str:
    """The text of a source. Its line ends are newlines, and its accents are composed."""
    data = _fetch(source)
    if len(data) > MAX_BYTES:
        raise InputError(f"the input is larger than the limit of {MAX_BYTES // 10**6} MB")
    text = data if isinstance(data, str) else _decode(data, encoding)
    text = unicodedata.normalize(
        "NFC", re.sub("\r+\n?|[\u2028\u2029]", "\n", text).translate(_TIDY)
    )
    if control := re.search("[\x00-\x08\x0e-\x1f\ud800-\udfff]", text):
        line = text.count("\n", 0, control.start()) + 1
        raise InputError(
            f"line {line} holds the control character {control[0]!r}, so this is not plain text: "
            "save a spreadsheet as CSV, or name the encoding with encoding= (--encoding)"
        )
    return re.sub(r"(?m)^```\w*[ \t]*$", "", text)  # the fences of text copied from Markdown


def content_lines(text: str) -> list[Line]:
    """The lines that hold more than separators or a comment."""
    lines = (Line(number, line) for number, line in enumerate(text.split("\n"), 1))
    found = [
        line for line in lines if not re.match(r"""[\s,;"]*$|\s*(#|//|%\s|sep=.\s*$)""", line.text)
    ]
    if not found:
        raise InputError("the input is empty")
    return found


def _fetch(source: Source) -> str | bytes:
    if isinstance(source, bytes):
        return source
    if (
        isinstance(source, str)
        and not os.path.exists(source)
        and not _LOOKS_LIKE_PATH.fullmatch(source[:4096])
    ):
        return source
    try:
        if isinstance(source, str | os.PathLike):
            with open(source, "rb") as stream:
                return stream.read(MAX_BYTES + 1)
        if not hasattr(source, "read"):
            raise InputError(f"expected a path, a file or text, not a {type(source).__name__}")
        return source.read(MAX_BYTES + 1)
    except InputError:
        raise
    except (OSError, ValueError) as error:
        name = os.fspath(source) if isinstance(source, str | os.PathLike) else "the input"
        raise InputError(
            f"cannot read {name!r}: {getattr(error, 'strerror', None) or error}"
        ) from None


def _decode(data: bytes, encoding: str | None) -> str:
    if encoding is None:
        declared = re.match(rb"<\?xml[^>]*encoding=[\"']([\w-]+)", data)
        encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
        if not encoding and data[:400].count(0) > len(data[:400]) / 5:  # UTF-16 without its mark
            encoding = (
                "utf-16-le" if data[1:400:2].count(0) > data[:400:2].count(0) else "utf-16-be"
            )
        elif not encoding and declared and not declared[1].lower().startswith(b"utf"):
            encoding = declared[1].decode()
    try:
        return data.decode(encoding or "utf-8")
    except LookupError:
        raise InputError(f"unknown encoding {encoding!r}") from None
    except ValueError:
        if encoding:
            raise InputError(
                f"the input is not valid {encoding}: name another encoding (--encoding)"
            ) from None
    if not data.decode("utf-8", "ignore").isascii():  # then one name could be spelt in two ways
        line = data.decode("utf-8", "replace").partition("\ufffd")[0].count("\n") + 1
        raise InputError(
            f"line {line} is not UTF-8, though other parts look like it: "
            "save the file again, or name its encoding with encoding= (--encoding)"
        )
    # A wrong guess of code page misspells names but keeps them apart, so the count is the same.
    return data.decode("latin-1").translate(_CP1252)

"""From a path to text: the one place that opens input, bounds its size and decodes it."""

import codecs
import os
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import BinaryIO

from .errors import InputError, one_line, shown
from .limits import DEFAULT_LIMITS, Limits

Warn = Callable[[str], None]

_MARKS = (  # UTF-32 first, since its little-endian mark begins with UTF-16's
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_NOT_TEXT = {
    (b"\x1f\x8b", b"\xfd7zXZ", b"\x28\xb5\x2f\xfd"): "a compressed file; unpack it first",
    (b"PK\x03\x04", b"\xd0\xcf\x11\xe0"): "a workbook or an archive; save it as CSV, or unpack it",
    (b"%PDF-", b"{\\rtf"): "a formatted document; save it as plain text",
}
_CONTROLS = [chr(code) for code in (*range(9), *range(14, 32), 127)]
_CHUNK = 1 << 20
_FREELY_DECLARED = 100_000
_ENCODING_ADVICE = "save the file as UTF-8, or name its code page with --encoding"


@dataclass
class Source:
    """A file's text, in which every line break is "\\n", and the way to complain about it."""

    name: str
    text: str
    limits: Limits
    on_warning: Warn
    to_reduce: bool = False
    """Whether its set cover will be refused anyway if the reduction is too large."""

    def error(
        self, place: int | str, fault: str, kind: type[InputError] = InputError
    ) -> InputError:
        """The error for `fault` at `place`: a line number, a path in a document, or ""."""
        error = kind(f"{self._where(place)}: {fault}")
        error.line = place if isinstance(place, int) else 0
        return error

    def warn(self, place: int | str, remark: str) -> None:
        """Tell the user of a choice that was made for them."""
        self.on_warning(one_line(f"{self._where(place)}: {remark}"))

    def limit(self, limit: str, size: int, what: str, place: int | str = "") -> None:
        """Refuse `size` if it is above the limit of that name."""
        self.limits.require(limit, size, what, self._where(place))

    def limit_set_cover(self, values: int, place: int | str = "") -> None:
        """Refuse at once a set cover that would take long to read, and then not be reduced.

        Its reduction has more containers, m(4n + 3), than its file has values. A small file is
        always read, so that `require_reducible` can give the exact size.
        """
        if values > DEFAULT_LIMITS.max_reduction:
            what = "values or more, and so as many pre-placed containers in its reduction"
            self.limit("max_reduction", values, what, place)

    def limit_declared(self, n: int, m: int) -> None:
        """The same for a short file that declares far more sets than it could mention."""
        if self.to_reduce and m > len(self.text) + _FREELY_DECLARED:
            self.limits.require_reduction(n, m, self.name)

    @contextmanager
    def warnings_held(self) -> Iterator[list[str]]:
        """For a reading that is only tried."""
        held: list[str] = []
        usual, self.on_warning = self.on_warning, held.append
        try:
            yield held
        finally:
            self.on_warning = usual

    def _where(self, place: int | str) -> str:
        if isinstance(place, int):
            return f"{self.name}: line {place}"
        return f"{self.name}: {place}" if place else self.name


def load(path: str | Path, encoding: str | None, limits: Limits, warn: Warn) -> Source:
    """Read a file, or standard input for "-"."""
    piped = str(path) == "-"
    source = Source("standard input" if piped else str(path), "", limits, warn)
    if piped and not hasattr(sys.stdin, "buffer"):
        raise source.error("", "cannot be read: it is closed")
    if "\0" in str(path):
        raise source.error("", "cannot be read: no file can have this name")
    try:
        if piped:
            data = _bounded(source, sys.stdin.buffer)
        else:
            with open(path, "rb") as file:
                source.limit("max_file_size", os.fstat(file.fileno()).st_size, "bytes")
                data = _bounded(source, file)
    except (OSError, UnicodeError) as error:
        raise source.error("", f"cannot be read: {getattr(error, 'strerror', error)}") from None
    text = _decode(source, data, encoding).lstrip("\ufeff").rstrip("\x1a")  # DOS ends with Ctrl-Z
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    if found := [at for control in _CONTROLS if (at := text.find(control)) >= 0]:
        raise source.error(
            text.count("\n", 0, min(found)) + 1,
            f"control character U+{ord(text[min(found)]):04X}; "
            "this is not text, or it needs --encoding",
        )
    return replace(source, text=text)


def _bounded(source: Source, file: BinaryIO) -> bytearray:
    """A pipe does not tell its size, and may never end."""
    data = bytearray()
    while chunk := file.read(_CHUNK):
        data += chunk
        source.limit("max_file_size", len(data), "bytes or more")
        if len(chunk) < _CHUNK and file.isatty():  # else a terminal asks for a second Ctrl-D
            break
    return data


def _decode(source: Source, data: bytearray, encoding: str | None) -> str:
    for starts, kind in _NOT_TEXT.items():
        if data.startswith(starts):
            raise source.error("", f"this is {kind}")
    # A mark outranks --encoding, which may be meant for another file of the same command.
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if known := marked or encoding or _wide_encoding(data):
        return _decode_as(source, data, known)
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError as error:
        return _decode_code_page(source, data, data.count(b"\n", 0, error.start) + 1)


def _decode_code_page(source: Source, data: bytearray, line: int) -> str:
    """Guess Windows-1252 only for stray accents. In a comment, a wrong guess does no harm."""
    content = re.sub(rb"(?m)^[ \t]*(?:#|%|//|c )[^\r\n]*", b"", data)
    foreign = re.search(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]", content)
    if foreign or not content.decode("utf-8", "ignore").isascii():
        raise source.error(line, f"neither UTF-8 nor Western European text; {_ENCODING_ADVICE}")
    source.warn(line, "not UTF-8, so read as Windows-1252; --encoding names another code page")
    return data.decode("windows-1252", "replace")


def _wide_encoding(data: bytearray) -> str | None:
    """UTF-16 without a mark: digits and separators leave every second byte zero."""
    even, odd = data[0:400:2].count(0), data[1:400:2].count(0)
    if max(even, odd) * 8 <= len(data[:400]):
        return None
    return "utf-16-le" if odd > even else "utf-16-be" if even > odd else None


def _decode_as(source: Source, data: bytearray, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        fault = f"0x{error.object[error.start]:02X} is not {encoding} text; {_ENCODING_ADVICE}"
        raise source.error(f"byte {error.start + 1}", fault) from None
    except (LookupError, ValueError):
        raise source.error("", f"{shown(encoding)} is not a known text encoding") from None

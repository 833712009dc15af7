"""A text file as lines and as rows of words: its comments, its title, and the counts in it."""

import re
from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from functools import cache
from typing import NamedTuple

from .errors import InputError, counted, shown
from .source import Source

MOST_TITLE_LINES = 3

# "#1: a b" is a named set and "#N/A" a spreadsheet's failed cell: dropping either would lose data.
_HASH = r"\#(?!\d+\s*:|N/A|[A-Z/0]+[!?](?:[,;\t]|$))"
DECORATION = r"```|[-=]{3,}+[^\S\n]*+$"  # a Markdown fence, or the line under a title
COMMENT = rf"""(?:{_HASH}|%|//|"\#\s|sep=.$|{DECORATION})"""
_COMMENT_LINE = re.compile(COMMENT)
_TRAILING_COMMENT = re.compile(r"\s(?:#|//)(?:\s+(?![\s0-9]).*)?$")  # but not in "Store # 5"
_COMMENT_AFTER_NUMBERS = re.compile(r"([0-9.,;\s]+?)(?<=\s)(?:#|%|//)\s.*")
_PLAIN_CHARACTERS = {  # invisible marks go, and East Asian full-width forms become ASCII
    **dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060")),
    **{code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)},
    ord("、"): ord(","),
}
# Three decimals are left out: in much of Europe 2.000 is two thousand.
_WHOLE = re.compile(r"([+-]?[0-9]{1,100})(?:\.(?!000$)0+)?")
_SCIENTIFIC = re.compile(r"[+-]?[0-9](?:\.[0-9]{1,30})?[eE]\+[0-9]{1,2}")
_SLICE = 1 << 20

Word = int | str


def word(text: str) -> Word:
    """The whole number that `text` spells, as 2, +2, 02, 2.0 and 2.0E+00 do, or else `text`."""
    if match := _WHOLE.fullmatch(text):
        return int(match[1])
    if _SCIENTIFIC.fullmatch(text) and (number := Decimal(text)) == int(number):
        return int(number)
    return text


def has_letter(text: Word) -> bool:
    return isinstance(text, str) and any(map(str.isalpha, text))


class Line(NamedTuple):
    """A line that holds data, without its comment, and the spaces and tabs that began it."""

    number: int
    text: str
    indent: str = ""


class Row(list[Word]):
    """The words of a line, and the way to complain about them."""

    __slots__ = ("number", "source")

    def __init__(self, source: Source, number: int, words: Iterable[Word] = ()) -> None:
        self.source, self.number, self[:] = source, number, words

    def of(self, words: Iterable[Word]) -> "Row":
        """Other words in the same place."""
        return Row(self.source, self.number, words)

    def error(self, fault: str, kind: type[InputError] = InputError) -> InputError:
        return self.source.error(self.number, fault, kind)

    def warn(self, remark: str) -> None:
        self.source.warn(self.number, remark)

    @property
    def text(self) -> str:
        return " ".join(map(str, self))

    @property
    def is_numeric(self) -> bool:
        return str not in map(type, self)

    @property
    def has_repeats(self) -> bool:
        """Costs and counts repeat numbers on a line, as a typed set does not."""
        return len(set(self)) < len(self)

    def of_length(self, length: int, what: str) -> "Row":
        if len(self) != length:
            raise self.error(f"{counted(len(self), 'value')} for {what}, not {length}")
        return self

    def whole(self, at: int, what: str, most: int | None = None) -> int:
        """A word as a count, or with `most` as an index from 1."""
        if isinstance(value := self[at], str):
            hint = " (the point may mark decimals or thousands)" if value.endswith(".000") else ""
            raise self.error(f"{what} is {shown(value)}, not a whole number{hint}")
        if most is None and value < 0:
            raise self.error(f"{what} is {shown(value)}, and cannot be negative")
        if most is not None and not 1 <= value <= most:
            raise self.error(f"{what} is {shown(value)}, not in 1..{most}")
        return value

    def sizes(self, *nouns: str) -> Iterator[int]:
        """A header's counts of these things, each within the limit."""
        self.of_length(len(nouns), f"the header ({', '.join(nouns)})")
        for at, noun in enumerate(nouns):
            size = self.whole(at, f"the number of {noun}")
            self.source.limit("max_items", size, noun, self.number)
            yield size

    def members(self, span: range, what: str) -> set[int]:
        """The words, which must be different numbers in `span`."""
        found = set()
        for value in self:
            if isinstance(value, str) or value not in span:
                raise self.error(f"{what} {shown(value)} is not in {span.start}..{span.stop - 1}")
            if value in found:
                raise self.error(f"{what} {value} is listed twice")
            found.add(value)
        return found


class TextFile(Source):
    """A source that is read line by line. `asked` is its format, if the user has named one."""

    def __init__(self, source: Source, asked: str | None = None, set_cover: bool = False) -> None:
        super().__init__(
            source.name, source.text, source.limits, source.on_warning, source.to_reduce
        )
        self._require_modest(set_cover)
        self.asked, self.lines = asked, list(_data_lines(source.text))
        convert = cache(word)  # a file repeats few words many times
        rows = (Row(self, line.number, map(convert, _split(line.text))) for line in self.lines)
        self.rows = [row for row in rows if row]
        if not self.rows:
            raise self.error("", "the file holds no data")
        top = enumerate(self.rows[: MOST_TITLE_LINES + 1])
        length = next((at for at, row in top if not _is_title(row)), 0)
        self.title, self.untitled = self.rows[:length], self.rows[length:]
        """If it is a file of numbers: the rows above its header, and those from there on."""
        self.size = sum(map(len, self.untitled))

    def _require_modest(self, set_cover: bool) -> None:
        """Count before splitting, because a word in memory takes many times its bytes on disk."""
        text, words = self.text, 0
        self.limit("max_items", text.count("\n"), "lines")
        if len(text) > min(self.limits.max_values, _SLICE):
            for at in range(0, len(text), _SLICE):
                cut_in_two = at > 0 and len("".join(_split(text[at - 1 : at + 1]))) == 2
                words += len(_split(text[at : at + _SLICE])) - cut_in_two
                self.limit("max_values", words, "values or more")
                if set_cover:
                    self.limit_set_cover(words)

    def below_title(self) -> list[Row]:
        """`untitled`, for a reader that goes on to use it."""
        skip_title(self, self.title)
        return self.untitled

    def with_blanks(self, header: Row, body: list[Row], count: int) -> list[Row]:
        """The rows with an empty one for each blank line, if that makes up the count."""
        if len(body) >= count:
            return body
        lines = enumerate(self.text.split("\n")[header.number : -1], header.number + 1)
        blanks = [Row(self, number) for number, text in lines if not text.strip(",; \t")]
        rows = sorted(body + blanks, key=lambda row: row.number)
        return rows[:count] if len(rows) >= count and not any(rows[count:]) else body

    def require_rows(self, header: Row, body: Sequence[Row], count: int, noun: str) -> None:
        """Refuse a file that has not as many rows as its header says."""
        promise, last = f"the header gives {counted(count, noun)}", (body or [header])[-1]
        if len(body) < count:
            raise last.error(f"the file ends after {len(body)}, and {promise}")
        if len(body) > count:
            raise body[count].error(f"{promise}, and the file has {len(body)}")
        self.warn_if_cut(last)

    def warn_if_cut(self, last: Row) -> None:
        """No count reveals a cut inside the last line. Only the missing line break hints at one."""
        if last.number > self.text.count("\n"):
            last.warn("the last line has no line break; check that it is complete")


def skip_title(source: Source, title: Iterable[Line | Row]) -> None:
    """No line is dropped in silence, unless it is marked as a comment."""
    for line in title:
        remark = "is skipped as a title; start it with # to say so"
        source.warn(line.number, f"{shown(line.text)} {remark}")


def _data_lines(text: str) -> Iterator[Line]:
    """The lines that are neither blank, nor a spreadsheet's empty row, nor a comment."""
    plain = text if text.isascii() else text.translate(_PLAIN_CHARACTERS)
    for number, raw in enumerate(plain.split("\n"), start=1):
        text = raw.strip()
        if text.strip(',; \t"') and not _COMMENT_LINE.match(text):
            if "#" in text or "/" in text or "%" in text:
                numbers = _COMMENT_AFTER_NUMBERS.fullmatch(text)
                text = (numbers[1] if numbers else _TRAILING_COMMENT.sub("", text)).rstrip()
            yield Line(number, text, raw[: len(raw) - len(raw.lstrip())])


def _split(text: str) -> list[str]:
    return text.replace(",", " ").replace(";", " ").replace('"', " ").split()


def _is_title(row: Row) -> bool:
    worded = list(map(has_letter, row))
    named_set = len(worded) > 2 and not any(worded[1:])
    counts = len(worded) > 1 and row.of(row[:2]).is_numeric
    return any(worded) and not named_set and not counts

import io
import sys

import pytest

from overstow.cli import evidence, terminal

HEADINGS = ("claim", "says", "scope", "verdict", "time")
ROWS = [
    ("prop-19", "Φ(A) has the same answer as A", "all n ≥ 1 and m ≥ 1", "proved", "12.5 s"),
    None,
    ("prop-18.second-exchange", "a long note " * 12 + "[end]", "1 ≤ n ≤ 4", "unknown", "0.1 s"),
]


@pytest.fixture
def shown(monkeypatch):
    def lines(encoding, width=None, show=lambda: terminal.say(terminal.Grid(HEADINGS, ROWS))):
        stream = io.TextIOWrapper(io.BytesIO(), encoding)
        stream.isatty = lambda: width is not None
        with monkeypatch.context() as patch:
            patch.setattr(sys, "stdout", stream)
            patch.setenv("COLUMNS", str(width))
            patch.setenv("TTY_COMPATIBLE", "0")  # no colours
            show()
        return stream.buffer.getvalue().decode(encoding).splitlines()

    return lines


@pytest.mark.parametrize("encoding", ["ascii", "cp1252", "utf-8"])
@pytest.mark.parametrize("width", [None, 80])
def test_columns_are_aligned_whatever_the_encoding(shown, encoding, width):
    text = shown(encoding, width)
    words = ("verdict", "proved", "unknown")
    places = [line.index(word) for line in text for word in words if word in line]
    assert places == [places[0]] * 3


@pytest.mark.parametrize(("encoding", "scope"), [("ascii", "1 <= n <= 4"), ("utf-8", "1 ≤ n ≤ 4")])
def test_at_any_width_the_table_fits_and_no_word_or_bound_is_split(shown, encoding, scope):
    words = sorted(w for line in shown(encoding)[2:] for w in line.split())
    for width in range(26, 130):
        text = shown(encoding, width)
        assert max(map(len, text)) <= width
        assert all(any(whole in line for line in text) for whole in (scope, "12.5 s"))
        body = text[2:] if text[0].startswith("claim ") else text
        assert sorted(w for line in body for w in line.split() if not w.endswith(":")) == words


def test_a_verdict_stays_whole_even_where_nothing_fits(shown):
    assert {"proved", "unknown"} <= {line.strip() for line in shown("ascii", 5)}


def test_in_a_pipe_a_row_is_one_line(shown):
    assert len(shown("utf-8")) == 2 + len(ROWS)


def test_a_long_line_breaks_between_words_on_a_terminal_only(shown):
    lines = "prop-18.second-exchange: not-mechanised", "  set cover   holds (proved: all n ≥ 1)"
    assert shown("utf-8", None, lambda: terminal.say(*lines)) == list(lines)
    assert shown("ascii", 32, lambda: terminal.say(*lines)) == [
        "prop-18.second-exchange:",
        "  not-mechanised",
        "  set cover   holds (proved: all",
        "              n >= 1)",
    ]


def test_a_long_text_stays_beside_its_label_however_long_that_is():
    lines = list(evidence.listed(definitions="word " * 30 + "end", empty=""))
    assert [line.index("word") for line in lines] == [14, 14]

import gzip
import io
import pickle
import sys

import pytest

from overstow.formats import InputError, Limits, read_set_cover

WORDS = "Nord: café, Århus\nSüd: Århus, quai\n"


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_an_encoding_is_recognised_and_only_a_guess_warns(read, encoding):
    problem = read(WORDS.encode(encoding))
    assert (problem.elements, problem.names) == (("café", "Århus", "quai"), ("Nord", "Süd"))
    assert len(read.warnings) == (encoding == "cp1252")


def test_another_code_page_must_be_named_unless_it_is_only_in_comments(read):
    data = "A: север, юг\nB: юг\n".encode("cp1251")
    assert "--encoding" in read.refusal(data)
    assert read(data, encoding="cp1251").elements == ("север", "юг")
    assert read("# 表\n1 2 3\n2 5\n".encode("cp932")).m == 2


@pytest.mark.parametrize(
    ("data", "options", "message"),
    [
        (b"", {}, "the file holds no data"),
        (b"# nothing\n,,\n", {}, "the file holds no data"),
        (gzip.compress(b"1 2", mtime=0), {}, "this is a compressed file"),
        (b"PK\x03\x04", {}, "this is a workbook"),
        (b"1 2 3\n2 \x1b[1m5\n" * 9, {}, "line 2: control character U+001B"),
        (WORDS.encode() + b"\xeb", {}, "line 3: neither UTF-8"),
        (WORDS.encode("utf-16")[:-1], {}, "byte "),
        (b"1 2", {"encoding": "klingon"}, '"klingon" is not a known text encoding'),
        (b"1 2", {"encoding": "hex"}, '"hex" is not a known text encoding'),
        (b"1 2", {"format": "xml"}, '"xml" is none of the formats'),
    ],
)
def test_what_is_not_text_with_data_is_refused(read, data, options, message):
    assert read.refusal(data, **options).startswith(message)


@pytest.mark.parametrize("name", ["absent", ".", "two\nlines", "nul\0"])
def test_a_path_that_cannot_be_read_gives_one_line_that_pickles(tmp_path, name):
    with pytest.raises(InputError, match="cannot be read") as caught:
        read_set_cover(tmp_path / name)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (type(copy), str(copy)) == (InputError, str(caught.value))
    assert str(copy).isprintable()


def test_a_dash_is_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(WORDS.encode("utf-16"))))
    assert read_set_cover("-").names == ("Nord", "Süd")


def test_standard_input_is_not_read_far_beyond_the_limit(monkeypatch):
    stream = io.BytesIO(b"1 2\n" * 2_000_000)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(stream))
    with pytest.raises(InputError, match=r"^standard input: .* --max-file-size$"):
        read_set_cover("-", limits=Limits(max_file_size=100))
    assert stream.tell() < 2_000_000

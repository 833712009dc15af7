"""Where a file's reading has been corrected, the user is told how to get the old one."""

import pytest

from overstow.formats import InputError, read_set_cover


@pytest.mark.parametrize(
    ("text", "format", "as_released"),
    [
        ("5\n0 1\n1 2\n2 0\n2 4\n", "list", [{5}, {0, 1}, {1, 2}, {0, 2}, {2, 4}]),
        ("4 3\n3\n3\n1 4 2\n3\n", "list", [{3, 4}, {3}, {3}, {1, 2, 4}, {3}]),
        ("4 4\n2 4\n1 3\n2 4\n1 3\n", "counts", [{2, 4}, {1, 3}, {2, 4}, {1, 3}]),
        ("1 2 3 4 5\n1 2 4\n1\n4\n3 5\n", "list", [{1, 2, 3, 4, 5}, {1, 2, 4}, {1}, {4}, {3, 5}]),
    ],
)
def test_the_warning_or_refusal_names_the_format_that_reads_as_before(
    tmp_path, text, format, as_released
):
    (path := tmp_path / "sets.txt").write_text(text, "utf-8")
    told = []
    try:
        read_set_cover(path, warn=told.append)
    except InputError as error:
        told.append(str(error))
    assert f"--format {format}" in told[0]
    assert list(read_set_cover(path, format=format, warn=told.append).sets) == as_released

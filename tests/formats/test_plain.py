import pytest
from hypothesis import given

from overstow.formats import InputError
from overstow.generators.strategies import set_systems
from overstow.spec.examples import EXAMPLE_8


@pytest.mark.parametrize(
    "text",
    [
        "1 2 3\n2 5\n3 4 5",
        "1,2,3\n2,5,\n,,\n3,4,5\n",
        "sep=;\n1;2;3\n2;5\n3;4;5\n",
        "1\t2\t3\n2, 5\n3 4 5  # the last\n",
        '"1","2","3"\n"2, 5"\n3.0 +4 5.0E+00\n',
        "{1, 2, 3},\n{2, 5},\n{3, 4, 5}\n",
        "[1, 2, 3]\n[2, 5]\n[3, 4, 5]\n",
        "A: 1 2 3\n2 5\nC = {3, 4, 5}\n",
        "#1: 1 2 3\n#2: 2 5\n#3: 3 4 5\n",
        "Set one:,1,2,3\nSet two:,2,5\nSet three:,3,4,5\n",
        "１，2，3\n2\u00a05\n\u200b3 4 5\n",
    ],
)
def test_a_typed_list_is_read_without_a_word(read, text):
    problem = read(text)
    assert (problem.elements, problem.sets) == (EXAMPLE_8.elements, EXAMPLE_8.sets)
    assert read.warnings == []


@pytest.mark.parametrize("format", [None, "list"])
@pytest.mark.parametrize(
    "text",
    [
        "Example 3\n1 2 3\n2 5\n3 4 5\n",
        "Sets:\n1 2 3\n2 5\n3 4 5\n",
        "Title: my sets\nSaved on 30 May 2008\n1 2 3\n2 5\n3 4 5\n",
        "My sets (final)\nA: 1 2 3\nB: 2 5\nC: 3 4 5\n",
        "first,second,third\n1,2,3\n2,5\n3,4,5\n",
        "set,e1,e2,e3\nA,1,2,3\nB,2,5,\nC,3,4,5\n",
        'set,elements\nA,"1,2,3"\nB,2 5\nC,3 4 5\n',
        "Example 8\nA,1,2,3\nB,2,5\nC,3,4,5\n",
    ],
)
def test_a_title_or_header_row_is_skipped_with_a_warning(read, text, format):
    assert read(text, format=format).sets == EXAMPLE_8.sets
    assert ": line 1: " in read.warnings[0]
    assert "skipped as a title" in read.warnings[0]


def test_words_keep_their_order_and_their_spaces_between_commas(read):
    problem = read('East: New York, Boston\nWest: "Reno: NV", Boston\nNone:\n')
    assert problem.elements == ("New York", "Boston", "Reno: NV")
    assert problem.sets == ({"New York", "Boston"}, {"Reno: NV", "Boston"}, set())
    assert problem.names == ("East", "West", "None")


@pytest.mark.parametrize(
    ("text", "m", "warns"),
    [
        ("1 2\n2 3\n3 4\n", 3, False),
        ("1 2\n2 3 4\n1 4 5\n", 3, False),
        ("a b\nc d\na c\n", 3, False),
        ("2 5\n1 2 3\n3 4 5\n1 4\n", 4, True),
        ("1 5 6\n2 6 7\n3 5\n4 7\n", 4, True),
    ],
)
def test_a_list_warns_if_its_start_could_be_a_header_or_a_numbering(read, text, m, warns):
    assert (read(text).m, bool(read.warnings)) == (m, warns)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Fire stations\nnorth south\nsouth east\n", "line 1: this may be a title"),
        ("Title: my towns\nNorth: ash elm\nSouth: elm oak\n", "line 1: this may be a title"),
        ("Example 8\nTop 1 2\nLow 2 3\n", "line 1: this may be a title"),
        ("Report,,\nTop,1,2\nLow,2,3\n", "line 1: this may be a title"),
        ("3\n1 2 3\n2 5\n3 4 5\n", "line 1: this may count"),
        ("5 3 2\n1 2 3\n2 5\n3 4 5\n", "line 1: this may count"),
        ("S = {1, 2, 3}\nA = {1, 2}\nB = {3}\n", 'line 1: "S" may not be a set'),
        ("A: 1 2\nB: 2 3\nk = 2\n", 'line 3: "k" may not be a set'),
        ("A: 1 2\nA: 2 3\n", 'line 1: 2 sets are named "A"'),
        ("1 0 1\n0 1 1\n", "line 1: this looks like a matrix"),
        ("set,a,b\nA,1,0\nB,0,1\n", "line 2: this looks like a matrix"),
        ("id,first,second\n1,4,5\n2,5,6\n", 'line 1: the column "id" may hold the names'),
        ("set element\n7 1\n7 2\n8 2\n", 'line 1: the column "set" may hold the names'),
        ("A,x,y\nB,y,z\n", "line 1: the first column may hold the names"),
        ("1 2 3\n2 5 5\n", "line 2: 5 is in the set more than once"),
        ("1 2 3\n2 5\nThat is all\n", 'line 3: "is" is a word among numbers'),
        ("l 2 3\n2 5\n", 'line 1: "l" is a word among numbers'),
        ("Top,one,2,3\nA,2,5\nB,3,4\n", 'line 1: "one" is a word among numbers'),
        ("A,NaN\nB,2,5\nC,3,4\n", 'line 1: "NaN" may stand for a missing value'),
        ("1 2 3\n#N/A 5\n", 'line 2: "#N/A" is neither'),
        ("1 2 3\n3-5\n", 'line 2: "3-5" is neither'),
        ("1 2 3\n2.000 5\n", 'line 2: "2.000" is neither'),
        ("1;2;3\n2,0;5\n", 'line 2: "2,0" may be one number or two'),
        ("ash, elm\nash elm\nelm, oak\n", 'line 2: "ash elm" may be one element or several'),
        ("ash elm\nelm Ash\nash oak\n", 'line 1: "ash" and "Ash" may be one element'),
        ("Dear reader\n", "line 1: one line is hardly a list"),
    ],
)
def test_a_doubt_is_an_error_and_with_the_format_given_a_warning(read, text, message):
    refusal = read.refusal(text)
    assert refusal.startswith(message)
    assert "--format list" in refusal
    read(text, format="list")
    assert any(message in warning for warning in read.warnings)


@pytest.mark.parametrize("text", ["1 2 3\n{2, 5\n", "A: 1 2 B: 2 3\nC: 3\n", '1 2 3\n"2 5\n'])
def test_stray_punctuation_is_refused_even_with_the_format_given(read, text):
    assert "is out of place" in read.refusal(text, format="list")


@given(set_systems())
def test_named_sets_read_back(read, problem):
    text = "".join(f"C{j}: {' '.join(map(str, s))}\n" for j, s in enumerate(problem.sets, 1))
    assert read(text).sets == problem.sets


@given(set_systems())
def test_bare_sets_read_back_or_ask_for_the_format(read, problem):
    text = "".join((" ".join(map(str, s)) or "{}") + "\n" for s in problem.sets)
    assert read(text, format="list").sets == problem.sets
    try:
        assert read(text).sets == problem.sets
    except InputError:
        assert "--format" in read.refusal(text)

import json

from hypothesis import example, given
from hypothesis import strategies as st

from overstow.formats import dumps, to_document
from overstow.spec import Assignment
from overstow.spec.examples import EXAMPLE_3_ASSIGNMENT

TEXT = st.text('{}[], "é\n\\', max_size=6)
JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats(-9, 9) | TEXT,
    lambda parts: st.lists(parts) | st.dictionaries(TEXT, parts),
    max_leaves=12,
)


@given(JSON)
@example([{"a": "}, {"}, {"b": 1}])
@example([{"a": 1}, "}, {"])
def test_any_document_is_written_as_the_same_json_in_ascii(document):
    text = dumps(document)
    assert text.isascii()
    assert json.loads(text) == document


def test_a_long_list_has_one_row_a_line():
    rows = [{"from": i, "to": i + 1} for i in range(20_001)]
    lines = dumps({"rows": rows}).splitlines()
    assert [json.loads(line.rstrip(",")) for line in lines[2:-2]] == rows


def test_the_order_of_building_does_not_show_in_the_file():
    backwards = Assignment(dict(reversed(list(EXAMPLE_3_ASSIGNMENT.items()))))
    assert to_document(backwards) == to_document(EXAMPLE_3_ASSIGNMENT)

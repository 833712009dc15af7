import re
from dataclasses import replace

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from overstow.formats.pictures import draw, draw_counterexample
from overstow.formats.pictures.lettering import width_of, wrapped
from overstow.spec import Counterexample, SetCover
from overstow.spec.examples import EXAMPLE_3, EXAMPLE_3_ASSIGNMENT, EXAMPLE_8

HARMLESS_TAGS = {"svg", "defs", "title", "desc", "g", "text", "path", "rect", "circle"}
ANY_TEXT = st.text(st.characters(exclude_categories=()))


def pictures_with(name):
    problem = SetCover([name], [{name}], 1, [name])
    return [
        draw(problem, title=name),
        draw_counterexample(Counterexample(problem, name, values={name: name}), title=name),
        draw_counterexample(Counterexample(problem, name, EXAMPLE_3)),
    ]


@given(ANY_TEXT)
@example('"><script>alert(1)</script>')
@example("]]>&amp;<!--")
@example("\x00\x1b[31m\n\r\ud800\udfff\ufffe\uffff\u202e")
def test_any_name_gives_well_formed_xml_and_stays_text(read, name):
    for text in pictures_with(name):
        assert read(text).tags <= HARMLESS_TAGS


@pytest.mark.parametrize(
    ("name", "shown"),
    [("<script>", "<script>"), ("[bold]", "[bold]"), ("Å\n\ud800", r"Å\n\ud800")],
)
def test_names_are_shown_as_they_are_or_with_escapes(read, name, shown):
    for text in pictures_with(name)[:2]:
        assert {shown, f"s1: {shown}", f"C1: {shown}"} <= set(read(text).texts)


def test_a_long_name_keeps_both_ends_and_does_not_swell_the_picture(read):
    pictures = pictures_with("start" + "W" * 100_000 + "end")
    assert any(re.fullmatch("C1: startW+…Wend", text) for text in read(pictures[0]).texts)
    assert all(len(text) < 30_000 and int(read(text).root.get("width")) < 1000 for text in pictures)


@given(st.text("aW 北", max_size=200))
def test_wrapping_loses_no_letter_and_fits_each_line(text):
    lines = list(wrapped(text, 12, 100))
    assert "".join(lines).replace(" ", "") == text.replace(" ", "")
    assert all(width_of(line.strip(), size=12) <= 100 for line in lines)


@pytest.mark.parametrize(
    "picture",
    [
        lambda: draw(EXAMPLE_8),
        lambda: draw(replace(EXAMPLE_3, columns=50), EXAMPLE_3_ASSIGNMENT),
        lambda: draw_counterexample(Counterexample(EXAMPLE_8, "it fails")),
    ],
    ids=["diagram", "load map", "set system"],
)
def test_a_picture_can_share_a_page_and_loads_nothing(read, picture):
    text = picture()
    parsed = read(text)
    attributes = {name for node in parsed.root.iter() for name in node.attrib}
    assert text.startswith("<svg ")
    assert parsed.tags <= HARMLESS_TAGS
    assert not any(name in ("id", "style") or "href" in name for name in attributes)
    assert "url(" not in text
    assert "viewBox" in attributes
    assert parsed.title
    assert parsed.description
    assert len(parsed.marks("legend")[0]) > 0


@pytest.mark.parametrize("subject", [EXAMPLE_3, EXAMPLE_8])
def test_notebooks_show_the_same_picture(subject):
    assert subject._repr_svg_() == draw(subject)


def test_anything_else_is_refused_by_name():
    with pytest.raises(TypeError, match="not Assignment"):
        draw(EXAMPLE_3_ASSIGNMENT)


def test_the_manuals_pictures_are_what_its_code_draws(root, tmp_path, monkeypatch):
    """To refresh them, run the code of docs/pictures.md in docs/pictures."""
    manual = (root / "docs" / "pictures.md").read_text(encoding="utf-8")
    (code,) = re.findall(r"```python\n(.*?)```", manual, re.DOTALL)
    monkeypatch.chdir(tmp_path)
    exec(code, {})
    drawn = {path.name: path.read_text() for path in tmp_path.glob("*.svg")}
    assert set(drawn) == {"example-5.svg", "example-15.svg", "two-high.svg"}
    assert drawn == {name: (root / "docs" / "pictures" / name).read_text() for name in drawn}

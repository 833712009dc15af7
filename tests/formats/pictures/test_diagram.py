from collections import Counter
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from overstow.formats.pictures import draw
from overstow.generators.strategies import (
    illegal_cases,
    legal_cases,
    mlo_instances,
    packings,
    set_covers,
)
from overstow.spec import (
    Assignment,
    Instance,
    InvalidAssignment,
    SetCover,
    Transport,
    corresponding_instance,
    is_star,
    lid_overstows,
    on_off_ports,
    over,
    to_star,
    under,
    violations,
)
from overstow.spec.examples import EXAMPLE_3, EXAMPLE_3_ASSIGNMENT, EXAMPLE_8, EXAMPLE_15_ASSIGNMENT


def test_example_5_has_ten_single_marks_where_the_report_counts_them(read):
    picture = read(draw(EXAMPLE_3, EXAMPLE_3_ASSIGNMENT))
    marks = Counter(picture.data("overstow", "column", "port", "overstows"))
    assert marks == {(1, 2, 1): 2, (1, 3, 1): 3, (1, 4, 1): 2, (2, 4, 1): 3}
    assert len({mark.get("d") for mark in picture.marks("overstow")}) == 10


@given(legal_cases(max_ports=8, max_columns=3, max_rows=6, max_count=7))
def test_marks_and_column_totals_add_up_to_the_lid_overstows(read, case):
    picture = read(draw(*case))
    assert picture.marks("diagram")
    assert picture.overstows == lid_overstows(*case)
    assert sum(int(total.text) for total in picture.marks("column-total")) == lid_overstows(*case)
    assert not picture.marks("violation")


@given(legal_cases(max_rows=5))
def test_filled_circles_are_the_on_off_ports_and_every_mark_is_at_one(read, case):
    picture = read(draw(*case))
    filled = picture.data("on-off", "column", "port")
    assert filled == [(j, port) for j, ports in on_off_ports(*case).items() for port in ports]
    assert set(picture.data("overstow", "column", "port")) <= set(filled)


@given(legal_cases(max_rows=5))
def test_each_placement_is_one_arrow_that_hides_no_other(read, case):
    instance, assignment = case
    picture = read(draw(instance, assignment))
    assert len({arrow.get("d") for arrow in picture.marks("free")}) == len(assignment)
    shafts = {arrow[0].get("d") for arrow in picture.marks("preplaced")}
    assert len(shafts) == len(instance.preplaced)
    assert not picture.marks("unplaced")


@given(mlo_instances(max_rows=5))
def test_without_an_assignment_free_cargo_waits_and_nothing_is_illegal(read, instance):
    picture = read(draw(instance))
    assert len(picture.marks("unplaced")) == len(instance.free)
    assert picture.overstows == lid_overstows(instance, Assignment({}))
    assert not picture.marks("violation")


@given(illegal_cases())
def test_an_illegal_assignment_shows_each_broken_equation_and_no_count(read, case):
    picture = read(draw(*case))
    broken = {fault.equation for fault in violations(*case)}
    assert {equation for (equation,) in picture.data("violation", "equation")} == broken
    assert all(f"(equation {equation})" in picture.description for equation in broken)
    assert "is illegal" in picture.description
    assert not picture.marks("overstow")


def test_an_overflow_is_framed_over_just_the_legs_where_it_happens(read):
    crowded = Assignment({(Transport(4, 7), over(2)): 1, (Transport(1, 32), over(2)): 1})
    picture = read(draw(EXAMPLE_8, crowded))
    (frame,) = [mark for mark in picture.marks("violation") if mark.get("data-equation") == "7"]
    ports = {text.text: int(text.get("y")) for text in picture.root.iterfind(".//{*}text")}
    assert frame.get("data-location") == "o2"
    assert int(frame.get("height")) == ports["7"] - ports["4"]
    assert abs(int(frame.get("y")) - ports["4"]) < 5
    assert "2 > 1" in picture.texts


def test_an_empty_assignment_is_illegal_rather_than_absent(read):
    picture = read(draw(EXAMPLE_3, Assignment({})))
    assert picture.data("violation", "equation") == [(6,)] * 4


def test_many_violations_of_one_equation_do_not_hide_another(read):
    strays = {(Transport(5, port), over(1)): 1 for port in range(1, 6)}
    assignment = Assignment(strays | {(Transport(1, 5), over(1)): 11})
    description = read(draw(EXAMPLE_3, assignment)).description
    assert all(f"(equation {equation})" in description for equation in (5, 6, 7))
    assert f"and {len(violations(EXAMPLE_3, assignment)) - 5} more violations" in description


def test_an_assignment_for_another_instance_is_refused():
    with pytest.raises(InvalidAssignment, match="is not in 1"):
        draw(EXAMPLE_3, EXAMPLE_15_ASSIGNMENT)


@pytest.mark.parametrize(("allowed", "words"), [(10, "within k′"), (9, "more than k′")])
def test_the_count_is_compared_with_the_threshold(read, allowed, words):
    instance = replace(EXAMPLE_3, allowed_overstows=allowed)
    assert words in read(draw(instance, EXAMPLE_3_ASSIGNMENT)).description


def test_example_15_names_its_parts(read):
    picture = read(draw(EXAMPLE_8, EXAMPLE_15_ASSIGNMENT))
    names = {"cheap", "expensive", "C2", "{s2, s5}", "s4", "s4 mirrored", "e4", "b", "the blocker"}
    assert names <= set(picture.texts)
    assert [int(total.text) for total in picture.marks("column-total")] == [0, 10, 0, 11, 11, 0]


@given(set_covers(4, 4), st.data())
def test_any_set_cover_is_drawn_as_its_corresponding_instance(read, problem, data):
    instance = corresponding_instance(to_star(problem))
    assignment = data.draw(packings(instance))
    picture = read(draw(problem, assignment))
    assert picture.overstows == lid_overstows(instance, assignment)
    assert ("there is no cover" in picture.description) == (not is_star(problem))


@pytest.mark.parametrize(
    ("subject", "words"),
    [
        (Instance(1, 0, {}, {}, {}), "1 port, 0 columns"),
        (Instance(3, 2, {}, {}, {}), "every capacity 0"),
        (SetCover((), (), 0), "2 ports, 0 columns"),
        (SetCover((), [()], 1), "1 free container to place"),
        (SetCover((1,), (), 0), "fixed no-instance"),
    ],
)
def test_empty_things_are_drawn(read, subject, words):
    assert words in read(draw(subject)).description


@pytest.mark.parametrize("size", [10**12, 10**400])
def test_huge_numbers_with_little_cargo_make_a_small_diagram(read, size):
    voyage = Transport(1, size)
    preplaced = {(Transport(5, 500), under(1)): 1}
    instance = Instance(size, 2, {voyage: size}, preplaced, {over(1): size, under(1): 1})
    text = draw(instance, Assignment({(voyage, over(1)): size}))
    picture = read(text)
    assert picture.data("overstow", "port", "overstows") == [(5, size), (500, size)]
    assert "capacity 0" in picture.texts
    assert any("ports left out" in text for text in picture.texts)
    assert len(text) < 12_000

import pytest

from overstow.spec import InvalidSetCover, SetCover, has_small_cover, is_cover, is_star, to_star
from overstow.spec.examples import EXAMPLE_8

NAMES = "names must be one string for each of the 1 sets"


@pytest.mark.parametrize(
    ("parts", "message"),
    [
        (([1.5], []), "element 1.5 is neither an integer nor a string"),
        (([True], []), "element True is neither an integer nor a string"),
        ((["a", 1, "a"], []), "element 'a' is listed 2 times"),
        (([1], [{1}, {"1"}]), "set 2: '1' is not an element (Definition 7)"),
        (([1], [{True}]), "set 1: True is not an element (Definition 7)"),
        (([1], [[[1]]]), "set 1: [1] is not an element (Definition 7)"),
        (([1], [{1}], -1), "k is -1, not a whole number of at least 0"),
        (([1], [{1}], 2), "k is 2, above the 1 sets (Definition 7)"),
        (([1], [{1}], 1, ["a", "b"]), NAMES),
        (([1], [{1}], 1, [7]), NAMES),
    ],
)
def test_a_bad_part_is_refused_with_its_value_and_the_rule(parts, message):
    with pytest.raises(InvalidSetCover) as refusal:
        SetCover(*parts)
    assert str(refusal.value) == message


def test_order_and_equal_sets_are_kept_in_an_immutable_value():
    problem = SetCover(["b", 1], [[1], ["b", "b"], [1]], k=0, names=["x", "y", "z"])
    assert (problem.elements, problem.names) == (("b", 1), ("x", "y", "z"))
    assert problem.sets == ({1}, {"b"}, {1})
    assert (problem.n, problem.m, problem.required_k) == (2, 3, 0)
    assert [[problem.contains(i, j) for j in (1, 2, 3)] for i in (1, 2)] == [[0, 1, 0], [1, 0, 1]]
    assert len({problem, problem.with_k(3).with_k(0)}) == 1


def test_a_set_that_can_be_read_only_once_keeps_its_elements():
    assert SetCover([1, 2], [map(int, ["1", "2"])]).sets == ({1, 2},)


def test_k_may_be_left_out_until_it_is_asked_for():
    with pytest.raises(InvalidSetCover, match=r"^the question needs k$"):
        has_small_cover(EXAMPLE_8.with_k(None))


@pytest.mark.parametrize("chosen", [{1, 3}, [3, 1, 1], (1, 2, 3)])
def test_sets_that_hold_every_element_are_a_cover(chosen):
    assert is_cover(EXAMPLE_8, chosen)


@pytest.mark.parametrize("chosen", [(), {1, 2}, {0, 1}, {1, 3, 4}, {True, 3}, {"1", 3}])
def test_too_few_sets_or_sets_that_do_not_exist_are_no_cover(chosen):
    assert not is_cover(EXAMPLE_8, chosen)


def test_an_instance_with_a_cover_maps_to_itself():
    assert is_star(EXAMPLE_8)
    assert to_star(EXAMPLE_8) is EXAMPLE_8


def test_an_instance_without_a_cover_maps_to_the_reports_no_instance():
    problem = SetCover([1, 2, 3], [{1}, {2}], k=2)
    assert not is_star(problem)
    assert to_star(problem) == SetCover([1, 2], [{1}, {2}], k=1)
    assert is_star(to_star(problem))
    assert not has_small_cover(to_star(problem))

import pytest

from overstow.generators import zero_shift
from overstow.generators.checks import examiner_of
from overstow.solvers import WrongResult


def routes(ports, stacks):
    examiner = examiner_of("zero-shift")
    return [*map(examiner.image, examiner.candidates((ports, stacks)))]


@pytest.mark.parametrize("bounds", [(4, 1), pytest.param((5, 2), marks=pytest.mark.slow)])
def test_the_search_for_stacks_has_the_answer_that_the_statement_gives(bounds):
    searched, stated = (examiner_of("zero-shift", None, each).target for each in ("auto", "z3"))
    some = routes(*bounds)
    some = some[:: 3 if bounds == (4, 1) else 1 + len(some) // 100]
    answers = [searched.certificate(route) is None for route in some]
    assert answers == [stated.certificate(route) is None for route in some]
    assert set(answers) == {False, True}


def test_stacks_that_do_not_solve_the_route_are_a_fault_of_ours(monkeypatch):
    monkeypatch.setattr(zero_shift, "_slots", lambda *_: [])
    with pytest.raises(WrongResult):
        examiner_of("zero-shift").target.certificate(routes(2, 1)[-1])

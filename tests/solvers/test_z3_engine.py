"""The text is Z3's own dialect and is never exported, so Z3 is the only reader to test it with."""

import pytest
import z3
from hypothesis import given, settings
from hypothesis import strategies as st

from overstow.solvers import z3_engine
from overstow.solvers.program import Constraint, IntegerProgram
from overstow.solvers.z3_engine import UNARY, SmtLib


def models(program, *statements):
    """The values of the variables in each model of the text, with repeats."""
    solver = z3.SimpleSolver()
    solver.from_string("\n".join(statements))
    declared = (line.split()[1:3] for line in statements if line.startswith("(declare-const"))
    digits = [z3.Int(name) if sort == "Int)" else z3.Bool(name) for name, sort in declared]
    while solver.check() == z3.sat:
        chosen = [solver.model().eval(digit, model_completion=True) for digit in digits]
        yield SmtLib(program).values(solver.model())
        solver.add(z3.Or([digit != value for digit, value in zip(digits, chosen, strict=True)]))


@pytest.mark.parametrize("unary", [UNARY, 0])
@settings(max_examples=30)
@given(data=st.data())
def test_each_solution_within_the_ceiling_is_exactly_one_model(programs, solutions, unary, data):
    program = data.draw(programs)
    ceiling = data.draw(st.integers(program.constant - 1, program.constant + 4))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(z3_engine, "UNARY", unary)
        text = SmtLib(program)
    assert text.boolean == bool(unary)
    within = [values for values in solutions(program) if program.cost_of(values) <= ceiling]
    assert sorted(models(program, *text.statements(), text.ceiling(ceiling))) == within


@pytest.mark.parametrize(
    ("bound", "cost", "boolean"), [(UNARY, 1, True), (UNARY + 1, 1, False), (1, 2**30, False)]
)
def test_only_small_numbers_are_written_as_booleans(bound, cost, boolean):
    assert SmtLib(IntegerProgram(bounds=[bound], costs={0: cost})).boolean == boolean


@pytest.mark.parametrize(
    ("limit", "exactly", "values"),
    [(2**32, False, [[0], [1]]), (2**32, True, []), (2**32 + 1, True, []), (-(2**32), False, [])],
)
def test_a_limit_beyond_32_bits_does_not_wrap_around(limit, exactly, values):
    program = IntegerProgram(bounds=[1], rows=[Constraint((0,), limit=limit, exactly=exactly)])
    assert sorted(models(program, *SmtLib(program).statements())) == values


def test_a_cost_beyond_32_bits_does_not_wrap_around():
    program = IntegerProgram(bounds=[1, 1], costs={0: 2**32, 1: 1})
    text = SmtLib(program)
    assert sorted(models(program, *text.statements(), text.ceiling(2**32 - 1))) == [[0, 0], [0, 1]]


def test_an_empty_clause_has_no_model():
    program = IntegerProgram(bounds=[1], clauses=[()])
    assert list(models(program, *SmtLib(program).statements())) == []

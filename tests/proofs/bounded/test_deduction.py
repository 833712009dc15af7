import pytest
import z3

from overstow.proofs.bounded import deciding
from overstow.proofs.bounded.deciding import Decider
from overstow.proofs.bounded.deduction import Conclusion, Lemma, with_all_they_use
from overstow.proofs.bounded.lemmas import Lemmas
from overstow.proofs.bounded.statements import STATEMENTS
from overstow.proofs.bounded.symbolic_case import SymbolicCase
from overstow.workers import Deadline

x, y = z3.Ints("x y")


def proved(lemma):
    return lemma.is_proved(Decider())


def answer(formula):
    """From a solver with none of the decider's settings."""
    solver = z3.SimpleSolver()
    solver.add(formula)
    return solver.check()


def test_a_lemma_is_proved_only_if_every_goal_follows():
    assert proved(Lemma("both", [x > 1], [x > 0, x != 0]))
    assert not proved(Lemma("one", [x > 1], [x > 0, x > 2]))


def test_a_false_lemma_proves_nothing_though_the_lemma_follows_from_it():
    false = Lemma("false", [], [x > 0, x == x + 0])
    for used in false, Conclusion(false, 0), Conclusion(false, 1):
        lemma = Lemma("follows", [x > 0], [x >= 0], [Lemma("between", [], [], [used])])
        assert Decider().can_hold("", lemma.query) == "unsat"
        assert not proved(lemma)


def test_a_lemma_gives_its_conclusion_only_where_its_hypotheses_hold():
    known = Lemma("lemma", [x > 1], [x > 0])
    assert proved(known)
    assert not proved(Lemma("too much", [], [x > 0], [known]))
    assert not proved(Lemma("too much", [], [x > 0], [Conclusion(known, 0)]))


def test_an_opaque_term_is_known_only_through_lemmas():
    opaque, known = {"twice": x + x}, Lemma("lemma", [x > 0], [x + x > 1])
    assert proved(Lemma("seen", [x > 0], [x + x > 0]))
    assert not proved(Lemma("hidden", [x > 0], [x + x > 0], [], opaque))
    assert proved(Lemma("by the lemma", [x > 0], [x + x > 0], [known], opaque))


def test_two_opaque_terms_stay_two():
    assert not proved(Lemma("equal", [], [x == y], [], {"a": x, "b": y}))


def test_lemmas_share_an_answer_only_if_their_queries_are_the_same(monkeypatch):
    asked, ask = [], deciding.check
    monkeypatch.setattr(deciding, "check", lambda *query: asked.append(query) or ask(*query))
    decider = Decider()
    assert Lemma("alike", [x > 1], [x > 0], [], {"v": x}).is_proved(decider)
    assert Lemma("alike", [y > 1], [y > 0], [], {"v": y}).is_proved(decider)
    assert len(asked) == 1
    assert not Lemma("alike", [y > 1], [y > 2], [], {"v": y}).is_proved(decider)


def test_an_answer_is_not_handed_on_to_a_later_term_with_the_same_id():
    decider = Decider()
    for bound in range(50):
        assert Lemma("true", [x > bound + 1], [x > bound]).is_proved(decider)
        assert not Lemma("false", [x > bound], [x > bound + 1]).is_proved(decider)


@pytest.fixture(scope="module")
def proofs():
    world = SymbolicCase(2, 2)
    lemmas, states = Lemmas(world), dict.fromkeys(s for c in STATEMENTS.values() for s in c)
    return [(state(world), lemmas.proof_of(state, state(world))) for state in states]


def test_the_last_lemma_of_a_proof_is_the_statement_itself(proofs):
    for statement, lemma in proofs:
        assert lemma.uses
        assert lemma.goal.eq(statement.goal)
        assert z3.And(lemma.given).eq(z3.And(statement.given))


def test_no_query_is_unsatisfiable_before_its_goal_is_denied(proofs):
    every = with_all_they_use(lemma for _, lemma in proofs)
    assert len(every) > 50
    for lemma in every:
        premises = Lemma(lemma.name, lemma.given, [z3.BoolVal(False)], lemma.uses, lemma.opaque)
        assert answer(premises.query) == z3.sat, lemma.name


def test_every_lemma_is_true_with_nothing_hidden_and_nothing_used(proofs):
    for lemma in with_all_they_use(lemma for _, lemma in proofs):
        assert answer(z3.Not(lemma.statement)) == z3.unsat, lemma.name


def test_a_lemma_may_lean_on_the_hypotheses_of_its_claim_and_on_nothing_more():
    used, until = Lemma("false as it stands", [], [x > 0]), Deadline(None)
    assert Lemma("true", [x > 1], [x >= 0], [used]).is_proved(Decider(), "", until)
    assert not Lemma("false", [x > -2], [x >= 0], [used]).is_proved(Decider(), "", until)

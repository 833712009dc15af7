from types import SimpleNamespace

from overstow.proofs.bounded.sizes import Bounds
from overstow.proofs.logic.grounding import GaveUp
from overstow.proofs.sizes import Finding, Sweep
from overstow.workers import Deadline

BOUNDS = Bounds(7, 7)


def at_size(*size):
    """A claim is the statuses that it has at some sizes. It is proved at the others."""

    def decide(claim):
        if claim.get(size) == "unknown":
            raise GaveUp("too hard")
        return Finding(claim.get(size, "proved"))

    return SimpleNamespace(decide=decide)


def test_a_claim_is_dropped_after_the_first_rank_that_fails_whichever_worker_has_it():
    claims = [{(2, 6): "unknown", (5, 2): "unknown"}, {}]
    fails, holds = Sweep(at_size, sum).run(claims, BOUNDS.rounds, Deadline(None), 2)
    assert list(fails) == [size for size in BOUNDS.sizes if sum(size) <= 7]
    assert fails[5, 2].note == "too hard"
    assert list(holds) == BOUNDS.sizes


def test_a_search_may_go_on_after_an_undecided_size_until_one_refutes():
    rounds = [("", [[(0,), (1,)], [(2,)], [(3,)]]), ("", [[(4,)]])]
    claim = {(0,): "unknown", (2,): "refuted"}
    [found] = Sweep(at_size, sum, ["refuted"]).run([claim], rounds, Deadline(None), 1)
    assert [each.status for each in found.values()] == ["unknown", "proved", "refuted"]


def test_with_no_time_left_the_next_sizes_are_undecided_and_endless_rounds_end():
    rounds = (("", [[(size,)]]) for size in range(10**9))
    [found] = Sweep(at_size, sum, ["refuted"]).run([{}], rounds, Deadline.after(0), 1)
    assert found == {(0,): Finding("unknown", note="out of time")}

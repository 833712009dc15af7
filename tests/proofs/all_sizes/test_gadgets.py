"""examples/three_ports_each.py: the gadget of the library, with other ports than the report."""

from itertools import pairwise

import pytest

from overstow.proofs.all_sizes import prove_goals
from overstow.proofs.all_sizes.catalogue import load_theorem
from overstow.proofs.language import SET_COVER
from overstow.proofs.logic.evaluation import Model

EXAMPLE = "examples/three_ports_each.py"


def verdict(path):
    [found] = prove_goals(["three-ports-each"], lambda: [load_theorem(path).goal]).verdicts
    return found


def test_the_example_is_short_and_starts_from_set_cover(root):
    assert len((root / EXAMPLE).read_text("utf-8").splitlines()) <= 150
    assert load_theorem(root / EXAMPLE).source is SET_COVER


def test_the_example_builds_the_vessel_that_it_describes(root):
    theorem, sets = load_theorem(root / EXAMPLE), [{1}, {1, 2}]
    values = 2, 2, 1, lambda i, j: j in (1, 2) and i in sets[j - 1]
    model = Model(dict(zip(theorem.A.parts, values, strict=True)))
    P, L, ld, pre, _, allowed = map(model, theorem.image.parts)
    assert (P, L, allowed) == (18, 4, 3 * 2 * 2 + 2)
    voyages = [(s, e) for s in range(1, P + 1) for e in range(1, P + 1)]
    assert {t: ld(*t) for t in voyages if ld(*t)} == {(1, 5): 1, (5, 9): 1, (1, 18): 2}
    stops = {
        1: [1, 6, 7, 8, 10, 11, 12, 18],
        2: [1, 10, 11, 12, 13, 14, 15, 18],
        4: [1, 2, 3, 4, 6, 7, 8, 16, 17, 18],
    }
    for j, ports in stops.items():
        assert [t for t in voyages if pre(*t, L + j)] == list(pairwise(ports))


@pytest.mark.slow
def test_the_example_is_proved_for_all_sizes(root):
    found = verdict(root / EXAMPLE)
    assert (found.status, found.scope) == ("proved", "all-sizes")


@pytest.mark.slow
@pytest.mark.parametrize(("right", "wrong"), [("penalty=2", "penalty=1"), ("miss=3", "miss=2")])
def test_a_wrong_price_is_not_proved(root, tmp_path, right, wrong):
    text = (root / EXAMPLE).read_text("utf-8")
    (tmp_path / "wrong.py").write_text(text.replace(right, wrong), "utf-8")
    assert "it is a gadget" in verdict(tmp_path / "wrong.py").note

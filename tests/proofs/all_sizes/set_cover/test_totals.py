import pytest

from overstow.proofs.all_sizes.set_cover.lemmas import totals
from overstow.proofs.all_sizes.set_cover.reduction import reduced
from overstow.proofs.all_sizes.set_cover.statements import alpha
from overstow.proofs.logic.kernel.rules import derivation
from overstow.proofs.logic.obligations import ask
from overstow.spec.variants import VARIANTS


@pytest.mark.slow
@pytest.mark.parametrize(("variant", "holds"), [("report", True), ("no-penalty-port", False)])
def test_the_theorem_about_the_totals_needs_the_reports_reduction(variant, holds):
    steps = derivation(totals.the_totals(reduced(VARIANTS[variant]), alpha))
    assert all(ask(s.obligation.script) == "unsat" for s in steps if s.obligation) is holds

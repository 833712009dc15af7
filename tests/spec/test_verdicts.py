from itertools import combinations

import pytest

from overstow.spec.verdicts import Counterexample, Verdict, worst


@pytest.mark.parametrize(
    ("weaker", "stronger"), list(combinations(["refuted", "unknown", "passed", "proved"], 2))
)
def test_a_whole_is_as_weak_as_its_weakest_part(weaker, stronger):
    assert worst([weaker, stronger]) == worst(iter([stronger, weaker])) == weaker


def test_no_parts_prove_nothing():
    assert worst([]) == "unknown"


def test_a_verdict_is_true_only_if_it_is_proved_or_has_passed():
    statuses = ["refuted", "unknown", "passed", "proved"]
    assert [s for s in statuses if Verdict("claim", s, "bounded", "", "")] == ["passed", "proved"]


def test_a_counterexample_has_a_source_just_if_its_records_do():
    records = {"source": {"n": 1}, "image": {"n": 2}}
    assert Counterexample(None, "", records=records).source == {"n": 1}
    assert Counterexample(None, "").source is None

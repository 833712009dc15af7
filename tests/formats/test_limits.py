import tracemalloc

import pytest

from overstow.formats import (
    InputError,
    Limits,
    dumps,
    read_problem,
    read_set_cover,
    require_reducible,
    to_document,
)
from overstow.formats.reading import read_source
from overstow.formats.source import load
from overstow.spec import SetCover, corresponding_instance, reduction_size
from overstow.spec.examples import EXAMPLE_3, EXAMPLE_8

INSTANCE = dumps(to_document(EXAMPLE_3))
HUGE = 10**12


def test_a_refusal_gives_the_size_the_limit_and_the_option():
    Limits().require("max_bound", 64, "sets", "--sets")
    with pytest.raises(InputError) as caught:
        Limits().require("max_bound", 65, "sets", "--sets")
    assert str(caught.value) == "--sets: 65 sets, above the limit of 64; raise it with --max-bound"


def test_the_limit_on_a_reduction_is_exact():
    size = len(corresponding_instance(EXAMPLE_8).preplaced)
    require_reducible(EXAMPLE_8, "a.json", Limits(max_reduction=size))
    with pytest.raises(InputError, match=rf"^a\.json: .* {size} pre-placed .* --max-reduction$"):
        require_reducible(EXAMPLE_8, "a.json", Limits(max_reduction=size - 1))


@pytest.mark.parametrize(
    ("text", "limit", "size"),
    [
        (INSTANCE, "max_file_size", len(INSTANCE)),
        (INSTANCE, "max_nesting", 3),
        ('{"elements": ["[[[", "\\"{{", "\\\\"], "sets": []}', "max_nesting", 2),
        (INSTANCE, "max_items", 13),
        (INSTANCE, "max_values", 32),
        ("1 2 3\n2 5\n3 4 5\n", "max_values", 8),
        ("1 2 3\n2 5\n3 4 5\n", "max_items", 5),
        ("sets = [{1, 2}, {2, 3}]\n", "max_nesting", 2),
        ("set,element\nA,1\nA,2\n", "max_values", 6),
        ("1 0 0 1\n0 1 1 1\n", "max_values", 8),
    ],
)
def test_a_file_at_a_limit_is_read_and_one_past_it_is_refused(read, text, limit, size):
    assert read(text, limits=Limits(**{limit: size})) == read(text)
    message = read.refusal(text, limits=Limits(**{limit: size - 1}))
    assert message.endswith(f"limit of {size - 1}; raise it with --{limit.replace('_', '-')}")


@pytest.mark.parametrize(
    "text",
    [
        f"{HUGE} 2\n1 2 3\n1 2 4\n",
        f"2 {HUGE}\n1 1 1\n",
        f"1 {HUGE}\n1 2 3\n",
        f"3 {HUGE}\n",
        f"p hs {HUGE} 1\n1 2\n",
        f"p ds {HUGE} 1\n1 2\n",
        f"p edge {HUGE} 1\ne 1 2\n",
        f'{{"universe_size": {HUGE}, "sets": [[1]]}}',
        f"sets = [set(range({HUGE})), {{1}}]\n",
        f"{HUGE} 2 3 1 2\n1 3\n2 -1 0\n",
        INSTANCE.replace('"ports": 5', f'"ports": {HUGE}'),
        INSTANCE.replace('"columns": 2', f'"columns": {HUGE}'),
    ],
)
def test_a_declared_size_is_refused_before_anything_is_built(read, text):
    message = read.refusal(text)
    assert "1,000,000,000,000" in message
    assert "--max-items" in message


@pytest.mark.parametrize("header", ["p ds 1999999 1", "p td 999999 1", "p hs 1999999 1"])
def test_a_short_file_that_declares_too_many_sets_is_refused_in_little_memory(read, header):
    def to_reduce(path, warn):
        return read_source(load(path, None, Limits(), warn), None, "set_cover")

    tracemalloc.start()
    message = read.refusal(f"{header}\n1 2\n", using=to_reduce)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert message.endswith("raise it with --max-reduction")
    assert peak < 10_000_000


@pytest.mark.parametrize("using", [read_problem, read_set_cover])
def test_the_same_file_is_read_where_it_need_not_be_reduced(read, using, monkeypatch):
    monkeypatch.setattr("overstow.formats.source._FREELY_DECLARED", 0)
    assert read("p td 99 1\n1 2\n", using=using, limits=Limits(max_reduction=10)).m == 99


def test_deep_nesting_is_refused_even_with_the_limit_raised(read):
    assert read.refusal("[" * 200_000).startswith("200,000 levels of brackets, above")
    assert "too deep" in read.refusal("[" * 200_000, limits=Limits(max_nesting=10**6))


@pytest.mark.parametrize(("n", "m"), [(0, 500), (1, 143), (250, 1), (16, 15)])
def test_the_largest_reduction_allowed_can_be_read_back(read, n, m):
    # At a thousandth of the size. At full size a row's three numbers have three more digits each.
    default = Limits()
    instance = corresponding_instance(SetCover(range(n), [range(n)] * m, m))
    text = dumps(to_document(instance))
    assert reduction_size(n, m).preplaced_containers >= default.max_reduction // 1000
    scaled = Limits(
        max_file_size=default.max_file_size // 1000 - 9 * text.count("\n"),
        max_items=default.max_items // 1000,
        max_values=default.max_values // 1000,
    )
    assert read(text, limits=scaled) == instance


def test_the_manual_gives_each_limit_with_its_default(root):
    manual = (root / "docs" / "formats.md").read_text(encoding="utf-8")
    for name, default in vars(Limits()).items():
        assert f"| `--{name.replace('_', '-')}` | {default:,} |" in manual


@pytest.mark.parametrize("form", ["%s\nno number\n", '{"elements": [2], "sets": [[%s]]}'])
def test_a_set_cover_of_very_many_values_is_refused_before_they_are_read(read, form, monkeypatch):
    # At a thousandth of the size.
    scaled = Limits(max_reduction=1_000)
    monkeypatch.setattr("overstow.formats.source.DEFAULT_LIMITS", scaled)
    monkeypatch.setattr("overstow.formats.lines._SLICE", 1 << 10)
    text = form % ",".join("1" * 1_001)
    assert read.refusal(text, limits=scaled).endswith("raise it with --max-reduction")
    assert "--max" not in read.refusal(text, limits=Limits(max_reduction=2_000))

import re
from dataclasses import replace

from hypothesis import given
from hypothesis import strategies as st

from overstow.formats.pictures import draw
from overstow.generators.strategies import illegal_cases, legal_cases
from overstow.spec import (
    Assignment,
    Instance,
    SetCover,
    Transport,
    corresponding_assignment,
    lid_overstows,
    over,
    under,
    violations,
)

WIDE = st.sampled_from([33, 200])
"""Numbers of columns that get a load map: with a cell each, and with shared cells."""


def gauges(picture, kind):
    """The heights of the bars, column by column from the top."""
    paths = "".join(path.get("d") for path in picture.marks(kind))
    return [int(height) for height in re.findall(r"v(\d+)", paths)]


@given(legal_cases(max_ports=30, max_columns=3, max_rows=12, max_count=9), WIDE)
def test_the_marks_of_a_load_map_add_up_to_the_lid_overstows(read, case, columns):
    instance, assignment = case
    picture = read(draw(replace(instance, columns=columns), assignment))
    assert picture.marks("load-map")
    assert picture.overstows == lid_overstows(instance, assignment)
    assert not picture.marks("violation")


@given(illegal_cases(), WIDE)
def test_a_load_map_crosses_out_strays_and_overflows(read, case, columns):
    instance, assignment = case
    picture = read(draw(replace(instance, columns=columns), assignment))
    broken = {fault.equation for fault in violations(instance, assignment)}
    assert bool(picture.marks("violation")) == bool(broken & {5, 7})
    assert all(f"(equation {equation})" in picture.description for equation in broken)


def test_a_gauge_is_the_share_of_the_capacity_in_use(read):
    voyage = Transport(1, 3)
    instance = Instance(4, 40, {voyage: 30}, {(Transport(2, 4), over(7)): 45}, {over(7): 90})
    picture = read(draw(instance, Assignment({(voyage, over(7)): 30})))
    assert gauges(picture, "free") == [6, 6]
    assert gauges(picture, "preplaced") == [9, 9]
    assert gauges(picture, "room") == [12, 3, 9, 18]


def test_a_gauge_looks_empty_or_full_only_if_it_is(read):
    cargo = {(Transport(port, port + 1), under(1)): n for port, n in enumerate([1, 999, 1000], 1)}
    picture = read(draw(Instance(4, 40, {}, cargo, {under(1): 1000})))
    assert gauges(picture, "preplaced") == [1, 17, 18]


def test_unplaced_cargo_is_counted_in_the_margin(read):
    instance = Instance(3, 40, {Transport(1, 3): 500, Transport(2, 3): 77}, {}, {over(1): 600})
    texts = read(draw(instance)).texts
    assert texts[texts.index("to place") :][:4] == ["to place", "500", "577", "0"]


def test_a_large_reduction_keeps_its_cheap_and_expensive_columns_apart(read):
    problem = SetCover(range(25), [{j % 25} for j in range(53)])
    picture = read(draw(problem, corresponding_assignment(problem, range(1, 26))))
    assert {"cheap", "expensive", "54"} <= set(picture.texts)
    assert picture.overstows == 2 * 25 * 53 + 25


def test_the_size_has_a_bound_even_with_a_mark_in_every_cell(read):
    ports, columns = 1202, range(1, 2001)
    cargo = {(Transport(1, ports), over(j)): 1 for j in columns}
    cargo |= {
        (Transport(port, port + 1), under(j)): 1
        for j in columns[::20]
        for port in range(2, ports, 50)
    }
    capacity = {half(j): 2 for half in (over, under) for j in columns}
    instance = Instance(ports, len(columns), {}, cargo, capacity)
    text = draw(instance)
    assert read(text).overstows == lid_overstows(instance, Assignment({})) > 0
    assert len(read(text).marks("overstow")) > 900
    assert len(text) < 300_000


def test_a_huge_number_of_ports_is_never_walked_through(read):
    step = 10**15
    cargo = {(Transport(i * step, (i + 1) * step), under(1)): 1 for i in range(1, 200)}
    cargo[Transport(1, 300 * step), over(1)] = 2
    picture = read(draw(Instance(300 * step, 1, {}, cargo, {over(1): 2, under(1): 1})))
    assert picture.overstows == 400
    assert "left out" in picture.description

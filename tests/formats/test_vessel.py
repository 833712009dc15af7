from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from overstow.formats import read_instance, read_set_cover
from overstow.spec import Instance, Transport, over, under


@pytest.fixture(scope="module")
def feeder(root):
    text = (root / "examples" / "feeder.vessel").read_text()
    return "".join(line for line in text.splitlines(keepends=True) if line[0] != "#")


def test_a_vessel_is_read_in_teu_with_its_cargo_on_board_from_port_1(read, feeder):
    assert read(feeder) == Instance(
        ports=3,
        columns=2,
        free={Transport(1, 2): 1, Transport(1, 3): 4, Transport(2, 3): 3},
        preplaced={(Transport(1, 2), under(1)): 2},
        capacity={over(1): 2, under(1): 4, over(2): 1},
    )


def test_a_hold_with_no_deck_above_gets_a_column_of_its_own(read, feeder):
    instance = read(feeder.replace("1 3\n2 -1 0", "1\n2 -1 0"))
    assert dict(instance.capacity) == {over(1): 2, under(1): 4, under(2): 1}


@pytest.mark.parametrize("using", [read_instance, read_set_cover])
def test_every_cut_and_every_lost_line_is_refused(read, feeder, using):
    lines = feeder.splitlines(keepends=True)
    for at in range(len(lines)):
        read.refusal("".join(lines[:at] + lines[at + 1 :]), using=using)
        if at != 2:  # two short lines of numbers are a list of sets, for all that one can tell
            read.refusal("".join(lines[:at]), using=using)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("2 -1 0", "2 -1 2", "line 3: location 2 has two places"),
        ("2 -1 0", "0 -1 0", "line 3: hold 2 has no location above it"),
        ("2 4 1", "2 4.5 1", 'line 7: the capacity of location 2 is "4.5"'),
        ("40 27.0", "45 27.0", "line 31: the length is 45 feet"),
        ("1 3 0 2", "1 3 0 -2", "line 33: a count is -2"),
        ("1 3 0 2", "1 2 0 2", "line 33: transport (1, 2) is listed twice"),
        ("1 3 0 2", "3 1 0 2", "line 33: from 3 is not before to 1 (equation 1)"),
        ("3 3 0 0", "3 2 0 0", "line 40: port 3 and location 2 are listed twice"),
        ("3 3 0 0", "3 4 0 0", "line 40: the location is 4, not in 1..3"),
        ("3 3 0 0", "3 3 0 0\n3 3 0 0", "line 41: the header's counts leave no room"),
        ("3 3 0 0", "3 3 0 1", "port 1: 2 containers are pre-placed in o2"),
    ],
)
def test_a_fault_is_named_with_its_line(read, feeder, old, new, message):
    assert read.refusal(feeder.replace(old, new)).startswith(message)


@st.composite
def vessels(draw):
    """A file's rows and its instance. There is one bay, and a 20-foot and a 40-foot type."""
    ports, has_hold = draw(st.integers(2, 4)), draw(st.lists(st.booleans(), min_size=1, max_size=4))
    columns = range(1, len(has_hold) + 1)
    places = [over(j) for j in columns] + [under(j) for j in columns if has_hold[j - 1]]
    number = {place: at for at, place in enumerate(draw(st.permutations(places)), 1)}
    decks = [number[over(j)] for j in columns]
    counts = st.tuples(st.integers(0, 3), st.integers(0, 3))
    free = {Transport(*pair): draw(counts) for pair in combinations(range(1, ports + 1), 2)}
    aboard = {(Transport(1, e), p): draw(counts) for e in range(2, ports + 1) for p in number}
    capacity = {place: draw(st.integers(100, 200)) for place in number}
    rows = [
        [ports, 1, len(number), 0, 2],
        decks,
        [number.get(under(p.column), 0) if p.deck == "o" else -1 for p in number],
        [1, *decks],
        [1] * len(number),
        list(capacity.values()),
        *[[-0.5] * len(number)] * 6,
        *[[7.25]] * (ports - 1 + 7),
        *[[1.5] * (ports - 1)] * 6,
        [20, 9.0, "DC"],
        [40, 27.0, "HC"],
        *draw(st.permutations([[*transport, *n] for transport, n in free.items()])),
        *([transport.end, number[place], *n] for (transport, place), n in aboard.items()),
    ]
    teu = [{key: short + 2 * long for key, (short, long) in c.items()} for c in (free, aboard)]
    return rows, Instance(ports, len(columns), *teu, capacity)


def written(rows):
    return "".join(" ".join(map(str, row)) + "\n" for row in rows)


@given(vessels())
def test_a_vessel_is_recognised_and_reads_back(read, vessel):
    rows, instance = vessel
    assert (read(written(rows)), read.warnings) == (instance, [])


@given(vessels(), st.data())
def test_a_vessel_with_a_line_lost_or_doubled_is_refused(read, vessel, data):
    rows, _ = vessel
    at = data.draw(st.integers(0, len(rows) - 1))
    damaged = rows[:at] + [rows[at]] * data.draw(st.sampled_from([0, 2])) + rows[at + 1 :]
    assert read.refusal(written(damaged), using=read_instance).startswith("line ")

import pytest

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

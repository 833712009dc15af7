import pytest

from overstow.formats import read_instance, read_set_cover
from overstow.formats.pictures import draw
from overstow.spec import corresponding_assignment, minimum_cover


@pytest.mark.slow
def test_the_reduction_of_data_9_is_a_diagram_with_221_marks(read, public_data):
    problem = read_set_cover(public_data / "set-cover" / "data.9")
    picture = read(draw(problem, corresponding_assignment(problem, minimum_cover(problem))))
    assert picture.marks("diagram")
    assert len(picture.marks("overstow")) == picture.overstows == 221


@pytest.mark.parametrize(("name", "free"), [("S_5_30_80_2", 11810), ("L_10_30_80_2", 39822)])
def test_a_real_vessel_gets_a_load_map(read, public_data, name, free):
    picture = read(draw(read_instance(public_data / "vessels" / f"{name}.txt")))
    assert picture.marks("load-map")
    assert f"{free} free containers to place" in picture.description

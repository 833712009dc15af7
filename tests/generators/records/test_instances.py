from hypothesis import Phase, find, given, settings
from hypothesis import strategies as st

from overstow.generators.records.instances import simpler
from overstow.generators.strategies import instances

few = settings(max_examples=15)


def sums(numbers):
    return {0} if not numbers else {s + x for s in sums(numbers[1:]) for x in (0, numbers[0])}


@few
@given(st.booleans(), st.data())
def test_an_instance_is_valid_and_has_the_answer_that_was_asked_for(four_ports, answer, data):
    found = data.draw(instances(four_ports.source, 3, answer))
    assert 1 <= found["n"] == len(found["a"]) <= 3
    assert min(found["a"]) >= 1
    assert 0 <= found["target"] <= sum(found["a"])
    assert (found["target"] in sums(found["a"])) == answer


@few
@given(st.data())
def test_the_solver_makes_valid_what_chance_seldom_does(to_clique, data):
    edge = data.draw(instances(to_clique.source, 5))["edge"]
    assert edge == [list(column) for column in zip(*edge, strict=True)]
    assert not any(row[i] for i, row in enumerate(edge))


def test_what_the_solver_mends_is_still_rich(to_clique):
    def is_rich(graph):
        return graph["n"] == 5 and 8 <= sum(map(sum, graph["edge"])) <= 14

    assert find(instances(to_clique.source, 5), is_rich, settings=settings(phases=[Phase.generate]))


def test_a_simpler_graph_lacks_any_one_vertex_or_has_less_in_one_cell(to_clique):
    path = {"n": 3, "edge": [[0, 1, 0], [1, 0, 1], [0, 1, 0]], "k": 2}
    found = list(simpler(to_clique.source, path))
    edge, none = [[False, True], [True, False]], [[False, False], [False, False]]
    assert [graph["edge"] for graph in found[:3]] == [edge, none, edge]
    assert [graph["k"] for graph in found[3:]] == [2, 2, 2, 2, 0, 1]

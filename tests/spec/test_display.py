from importlib import metadata

import pytest

from overstow.spec.examples import EXAMPLE_3, EXAMPLE_8


def install(monkeypatch, *entries):
    points = metadata.EntryPoints(metadata.EntryPoint(*entry) for entry in entries)
    monkeypatch.setattr(metadata, "entry_points", points.select)


@pytest.mark.parametrize("value", [EXAMPLE_3, EXAMPLE_8])
def test_a_notebook_gets_what_the_entry_point_draws(monkeypatch, value):
    install(
        monkeypatch,
        ("png", "builtins:id", "overstow.display"),
        ("svg", "builtins:id", "another.display"),
        ("svg", "builtins:repr", "overstow.display"),
    )
    assert value._repr_svg_() == repr(value)


def test_without_the_entry_point_a_notebook_falls_back_to_text(monkeypatch):
    install(monkeypatch)
    assert EXAMPLE_8._repr_svg_() is None

import json
import shlex
import shutil
from typing import NamedTuple

import pytest

from overstow.cli.main import run


class Outcome(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture(autouse=True)
def _scratch_folder(root, tmp_path, monkeypatch):
    """Each test stands in a new folder that holds the example files."""
    shutil.copytree(root / "examples", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def overstow(capfd):
    """Runs a command line in this process."""

    def call(line, *more):
        code = run([*shlex.split(line), *map(str, more)])
        return Outcome(code, *capfd.readouterr())

    return call

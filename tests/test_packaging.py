"""Each way to install, in a new virtual environment far from the checkout."""

import json
import shutil
import subprocess
import sys
import venv

import pytest

pytestmark = pytest.mark.packaging

TOP_LEVEL = """
from importlib.metadata import files
print(*{f.parts[0] for f in files("overstow") if not f.parts[0].endswith(("..", ".dist-info"))})
"""


def run(*command, cwd):
    done = subprocess.run(command, cwd=cwd, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def sources(root, tmp_path_factory):
    """Built from a copy of the files as they are now, whether committed or not."""
    copy = tmp_path_factory.mktemp("sources") / "overstow"
    ignored = (line.rstrip("/") for line in (root / ".gitignore").read_text().split())
    shutil.copytree(root, copy, ignore=shutil.ignore_patterns(".git", *ignored))
    run("git", "init", cwd=copy)
    run("git", "add", ".", cwd=copy)
    run("git", "-c", "user.name=test", "-c", "user.email=", "commit", "-m", "All", cwd=copy)
    run(sys.executable, "-m", "build", cwd=copy)
    [wheel], [sdist] = copy.glob("dist/*.whl"), copy.glob("dist/*.tar.gz")
    return {"wheel": wheel, "sdist": sdist, "git": f"git+{copy.as_uri()}"}


@pytest.mark.parametrize(
    ("source", "arguments"),
    [("wheel", "verify"), ("sdist", "report --quick -o audit.html"), ("git", "verify --quick")],
)
def test_it_installs_under_one_name_and_verifies(sources, tmp_path, source, arguments):
    venv.create(tmp_path / "venv", with_pip=True)
    programs = tmp_path / "venv" / ("Scripts" if sys.platform == "win32" else "bin")
    run(programs / "pip", "install", sources[source], cwd=tmp_path)
    assert run(programs / "python", "-c", TOP_LEVEL, cwd=tmp_path).split() == ["overstow"]
    verified = json.loads(run(programs / "overstow", *arguments.split(), "--json", cwd=tmp_path))
    assert verified["status"] == "proved"
    assert (tmp_path / "audit.html").exists() == ("report" in arguments)

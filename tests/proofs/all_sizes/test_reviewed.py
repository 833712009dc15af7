"""A proof of a weaker statement closes as well as any, so the statements themselves are pinned."""

import re
import subprocess
import sys
from difflib import unified_diff

import pytest

MODULE = "overstow.proofs.all_sizes.reviewed"
RELEASED = {
    "Instance": "P L ld pre M allowed",
    "SetCover": "n m k contains",
    "ArcColouring": "points arcs colours first last",
    "Cargo": "cargo_P cargo_L cargo_allowed listed carried load discharge",
}
ADVICE = (
    f"If the change is meant, run `python -m {MODULE}`, read the difference, and commit it alone "
    "with the reason."
)


@pytest.fixture
def differences(root, tmp_path):
    """In a new process, since a bound variable is shown by the first name that it ever had."""

    def after(edit=""):
        code = f"{edit}\nimport runpy; runpy.run_module({MODULE!r}, run_name='__main__')"
        subprocess.run([sys.executable, "-c", code, tmp_path], check=True)
        lines = []
        for file in ("Definitions.v", "Statements.v"):
            paths = root / "proofs/all_sizes/reviewed" / file, tmp_path / file
            texts = (path.read_text(encoding="utf-8").splitlines() for path in paths)
            lines += unified_diff(*texts, f"reviewed/{file}", f"exported/{file}", lineterm="")
        return "\n".join(lines)

    return after


def test_the_export_is_what_was_reviewed(differences):
    found = differences()
    assert not found, f"{found}\n\n{ADVICE}"


@pytest.mark.slow
def test_a_hypothesis_that_narrows_a_theorem_shows(differences):
    edit = (
        "from overstow.proofs.all_sizes.set_cover import statements as s\n"
        "before = s.standing_hypothesis\n"
        "s.standing_hypothesis = lambda B: s.And(before(B), s.n <= 50)"
    )
    assert "n A ≤ 50" in differences(edit)


def test_the_released_records_keep_their_names(root):
    """A later theorem may have parts of the same names, and must not take them."""
    text = (root / "proofs/all_sizes/reviewed/Definitions.v").read_text(encoding="utf-8")
    records = re.findall(r"Record (\w+) :=\s+{(.*?)}", text, re.DOTALL)
    parts = {name: " ".join(re.findall(r"(\w+) :", body)) for name, body in records}
    assert parts.items() >= RELEASED.items()

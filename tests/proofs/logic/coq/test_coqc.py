"""Coq is run, and refuses what it must. No solver of ours stands in the way of a false proof."""

import os
import select
import sys

import pytest

from overstow.proofs.logic.coq import coqc
from overstow.workers import Deadline


@pytest.fixture(scope="module")
def files(development):
    return development()


FOR_A_FORGERY = "Definitions", "Statements", "Theorems", "Check"


def edited(files, file, old, new):
    assert old in files[file]
    return files | {file: files[file].replace(old, new, 1)}


@pytest.mark.coq
def test_a_true_theorem_is_accepted_with_the_axioms_of_classical_logic(files, check):
    assert check(files) == coqc.Ruling(None, ("excluded middle", "choice", "extensionality"))


@pytest.mark.coq
def test_a_step_for_which_no_proof_is_found_is_refused(development, check):
    assert "no proof of this step was found" in check(development(least=1)).fault


@pytest.mark.coq
@pytest.mark.skipif(sys.platform != "linux", reason="only forked workers see a patch")
def test_a_false_step_is_refused_though_the_solver_vouches_for_it(development, check, credulous):
    assert check(development(least=1)).fault.startswith("Coq refused Steps")


@pytest.mark.coq
@pytest.mark.parametrize(
    ("file", "old", "new", "refused"),
    [
        ("Definitions.v", "coin ≥ 0", "coin ≥ 1", "Lemmas.v"),
        ("Definitions.v", "(hi - lo + 1)", "(hi - lo)", "Rules.v"),
        ("Statements.v", "purse ≥ 0", "purse ≥ 1", "Theorems.v"),
    ],
)
def test_a_changed_definition_or_statement_is_refused(files, check, file, old, new, refused):
    assert check(edited(files, file, old, new)).fault.startswith(f"Coq refused {refused}")


@pytest.mark.coq
@pytest.mark.parametrize(
    ("theorems", "fault"),
    [
        ("Theorem no_debt : no_debt_statement. Admitted.", "assumes Theorems.no_debt"),
        ("Axiom all : forall p : Prop, p. Definition no_debt := all no_debt_statement.", ".all"),
        (
            "Unset Guard Checking. Fixpoint loop (n : nat) : no_debt_statement := loop n. "
            "Definition no_debt := loop 0%nat.",
            "Theorems.loop",
        ),
        ("Definition no_debt_statement := True. Definition no_debt := I.", "refused Check.v"),
    ],
)
def test_an_assumption_or_another_type_is_caught(files, check, monkeypatch, theorems, fault):
    monkeypatch.setattr(coqc, "STAGES", [[f"{file}.v"] for file in FOR_A_FORGERY])
    forged = {
        "Theorems.v": f"From Overstow Require Import Statements.\n{theorems}\n",
        "Check.v": "",
    }
    assert fault in check(files | forged).fault


def test_without_coqc_nothing_is_accepted(files, check, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert "apt install coq" in check(files).fault


@pytest.mark.parametrize(
    ("script", "seconds", "fault"),
    [("exit 0", None, "did not list the assumptions"), ("while :; do :; done", 0.3, "out of time")],
)
def test_a_coqc_that_says_nothing_proves_nothing(files, stand_in, script, seconds, fault):
    stand_in(script)
    assert fault in coqc.check(files, ["no-debt"], Deadline.after(seconds), 1).fault


@pytest.fixture
def stand_in(monkeypatch, tmp_path):
    """Puts a shell script on an otherwise empty PATH."""
    if sys.platform == "win32":
        pytest.skip("the stand-in is a shell script")

    def install(script, name="coqc"):
        (tmp_path / name).write_text(f"#!/bin/sh\nPATH=/usr/bin:/bin\n{script}\n")
        (tmp_path / name).chmod(0o755)
        monkeypatch.setenv("PATH", str(tmp_path))

    return install


@pytest.mark.parametrize(
    ("script", "reason"),
    [
        ("kill -s KILL $$", "coqc died of signal 9"),
        ("exit 7", "coqc exited with 7"),
        ("echo Cannot find a physical path bound to ZArith >&2; exit 1", "libcoq-stdlib"),
    ],
)
def test_a_coqc_that_fails_leaves_a_reason(files, check, stand_in, script, reason):
    stand_in(script)
    assert reason in check(files).fault


def test_rocq_is_run_where_there_is_no_coqc(files, check, stand_in):
    stand_in('[ $1 = --version ] && echo "The Rocq Prover, version 9.2" || ! echo $1 >&2', "rocq")
    assert coqc.version(Deadline.after(None)) == "Coq 9.2"
    assert check(files).fault == "Coq refused Definitions.v: compile"


@pytest.mark.slow
@pytest.mark.parametrize("stage", ["version", "check"])
def test_no_child_of_a_wrapper_outlives_the_time_limit(files, stand_in, tmp_path, stage):
    """The child holds a pipe open, so the pipe ends only when the child does."""
    os.mkfifo(pipe := tmp_path / "pipe")
    stand_in(f"(echo begun; exec sleep 600) > {pipe} & wait")
    reader = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
    if stage == "version":
        assert coqc.version(Deadline.after(2)) == "Coq"
    else:
        assert "out of time" in coqc.check(files, ["no-debt"], Deadline.after(2), 1).fault
    with open(reader, "rb", buffering=0) as said:
        assert said.read(6) == b"begun\n"
        assert select.select([said], [], [], 30)[0]
        assert said.read(1) == b""

"""Programs that call overstow from a daemon, beside threads, or while Ctrl-C is pressed."""

import subprocess
import sys
from textwrap import dedent

import pytest

from overstow import workers

each_method = pytest.mark.parametrize("method", sorted({workers.START_METHOD, "spawn"}))
forks = pytest.mark.skipif(workers.START_METHOD != "fork", reason="only Linux forks")

PRELUDE = """
import os, signal, sys, threading, time
from functools import partial
from overstow import workers
from overstow.solvers import solve_set_cover
from overstow.spec.examples import EXAMPLE_8
from overstow.workers import Deadline, run_parts

signal.signal(signal.SIGINT, signal.default_int_handler)
PATIENCE = Deadline.after(100)
solve = partial(solve_set_cover, EXAMPLE_8, engine="cp-sat")

def before_importing(module, action):
    sys.addaudithook(lambda event, what: event == "import" and what[0] == module and action())
"""


@pytest.fixture
def output_of(tmp_path):
    """Runs a script that has no `if __name__ == "__main__"`. It must not warn."""

    def run(source, method=workers.START_METHOD):
        script = tmp_path / "script.py"
        script.write_text(f"{PRELUDE}\nworkers.START_METHOD = {method!r}\n{dedent(source)}")
        command = [sys.executable, "-W", "always:This process:DeprecationWarning", script]
        done = subprocess.run(command, capture_output=True, text=True, timeout=120)
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout.split()

    return run


@forks
@each_method
def test_a_worker_of_a_multiprocessing_pool_may_run_parts(output_of, method):
    source = """
        import multiprocessing
        with multiprocessing.get_context("fork").Pool(1) as pool:
            print(*pool.apply(run_parts, ("", [int, float], PATIENCE, 1)))
    """
    assert output_of(source, method) == ["0", "0.0"]


@each_method
def test_a_part_ends_though_another_thread_is_in_its_first_cp_sat_call(output_of, method, or_tools):
    source = """
        importing = threading.Event()
        before_importing("ortools.sat.python", lambda: (importing.set(), time.sleep(1000)))
        threading.Thread(target=solve, daemon=True).start()
        importing.wait()
        print(run_parts("", [solve], PATIENCE)[0].status, flush=True)
        os._exit(0)
    """
    assert output_of(source, method) == ["optimal"]


@forks
def test_no_process_forks_while_it_has_a_second_thread(output_of):
    source = """
        def nested():
            return len(os.listdir("/proc/self/task")), run_parts("", [int], PATIENCE)[0]
        print(*run_parts("", [nested], PATIENCE)[0])
        del os.fork
        thread = threading.Thread(target=lambda: print(*run_parts("", [nested], PATIENCE)[0]))
        thread.start()
        thread.join()
    """
    assert output_of(source) == ["1", "0", "1", "0"]


@forks
def test_what_one_part_had_to_import_the_later_ones_have(output_of, or_tools):
    source = """
        def part():
            had = "ortools" in sys.modules
            return solve() and had
        print(*run_parts("", [part] * 3, PATIENCE, 1))
    """
    assert output_of(source) == ["False", "True", "True"]


def test_ctrl_c_during_the_import_of_or_tools_is_a_keyboard_interrupt(output_of):
    source = """
        def as_an_extension_module_does():
            try:
                signal.raise_signal(signal.SIGINT)
            except KeyboardInterrupt as error:
                raise ImportError("initialization failed") from error
        before_importing("ortools.sat.python", as_an_extension_module_does)
        try:
            solve()
        except KeyboardInterrupt:
            print("interrupted")
    """
    assert output_of(source) == ["interrupted"]


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
def test_z3_in_another_thread_leaves_ctrl_c_to_the_main_one(output_of):
    source = """
        import itertools
        from overstow.spec import SetCover

        triples = list(itertools.combinations(range(90), 3))[::97]
        hard = SetCover(map(str, triples), [{str(t) for t in triples if j in t} for j in range(90)])
        work = partial(solve_set_cover, hard, engine="z3")
        thread = threading.Thread(target=work, daemon=True)
        thread.start()

        def checking():
            return sys._current_frames()[thread.ident].f_code.co_name.startswith("Z3_solver_check")

        for _ in range(3):
            while not all(time.sleep(0.02) or checking() for _ in range(5)):
                pass
            try:
                os.kill(os.getpid(), signal.SIGINT)
                time.sleep(5)
            except KeyboardInterrupt:
                print("interrupted", flush=True)
        os._exit(0)
    """
    assert output_of(source) == ["interrupted"] * 3


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
@each_method
@pytest.mark.slow
def test_stopping_a_talkative_worker_does_not_end_a_caller_that_dies_of_sigpipe(output_of, method):
    source = """
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
        def talkative():
            while True:
                workers.checkpoint(bytes(1 << 20))
        print(*run_parts("", [lambda: time.sleep(0.2) or 1, talkative], PATIENCE, 2, enough=bool))
    """
    assert output_of(source, method) == ["1"]


@forks
def test_a_paused_worker_is_out_of_its_callers_process_group_until_it_goes_on(output_of):
    source = """
        os.setpgid(0, 0)
        worker = workers.processes.Forked(signal.pause)
        for paused in True, False:
            worker.pause(paused)
            print(os.getpgid(worker._pid) == os.getpgrp())
        worker.stop()
    """
    assert output_of(source) == ["False", "True"]


@forks
def test_a_worker_that_has_just_ended_can_be_paused_though_the_caller_ignores_sigchld(output_of):
    source = """
        signal.signal(signal.SIGCHLD, signal.SIG_IGN)
        worker = workers.processes.Forked(lambda: 7)
        while os.path.exists(f"/proc/{worker._pid}"):
            time.sleep(0.01)
        worker.pause(True)
        worker.pause(False)
        print(worker.pipe.recv().kind)
    """
    assert output_of(source) == ["result"]

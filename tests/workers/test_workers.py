import os
import pickle
import signal
import sys
import threading
import time
from functools import cache, partial
from pathlib import Path

import cloudpickle
import pytest

from overstow import workers
from overstow.workers import OUT_OF_TIME, Deadline, Unfinished, checkpoint, processes, run_parts

NEVER = Deadline.after(None)


@pytest.fixture(autouse=True, params=["fork", "relay", "spawn"])
def way(request, monkeypatch):
    """Each way to start workers. A relay forks them for a caller that has threads."""
    if request.param != "spawn" and sys.platform != "linux":
        pytest.skip("only Linux forks")
    monkeypatch.setattr(workers, "START_METHOD", "spawn" if request.param == "spawn" else "fork")
    monkeypatch.setattr(processes, "threads", lambda: 2 if request.param == "relay" else 1)
    cloudpickle.register_pickle_by_value(sys.modules[__name__])  # tests cannot be imported
    yield request.param
    cloudpickle.unregister_pickle_by_value(sys.modules[__name__])


def after(seconds, value):
    time.sleep(seconds)
    return value


def killed():
    checkpoint("half")
    os.kill(os.getpid(), signal.SIGKILL)


def ends(pid):
    """A relay's workers die just after it, and stay unreaped where there is no init process."""
    for _ in range(1000):
        try:
            os.kill(pid, 0)
            if sys.platform == "linux" and ") Z " in Path(f"/proc/{pid}/stat").read_text():
                return True
        except OSError:
            return True
        time.sleep(0.01)
    return False


@pytest.mark.parametrize("jobs", [1, 3])
def test_results_come_in_the_order_of_the_parts(jobs):
    parts = [partial(after, 0.2, "slow"), partial(after, 0, "a"), partial(after, 0, "b")]
    assert run_parts("", parts, NEVER, jobs) == ["slow", "a", "b"]


@pytest.mark.parametrize("jobs", [1, 4])
def test_the_list_ends_at_the_first_part_that_is_enough_even_if_a_later_one_is_faster(jobs):
    parts = [partial(after, 0, 0), partial(after, 0.2, 1), partial(after, 0, 2), signal.pause]
    assert run_parts("", parts, NEVER, jobs, enough=bool) == [0, 1]


def test_a_part_cannot_change_what_the_next_one_sees():
    seen = []
    assert run_parts("", [lambda: seen.append(1) or len(seen)] * 2, NEVER, 1) == [1, 1]


@pytest.mark.slow
def test_a_part_out_of_time_is_stopped_and_leaves_its_last_checkpoint():
    def endless():
        checkpoint("first")
        checkpoint(os.getpid())
        signal.pause()

    stopped, unstarted = run_parts("", [endless, int], Deadline.after(2), 1)
    assert stopped.reason == OUT_OF_TIME
    assert ends(stopped.so_far)
    assert unstarted == Unfinished(OUT_OF_TIME)


def test_nothing_starts_after_the_deadline(tmp_path):
    mark = tmp_path / "started"
    assert run_parts("", [mark.touch], Deadline.after(0)) == [Unfinished(OUT_OF_TIME)]
    assert not mark.exists()


def test_a_worker_that_dies_is_unfinished_and_the_others_go_on():
    results = run_parts("", [killed, lambda: "whole"], NEVER, 1)
    assert results == [Unfinished("a worker died (exit -9)", "half"), "whole"]


def test_a_worker_that_exits_cleanly_without_a_result_is_unfinished():
    assert run_parts("", [partial(os._exit, 0)], NEVER) == [Unfinished("a worker died (exit 0)")]


def test_a_worker_out_of_memory_is_unfinished():
    def greedy():
        raise MemoryError

    assert run_parts("", [greedy], NEVER) == [Unfinished("a worker ran out of memory")]


def test_an_exception_in_a_part_is_raised_with_its_traceback():
    with pytest.raises(ZeroDivisionError) as caught:
        run_parts("", [lambda: 1 / 0, signal.pause], NEVER, 2)
    assert "in <lambda>" in caught.value.__notes__[0]


def test_the_watcher_hears_the_title_and_the_number_of_parts():
    heard = []
    token = workers.watcher.set(lambda *news: heard.append(news))
    try:
        run_parts("Title", [int, int], NEVER, 1)
    finally:
        workers.watcher.reset(token)
    assert set(heard) == {("Title", 0, 2), ("Title", 1, 2)}


def test_an_exception_beyond_the_end_of_the_list_is_not_raised_even_if_it_comes_first():
    assert run_parts("", [partial(after, 0.2, 1), lambda: 1 / 0], NEVER, 2, enough=bool) == [1]


def test_an_exception_that_cannot_be_rebuilt_still_says_what_it_was():
    class Odd(Exception):
        def __init__(self, a, b):
            super().__init__(f"{a} and {b}")

    def part():
        raise Odd("this", "that")

    with pytest.raises(RuntimeError, match="this and that"):
        run_parts("", [part], NEVER)


def test_a_part_may_run_parts_and_keeps_its_own_checkpoint():
    def outer():
        checkpoint(run_parts("", [lambda: checkpoint("inner") or 1, killed], NEVER))
        os._exit(4)

    inner = [1, Unfinished("a worker died (exit -9)", "half")]
    assert run_parts("", [outer], NEVER) == [Unfinished("a worker died (exit 4)", inner)]


def test_what_a_part_prints_is_kept_and_does_not_disturb_its_result(capfd):
    assert run_parts("", [lambda: print("chatter") or b"x" * 10**6], NEVER) == [b"x" * 10**6]
    assert "".join(capfd.readouterr()) == "chatter\n"


def test_a_part_that_calls_exit_does_not_go_on_into_its_callers_code():
    assert run_parts("", [partial(sys.exit, 7)], NEVER) == [Unfinished("a worker died (exit 7)")]


def test_a_cached_function_that_cannot_be_imported_reaches_the_worker():
    @cache
    def fibonacci(n):
        return n if n < 2 else fibonacci(n - 1) + fibonacci(n - 2)

    assert run_parts("", [partial(fibonacci, 80)], NEVER) == [23416728348467685]


def test_a_part_that_cannot_be_copied_runs_where_it_can_be_forked_and_is_refused_elsewhere(way):
    part = threading.Lock().locked
    if way == "spawn":
        with pytest.raises(pickle.PicklingError, match="cannot be sent to a new interpreter"):
            run_parts("", [part], NEVER)
    else:
        assert run_parts("", [part], NEVER) == [False]


def test_parts_that_take_turns_all_get_on_with_one_job(tmp_path, monkeypatch):
    def waits_for(other, own):
        (tmp_path / own).touch()
        while not (tmp_path / other).exists():
            time.sleep(0.01)
        return own

    monkeypatch.setattr(workers, "_TURN", 0.02)
    parts = [partial(waits_for, "a", "b"), partial(waits_for, "b", "a")]
    assert run_parts("", parts, Deadline.after(60), 1, take_turns=True) == ["b", "a"]

"""Time-outs, Ctrl-C, dead workers, closed pipes and odd terminals. Most need a real process."""

import json
import os
import shlex
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import pytest

from overstow import workers

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc, signals or a pty")
SLOW = pytest.mark.slow
OVERSTOW = [sys.executable, "-m", "overstow.cli"]
ENDLESS = "prove prop-18 --one-query --exact --elements 7 --sets 7"
PATIENCE = 120
"""Only so that a failing test ends."""


@pytest.fixture(params=[workers.START_METHOD, pytest.param("spawn", marks=SLOW)])
def start_method(request, monkeypatch):
    monkeypatch.setattr(workers, "START_METHOD", request.param)
    return request.param


@pytest.fixture
def start(start_method):
    started = []
    script = (
        f"import sys; from overstow import workers; workers.START_METHOD = {start_method!r};"
        "from overstow.cli.main import main; sys.exit(main())"
    )

    def call(line, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
        command = [sys.executable, "-c", script, *line.split()]
        started.append(subprocess.Popen(command, text=True, start_new_session=True, **options))
        return started[-1]

    yield call
    for process in started:
        with process, suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)


def eventually(look):
    deadline = time.monotonic() + PATIENCE
    while not (found := look()) and time.monotonic() < deadline:
        time.sleep(0.02)
    assert found
    return found


def workers_of(process):
    def children():
        found = []
        for stat in Path("/proc").glob("[0-9]*/stat"):
            with suppress(OSError):
                if int(stat.read_text().rpartition(")")[2].split()[1]) == process.pid:
                    found.append(int(stat.parent.name))
        return found

    return eventually(children)


def is_gone(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] == "Z"
    except OSError:
        return True


@pytest.mark.parametrize(
    "line",
    [
        "verify --quick",
        pytest.param("report -o page.html", marks=SLOW),
        "prove",
        "prove --all-sizes",
        "check",
        "check --exhaustive",
        "check example-8.json",
        "refute n>0",
        "audit",
        "solve example-3.json",
    ],
)
def test_with_no_time_nothing_is_claimed(overstow, line):
    outcome = overstow(f"{line} --timeout 0.000001 --json")
    assert (outcome.code, outcome.json["status"]) == (3, "unknown")
    assert '"proved"' not in outcome.out
    assert overstow(f"{line} --timeout 0.000001").code == 3


def test_a_theorem_that_is_not_loaded_in_time_is_not_described_as_the_reports(overstow):
    found = overstow("check --theorem one-hatch --timeout 0.000001 --json").json
    assert (found["status"], found["id"], found["reduction"]) == ("unknown", *["one-hatch"] * 2)
    assert (found["properties"], found.get("ranges_over")) == ([], None)


@pytest.mark.parametrize("command", ["check", "prove", "audit", "verify", "report -o page.html"])
def test_a_time_out_ends_a_theorem_file_that_would_not(overstow, command):
    Path("slow.py").write_text("while True:\n    pass\n")
    outcome = overstow(f"{command} --theorem slow.py --timeout 0.05 --json")
    note = "out of time while loading slow.py"
    assert (outcome.code, outcome.json) == (3, {"version": 1, "status": "unknown", "note": note})


@on_linux
@pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")
def test_a_time_out_that_comes_in_a_finaliser_comes_again(overstow):
    Path("slow.py").write_text(
        "import time\n"
        "class Slow: __del__ = lambda _: time.sleep(9)\n"
        "Slow()\n"
        f"time.sleep({PATIENCE})\n"
    )
    assert overstow("prove --theorem slow.py --timeout 0.1").code == 3


@pytest.mark.usefixtures("start_method")
def test_a_time_out_ends_a_query_that_would_not(overstow):
    outcome = overstow(f"{ENDLESS} --timeout 0.3 --json")
    assert (outcome.code, outcome.json["claims"][0]["status"]) == (3, "unknown")


@pytest.mark.usefixtures("start_method")
def test_a_time_out_ends_a_users_reduction_that_would_not(overstow):
    Path("slow.py").write_text("def reduce(problem):\n    while True:\n        pass\n")
    outcome = overstow("check --reduction slow.py --timeout 0.3 --json")
    assert (outcome.code, outcome.json["examples"]) == (3, 0)


@on_linux
def test_a_time_out_ends_the_wait_for_standard_input(start):
    process = start("solve - --timeout 0.5", stdin=subprocess.PIPE)
    assert process.wait(PATIENCE) == 3


@on_linux
def test_ctrl_c_claims_nothing_and_leaves_no_worker(start):
    process = start(ENDLESS, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    busy = workers_of(process)
    os.killpg(process.pid, signal.SIGINT)
    out, err = process.communicate(timeout=PATIENCE)
    assert (process.returncode, out) == (130, "")
    assert err.strip() == "overstow: interrupted; nothing was decided"
    assert all(map(is_gone, busy))


@on_linux
def test_workers_end_when_the_command_is_killed(start):
    process = start(ENDLESS)
    busy = workers_of(process)
    process.kill()
    assert eventually(lambda: all(map(is_gone, busy)))


@on_linux
def test_a_dead_worker_makes_its_part_undecided(start):
    process = start(f"{ENDLESS} --json")
    os.kill(workers_of(process)[0], signal.SIGKILL)
    [claim] = json.loads(process.communicate(timeout=PATIENCE)[0])["claims"]
    assert (process.returncode, claim["status"]) == (3, "unknown")
    assert "a worker died" in claim["note"]


@on_linux
def test_a_closed_pipe_is_quiet(start):
    reader, writer = os.pipe()
    os.close(reader)
    process = start("reduce example-8.json", stdout=writer)
    os.close(writer)
    assert process.communicate(timeout=PATIENCE)[1] == ""


def in_a_shell(line):
    command = f"{shlex.join(OVERSTOW)} {line}"
    return subprocess.run(command, shell=True, capture_output=True, text=True, check=False)


@on_linux
@pytest.mark.parametrize(
    ("line", "code"),
    [
        pytest.param("prove lemma-10 --elements 1 --sets 1 >/dev/full 2>&1", 2, marks=SLOW),
        ("--help >/dev/full 2>&1", 2),
        ("reduce absent.json --json >/dev/full 2>&1", 2),
        ("reduce example-8.json >&-", 2),
        pytest.param("check --examples 2 >&-", 2, marks=SLOW),
        ("reduce example-8.json -o image.json <&- >&- 2>&-", 0),
    ],
)
@pytest.mark.sweep
def test_a_result_that_cannot_be_printed_is_neither_true_nor_false(line, code):
    done = in_a_shell(line)
    assert (done.returncode, "Traceback" in done.stderr) == (code, False)


@on_linux
@pytest.mark.parametrize("errors", ["2>&-", pytest.param("2>/dev/full", marks=SLOW)])
def test_messages_that_cannot_be_printed_change_no_result(errors):
    Path("loud.py").write_text(
        "from overstow.spec import corresponding_instance\n"
        "def reduce(problem):\n"
        "    print('reducing', flush=True)\n"
        "    return corresponding_instance(problem)\n"
    )
    done = in_a_shell(f"check fire-stations.txt --reduction loud.py --json {errors}")
    assert (done.returncode, json.loads(done.stdout)["status"]) == (0, "passed")


@on_linux
@pytest.mark.parametrize(("name", "moment"), [("SIGHUP", "stop()"), ("SIGTERM", "Dropped()")])
def test_a_command_that_is_told_to_end_tidies_up_first(name, moment):
    number = getattr(signal, name)
    script = (
        "import signal, tempfile, time; from overstow.cli import main\n"
        f"def stop(*_): signal.raise_signal({number:d})\n"
        "class Dropped: __del__ = stop\n"
        "def run(_):\n"
        "    with tempfile.TemporaryDirectory(dir='scratch'):\n"
        f"        {moment}; time.sleep({PATIENCE})\n"
        f"signal.signal({number:d}, signal.SIG_DFL); main.run = run; main.main()"
    )
    Path("scratch").mkdir()
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == -number
    assert not any(Path("scratch").iterdir())


@on_linux
def test_sigterm_leaves_no_worker_and_no_file(start):
    Path("scratch").mkdir()
    process = start("check --examples 1000000000", env={**os.environ, "TMPDIR": "scratch"})
    busy = workers_of(process)
    process.terminate()
    assert process.communicate(timeout=PATIENCE) == ("", "")
    assert process.returncode == -signal.SIGTERM
    assert eventually(lambda: all(map(is_gone, busy)))
    assert not any(Path("scratch").iterdir())


@on_linux
@pytest.mark.slow
def test_progress_shows_on_a_terminal_and_not_in_a_pipe(start):
    line = "check --examples 4 --seed 1 --json"
    assert start(line).communicate(timeout=PATIENCE)[1] == ""
    ours, theirs = os.openpty()
    process = start(line, stderr=theirs, env={**os.environ, "TERM": "xterm"})
    os.close(theirs)
    shown = b""
    with suppress(OSError), open(ours, "rb", buffering=0) as terminal:
        while chunk := terminal.read(4096):
            shown += chunk
    assert b"Random instances" in shown
    assert json.loads(process.communicate(timeout=PATIENCE)[0])["status"] == "passed"


def test_a_terminal_with_ascii_alone_gets_stand_ins():
    command = [*OVERSTOW, "prove", "lemma-10", "--elements", "2", "--sets", "1"]
    environment = {**os.environ, "PYTHONIOENCODING": "ascii"}
    out = subprocess.run(command, env=environment, capture_output=True, check=True).stdout
    assert "1 <= n <= 2" in out.decode("ascii")


@pytest.mark.slow
def test_a_theorem_is_checked_where_processes_cannot_fork(overstow, monkeypatch):
    monkeypatch.setattr(workers, "START_METHOD", "spawn")
    assert overstow("check --theorem partition.py --examples 1 --size 2 --seed 1").code == 0


@pytest.mark.parametrize(
    "line",
    [
        "check --reduction my_reduction.py --examples 2 --seed 1",
        "prove prop-19 --reduction single-port --elements 1 --sets 1",
        "prove lemma-10 --all-sizes",
        "refute n>0 --elements 1 --sets 1",
        "solve example-3.json",
    ],
)
@pytest.mark.slow
def test_commands_work_where_processes_cannot_fork(overstow, monkeypatch, line):
    monkeypatch.setattr(workers, "START_METHOD", "spawn")
    assert overstow(line).code == 0


@pytest.mark.usefixtures("start_method")
def test_a_reduction_file_may_hold_a_cache_and_what_does_not_pickle(overstow):
    Path("cached.py").write_text(
        "import functools, threading\n"
        "from overstow.spec import corresponding_instance\n"
        "lock = threading.Lock()\n"
        "@functools.cache\n"
        "def helper(problem):\n"
        "    with lock:\n"
        "        return corresponding_instance(problem)\n"
        "def reduce(problem):\n"
        "    return helper(problem)\n"
    )
    assert overstow("check example-8.json --reduction cached.py").code == 0

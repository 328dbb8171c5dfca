"""The command as a process of its own: signals, pipes, encodings and a file size limit."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pytest

from pymoo_gvrppc import load_front

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and limits")

SAVE = Path("out/front.json")
LONG_RUN = "solve demo --time 600 --jobs 1 --out out"
PATIENCE = 120


@pytest.fixture
def start():
    processes = []

    def start(command, file_size_limit=None, **environment):
        def prepare():
            import resource

            signal.signal(signal.SIGINT, signal.SIG_DFL)  # A background test run ignores it.
            if file_size_limit is not None:
                resource.setrlimit(resource.RLIMIT_FSIZE, (file_size_limit, file_size_limit))

        process = subprocess.Popen(
            [sys.executable, "-m", "pymoo_gvrppc", *command.split()],
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            env={**os.environ, **environment},
            preexec_fn=prepare,
        )
        processes.append(process)
        return process

    yield start
    for process in processes:
        with process:
            process.kill()


def wait_until(condition, process):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert process.poll() is None, process.communicate()
        assert time.monotonic() < deadline
        time.sleep(0.001)


@pytest.mark.parametrize(
    ("name", "options"), [("SIGINT", ""), ("SIGINT", "--islands 2"), ("SIGTERM", "")]
)
def test_an_interrupted_run_writes_its_results(name, options, start):
    process = start(f"{LONG_RUN} {options}")
    wait_until(SAVE.exists, process)
    process.send_signal(getattr(signal, name))
    out, err = process.communicate(timeout=PATIENCE)
    assert (process.returncode, err) == (
        130,
        "gvrppc: interrupted; saving the plans found so far\n",
    )
    n_plans = len(load_front(SAVE).F)
    assert f"Found {n_plans} plan" in out
    assert len(Path("out/front.csv").read_text().splitlines()) == n_plans + 1
    assert Path("out/routes.png").exists()


def test_ctrl_c_during_the_imports_is_quiet(start):
    Path("numpy.py").write_text("import time\nopen('importing', 'w').close()\ntime.sleep(600)")
    process = start(LONG_RUN, PYTHONPATH=os.getcwd())
    wait_until(Path("importing").exists, process)
    process.send_signal(signal.SIGINT)
    assert process.communicate(timeout=PATIENCE) == ("", "")
    assert process.returncode == 130


def test_a_run_killed_while_saving_resumes(start, solve):
    process = start(f"{LONG_RUN} --save-every 0")
    wait_until(SAVE.exists, process)
    wait_until(lambda: len(os.listdir("out")) > 1, process)  # The next save's draft.
    process.kill()
    assert process.wait() == -signal.SIGKILL
    before = load_front(SAVE).F
    assert solve("demo --resume").code == 0
    assert np.all(load_front(SAVE).F.min(axis=0) <= before.min(axis=0))
    assert not [name for name in os.listdir("out") if name.startswith(".")]


def test_a_write_that_fails_halfway_keeps_the_save(start, solve):
    solve("demo")
    before, names = SAVE.read_bytes(), set(os.listdir("out"))
    process = start("solve demo --time 0.1 --jobs 1 --out out --resume", file_size_limit=1000)
    _, err = process.communicate(timeout=PATIENCE)
    assert process.returncode == 1
    assert err.endswith(f"could not save {SAVE}: File too large; any earlier save is kept\n")
    assert (SAVE.read_bytes(), set(os.listdir("out"))) == (before, names)


def test_a_closed_pipe_costs_no_results(start):
    process = start("solve bare.csv --matrix roads.csv --capacity 3 --seed 1 --out out")
    process.stdout.close()
    assert process.stderr.read() == ""
    assert process.wait() == 0
    assert Path("out/routes.csv").exists()


def test_an_ascii_terminal_gets_escapes(start):
    front = Path(__file__).parents[1] / "data" / "front-v1-matrix.json"
    Path("front.json").write_bytes(front.read_bytes())
    out, err = start("show front.json", PYTHONIOENCODING="ascii").communicate(timeout=PATIENCE)
    assert err == ""
    assert "0 > Z\\xfcrich > 2" in out

"""Callbacks, threads and signals during a search."""

import signal
import subprocess
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import parcelate
from parcelate import Progress
from samples import ENDLESS, PATIENCE_SECONDS, city, python, run


@pytest.mark.parametrize("answer", [True, np.True_])
def test_a_callback_stops_the_search(answer: object) -> None:
    problem = city(100)
    calls = []

    def on_progress(progress: Progress) -> object:
        calls.append((progress, threading.current_thread()))
        return answer

    plan = parcelate.solve(problem, iterations=ENDLESS, threads=2, on_progress=on_progress)
    ((progress, thread),) = calls
    assert thread is threading.current_thread()
    assert (progress.unserved, plan.unserved) == (0, [])
    assert plan.cost <= progress.cost * 1.0001
    assert parcelate.check(problem, plan)


def test_other_answers_change_nothing() -> None:
    problem = city(100)
    plan = parcelate.solve(problem, iterations=500, threads=1, on_progress=lambda _: 17)
    assert plan == parcelate.solve(problem, iterations=500, threads=1)


def test_an_exception_in_a_callback_propagates() -> None:
    def on_progress(_: Progress) -> None:
        raise LookupError("mine")

    with pytest.raises(LookupError, match="mine") as caught:
        parcelate.solve(city(100), iterations=ENDLESS, on_progress=on_progress)
    assert caught.traceback[-1].name == "on_progress"


def test_threads_may_share_a_problem() -> None:
    problem = city(100)

    def search(seed: int) -> parcelate.Plan:
        return parcelate.solve(problem, iterations=300, threads=1, seed=seed)

    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(search, range(3))) == [search(seed) for seed in range(3)]


# The search has no callback, in which Python could see to the signal or switch threads. The thread
# that says "searching" runs only if the GIL is released.
SEARCH_WITHOUT_CALLBACK = """
import os, signal, threading, parcelate
from samples import ENDLESS, city
signal.signal(signal.SIGINT, signal.default_int_handler)
problem = city(100)

def announce():
    while len(os.listdir("/proc/self/task")) <= idle_threads:
        pass
    print("searching", flush=True)

idle_threads = len(os.listdir("/proc/self/task")) + 1
threading.Thread(target=announce).start()
try:
    parcelate.solve(problem, iterations=ENDLESS, threads=1, preset="paper")
except KeyboardInterrupt as stopped:
    print(type(stopped).__name__, bool(parcelate.check(problem, stopped.plan)))
"""


def test_other_threads_run_and_ctrl_c_gives_the_best_plan() -> None:
    command = ["timeout", "--foreground", "-sKILL", str(PATIENCE_SECONDS)]
    command += python(SEARCH_WITHOUT_CALLBACK)
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as child:
        assert child.stdout.readline() == "searching\n"
        child.send_signal(signal.SIGINT)
        assert child.stdout.read() == "Interrupted True\n"


EXIT_DURING_A_SEARCH = """
import threading, time, parcelate
from samples import ENDLESS, city

class Slow:
    def __del__(self, sleep=time.sleep):
        sleep(0.3)  # The daemon thread asks for the GIL while Python shuts down.

started = threading.Event()
keywords = {"iterations": ENDLESS, "threads": 1, "on_progress": lambda _: started.set()}
threading.Thread(target=parcelate.solve, args=[city(100)], kwargs=keywords, daemon=True).start()
started.wait()
sys.modules["slow"] = Slow()
"""


def test_python_may_exit_while_a_daemon_thread_searches() -> None:
    result = run(*python(EXIT_DURING_A_SEARCH))
    assert (result.returncode, result.stderr) == (0, "")

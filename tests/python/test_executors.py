"""`executor=` with the standard pools, and with a Dask cluster on this machine."""

import itertools
import multiprocessing
import os
import signal
import threading
import time
import warnings
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor

import pytest
from distributed import Client, LocalCluster

import parcelate
from parcelate import Notice, RouterError, solve
from sample_routers import assert_complete, jittery, nested, town
from samples import PATIENCE_SECONDS, city, street

pytestmark = pytest.mark.filterwarnings("error::parcelate.Notice")

WORK = {"iterations": 100_000, "seed": 3}


class Pool(ThreadPoolExecutor):
    """Two threads, which pass each call through `around(number, call)`."""

    def __init__(self, around):
        super().__init__(2)
        self.around = around
        self.numbers = itertools.count()

    def submit(self, function, /, *arguments):
        return super().submit(self.around, next(self.numbers), lambda: function(*arguments))


@pytest.fixture(scope="module")
def reference():
    """What any two workers must find."""
    with ThreadPoolExecutor(2) as pool:
        return solve(town(), executor=pool, **WORK)


@pytest.fixture(scope="module")
def routed_reference():
    return solve(town(), router=nested, threads=2, iterations=12)


def processes():
    return ProcessPoolExecutor(2, mp_context=multiprocessing.get_context("spawn"))


def test_workers_improve_the_plan(reference):
    assert_complete(reference)
    assert reference.iterations == WORK["iterations"]
    assert reference.cost < 0.95 * solve(town(), iterations=1, threads=2).cost


@pytest.mark.parametrize("slow", [0, 1])
def test_the_order_of_answers_does_not_matter(reference, slow):
    def around(number, call):
        time.sleep(0.05 * (number % 2 == slow))
        return call()

    with Pool(around) as pool:
        assert solve(town(), executor=pool, **WORK) == reference
    assert next(pool.numbers) > 2


def test_processes_find_the_same_plans(reference, routed_reference):
    with processes() as pool:
        assert solve(town(), executor=pool, **WORK) == reference
        assert solve(town(), executor=pool, router=jittery, iterations=12) == routed_reference
        with pytest.raises(RouterError, match="pickle"):
            solve(street(), executor=pool, router=lambda each: each.routes, iterations=2)


def test_an_executor_of_unknown_size_takes_threads(reference):
    class Inline(Executor):
        def submit(self, function, /, *arguments):
            future = Future()
            future.set_result(function(*arguments))
            return future

    assert solve(town(), executor=Inline(), threads=2, **WORK) == reference


def test_a_killed_process_breaks_the_pool_but_not_the_plan(reference):
    with processes() as pool:
        victims = [pool.submit(os.getpid).result()]

        def kill(progress):
            if progress.iterations > 0 and victims:
                os.kill(victims.pop(), signal.SIGKILL)

        with pytest.warns(Notice) as notices:
            assert solve(town(), executor=pool, on_progress=kill, **WORK) == reference
    assert "BrokenProcessPool" in str(notices[0].message)


def test_a_router_goes_on_here_without_its_executor(routed_reference):
    pool = ThreadPoolExecutor(2)
    pool.shutdown()
    with pytest.warns(Notice, match="the router runs here"):
        assert solve(town(), executor=pool, router=nested, iterations=12) == routed_reference


@pytest.mark.parametrize("answer", [None, b"", b"\0" * 100, [[1, 2]]])
def test_a_wrong_answer_changes_nothing(reference, answer):
    with (
        Pool(lambda number, call: answer if number == 3 else call()) as pool,
        pytest.warns(Notice, match="a worker failed"),
    ):
        assert solve(town(), executor=pool, **WORK) == reference


def test_a_worker_of_another_version_refuses():
    with pytest.raises(RuntimeError, match=r"but the caller 0\.0\.0"):
        parcelate._dispatch.route_batch(b"", "0.0.0")


@pytest.mark.parametrize("stuck", [{0}, {0, 1}])
def test_the_time_limit_does_not_wait_for_stuck_workers(stuck):
    gate = threading.Event()
    released = []

    def around(number, call):
        if number in stuck:
            released.append(gate.wait(PATIENCE_SECONDS))
        return call()

    with Pool(around) as pool:
        try:
            with pytest.warns(Notice, match="answer"):
                assert_complete(solve(town(), executor=pool, time_limit=2))
            assert released == []
        finally:
            gate.set()


def test_only_subproblems_travel():
    sizes = []

    class Counting(ThreadPoolExecutor):
        def submit(self, function, /, *arguments):
            sizes.append(len(arguments[0]))
            return super().submit(function, *arguments)

    with Counting(2) as pool:
        assert_complete(solve(city(50_000), executor=pool, iterations=40_000))
    # The whole problem's positions alone would take 800,000 bytes.
    assert 0 < max(sizes) < 200_000


def test_what_is_no_executor_is_refused():
    with pytest.raises(TypeError, match="executor must be"):
        solve(street(), executor=4)


@pytest.fixture(scope="module")
def client():
    cluster = LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    )
    with cluster, Client(cluster, set_as_default=False) as client:
        yield client


def test_dask_finds_the_same_plans(client, reference, routed_reference):
    assert solve(town(), executor=client, **WORK) == reference
    assert solve(town(), executor=client.get_executor(), **WORK) == reference
    plan = solve(town(), executor=client, router=lambda each: jittery(each), iterations=12)
    assert plan == routed_reference


class Assassin:
    """Follows a search, and kills a worker while that runs one of its tasks."""

    def __init__(self, client):
        wait_until(lambda: len(client.nthreads()) == 2)
        self.client = client
        self.pids = client.run(os.getpid)
        self.iterations = None
        self.victim = None
        self.thread = threading.Thread(target=self.strike)

    def __call__(self, progress):
        if progress.iterations > 0 and self.iterations is None:
            self.iterations = progress.iterations
            self.thread.start()

    def strike(self):
        busy = wait_until(lambda: [key for key, tasks in self.client.processing().items() if tasks])
        self.victim = busy[0]
        os.kill(self.pids[self.victim], signal.SIGKILL)

    def assert_struck(self):
        self.thread.join()
        wait_until(lambda: self.victim not in self.client.nthreads())
        assert self.victim in self.pids


def wait_until(condition):
    for _ in range(100 * PATIENCE_SECONDS):
        if result := condition():
            return result
        time.sleep(0.01)
    raise TimeoutError


def test_a_killed_dask_worker_changes_nothing_in_a_counted_search(client):
    work = {"iterations": 200_000}
    with ThreadPoolExecutor(2) as pool:
        expected = solve(town(), executor=pool, **work)
    assassin = Assassin(client)
    assert solve(town(), executor=client, on_progress=assassin, **work) == expected
    assassin.assert_struck()


def test_a_timed_search_goes_on_after_a_dask_worker_is_killed(client):
    assassin = Assassin(client)
    # Whether Dask's second try comes in time is up to the machine.
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", Notice)
        plan = solve(town(), executor=client, on_progress=assassin, time_limit=4)
    assassin.assert_struck()
    assert_complete(plan)
    assert plan.iterations > assassin.iterations

"""Shares the cores out among runs, and sets the limits that depend on a peer's time."""

import os
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import replace
from queue import SimpleQueue

from harness.runs import Record, Run, SetupError


def paced(runs: list[Run], records: dict[str, Record]) -> list[Run]:
    """The runs whose limit follows from a peer's time, unless they were made at that limit."""
    pending = []
    for run in runs:
        if run.pacer is None:
            continue
        if run.pacer.label not in records:
            raise SetupError(f"'{run.label}' needs the result of '{run.pacer.label}'; see --only")
        pace = records[run.pacer.label].solving
        if pace is None:
            continue  # The report lists the peer's failure.
        timed = replace(run, pace=pace)
        if run.label not in records or records[run.label].limit != timed.limit:
            pending.append(timed)
    return pending


def run_all(
    runs: list[Run], runner: Callable[[Run], Record], cores: list[int], jobs: int
) -> Iterator[Record]:
    """Yields records as they come. One-thread runs go `jobs` at a time, all others alone."""
    needed = max([jobs, *(run.setting.threads for run in runs)])
    if needed > len(cores):
        raise SetupError(f"these runs need {needed} cores, but there are only {len(cores)}")
    alone = [run for run in runs if _runs_alone(run)]
    together = [run for run in runs if not _runs_alone(run)]
    yield from _run_on(together, runner, [[core] for core in cores[:jobs]])
    yield from _run_on(alone, runner, [cores])


def _runs_alone(run: Run) -> bool:
    return run.setting.alone or run.setting.threads > 1


def _run_on(
    runs: list[Run], runner: Callable[[Run], Record], slots: list[list[int]]
) -> Iterator[Record]:
    free: SimpleQueue[list[int]] = SimpleQueue()
    for slot in slots:
        free.put(slot)

    def pinned(run: Run) -> Record:
        slot = free.get()
        try:
            # This pins the calling thread only. The solver and the checkers inherit it.
            os.sched_setaffinity(0, slot[: run.setting.threads])
            return runner(run)
        finally:
            free.put(slot)

    pool = ThreadPoolExecutor(len(slots))
    try:
        for future in as_completed([pool.submit(pinned, run) for run in runs]):
            yield future.result()
    finally:
        # After Ctrl-C, the runs that it cut short are never yielded, so never recorded.
        pool.shutdown(cancel_futures=True)

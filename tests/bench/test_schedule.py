import os
import threading
from pathlib import Path

import pytest

from harness import machine
from harness.runs import PARCELATE, Instance, Record, Run, Setting, SetupError
from harness.schedule import run_all


def run_with(threads, seed=1):
    return Run(Setting(PARCELATE, 1, threads), Instance("name", Path(), "nearest"), seed)


@pytest.mark.skipif(len(machine.cores()) < 2, reason="needs two cores")
def test_one_thread_runs_get_a_core_each_and_two_thread_runs_get_both():
    cores = machine.cores()[:2]
    together = threading.Barrier(2, timeout=60)
    seen = []

    def runner(run):
        seen.append(sorted(os.sched_getaffinity(0)))
        if run.setting.threads == 1:
            together.wait()
        return Record(run.label, "build")

    list(run_all([run_with(2), run_with(1), run_with(1, seed=2)], runner, cores, jobs=2))
    assert sorted(seen[:2]) == [cores[:1], cores[1:]]
    assert seen[2:] == [cores]


def test_too_few_cores_are_refused():
    with pytest.raises(SetupError, match="need 2 cores"):
        list(run_all([run_with(2)], runner=None, cores=[0], jobs=1))

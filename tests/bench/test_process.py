import sys

from harness.process import measure

GIGABYTE = 10**9


def python(code, tmp_path):
    return measure([sys.executable, "-c", code], tmp_path, patience=60, memory_cap=GIGABYTE)


def test_peak_memory_is_that_of_the_child_alone(tmp_path):
    ballast = b"x" * 200_000_000
    assert 100 < python("b'x' * 100_000_000", tmp_path).megabytes < 150 < len(ballast) / 1e6


def test_failures_are_named(tmp_path):
    assert python("pass", tmp_path).failure is None
    assert python("raise SystemExit('no plan')", tmp_path).failure == "status 1: no plan"
    assert python(f"bytes({2 * GIGABYTE})", tmp_path).failure == "out of memory"


def test_a_process_that_hangs_is_stopped(tmp_path):
    measured = measure(["sleep", "60"], tmp_path, patience=0.05, memory_cap=GIGABYTE)
    assert measured.failure == "stopped far past its limit"


def test_a_killed_wrapper_fails_the_run_and_reuses_no_earlier_figures(tmp_path, monkeypatch):
    assert python("pass", tmp_path).megabytes > 0
    wrapper = tmp_path / "time"
    wrapper.write_text("#!/bin/sh\nkill -KILL $$\n")
    wrapper.chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    measured = python("pass", tmp_path)
    assert measured.failure == "not measured, as time(1) ended with status -9"
    assert (measured.cpu, measured.megabytes) == (None, None)

import os
import pty
import signal
import subprocess
from pathlib import Path

import pytest

from program import ENDLESS, PARCELS, PATIENCE_SECONDS, command, read_until, rows, run, summary


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM], ids=lambda stop: stop.name)
def test_a_signal_ends_the_live_line_and_writes_the_best_plan(stop: signal.Signals) -> None:
    terminal, screen = pty.openpty()
    arguments = command("solve", PARCELS, *ENDLESS, "-o", "plan.sol", "--trace", "trace.csv")
    environment = {**os.environ, "TERM": "xterm"}
    with subprocess.Popen(
        arguments, stdout=subprocess.PIPE, stderr=screen, env=environment, text=True
    ) as process:
        try:
            live = read_until(terminal, "iterations")
            process.send_signal(stop)
            solved = summary(process.communicate(timeout=PATIENCE_SECONDS)[0])
            last = read_until(terminal, "best plan so far")
        finally:
            process.kill()
            os.close(terminal)
            os.close(screen)

    assert process.returncode == 0
    assert "cost" in live
    assert "\n" not in live
    assert "\r\x1b[Kparcelate: interrupted" in last
    checked = run("check", PARCELS, "plan.sol")
    assert checked.returncode == 0
    assert summary(checked.stdout)["Cost"] == solved["Cost"]
    assert rows(Path("trace.csv"))[-1]["cost"] == float(solved["Cost"])

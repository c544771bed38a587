"""What a full disk or a killed process leaves behind. test_terminal.py has SIGTERM in a search."""

import os
import resource
import signal
import subprocess
from pathlib import Path

import pytest

from program import BAKERY, PARCELS, PATIENCE_SECONDS, assert_refused, command, run, solve

ENDINGS = ["sol", "json", "csv", "xlsx", "geojson", "html"]


def files_here():
    return {path.name: path.read_bytes() for path in Path().iterdir() if path.is_file()}


@pytest.mark.parametrize("ending", ENDINGS)
def test_no_room_keeps_the_old_file(ending):
    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

    Path(f"plan.{ending}").write_text("old")
    environment = {**os.environ, "TMPDIR": str(Path.cwd())}
    result = solve(PARCELS, "-o", f"plan.{ending}", preexec_fn=limit_file_size, env=environment)
    assert result.returncode == 2
    assert "File too large" in result.stderr
    assert files_here() == {f"plan.{ending}": b"old"}


def test_a_full_device_is_named():
    assert_refused(solve(BAKERY, "-o", "/dev/full"), "No space left on device")


def test_a_summary_that_cannot_be_written_is_an_error_but_keeps_the_plan():
    with Path("/dev/full").open("w") as full:
        arguments = command("solve", BAKERY, "--iterations", 1, "-o", "plan.sol")
        result = subprocess.run(arguments, stdout=full, stderr=subprocess.PIPE, text=True)
    assert (result.returncode, result.stderr) == (
        2,
        "parcelate: stdout: cannot write the summary\n",
    )
    assert run("check", BAKERY, "plan.sol").returncode == 0


def has_written_part_of_a_file(process):
    try:
        descriptors = list(Path(f"/proc/{process.pid}/fd").iterdir())
        ours = [link for link in descriptors if link.readlink().parent == Path.cwd()]
        return any(link.stat().st_size > 0 for link in ours)
    except OSError:
        return False


def halt_while_writing(process):
    """Lets it run in short steps, so that it cannot finish between the look and the signal."""
    while True:
        process.send_signal(signal.SIGSTOP)
        state = os.waitid(os.P_PID, process.pid, os.WSTOPPED | os.WEXITED | os.WNOWAIT)
        if state.si_code != os.CLD_STOPPED or has_written_part_of_a_file(process):
            return
        process.send_signal(signal.SIGCONT)
        while process.poll() is None and not has_written_part_of_a_file(process):
            pass
        if process.returncode is not None:
            return


@pytest.mark.parametrize("ending", ["json", "xlsx"])
@pytest.mark.parametrize("stop", [signal.SIGKILL, signal.SIGTERM], ids=lambda stop: stop.name)
def test_a_signal_during_the_writing_leaves_no_part_of_a_file(stop, ending, tmp_path_factory):
    try:
        os.close(os.open(".", os.O_WRONLY | os.O_TMPFILE))
    except OSError:
        pytest.skip("this file system has no nameless files")
    stops = range(1, 20_002)
    problem = tmp_path_factory.mktemp("input") / "large.vrp"
    problem.write_text(
        f"DIMENSION: {len(stops)}\nCAPACITY: 1\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n"
        + "".join(f"{stop} {stop % 97} {stop % 101}\n" for stop in stops)
        + "DEMAND_SECTION\n"
        + "".join(f"{stop} {min(stop - 1, 1)}\n" for stop in stops)
    )
    name = f"plan.{ending}"
    arguments = command("solve", problem, "--time-limit", 0, "-q", "-o", name)
    environment = {**os.environ, "TMPDIR": str(Path.cwd())}
    # On a busy machine the writing can pass unseen.
    for _ in range(20):
        Path(name).write_text("old")
        with subprocess.Popen(arguments, stdout=subprocess.DEVNULL, env=environment) as process:
            halt_while_writing(process)
            was_writing = has_written_part_of_a_file(process)
            process.send_signal(stop)
            process.send_signal(signal.SIGCONT)
            status = process.wait(PATIENCE_SECONDS)
        if was_writing:
            break
    assert was_writing
    left = files_here()
    assert list(left) == [name]
    if stop == signal.SIGKILL:
        assert (status, left[name]) == (-signal.SIGKILL, b"old")
    else:
        assert status == 0
        assert left[name].endswith(b"}\n") if ending == "json" else b"PK\5\6" in left[name][-22:]

"""Runs one process and measures it."""

import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

# The exit status of timeout(1) when it had to stop the command.
TIMED_OUT = 124


@dataclass(frozen=True)
class Measured:
    status: int
    stdout: str
    stderr: str
    wall: float
    # Both are None if the measuring process was killed before it could report.
    cpu: float | None
    megabytes: float | None

    @property
    def failure(self) -> str | None:
        if self.cpu is None:
            return f"not measured, as time(1) ended with status {self.status}"
        if self.status == 0:
            return None
        if self.status == TIMED_OUT:
            return "stopped far past its limit"
        if "MemoryError" in self.stderr:
            return "out of memory"
        return f"status {self.status}: {last_line(self.stderr)}"


def last_line(text: str) -> str:
    return text.strip().rpartition("\n")[2][:200]


def measure(command: list[str], scratch: Path, patience: float, memory_cap: int) -> Measured:
    """Runs `command` for at most `patience` seconds in `memory_cap` bytes of address space."""
    usage = scratch / "usage"
    usage.write_text("")
    # GNU time makes the wait4 call. A child's peak memory starts at that of the process it was
    # forked from, so a call from here would report Python's size for any smaller solver.
    wrappers = [
        *("time", "--quiet", "--format=%U %S %M", f"--output={usage}"),
        *("timeout", "--foreground", "--kill-after=5", str(patience)),
        *("prlimit", f"--as={memory_cap}"),
    ]
    started = time.perf_counter()
    done = subprocess.run(
        [*wrappers, *command], stdin=subprocess.DEVNULL, capture_output=True, text=True
    )
    wall = time.perf_counter() - started
    return Measured(done.returncode, done.stdout, done.stderr, wall, *_cpu_and_megabytes(usage))


def _cpu_and_megabytes(usage: Path) -> tuple[float | None, float | None]:
    try:
        user, system, kibibytes = map(float, usage.read_text().split())
    except ValueError:
        return None, None
    return user + system, kibibytes * 1024 / 1e6

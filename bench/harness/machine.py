"""The machine that the benchmark runs on."""

import os
import platform
import re
from pathlib import Path


def cores() -> list[int]:
    return sorted(os.sched_getaffinity(0))


def memory_bytes() -> int:
    return os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")


def describe() -> str:
    info = Path("/proc/cpuinfo").read_text()
    model = re.search(r"^model name\s*:\s*(.+)$", info, re.MULTILINE)
    vectors = [flag for flag in ("avx512f", "avx2", "asimd") if flag in info.split()]
    return ", ".join(
        [
            model[1] if model else platform.machine(),
            *vectors[:1],
            f"{len(cores())} cores",
            f"{memory_bytes() / 2**30:.0f} GiB",
            platform.freedesktop_os_release()["PRETTY_NAME"],
        ]
    )

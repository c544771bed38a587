"""Builds with scikit-build-core, and puts the shared libraries into a wheel for Linux.

With PARCELATE_BUNDLE=0 in the environment, the wheel uses the system's libraries instead.
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from scikit_build_core import build
from scikit_build_core.build import (
    build_editable,
    build_sdist,
    get_requires_for_build_editable,
    get_requires_for_build_sdist,
    get_requires_for_build_wheel,
    prepare_metadata_for_build_editable,
    prepare_metadata_for_build_wheel,
)

__all__ = [
    "build_editable",
    "build_sdist",
    "build_wheel",
    "get_requires_for_build_editable",
    "get_requires_for_build_sdist",
    "get_requires_for_build_wheel",
    "prepare_metadata_for_build_editable",
    "prepare_metadata_for_build_wheel",
]


def build_wheel(
    wheel_directory: str,
    config_settings: dict[str, list[str] | str] | None = None,
    metadata_directory: str | None = None,
) -> str:
    _require_compiler()
    if sys.platform != "linux" or os.environ.get("PARCELATE_BUNDLE") == "0":
        return build.build_wheel(wheel_directory, config_settings, metadata_directory)
    with tempfile.TemporaryDirectory() as scratch:
        plain = Path(scratch, build.build_wheel(scratch, config_settings, metadata_directory))
        wheel = _bundled(plain, Path(scratch, "bundled"))
        Path(wheel_directory).mkdir(parents=True, exist_ok=True)
        shutil.copyfile(wheel, Path(wheel_directory, wheel.name))
        return wheel.name


def _require_compiler() -> None:
    """CMake names the missing libraries, but without a compiler it does not get that far."""
    if os.environ.get("CXX") or any(map(shutil.which, ("c++", "g++", "clang++"))):
        return
    sys.exit(
        "Building Parcelate needs a C++20 compiler and some libraries. On Debian or Ubuntu, run\n"
        f"  sudo apt-get update && sudo apt-get install -y {' '.join(debian_packages())}"
    )


def debian_packages() -> list[str]:
    setup = (Path(__file__).parents[2] / "scripts" / "setup.sh").read_text()
    lists = re.findall(r"^build_packages\+?=\((.*?)\)", setup, re.MULTILINE | re.DOTALL)
    for_cpack = ("dpkg-dev", "file")
    return ["python3-dev", *(name for name in " ".join(lists).split() if name not in for_cpack)]


def _bundled(wheel: Path, folder: Path) -> Path:
    """A system that auditwheel does not know yet still gets a wheel, tagged as its own."""
    # patchelf lies beside a Python whose environment may not be activated.
    path = os.pathsep.join([*os.get_exec_path(), str(Path(sys.executable).parent)])
    command = [sys.executable, "-m", "auditwheel", "repair", "--wheel-dir", str(folder), str(wheel)]
    if subprocess.run(command, env=os.environ | {"PATH": path}, check=False).returncode == 0:
        return next(folder.glob("*.whl"))
    print("warning: auditwheel failed, so the wheel needs this system's libraries", file=sys.stderr)
    return wheel

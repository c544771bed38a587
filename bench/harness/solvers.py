"""Gets each solver ready, and says how it is started."""

import hashlib
import os
import re
import shutil
import subprocess
import sys
from dataclasses import dataclass, replace
from importlib.util import find_spec
from pathlib import Path

from harness.runs import ORTOOLS, PYVROOM, PYVRP, SetupError

ROOT = Path(__file__).resolve().parents[2]
# By package, what the reports call each.
PEERS = {PYVRP: "PyVRP", PYVROOM: "pyvroom", ORTOOLS: "OR-Tools"}
TOOLS = ROOT / "build" / "venv"
HGS_FOLDER = TOOLS / "pyvrp-0.12"
# In the folder of `run`, whose objects it shares.
BUILD_PACKAGE = """
install_packages python3-dev
install_python_tools
configure "$build" -DCMAKE_BUILD_TYPE=Release "${with_python[@]}"
cmake --build "$build" --target parcelate_python
"""
BUILD_ABLATED = """
configure "$build/ablated" -DCMAKE_BUILD_TYPE=Release -DPARCELATE_ABLATION=ON
cmake --build "$build/ablated" --target parcelate_cli
"""


@dataclass(frozen=True)
class Solver:
    command: tuple[str, ...]
    build: str
    commit: str = ""


def given_or_built(program: Path | None) -> Path:
    if program is None:
        _output([ROOT / "run", "--version"])
        program = ROOT / "build" / "parcelate"
    if not os.access(program, os.X_OK) or not program.is_file():
        raise SetupError(f"{program} is not a program")
    return program.resolve()


def prepare_parcelate(program: Path | None, copy: Path) -> Solver:
    """Builds the program unless one is given. Runs use a copy, which no rebuild can change."""
    commit = _commit() if program is None else ""
    shutil.copy(given_or_built(program), copy)
    version = _output([copy, "--version"]).split()[-1]
    digest = hashlib.sha256(copy.read_bytes()).hexdigest()[:12]
    return Solver((str(copy), "solve"), f"Parcelate {version} (program {digest})", commit)


def prepare_ablated(copy: Path) -> Solver:
    _set_up(BUILD_ABLATED)
    program = ROOT / "build" / "ablated" / "parcelate"
    return replace(prepare_parcelate(program, copy), commit=_commit())


def prepare_package(program: Path | None) -> Solver:
    """Builds the package, unless a program is given: then the one of its build folder is used."""
    commit = ""
    if program is None:
        commit = _commit()
        _set_up(BUILD_PACKAGE)
    build = ROOT / "build" if program is None else program.resolve().parent
    package = build / "python" / "parcelate"
    extensions = list(package.glob("_core*.so"))
    if not extensions:
        raise SetupError(f"{build} has no Python package: build it with -DPARCELATE_PYTHON=ON")
    cache = (build / "CMakeCache.txt").read_text()
    python = re.findall(r"^_?Python_EXECUTABLE:\w+=(.+)$", cache, re.MULTILINE)[0]
    digest = hashlib.sha256()
    for file in [*extensions, *sorted(package.glob("*.py"))]:
        digest.update(file.read_bytes())
    driver = Path(__file__).with_name("package_solve.py")
    command = ("env", f"PYTHONPATH={package.parent}", python, str(driver))
    return Solver(command, f"Parcelate (package {digest.hexdigest()[:12]})", commit)


def prepare_peer(package: str) -> Solver:
    """Installs or upgrades to the newest release on PyPI."""
    environment = ROOT / "build" / f"venv-{package}"
    python = environment / "bin" / "python"
    if not (environment / "bin" / "pip").exists():
        _output([sys.executable, "-m", "venv", "--clear", environment])
    _output([python, "-m", "pip", "install", "--quiet", "--upgrade", package, "vrplib"])
    version = _version_of(package, python)
    return Solver(peer_command(package, python), f"{PEERS[package]} {version}")


def peer_command(package: str, python: str | Path, *folders: Path) -> tuple[str, ...]:
    """Packages in `folders` come before those of `python`."""
    path = ":".join(map(str, [*folders, ROOT / "bench"]))
    return "env", f"PYTHONPATH={path}", str(python), "-m", f"harness.peers.{package}_solve"


def prepare_hgs() -> Solver:
    """The tests' tools hold this old version of PyVRP, in a folder of its own."""
    _set_up("install_python_tools")
    python = TOOLS / "bin" / "python"
    version = _version_of(PYVRP, "env", f"PYTHONPATH={HGS_FOLDER}", python)
    return Solver(peer_command(PYVRP, python, HGS_FOLDER), f"PyVRP {version}")


def with_hgs(package: Solver) -> Solver:
    """The package, with the old version of PyVRP in place of the newest."""
    env, path, *driver = package.command
    return replace(package, command=(env, f"{path}:{HGS_FOLDER}", *driver))


def prepare_page_opener() -> tuple[str, ...]:
    """Installs Chromium and Playwright as the tests do, unless both are at hand."""
    python = Path(sys.executable)
    if not (shutil.which("chromium") and find_spec("playwright")):
        _set_up('install_packages "${test_packages[@]}" && install_python_tools')
        python = TOOLS / "bin" / "python"
    return str(python), "-I", str(Path(__file__).with_name("browser.py"))


def _set_up(script: str) -> None:
    """Runs it with the functions of scripts/setup.sh."""
    _output(["bash", "-ec", f'source "$1"\n{script}', "bash", ROOT / "scripts" / "setup.sh"])


def _version_of(package: str, *python: str | Path) -> str:
    query = f"import importlib.metadata as m; print(m.version('{package}'))"
    return _output([*python, "-c", query])


def _commit() -> str:
    if not (ROOT / ".git").exists() or shutil.which("git") is None:
        return ""
    return _output(["git", "-C", ROOT, "describe", "--always", "--dirty"])


def _output(command: list[str | Path]) -> str:
    done = subprocess.run(command, stdout=subprocess.PIPE, text=True)
    if done.returncode != 0:
        raise SetupError(f"this failed: {' '.join(map(str, command))}")
    return done.stdout.strip()

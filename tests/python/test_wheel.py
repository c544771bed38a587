"""A wheel of the checkout, installed where NumPy is the only other package."""

import email
import os
import re
import subprocess
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path

import numpy as np
import pytest

import parcelate
import program
from road_servers import OSRM
from samples import BAKERY, ROOT
from service import serving
from village import HOUSES, needs_osrm, write_map

# The C and C++ runtimes and zlib, which every manylinux system has.
USUAL = re.compile(r"(ld-linux.*|lib(c|m|dl|rt|pthread|resolv|gcc_s|stdc\+\+|z))\.so")


def output(*command, **keywords):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    environment |= keywords.pop("env", {})
    result = subprocess.run(command, capture_output=True, text=True, env=environment, **keywords)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    """It is configured, linked and packed anew, but from the objects of the tested build."""
    folder = tmp_path_factory.mktemp("wheel")
    settings = {
        "REUSED_BUILD": str(Path(parcelate._core.__file__).parents[2]),
        "CMAKE_CXX_COMPILER_LAUNCHER": str(Path(__file__).with_name("reuse-objects")),
    }
    flags = ["--no-deps", "--no-index", "--no-build-isolation", "--check-build-dependencies"]
    output(sys.executable, "-m", "pip", "wheel", *flags, "-w", folder, ROOT, env=settings)
    (file,) = folder.glob("*.whl")
    return file


@pytest.fixture(scope="module")
def home(wheel, tmp_path_factory):
    folder = tmp_path_factory.mktemp("home")
    venv.create(folder, symlinks=True)
    pip = [sys.executable, "-m", "pip", "--python", folder / "bin" / "python"]
    output(*pip, "install", "--no-deps", "--no-index", wheel)
    packages = Path(sysconfig.get_path("platlib", vars={"platbase": folder}))
    for part in Path(np.__file__).parents[1].glob("numpy*"):
        (packages / part.name).symlink_to(part)
    return folder


def test_the_package_and_the_command_solve_outside_the_checkout(home):
    flags = ["--iterations=100", "--threads=1", "-o", "command.sol", "-o", "command.html"]
    output(home / "bin" / "parcelate", "solve", BAKERY, *flags, cwd=home)
    script = f"""
import parcelate
plan = parcelate.solve(parcelate.read({str(BAKERY)!r}), iterations=100, threads=1)
plan.write("package.sol")
print(parcelate.__file__, "<svg" in plan._repr_html_())
"""
    file, has_picture = output(home / "bin" / "python", "-c", script, cwd=home).rsplit(maxsplit=1)
    assert Path(file).is_relative_to(home)
    assert has_picture == "True"
    assert (home / "package.sol").read_text() == (home / "command.sol").read_text()
    assert parcelate.check(parcelate.read(BAKERY), home / "package.sol")
    assert "Leaflet" in (home / "command.html").read_text()


@needs_osrm
def test_it_serves_the_planner_and_finds_the_programs_of_the_extra_for_maps(home, monkeypatch):
    (packages,) = home.glob("lib/*/site-packages")
    (packages / "osrm").symlink_to(OSRM)
    monkeypatch.chdir(home)
    monkeypatch.setattr(program, "PROGRAM", home / "bin" / "parcelate")
    monkeypatch.setenv("PARCELATE_CACHE", str(home / "cache"))
    monkeypatch.delenv("PARCELATE_OSRM", raising=False)
    problem = {
        "vehicles": [{"id": 1, "start": HOUSES["Landstrasse", "1"]}],
        "jobs": [{"id": 1, "location": HOUSES["Bergweg", "2"]}],
    }
    with serving("--map", write_map(home / "village.osm")) as service:
        assert Path(f"/proc/{service.process.pid}/exe").resolve().is_relative_to(home)
        page = service.get("/", headers={"Accept": "text/html"}).text
        files = re.findall(r'(?:src|href)="(web/[^"]+)"', page)
        assert {service.get(f"/{file}").status_code for file in files} == {200}
        plan = service.post("/", json=problem | {"options": {"g": True}}).json()
    # The straight line is 445 m.
    assert plan["summary"]["distance"] == pytest.approx(1028, abs=10)


@pytest.mark.parametrize(("method", "package"), [("to_frame", "pandas"), ("plot", "matplotlib")])
def test_a_missing_package_is_named(home, method, package):
    script = f"""
import parcelate
try:
    parcelate.Plan(parcelate.Problem([(0, 0)]), []).{method}()
except ImportError as error:
    print(error)
"""
    assert f"pip install {package}" in output(home / "bin" / "python", "-c", script)


def test_a_build_without_a_compiler_says_what_to_install(tmp_path):
    command = [sys.executable, "-B", "-c", "import bundling; bundling.build_wheel('dist')"]
    environment = {"PATH": str(tmp_path), "PYTHONPATH": str(ROOT / "python" / "backend")}
    done = subprocess.run(command, capture_output=True, text=True, env=environment, cwd=tmp_path)
    assert done.returncode == 1
    assert re.search(r"apt-get install -y python3-dev g\+\+ .* libosmium2-dev", done.stderr)


def test_no_unusual_library_comes_from_the_system(home):
    (extension,) = home.glob("lib/*/site-packages/parcelate/_core*.so")
    (command,) = home.glob("lib/*/site-packages/parcelate.scripts/parcelate")
    for file in (extension, command):
        libraries = dict(re.findall(r"(\S+) => (\S+)", output("ldd", file)))
        outside = [name for name, path in libraries.items() if not path.startswith(str(home))]
        assert [name for name in outside if not USUAL.match(name)] == []
        assert len(libraries) > len(outside)


def test_it_has_types_and_requires_only_numpy(wheel):
    with zipfile.ZipFile(wheel) as archive:
        names = archive.namelist()
        text = archive.read(f"parcelate-{parcelate.__version__}.dist-info/METADATA")
    assert "manylinux" in wheel.name
    assert {"parcelate/py.typed", "parcelate/_core.pyi"} <= set(names)
    metadata = email.message_from_bytes(text)
    required = [line for line in metadata.get_all("Requires-Dist") if "extra ==" not in line]
    assert [re.match(r"\w+", line)[0] for line in required] == ["numpy"]
    assert {"pandas", "plot", "dask", "pyvrp", "ortools"} <= set(metadata.get_all("Provides-Extra"))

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
from samples import BAKERY, ROOT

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


@pytest.mark.parametrize(("method", "extra"), [("to_frame", "pandas"), ("plot", "plot")])
def test_a_missing_extra_is_named(home, method, extra):
    script = f"""
import parcelate
try:
    parcelate.Plan(parcelate.Problem([(0, 0)]), []).{method}()
except ImportError as error:
    print(error)
"""
    assert f'pip install "parcelate[{extra}]"' in output(home / "bin" / "python", "-c", script)


def test_no_unusual_library_comes_from_the_system(home):
    (extension,) = home.glob("lib/*/site-packages/parcelate/_core*.so")
    (program,) = home.glob("lib/*/site-packages/parcelate.scripts/parcelate")
    for file in (extension, program):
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

"""The examples in docs/python.md and docs/start/python.md, and the stubs."""

import ast
import re
import runpy
import sys

import pytest

import parcelate
from samples import EXAMPLES, ROOT

MANUAL = (ROOT / "docs" / "python.md").read_text()
START = (ROOT / "docs" / "start" / "python.md").read_text()


@pytest.mark.filterwarnings("ignore::parcelate.Notice")
@pytest.mark.parametrize("page", [MANUAL, START], ids=["manual", "start"])
def test_the_examples_print_what_their_comments_say(page, tmp_path, monkeypatch, capsys):
    script = "\n".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL))
    (tmp_path / "examples").symlink_to(EXAMPLES)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")
    exec(script, {})
    expected = re.findall(r"^ *print\(.*\)  # (.*)$", script, re.MULTILINE)
    assert len(expected) > 3
    assert capsys.readouterr().out.splitlines() == expected


def test_the_start_page_installs_what_the_build_needs():
    backend = runpy.run_path(ROOT / "python" / "backend" / "bundling.py")
    packages = re.search(r"apt-get install -y (.*?[^\\])\n", START, re.DOTALL)[1].split()
    assert set(packages) - {"\\"} == {"python3-venv", *backend["debian_packages"]()}


def test_every_public_name_is_documented():
    assert [name for name in parcelate.__all__ if not re.search(rf"\b{name}\b", MANUAL)] == []


def in_stub(nodes):
    """Each function with its number of arguments, and each class with its methods."""
    found = {}
    for node in nodes:
        if isinstance(node, ast.FunctionDef):
            found[node.name] = len(node.args.posonlyargs) + len(node.args.args)
        elif isinstance(node, ast.ClassDef):
            found[node.name] = in_stub(node.body)
        elif isinstance(node, ast.AnnAssign):
            found[node.target.id] = None
    return found


def in_extension(space):
    found = {}
    for name, value in vars(space).items():
        if name.startswith("_"):
            continue
        if hasattr(value, "__nb_signature__"):
            [(signature, *_)] = value.__nb_signature__
            found[name] = len(re.findall(r"\b(?:self|arg\d*)\b", signature))
        else:
            found[name] = in_extension(value) if isinstance(value, type) else None
    return found


def test_the_stub_has_the_names_and_arguments_of_the_extension():
    stub = ast.parse((ROOT / "python" / "parcelate" / "_core.pyi").read_text())
    assert in_stub(stub.body) == in_extension(sys.modules["parcelate._core"])

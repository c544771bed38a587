"""The examples in docs/python.md, and the stubs."""

import re
import sys

import pytest

import parcelate
from samples import EXAMPLES, ROOT

MANUAL = (ROOT / "docs" / "python.md").read_text()
SCRIPT = "\n".join(re.findall(r"```python\n(.*?)```", MANUAL, re.DOTALL))


@pytest.mark.filterwarnings("ignore::parcelate.Notice")
def test_the_examples_print_what_their_comments_say(tmp_path, monkeypatch, capsys):
    (tmp_path / "examples").symlink_to(EXAMPLES)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")
    exec(SCRIPT, {})
    expected = re.findall(r"^ *print\(.*\)  # (.*)$", SCRIPT, re.MULTILINE)
    assert len(expected) > 5
    assert capsys.readouterr().out.splitlines() == expected


def test_every_public_name_is_documented():
    assert [name for name in parcelate.__all__ if not re.search(rf"\b{name}\b", MANUAL)] == []


def test_the_stub_names_what_the_extension_has():
    stub = (ROOT / "python" / "parcelate" / "_core.pyi").read_text()
    core = sys.modules["parcelate._core"]

    def public(space):
        return {name for name in vars(space) if not name.startswith("_")}

    assert set(re.findall(r"^(?:def |class |(?=\w+:))(\w+)", stub, re.MULTILINE)) == public(core)
    methods = re.search(r"^class Problem:\n((?: .*\n)+)", stub, re.MULTILINE)[1]
    assert set(re.findall(r"def (\w+)", methods)) == public(core.Problem)

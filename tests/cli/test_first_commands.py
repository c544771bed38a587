"""The commands that new users copy from the README and the start page for benchmark files."""

import re
import shlex
from pathlib import Path

import pytest

from program import ROOT, run

# The others need a map file, or do not end.
COMMAND = re.compile(r"^\./run ((?:solve|check|cluster) examples/.*)$", re.MULTILINE)


@pytest.mark.parametrize("page", ["README.md", "docs/start/researchers.md"])
def test_the_commands_succeed_and_write_their_files(page):
    Path("examples").symlink_to(ROOT / "examples")
    commands = [
        shlex.split(line, comments=True) for line in COMMAND.findall((ROOT / page).read_text())
    ]
    assert len(commands) >= 4
    for words in commands:
        briefly = ["--iterations", "100"] if words[0] == "solve" else []
        result = run(*words, *briefly)
        assert result.returncode == 0, result.stderr
        outputs = [Path(words[at + 1]) for at, word in enumerate(words) if word == "-o"]
        assert all(output.stat().st_size > 0 for output in outputs)

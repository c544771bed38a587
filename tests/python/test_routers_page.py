"""The examples in docs/routers.md."""

import re
import sys

import pytest

from samples import ROOT, python, run

BLOCKS = re.findall(r"```python\n(.*?)```", (ROOT / "docs" / "routers.md").read_text(), re.S)


@pytest.mark.parametrize("blocks", [BLOCKS[:-1], BLOCKS[-1:]], ids=["routers", "executors"])
def test_the_examples_run(tmp_path, blocks):
    set_up = python(f"import os; os.chdir({str(ROOT)!r})")[-1]
    verify = "if __name__ == '__main__': print(bool(parcelate.check(plan.problem, plan)))"
    # Dask's workers import the script, so it has to be a file.
    script = tmp_path / "examples.py"
    script.write_text("\n".join([set_up, *blocks, verify]))
    done = run(sys.executable, script)
    assert (done.returncode, done.stdout) == (0, "True\n"), done.stderr

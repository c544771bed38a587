import os
import resource
import subprocess
from pathlib import Path

import pytest

from program import BAKERY, ENDLESS, PATIENCE_SECONDS, assert_refused, command, edited, run, solve


def names_here() -> list[str]:
    return sorted(path.name for path in Path().iterdir())


def test_bad_input_leaves_outputs_untouched() -> None:
    problem = edited(BAKERY, "CAPACITY : 60", "CAPACITY : lots")
    Path("plan.sol").write_text("old")
    result = solve(problem, "-o", "plan.sol", "-o", "plan.json", "--trace", "trace.csv")
    assert_refused(result, "edited.vrp, line 6: expected the CAPACITY")
    assert Path("plan.sol").read_text() == "old"
    assert names_here() == ["edited.vrp", "plan.sol"]


def test_unreadable_input() -> None:
    assert_refused(solve("absent.vrp"), "absent.vrp: cannot read the file: No such file")
    assert_refused(solve("-", input=""), "stdin, line 1: expected an order sheet")


def test_an_oversized_problem_is_refused_before_its_end() -> None:
    with subprocess.Popen(command("solve", "-"), stdin=subprocess.PIPE) as process:
        assert process.stdin is not None
        process.stdin.write(b"NAME : huge\nDIMENSION : 2000000000\n")
        process.stdin.flush()
        assert process.wait(PATIENCE_SECONDS) == 2


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("-o absent/plan.sol", "absent/plan.sol: cannot write the file"),
        ("-o plan.sol -o plan.txt", "plan.txt: expected a file name that ends in .sol, .json,"),
        ("-o plan.sol -o ./plan.sol", "named twice"),
        ("-o - --trace -", "named twice"),
        ("--trace absent/trace.csv", "absent/trace.csv: cannot write the file"),
        ("--trace trace.sol", "ends in .csv"),
    ],
)
def test_a_bad_output_is_refused_before_the_search(flags: str, message: str) -> None:
    assert_refused(run("solve", BAKERY, *ENDLESS, *flags.split()), message)
    assert names_here() == []


def test_an_output_never_replaces_the_input() -> None:
    problem = Path("problem.sol")
    problem.write_text(BAKERY.read_text())
    Path("link.sol").symlink_to(problem)
    assert_refused(solve(problem, "-o", problem), "would replace the input")
    assert_refused(solve(problem, "-o", "link.sol"), "would replace the input")
    with problem.open() as file:
        assert_refused(solve("-", "-o", problem, stdin=file), "would replace the input")


def test_a_write_that_runs_out_of_room_keeps_the_old_file_and_the_other_outputs() -> None:
    def limit_file_size() -> None:
        resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))

    Path("plan.json").write_text("old")
    result = solve(BAKERY, "-o", "plan.json", "-o", "plan.sol", preexec_fn=limit_file_size)
    assert_refused(result, "plan.json: cannot write the file: File too large")
    assert Path("plan.json").read_text() == "old"
    assert names_here() == ["plan.json", "plan.sol"]


def test_a_closed_pipe_is_an_error_not_a_crash() -> None:
    reader, writer = os.pipe()
    os.close(reader)
    arguments = command("solve", BAKERY, "--iterations", 1, "-o", "-")
    result = subprocess.run(arguments, stdout=writer, stderr=subprocess.PIPE, text=True)
    os.close(writer)
    assert result.returncode == 2
    assert "stdout: cannot write the file: Broken pipe" in result.stderr


def test_a_pipe_needs_no_ending() -> None:
    reader, writer = os.pipe()
    assert solve(BAKERY, "-o", f"/dev/fd/{writer}", pass_fds=[writer]).returncode == 0
    os.close(writer)
    with os.fdopen(reader) as pipe:
        assert run("check", BAKERY, "-", stdin=pipe).returncode == 0

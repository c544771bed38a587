import re

import pytest

from program import BAKERY, PARCELS, ROOT, assert_refused, run, solve


def test_version() -> None:
    assert re.fullmatch(r"parcelate \d+\.\d+\.\d+\n", run("--version").stdout)


@pytest.mark.parametrize("name", ["solve", "check", "report", "cluster"])
def test_the_manual_has_every_flag_of_the_help(name: str) -> None:
    result = run(name, "--help")
    assert result.returncode == 0
    flag = re.compile(r"--[a-z-]+")
    manual = (ROOT / "docs" / "cli.md").read_text()
    assert {"--round"} <= set(flag.findall(result.stdout)) <= set(flag.findall(manual))


@pytest.mark.parametrize(
    ("flag", "value", "allowed"),
    [
        ("--time-limit", "-1", "a number from 0 to 1000000000"),
        ("--time-limit", "nan", "a number from 0 to 1000000000"),
        ("--iterations", "1.5", "a whole number from 0 to 1e+15"),
        ("--threads", "0", "a whole number from 1 to 1024"),
        ("--threads", "4294967297", "a whole number from 1 to 1024"),
        ("--seed", "-1", "a whole number from 0 to 18446744073709551615"),
        ("--round", "up", "one of dimacs|nearest|exact|none"),
        ("--speed", "0", "a number from 0.1 to 1000"),
        ("--objective", "time", "one of distance|vehicles"),
        ("--preset", "fast", "one of default|paper"),
        ("--metric", "time", "one of std|travel"),
        ("--angle-weight", "-1", "a number from 0 to 1e+12"),
        ("--method", "kmeans", "one of kmedoids|fuzzy|agglomerative"),
        ("--linkage", "ward", "one of single|complete|average"),
        ("--fuzziness", "1", "a number above 1 and at most 1000"),
        ("--fuzzy-tolerance", "1", "a number above 0 and below 1"),
        ("--clusters", "0", "solver, fleet or a whole number from 1 to"),
        ("--clusters", "61", "a whole number from 1 to 60"),
        ("--cluster-size", "0", "a whole number from 1 to"),
        ("--routing-share", "0", "a number above 0 and at most 1"),
        ("--patience", "0", "a whole number from 1 to"),
        ("--neighbour-metric", "1", "one of std|travel"),
        ("--near-clusters", "0", "a whole number from 1 to"),
        ("--near-stops", "many", "a whole number from 1 to"),
        ("--membership-limit", "1.1", "a number from 0 to 1"),
        ("--descent", "best", "one of first|steepest"),
    ],
)
def test_a_wrong_value_names_the_flag_and_its_range(flag: str, value: str, allowed: str) -> None:
    assert_refused(solve(BAKERY, flag, value), f"{flag} must be {allowed}")


def test_wrong_usage() -> None:
    assert_refused(run(), "expected solve, check, cluster, report, compare, fleet-size")
    assert_refused(run("plan"), "plan")
    assert_refused(run("solve"), "INPUT is required")
    assert_refused(run("solve", BAKERY, "--fast"), "--fast")
    assert_refused(run("solve", BAKERY, "--seed"), "--seed")
    assert_refused(run("check", BAKERY), "PLAN is required")


@pytest.mark.parametrize("preset", ["default", "paper"])
@pytest.mark.parametrize(
    "flags",
    [
        "--metric travel --clusters fleet --descent first --neighbour-metric travel",
        "--method fuzzy --fuzziness 1.5 --fuzzy-tolerance 0.01 --membership-limit 0.9 --clusters 4",
        "--method agglomerative --linkage complete --cluster-size 70 --clusters solver",
        "--angle-weight 2 --routing-share 0.5 --near-clusters 2 --near-stops 5 --clusters 5",
        "--no-improve --patience 100 --clusters 3",
    ],
)
def test_method_flags_give_a_full_plan(preset: str, flags: str) -> None:
    assert solve(PARCELS, "--preset", preset, "-o", "plan.sol", *flags.split()).returncode == 0
    assert run("check", PARCELS, "plan.sol").returncode == 0

"""`solve` and `cluster`, beside the command line."""

import csv
import re
import warnings
from pathlib import Path

import numpy as np
import pytest

import parcelate
from parcelate import InputError
from samples import BAKERY, PROGRAM, run, street


def flags(keywords: dict[str, object]) -> list[str]:
    return [
        "--no-improve" if name == "improve" else f"--{name.replace('_', '-')}={value}"
        for name, value in keywords.items()
    ]


def test_finds_the_best_plan() -> None:
    plan = parcelate.solve(street(), iterations=200)
    assert plan.cost == 50
    assert sorted(map(sorted, plan.routes)) == [[1, 2], [3]]
    assert (plan.unserved, plan.vehicles, plan.reasons) == ([], [0, 1], {})
    assert plan.phases[0].name == "decompose"
    assert repr(plan) == "<Plan: cost=50.0, routes=2, unserved=0>"


@pytest.mark.parametrize(
    "keywords",
    [
        {"seed": 2**64 - 1, "threads": 2},
        {"preset": "paper", "clusters": 3, "metric": "travel", "improve": False},
        {"preset": "paper", "clusters": "fleet", "method": "agglomerative", "linkage": "single"},
        {"preset": "paper", "cluster_size": 15, "angle_weight": 3, "descent": "first"},
        {"metric": "travel", "neighbour_metric": "std", "cluster_size": 20},
        {"preset": "paper", "clusters": 4, "near_clusters": 1, "near_stops": 2, "patience": 5},
        {"preset": "paper", "clusters": 4, "neighbour_metric": "travel", "routing_share": 0.5},
        {"preset": "paper", "clusters": 3, "method": "fuzzy", "fuzziness": 1.5},
        {"clusters": 3, "method": "fuzzy", "fuzzy_tolerance": 0.5, "membership_limit": 0.4},
    ],
)
def test_gives_the_plan_of_the_command_line(keywords: dict[str, object], tmp_path: Path) -> None:
    keywords = {"iterations": 100, "threads": 1, **keywords}
    run(PROGRAM, "solve", BAKERY, "-o", tmp_path / "plan.sol", *flags(keywords))
    problem = parcelate.read(BAKERY)
    assert parcelate.solve(problem, **keywords) == parcelate.read_plan(
        problem, tmp_path / "plan.sol"
    )


def test_gives_the_clusters_of_the_command_line(tmp_path: Path) -> None:
    keywords = {"method": "fuzzy", "clusters": 3, "seed": 5}
    run(PROGRAM, "cluster", BAKERY, "-o", tmp_path / "clusters.csv", *flags(keywords))
    rows = np.array(list(csv.reader((tmp_path / "clusters.csv").read_text().split()))[1:], float)
    clusters = parcelate.cluster(parcelate.read(BAKERY), **keywords)
    assert clusters.count == 3
    assert clusters.cluster_of.tolist() == [-1, *rows[:, 1]]
    assert np.allclose(clusters.memberships[1:], rows[:, 2:], atol=1e-6)
    assert parcelate.cluster(street()).memberships is None


def test_a_bad_file_gets_the_message_of_the_command_line(tmp_path: Path) -> None:
    path = tmp_path / "broken.vrp"
    path.write_text(BAKERY.read_text().replace("CAPACITY", "CAPACITY : x\nCOMMENT"))
    with pytest.raises(ValueError, match=r"broken\.vrp") as caught:
        parcelate.read(path)
    assert run(PROGRAM, "solve", path).stderr == f"parcelate: {caught.value}\n"


def test_a_notice_is_a_warning_from_the_calling_line() -> None:
    with pytest.warns(parcelate.Notice, match="too short for a search") as caught:
        plan = parcelate.solve(street(), time_limit=0)
    assert caught[0].filename == __file__
    assert plan.unserved == []
    with warnings.catch_warnings():
        warnings.simplefilter("error", parcelate.Notice)
        with pytest.raises(parcelate.Notice):
            parcelate.solve(street(), time_limit=0)


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"time_limit": -1}, "time_limit must be"),
        ({"time_limit": float("nan")}, "time_limit must be"),
        ({"iterations": 0.5}, "iterations must be a whole number, not 0.5"),
        ({"threads": 0}, "threads must be a whole number from 1 to 1024, not 0"),
        ({"seed": -1}, "seed must be a whole number from 0 to 18446744073709551615, not -1"),
        ({"preset": "best"}, "preset must be one of default|paper, not 'best'"),
        ({"objective": None}, "objective must be one of distance|vehicles, not None"),
        ({"clusters": 4}, "clusters must be a whole number from 1 to 3, the number of stops"),
        ({"initial": [1, 2]}, "initial.routes[0] must be a list, not 1"),
    ],
)
def test_bad_options_are_named(keywords: dict[str, object], message: str) -> None:
    with pytest.raises(InputError, match=re.escape(message)):
        parcelate.solve(street(), **keywords)


def test_wrong_calls_are_type_errors() -> None:
    with pytest.raises(TypeError, match="Did you mean 'time_limit'"):
        parcelate.solve(street(), timelimit=1)
    with pytest.raises(TypeError, match="'patience'"):
        parcelate.cluster(street(), patience=1)
    with pytest.raises(TypeError, match=r"problem must be a parcelate\.Problem, not PosixPath"):
        parcelate.solve(BAKERY)
    with pytest.raises(TypeError, match="on_progress must be callable"):
        parcelate.solve(street(), on_progress=True)

from collections import Counter
from math import comb
from pathlib import Path

import pytest

from program import BAKERY, assert_refused, rows, run, summary


@pytest.mark.parametrize("method", ["kmedoids", "fuzzy", "agglomerative"])
def test_the_summary_describes_the_file(method: str) -> None:
    result = run("cluster", BAKERY, "--method", method, "--clusters", 3, "-o", "clusters.csv")
    assert result.returncode == 0
    stops = rows(Path("clusters.csv"))
    assert [stop["id"] for stop in stops] == list(range(1, 61))
    counts = Counter(stop["cluster"] for stop in stops)
    sizes = [counts[cluster] for cluster in range(3)]
    printed = summary(result.stdout)
    assert printed["Sizes"].split() == [str(size) for size in sizes]
    share = sum(comb(size + 1, 2) for size in sizes) / comb(61, 2)
    assert float(printed["Edge share"]) == pytest.approx(share, abs=1e-4)


def test_fuzzy_clusters_come_with_memberships() -> None:
    run("cluster", BAKERY, "--method", "fuzzy", "--clusters", 3, "-o", "clusters.csv")
    for stop in rows(Path("clusters.csv")):
        memberships = [stop[f"membership_{cluster}"] for cluster in range(3)]
        assert sum(memberships) == pytest.approx(1, abs=1e-4)
        assert memberships[int(stop["cluster"])] == max(memberships)


def test_clusters_on_stdout() -> None:
    result = run("cluster", BAKERY, "--cluster-size", 15, "-o", "-")
    assert result.stdout.startswith("id,cluster\n1,")
    assert len(result.stdout.splitlines()) == 61
    assert summary(result.stderr)["Clusters"] == "4"


def test_wrong_requests() -> None:
    assert_refused(run("cluster", BAKERY, "-o", "clusters.sol"), "ends in .csv")
    assert_refused(run("cluster", BAKERY, "--clusters", 61), "from 1 to 60")
    assert_refused(run("cluster", BAKERY, "--descent", "first"), "--descent")

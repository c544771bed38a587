"""The table of all public sets."""

import pytest

from harness.figures import Results
from harness.instances import SHARED, Library
from harness.runs import PYVRP, Record
from harness.suites.sets import sets


@pytest.mark.skipif(not SHARED.is_dir(), reason="../shared is missing")
def test_a_row_counts_the_peers_wins_and_its_failures(tmp_path):
    suite = sets(Library(SHARED / "data", tmp_path))
    runs = suite.runs([1])
    records = {run.label: Record(run.label, "", cost=100, gap=1, served=7) for run in runs}
    won, failed, *_ = (run.label for run in runs if run.setting.solver == PYVRP)
    records[won].cost = 99
    records[failed].failure = "no feasible plan"
    [table] = suite.report(Results(records, [1]))
    assert "| ortec | 10 | 7 | 1.00% | 1.00% (1 of 10 failed) | 1 of 9 |" in table
    assert "| darp | 10 | 7 | 1.00% |  |  |" in table
